//! Set systems: whatever is read has a colouring that meets the guarantee.

#![no_main]

use derand::balance::{SetSystem, balance};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(sets) = SetSystem::read(bytes, None).ok().filter(|sets| sets.ids().len() < 100) {
        let found = balance(&sets).expect("it is small");
        assert!(found.discrepancy <= found.guarantee && found.colouring.len() == sets.ids().len());
    }
});
