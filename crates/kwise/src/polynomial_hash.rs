//! The hash of [`smallbias_hash`], with this crate's type of error.
//!
//! That crate stands alone, so it cannot name [`Error`], which these constructors return. All the work
//! is done there.

use std::ops::Deref;

use num_traits::PrimInt;
use rand_core::Rng;
use spaces::Error;

use crate::{KeyTooLong, hash};

/// The type of a [`PolynomialHash`]'s keys and values: `u64` or `u128`.
pub trait Word: hash::Word + PrimInt {}

impl Word for u64 {}
impl Word for u128 {}

/// A hash whose values at any k distinct keys are independent and uniform. It dereferences to
/// [`hash::PolynomialHash`], which has the definition and further methods.
///
/// ```
/// let mut rng = kwise::KeyRng::new("run 7");
/// // From 64-bit keys to 1,024 buckets, with any four independent.
/// let hash = kwise::PolynomialHash::<u64>::sample(4, 64, 10, &mut rng)?;
/// assert!(hash.hash(7)? < 1024);
///
/// // For a sketch, which needs a sign that is independent of the bucket.
/// let (bucket, sign) = hash.bucket_and_sign(7, 1024)?;
/// # Ok::<(), kwise::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent, bound = "")
)]
pub struct PolynomialHash<W: Word>(hash::PolynomialHash<W>);

fn translated(error: hash::Error) -> Error {
    match error {
        hash::Error::Parameter { name, value, max } => {
            Error::parameter(name, value, format!("1 to {max}"))
        }
        hash::Error::Coefficient { bits } => {
            Error::SeedValue { name: "coefficients", allowed: format!("below 2^{bits}") }
        }
        other => other.into(),
    }
}

impl<W: Word> PolynomialHash<W> {
    /// The hash with these k coefficients, lowest first.
    ///
    /// # Errors
    ///
    /// As for [`hash::PolynomialHash::new`].
    pub fn new(coefficients: Vec<W>, key_bits: usize, value_bits: usize) -> Result<Self, Error> {
        hash::PolynomialHash::new(coefficients, key_bits, value_bits).map(Self).map_err(translated)
    }

    /// A uniform one of the hashes with k coefficients.
    ///
    /// # Errors
    ///
    /// As for [`hash::PolynomialHash::sample`].
    pub fn sample(
        k: usize,
        key_bits: usize,
        value_bits: usize,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self, Error> {
        hash::PolynomialHash::sample(k, key_bits, value_bits, rng).map(Self).map_err(translated)
    }

    /// The coefficients, lowest first. They are the seed.
    pub fn coefficients(&self) -> &[W] {
        self.0.coefficients()
    }

    /// The value at a key.
    ///
    /// **Its lowest bit is the [`sign`](Self::sign).** A sketch that takes its bucket from here and its
    /// sign from there is wrong: use [`bucket_and_sign`](hash::PolynomialHash::bucket_and_sign).
    ///
    /// # Errors
    ///
    /// If the key is too long.
    #[inline(always)]
    pub fn hash(&self, key: W) -> Result<W, KeyTooLong> {
        self.0.hash(key)
    }

    /// +1 if the value at a key is even, and −1 if it is odd.
    ///
    /// **It is not independent of the [`hash`](Self::hash).** For a sketch, use
    /// [`bucket_and_sign`](hash::PolynomialHash::bucket_and_sign).
    ///
    /// # Errors
    ///
    /// If the key is too long.
    #[inline]
    pub fn sign(&self, key: W) -> Result<i8, KeyTooLong> {
        self.0.sign(key)
    }

    /// Replaces each key by its value.
    ///
    /// # Errors
    ///
    /// If a key is too long. Nothing is then written.
    pub fn hash_each(&self, keys: &mut [W]) -> Result<(), KeyTooLong> {
        self.0.hash_each(keys)
    }

    /// The sign of each key.
    ///
    /// # Errors
    ///
    /// If a key is too long.
    pub fn sign_each(&self, keys: &[W]) -> Result<Vec<i8>, KeyTooLong> {
        self.0.sign_each(keys)
    }

    /// Writes the values at consecutive keys, from `first` on.
    ///
    /// # Errors
    ///
    /// If a key is too long. Nothing is then written.
    pub fn fill(&self, first: W, out: &mut [W]) -> Result<(), KeyTooLong> {
        self.0.fill(first, out)
    }
}

impl<W: Word> Deref for PolynomialHash<W> {
    type Target = hash::PolynomialHash<W>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<W: Word> From<hash::PolynomialHash<W>> for PolynomialHash<W> {
    fn from(hash: hash::PolynomialHash<W>) -> Self {
        Self(hash)
    }
}

impl<W: Word> From<PolynomialHash<W>> for hash::PolynomialHash<W> {
    fn from(hash: PolynomialHash<W>) -> Self {
        hash.0
    }
}
