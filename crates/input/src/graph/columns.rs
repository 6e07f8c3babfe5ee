//! Which columns of a list of edges hold the ends and the weight.

use std::ops::RangeInclusive;

use super::Options;
use super::edges::Edges;
use crate::table::{Row, Table};
use crate::text::{self, Line};
use crate::{Account, Error};

/// What a header may call the two ends, less any "node", "vertex" or "id".
const ENDS: [(&str, &str); 12] = [
    ("source", "target"),
    ("source", "destination"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("start", "end"),
    ("tail", "head"),
    ("u", "v"),
    ("v1", "v2"),
    ("i", "j"),
];
/// What it may call a weight, with the surest first.
const WEIGHTS: [&str; 9] =
    ["weight", "weights", "w", "cost", "capacity", "value", "distance", "length", "count"];
/// What it may call numbers that are no weights.
const NO_WEIGHTS: [&str; 18] = [
    "id",
    "edgeid",
    "eid",
    "key",
    "index",
    "time",
    "timestamp",
    "ts",
    "t",
    "date",
    "datetime",
    "year",
    "label",
    "type",
    "layer",
    "color",
    "colour",
    "timeset",
];
/// The seconds from 1970 to the years 1990 and 2040.
const UNIX_TIMES: RangeInclusive<u64> = 630_000_000..=2_210_000_000;

/// The places of the columns that are read.
pub(super) struct Columns {
    ends: [usize; 2],
    weight: Option<usize>,
}

impl Columns {
    /// The columns, unless a row is just two ids and perhaps a weight.
    pub fn of(
        table: &Table<'_>,
        options: &Options,
        account: &mut Account,
    ) -> Result<Option<Self>, Error> {
        let header = table.header.as_ref().filter(|header| header.width >= table.width());
        let width = header.map_or(table.width(), |header| header.cells.len());
        let named_weight = header.and_then(named_weight);
        let is_plain = width <= 3 && named_weight.is_none_or(|column| column == 2);
        if options.is_literal()
            && is_plain
            && options.weight_column.is_none()
            && !is_notes(table, 2)
        {
            return Ok(None);
        }

        let chosen = options.weight_column.map(|column| column.checked_sub(table.margin() + 1));
        let mut unnamed = (0..).filter(|&column| Some(column) != chosen.unwrap_or(named_weight));
        let first_two = [(); 2].map(|()| unnamed.next().expect("they never end"));
        let ends = header.and_then(named_ends).unwrap_or(first_two);
        let others: Vec<usize> =
            (0..width.min(MAX_COLUMNS)).filter(|i| !ends.contains(i)).collect();
        let weight = match chosen {
            Some(column) => column,
            None if named_weight.is_some() => named_weight,
            None => unnamed_weight(table, header, &others)?,
        };
        if weight.is_some_and(|column| ends.contains(&column)) {
            return Err(Error::Shape("the weight column holds an end of the edges".into()));
        }

        let describe = |column: usize| {
            let name =
                header.map_or(String::new(), |row| format!(", {}", text::quoted(row.cell(column))));
            format!("column {}{name}", table.margin().saturating_add(column + 1))
        };
        let passed: Vec<usize> = others.into_iter().filter(|&i| Some(i) != weight).collect();
        account.skipped_columns.extend(passed.iter().map(|&column| describe(column)));
        if let Some(column) = weight.filter(|_| header.is_some()) {
            account.mapped.push(format!("the weight is {}", describe(column)));
        }
        let is_plain = ends == [0, 1] && passed.is_empty() && chosen.is_none();
        Ok((!is_plain).then_some(Self { ends, weight }))
    }

    pub fn read<'a>(&self, edges: &mut Edges<'a>, line: &Line<'a>) -> Result<(), Error> {
        let u = edges.numbering.id(line, line.cells().nth(self.ends[0]))?;
        let v = edges.numbering.id(line, line.cells().nth(self.ends[1]))?;
        let weight = match self.weight {
            Some(column) => {
                let cell = line.cells().nth(column).filter(|cell| !cell.is_empty());
                Some(cell.ok_or_else(|| line.error_at_end("this edge has no weight"))?)
            }
            None => None,
        };
        edges.push(line, [u, v], weight)
    }
}

/// More columns than this are not looked at.
const MAX_COLUMNS: usize = 64;

fn end_keyword(name: &str) -> String {
    let keyword = text::keyword(name);
    // Headers such as node1,node2 and id1,id2 are read as v1,v2.
    let rest = keyword.replace("node", "").replace("vertex", "").replace("id", "");
    match rest.as_str() {
        "1" | "a" if rest != keyword => "v1".into(),
        "2" | "b" if rest != keyword => "v2".into(),
        _ => rest,
    }
}

fn named_ends(header: &Row<'_>) -> Option<[usize; 2]> {
    let names: Vec<String> =
        header.cells.iter().take(MAX_COLUMNS).map(|name| end_keyword(name)).collect();
    let place = |wanted: &str| names.iter().position(|name| name == wanted);
    ENDS.iter().find_map(|(first, second)| Some([place(first)?, place(second)?]))
}

pub(super) fn names_the_ends(header: &Row<'_>) -> bool {
    // R calls the columns of any matrix V1, V2, V3 and so on.
    let is_matrix = header.cells.contains(&"V4");
    named_ends(header).is_some() && !is_matrix
}

/// Whether the first column is an end, though it has a label's name: as in `id,friend,weight`.
pub(super) fn starts_with_an_end(table: &Table<'_>) -> bool {
    let Some(header) = &table.header else { return false };
    header.width == 3 && table.width() == 3 && named_weight(header).is_some()
}

fn named_weight(header: &Row<'_>) -> Option<usize> {
    let names: Vec<String> = header.cells.iter().map(|name| text::keyword(name)).collect();
    // With two columns, both are ends whatever they are called.
    let mut known = WEIGHTS.iter().filter(|_| names.len() > 2);
    known.find_map(|wanted| names.iter().position(|name| name == wanted))
}

/// Whether a column holds words or dates, and never a number.
fn is_notes(table: &Table<'_>, column: usize) -> bool {
    let is_note = |cell: &str| cell.is_empty() || text::is_name(cell);
    // A weight with its unit, such as 5kg or 50%, is a slip.
    let has_unit = |cell: &str| {
        let number = cell.trim_matches(|c: char| !c.is_ascii_digit());
        !cell.starts_with(char::is_alphabetic) && text::decimal(number).is_some()
    };
    let mut cells = table.column(column);
    cells.clone().any(|cell| !cell.is_empty()) && cells.all(|cell| is_note(cell) && !has_unit(cell))
}

/// The one other column that can be a weight, if there is one.
fn unnamed_weight(
    table: &Table<'_>,
    header: Option<&Row<'_>>,
    others: &[usize],
) -> Result<Option<usize>, Error> {
    let is_ruled_out = |column: usize| {
        let name = header.map(|header| text::keyword(header.cell(column)));
        let is_empty = header.is_some() && table.column(column).all(str::is_empty);
        is_empty
            || is_notes(table, column)
            || name.is_some_and(|name| NO_WEIGHTS.contains(&name.as_str()))
    };
    let candidates: Vec<usize> = others.iter().copied().filter(|&i| !is_ruled_out(i)).collect();
    let is_konect =
        ["% sym", "% asym"].iter().any(|kind| table.text.first_line().starts_with(kind));
    let first = &table.sample[0].line;
    match candidates[..] {
        [] => Ok(None),
        // KONECT has a weight and then a time.
        [column, _] if is_konect => Ok(Some(column)),
        [column] if header.is_none() && is_times(table, column) => Err(first
            .wrong("the third column may be a timestamp or a weight: set weight-column to 0 or 3")),
        [column] => Ok(Some(column)),
        _ => Err(first.wrong(
            "an edge is two ids and perhaps a weight, but there are more numbers: \
             set weight-column, to 0 for none",
        )),
    }
}

/// Whether a column looks like seconds or milliseconds since 1970.
fn is_times(table: &Table<'_>, column: usize) -> bool {
    let is_time = |time: u64| UNIX_TIMES.contains(&time) || UNIX_TIMES.contains(&(time / 1000));
    let is_round = |time: u64| time.is_multiple_of(1_000_000);
    let mut times = table.column(column).map(text::plain_digits);
    table.sample.len() > 2 && times.all(|time| time.is_some_and(|t| is_time(t) && !is_round(t)))
}
