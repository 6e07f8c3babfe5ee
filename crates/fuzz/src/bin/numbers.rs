//! Integers and fractions: whatever is read prints back as itself.

#![no_main]

use spaces::{BigUint, Rational, Shard, parse_integer};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(integer) = parse_integer::<BigUint>(text) {
        assert_eq!(parse_integer(&format!("{integer:#x}")), Ok(integer));
    }
    smallbias_fuzz::prints_back::<Rational>(text);
    smallbias_fuzz::prints_back::<Shard>(text);
});
