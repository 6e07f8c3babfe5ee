//! (n, k)-universal sets, that is, binary covering arrays (§8 of Naor and Naor 1993).
//!
//! Any k of the n columns show all 2^k patterns in some row. [`Universal::new`] gives the array of
//! [`covering`], with its bits packed. An array that is too large to hold in
//! memory is made a row at a time, as the smallest of these:
//!
//! - **A small-bias space.** If tests of up to k have bias below 1/(2^k − 1), every pattern has a
//!   positive probability. This is the paper's construction.
//! - **The known optimum** for k = 2.
//! - **Widening.** Name q^d columns by the polynomials of degree below d mod a prime q. For each of
//!   ⌊k²/4⌋·(d − 1) + 1 arguments, stack a copy of an array of q columns, where a polynomial's value
//!   picks its column. Some argument separates the columns wanted 0 from those wanted 1.
//!
//! ```
//! let array = derand::universal::Universal::new(1000, 3)?;
//! assert_eq!(*array.size(), 55u8.into());
//! let table = verify::Table::from_words(1000, array.rows()?.flatten().collect())?;
//! assert_eq!(table.size(), 55);
//! # Ok::<(), derand::Error>(())
//! ```

mod widen;

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use kwise::{Goal, Planner};
use num_bigint::BigUint;
use spaces::{Rational, Space};

use crate::Error;
use crate::covering::constructions::sperner;
use crate::covering::plan::Plan;
use crate::covering::{self, CoveringArray};
use crate::error::require;
use crate::words::{packed, written};

/// The highest strength. Already at 40, no array is small enough to write.
const MAX_K: u64 = 1000;
/// The most entries that are written: 64 GiB as text.
const MAX_ENTRIES: u64 = 1 << 36;
/// The most columns that are written, as a row is held in memory.
const MAX_COLUMNS: u64 = 1 << 30;

/// The bias is below its limit by a fraction of at most 2^-this.
const MARGIN_BITS: u32 = 32;

/// A covering array. It prints as the reason why it covers.
#[derive(Clone, Debug)]
pub struct Universal {
    n: u64,
    size: BigUint,
    recipe: Recipe,
}

#[derive(Clone, Debug)]
enum Recipe {
    /// A row for each point.
    SmallBias(Space),
    /// The optimum for k = 2.
    Sperner,
    /// An array that is built when its rows are wanted.
    Planned(Arc<Plan>),
    Built(CoveringArray),
    /// A widened copy of `inner` for each argument, one below another.
    Widened {
        inner: Box<Universal>,
        arguments: u64,
    },
}

impl Universal {
    /// The smallest known here with n columns and strength k. More than n count as n.
    ///
    /// A later release may find fewer rows, so store the rows.
    ///
    /// ```
    /// let array = derand::universal::Universal::new(35, 2)?;
    /// assert_eq!(*array.size(), 8u8.into());
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If n or k is 0, or k is above 1,000.
    pub fn new(n: u64, k: u64) -> Result<Self, Error> {
        Self::with_effort(n, k, 1, &|_| ())
    }

    /// The same, with the `effort` and the `progress` of [`CoveringArray::with_effort`].
    ///
    /// ```
    /// let array = derand::universal::Universal::with_effort(100, 3, 0, &|_| ())?;
    /// assert_eq!(*array.size(), 33u8.into());
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the effort is above 1,000.
    pub fn with_effort(
        n: u64,
        k: u64,
        effort: u64,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        covering::check_effort(effort)?;
        let k = k.min(n);
        let streamed = Self::smallest(n, k, &mut covering::Planner::new(), &mut HashMap::new())?;
        if n <= CoveringArray::MAX_LENGTH
            && let Ok(array) = CoveringArray::with_effort(&vec![2; n as usize], k, effort, progress)
            && BigUint::from(array.size()) <= streamed.size
        {
            return Ok(Self { n, size: array.size().into(), recipe: Recipe::Built(array) });
        }
        Ok(streamed)
    }

    /// The paper's construction alone: the smallest space whose bias forces every pattern.
    ///
    /// ```
    /// let array = derand::universal::Universal::from_small_bias(1000, 3)?;
    /// assert_eq!(*array.size(), 128u32.into());
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_small_bias(n: u64, k: u64) -> Result<Self, Error> {
        let k = k.min(n);
        require(k <= MAX_K, format_args!("strength {k} needs at least 2^{k} rows"))?;
        // A pattern has probability at least (1 − tests·bias)/2^k, so the bias must be strictly
        // below 1/tests.
        let tests = (BigUint::from(1u8) << k) - 1u8;
        let bias = Rational::new(1u64 << MARGIN_BITS, (tests << MARGIN_BITS) + 1u8);
        let space = Planner::smallest().plan(&Goal::bits(n).k(k).bias(bias))?;
        Ok(Self { n, size: space.size().clone(), recipe: Recipe::SmallBias(space) })
    }

    /// The fewest rows without a search. `known` holds the answers for this k so far, by their n.
    fn smallest(
        n: u64,
        k: u64,
        planner: &mut covering::Planner,
        known: &mut HashMap<u64, Self>,
    ) -> Result<Self, Error> {
        if let Some(array) = known.get(&n) {
            return Ok(array.clone());
        }
        let mut best = Self::from_small_bias(n, k)?;
        if k == 2 {
            best = Self { n, size: sperner::size(n).into(), recipe: Recipe::Sperner };
        } else if n <= CoveringArray::MAX_LENGTH
            && covering::fits(2u64.saturating_pow(k as u32), n as usize)
        {
            let plan = planner.uniform(2, k as usize, n as usize);
            if covering::fits(plan.size, n as usize) && BigUint::from(plan.size) < best.size {
                best = Self { n, size: plan.size.into(), recipe: Recipe::Planned(plan) };
            }
        }
        for degree in 2..=n.ilog2() {
            let arguments = widen::arguments(k, degree);
            // Each copy has at least 2^k rows, and a higher degree takes no fewer copies.
            if BigUint::from(arguments) << k >= best.size {
                break;
            }
            let Some(q) = widen::inner_columns(n, k, degree) else { continue };
            let inner = Self::smallest(q, k, planner, known)?;
            let size = &inner.size * arguments;
            if size < best.size {
                let recipe = Recipe::Widened { inner: Box::new(inner), arguments };
                best = Self { n, size, recipe };
            }
        }
        known.insert(n, best.clone());
        Ok(best)
    }

    /// The number n of columns.
    pub fn length(&self) -> u64 {
        self.n
    }

    /// The number of rows.
    pub fn size(&self) -> &BigUint {
        &self.size
    }

    /// The rows, each of ⌈n/64⌉ words with the lowest bit first. They are made one at a time.
    ///
    /// ```
    /// let mut rows: Vec<Vec<u64>> = derand::universal::Universal::new(2, 2)?.rows()?.collect();
    /// rows.sort();
    /// assert_eq!(rows, [[0b00], [0b01], [0b10], [0b11]]);
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are more than 2^30 columns or 2^36 entries.
    pub fn rows(&self) -> Result<impl Iterator<Item = Vec<u64>>, Error> {
        let n = self.n;
        if n > MAX_COLUMNS || &self.size * n > MAX_ENTRIES.into() {
            let rows = match u128::try_from(&self.size) {
                Ok(rows) => rows.to_string(),
                Err(_) => format!("about 2^{}", self.size.bits() - 1),
            };
            return Err(Error::Input(format!(
                "the array would have {rows} rows of {n} columns. \
                 The limits are 2^30 columns and 2^36 entries: lower k or n"
            )));
        }
        Ok(self.stream())
    }

    /// The rows of an array that is within the limits.
    fn stream(&self) -> Box<dyn Iterator<Item = Vec<u64>> + Send + Sync + '_> {
        let n = self.n;
        let size = u64::try_from(&self.size).expect("it fits");
        let pack = move |row: Vec<u16>| packed(n, |column| row[column as usize] == 1);
        match &self.recipe {
            Recipe::SmallBias(space) => {
                let point = |index: u64| space.point_at(&index.into()).expect("a small space");
                Box::new((0..size).map(move |index| written(&point(index))))
            }
            Recipe::Sperner => Box::new((0..size).map(move |row| {
                let mut words = vec![0; n.div_ceil(64) as usize];
                for (column, entry) in sperner::row(size, row).take(n as usize).enumerate() {
                    words[column / 64] |= u64::from(entry) << (column % 64);
                }
                words
            })),
            Recipe::Planned(plan) => Box::new(plan.rows().into_iter().map(pack)),
            Recipe::Built(array) => Box::new(array.rows().map(pack)),
            Recipe::Widened { inner, arguments } => {
                let copy = move |x| inner.stream().map(move |row| widen::row(&row, inner.n, x, n));
                Box::new((0..*arguments).flat_map(copy))
            }
        }
    }
}

impl fmt::Display for Universal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.recipe {
            Recipe::SmallBias(space) => write!(f, "by theorem, as the points of {space}"),
            Recipe::Sperner => f.write_str("by theorem, as sets of one size that all meet"),
            Recipe::Planned(plan) => plan.fmt(f),
            Recipe::Built(array) => array.fmt(f),
            Recipe::Widened { inner, arguments } => {
                let q = inner.n;
                write!(f, "by theorem, as {arguments} copies of an array of {q} columns ")?;
                write!(f, "that covers {inner}")
            }
        }
    }
}
