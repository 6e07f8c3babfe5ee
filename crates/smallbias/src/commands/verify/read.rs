//! The flags that say how to read a file of points.

use std::path::Path;

use ::input::{Skip, points};
use anyhow::{Result, anyhow, ensure};
use clap::{Args, ValueEnum};
use verify::symbols::SymbolTable;
use verify::{Account, Layout, ReadOptions, Table};

use crate::format::Format;
use crate::input;

/// How to read a file of points.
#[derive(Clone, Debug, Default, PartialEq, Eq, Args)]
#[command(next_help_heading = "Reading a file")]
pub struct ReadArgs {
    /// The format that the points were written in. With hex or raw, give their length with -n
    /// [default: any text]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// Whether the values in the file are bits or signs [default: recognised by its content]
    #[arg(long, value_name = "V")]
    values: Option<Values>,
    /// Pass over this many rows before the first point, not counting comments and empty rows
    /// [default: any titles and header that are recognised]
    #[arg(long, value_name = "R")]
    skip_rows: Option<usize>,
    /// Pass over this many cells at the start of each point [default: any labels that are
    /// recognised]
    #[arg(long, value_name = "C")]
    skip_columns: Option<usize>,
    /// Read only this many cells of each row, after any that are skipped, and pass over the rest
    /// [default: all but any notes that are recognised]
    #[arg(long, value_name = "C")]
    keep_columns: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Values {
    /// The values are 0 and 1, or FALSE and TRUE
    Bits,
    /// The values are +1 for the bit 0, and -1 for the bit 1
    Signs,
}

impl ReadArgs {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    fn options(&self, n: Option<u64>) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.layout = match self.format {
            Some(Format::Hex) => Layout::Hex,
            Some(Format::Raw) => Layout::Raw,
            _ => Layout::Text,
        };
        options.values = match self.values {
            Some(Values::Bits) => Some(verify::Values::Bits),
            Some(Values::Signs) => Some(verify::Values::Signs),
            None => None,
        };
        options.length = n;
        options.skip_rows = self.skip_rows;
        options.skip_columns = self.skip_columns;
        options.keep_columns = self.keep_columns;
        options
    }

    /// The options for a table of levels, which is always text.
    pub fn text_options(&self, n: Option<u64>) -> Result<points::Options> {
        ensure!(
            self.options(n).layout == Layout::Text && self.values.is_none(),
            "a covering array is read as text, with its own levels: leave out --format and --values"
        );
        let skip = Skip { rows: self.skip_rows, columns: self.skip_columns };
        Ok(points::Options { length: n, values: None, skip, keep_columns: self.keep_columns })
    }

    pub fn table(&self, path: &Path, n: Option<u64>) -> Result<(Table, Account)> {
        let options = self.options(n);
        input::read(path, |bytes| match Table::read_with_account(bytes, &options) {
            Ok(read) => Ok(read),
            Err(error @ verify::Error::Text { .. })
                if self.format.is_none() && looks_like_hex(bytes) =>
            {
                Err(anyhow!(
                    "{error}. If the points are in hex, give --format hex and -n. \
                 If they are symbols, give --alphabet"
                ))
            }
            Err(error) => Err(error.into()),
        })
    }

    pub fn symbols(
        &self,
        path: &Path,
        n: Option<u64>,
        alphabet: u64,
    ) -> Result<(SymbolTable, Account)> {
        let options = self.options(n);
        input::read(path, |bytes| SymbolTable::read_with_account(bytes, alphabet, &options))
    }
}

/// Whether a file holds only hexadecimal digits, and some of them are no bits.
fn looks_like_hex(bytes: &[u8]) -> bool {
    let has_only_digits =
        bytes.iter().all(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace());
    has_only_digits && bytes.iter().any(|&byte| byte > b'1')
}
