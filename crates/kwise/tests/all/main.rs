//! Independence by enumeration, and the planner against measurement.

mod answers;
mod arrays;
mod bch;
mod bounds;
mod calabro;
mod conformance;
mod hash;
mod matrix;
mod pins;
mod planner;
mod plans;
mod stability;
#[cfg(feature = "serde")]
mod stored;
mod streams;
mod values;

use std::collections::HashMap;

use kwise::{Rational, Space};
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

fn rational(text: &str) -> Rational {
    text.parse().unwrap()
}

/// The points of up to 64 bits, with how often each occurs.
fn histogram(space: &Space) -> HashMap<u64, u64> {
    let points = space.points().unwrap();
    let mut counts = HashMap::new();
    let mut rows = vec![0; points.len() as usize];
    points.fill_rows(0, &mut rows).unwrap();
    rows.into_iter().for_each(|row| *counts.entry(row).or_default() += 1);
    counts
}

/// The bias, the max-norm and the L1 distance for k positions, straight from their definitions.
fn measure(space: &Space, k: u64) -> [Rational; 3] {
    let n = space.length();
    let points = histogram(space);
    let k = k.min(n) as u32;
    let size = points.values().sum::<u64>();
    let mut worst = [0; 3];
    for test in (1u64..1 << n).filter(|test| test.count_ones() <= k) {
        let odd: u64 = points
            .iter()
            .map(|(point, count)| count * u64::from((point & test).count_ones() % 2))
            .sum();
        worst[0] = worst[0].max(size.abs_diff(2 * odd) << k);
        if test.count_ones() == k {
            let mut counts = vec![0; 1 << n];
            points.iter().for_each(|(point, count)| counts[(point & test) as usize] += count << k);
            let errors = (0..=test)
                .filter(|pattern| pattern & !test == 0)
                .map(|pattern| size.abs_diff(counts[pattern as usize]));
            worst[1] = worst[1].max(errors.clone().max().unwrap());
            worst[2] = worst[2].max(errors.sum());
        }
    }
    worst.map(|count| Rational::new(count, size << k))
}

/// Whether the values at any k places are independent, each with the law of the first.
fn are_independent(rows: &[Vec<u64>], k: u32) -> bool {
    let mut law: HashMap<u64, u128> = HashMap::new();
    rows.iter().for_each(|row| *law.entry(row[0]).or_default() += 1);
    let n = rows[0].len();
    (0u32..1 << n).filter(|places| places.count_ones() == k).all(|places| {
        let mut counts: HashMap<Vec<u64>, u128> = HashMap::new();
        for row in rows {
            *counts
                .entry((0..n).filter(|i| places >> i & 1 == 1).map(|i| row[i]).collect())
                .or_default() += 1;
        }
        counts.into_iter().all(|(values, count)| {
            count * (rows.len() as u128).pow(k - 1)
                == values.iter().map(|value| law[value]).product()
        })
    })
}
