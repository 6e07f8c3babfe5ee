//! Tables of points, one to a row: bits, symbols, or levels with names.

mod bits;
mod counts;
mod header;
mod levels;
mod numbering;
mod packed;
mod rows;
mod symbols;

use crate::table::Table;
use crate::text::Text;
use crate::{Account, Error, Skip, foreign, graph};
pub use levels::Levels;
pub use numbering::FREE;
pub use packed::{hex, raw};

const WANTED: &str = "a table with a point in each row";

/// What the value 1 means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    /// The values are 0 and 1, or FALSE and TRUE.
    Bits,
    /// The values are +1 for the bit 0, and −1 for the bit 1.
    Signs,
}

/// What the reader is told. It works out whatever is left as `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The number of values in a point.
    pub length: Option<u64>,
    /// What 1 means.
    pub values: Option<Values>,
    /// The rows and columns that are no data.
    pub skip: Skip,
    /// The cells of a row that are read, after any that are skipped. The rest are no data.
    pub keep_columns: Option<usize>,
}

/// Points of one length, one after another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points<T> {
    /// The number of values in a point.
    pub length: u64,
    /// A number for each symbol, or ⌈length/64⌉ words for each point of bits.
    pub values: Vec<T>,
}

/// Reads points of bits: 0 and 1, TRUE and FALSE, ±1, or any two levels.
///
/// ```
/// let (points, account) = input::points::bits(b"on,off\noff,off\n", &Default::default())?;
/// assert_eq!(points.values, [0b01, 0b00]);
/// assert_eq!(account.mapped, [r#""off" is 0, "on" is 1"#]);
/// # Ok::<(), input::Error>(())
/// ```
///
/// # Errors
///
/// At the first short row or stray value, or if the file can be read in two ways.
pub fn bits(bytes: &[u8], options: &Options) -> Result<(Points<u64>, Account), Error> {
    read(bytes, |table, account| {
        let as_bits = |account: &mut Account| bits::read(table, options, account);
        or_as_levels(as_bits, bits::pack, table, 2, options, account)
    })
}

/// Reads points of the symbols below d, or of any d levels. That must be at most 2^15.
///
/// ```
/// let (points, _) = input::points::symbols(b"1 2\n3 1\n", 3, &Default::default())?;
/// assert_eq!(points.values, [0, 1, 2, 0]);
/// # Ok::<(), input::Error>(())
/// ```
///
/// # Errors
///
/// As for `bits`.
pub fn symbols(bytes: &[u8], d: u16, options: &Options) -> Result<(Points<u16>, Account), Error> {
    read(bytes, |table, account| {
        let as_symbols = |account: &mut Account| symbols::read(table, d, options, account);
        or_as_levels(as_symbols, Ok, table, d, options, account)
    })
}

/// Reads a table as it is written, with at most `most` different cells in a column.
///
/// ```
/// let (table, _) = input::points::levels(b"os,cpu\nmac,arm\nbsd,arm\nmac,-\n", 2, &Default::default())?;
/// assert_eq!(table.names, ["os", "cpu"]);
/// assert_eq!(table.labels[0], ["mac", "bsd"]);
/// assert_eq!(table.places, [0, 0, 1, 0, 0, 1]);
/// # Ok::<(), input::Error>(())
/// ```
///
/// # Errors
///
/// At the first short row, or at a column's first cell too many.
pub fn levels(bytes: &[u8], most: u16, options: &Options) -> Result<(Levels, Account), Error> {
    read(bytes, |table, account| Levels::read(table, most, options, account))
}

fn read<T>(
    bytes: &[u8],
    reader: impl FnOnce(&Table<'_>, &mut Account) -> Result<T, Error>,
) -> Result<(T, Account), Error> {
    let mut account = Account { format: "table", ..Account::default() };
    let text = Text::open(bytes, &mut account)?;
    let table = Table::new(&text);
    foreign::refuse(&text, WANTED)?;
    if graph::has_banner(&text) {
        return Err(foreign::refusal("a Matrix Market matrix", WANTED));
    }
    if counts::is_alist(&table) {
        return Err(foreign::refusal("an alist file, which mostly holds parity checks", WANTED));
    }
    let found = reader(&table, &mut account).map_err(|error| match text.describe_comments() {
        // An error with no place may come of rows that were never seen.
        Some(comments) if matches!(error, Error::Shape(_)) => {
            error.advising(&format!("Passed over {comments}: put a cell such as #1 in quotes"))
        }
        _ => error,
    })?;
    Ok((found, account))
}

/// Reads the values as they are. If they are no symbols below d, they may still be d levels.
fn or_as_levels<T>(
    as_they_are: impl FnOnce(&mut Account) -> Result<T, Error>,
    from_symbols: impl FnOnce(Points<u16>) -> Result<T, Error>,
    table: &Table<'_>,
    d: u16,
    options: &Options,
    account: &mut Account,
) -> Result<T, Error> {
    let untouched = account.clone();
    let error = match as_they_are(account) {
        Err(error @ Error::Text { .. }) if options.values.is_none() => error,
        outcome => return outcome,
    };
    *account = untouched;
    let levels = Levels::read(table, d, options, account);
    match levels.and_then(|levels| levels.into_symbols(d, account)) {
        Ok(points) => from_symbols(points),
        // Of the two errors, the one that fits the file says more.
        Err(other) if levels::is_words(table) => Err(other),
        Err(_) => Err(error),
    }
}
