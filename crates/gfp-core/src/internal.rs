//! What the sibling crates share. It is no part of the API.

use fearless_simd::Level;
use gf2_core::Backend;

/// The vectors that go with the active backend, as in [`Backend::vectorize`].
pub fn vectors() -> Level {
    match Backend::active().name() {
        "portable" => Level::baseline(),
        #[cfg(target_arch = "x86_64")]
        "pclmulqdq" | "vpclmulqdq-256" => Level::new().as_avx2().map_or(Level::new(), Level::Avx2),
        _ => Level::new(),
    }
}
