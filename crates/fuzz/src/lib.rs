//! What the fuzz targets share.

use std::fmt::{Debug, Display};
use std::str::FromStr;

/// Panics if the text is read as a value whose printed form is not read as the same.
pub fn prints_back<T: FromStr + Display + Debug + PartialEq>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert_eq!(value.to_string().parse().ok(), Some(value));
    }
}
