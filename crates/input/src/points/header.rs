//! Telling titles and a header row from points of numbers.
//!
//! A row is passed over only if it cannot be a point with a slip in it.

use super::Options;
use crate::table::headings::{counts_up, numbers_the_columns};
use crate::table::{Row, Table};
use crate::text;
use crate::{Account, Error};

/// The most headings that are as wide as the points, such as names and units. More are data.
const MAX_HEADERS: usize = 2;

/// Says whether a cell is one of the values that a point may hold.
pub(super) type IsValue<'a> = &'a dyn Fn(&str) -> bool;

/// The number of rows before the first point, judged by the cells that the options leave.
pub(super) fn heading_rows(
    table: &Table<'_>,
    options: &Options,
    is_value: IsValue<'_>,
) -> Result<usize, Error> {
    let data = table.rows().map(|line| line.after_cells(options.skip.columns.unwrap_or(0)));
    let kept = data.map(|line| options.keep_columns.map_or(line, |kept| line.first_cells(kept)));
    let mut rows = kept.map(Row::of).peekable();
    let mut count = 0;
    let mut headers = 0;
    while let Some(row) = rows.next() {
        let next = rows.peek();
        headers += usize::from(row.width > 1 && next.is_some_and(|next| next.width == row.width));
        match classify(&row, next, is_value) {
            Kind::Point => break,
            // Below a header, a row with a label is for the reader of labels to judge.
            Kind::Unclear if count > 0 && row.cells[1..].iter().any(|cell| is_value(cell)) => break,
            Kind::Heading if headers <= MAX_HEADERS => count += 1,
            _ if is_numbered(table) => break,
            _ => return Err(unclear(&row, is_value)),
        }
    }
    Ok(count)
}

/// Whether the rows start with their numbers, which go well past any value.
fn is_numbered(table: &Table<'_>) -> bool {
    table.sample.len() > 3 && counts_up(table.column(0))
}

fn unclear(row: &Row<'_>, is_value: IsValue<'_>) -> Error {
    let stray = row.cells.iter().find(|cell| !is_value(cell));
    let what = "is a stray value, unless this row is a header or this column is labels: \
                then set skip-rows or skip-columns";
    row.line.stray(stray.unwrap_or(&row.line.content()), what)
}

enum Kind {
    Point,
    Heading,
    Unclear,
}

/// What a row is, by its cells and those of the next row.
fn classify(row: &Row<'_>, next: Option<&Row<'_>>, is_value: IsValue<'_>) -> Kind {
    let filled: Vec<&str> = row.cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
    if let [cell] = filled[..] {
        return classify_one_cell(cell, next, is_value);
    }
    if next.is_some_and(|next| next.width == row.width && numbers_the_columns(row, next)) {
        return Kind::Heading;
    }
    let values = filled.iter().filter(|cell| is_value(cell)).count();
    let names = filled.iter().filter(|cell| is_name(cell, is_value)).count();
    let strays = filled.len() - values;
    if strays == 0 {
        return Kind::Point;
    }
    // "0,1,2" may be a point with one slip, but "0,1,2,3" would need two.
    if strays >= 2 && counts_up(filled.iter().copied()) {
        return Kind::Heading;
    }
    if names == 0 {
        return Kind::Unclear;
    }
    // A title may hold a number, but is mostly words or does not line up with the points.
    let is_mostly_words = names >= 2 && names > values;
    let is_out_of_line =
        names >= values && next.is_none_or(|next| next.cells.len() != filled.len());
    if values == 0 || is_mostly_words || is_out_of_line { Kind::Heading } else { Kind::Unclear }
}

/// A lone cell is a title, or a point whose values are run together.
fn classify_one_cell(cell: &str, next: Option<&Row<'_>>, is_value: IsValue<'_>) -> Kind {
    if !is_name(cell, is_value) {
        return Kind::Point;
    }
    let digits = cell.chars().filter(|c| is_value(c.encode_utf8(&mut [0; 4]))).count();
    let is_mostly_digits = 2 * digits > cell.chars().count();
    let lines_up = next.is_some_and(|next| next.width == 1 && next.cell(0).len() == cell.len());
    if is_mostly_digits || (digits > 0 && lines_up) { Kind::Point } else { Kind::Heading }
}

fn is_name(cell: &str, is_value: IsValue<'_>) -> bool {
    // TRUE and 2e0 have letters too.
    cell.chars().any(char::is_alphabetic) && !is_value(cell) && text::is_name(cell)
}

/// A first row of 0,1,2 may be a point, or the header that pandas writes. It is refused if the rest
/// have the size of an orthogonal array, which is a multiple of d².
pub(super) fn check_first_point(
    table: &Table<'_>,
    d: u16,
    account: &mut Account,
) -> Result<(), Error> {
    let Some(first) = table.sample.first() else { return Ok(()) };
    let is_csv = first.line.separator() == Some(b',') && !table.text.is_array();
    let is_plain = first.cells.iter().all(|cell| text::plain_digits(cell).is_some());
    let may_be_header =
        first.width > 1 && first.cell(0) == "0" && counts_up(first.cells.iter().copied());
    if table.header.is_some() || !is_csv || !is_plain || !may_be_header {
        return Ok(());
    }
    let others = table.rows().count() - 1;
    if first.width > 2 && others > 0 && others.is_multiple_of(usize::from(d).pow(2)) {
        return Err(first.line.wrong("this may be a point or a header: set skip-rows to 0 or 1"));
    }
    account
        .doubts
        .push(format!("if line {} numbers the columns, set skip-rows", first.line.number()));
    Ok(())
}
