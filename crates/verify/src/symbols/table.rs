//! Points of symbols in memory.

use num_traits::ToPrimitive;
use rayon::prelude::*;
use spaces::symbols::SymbolSpace;

use crate::error::{Error, Remedy};

/// The largest alphabet. The sum of two symbols fits a `u16`.
const MAX_ALPHABET: u64 = 1 << 12;
/// The most symbols that are taken from a space. Listing them then takes 640 MiB.
const MAX_SYMBOLS: f64 = (1u64 << 26) as f64;
/// The estimated seconds to list a symbol.
const SECONDS_PER_SYMBOL: f64 = 1e-7;
/// While a space is listed, each symbol is a `u64` in its row and a `u16` in its column.
const BYTES_PER_SYMBOL: f64 = 10.0;

/// Points of symbols that are written out in memory.
///
/// ```
/// let table = verify::symbols::SymbolTable::from_rows(3, [[0, 1], [1, 2], [2, 0]])?;
/// assert_eq!(table.length(), 2);
/// assert_eq!(table.size(), 3);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SymbolTable {
    pub(super) alphabet: u16,
    /// For each position, the symbol of every point.
    pub(super) columns: Vec<Vec<u16>>,
}

impl SymbolTable {
    /// The table with these points, over the symbols below `alphabet`.
    ///
    /// # Errors
    ///
    /// If the alphabet is below 2 or above 4,096, there are no points, they are empty or differ in
    /// length, or a symbol is too large.
    pub fn from_rows(
        alphabet: u64,
        rows: impl IntoIterator<Item = impl AsRef<[u64]>>,
    ) -> Result<Self, Error> {
        check_alphabet(alphabet)?;
        let mut columns: Vec<Vec<u16>> = vec![];
        for (i, row) in rows.into_iter().enumerate() {
            let row = row.as_ref();
            if i == 0 {
                columns.resize(row.len(), vec![]);
            }
            let n = columns.len();
            if row.len() != n || row.iter().any(|&symbol| symbol >= alphabet) {
                let reason = format!("point {} is not {n} symbols below {alphabet}", i + 1);
                return Err(Error::Shape(reason));
            }
            for (column, &symbol) in columns.iter_mut().zip(row) {
                column.push(symbol as u16);
            }
        }
        if columns.is_empty() {
            return Err(Error::Shape("a table needs a point with a symbol".into()));
        }
        Ok(Self { alphabet: alphabet as u16, columns })
    }

    /// All the points of a space.
    ///
    /// ```
    /// let space = spaces::symbols::lfsr::new(7, 3, 3)?;
    /// let table = verify::symbols::SymbolTable::of(&space)?;
    /// assert_eq!(*space.size(), table.size().into());
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the alphabet is above 4,096, or the points hold more than 2^26 symbols.
    pub fn of(space: &SymbolSpace) -> Result<Self, Error> {
        Self::check_size(space)?;
        let n = space.length() as usize;
        let points = space.points()?;
        let rows = points.par_iter().flat_map_iter(|point| {
            let mut row = vec![0; n];
            point.fill(0, &mut row).expect("it is the whole point");
            row.into_iter().map(|symbol| symbol as u16)
        });
        let cells: Vec<u16> = rows.collect();
        let column = |i: usize| cells[i..].iter().step_by(n).copied().collect();
        Ok(Self { alphabet: space.alphabet() as u16, columns: (0..n).map(column).collect() })
    }

    pub(super) fn check_size(space: &SymbolSpace) -> Result<(), Error> {
        check_alphabet(space.alphabet())?;
        let size = space.size().to_f64().unwrap_or(f64::INFINITY);
        let symbols = size * space.length() as f64;
        if symbols > MAX_SYMBOLS {
            let seconds = symbols * SECONDS_PER_SYMBOL;
            let bytes = symbols * BYTES_PER_SYMBOL;
            return Err(Error::too_costly(seconds, bytes, vec![Remedy::FewerSymbols]));
        }
        Ok(())
    }

    /// The number n of symbols in a point.
    pub fn length(&self) -> u64 {
        self.columns.len() as u64
    }

    /// The number of points.
    pub fn size(&self) -> u64 {
        self.columns[0].len() as u64
    }
}

pub(super) fn check_alphabet(alphabet: u64) -> Result<(), Error> {
    if !(2..=MAX_ALPHABET).contains(&alphabet) {
        let allowed = format!("2 to {MAX_ALPHABET} to measure a bias");
        return Err(spaces::Error::parameter("d", alphabet, allowed).into());
    }
    Ok(())
}
