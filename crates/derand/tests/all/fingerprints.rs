use derand::fingerprint::{Fingerprinter, XorHash};
use gf2_core::Gf128;
use rand_core::Rng;
use spaces::Rational;

use crate::rng;

#[test]
fn fingerprints_are_their_definition_however_the_string_is_cut() {
    let (mut rng, mut bytes) = (rng(1), vec![0; 20_000]);
    rng.fill_bytes(&mut bytes);
    let fingerprinter = Fingerprinter::sample(&mut rng);
    for len in (0..70).chain([8191, 8192, 8193, 20_000]) {
        let blocks = bytes[..len]
            .chunks(16)
            .map(|block| block.iter().rfold(0, |sum, &byte| sum << 8 | u128::from(byte)));
        let horner = |sum: Gf128, block: u128| (sum + block.into()) * fingerprinter.seed().into();
        let expected = blocks.chain([len as u128]).fold(Gf128::ZERO, horner).bits();
        for piece in [1, 7, 16, 33, 9000] {
            let mut stream = fingerprinter.stream();
            bytes[..len].chunks(piece).for_each(|piece| stream.update(piece));
            assert_eq!([stream.finish(), fingerprinter.of(&bytes[..len])], [expected; 2]);
        }
    }
    // The stored format: ((1·t) + 1)·t.
    assert_eq!(Fingerprinter::new(2).of(&[1]), 0b110);
    assert!(Fingerprinter::collision_bound(u64::MAX) < Rational::new(1u8, 1u128 << 67));
}

#[test]
fn trailing_zeros_count_and_the_first_difference_is_found() {
    let fingerprinter = Fingerprinter::sample(&mut rng(2));
    let all: std::collections::HashSet<u128> =
        (0..100).map(|len| fingerprinter.of(&vec![0; len])).collect();
    assert_eq!(all.len(), 100);
    for place in [None, Some(0), Some(499), Some(998)] {
        let (mut other, mut questions) = ([0; 1000], 0);
        place.inspect(|&place| (other[place], other[999]) = (1, 1));
        let found = fingerprinter.find_difference(&[0; 1000], |range| {
            questions += 1;
            fingerprinter.of(&other[range])
        });
        assert!(found.value == place && questions <= 11);
    }
}

#[test]
fn the_xor_hash_is_a_power_of_its_seed() {
    let hash = XorHash::sample(&mut rng(3));
    for item in [0, 1, 255, 256, 1 << 40 | 77, u64::MAX] {
        assert_eq!(hash.hash(item), Gf128::from(hash.seed()).pow(item.into()).bits());
    }
    let subsets = (0..1 << 10).map(|set: u32| hash.of_set((0..10).filter(|i| set >> i & 1 == 1)));
    assert_eq!(subsets.collect::<std::collections::HashSet<_>>().len(), 1 << 10);
}
