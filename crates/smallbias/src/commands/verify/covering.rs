//! `verify --covering`.

use std::path::{Path, PathBuf};

use ::input::model::Model;
use ::input::{Account, points};
use anyhow::{Context, Result, ensure};
use clap::Args;
use serde_json::json;
use verify::covering::{Check, Missing};

use super::Verify;
use crate::choice::AnySpace;
use crate::levels::Levels;
use crate::progress::Progress;
use crate::report::{Report, joined};
use crate::{Verdict, escape, input};

/// The most levels of a column that is read.
const MAX_LEVEL: u64 = 1 << 12;
/// The most entries of a space's points that are written out to be checked.
const MAX_SPACE_CELLS: u64 = 1 << 26;
/// Stands for a level that a column should have, and never shows.
const UNSEEN: &str = "(a level that never occurs)";

#[derive(Debug, Args)]
#[command(next_help_heading = "Covering arrays")]
pub struct CoveringArgs {
    /// Check only that any K columns show every pattern of their values, and exit with 1 if not
    #[arg(
        long,
        requires = "k",
        conflicts_with_all = [
            "method", "shard", "spectrum", "plot", "independence", "estimate", "distance"
        ]
    )]
    pub covering: bool,
    /// The number of symbols in each column, such as 3,3,2 or 4^15,3^17, where ^ repeats
    #[arg(
        long,
        value_name = "LIST",
        requires = "covering",
        conflicts_with_all = ["alphabet", "space", "model"]
    )]
    levels: Option<Levels>,
    /// Read the columns from a file with a line `Name: value, value` for each
    #[arg(
        long,
        value_name = "FILE",
        requires = "covering",
        conflicts_with_all = ["alphabet", "space"]
    )]
    model: Option<PathBuf>,
}

/// An array, with the words that its owner has for it.
#[derive(Default)]
struct Array {
    levels: Vec<u16>,
    cells: Vec<u16>,
    /// The name of each column, if they have any.
    names: Vec<String>,
    /// The word for each symbol of each column, if they have any.
    words: Vec<Vec<String>>,
    account: Option<Account>,
}

pub(super) fn run(args: &Verify) -> Result<Verdict> {
    let k = args.space.goal.k.context("give the strength, as in -k 2")?;
    let array = array(args)?;
    let n = array.levels.len();
    let length = args.space.goal.n.unwrap_or(n as u64);
    ensure!(length == n as u64, "the array has {n} columns, and -n says {length}");

    let progress = Progress::new();
    let listener = |done| progress.set(done);
    let levels: Vec<u64> = array.levels.iter().map(|&level| level.into()).collect();
    let check = Check::new(&levels, &array.cells, k)?.progress(&listener);
    let missing = if args.no_limit { check.unlimited().missing()? } else { check.missing()? };
    drop(progress);

    let mut report = Report::new(args.style);
    if let Some(account) = &array.account {
        report.read(account);
    }
    report.string("n", n);
    report.string("size", array.cells.len() / n);
    report.string("k", k.min(n as u64));
    report.json("evidence", "measured");
    report.yes_or_no("universal", missing.is_none());
    if let Some(missing) = &missing {
        add_missing(&mut report, missing, &array);
    }
    report.yes_or_no("holds", missing.is_none());
    report.print()?;
    Ok(missing.is_none().into())
}

fn array(args: &Verify) -> Result<Array> {
    let CoveringArgs { levels, model, .. } = &args.covering;
    let names_its_columns = levels.is_some() || model.is_some();
    if args.is_of_a_space() && !names_its_columns {
        return of_space(&args.space.space()?);
    }
    let path = args.file.as_deref().or(input::piped());
    let path = path.context("give the file of the array, or - for the standard input")?;
    if let Some(model) = model {
        ensure!(path != "-" || model != "-", "only one file can come from the standard input");
        return of_model(args, path, &input::read(model, Model::read)?);
    }
    of_levels(args, path)
}

fn of_model(args: &Verify, path: &Path, model: &Model) -> Result<Array> {
    let options = args.read.text_options(None)?;
    let (cells, account) = input::read(path, |bytes| model.suite(bytes, &options))?;
    let names = model.names().to_vec();
    let words = model.values().to_vec();
    Ok(Array { levels: model.levels(), cells, names, words, account: Some(account) })
}

fn of_levels(args: &Verify, path: &Path) -> Result<Array> {
    let listed = args.covering.levels.as_ref().map(|levels| &levels.0);
    let largest = listed.and_then(|levels| levels.iter().copied().max());
    let most = largest.or(args.space.goal.alphabet).unwrap_or(2);
    ensure!((1..=MAX_LEVEL).contains(&most), "a column has {most} levels: use 1 to {MAX_LEVEL}");

    let options = args.read.text_options(args.space.goal.n)?;
    input::read(path, |bytes| -> Result<Array> {
        let (table, mut account) = points::levels(bytes, most as u16, &options)?;
        let levels = match listed {
            Some(levels) => levels.iter().map(|&level| level as u16).collect(),
            None => vec![most as u16; table.labels.len()],
        };
        let cells = table.symbols(&levels, &mut account)?;
        let words = table.words(&levels)?;
        Ok(Array { levels, cells, names: table.names, words, account: Some(account) })
    })
}

fn of_space(space: &AnySpace) -> Result<Array> {
    let (n, size, d) = match space {
        AnySpace::Bits(space) => (space.length(), space.size(), 2),
        AnySpace::Symbols(space) => (space.length(), space.size(), space.alphabet()),
    };
    ensure!(d <= MAX_LEVEL, "the alphabet has {d} symbols, and the limit is {MAX_LEVEL}");
    ensure!(
        size * n <= MAX_SPACE_CELLS.into(),
        "the points have more than 2^26 entries in all: take a smaller space"
    );
    let mut cells = vec![];
    match space {
        AnySpace::Bits(space) => {
            let mut words = vec![0; n.div_ceil(64) as usize];
            for point in space.points()?.iter() {
                point.fill(0, &mut words)?;
                cells.extend((0..n as usize).map(|i| (words[i / 64] >> (i % 64)) as u16 & 1));
            }
        }
        AnySpace::Symbols(space) => {
            let mut symbols = vec![0; n as usize];
            for point in space.points()?.iter() {
                point.fill(0, &mut symbols)?;
                cells.extend(symbols.iter().map(|&symbol| symbol as u16));
            }
        }
    }
    Ok(Array { levels: vec![d as u16; n as usize], cells, ..Array::default() })
}

fn add_missing(report: &mut Report, missing: &Missing, array: &Array) {
    let Missing { positions, pattern, .. } = missing;
    let mut names = vec![];
    let mut values = vec![];
    for (&position, &symbol) in positions.iter().zip(pattern) {
        let column = position as usize;
        names.extend(array.names.get(column));
        values.push(match array.words.get(column) {
            // Only the file tells the words, and it may lack one altogether.
            Some(words) => words.get(usize::from(symbol)).cloned().unwrap_or(UNSEEN.into()),
            None => symbol.to_string(),
        });
    }
    let text = if names.is_empty() {
        format!("the pattern {} at {}", joined(&values), joined(positions))
    } else {
        let setting = |(name, value)| format!("{name} = {value}");
        names.iter().zip(&values).map(setting).collect::<Vec<_>>().join(", ")
    };
    let fields =
        json!({ "positions": positions, "pattern": pattern, "names": names, "values": values });
    report.either("missing", fields, escape::text(&text));
}
