use std::collections::HashMap;

use num_modular::ModularPow;

use crate::{Error, Prime};

/// The highest order. A table has an entry for each value.
const MAX_ORDER: u128 = 1 << 20;

/// A multiplicative character of prime order d modulo p, with its values written as exponents.
///
/// Let ω = g^((p−1)/d), for the least g that makes it differ from 1. The character's value at x is
/// the j below d with x^((p−1)/d) = ω^j. For d = 2, it tells the squares from the rest.
///
/// ```
/// use gfp_core::{Character, Prime};
///
/// let cubic = Character::new(Prime::new(7)?, Prime::new(3)?)?;
/// assert_eq!([0, 1, 2, 4, 6].map(|x| cubic.exponent(x)), [None, Some(0), Some(1), Some(2), Some(0)]);
/// # Ok::<(), gfp_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Character {
    p: Prime,
    /// (p − 1)/d.
    index: u128,
    logarithms: HashMap<u128, u64>,
}

impl Character {
    /// The character modulo p of this order.
    ///
    /// # Errors
    ///
    /// If p is not 1 modulo the order, or the order is above 2^20.
    pub fn new(p: Prime, order: Prime) -> Result<Self, Error> {
        let d = order.get();
        if p.get() % d != 1 {
            return Err(Error::NoCharacter { order: d, p: p.get() });
        }
        if d > MAX_ORDER {
            return Err(Error::OrderTooLarge { max: MAX_ORDER });
        }
        let index = (p.get() - 1) / d;
        let root = (2..p.get()).map(|g| g.powm(index, &p.get())).find(|&root| root != 1);
        let powers = std::iter::successors(Some(1), |&power| Some(p.mul(power, root?)));
        Ok(Self { p, index, logarithms: powers.zip(0..d as u64).collect() })
    }

    /// The exponent j of the value at x, unless p divides x.
    pub fn exponent(&self, x: u128) -> Option<u64> {
        self.logarithms.get(&(x % self.p.get()).powm(self.index, &self.p.get())).copied()
    }
}
