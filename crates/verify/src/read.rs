//! Reading a file of points, one to a line.

mod options;

use input::{Account, points};

use crate::error::Error;
use crate::points::Table;
use crate::symbols::SymbolTable;
pub use options::{Layout, ReadOptions, Values};

impl Table {
    /// Reads a file with one point to a line.
    ///
    /// The values are 0 and 1, ±1, TRUE and FALSE, or any two levels. They are run together, or
    /// separated by commas, semicolons, tabs or spaces, or printed as an array. Titles, a header, row
    /// names and comments are passed over. The file may be gzip or `.npy`, or text in UTF-8, UTF-16
    /// or a legacy code page.
    ///
    /// ```
    /// let table = verify::Table::read(b"a;b;c\r\n1;-1;-1\r\n-1;1;1\r\n", &Default::default())?;
    /// assert_eq!(table.words(), [0b110, 0b001]);
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// At the first short row or stray value, with its line and column. Also if there are no points,
    /// or the file can be read in two ways and `options` does not say which.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self::read_with_account(bytes, options)?.0)
    }

    /// As [`read`](Self::read), and it also says what was passed over or mapped.
    ///
    /// ```
    /// let (table, account) = verify::Table::read_with_account(b"1 2\n2 2\n", &Default::default())?;
    /// assert_eq!(table.words(), [0b10, 0b11]);
    /// assert_eq!(account.mapped, ["the levels count from 1"]);
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_with_account(
        bytes: &[u8],
        options: &ReadOptions,
    ) -> Result<(Self, Account), Error> {
        options.check_for_bits()?;
        let skip_rows = options.skip_rows.unwrap_or(0);
        let (points, account) = match options.layout {
            Layout::Text => points::bits(bytes, &options.for_text())?,
            Layout::Hex => points::hex(bytes, options.packed_length()?, skip_rows)?,
            Layout::Raw => points::raw(bytes, options.packed_length()?)?,
        };
        Ok((Self::from_words(points.length, points.values)?, account))
    }
}

impl SymbolTable {
    /// Reads a file with one point to a line, as [`Table::read`] does, of symbols below `alphabet`.
    /// Digits may be run together if the alphabet is at most 10.
    ///
    /// ```
    /// let table = verify::symbols::SymbolTable::read(b"012\n120\n201", 3, &Default::default())?;
    /// assert_eq!(table.bias(1)?.upper.to_string(), "0");
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Table::read`] and [`from_rows`](Self::from_rows).
    pub fn read(bytes: &[u8], alphabet: u64, options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self::read_with_account(bytes, alphabet, options)?.0)
    }

    /// As [`read`](Self::read), and it also says what was passed over or mapped.
    ///
    /// ```
    /// use verify::symbols::SymbolTable;
    ///
    /// let (_, account) = SymbolTable::read_with_account(b"x,y\n0,2\n", 3, &Default::default())?;
    /// assert_eq!(account.skipped_rows, ["line 1, a header"]);
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_with_account(
        bytes: &[u8],
        alphabet: u64,
        options: &ReadOptions,
    ) -> Result<(Self, Account), Error> {
        /// A column's vector, with its first allocation, and its place in a row.
        const BYTES_PER_COLUMN: u64 = 64;

        options.check_for_symbols()?;
        // A table of one symbol is refused only for its alphabet.
        Self::from_rows(alphabet, [[0]])?;
        let (points, account) = points::symbols(bytes, alphabet as u16, &options.for_text())?;

        // The columns double as they grow.
        input::memory::probe(4 * points.values.len() as u64 + BYTES_PER_COLUMN * points.length)?;
        let widened = |row: &[u16]| row.iter().map(|&symbol| symbol.into()).collect::<Vec<u64>>();
        let rows = points.values.chunks(points.length as usize).map(widened);
        Ok((Self::from_rows(alphabet, rows)?, account))
    }
}
