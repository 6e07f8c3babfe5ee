//! The symbols to check: those of a space, or a table in memory.

use num_bigint::BigUint;
use spaces::symbols::SymbolSpace;

use super::table::SymbolTable;

/// The symbols to check. A reference to a space or a table converts to it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum SymbolSource<'a> {
    /// The points of a space.
    Space(&'a SymbolSpace),
    /// Points in memory.
    Table(&'a SymbolTable),
}

impl<'a> From<&'a SymbolSpace> for SymbolSource<'a> {
    fn from(space: &'a SymbolSpace) -> Self {
        Self::Space(space)
    }
}

impl<'a> From<&'a SymbolTable> for SymbolSource<'a> {
    fn from(table: &'a SymbolTable) -> Self {
        Self::Table(table)
    }
}

impl SymbolSource<'_> {
    /// The number n of symbols in a point.
    pub fn length(self) -> u64 {
        match self {
            Self::Space(space) => space.length(),
            Self::Table(table) => table.length(),
        }
    }

    /// The number of different symbols.
    pub fn alphabet(self) -> u64 {
        match self {
            Self::Space(space) => space.alphabet(),
            Self::Table(table) => table.alphabet.into(),
        }
    }

    /// The number of points.
    pub fn size(self) -> BigUint {
        match self {
            Self::Space(space) => space.size().clone(),
            Self::Table(table) => table.size().into(),
        }
    }
}
