//! Seeds: one that a space accepts gives the same bit in both ways.

#![no_main]

use kwise::Seed;

libfuzzer_sys::fuzz_target!(|text: &str| {
    smallbias_fuzz::prints_back::<Seed>(text);
    let Ok(seed) = text.parse::<Seed>() else { return };
    for name in ["lfsr:m=9", "legendre:p=2^89-1", "gap:m=7", "wide:m=70/dual-bch:m=9", "bch:k=6"] {
        let space = kwise::parse(name, 1000).expect("a valid name");
        if let Ok(point) = space.point(&seed) {
            assert_eq!(point.to_bitvec(900..1000).map(|bits| bits[99]), point.bit(999));
        }
    }
});
