//! What a construction provides.

use std::fmt::Display;

use num_bigint::BigUint;

use crate::packed::copy_bits;
use crate::{Cursor, Rational, Seed, SeedField};

/// The definition of a space. [`Space::new`](crate::Space::new) adds sampling, checks of arguments,
/// enumeration and nesting. `Display` gives the name.
///
/// ```
/// use spaces::{BigUint, Bits, Construction, Rational, SeedField, Space};
///
/// /// Bit i is ⟨i + 1, r⟩, so any two bits are independent.
/// struct Hadamard;
///
/// impl Construction for Hadamard {
///     fn length(&self) -> u64 {
///         255
///     }
///     fn seed_fields(&self) -> Vec<SeedField> {
///         vec![SeedField::linear("r", 8)]
///     }
///     fn bias_bound(&self, k: u64) -> Rational {
///         if k <= 2 { Rational::zero() } else { Rational::one() }
///     }
///     fn point(&self, seed: &[BigUint]) -> Box<dyn Bits> {
///         let r = u64::try_from(&seed[0]).expect("8 bits");
///         Box::new(move |i: u64| ((i + 1) & r).count_ones() % 2 == 1)
///     }
/// }
///
/// impl std::fmt::Display for Hadamard {
///     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
///         f.write_str("hadamard")
///     }
/// }
///
/// assert_eq!(Space::new(Hadamard)?.points()?.len(), 256);
/// # Ok::<(), spaces::Error>(())
/// ```
pub trait Construction: Display + Send + Sync + 'static {
    /// The number n of bits in a point.
    fn length(&self) -> u64;

    /// The fields of a seed, which are independent.
    fn seed_fields(&self) -> Vec<SeedField>;

    /// A bound on the bias of every test of at most k positions, for 1 ≤ k ≤ n. It may pass 1.
    fn bias_bound(&self, k: u64) -> Rational;

    /// The point of a seed, which has been checked against the fields.
    fn point(&self, seed: &[BigUint]) -> Box<dyn Bits>;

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

    /// A test whose bias is the bound, if one is known in closed form.
    fn worst_test(&self) -> Option<WorstTest> {
        None
    }

    /// Writes consecutive points as [`Points::fill_rows`](crate::Points::fill_rows) does, if there
    /// is a faster way than one at a time. Otherwise it returns false. Padding may be anything.
    fn fill_rows(&self, _first: u64, _rows: &mut [u64]) -> bool {
        false
    }
}

/// What stands behind a space's bound, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// It is the word of whoever defined the space. Nothing has checked it.
    Claimed,
    /// A theorem or an exhaustive check shows that the bias is no larger. Where it needs a prime
    /// above 2^81, that has passed the Baillie–PSW test, to which no exception is known.
    Proven,
    /// A theorem or an exhaustive check shows that the bias over all tests is exactly the bound.
    Exact,
}

/// A worst test of a linear space, with the means to check it.
///
/// Once the other seed fields are fixed, a test is either always 0 or unbiased. Its bias is the
/// fraction of their values for which it is always 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorstTest {
    /// The positions, in ascending order.
    pub positions: Vec<u64>,
    /// The seeds, less their last field, for which the test is always 0.
    pub roots: Vec<Seed>,
}

/// The bits of one point. A closure from a position to a bit will do, and so will a `Vec` of words.
///
/// ```
/// use spaces::Bits;
///
/// let mut word = [0];
/// (|position: u64| position % 3 == 0).fill(1, 6, &mut word);
/// assert_eq!(word, [0b100_100]);
/// ```
pub trait Bits: Send + Sync {
    /// The bit at a position below n.
    fn bit(&self, position: u64) -> bool;

    /// Writes the `count` bits from `start`, which lie below n, to the ⌈count/64⌉ words of `out`,
    /// lowest bit first. The rest of the last word may be anything.
    fn fill(&self, start: u64, count: u64, out: &mut [u64]) {
        out.fill(0);
        for i in 0..count {
            out[(i / 64) as usize] |= u64::from(self.bit(start + i)) << (i % 64);
        }
    }

    /// A way to write long runs that keeps its tables between calls, if that beats `fill`.
    #[doc(hidden)]
    fn cursor(&self) -> Option<Box<dyn Cursor>> {
        None
    }
}

impl<F: Fn(u64) -> bool + Send + Sync> Bits for F {
    fn bit(&self, position: u64) -> bool {
        self(position)
    }
}

/// A point that has been written out, lowest bit first. Words that are missing are 0.
impl Bits for Vec<u64> {
    fn bit(&self, position: u64) -> bool {
        let mut word = [0];
        copy_bits(self, position, &mut word);
        word[0] & 1 == 1
    }

    fn fill(&self, start: u64, _: u64, out: &mut [u64]) {
        copy_bits(self, start, out);
    }
}
