//! What a construction of symbols provides.

use std::fmt;

use num_bigint::BigUint;

use crate::{Cursor, Evidence, Rational, SeedField};

/// The definition of a [`SymbolSpace`](super::SymbolSpace). See [`Construction`](crate::Construction).
///
/// ```
/// use spaces::symbols::{SymbolConstruction, SymbolSpace, Symbols};
/// use spaces::{BigUint, Rational, SeedField};
///
/// /// Symbol i is x + i mod 6, so each alone is uniform.
/// struct Wheel;
///
/// impl SymbolConstruction for Wheel {
///     fn length(&self) -> u64 { 100 }
///     fn alphabet(&self) -> u64 { 6 }
///     fn seed_fields(&self) -> Vec<SeedField> { vec![SeedField::range("x", 0..6u8)] }
///     fn bias_bound(&self, k: u64) -> Rational { Rational::new(k - 1, 1u8) }
///     fn point(&self, seed: &[BigUint]) -> Box<dyn Symbols> {
///         let x = u64::try_from(&seed[0]).expect("below 6");
///         Box::new(move |i: u64| (x + i) % 6)
///     }
/// }
/// # impl std::fmt::Display for Wheel {
/// #     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("wheel") }
/// # }
///
/// assert_eq!(SymbolSpace::new(Wheel)?.points()?.get(4)?.symbol(3)?, 1);
/// # Ok::<(), spaces::Error>(())
/// ```
pub trait SymbolConstruction: fmt::Display + Send + Sync + 'static {
    /// The number n of symbols in a point.
    fn length(&self) -> u64;

    /// The number d of different symbols.
    fn alphabet(&self) -> u64;

    /// The fields of a seed, which are independent.
    fn seed_fields(&self) -> Vec<SeedField>;

    /// A bound on the bias of every test of at most k positions, for 1 ≤ k ≤ n. It may pass 1.
    fn bias_bound(&self, k: u64) -> Rational;

    /// The point of a seed, which has been checked against the fields.
    fn point(&self, seed: &[BigUint]) -> Box<dyn Symbols>;

    /// The size of the largest tests that it is meant for. By default it is meant for all.
    fn test_size(&self) -> u64 {
        self.length()
    }

    /// About how many nanoseconds a position takes in a long stream, set-up included, if that is
    /// known. It is a formula, fitted to a 3 GHz core with AVX-512, and the same on every machine.
    fn cost(&self) -> Option<f64> {
        None
    }

    /// What stands behind the bound. By default it is only a claim.
    fn evidence(&self) -> Evidence {
        Evidence::Claimed
    }
}

/// The symbols of one point. A closure from a position to a symbol will do.
pub trait Symbols: Send + Sync {
    /// The symbol at a position below n.
    fn symbol(&self, position: u64) -> u64;

    /// Writes the symbols from `start` on, which lie below n.
    fn fill(&self, start: u64, out: &mut [u64]) {
        for (symbol, position) in out.iter_mut().zip(start..u64::MAX) {
            *symbol = self.symbol(position);
        }
    }

    /// A way to write long runs that keeps its tables between calls, if that beats `fill`.
    #[doc(hidden)]
    fn cursor(&self) -> Option<Box<dyn Cursor>> {
        None
    }
}

impl<F: Fn(u64) -> u64 + Send + Sync> Symbols for F {
    fn symbol(&self, position: u64) -> u64 {
        self(position)
    }
}
