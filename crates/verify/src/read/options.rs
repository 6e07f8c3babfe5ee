//! What the reader is told.

use input::{Skip, points};

use crate::error::Error;

/// How a file of points is written.
///
/// ```
/// let mut options = verify::ReadOptions::default();
/// options.layout = verify::Layout::Hex;
/// options.length = Some(9);
/// assert_eq!(verify::Table::read(b"a501", &options)?.words(), [0x1a5]);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A line of values for each point, run together or separated.
    #[default]
    Text,
    /// A line for each point, with its packed bytes in hexadecimal.
    Hex,
    /// The packed bytes of each point in turn. Bit i is bit i mod 8 of byte i div 8.
    Raw,
}

/// What the value 1 means.
///
/// ```
/// let mut options = verify::ReadOptions::default();
/// options.values = Some(verify::Values::Signs);
/// assert_eq!(verify::Table::read(b"1,1,1", &options)?.words(), [0b000]);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Values {
    /// The values are 0 and 1, or FALSE and TRUE.
    Bits,
    /// The values are +1 for the bit 0, and −1 for the bit 1.
    Signs,
}

/// What the reader is told. It works out whatever is left as `None`, and never guesses.
///
/// ```
/// let mut options = verify::ReadOptions::default();
/// options.skip_columns = Some(1);
/// let table = verify::Table::read(b"first,0,1\nsecond,1,1", &options)?;
/// assert_eq!(table.words(), [0b10, 0b11]);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The layout.
    pub layout: Layout,
    /// The number n of values in a point. The packed layouts need it.
    pub length: Option<u64>,
    /// What 1 means.
    pub values: Option<Values>,
    /// The rows before the first point, not counting comments and empty ones.
    pub skip_rows: Option<usize>,
    /// The cells before the first value of each point.
    pub skip_columns: Option<usize>,
    /// The cells of each row that hold its point, after any that are skipped. The rest are passed over.
    pub keep_columns: Option<usize>,
}

/// An option that cannot apply is refused, and never ignored.
impl ReadOptions {
    pub(super) fn check_for_bits(&self) -> Result<(), Error> {
        self.check_length()?;
        let is_packed = self.layout != Layout::Text;
        let picks_columns = self.skip_columns.is_some() || self.keep_columns.is_some();
        if is_packed && (picks_columns || self.values == Some(Values::Signs)) {
            return Err(Error::Shape("packed points have no signs, and no columns to skip".into()));
        }
        if self.layout == Layout::Raw && self.skip_rows.is_some() {
            return Err(Error::Shape("raw points have no rows to skip".into()));
        }
        Ok(())
    }

    pub(super) fn check_for_symbols(&self) -> Result<(), Error> {
        self.check_length()?;
        if self.layout != Layout::Text || self.values.is_some() {
            let reason = "symbols are read as text: leave out the format and the values";
            return Err(Error::Shape(reason.into()));
        }
        Ok(())
    }

    fn check_length(&self) -> Result<(), Error> {
        if self.length == Some(0) {
            return Err(spaces::Error::EmptyPoint.into());
        }
        Ok(())
    }

    pub(super) fn for_text(&self) -> points::Options {
        let values = self.values.map(|values| match values {
            Values::Bits => points::Values::Bits,
            Values::Signs => points::Values::Signs,
        });
        let skip = Skip { rows: self.skip_rows, columns: self.skip_columns };
        points::Options { length: self.length, values, skip, keep_columns: self.keep_columns }
    }

    /// The length, which a packed layout cannot do without.
    pub(super) fn packed_length(&self) -> Result<u64, Error> {
        let reason = "packed points do not show their length: give n";
        self.length.ok_or_else(|| Error::Shape(reason.into()))
    }
}
