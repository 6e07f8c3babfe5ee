//! Polynomials: whatever is read prints back as itself.

#![no_main]

use gf2_core::Poly;

libfuzzer_sys::fuzz_target!(|text: &str| {
    smallbias_fuzz::prints_back::<Poly>(text);
    if let Ok(f) = text.parse::<Poly>() {
        assert_eq!(format!("{f:#x}").parse(), Ok(f));
    }
});
