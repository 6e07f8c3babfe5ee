//! Repeating a test along an expander walk, so that each further round costs O(1) coins.

use expander::{Coins, Graph, miss_bound, walk_length};
use num_bigint::BigUint;
use rand_core::Rng;
use spaces::Rational;
use spaces::naor_naor::Distinguishers;

use crate::Error;

/// The steps between two rounds. Four cost a seventh more coins than one, and under a third of the
/// rounds.
const STRIDE: u32 = 4;
/// The most rounds.
const MAX_ROUNDS: u64 = 1 << 20;

/// The answer of a randomised algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Randomised<T> {
    /// The answer.
    pub value: T,
    /// The random bits that were used.
    pub coins: u64,
    /// A bound on the probability that a run on this input gives a wrong answer.
    pub error_bound: Rational,
}

/// Whether `passes` holds for every label along a walk that misses a set of this density with
/// probability at most `error`. It stops at the first that fails.
pub(crate) fn along_a_walk(
    label_bits: u64,
    density: &Rational,
    error: &Rational,
    rng: impl Rng,
    mut passes: impl FnMut(BigUint) -> bool,
) -> Result<Randomised<bool>, Error> {
    let rounds = walk_length(density.as_ratio(), error.as_ratio(), STRIDE)
        .filter(|&rounds| rounds <= MAX_ROUNDS);
    let rounds =
        rounds.ok_or_else(|| spaces::Error::parameter("error", error, "2^-65536 or more"))?;
    let (graph, mut coins) = (Graph::with_label_bits(label_bits), Coins::new(rng));
    let value = graph
        .walk(&mut coins)
        .step_by(STRIDE as usize)
        .take(rounds as usize)
        .all(|vertex| passes(graph.label(&vertex)));
    Ok(Randomised {
        value,
        coins: coins.used(),
        error_bound: miss_bound(density.as_ratio(), rounds, STRIDE).into(),
    })
}

/// Whether a hidden vector of `len` entries of an abelian group is zero, given a way to tell
/// whether an integer combination of them is.
pub(crate) fn is_zero(
    len: usize,
    error: &Rational,
    rng: impl Rng,
    mut vanishes: impl FnMut(&Combination) -> bool,
) -> Result<Randomised<bool>, Error> {
    let family = Distinguishers::new(len as u64);
    along_a_walk(family.label_bits(), &family.density(), error, rng, |label| {
        let (vector, mut places) = (family.get(&label), vec![]);
        for i in 0..len {
            if let Some(level) = (vector.entry(i as u64) as usize).checked_sub(1) {
                places.resize(places.len().max(level + 1), vec![]);
                places[level].push(i);
            }
        }
        vanishes(&Combination { places })
    })
}

/// Small integer coefficients.
pub(crate) struct Combination {
    /// The places that have the coefficient 1, those that have 2, and so on.
    places: Vec<Vec<usize>>,
}

impl Combination {
    /// Σ coefficient_i·term_i, from additions alone: about one for each term.
    pub fn of<'a, T: Clone + 'a>(
        &self,
        zero: &T,
        term: impl Fn(usize) -> &'a T,
        add: impl Fn(T, &T) -> T,
    ) -> T {
        let (mut running, mut total) = (zero.clone(), zero.clone());
        for places in self.places.iter().rev() {
            running = places.iter().fold(running, |sum, &i| add(sum, term(i)));
            total = add(total, &running);
        }
        total
    }
}
