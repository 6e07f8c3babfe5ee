//! Irreducible polynomials over GF(2): tests, factors, counts and searches. The search that spends
//! few coins finds primes too.
//!
//! ```
//! use gf2_core::Poly;
//!
//! let f: Poly = "x^233 + x^74 + 1".parse()?;
//! assert!(irreducible::is_irreducible(&f));
//!
//! let square = irreducible::factor(&f.square());
//! assert_eq!(square, Some(vec![(f, 2)]));
//! # Ok::<(), gf2_core::ParsePolyError>(())
//! ```
//!
//! | To get | Call |
//! | --- | --- |
//! | A yes or no | [`is_irreducible`], or the textbook [`rabin`] and [`ben_or`] |
//! | The factors | [`factor`] |
//! | The irreducibles of a degree | [`count`], [`all`] |
//! | One of them | [`lowest`], [`random`], [`Search`] |
//! | A generator of GF(2^m)* | [`is_primitive`], [`smallest_primitive`] |
//! | A prime | [`Search::for_prime`], [`random_prime`] |

mod degree;
mod factor;
mod prime;
mod primitive;
mod search;
mod test;

pub use degree::{all, count, lowest, random};
pub use expander::{Coins, num_bigint, num_rational, rand_core};
pub use factor::factor;
pub use prime::{ProbablePrime, random_prime};
pub use primitive::{is_primitive, smallest_primitive};
pub use search::{Outcome, Search};
pub use test::{ben_or, is_irreducible, rabin};

/// The highest degree at which polynomials are counted or searched for.
pub const MAX_DEGREE: usize = 1 << 16;

/// The candidates for each bit of length that rejection sampling tries: over 100 times what it needs.
const PATIENCE: usize = 128;

/// Why a request was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The degree is 0 or too high.
    #[error("degree {degree} is out of range: use 1 to {max}")]
    Degree {
        /// The degree that was asked for.
        degree: usize,
        /// The largest that would work.
        max: usize,
    },
    /// The length of a prime is below 2 or too high.
    #[error("cannot search for a prime of {bits} bits: use 2 to {max}")]
    PrimeBits {
        /// The length that was asked for.
        bits: u64,
        /// The largest that would work.
        max: u64,
    },
    /// Every candidate was rejected, as happens when a replay has run out. With fair coins, its
    /// probability is below 2^-128.
    #[error("every candidate was rejected: the coins are not random")]
    Stuck,
    /// The field core refused.
    #[error(transparent)]
    Field(#[from] gf2_core::Error),
}

fn check_degree(degree: usize, max: usize) -> Result<(), Error> {
    if (1..=max).contains(&degree) { Ok(()) } else { Err(Error::Degree { degree, max }) }
}

/// The primes that divide `n`, in ascending order.
fn prime_factors(n: usize) -> impl Iterator<Item = usize> {
    num_prime::nt_funcs::factorize64(n as u64).into_keys().map(|q| q as usize)
}
