//! What the sibling crates share. It is no part of the API.

pub use gfp_core::internal::vectors;

use crate::Bits;
pub use crate::point::clear_padding;
use crate::point::copy_bits;

/// A point that has been written out. Words that are missing are 0.
#[derive(Debug)]
pub struct Words(pub Vec<u64>);

impl Bits for Words {
    fn bit(&self, position: u64) -> bool {
        self.0.get((position / 64) as usize).is_some_and(|word| word >> (position % 64) & 1 == 1)
    }

    fn fill(&self, start: u64, _: u64, out: &mut [u64]) {
        copy_bits(&self.0, start, out);
    }
}
