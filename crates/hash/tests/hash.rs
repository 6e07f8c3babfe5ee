//! Ranges, signs and strings. The tests of `kwise` hold the polynomial against its definition.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hasher};

use gf2_core::Gf64;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use smallbias_hash::{BytesHash, Error, PolynomialHash};

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

#[test]
fn buckets_and_signs_of_two_keys_are_all_independent() {
    for (value_bits, buckets) in [(1, 8), (4, 8), (2, 2), (4, 1)] {
        for other_key in 1..16 {
            let mut counts = HashMap::new();
            for seed in 0..256 {
                let hash =
                    PolynomialHash::<u64>::new(vec![seed % 16, seed / 16], 4, value_bits).unwrap();
                let both = [0, other_key].map(|key| hash.bucket_and_sign(key, buckets).unwrap());
                assert_eq!(both[1].1, hash.sign(other_key).unwrap());
                *counts.entry(both).or_insert(0) += 1;
            }
            let patterns = (2 * buckets as usize).pow(2);
            assert_eq!(counts.len(), patterns);
            assert!(counts.values().all(|&count| count == 256 / patterns));
        }
    }
}

#[test]
fn a_count_sketch_of_distinct_items_is_close() {
    let hash = PolynomialHash::<u64>::sample(4, 64, 10, &mut rng(1)).unwrap();
    let mut counters = [0i64; 1000];
    for item in 0..100_000 {
        let (bucket, sign) = hash.bucket_and_sign(item, 1000).unwrap();
        counters[bucket as usize] += i64::from(sign);
    }
    let estimate: i64 = counters.iter().map(|counter| counter * counter).sum();
    assert!((80_000..120_000).contains(&estimate), "{estimate}");
}

#[test]
fn ranges_are_scaled_values() {
    let mut rng = rng(2);
    for m in [20, 63, 64, 65, 100, 128] {
        let hash = PolynomialHash::<u128>::sample(3, m, m, &mut rng).unwrap();
        let narrow = hash.coefficients().iter().map(|&c| c as u64).collect();
        let narrow = PolynomialHash::<u64>::new(narrow, m, m).ok();
        let scaled = |value: u128, bits: usize, range: u64| {
            let dropped = bits.saturating_sub(64);
            (((value >> dropped) * u128::from(range)) >> (bits - dropped)) as u64
        };
        for (key, range) in (0..200).zip([1, 3, 6, 1 << 19].into_iter().cycle()) {
            let value = hash.hash(key).unwrap();
            let bucket_and_sign = (scaled(value >> 1, m - 1, range), hash.sign(key).unwrap());
            assert_eq!(hash.below(key, range), Ok(scaled(value, m, range)));
            assert_eq!(hash.bucket_and_sign(key, range), Ok(bucket_and_sign));
            if let Some(narrow) = &narrow {
                assert_eq!(narrow.below(key as u64, range), Ok(scaled(value, m, range)));
                assert_eq!(narrow.bucket_and_sign(key as u64, range), Ok(bucket_and_sign));
            }
        }
    }
}

#[test]
fn a_range_that_would_be_uneven_is_refused() {
    let hash = PolynomialHash::<u64>::sample(2, 20, 10, &mut rng(3)).unwrap();
    assert!(hash.below(1, 15).is_ok());
    assert!(hash.below(1, 1 << 20).is_ok());
    for range in [0, 17, 1 << 21] {
        assert_eq!(hash.below(1, range), Err(Error::Range { range, bits: 20 }));
    }
    assert_eq!(hash.bucket_and_sign(1, 1 << 20), Err(Error::Range { range: 1 << 20, bits: 19 }));
    assert!(matches!(hash.below(1 << 20, 2), Err(Error::Key(_))));
    assert!(matches!(hash.bucket_and_sign(1 << 20, 2), Err(Error::Key(_))));
}

#[test]
fn strings_hash_as_defined_however_they_are_cut() {
    reference::on_every_backend(|backend| {
        let hash = BytesHash::sample(4, &mut rng(4)).unwrap();
        let x = Gf64::from(hash.x());
        let mut string = [0; 100];
        rng(5).fill_bytes(&mut string);
        for length in 0..=string.len() {
            let string = &string[..length];
            let mut key = Gf64::from(length as u64);
            for (word, exponent) in string.chunks(8).rev().zip(1..) {
                let word: u64 =
                    word.iter().enumerate().map(|(i, &byte)| u64::from(byte) << (8 * i)).sum();
                key += Gf64::from(word) * x.pow(exponent);
            }
            let terms = hash
                .coefficients()
                .iter()
                .zip(0..)
                .map(|(&c, exponent)| Gf64::from(c) * key.pow(exponent));
            let value = terms.sum::<Gf64>().bits();
            assert_eq!(hash.hash(string), value, "{backend}: {length} bytes");
            assert_eq!(hash.below(string, 16), Ok(value >> 60));
            assert_eq!(
                hash.bucket_and_sign(string, 16),
                Ok((value >> 60, 1 - 2 * (value % 2) as i8))
            );
            for piece in [1, 3, 8, 13, 40] {
                let mut hasher = hash.build_hasher();
                string.chunks(piece).for_each(|piece| hasher.write(piece));
                assert_eq!(
                    hasher.finish(),
                    value,
                    "{backend}: {length} bytes in pieces of {piece}"
                );
            }
        }
    });
}

#[cfg(feature = "serde")]
#[test]
fn hashes_keep_their_stored_form() {
    let of_words = r#"{"key_bits":9,"value_bits":4,"coefficients":["0x1ff","0x0"]}"#;
    let hash = PolynomialHash::<u64>::new(vec![511, 0], 9, 4).unwrap();
    assert_eq!(serde_json::to_string(&hash).unwrap(), of_words);
    assert_eq!(serde_json::from_str::<PolynomialHash<u64>>(of_words).unwrap(), hash);
    for bad in ["0x200", "511", "0x1ffffffffffffffff"] {
        assert!(
            serde_json::from_str::<PolynomialHash<u64>>(&of_words.replace("0x1ff", bad)).is_err()
        );
    }

    let of_bytes = r#"{"x":"0x2","coefficients":["0x0","0x1"]}"#;
    let hash: BytesHash = serde_json::from_str(of_bytes).unwrap();
    assert_eq!(hash.hash(b"a"), (0x61 << 1) ^ 1);
    assert_eq!(serde_json::to_string(&hash).unwrap(), of_bytes);
}

/// The values come from a separate, literal implementation of the definitions.
#[test]
fn hashes_keep_their_values_on_every_backend() {
    let coefficients = vec![0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344, 0xa409_3822_299f_31d0];
    let text =
        b"Any k values are independent and uniform, whatever the keys and however they are cut.";
    let of_prefixes = [
        (0, 0x243f_6a88_85a3_08d3),
        (5, 0x9fd9_a091_8b37_8974),
        (8, 0x3c33_9803_5b0b_ae73),
        (85, 0x89d6_d686_90a4_c339),
    ];
    let key = 0x0123_4567_89ab_cdef;
    reference::on_every_backend(|backend| {
        let hash = BytesHash::new(0x9e37_79b9_7f4a_7c15, coefficients.clone()).unwrap();
        for (length, value) in of_prefixes {
            assert_eq!(hash.hash(&text[..length]), value, "{backend}: {length} bytes");
        }
        assert_eq!(hash.below(text, 1000), Ok(538));
        assert_eq!(hash.bucket_and_sign(text, 1000), Ok((538, -1)));

        let hash = PolynomialHash::<u64>::new(coefficients.clone(), 64, 64).unwrap();
        assert_eq!(hash.hash(key), Ok(0x4112_fc4b_8482_16ff), "{backend}");
        assert_eq!(hash.below(key, 1000), Ok(254));
        assert_eq!(hash.bucket_and_sign(key, 1000), Ok((254, -1)));
    });
}

#[test]
fn a_generator_gives_the_coefficients_in_order_and_then_x() {
    let mut words = rng(6);
    let [a, b, x] = std::array::from_fn(|_| words.next_u64());
    assert_eq!(BytesHash::sample(2, &mut rng(6)), BytesHash::new(x, vec![a, b]));
    assert_eq!(
        PolynomialHash::<u64>::sample(2, 64, 10, &mut rng(6)),
        PolynomialHash::new(vec![a, b], 64, 10)
    );
}
