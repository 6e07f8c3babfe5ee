//! The small arrays and codes at the edges of their parameters, with every point listed.

use kwise::{AnySpace, Rational};
use num_bigint::BigInt;

fn rows(name: &str, n: u64) -> (AnySpace, Vec<Vec<u64>>) {
    let space = AnySpace::parse(name, n).unwrap();
    let rows = match &space {
        AnySpace::Bits(space) => {
            let bits = |point: kwise::Point| {
                point.to_bitvec(0..n).unwrap().iter().map(|bit| u64::from(*bit)).collect()
            };
            space.points().unwrap().iter().map(bits).collect()
        }
        AnySpace::Symbols(space) => {
            let symbols = |point: kwise::SymbolPoint| {
                let mut row = vec![0; n as usize];
                point.fill(0, &mut row).unwrap();
                row
            };
            space.points().unwrap().iter().map(symbols).collect()
        }
    };
    (space, rows)
}

/// Whether, for any k more columns from `first` on, the rows show each pattern equally often.
/// `patterns` holds each row's number on the columns so far, of which there are `count` in all.
fn is_uniform(
    rows: &[Vec<u64>],
    d: u64,
    k: u64,
    first: usize,
    patterns: &[u64],
    count: u64,
) -> bool {
    if k == 0 {
        let mut seen = vec![0; count as usize];
        patterns.iter().for_each(|&pattern| seen[pattern as usize] += 1);
        return seen.iter().all(|&times| times == seen[0]);
    }
    (first..rows[0].len()).all(|column| {
        let longer: Vec<u64> =
            patterns.iter().zip(rows).map(|(pattern, row)| pattern * d + row[column]).collect();
        is_uniform(rows, d, k - 1, column + 1, &longer, count * d)
    })
}

#[test]
fn arrays_have_their_strength_at_full_length() {
    let arrays: [(&str, u64, u32); 35] = [
        ("trace:d=3,k=5", 9, 729),
        ("trace:d=3,k=3", 8, 81),
        ("trace:d=3,k=3", 26, 729),
        ("trace:d=4,k=4", 16, 16384),
        ("trace:d=4,k=4", 15, 4096),
        ("trace:d=9,k=2", 81, 729),
        ("trace:d=3,k=9", 9, 19683),
        ("trace:k=7", 16, 2048),
        ("trace:k=6", 15, 1024),
        ("joffe:d=4,k=3", 8, 256),
        ("joffe:d=8,k=3", 16, 2048),
        ("joffe:d=9,k=2", 27, 243),
        ("rao-hamming:d=3", 13, 27),
        ("rao-hamming:d=4", 21, 64),
        ("rao-hamming:d=9", 91, 729),
        ("zero-sum:d=6,k=3", 4, 216),
        ("bush:d=5,k=4", 6, 625),
        ("bush:d=4,k=3", 6, 64),
        ("bush:d=8,k=3", 10, 512),
        ("cap:d=3", 10, 81),
        ("cap:d=3", 18, 243),
        ("cap:d=3", 36, 729),
        ("cap:d=3", 90, 2187),
        ("cap:d=4", 17, 256),
        ("cap:d=4", 32, 1024),
        ("cap:d=9", 82, 6561),
        ("kerdock:k=4", 15, 128),
        ("kerdock:k=7", 16, 2048),
        ("golay:k=4", 21, 512),
        ("golay:d=3,k=5", 12, 729),
        ("golay:d=3,k=4", 11, 243),
        ("paley:k=2", 19, 20),
        ("paley:k=3", 12, 24),
        ("paley:k=2+rao-hamming:d=3", 10, 324),
        ("cap:d=3+paley:k=3+bch:k=3", 8, 20736),
    ];
    for (name, n, size) in arrays {
        let (space, rows) = rows(name, n);
        assert_eq!(*space.size(), size.into(), "{space:?}");
        assert!(space.bias_bound_up_to(space.test_size()).is_zero(), "{space:?}");
        assert!(
            is_uniform(&rows, space.alphabet(), space.test_size(), 0, &vec![0; rows.len()], 1),
            "{space:?}"
        );
    }
}

#[test]
fn the_check_of_strength_can_fail() {
    let (_, rows) = rows("cap:d=3", 10);
    assert!(!is_uniform(&rows, 3, 4, 0, &vec![0; rows.len()], 1));
}

/// From any point of these codes, the others lie at the same distances. So the squared biases of the
/// tests of size j sum to the mean of the Krawtchouk polynomial K_j over the points' weights.
#[test]
fn long_codes_have_their_strength_by_macwilliams_identity() {
    for (name, n, k) in [
        ("kerdock:k=5", 64, 5),
        ("kerdock:k=5", 256, 5),
        ("kerdock:k=7", 64, 7),
        ("golay:k=7", 24, 7),
    ] {
        let mut counts = vec![0u32; n as usize + 1];
        for point in kwise::parse(name, n).unwrap().points().unwrap().iter() {
            counts[point.to_bitvec(0..n).unwrap().count_ones()] += 1;
        }
        let mut sums = vec![BigInt::ZERO; k + 2];
        for (weight, &count) in counts.iter().enumerate() {
            // The coefficients of (1 − z)^weight·(1 + z)^(n − weight).
            let mut product = vec![BigInt::ZERO; k + 2];
            product[0] = count.into();
            for position in 0..n as usize {
                let sign = if position < weight { -1 } else { 1 };
                for j in (1..product.len()).rev() {
                    let term = &product[j - 1] * sign;
                    product[j] += term;
                }
            }
            sums.iter_mut().zip(product).for_each(|(sum, term)| *sum += term);
        }
        assert!(sums[1..=k].iter().all(|sum| *sum == BigInt::ZERO), "{name}");
        assert!(sums[k + 1] > BigInt::ZERO, "{name} is no stronger");
    }
}

/// The largest bias of any test, by the Walsh–Hadamard transform of the points.
fn bias(name: &str, n: u64) -> (Rational, Rational) {
    let space = kwise::parse(name, n).unwrap();
    let mut sums = vec![0i64; 1 << n];
    for (point, count) in crate::histogram(&space) {
        sums[point as usize] = count as i64;
    }
    for step in (0..n).map(|level| 1 << level) {
        for low in (0..sums.len()).filter(|i| i & step == 0) {
            (sums[low], sums[low + step]) =
                (sums[low] + sums[low + step], sums[low] - sums[low + step]);
        }
    }
    let worst = sums[1..].iter().map(|sum| sum.unsigned_abs()).max().unwrap();
    (Rational::new(worst, space.size().clone()), space.bias_bound())
}

#[test]
fn small_bias_codes_keep_their_bounds_at_full_length() {
    let attained = [
        ("short-wide:m=4,places=11", 14),
        ("short-wide:m=5,places=20", 18),
        ("quadratic:m=4,h=2", 6),
        ("quadratic:m=6,h=2", 15),
        ("quadratic:m=8,h=3", 20),
        ("sharp-dual-bch:m=5", 10),
        ("sharp-dual-bch:m=9", 18),
    ];
    for (name, n) in attained {
        let (measured, bound) = bias(name, n);
        assert_eq!(measured, bound, "{name}");
    }
    let bounded = [
        ("quadratic:m=7,h=2", 21),
        ("sharp-dual-bch:m=7", 21),
        ("sharp-dual-bch:m=6", 18),
        ("hermitian:m=2,s=2,places=8", 10),
        ("hermitian:m=4,s=2,places=27", 16),
        ("hermitian:m=4,s=4,places=64", 20),
        ("hermitian:m=4,s=4,places=50/quadratic:m=3,h=1", 20),
        ("short-wide:m=6,places=48/quadratic:m=4,h=2", 20),
    ];
    for (name, n) in bounded {
        let (measured, bound) = bias(name, n);
        assert!(measured <= bound, "{name}");
        assert!(bound < Rational::one(), "{name}");
    }
}
