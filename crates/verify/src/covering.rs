//! The exact check of a covering array: any k columns must show every pattern of their symbols.
//!
//! The rows are split by their pattern on k − 1 columns. Each part must then hold every symbol of
//! every later column. A row is kept as a set with a bit for each symbol of each column, so an OR
//! of a part's rows settles 64 patterns at once.
//!
//! ```
//! use verify::covering::Check;
//!
//! let cells = [0, 0, 0, 1, 1, 0, 1, 1, 2, 0];
//! let missing = Check::new(&[3, 2], &cells, 2)?.missing()?.unwrap();
//! assert_eq!(missing.positions, [0, 1]);
//! assert_eq!(missing.pattern, [2, 1]);
//! # Ok::<(), verify::Error>(())
//! ```

use std::fmt;

use rayon::prelude::*;

use crate::cost::{Cost, Progress};
use crate::{Error, Remedy};

/// A cell that is left free. It shows no pattern, so a yes holds however it is filled.
pub const FREE: u16 = input::points::FREE;

/// The highest strength. No array has 2^64 rows.
const MAX_K: usize = 64;
/// The rows that are joined between two looks at the result. A dozen mostly settle a word of bits.
const BATCH: usize = 12;

/// A pattern that no row shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Missing {
    /// The columns, in ascending order and counted from 0.
    pub positions: Vec<u64>,
    /// The symbol of each.
    pub pattern: Vec<u16>,
}

/// A check that is ready to run. The [module](self) has an example.
#[derive(Clone)]
pub struct Check<'a> {
    levels: Vec<u16>,
    cells: &'a [u16],
    k: usize,
    is_limited: bool,
    listener: &'a (dyn Fn(f64) + Sync),
}

impl<'a> Check<'a> {
    /// A check of the `cells`, row by row, where column j has the symbols below `levels[j]`.
    ///
    /// A cell may also be [`FREE`]. A strength above the number of columns counts as that number.
    ///
    /// # Errors
    ///
    /// If the cells make no whole rows, a symbol is out of range, a level is 0 or above 65,535, or
    /// k is 0 or above 64.
    pub fn new(levels: &[u64], cells: &'a [u16], k: u64) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::Shape(reason));
        let n = levels.len();
        if n == 0 || levels.contains(&0) {
            return refuse("an array needs a column, and each column needs a level".into());
        }
        if levels.iter().any(|&level| level > u16::MAX.into()) {
            return refuse("a column has more than 65,535 levels".into());
        }
        let levels: Vec<u16> = levels.iter().map(|&level| level as u16).collect();
        let k = k.min(n as u64) as usize;
        if !(1..=MAX_K).contains(&k) {
            return refuse(format!("the strength is {k}: use 1 to {MAX_K}"));
        }
        if !cells.len().is_multiple_of(n) {
            return refuse(format!("{} cells make no whole rows of {n} columns", cells.len()));
        }
        for (i, (&cell, &level)) in cells.iter().zip(levels.iter().cycle()).enumerate() {
            if cell >= level && cell != FREE {
                let place = format!("row {}, column {}", i / n + 1, i % n + 1);
                return refuse(format!("{place} holds {cell}, which is not below {level}"));
            }
        }
        Ok(Self { levels, cells, k, is_limited: true, listener: &|_| () })
    }

    /// Lifts the limits of five minutes of one core and 4 GiB.
    #[must_use]
    pub fn unlimited(self) -> Self {
        Self { is_limited: false, ..self }
    }

    /// Tells the listener, from any thread, what fraction is done.
    #[must_use]
    pub fn progress(self, listener: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { listener, ..self }
    }

    /// A missing pattern, or `None` if the array covers. It is the same on any number of threads.
    ///
    /// # Errors
    ///
    /// If the check would pass the limits.
    pub fn missing(&self) -> Result<Option<Missing>, Error> {
        self.afford()?;
        let table = Table::new(&self.levels, self.cells)?;
        let all_rows: Vec<usize> = (0..table.size).collect();
        let n = self.levels.len();
        let found = if self.k == 1 {
            table.missing(&all_rows, 0, &mut [])
        } else {
            let progress = Progress::new(self.listener, SHARES);
            (0..n - self.k + 1).into_par_iter().find_map_first(|column| {
                let mut rooms = vec![Parts::default(); self.k - 1];
                let found = table.missing_with(&all_rows, column, &mut rooms);
                let sets = binomial(n - column - 1, self.k - 1);
                progress.advance(SHARES * sets / binomial(n, self.k));
                found
            })
        };
        Ok(found.map(|cells| Missing {
            positions: cells.iter().rev().map(|&(column, _)| column as u64).collect(),
            pattern: cells.iter().rev().map(|&(_, symbol)| symbol).collect(),
        }))
    }

    fn afford(&self) -> Result<(), Error> {
        let cost = self.cost(self.k);
        if cost.is_within_limits() || (!self.is_limited && cost.is_possible()) {
            return Ok(());
        }
        let smaller = (1..self.k).rfind(|&k| self.cost(k).is_within_limits());
        let mut remedies = Vec::from_iter(smaller.map(|k| Remedy::SmallerK(k as u64)));
        if cost.is_possible() || remedies.is_empty() {
            remedies.push(Remedy::LiftLimits);
        }
        Err(Error::too_costly(cost.time / 1e9, cost.bytes, remedies))
    }

    fn cost(&self, k: usize) -> Cost {
        let n = self.levels.len();
        let size = (self.cells.len() / n) as f64;
        let symbols: f64 = self.levels.iter().copied().map(f64::from).sum();
        let words = (symbols / 64.0).ceil();
        let mean_level = symbols / n as f64;

        // Joining stops once a part has shown everything, which takes some batches of rows.
        let parts = mean_level.powi(k as i32 - 1);
        let rows_joined = size.min(parts * mean_level * BATCH as f64 / 2.0);
        let later_words = 1.0 + words / k as f64;
        let per_set = 2.0 * size + rows_joined * later_words;
        let sets = binomial(n - 1, k - 1);
        Cost { time: sets * per_set, bytes: size * (8.0 * words + 2.0 * n as f64) }
    }
}

impl fmt::Debug for Check<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Check").field("levels", &self.levels).field("k", &self.k).finish()
    }
}

/// Progress is counted in integers, and the whole check is this many.
const SHARES: f64 = 1e15;

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64).product()
}

/// The columns and symbols of a missing pattern, from its last column to its first.
type Cells = Vec<(usize, u16)>;
/// Some rows, split by their symbol in one column.
type Parts = Vec<Vec<usize>>;

/// The array in the two forms that the check reads.
struct Table<'a> {
    levels: &'a [u16],
    size: usize,
    /// The cells, column by column.
    columns: Vec<u16>,
    /// The bit of each column's symbol 0, and then the number of bits.
    first_bits: Vec<usize>,
    /// The first word of every row's set, then the second word, and so on.
    sets: Vec<u64>,
}

impl<'a> Table<'a> {
    fn new(levels: &'a [u16], cells: &[u16]) -> Result<Self, Error> {
        let n = levels.len();
        let size = cells.len() / n;
        let mut first_bits = vec![0];
        for (column, &level) in levels.iter().enumerate() {
            first_bits.push(first_bits[column] + usize::from(level));
        }
        let mut columns = zeros(cells.len())?;
        let mut sets = zeros(first_bits[n].div_ceil(64).saturating_mul(size))?;
        for (row, cells) in cells.chunks(n).enumerate() {
            for (column, &cell) in cells.iter().enumerate() {
                columns[column * size + row] = cell;
                if cell != FREE {
                    let bit = first_bits[column] + usize::from(cell);
                    sets[bit / 64 * size + row] |= 1 << (bit % 64);
                }
            }
        }
        Ok(Self { levels, size, columns, first_bits, sets })
    }

    /// A pattern that these rows miss on the columns from `first`. It has a column for each of
    /// the `rooms`, and one more.
    fn missing(&self, rows: &[usize], first: usize, rooms: &mut [Parts]) -> Option<Cells> {
        if rooms.is_empty() {
            return self.missing_symbol(rows, first).map(|cell| vec![cell]);
        }
        let end = self.levels.len() - rooms.len();
        (first..end).find_map(|column| self.missing_with(rows, column, rooms))
    }

    /// The same, for the patterns that start at this column.
    fn missing_with(&self, rows: &[usize], column: usize, rooms: &mut [Parts]) -> Option<Cells> {
        let (parts, rooms) = rooms.split_first_mut().expect("a room for this column");
        parts.resize(self.levels[column].into(), vec![]);
        parts.iter_mut().for_each(Vec::clear);
        let cells = &self.columns[column * self.size..][..self.size];
        for &row in rows {
            // A free cell is in no part.
            if let Some(part) = parts.get_mut(usize::from(cells[row])) {
                part.push(row);
            }
        }
        for (symbol, part) in parts.iter().enumerate() {
            if let Some(mut cells) = self.missing(part, column + 1, rooms) {
                cells.push((column, symbol as u16));
                return Some(cells);
            }
        }
        None
    }

    /// A column from `first` on, and a symbol that none of these rows has there.
    fn missing_symbol(&self, rows: &[usize], first: usize) -> Option<(usize, u16)> {
        let start = self.first_bits[first];
        let end = self.first_bits[self.levels.len()];
        for word in start / 64..end.div_ceil(64) {
            let sets = &self.sets[word * self.size..][..self.size];
            let from_start = u64::MAX << start.saturating_sub(64 * word);
            let before_end = u64::MAX >> (64 * (word + 1)).saturating_sub(end);
            let mut unseen = from_start & before_end;
            for batch in rows.chunks(BATCH) {
                for &row in batch {
                    unseen &= !sets[row];
                }
                if unseen == 0 {
                    break;
                }
            }
            if unseen != 0 {
                let bit = 64 * word + unseen.trailing_zeros() as usize;
                let column = self.first_bits.partition_point(|&first| first <= bit) - 1;
                return Some((column, (bit - self.first_bits[column]) as u16));
            }
        }
        None
    }
}

fn zeros<T: Clone + Default>(count: usize) -> Result<Vec<T>, Error> {
    let mut values = vec![];
    let bytes = (count as u64).saturating_mul(size_of::<T>() as u64);
    values.try_reserve_exact(count).map_err(|_| Error::OutOfMemory { bytes })?;
    values.resize(count, T::default());
    Ok(values)
}
