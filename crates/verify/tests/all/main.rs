//! The methods against the definitions and each other, and the reader against files as people save them.

mod covering;
mod definitions;
mod findings;
mod linear;
mod methods;
mod parts;
mod reading;
#[cfg(feature = "serde")]
mod stored;
mod symbols;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}
