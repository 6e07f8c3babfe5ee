//! The generator matrix against counting.

use std::fmt;

use rand_core::Rng;
use spaces::{BigUint, Bits, Construction, Rational, SeedField, Space};
use verify::symbols::{SymbolTable, SymbolVerifier};
use verify::{Error, Method, Source, Table, Verifier};

use crate::rng;

/// Every sum of some random vectors, shifted. Vectors that are dependent repeat the points.
fn random_code(n: u64, dimension: u64, seed: u64) -> Vec<u64> {
    let mut rng = rng(seed);
    let mut words = vec![rng.next_u64() >> (64 - n)];
    for _ in 0..dimension {
        let vector = rng.next_u64() >> (64 - n);
        words.extend(words.clone().iter().map(|word| word ^ vector));
    }
    words
}

fn assert_agrees_with_counting(source: Source<'_>) {
    for k in 1..=source.length().min(7) {
        let by_matrix = Verifier::new(source).k(k).method(Method::Linear);
        let counted = Verifier::new(source).k(k).method(Method::Subsets).distances().unwrap();
        let found = by_matrix.bias().unwrap();
        assert_eq!(found.bias, counted.bias, "{source:?}, k = {k}");
        assert!(counted.spectrum.starts_with(&found.spectrum), "{source:?}, k = {k}");
        if found.spectrum.len() as u64 == k {
            assert_eq!(by_matrix.distances().unwrap().distances, counted.distances);
        } else {
            assert!(matches!(by_matrix.spectrum(), Err(Error::Method { .. })));
        }
    }
}

#[test]
fn codes_of_bits_agree_with_counting_down_to_the_witness() {
    for seed in 0..60 {
        let n = 3 + seed % 10;
        let table = Table::from_words(n, random_code(n, seed % 12, seed)).unwrap();
        assert_agrees_with_counting(Source::Table(&table));
    }
    for (name, n) in [("bch:k=4", 15), ("bch:k=5", 16), ("uniform", 7), ("bch:k=3/uniform", 13)] {
        assert_agrees_with_counting(Source::Space(&kwise::parse(name, n).unwrap()));
    }
}

#[test]
fn a_table_that_is_nearly_linear_is_not_taken_for_a_code() {
    let code = random_code(12, 5, 1);
    let mut one_bit_wrong = code.clone();
    one_bit_wrong[31] ^= 1;
    let mut uneven = code.clone();
    uneven[31] = uneven[30];
    for words in [one_bit_wrong, uneven, code[1..].to_vec()] {
        let table = Table::from_words(12, words).unwrap();
        let refusal = Verifier::new(&table).method(Method::Linear).bias();
        assert!(matches!(refusal, Err(Error::Method { .. })));
    }
}

/// Says that it is linear, though its last bit is a product.
struct Bent;

impl Construction for Bent {
    fn length(&self) -> u64 {
        21
    }
    fn seed_fields(&self) -> Vec<SeedField> {
        vec![SeedField::linear("r", 20)]
    }
    fn bias_bound(&self, _: u64) -> Rational {
        Rational::one()
    }
    fn point(&self, seed: &[BigUint]) -> Box<dyn Bits> {
        let r = u64::try_from(&seed[0]).unwrap();
        Box::new(vec![r | (u64::from(r % 4 == 3) << 20)])
    }
}

impl fmt::Display for Bent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("bent")
    }
}

#[test]
fn a_claim_of_linearity_is_tested() {
    let refusal = Verifier::new(&Space::new(Bent).unwrap()).k(2).method(Method::Linear).bias();
    assert!(matches!(refusal, Err(Error::Method { .. })));
}

#[test]
fn a_dependency_of_long_points_is_real() {
    // The second is far too long to search in full.
    for n in [300, 1 << 40] {
        let space = kwise::bch::new(n, 4).unwrap();
        let report = Verifier::new(&space).k(5).bias().unwrap();
        assert_eq!(report.method, Method::Linear);
        assert_eq!(report.bias.value, Rational::one());
        assert_eq!(report.bias.positions.len(), 5);
        let mut rng = rng(n);
        for _ in 0..50 {
            let point = space.sample(&mut rng);
            let ones = report.bias.positions.iter().filter(|&&i| point.bit(i).unwrap()).count();
            assert_eq!(ones % 2, 0);
        }
    }
    // Its matrix is taller than a sketch.
    let tall = kwise::parse("uniform", 200).unwrap();
    assert!(Verifier::new(&tall).k(4).bias().unwrap().bias.value.is_zero());
    assert_eq!(Verifier::new(&kwise::bch::new(300, 4).unwrap()).independence().unwrap().k, 4);
}

#[test]
fn codes_of_symbols_agree_with_characters() {
    for (name, n) in [
        ("calabro:d=3,k=2", 5),
        ("calabro:d=6,k=2", 3),
        ("calabro:d=4,k=2", 4),
        ("calabro:d=12,k=1", 3),
        ("rao-hamming:d=5", 6),
        ("rao-hamming:d=9", 4),
        ("rao-hamming:d=8", 4),
        ("trace:d=3,k=3", 7),
        ("joffe:d=4,k=2", 7),
    ] {
        let space = kwise::parse_symbols(name, n).unwrap();
        let table = SymbolTable::of(&space).unwrap();
        for k in 1..=4 {
            let counted = table.bias(k).unwrap();
            let of_space = SymbolVerifier::new(&space).k(k).method(Method::Linear).findings();
            let of_table = SymbolVerifier::new(&table).k(k).method(Method::Linear).findings();
            for found in [of_space.unwrap().bias, of_table.unwrap().bias] {
                assert_eq!(found.lower.is_zero(), counted.upper.is_zero(), "{name}, k = {k}");
                assert!(found.lower <= counted.lower, "{name}, k = {k}");
                assert!(found.upper >= counted.upper, "{name}, k = {k}");
                if !found.coefficients.is_empty() {
                    let bias = crate::symbols::bias_of_witness(&space, &found);
                    assert!((bias - found.lower.to_f64()).abs() < 1e-9, "{name}, k = {k}");
                }
            }
        }
    }
}

#[test]
fn other_symbols_are_not_taken_for_a_code() {
    for name in ["powering:d=3,m=2", "lfsr:d=3,m=2", "legendre:d=3,p=7"] {
        let space = kwise::parse_symbols(name, 4).unwrap();
        let table = SymbolTable::of(&space).unwrap();
        assert!(
            SymbolVerifier::new(&space).k(2).method(Method::Linear).findings().is_err(),
            "{name}"
        );
        assert!(
            SymbolVerifier::new(&table).k(2).method(Method::Linear).findings().is_err(),
            "{name}"
        );
    }
    // Each residue is linear, but the two depend on each other.
    let rows = [[0], [1], [2], [3], [4], [5], [0], [1], [2], [0], [1], [5]];
    let table = SymbolTable::from_rows(6, rows).unwrap();
    assert!(SymbolVerifier::new(&table).k(1).method(Method::Linear).findings().is_err());
}

#[test]
fn the_limits_of_the_matrix_are_named() {
    let by_matrix = |name: &str, n: u64| {
        let space = kwise::parse(name, n).unwrap();
        Verifier::new(&space).k(1).method(Method::Linear).unlimited().bias().map(|_| ())
    };
    let too_long = by_matrix("uniform", 8193).unwrap_err().to_string();
    assert!(too_long.contains("8,192 bits"), "{too_long}");
    // No machine has the addresses for its 300 terabytes.
    let too_large = by_matrix("bch:k=2", 1 << 41);
    assert!(matches!(too_large, Err(verify::Error::OutOfMemory { .. })), "{too_large:?}");
}

#[test]
fn the_independence_of_symbols_is_the_last_k_with_no_bias() {
    for (name, n, expected) in
        [("bush:d=4,k=3", 6, 3), ("zero-sum:d=6,k=2", 3, 2), ("legendre:d=3,p=7", 4, 0)]
    {
        let space = kwise::parse_symbols(name, n).unwrap();
        let table = SymbolTable::of(&space).unwrap();
        for verifier in [SymbolVerifier::new(&space), SymbolVerifier::new(&table)] {
            let found = verifier.independence().unwrap();
            assert_eq!(found.k, expected, "{name}");
            assert_eq!(found.witness.unwrap().len() as u64, expected + 1, "{name}");
            let up_to_it = verifier.k(expected).independence().ok();
            assert_eq!(
                up_to_it.map(|found| found.witness),
                (expected > 0).then_some(None),
                "{name}"
            );
        }
    }
}
