//! Integers as keys.

use alloc::boxed::Box;
use alloc::vec::Vec;

use gf2_core::{AdditiveFft, Field, Monic, Ring};
use once_cell::race::OnceBox;
use rand_core::Rng;

use crate::word::{narrowed, ones, widened};
use crate::{Error, KeyTooLong, Word};

/// The most coefficients.
const MAX_K: usize = 1 << 16;
/// From this many consecutive keys on, the FFT beats Horner's rule.
const MIN_FFT_KEYS: usize = 48;
/// A range that is no power of two needs so many bits more than it has. Each result's probability is
/// then within a fraction 2^-this of the even share.
const SPARE_BITS: usize = 16;

/// A hash whose values at any k distinct keys are independent and uniform.
///
/// It is a random polynomial of degree below k over GF(2^m), cut to its lowest bits (Wegman and
/// Carter 1981). Any k values determine the polynomial, so all are equally likely. The field has the
/// default modulus, and m is the larger of the key's bits and the value's.
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
/// // From 64-bit keys to 1,024 buckets, with any four independent.
/// let hash = smallbias_hash::PolynomialHash::<u64>::sample(4, 64, 10, &mut rng)?;
/// let mut keys = [7, 8, u64::MAX];
/// hash.hash_each(&mut keys)?;
/// assert_eq!(keys[0], hash.hash(7)?);
/// assert!(keys[2] < 1024);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolynomialHash<W: Word> {
    field: Field<W>,
    coefficients: Vec<W>,
    value_mask: W,
    /// The largest key.
    key_mask: W,
    raised: Raised<W>,
    fft: OnceBox<AdditiveFft<W>>,
}

/// The polynomial times t^pad, modulo the field's modulus times t^pad, which then fills the word.
/// That is where one value is quickest, as no product needs a shift.
#[derive(Clone, Debug)]
struct Raised<W: Word> {
    ring: Ring<W>,
    coefficients: Vec<W>,
    pad: usize,
}

impl<W: Word> Raised<W> {
    fn new(field: &Field<W>, coefficients: &[W]) -> Self {
        let pad = W::MAX_DEGREE - field.degree();
        let modulus = Monic::new(W::MAX_DEGREE, *field.modulus().tail() << pad).expect("it fits");
        Self {
            ring: Ring::new(modulus),
            coefficients: coefficients.iter().map(|&c| c << pad).collect(),
            pad,
        }
    }

    /// The value times t^pad.
    #[inline(always)]
    fn value(&self, key: W) -> W {
        self.ring.evaluate(&self.coefficients, key)
    }

    #[inline(always)]
    fn evaluate(&self, key: W) -> W {
        self.value(key) >> self.pad
    }
}

#[inline]
fn top_word<W: Word>(value: W) -> u64 {
    value.word(W::MAX_DEGREE / 64 - 1)
}

/// ⌊range·fraction/2^64⌋, for a fraction whose top `bits` bits are uniform, and whose others are 0.
#[inline]
fn scale(fraction: u64, bits: usize, range: u64) -> Result<u64, Error> {
    let spare_bits = if range.is_power_of_two() { 0 } else { SPARE_BITS };
    if range == 0 || u128::from(range) << spare_bits > 1 << bits {
        return Err(Error::Range { range, bits });
    }
    Ok(((u128::from(fraction) * u128::from(range)) >> 64) as u64)
}

fn check_range(name: &'static str, value: usize, max: usize) -> Result<(), Error> {
    if !(1..=max).contains(&value) {
        return Err(Error::Parameter { name, value, max });
    }
    Ok(())
}

impl<W: Word> PolynomialHash<W> {
    /// The hash with these k coefficients, lowest first.
    ///
    /// # Errors
    ///
    /// If there are none or more than 65,536, if a number of bits is 0 or does not fit `W`, or if a
    /// coefficient has more than m bits.
    pub fn new(coefficients: Vec<W>, key_bits: usize, value_bits: usize) -> Result<Self, Error> {
        let m = Self::degree(coefficients.len(), key_bits, value_bits)?;
        if coefficients.iter().any(|c| c.bit_len() > m) {
            return Err(Error::Coefficient { bits: m });
        }
        let field = Field::new(m).expect("a checked degree");
        let raised = Raised::new(&field, &coefficients);
        Ok(Self {
            field,
            coefficients,
            value_mask: ones(value_bits),
            key_mask: ones(m),
            raised,
            fft: OnceBox::new(),
        })
    }

    /// A uniform one of the hashes with k coefficients.
    ///
    /// # Errors
    ///
    /// If k is 0 or above 65,536, or a number of bits is 0 or does not fit `W`.
    pub fn sample(
        k: usize,
        key_bits: usize,
        value_bits: usize,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self, Error> {
        let m = Self::degree(k, key_bits, value_bits)?;
        let coefficient = |_: usize| {
            let words: Vec<u64> = (0..m.div_ceil(64)).map(|_| rng.next_u64()).collect();
            W::from_words(&words).expect("m fits") & ones(m)
        };
        Self::new((0..k).map(coefficient).collect(), key_bits, value_bits)
    }

    fn degree(k: usize, key_bits: usize, value_bits: usize) -> Result<usize, Error> {
        check_range("k", k, MAX_K)?;
        check_range("key_bits", key_bits, W::MAX_DEGREE)?;
        check_range("value_bits", value_bits, W::MAX_DEGREE)?;
        Ok(key_bits.max(value_bits))
    }

    /// The coefficients, lowest first. They are the seed.
    pub fn coefficients(&self) -> &[W] {
        &self.coefficients
    }

    /// The most bits that a key may have, which is m.
    pub fn key_bits(&self) -> usize {
        self.field.degree()
    }

    /// The bits of a value.
    pub fn value_bits(&self) -> usize {
        self.value_mask.bit_len()
    }

    #[inline]
    fn too_long(&self) -> KeyTooLong {
        KeyTooLong { key_bits: self.field.degree() }
    }

    #[inline]
    fn check(&self, key: W) -> Result<(), KeyTooLong> {
        if key > self.key_mask { Err(self.too_long()) } else { Ok(()) }
    }

    /// The value at a key.
    ///
    /// **Its lowest bit is the [`sign`](Self::sign).** A sketch that takes its bucket from here and
    /// its sign from there is wrong: use [`bucket_and_sign`](Self::bucket_and_sign).
    ///
    /// # Errors
    ///
    /// If the key has more than m bits.
    #[inline(always)]
    pub fn hash(&self, key: W) -> Result<W, KeyTooLong> {
        self.check(key)?;
        Ok(self.raised.evaluate(key) & self.value_mask)
    }

    /// +1 if the value at a key is even, and −1 if it is odd.
    ///
    /// **It is not independent of the [`hash`](Self::hash).** With that as the bucket, all the keys in
    /// a bucket have one sign, and nothing cancels: use [`bucket_and_sign`](Self::bucket_and_sign).
    ///
    /// # Errors
    ///
    /// If the key has more than m bits.
    #[inline]
    pub fn sign(&self, key: W) -> Result<i8, KeyTooLong> {
        self.hash(key).map(sign)
    }

    /// A number below `range` for a key: ⌊v·range/2^m⌋, where v is the polynomial's value, cut to its
    /// top 64 bits if m is more.
    ///
    /// Any k keys have exactly independent results. They are exactly uniform if the range is a power of
    /// two, and otherwise each has a probability within 2^−m of 1/range, or 2^−64 if that is more.
    ///
    /// ```
    /// let hash = smallbias_hash::PolynomialHash::<u64>::new(vec![1 << 63, 1], 64, 64)?;
    /// assert_eq!(hash.below(0, 6)?, 3);
    /// # Ok::<(), smallbias_hash::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the key has more than m bits, or the range is 0 or above 2^m. One that is no power of two may
    /// be at most 2^(m−16), and at most 2^48, so that the results are nearly uniform.
    #[inline]
    pub fn below(&self, key: W, range: u64) -> Result<u64, Error> {
        self.check(key)?;
        scale(top_word(self.raised.value(key)), self.key_bits().min(64), range)
    }

    /// A bucket below `buckets` and a sign of ±1, which are independent of each other, from one
    /// evaluation. This is what a count sketch needs.
    ///
    /// The sign is that of [`sign`](Self::sign). The bucket is as by [`below`](Self::below), from the
    /// other m − 1 bits. So the buckets and the signs of any k keys are all independent.
    ///
    /// ```
    /// let hash = smallbias_hash::PolynomialHash::<u64>::new(vec![0, 1], 3, 3)?;
    /// assert_eq!(hash.bucket_and_sign(0b100, 4)?, (2, 1));
    /// assert_eq!(hash.bucket_and_sign(0b101, 4)?, (2, -1));
    /// # Ok::<(), smallbias_hash::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`below`](Self::below), with m − 1 for m.
    #[inline]
    pub fn bucket_and_sign(&self, key: W, buckets: u64) -> Result<(u64, i8), Error> {
        self.check(key)?;
        let raised = self.raised.value(key);
        let bits = (self.key_bits() - 1).min(64);
        let fraction = top_word(raised) & !u64::MAX.unbounded_shr(bits as u32);
        Ok((scale(fraction, bits, buckets)?, sign(raised >> self.raised.pad)))
    }

    /// Replaces each key by its value.
    ///
    /// # Errors
    ///
    /// If a key has more than m bits. Nothing is then written.
    pub fn hash_each(&self, keys: &mut [W]) -> Result<(), KeyTooLong> {
        self.check_each(keys)?;
        self.field.evaluate_each(&self.coefficients, keys);
        self.cut(keys);
        Ok(())
    }

    /// The sign of each key.
    ///
    /// # Errors
    ///
    /// If a key has more than m bits. Nothing is then written.
    pub fn sign_each(&self, keys: &[W]) -> Result<Vec<i8>, KeyTooLong> {
        let mut values = keys.to_vec();
        self.hash_each(&mut values)?;
        Ok(values.into_iter().map(sign).collect())
    }

    /// Writes the values at consecutive keys, from `first` on. A value takes about (log₂ k)/2
    /// products instead of k.
    ///
    /// # Errors
    ///
    /// If a key has more than m bits. Nothing is then written.
    pub fn fill(&self, first: W, out: &mut [W]) -> Result<(), KeyTooLong> {
        let Some(steps) = out.len().checked_sub(1) else { return Ok(()) };
        let last = widened(first).checked_add(steps as u128).and_then(narrowed);
        self.check(last.ok_or(self.too_long())?)?;
        if out.len() >= MIN_FFT_KEYS {
            let fft = self
                .fft
                .get_or_init(|| Box::new(AdditiveFft::new(&self.field, &self.coefficients)));
            fft.fill(widened(first), out);
        } else if let [value] = out {
            *value = self.raised.evaluate(first);
        } else {
            for (i, key) in out.iter_mut().enumerate() {
                *key = narrowed(widened(first) + i as u128).expect("the last one fits");
            }
            self.field.evaluate_each(&self.coefficients, out);
        }
        self.cut(out);
        Ok(())
    }

    fn check_each(&self, keys: &[W]) -> Result<(), KeyTooLong> {
        if self.field.degree() == W::MAX_DEGREE {
            return Ok(());
        }
        // One OR over all the keys shows whether any has a bit too many.
        self.check(keys.iter().fold(W::default(), |all, &key| all | key))
    }

    /// Keeps the lowest bits of each value.
    fn cut(&self, values: &mut [W]) {
        #[inline(always)]
        fn keep<W: Word>(values: &mut [W], mask: W) {
            values.iter_mut().for_each(|value| *value = *value & mask);
        }
        if self.value_mask != self.key_mask {
            self.field.backend().vectorize(
                #[inline(always)]
                || keep(values, self.value_mask),
            );
        }
    }
}

fn sign<W: Word>(value: W) -> i8 {
    1 - 2 * i8::from(value.coefficient(0))
}

impl<W: Word> PartialEq for PolynomialHash<W> {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
            && self.coefficients == other.coefficients
            && self.value_mask == other.value_mask
    }
}

impl<W: Word> Eq for PolynomialHash<W> {}
