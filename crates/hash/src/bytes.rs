//! Strings of bytes as keys.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hasher};

use gf2_core::Gf64;
use rand_core::Rng;

use crate::{Error, PolynomialHash};

/// The words of a long string that are taken in together. Their products do not wait for each other.
const STRIDE: usize = 4;

/// A hash of strings of bytes, whose values at any k distinct strings are nearly independent.
///
/// A string is first cut down to a key of 64 bits. Pad it with zeros to L words of 8 bytes, each
/// little-endian. Its key is w₁·x^L + … + w_L·x + its length in bytes, in GF(2^64), for a uniform x.
/// A [`PolynomialHash`] with 64 bits then takes the key to the value.
///
/// Two strings of up to L words share a key with probability at most L/2^64. So the values of any k
/// are independent and uniform, except with probability at most **k(k − 1)/2 · L/2^64**. For four
/// strings of a kilobyte, that is below 2^−54.
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
/// let hash = smallbias_hash::BytesHash::sample(4, &mut rng)?;
/// assert_ne!(hash.hash(b"key"), hash.hash(b"key\0"));
///
/// let mut counts = std::collections::HashMap::with_hasher(hash);
/// *counts.entry("key").or_insert(0) += 1;
/// # Ok::<(), smallbias_hash::Error>(())
/// ```
///
/// As a [`BuildHasher`], it hashes all the bytes that a key writes, as one string. What a type writes
/// may differ between platforms and compilers, so store only the values of [`hash`](Self::hash).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BytesHash(Arc<Parts>);

#[derive(Debug, PartialEq, Eq)]
struct Parts {
    /// x to x^STRIDE.
    powers: [Gf64; STRIDE],
    of_keys: PolynomialHash<u64>,
}

impl BytesHash {
    /// The hash with this x, and these k coefficients, lowest first.
    ///
    /// # Errors
    ///
    /// If there are none, or more than 65,536.
    pub fn new(x: u64, coefficients: Vec<u64>) -> Result<Self, Error> {
        Ok(Self::from_parts(x, PolynomialHash::new(coefficients, 64, 64)?))
    }

    /// A uniform one of the hashes with k coefficients. The generator gives those first, and then x.
    ///
    /// # Errors
    ///
    /// If k is 0 or above 65,536.
    pub fn sample(k: usize, rng: &mut (impl Rng + ?Sized)) -> Result<Self, Error> {
        let of_keys = PolynomialHash::sample(k, 64, 64, rng)?;
        Ok(Self::from_parts(rng.next_u64(), of_keys))
    }

    fn from_parts(x: u64, of_keys: PolynomialHash<u64>) -> Self {
        let powers = core::array::from_fn(|i| Gf64::from(x).pow(i as u128 + 1));
        Self(Arc::new(Parts { powers, of_keys }))
    }

    /// The element that strings are evaluated at. It and the coefficients are the seed.
    pub fn x(&self) -> u64 {
        self.0.powers[0].bits()
    }

    /// The coefficients, lowest first.
    pub fn coefficients(&self) -> &[u64] {
        self.0.of_keys.coefficients()
    }

    /// The value of a string.
    pub fn hash(&self, string: impl AsRef<[u8]>) -> u64 {
        self.0.value(self.0.key(string.as_ref()))
    }

    /// A number below `range` for a string, as by [`PolynomialHash::below`].
    ///
    /// # Errors
    ///
    /// If the range is 0, or is above 2^48 and no power of two.
    pub fn below(&self, string: impl AsRef<[u8]>, range: u64) -> Result<u64, Error> {
        self.0.of_keys.below(self.0.key(string.as_ref()), range)
    }

    /// A bucket and an independent sign for a string, as by [`PolynomialHash::bucket_and_sign`].
    ///
    /// # Errors
    ///
    /// If the number of buckets is 0, or is above 2^47 and no power of two.
    pub fn bucket_and_sign(
        &self,
        string: impl AsRef<[u8]>,
        buckets: u64,
    ) -> Result<(u64, i8), Error> {
        self.0.of_keys.bucket_and_sign(self.0.key(string.as_ref()), buckets)
    }
}

impl Parts {
    /// Horner's rule: adds each word to the sum, and multiplies by x.
    #[inline]
    fn absorb(&self, mut sum: Gf64, words: &[[u8; 8]]) -> Gf64 {
        let element = |word: &[u8; 8]| Gf64::from(u64::from_le_bytes(*word));
        let (strides, rest) = words.as_chunks::<STRIDE>();
        for [first, others @ ..] in strides {
            sum = (sum + element(first)) * self.powers[STRIDE - 1];
            for (word, &power) in others.iter().rev().zip(&self.powers) {
                sum += element(word) * power;
            }
        }
        rest.iter().fold(sum, |sum, word| (sum + element(word)) * self.powers[0])
    }

    /// The key of a string of this length, from the sum of its whole words and the bytes after them.
    #[inline]
    fn finish(&self, mut sum: Gf64, tail: &[u8], length: u64) -> u64 {
        if !tail.is_empty() {
            let word = tail.iter().rfold(0, |higher, &byte| (higher << 8) | u64::from(byte));
            sum = (sum + Gf64::from(word)) * self.powers[0];
        }
        sum.bits() ^ length
    }

    #[inline]
    fn key(&self, string: &[u8]) -> u64 {
        let (words, tail) = string.as_chunks();
        self.finish(self.absorb(Gf64::ZERO, words), tail, string.len() as u64)
    }

    #[inline]
    fn value(&self, key: u64) -> u64 {
        self.of_keys.hash(key).expect("every key fits")
    }
}

impl BuildHasher for BytesHash {
    type Hasher = BytesHasher;

    fn build_hasher(&self) -> BytesHasher {
        BytesHasher { hash: self.clone(), sum: Gf64::ZERO, pending: [0; 8], length: 0 }
    }
}

/// A [`BytesHash`] in progress. It takes its string in pieces, wherever they are cut.
///
/// ```
/// use std::hash::{BuildHasher, Hasher};
///
/// let hash = smallbias_hash::BytesHash::new(0x5eed, vec![1, 2, 3])?;
/// let mut hasher = hash.build_hasher();
/// hasher.write(b"one ");
/// hasher.write(b"string");
/// assert_eq!(hasher.finish(), hash.hash(b"one string"));
/// # Ok::<(), smallbias_hash::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BytesHasher {
    hash: BytesHash,
    sum: Gf64,
    /// It begins with the bytes after the last whole word.
    pending: [u8; 8],
    length: u64,
}

impl BytesHasher {
    fn held(&self) -> usize {
        (self.length % 8) as usize
    }
}

impl Hasher for BytesHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // First fill up the pending word, if one has been begun.
        let held = self.held();
        let (head, rest) = bytes.split_at(bytes.len().min((8 - held) % 8));
        self.pending[held..][..head.len()].copy_from_slice(head);
        if held + head.len() == 8 {
            self.sum = self.hash.0.absorb(self.sum, &[self.pending]);
        }
        // If that word is still short, nothing is left.
        let (words, tail) = rest.as_chunks();
        self.sum = self.hash.0.absorb(self.sum, words);
        self.pending[..tail.len()].copy_from_slice(tail);
        self.length += bytes.len() as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        let parts = &self.hash.0;
        parts.value(parts.finish(self.sum, &self.pending[..self.held()], self.length))
    }
}
