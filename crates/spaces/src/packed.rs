//! Bits packed into words, lowest first, as every `fill` writes them.

use crate::Error;

/// Clears what follows the first `count` bits, which end in the last word.
///
/// ```
/// let mut words = [u64::MAX; 2];
/// spaces::packed::clear_padding(&mut words, 67);
/// assert_eq!(words, [u64::MAX, 0b111]);
/// ```
#[inline]
pub fn clear_padding(words: &mut [u64], count: u64) {
    let padding = count.wrapping_neg() % 64;
    if let Some(last) = words.last_mut() {
        *last &= u64::MAX >> padding;
    }
}

/// Writes the bits of `words` from `start` on to `out`, and zeros past their end.
///
/// ```
/// let mut out = [0];
/// spaces::packed::copy_bits(&[1 << 63, 0b10], 63, &mut out);
/// assert_eq!(out, [0b101]);
/// ```
#[inline(always)]
#[doc(hidden)]
pub fn copy_bits(words: &[u64], start: u64, out: &mut [u64]) {
    let skipped = usize::try_from(start / 64).unwrap_or(usize::MAX);
    let words = words.get(skipped..).unwrap_or(&[]);
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    for (i, out) in out.iter_mut().enumerate() {
        let pair = word(i + 1) << 64 | word(i);
        *out = (pair >> (start % 64)) as u64;
    }
}

/// Words of 0 for this many bits, or an error if they cannot be held.
pub(crate) fn zeros(bits: u128) -> Result<Vec<u64>, Error> {
    /// The most bits that are held at once: 8 GiB.
    const MAX_HELD_BITS: u128 = 1 << 36;
    /// The most that a `BitVec` can hold, which is less on 32-bit machines.
    const MAX_BITVEC_BITS: u128 = usize::MAX as u128 >> 3;

    if bits > MAX_HELD_BITS.min(MAX_BITVEC_BITS) {
        return Err(Error::OutOfMemory { bits });
    }
    let len = bits.div_ceil(64) as usize;
    let mut words = vec![];
    words.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { bits })?;
    words.resize(len, 0);
    Ok(words)
}
