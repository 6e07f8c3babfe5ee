use std::path::Path;

use anyhow::Result;
use clap::{Args, ValueEnum};
use verify::symbols::SymbolTable;
use verify::{Layout, ReadOptions, Table};

use crate::format::Format;
use crate::input;

/// How to read a file of points.
#[derive(Clone, Debug, Default, PartialEq, Eq, Args)]
#[command(next_help_heading = "Reading a file")]
pub struct ReadArgs {
    /// How the points were written. Hex and raw need -n [default: any text]
    #[arg(long, value_name = "F")]
    format: Option<Format>,
    /// What the value 1 means [default: by content]
    #[arg(long, value_name = "V")]
    values: Option<Values>,
    /// The rows before the first point, not counting comments and empty ones [default: by content]
    #[arg(long, value_name = "R")]
    skip_rows: Option<usize>,
    /// The cells before the first value of each point [default: by content]
    #[arg(long, value_name = "C")]
    skip_columns: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Values {
    /// 0 and 1
    Bits,
    /// +1 for the bit 0, and -1 for the bit 1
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
        options.values = self.values.map(|values| {
            if values == Values::Bits { verify::Values::Bits } else { verify::Values::Signs }
        });
        (options.length, options.skip_rows, options.skip_columns) =
            (n, self.skip_rows, self.skip_columns);
        options
    }

    pub fn table(&self, path: &Path, n: Option<u64>) -> Result<Table> {
        input::read(path, |bytes| {
            let is_hex = |byte: &u8| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace();
            let looks_packed = self.format.is_none()
                && bytes.iter().all(is_hex)
                && bytes.iter().any(|&byte| byte > b'1');
            Table::read(bytes, &self.options(n)).map_err(|error| match error {
                error if looks_packed => {
                    anyhow::anyhow!("{error}. If the points are in hex, give --format hex and -n. If they are symbols, give --alphabet")
                }
                error => error.into(),
            })
        })
    }

    pub fn symbols(&self, path: &Path, n: Option<u64>, alphabet: u64) -> Result<SymbolTable> {
        let options = self.options(n);
        input::read(path, |bytes| SymbolTable::read(bytes, alphabet, &options))
    }
}
