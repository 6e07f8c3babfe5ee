//! What the fuzz targets share.

use std::fmt::{Debug, Display};
use std::str::FromStr;

/// Panics if the text is read as a value whose printed form is not read as the same.
pub fn prints_back<T: FromStr + Display + Debug + PartialEq>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert_eq!(value.to_string().parse().ok(), Some(value));
    }
}

/// A count of rows or columns from two bits of `choice`. It is left to the reader for half of the inputs.
pub fn count(choice: u8, shift: u8) -> Option<usize> {
    usize::from((choice >> shift) & 3).checked_sub(2)
}
