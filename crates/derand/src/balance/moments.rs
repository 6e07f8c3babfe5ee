//! The moment inequality (§5 of Naor and Naor 1993).

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;
use spaces::Rational;

use crate::Error;

/// The highest moment. About twice the logarithm of the number of sets is best.
const MAX_K: u64 = 64;

/// For each j, the ways to split k things into j blocks of even size.
fn even_partitions(k: u64) -> Vec<BigUint> {
    (0..k / 2).fold(vec![1u8.into()], |fewer: Vec<BigUint>, _| {
        let at = |j: usize| fewer.get(j).cloned().unwrap_or_default();
        (0..=fewer.len())
            .map(|j| if j == 0 { BigUint::ZERO } else { at(j) * (j * j) + at(j - 1) * (2 * j - 1) })
            .collect()
    })
}

/// B_k, the k-th moment of the sum of `size` independent signs. Only the terms in which each sign
/// has an even power count.
fn moment(partitions: &[BigUint], size: u64) -> BigUint {
    partitions
        .iter()
        .enumerate()
        .rfold(BigUint::ZERO, |sum, (j, ways)| sum * size.saturating_sub(j as u64) + ways)
}

/// A bound on the probability that the sum of `size` signs is `deviation` or more from 0, if they
/// have this bias on tests of up to k. It is (B_k + bias·size^k) / deviation^k, by Theorem 5.1.
///
/// ```
/// let bound = derand::balance::tail_bound(100, 2, &"0".parse()?, 20)?;
/// assert_eq!(bound.to_string(), "1/4");
/// # Ok::<(), derand::Error>(())
/// ```
///
/// # Errors
///
/// If k is odd, 0 or above 64.
pub fn tail_bound(size: u64, k: u64, bias: &Rational, deviation: u64) -> Result<Rational, Error> {
    if k % 2 == 1 || !(2..=MAX_K).contains(&k) {
        return Err(
            spaces::Error::parameter("k", k, format!("an even number from 2 to {MAX_K}")).into()
        );
    }
    let above = moment(&even_partitions(k), size) * bias.denominator()
        + BigUint::from(size).pow(k as u32) * bias.numerator();
    let below = BigUint::from(deviation).pow(k as u32) * bias.denominator();
    Ok(if below.is_zero() {
        Rational::one()
    } else {
        Rational::new(above, below).min(Rational::one())
    })
}

/// The least discrepancy that the sets pass with probability at most 1/2, the least k that shows
/// it, and the largest power of two that will do as the bias.
pub(super) fn choose(sizes: impl Iterator<Item = u64>) -> (u64, u64, Rational) {
    /// The binary places of a probability, which is rounded up.
    const PLACES: u64 = 48;
    let mut counts: BTreeMap<u64, u64> = BTreeMap::new();
    sizes.for_each(|size| *counts.entry(size).or_default() += 1);
    let largest = counts.keys().last().copied().unwrap_or(0);
    let half = BigUint::from(1u8) << (PLACES - 1);
    // The sum of term/deviation^k over the sets that can pass the limit. A sum has its size's parity.
    let union = |limit: u64, k: u64, term: &dyn Fn(u64) -> BigUint| -> BigUint {
        let deviation = |size: u64| BigUint::from(limit + 1 + (limit + 1 + size) % 2);
        let bound = |(&size, &count): (&u64, &u64)| {
            ((term(size) * count) << PLACES) / deviation(size).pow(k as u32) + 1u8
        };
        counts.range(limit + 1..).map(bound).sum()
    };
    let least = |k: u64| {
        let partitions = even_partitions(k);
        let moments: BTreeMap<u64, BigUint> =
            counts.keys().map(|&size| (size, moment(&partitions, size))).collect();
        let unbiased = |limit: u64| union(limit, k, &|size| moments[&size].clone());
        let (mut low, mut high) = (0, largest);
        while low < high {
            let middle = low.midpoint(high);
            if unbiased(middle) < half { high = middle } else { low = middle + 1 }
        }
        (high, k, &half - unbiased(high))
    };
    let (limit, k, slack) = (2..=MAX_K).step_by(2).map(least).min().expect("there is a k");
    let per_bias = union(limit, k, &|size| BigUint::from(size).pow(k as u32));
    (limit, k, Rational::new(1u8, BigUint::from(1u8) << (per_bias / slack).bits()))
}
