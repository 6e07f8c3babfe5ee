//! `universal`.

use std::fmt::Display;
use std::path::PathBuf;

use ::input::model::{Model, spreadsheet_text};
use anyhow::{Context, Result, ensure};
use clap::{ArgGroup, Args};
use derand::covering::CoveringArray;
use derand::universal::Universal as BitArray;

use crate::choice::integer;
use crate::format::{Format, OutputArgs};
use crate::input;
use crate::levels::Levels;
use crate::output::Output;
use crate::progress::Progress;

/// Lines are gathered until they have this many bytes.
const PIECE_BYTES: usize = 1 << 16;

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("columns").required(true))]
pub struct Universal {
    /// The number of columns in the array
    #[arg(short, value_name = "N", value_parser = integer::<u64>, group = "columns")]
    n: Option<u64>,
    /// The strength of the array: any K columns show every pattern of their values
    #[arg(short, value_name = "K", value_parser = integer::<u64>)]
    k: u64,
    /// Give each of the N columns the symbols from 0 to D-1 instead of bits
    #[arg(
        long,
        value_name = "D",
        value_parser = integer::<u64>,
        conflicts_with_all = ["levels", "model"]
    )]
    alphabet: Option<u64>,
    /// The number of symbols in each column, such as 3,3,2 or 4^15,3^17, where ^ repeats
    #[arg(long, value_name = "LIST", group = "columns")]
    levels: Option<Levels>,
    /// Read the columns from a file with a line `Name: value, value` for each, and write their
    /// values under a header, between tabs, or as CSV for --format csv or a file named *.csv
    #[arg(long, value_name = "FILE", group = "columns")]
    model: Option<PathBuf>,
    /// Search E times as long for fewer rows, up to 1000. With 0, take a construction as it is
    #[arg(long, value_name = "E", default_value = "1", value_parser = integer::<u64>)]
    effort: u64,
    /// Build an array of bits from a small-bias space, as Naor and Naor do, even if another
    /// construction has fewer rows
    #[arg(long, conflicts_with_all = ["alphabet", "levels", "model", "effort"])]
    small_bias: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Universal {
    pub fn run(self) -> Result<()> {
        if let Some(path) = &self.model {
            return self.write_suite(&input::read(path, Model::read)?);
        }
        let levels = match (&self.levels, self.n, self.alphabet) {
            (Some(levels), ..) => levels.clone(),
            (None, Some(n), None | Some(2)) => return self.write_bits(n),
            (None, n, d) => {
                let (n, d) = n.zip(d).context("give -n, --levels or --model")?;
                Levels::repeated(d, n)?
            }
        };
        self.write_symbols(&levels.0)
    }

    fn write_bits(&self, n: u64) -> Result<()> {
        let array = if self.small_bias {
            BitArray::from_small_bias(n, self.k)?
        } else {
            let progress = Progress::new();
            BitArray::with_effort(n, self.k, self.effort, &|done| progress.set(done))?
        };
        let rows = array.rows()?;
        let total_bits = u64::try_from(array.size())? as f64 * n as f64;
        let mut writer = self.output.writer(total_bits, None)?;
        announce(array.size(), &array);
        for row in rows {
            writer.row(&row, n)?;
        }
        writer.finish()
    }

    fn write_symbols(&self, levels: &[u64]) -> Result<()> {
        let format = self.output.format;
        let mut output = self.output.for_symbols()?;
        let array = self.array(levels)?;
        let symbol_bytes = if levels.iter().all(|&level| level <= 256) { 1 } else { 2 };
        let separator = if format == Format::Csv { "," } else { " " };
        let line = |row: Vec<u16>| {
            if format == Format::Raw {
                let bytes = |symbol: &u16| symbol.to_le_bytes().into_iter().take(symbol_bytes);
                return Ok(row.iter().flat_map(bytes).collect());
            }
            let cells: Vec<String> = row.iter().map(u16::to_string).collect();
            Ok((cells.join(separator) + "\n").into_bytes())
        };
        write_lines(&mut output, array.rows().map(line))?;
        output.finish()
    }

    fn write_suite(&self, model: &Model) -> Result<()> {
        let format = self.output.format_or_csv_by_name();
        ensure!(
            matches!(format, Format::Bits | Format::Csv),
            "a model's values are text: leave out --format, or use csv"
        );
        let mut output = self.output.for_symbols()?;
        let levels: Vec<u64> = model.levels().into_iter().map(u64::from).collect();
        let array = self.array(&levels)?;
        let mut words = model.names().iter().chain(model.values().iter().flatten());
        if format == Format::Csv && words.any(|word| spreadsheet_text(word) != **word) {
            crate::tell(
                "note: what a spreadsheet would run as a formula has an apostrophe before it. \
                 Between tabs, the values are as written",
            );
        }
        let header: Vec<&str> = model.names().iter().map(String::as_str).collect();
        let named = |row: Vec<u16>| {
            let cells = row.into_iter().zip(model.values());
            cells.map(|(symbol, values)| values[usize::from(symbol)].as_str()).collect()
        };
        let line = |cells: Vec<&str>| match format {
            Format::Csv => csv_line(&cells),
            _ => Ok((cells.join("\t") + "\n").into_bytes()),
        };
        write_lines(&mut output, std::iter::once(header).chain(array.rows().map(named)).map(line))?;
        output.finish()
    }

    fn array(&self, levels: &[u64]) -> Result<CoveringArray> {
        let progress = Progress::new();
        let array =
            CoveringArray::with_effort(levels, self.k, self.effort, &|done| progress.set(done))?;
        drop(progress);
        announce(array.size(), &array);
        Ok(array)
    }
}

fn announce(size: impl Display, reason: impl Display) {
    crate::tell(format_args!("{size} rows. They cover {reason}."));
}

fn csv_line(cells: &[&str]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(vec![]);
    writer.write_record(cells.iter().map(|cell| spreadsheet_text(cell).into_owned()))?;
    Ok(writer.into_inner()?)
}

fn write_lines(output: &mut Output, lines: impl Iterator<Item = Result<Vec<u8>>>) -> Result<()> {
    let mut piece = vec![];
    for line in lines {
        piece.extend(line?);
        if piece.len() >= PIECE_BYTES {
            output.write(&piece)?;
            piece.clear();
        }
    }
    output.write(&piece)
}
