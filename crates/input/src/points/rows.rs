//! From a table to the cells of each point.

use super::header::{self, IsValue};
use super::{Options, counts};
use crate::table::{Table, labels};
use crate::text::{self, Line};
use crate::{Account, Error};

/// What catalogues of covering arrays write where any value will do.
pub(super) const DONT_CARE: [&str; 3] = ["-", "*", "?"];

/// The rows that are points.
pub(super) struct Body<'a> {
    pub table: Table<'a>,
    /// The number of points, if some line follows the last.
    count: Option<usize>,
    /// The number of values in a point, once it is known.
    length: Option<u64>,
}

impl<'a> Body<'a> {
    /// The points of a table whose values are numbers below d.
    pub fn of_numbers(
        table: &Table<'a>,
        d: u16,
        is_value: IsValue<'_>,
        options: &Options,
        account: &mut Account,
    ) -> Result<Self, Error> {
        let headings = |table: &Table<'a>| header::heading_rows(table, options, is_value);
        let body = Self::new(table, d, is_value, headings, options, account)?;
        if options.skip.rows.is_none() {
            header::check_first_point(&body.table, d, account)?;
        }
        Ok(body)
    }

    /// The points below the headings, less any labels and notes. A column has at most d values.
    pub fn new(
        table: &Table<'a>,
        d: u16,
        is_value: IsValue<'_>,
        headings: impl FnOnce(&Table<'a>) -> Result<usize, Error>,
        options: &Options,
        account: &mut Account,
    ) -> Result<Self, Error> {
        if options.keep_columns == Some(0) {
            return Err(Error::Shape("no column is kept: keep 1 or more".into()));
        }
        let mut table = table.clone();
        let mut count = None;
        if let Some(rows) = options.skip.rows {
            table.pass_headings(rows, account);
        } else if !table.text.is_array() {
            count = counts::pass(&mut table, is_value, account);
            table.pass_headings(headings(&table)?, account);
        }
        table.first("points")?;

        if let Some(columns) = options.skip.columns {
            table.pass_columns(columns, "as asked", account);
        } else if has_labels(&table, d) {
            table.pass_columns(1, "labels", account);
        } else {
            pass_indent(&mut table, account)?;
        }
        match options.keep_columns {
            Some(kept) => table.keep_columns(kept, "as asked", account),
            None => table.pass_notes(account),
        }
        // A row with fewer cells than are to be kept is then refused as a short one.
        let length = options.length.or(options.keep_columns.map(|kept| kept as u64));
        Ok(Self { table, count, length })
    }

    /// Has `read` take each point and count its values. Returns how many a point has.
    #[inline(always)]
    pub fn read(
        mut self,
        mut read: impl FnMut(&Line<'a>) -> Result<u64, Error>,
    ) -> Result<u64, Error> {
        for line in self.table.rows().take(self.count.unwrap_or(usize::MAX)) {
            // The first point sets the length. A stray value is reported first, as it says more.
            let found = read(&line).map_err(|error| self.with_heading(&line, error))?;
            let expected = *self.length.get_or_insert(found.max(1));
            if found != expected {
                return Err(wrong_length(&line, found, expected));
            }
        }
        self.length.ok_or_else(|| Error::holds_no("points"))
    }

    #[cold]
    fn with_heading(&self, line: &Line<'a>, error: Error) -> Error {
        let Some(heading) = self.table.heading_at(line, &error) else { return error };
        let heading = text::quoted(heading);
        error.advising(&format!(
            "It is under {heading}: to leave columns out, set skip-columns or keep-columns"
        ))
    }
}

/// Besides the usual evidence: a column with more different cells than a column of values can
/// have, which numbers the rows or lies under a header.
fn has_labels(table: &Table<'_>, d: u16) -> bool {
    let has_too_many = table.sample.len() > usize::from(d) + 1 && labels::is_distinct(table);
    let is_explained = table.header.is_some() || labels::numbers_the_rows(table);
    let is_numbered = labels::header_is_one_short(table) && labels::numbers_the_rows(table);
    let has_values = table.width() > 1 && !table.text.is_array();
    // With d rows or fewer, a column called "no" or "test" may be all values.
    let is_many = table.sample.len() > usize::from(d);
    let is_evident = labels::are_evident(table) && (is_many || !labels::is_named_as_labels(table));
    has_values && (is_evident || (is_many && is_numbered) || (has_too_many && is_explained))
}

/// Passes over the columns that are empty in the first point, and so must be in all.
fn pass_indent(table: &mut Table<'_>, account: &mut Account) -> Result<(), Error> {
    let indent = table.sample[0].cells.iter().take_while(|cell| cell.is_empty()).count();
    if indent == 0 {
        return Ok(());
    }
    for line in table.rows() {
        if let Some(cell) = line.cells().take(indent).find(|cell| !cell.is_empty()) {
            return Err(line.error(cell, "this column is empty in the first point"));
        }
    }
    table.pass_columns(indent, "empty", account);
    Ok(())
}

/// Visits each value of a point, and counts them. A lone cell is a value to a character, if
/// `is_run_together` says so.
#[inline(always)]
pub(super) fn for_each_value<'a>(
    line: &Line<'a>,
    is_run_together: impl FnOnce(&str) -> bool,
    mut visit: impl FnMut(&'a str) -> Result<(), Error>,
) -> Result<u64, Error> {
    let mut count = 0;
    let mut cells = line.cells();
    if let (Some(cell), None) = (cells.next(), cells.next())
        && is_run_together(cell)
    {
        for (i, c) in cell.char_indices() {
            visit(&cell[i..i + c.len_utf8()])?;
            count += 1;
        }
        return Ok(count);
    }
    for cell in line.cells() {
        visit(cell)?;
        count += 1;
    }
    Ok(count)
}

/// Whether a lone cell is many values, as 0110 and +--+ are, or one, as 1.0 and TRUE are.
pub(super) fn is_many_values(cell: &str, is_value: IsValue<'_>) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_digit())
        || (text::integer(cell).is_none() && !is_value(cell))
}

/// The error for a cell that is no value.
pub(super) fn stray(line: &Line<'_>, cell: &str, what: &str) -> Error {
    if DONT_CARE.contains(&cell) {
        let what =
            "is a don't-care, where any value will do: fill it in, or check only the covering";
        return line.stray(cell, what);
    }
    line.stray(cell, what)
}

/// The error is at the first value too many, or else where the line stops short.
fn wrong_length(line: &Line<'_>, found: u64, expected: u64) -> Error {
    let reason = format!("this point has {found} values, where {expected} are expected");
    let first = line.cells().next().unwrap_or("");
    let extra = match line.cells().nth(1) {
        Some(_) => line.cells().nth(expected as usize),
        None => first.char_indices().nth(expected as usize).map(|(i, _)| &first[i..]),
    };
    match extra.filter(|_| found > expected) {
        Some(extra) => line.error(extra, reason),
        None => line.error_at_end(reason),
    }
}
