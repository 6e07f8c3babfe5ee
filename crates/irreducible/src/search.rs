//! Construction 4 of Alon, Goldreich, Håstad and Peralta (1992), with its addendum.
//!
//! A vertex of an expander names T pairwise independent candidates. If μ of them are good on
//! average, Chebyshev's inequality in Cantelli's form makes a fraction μ/(1 + μ) of the vertices
//! hold a good one. A walk of O(m) steps then misses them all with probability at most 2^-m, so
//! O(m) coins do the work of m³.

use std::marker::PhantomData;

use expander::{Coins, FieldSampler, Graph, walk_length};
use gf2_core::Poly;
use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::One;
use rand_core::Rng;

use crate::degree::candidate;
use crate::{Error, count, is_irreducible};

/// A search for an irreducible or a prime of m bits, whose coins grow linearly in m.
///
/// What it finds is not uniform. It may find nothing, with probability at most 2^-m.
///
/// ```
/// use irreducible::Search;
/// # use rand_core::SeedableRng;
/// # let rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
///
/// let search = Search::for_irreducible(256)?;
/// let outcome = search.run(&mut expander::Coins::new(rng));
/// assert_eq!(outcome.found.and_then(|f| f.degree()), Some(256));
/// assert!(outcome.coins <= search.max_coins());
/// # Ok::<(), irreducible::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<T> {
    /// The degree, or the bits of the prime.
    pub(crate) size: u64,
    sampler: FieldSampler,
    samples: u64,
    vertices: u64,
    target: PhantomData<fn() -> T>,
}

/// How a [`Search`] ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Outcome<T> {
    /// The first good candidate, if there was one.
    pub found: Option<T>,
    /// The coins that were drawn. A walk stops at its first success.
    pub coins: u64,
    /// A bound on the probability of finding nothing.
    pub failure_bound: Ratio<BigUint>,
}

pub(crate) fn two_to_the_minus(exponent: u64) -> Ratio<BigUint> {
    Ratio::new_raw(BigUint::one(), BigUint::one() << exponent)
}

impl<T> Search<T> {
    /// A search among strings of `bits` bits, of which at least the fraction `density` is good.
    pub(crate) fn new(size: u64, bits: u64, density: Ratio<BigUint>) -> Self {
        let samples = size.next_power_of_two();
        let mean = density * BigUint::from(samples);
        let good_vertices = &mean / (&mean + BigUint::one());
        Self {
            size,
            sampler: FieldSampler::new(samples, bits).expect("sizes are limited to fit"),
            samples,
            vertices: walk_length(&good_vertices, &two_to_the_minus(size), 1)
                .expect("μ is at least 1"),
            target: PhantomData,
        }
    }

    /// The most candidates that are tested.
    pub fn max_candidates(&self) -> u64 {
        self.samples * self.vertices
    }

    /// A bound on the probability of finding nothing: 2^-m.
    pub fn failure_bound(&self) -> Ratio<BigUint> {
        two_to_the_minus(self.size)
    }

    /// The coins of the whole walk.
    pub(crate) fn walk_coins(&self) -> u64 {
        self.sampler.seed_bits() + 3 * (self.vertices - 1)
    }

    pub(crate) fn first(
        &self,
        coins: &mut Coins<impl Rng>,
        test: impl FnMut(BigUint) -> Option<T>,
    ) -> Outcome<T> {
        let (before, graph) = (coins.used(), Graph::with_label_bits(self.sampler.seed_bits()));
        let walk = graph.walk(coins).take(self.vertices as usize);
        let found = walk.flat_map(|vertex| self.sampler.samples(&vertex)).find_map(test);
        Outcome { found, coins: coins.used() - before, failure_bound: self.failure_bound() }
    }
}

impl Search<Poly> {
    /// The search for an irreducible of this degree with the constant term 1.
    ///
    /// # Errors
    ///
    /// If the degree is 0 or above [`MAX_DEGREE`](crate::MAX_DEGREE).
    pub fn for_irreducible(degree: usize) -> Result<Self, Error> {
        // Only the leading bits of the count matter, and they keep the fractions short.
        let (good, bits) = (count(degree)?, degree as u64 - 1);
        let dropped = bits.saturating_sub(64);
        let density = Ratio::new(good >> dropped, BigUint::one() << (bits - dropped));
        Ok(Self::new(degree as u64, bits, density))
    }

    /// The most coins that a run draws.
    pub fn max_coins(&self) -> u64 {
        self.walk_coins()
    }

    /// Runs the search once.
    pub fn run(&self, coins: &mut Coins<impl Rng>) -> Outcome<Poly> {
        self.first(coins, |middle| {
            Some(candidate(self.size as usize, Poly::new(middle.to_u64_digits())))
                .filter(is_irreducible)
        })
    }
}
