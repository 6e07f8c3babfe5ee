//! Which of a goal's answers is wanted.

use spaces::symbols::SymbolSpace;
use spaces::{Error, Rational, Space};

use super::{fastest, plain, smallest, symbols};
use crate::Goal;

/// Unless it is told otherwise, the fastest space may have this many times the smallest one's seed
/// bits, or [`MIN_DEFAULT_CAP`] if that is more.
const DEFAULT_CAP_FACTOR: u64 = 4;
const MIN_DEFAULT_CAP: u64 = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Answer {
    #[default]
    Plain,
    Smallest,
    Fastest,
}

/// A way to pick among the spaces that meet a goal. Its answers are the same on every machine.
///
/// ```
/// use kwise::{Goal, Planner};
///
/// let goal = Goal::bits(1 << 34).k(1024);
/// assert_eq!(Planner::plain().plan(&goal)?.to_string(), "bch:k=1025");
/// assert_eq!(Planner::fastest().plan(&goal)?.to_string(), "reed-solomon:k=1024,m=64");
/// assert!(Planner::fastest().max_seed_bits(1000).plan(&goal).is_err());
/// # Ok::<(), kwise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Planner {
    answer: Answer,
    max_seed_bits: Option<u64>,
}

impl Planner {
    /// Picks what [`plan`](crate::plan) does, which is the same in every release.
    pub fn plain() -> Self {
        Self::default()
    }

    /// Picks the fewest points among all families and their nestings and products. Of two spaces of one
    /// size, it takes the faster. A later release may find a smaller one, so store the space's name.
    ///
    /// ```
    /// let space = kwise::Planner::smallest().plan_symbols(10, 3, 2, &kwise::Rational::zero())?;
    /// assert_eq!(*space.size(), 27u8.into());
    /// # Ok::<(), kwise::Error>(())
    /// ```
    pub fn smallest() -> Self {
        Self { answer: Answer::Smallest, max_seed_bits: None }
    }

    /// Picks the space with the fastest long streams, by each family's [cost](Space::cost). Of two
    /// that are about as fast, it takes the smaller. A later release may find a faster one.
    ///
    /// The seed has at most four times the bits of the smallest space, or 256 if that is more,
    /// unless [`max_seed_bits`](Self::max_seed_bits) says otherwise.
    pub fn fastest() -> Self {
        Self { answer: Answer::Fastest, max_seed_bits: None }
    }

    /// Allows no space with more seed bits than this.
    pub fn max_seed_bits(self, bits: u64) -> Self {
        Self { max_seed_bits: Some(bits), ..self }
    }

    /// The space of bits for a goal.
    ///
    /// # Errors
    ///
    /// As for [`plan`](crate::plan), and if the seed would have too many bits.
    pub fn plan(self, goal: &Goal) -> Result<Space, Error> {
        let plain = plain::plan(goal);
        let is_valid = goal.length() > 0 && goal.test_size() > 0;
        if self.answer == Answer::Plain || !is_valid {
            let space = plain?;
            return self.check_cap(space.seed_bits()).map(|_| space);
        }
        let need = goal.need();
        let smallest = smallest::of_bits(&need, plain.clone().ok()).map_or(plain, Ok)?;
        let cap = self.check_cap(smallest.seed_bits())?;
        if self.answer == Answer::Smallest {
            return Ok(smallest);
        }
        Ok(fastest::of_bits(&need, smallest.clone(), cap).unwrap_or(smallest))
    }

    /// The space of n symbols below d, with this bias on tests of up to k positions.
    ///
    /// # Errors
    ///
    /// As for [`plan_symbols`](crate::plan_symbols), and if the seed would have too many bits.
    pub fn plan_symbols(
        self,
        n: u64,
        d: u64,
        k: u64,
        bias: &Rational,
    ) -> Result<SymbolSpace, Error> {
        let plain = symbols::plan_symbols(n, d, k, bias);
        let is_valid = n > 0 && d >= 2 && k > 0;
        if self.answer == Answer::Plain || !is_valid {
            let space = plain?;
            return self.check_cap(space.seed_bits()).map(|_| space);
        }
        let need = symbols::need(n, d, k, bias);
        let smallest = smallest::of_symbols(&need, plain.clone().ok()).map_or(plain, Ok)?;
        let cap = self.check_cap(smallest.seed_bits())?;
        if self.answer == Answer::Smallest {
            return Ok(smallest);
        }
        Ok(fastest::of_symbols(&need, smallest.clone(), cap).unwrap_or(smallest))
    }

    pub(crate) fn prefers_speed(self) -> bool {
        self.answer == Answer::Fastest
    }

    /// The most seed bits that are allowed, if they are as many as are needed.
    fn check_cap(self, needed: u64) -> Result<u64, Error> {
        let cap = self.max_seed_bits.unwrap_or((DEFAULT_CAP_FACTOR * needed).max(MIN_DEFAULT_CAP));
        if needed > cap {
            return Err(Error::TooManySeedBits { needed, max: cap });
        }
        Ok(cap)
    }
}
