//! Exact and almost k-wise independence, and a planner that finds the smallest space for a goal.
//!
//! ```
//! use kwise::Goal;
//! # use rand_core::SeedableRng;
//! # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
//!
//! // A million bits, on which any test of up to five has bias at most 2^-10.
//! let space = kwise::plan(&Goal::bits(1_000_000).k(5).bias("2^-10".parse()?))?;
//! assert_eq!((space.to_string(), space.seed_bits()), ("bch:k=5/dual-bch:m=22".into(), 22));
//!
//! let point = space.sample(&mut rng);
//! let bit = point.bit(123_456)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The guarantee is over the choice of seed, for tests that are fixed beforehand. One point is not
//! a general random number generator, and nothing here is cryptographic.
//!
//! | To get | Use |
//! | --- | --- |
//! | A small space for a [`Goal`], the same in every release | [`plan`], or [`candidates`] for the runners-up too |
//! | The smallest, or the fastest | [`Planner::smallest`], [`Planner::fastest`] |
//! | A repeatable point | [`Space::point_from_key`] |
//! | Long runs of a point, as words, ±1 or `bool`s | [`Stream`] |
//! | Biased coins, integers in a range, or floats | [`values`] |
//! | Exactly k-wise independent bits | [`bch`], [`reed_solomon`] |
//! | k-wise independent words or signs | [`PolynomialHash`], and [`hash`] for strings |
//! | Dice, or any other alphabet | [`plan_symbols`], [`calabro`], [`calabro_prime`] |
//! | A space from your own code | [`matrix`] |
//! | A space from its name | [`parse`], and [`families()`] for the list |
//! | What is possible at all | [`bounds`] |
//!
//! With the `serde` feature, an [`AnySpace`], an [`AnyPoint`], a [`Goal`] and the hashes are stored and
//! read back. A field that is a [`Space`] takes `#[serde(with = "kwise::with_length")]`.

pub mod bounds;
pub mod values;
#[cfg(feature = "serde")]
pub mod with_length;

mod any_point;
mod any_space;
mod families;
mod planner;
mod polynomial_hash;
mod registry;
#[cfg(feature = "serde")]
mod stored;
mod stream;

pub use any_point::AnyPoint;
pub use any_space::AnySpace;
pub use families::*;
pub use planner::goal::{Goal, Measure};
pub use planner::plain::{candidates, plan};
pub use planner::preference::Planner;
pub use planner::symbols::{plan_symbols, symbol_candidates};
pub use polynomial_hash::{PolynomialHash, Word};
pub use registry::{families, parse, parse_symbols, symbol_families};
pub use smallbias_hash::{self as hash, BytesHash, KeyTooLong};
pub use spaces::symbols::{SymbolPoint, SymbolSpace, SymbolStream};
pub use spaces::{Error, KeyRng, Point, Rational, Seed, Space, Stream};
pub use spaces::{bitvec, num_bigint, rand_core};

fn check_k(k: u64) -> Result<(), Error> {
    if k == 0 {
        return Err(Error::parameter("k", k, "1 or more"));
    }
    Ok(())
}

/// The bound of a space whose tests of up to `strength` positions are unbiased, for tests of up to k.
fn exact_up_to(strength: u64, k: u64) -> Rational {
    if k <= strength { Rational::zero() } else { Rational::one() }
}

fn bit_length(x: u64) -> u64 {
    (u64::BITS - x.leading_zeros()).into()
}
