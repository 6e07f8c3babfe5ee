use std::convert::Infallible;

use num_bigint::BigUint;
use rand_core::{Rng, TryRng};

/// A source of random bits that counts them, and wastes none.
///
/// Bits come from the generator's 64-bit words, lowest first.
///
/// ```
/// # use rand_core::SeedableRng;
/// # let rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
/// let mut coins = expander::Coins::new(rng);
/// assert!(coins.bits(3) < 8u8.into());
/// coins.bits(100);
/// assert_eq!(coins.used(), 103);
/// ```
#[derive(Clone, Debug)]
pub struct Coins<R> {
    rng: R,
    /// What is left of the last word.
    spare: u64,
    used: u64,
}

impl<R: Rng> Coins<R> {
    /// Coins from a generator, or from a mutable reference to one.
    pub fn new(rng: R) -> Self {
        Self { rng, spare: 0, used: 0 }
    }

    /// The number of bits handed out so far.
    pub fn used(&self) -> u64 {
        self.used
    }

    /// The next `count` ≤ 32 coins.
    pub(crate) fn few(&mut self, count: u32) -> u32 {
        let held = (self.used.wrapping_neg() % 64) as u32;
        let mut pool = u128::from(self.spare);
        if held < count {
            pool |= u128::from(self.rng.next_u64()) << held;
        }
        self.spare = (pool >> count) as u64;
        self.used += u64::from(count);
        (pool % (1 << count)) as u32
    }

    /// A uniform integer below 2^count. Like a vector, it takes memory for all its bits.
    pub fn bits(&mut self, count: u64) -> BigUint {
        BigUint::new((0..count).step_by(32).map(|i| self.few((count - i).min(32) as u32)).collect())
    }

    /// A uniform integer from 0 to `max`. It is exact, by rejection, and takes under two tries on
    /// average.
    pub fn up_to(&mut self, max: &BigUint) -> BigUint {
        loop {
            let value = self.bits(max.bits());
            if value <= *max {
                return value;
            }
        }
    }
}

impl Coins<Replay> {
    /// The bits of a number, lowest first and then zeros, to replay a run from its seed.
    ///
    /// ```
    /// let mut coins = expander::Coins::replay(&0b110_01u8.into());
    /// assert_eq!([coins.bits(2), coins.bits(3)], [0b01u8.into(), 0b110u8.into()]);
    /// ```
    pub fn replay(seed: &BigUint) -> Self {
        Self::new(Replay(seed.to_u64_digits().into_iter()))
    }
}

/// The generator behind [`Coins::replay`].
#[derive(Clone, Debug)]
pub struct Replay(std::vec::IntoIter<u64>);

impl TryRng for Replay {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next().unwrap_or(0))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}
