//! Every fast path against a slow, literal one, on every backend of this CPU.

mod backends;
mod fields;
mod fixed;
mod geometric;
mod irreducibility;
mod oracle;
mod polynomials;
mod recurrences;
mod text;

use std::sync::{Mutex, PoisonError};

use gf2_core::Backend;

/// Held by whoever changes the active backend.
static ACTIVE: Mutex<()> = Mutex::new(());

fn on_every_backend(mut test: impl FnMut(Backend)) {
    let _guard = ACTIVE.lock().unwrap_or_else(PoisonError::into_inner);
    // The last is the detected one, which stays active.
    for backend in Backend::available() {
        backend.activate();
        test(backend);
    }
}
