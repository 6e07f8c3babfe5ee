//! Small-bias sample spaces.
//!
//! A **space** is a multiset of n-bit **points**, one for each **seed**. A **test** is a non-empty
//! set of positions, and its **bias** is |Pr[XOR = 0] − Pr[XOR = 1]| over a uniform seed. A space
//! with a small bias on every test stands in for n independent coins, from a far shorter seed.
//!
//! ```
//! # use rand_core::SeedableRng;
//! # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
//! let space = spaces::powering::with_bias(1 << 40, &"2^-20".parse()?)?;
//! assert_eq!((space.to_string(), space.seed_bits()), ("powering:m=60".into(), 120));
//!
//! let point = space.sample(&mut rng);
//! let mut words = [0; 16];
//! point.fill(1 << 39, &mut words)?;
//! assert_eq!(point.bit(1 << 39)?, words[0] & 1 == 1);
//! # Ok::<(), spaces::Error>(())
//! ```
//!
//! The guarantee is over the choice of seed, for tests that are fixed beforehand. One point is not
//! a general random number generator, and nothing here is cryptographic.
//!
//! Each family has a module, which gives its definition and its bound, and [`families()`] lists them.
//! [`Space::nest`] joins two spaces, and [`Construction`] adds your own. The `kwise` crate picks a
//! space for a goal.
//!
//! A point comes as packed words, [signs](Stream::fill_signs), [`bool`s](Stream::fill_bools), an
//! [iterator](Point::iter), or [bytes](Point::bytes) for `Read`, `Seek` and `rand_core`.
//!
//! With the `serde` feature, a [`Seed`], a [`Rational`] and a [`Shard`] are stored as the text that
//! they print as, and a space as its name alone. `kwise::AnySpace` keeps the length too, and reads back.

pub mod packed;
pub mod symbols;

mod enumerate;
mod error;
mod families;
mod nested;
mod number;
mod registry;
mod seed;
#[cfg(feature = "serde")]
mod serialize;
mod space;
mod stream;

pub use enumerate::points::{Points, Row};
pub use enumerate::shard::Shard;
pub use error::Error;
pub use families::*;
pub use num_bigint::BigUint;
pub use number::parse::parse_integer;
pub use number::rational::Rational;
pub use registry::family::Family;
pub use registry::list::{families, symbol_families};
pub use registry::parameters::Parameters;
pub use seed::Seed;
pub use seed::field::SeedField;
pub use seed::key::KeyRng;
pub use space::Space;
pub use space::construction::{Bits, Construction, Evidence, WorstTest};
pub use space::point::Point;
pub use stream::bits::Stream;
pub use stream::bytes::Bytes;
pub use stream::iter::Iter;
pub use stream::unpacked::Sign;
// The crates whose types are in the API, at the versions that it uses.
pub use gf2_core::Poly;
pub use {bitvec, num_bigint, num_rational, rand_core, rayon};

// What is hidden, here and on methods, serves smallbias's own crates and may change in any release.
#[doc(hidden)]
pub use {
    enumerate::waves::find_first,
    registry::family::{Members, Need},
    stream::cursor::Cursor,
};

/// The highest degree m of a field or a feedback rule.
pub const MAX_DEGREE: usize = 10_000;
/// The most bits in a seed.
pub const MAX_SEED_BITS: u64 = 1 << 20;
