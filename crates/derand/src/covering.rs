//! Covering arrays: rows in which any k columns show every pattern of their symbols.
//!
//! As a test plan, a column is a parameter, its levels are the values that it can take, and a row
//! is a test. A planner picks the smallest among the known constructions, and a local search then
//! removes rows. An array that a search has touched is checked in full. Any other covers by a
//! theorem, from parts that were checked.
//!
//! Budgets count work and never time, so a request gives the same array on every machine.
//!
//! ```
//! let array = derand::covering::CoveringArray::new(&[3, 3, 2, 2], 2)?;
//! assert_eq!(array.size(), 9);
//! assert!(array.rows().any(|row| row[0] == 2 && row[3] == 1));
//! # Ok::<(), derand::Error>(())
//! ```

mod budget;
pub(crate) mod constructions;
mod field;
pub(crate) mod plan;
mod planner;
mod search;

use std::cmp::Reverse;
use std::fmt;

use verify::covering::Check;

use crate::Error;
use crate::error::require;
pub(crate) use planner::Planner;

/// The most levels of a column. A field of about this order is held as tables.
const MAX_LEVEL: u64 = 1024;
/// The most rows and entries, which together take up to 512 MiB.
const MAX_ROWS: u64 = 1 << 22;
const MAX_ENTRIES: u64 = 1 << 27;
/// The highest effort: about an hour.
const MAX_EFFORT: u64 = 1000;

/// The rows of an array.
pub(crate) type Rows = Vec<Vec<u16>>;

/// A covering array. It prints as the reason why it covers.
///
/// ```
/// let array = derand::covering::CoveringArray::new(&[5; 6], 3)?;
/// assert_eq!(array.size(), 125);
/// assert_eq!(array.to_string(), "by theorem, as Bush's array over GF(5)");
/// # Ok::<(), derand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CoveringArray {
    /// The columns are in descending order of their levels, less those with one level.
    rows: Rows,
    /// Where each of the caller's columns is in a row.
    places: Vec<usize>,
    reason: String,
}

impl CoveringArray {
    /// The most columns.
    pub const MAX_LENGTH: u64 = 1 << 20;

    /// The smallest array found here of strength k, where column j has the symbols below
    /// `levels[j]`. A strength above the number of columns counts as that number.
    ///
    /// It takes up to some seconds. A later release may find fewer rows, so store the rows.
    ///
    /// # Errors
    ///
    /// If k or a level is 0, or there is no column. If the array would have more than 1,024 levels
    /// in a column, 2^20 columns, 2^22 rows or 2^27 entries.
    pub fn new(levels: &[u64], k: u64) -> Result<Self, Error> {
        Self::with_effort(levels, k, 1, &|_| ())
    }

    /// The same, with `effort` times the work for each search. An effort of 0 searches only where
    /// no construction fits the limits. `progress` is told what fraction of the work is done.
    ///
    /// ```
    /// use derand::covering::CoveringArray;
    ///
    /// let unsearched = CoveringArray::with_effort(&[2; 12], 3, 0, &|_| ())?;
    /// assert_eq!(unsearched.size(), 18);
    /// assert!(CoveringArray::new(&[2; 12], 3)?.size() < 18);
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the effort is above 1,000.
    pub fn with_effort(
        levels: &[u64],
        k: u64,
        effort: u64,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        check_request(levels, k)?;
        check_effort(effort)?;
        // Sorting makes the size independent of the order of the columns.
        let mut order: Vec<usize> = (0..levels.len()).collect();
        order.sort_by_key(|&column| Reverse(levels[column]));
        let mut places = vec![0; levels.len()];
        for (place, &column) in order.iter().enumerate() {
            places[column] = place;
        }
        let sorted = order.iter().map(|&column| levels[column] as u16);
        let varying: Vec<u16> = sorted.filter(|&level| level > 1).collect();
        let k = k.min(varying.len() as u64) as usize;
        let (rows, reason) = smallest(&varying, levels.len(), k, effort, progress)?;
        Ok(Self { rows, places, reason })
    }

    /// The number of columns.
    pub fn length(&self) -> u64 {
        self.places.len() as u64
    }

    /// The number of rows.
    pub fn size(&self) -> u64 {
        self.rows.len() as u64
    }

    /// The rows, each with a symbol for each column.
    ///
    /// ```
    /// let mut rows: Vec<_> = derand::covering::CoveringArray::new(&[1, 3], 2)?.rows().collect();
    /// rows.sort();
    /// assert_eq!(rows, [[0, 0], [0, 1], [0, 2]]);
    /// # Ok::<(), derand::Error>(())
    /// ```
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<u16>> {
        // The columns with one level come last, and are not stored.
        let cell = |row: &[u16], place: usize| row.get(place).copied().unwrap_or(0);
        self.rows.iter().map(move |row| self.places.iter().map(|&place| cell(row, place)).collect())
    }
}

impl fmt::Display for CoveringArray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

fn check_request(levels: &[u64], k: u64) -> Result<(), Error> {
    let n = levels.len() as u64;
    require(k > 0, "the strength k is 0: use at least 1")?;
    require(
        (1..=CoveringArray::MAX_LENGTH).contains(&n),
        format_args!("there are {n} columns: use 1 to 2^20"),
    )?;
    for (column, level) in (1..).zip(levels) {
        require(
            (1..=MAX_LEVEL).contains(level),
            format_args!("column {column} has {level} levels: use 1 to {MAX_LEVEL}"),
        )?;
    }
    Ok(())
}

pub(crate) fn check_effort(effort: u64) -> Result<(), Error> {
    require(effort <= MAX_EFFORT, format_args!("the effort is {effort}: use 0 to {MAX_EFFORT}"))
}

/// Whether an array of this shape is within the limits.
pub(crate) fn fits(size: u64, n: usize) -> bool {
    size <= MAX_ROWS && size.saturating_mul(n as u64) <= MAX_ENTRIES
}

/// The rows for levels that descend, and the reason why they cover. With the columns of one level,
/// which are left out here, the array has n.
fn smallest(
    levels: &[u16],
    n: usize,
    k: usize,
    effort: u64,
    progress: &dyn Fn(f64),
) -> Result<(Rows, String), Error> {
    let too_large = |what: String, remedy: &str| {
        Error::Input(format!(
            "{what} rows of {n} columns. The limits are 2^22 rows and 2^27 entries: {remedy}lower k, \
             the levels or the number of columns"
        ))
    };
    let fewest = plan::product(&levels[..k]);
    if !fits(fewest, n) {
        return Err(too_large(format!("the array would have at least {fewest}"), ""));
    }

    // Planning searches for hash families, and counts as the first half of the work.
    let plan = Planner::searching(levels, k, effort, &|done| progress(done / 2.0));
    let planned = fits(plan.size, n).then(|| plan.rows_for(levels));
    let is_settled = planned.is_some() && (effort == 0 || plan.is_optimal(fewest));
    if !is_settled {
        let progress = |done| progress((1.0 + done) / 2.0);
        let improved = search::improve(levels, k, planned.as_ref(), effort, &progress);
        if let Some(rows) = improved.filter(|rows| fits(rows.len() as u64, n)) {
            return checked(rows, levels, k);
        }
    }
    let Some(rows) = planned else {
        let remedy = if effort == 0 { "raise the effort, or " } else { "" };
        return Err(too_large(format!("the best construction found has {}", plan.size), remedy));
    };
    Ok((rows, plan.to_string()))
}

/// The result of a search, after a check that shares no code with it.
fn checked(rows: Rows, levels: &[u16], k: usize) -> Result<(Rows, String), Error> {
    let levels: Vec<u64> = levels.iter().map(|&level| level.into()).collect();
    let missing = Check::new(&levels, &rows.concat(), k as u64)?.unlimited().missing()?;
    assert_eq!(missing, None, "a search keeps only arrays that cover");
    Ok((rows, "by exhaustive check".into()))
}
