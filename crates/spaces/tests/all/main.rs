//! Every space against its definition, and every bound against brute force.

mod bounds;
mod enumeration;
mod input;
mod naor_naor;
mod points;
mod symbols;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use spaces::{Point, Rational, Space};

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

fn space(name: &str, n: u64) -> Space {
    Space::parse(name, n).unwrap()
}

fn rational(text: &str) -> Rational {
    text.parse().unwrap()
}

/// The point read a bit at a time.
fn words(point: &Point) -> Vec<u64> {
    let word = |at: u64| {
        (at..point.length().min(at + 64))
            .map(|i| u64::from(point.bit(i).unwrap()) << (i - at))
            .sum()
    };
    (0..point.length()).step_by(64).map(word).collect()
}

/// For each test, the points on which its XOR is 0, less the others.
fn sums(points: impl IntoIterator<Item = u64>, n: u64) -> Vec<i64> {
    let mut sums = vec![0; 1 << n];
    points.into_iter().for_each(|point| sums[point as usize] += 1);
    for bit in (0..n).map(|i| 1 << i) {
        for test in (0..1 << n).filter(|test| test & bit == 0) {
            (sums[test], sums[test | bit]) =
                (sums[test] + sums[test | bit], sums[test] - sums[test | bit]);
        }
    }
    sums
}

/// The bias of each test.
fn biases(space: &Space) -> impl Fn(usize) -> Rational + use<> {
    let points = space.points().unwrap();
    let mut rows = vec![0; points.len() as usize];
    points.fill_rows(0, &mut rows).unwrap();
    let sums = sums(rows, space.length());
    move |test| Rational::new(sums[test].unsigned_abs(), sums[0].unsigned_abs())
}

/// The largest bias of a test of up to k positions.
fn bias(space: &Space, k: u32) -> Rational {
    (1..1usize << space.length())
        .filter(|test| test.count_ones() <= k)
        .map(biases(space))
        .max()
        .unwrap()
}
