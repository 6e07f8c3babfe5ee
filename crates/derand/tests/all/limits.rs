//! The limits of all the crates that the command line cannot reach. `cargo xtask limits` has the
//! others, and runs these under its caps too.

use derand::boolean;
use derand::fingerprint::Width;
use gf2_core::{Field, Poly};
use kwise::values::{Coin, Integer};
use kwise::{PolynomialHash, Rational};
use verify::Table;

use crate::rng;

fn fraction(text: &str) -> Rational {
    text.parse().unwrap()
}

#[test]
fn bits_that_are_held_at_once() {
    let point = kwise::parse("lfsr:m=64", 1 << 60).unwrap().point_from_key("");
    let refusal = point.to_bitvec(0..(1 << 36) + 1);
    assert!(matches!(refusal, Err(kwise::Error::OutOfMemory { .. })));
}

#[test]
fn the_outcomes_of_a_value() {
    assert!(Coin::new(&Rational::new(1u8, u64::MAX)).is_ok());
    assert!(Coin::new(&fraction("2^-64")).is_err());
    assert!(Integer::new(0..u64::MAX).is_ok());
    assert!(Integer::new(0..1u128 << 64).is_err());
}

#[test]
fn the_sizes_of_a_hash() {
    let sample = |k, bits| PolynomialHash::<u128>::sample(k, bits, bits, &mut rng(1));
    let largest = sample(1 << 16, 128).unwrap();
    assert!(sample((1 << 16) + 1, 128).is_err());
    assert!(sample(2, 129).is_err());
    assert!(largest.below(u128::MAX, (1 << 48) - 1).is_ok());
    assert!(largest.below(u128::MAX, (1 << 48) + 1).is_err());
}

#[test]
fn the_degree_of_a_generator() {
    assert!(Field::<Poly>::new(128).unwrap().generator().is_ok());
    assert!(Field::<Poly>::new(129).unwrap().generator().is_err());
}

#[test]
fn the_samples_at_a_vertex() {
    const MOST: u64 = 1 << 20;
    assert!(expander::FieldSampler::new(MOST, MOST).is_ok());
    assert!(expander::FieldSampler::new(MOST + 1, 8).is_err());
    assert!(expander::FieldSampler::new(8, MOST + 1).is_err());
}

#[test]
fn the_width_of_a_short_fingerprint() {
    assert!(Width::new(128).is_ok());
    assert!(Width::new(129).is_err());
}

#[test]
fn the_entries_and_the_rounds_of_a_boolean_product() {
    let refusal = |a: &Table, b: &Table, error: &Rational| {
        boolean::multiply(a, b, error, &mut rng(1)).unwrap_err().to_string()
    };
    let tall = Table::from_words(1, vec![1; (1 << 17) + 1]).unwrap();
    let wide = Table::from_words(1 << 16, vec![1; 1 << 10]).unwrap();
    assert!(refusal(&tall, &wide, &fraction("1/2")).contains("1 GiB"));

    let one = Table::from_rows([[true]]).unwrap();
    let tiny = Rational::new(1u8, kwise::num_bigint::BigUint::from(1u8) << 400_000);
    assert!(refusal(&one, &one, &tiny).contains("error"));
}
