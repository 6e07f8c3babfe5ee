//! Tables whose values are levels with names, such as `on` and `off`, or numbers from 1.

use std::collections::HashSet;

use super::Options;
use super::rows::{self, Body, DONT_CARE};
use crate::table::headings::{counts_up, numbers_the_columns};
use crate::table::{Row, Table};
use crate::text::{self, Line};
use crate::{Account, Error, memory};

/// A table as it is written. `levels` reads one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Levels {
    /// The name of each column, if there is a header.
    pub names: Vec<String>,
    /// The different cells of each column, as they first occur.
    pub labels: Vec<Vec<String>>,
    /// For each cell, row by row, its place among the labels of its column.
    pub places: Vec<u16>,
    /// Whether some cell is `+`, so that `-` is its opposite and no don't-care.
    pub(super) has_plus: bool,
}

/// Whether the last rows of the sample hold words, and so are no points of numbers with a slip.
pub(super) fn is_words(table: &Table<'_>) -> bool {
    let is_word =
        |cell: &&str| text::is_word(cell) && !["true", "false"].contains(&&*text::keyword(cell));
    let has_words = |row: &Row<'_>| row.width > 1 && row.cells[1..].iter().any(is_word);
    table.sample.len() > 2 && table.sample.iter().rev().take(2).all(has_words)
}

/// The rows at the top that hold a word or number the columns, and share no cell with those below.
fn heading_rows(table: &Table<'_>) -> usize {
    let is_heading = |(i, row): &(usize, &Row<'_>)| {
        let below = &table.sample[i + 1..];
        let Some(next) = below.first() else { return false };
        let cells: HashSet<&str> = below.iter().flat_map(|row| &row.cells).copied().collect();
        let is_new =
            |cell: &&&str| !cell.is_empty() && !text::is_missing(cell) && !cells.contains(**cell);
        let new: Vec<&&str> = row.cells.iter().filter(is_new).collect();
        let words = row.cells.iter().filter(|cell| text::is_word(cell)).count();
        let is_all_new_words =
            words > 0 && new.iter().filter(|cell| text::is_word(cell)).count() == words;
        // Of a row of data, the label alone is new.
        let is_titled = is_all_new_words && (words > 1 || row.width != next.width);
        let is_numbered = counts_up(row.cells.iter().copied()) && new.len() >= 2;
        is_titled || is_numbered || numbers_the_columns(row, next)
    };
    table.sample.iter().enumerate().take_while(is_heading).count()
}

/// Whether the rows are lone cells of one length, with at most `most` characters between them.
fn is_run_together(rows: &[Row<'_>], most: u16) -> bool {
    let length = |row: &Row<'_>| (row.width == 1).then(|| row.cell(0).chars().count());
    let characters: HashSet<char> = rows.iter().flat_map(|row| row.cell(0).chars()).collect();
    let symbols = characters.iter().filter(|c| c.is_alphanumeric()).count();
    let is_even = rows.iter().all(|row| length(row).is_some() && length(row) == length(&rows[0]));
    is_even && symbols <= usize::from(most)
}

impl Levels {
    pub(super) fn read(
        table: &Table<'_>,
        most: u16,
        options: &Options,
        account: &mut Account,
    ) -> Result<Self, Error> {
        let mut table = table.clone();
        table.settle_separator();
        let is_value =
            |cell: &str| text::plain_digits(cell).is_some_and(|level| level <= most.into());
        let headings = |table: &Table<'_>| {
            let is_letters = is_run_together(&table.sample, most);
            Ok(if is_letters { 0 } else { heading_rows(table) })
        };
        let body = Body::new(&table, most, &is_value, headings, options, account)?;
        let is_run_together = is_run_together(&body.table.sample, most);
        let header = body.table.header.as_ref().map(|header| header.line);

        let mut columns: Vec<Vec<&str>> = vec![];
        let mut places = vec![];
        let length = body.read(|line| {
            let mut column = 0;
            rows::for_each_value(
                line,
                |_| is_run_together,
                |cell| {
                    if column == columns.len() {
                        memory::push(&mut columns, vec![])?;
                    }
                    let place = place_of(cell, &mut columns[column], most, line)?;
                    column += 1;
                    memory::push(&mut places, place)
                },
            )
        })?;

        memory::probe(columns.iter().flatten().map(|label| 96 + label.len() as u64).sum())?;
        let owned = |cell: &str| cell.replace("\"\"", "\"");
        let names = header.filter(|header| header.cells().count() as u64 == length);
        Ok(Self {
            names: names.map_or(vec![], |header| header.cells().map(owned).collect()),
            labels: columns
                .iter()
                .map(|column| column.iter().copied().map(owned).collect())
                .collect(),
            places,
            has_plus: columns.iter().flatten().any(|&label| label == "+"),
        })
    }
}

fn place_of<'a>(
    cell: &'a str,
    labels: &mut Vec<&'a str>,
    most: u16,
    line: &Line<'a>,
) -> Result<u16, Error> {
    if let Some(place) = labels.iter().position(|label| *label == cell) {
        return Ok(place as u16);
    }
    let is_level = |label: &&&str| !DONT_CARE.contains(*label);
    if is_level(&&cell) && labels.iter().filter(is_level).count() >= usize::from(most) {
        let what = format!(
            "is one level too many: its column has {most} others. Set the alphabet, or for covering \
             the levels or a model"
        );
        return Err(line.stray(cell, &what));
    }
    if cell.is_empty() {
        return Err(line.error(cell, "this cell is empty"));
    }
    memory::push(labels, cell)?;
    Ok(labels.len() as u16 - 1)
}
