//! From lines to a table: the rows that are data, less the columns that are not.
//!
//! What is passed over is decided on a sample of the first rows. The rest are read one at a time.

pub(crate) mod headings;
pub(crate) mod labels;

use crate::text::{self, Line, Lines, Text};
use crate::{Account, Error};

/// The most rows in a sample, and the most cells that it keeps of each.
const SAMPLE_ROWS: usize = 64;
const SAMPLE_CELLS: usize = 1 << 10;
/// A sample of long rows ends sooner, once it has this many bytes and a few rows.
const SAMPLE_BYTES: usize = 1 << 18;
const MIN_SAMPLE_ROWS: usize = 4;

/// What a reader is told to pass over. It works out whatever is left as `None`.
///
/// ```
/// let mut options = input::sets::Options::default();
/// options.skip = input::Skip { rows: Some(1), columns: None };
/// let (sets, _) = input::sets::read(b"2\n1 2 3\n3 4\n", &options)?;
/// assert_eq!(sets.ends, [3, 5]);
/// # Ok::<(), input::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip {
    /// The rows before the data, not counting comments and empty ones.
    pub rows: Option<usize>,
    /// The cells at the start of each row.
    pub columns: Option<usize>,
}

/// A row of the sample.
#[derive(Clone)]
pub(crate) struct Row<'a> {
    pub line: Line<'a>,
    /// Its first cells.
    pub cells: Vec<&'a str>,
    /// The number of all its cells.
    pub width: usize,
}

impl<'a> Row<'a> {
    pub fn of(line: Line<'a>) -> Self {
        let mut rest = line.cells();
        let cells: Vec<&str> = rest.by_ref().take(SAMPLE_CELLS).collect();
        Self { line, width: cells.len() + rest.count(), cells }
    }

    /// A cell, which is empty past the end.
    pub fn cell(&self, column: usize) -> &'a str {
        self.cells.get(column).copied().unwrap_or("")
    }
}

#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub text: &'a Text<'a>,
    body: Lines<'a>,
    /// The row that names the columns of the data, if there is one.
    pub header: Option<Row<'a>>,
    /// The cells that are dropped from the start of each row.
    margin: usize,
    /// The cells that are kept after those, if not all are.
    kept: Option<usize>,
    pub sample: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a Text<'a>) -> Self {
        let body = text.lines();
        let mut table = Self { text, body, header: None, margin: 0, kept: None, sample: vec![] };
        table.take_sample();
        table
    }

    fn take_sample(&mut self) {
        let mut sample = vec![];
        let mut bytes = 0;
        for line in self.rows().take(SAMPLE_ROWS) {
            bytes += line.content().len();
            sample.push(Row::of(line));
            if bytes > SAMPLE_BYTES && sample.len() >= MIN_SAMPLE_ROWS {
                break;
            }
        }
        self.sample = sample;
    }

    /// The rows of data.
    #[inline(always)]
    pub fn rows(&self) -> Rows<'a> {
        Rows { lines: self.body.clone(), margin: self.margin, kept: self.kept }
    }

    /// The same, with the columns that were passed over.
    pub fn whole_lines(&self) -> Lines<'a> {
        self.body.clone()
    }

    pub fn margin(&self) -> usize {
        self.margin
    }

    /// The cells of one column of the sample.
    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.sample.iter().map(move |row| row.cell(column))
    }

    /// Whether the first row is one number, which is that of the rows after it.
    pub fn starts_with_row_count(&self) -> bool {
        let first = self.sample.first().and_then(|row| row.line.counts(1));
        first.is_some_and(|count| count == [self.rows().count() as u64 - 1])
    }

    /// The most cells in a row of the sample.
    pub fn width(&self) -> usize {
        self.sample.iter().map(|row| row.width).max().unwrap_or(0)
    }

    /// Splits rows of words at the separator that most rows have. So a space or a semicolon in one
    /// of them is part of its cell.
    pub fn settle_separator(&mut self) {
        let uses = |byte: &u8| {
            self.sample.iter().filter(|row| row.line.separator() == Some(*byte)).count()
        };
        let unseparated = self.sample.iter().filter(|row| row.line.separator().is_none()).count();
        let commonest = [b',', b';', b'\t'].into_iter().max_by_key(uses);
        let separator = commonest.filter(|byte| 2 * uses(byte) >= unseparated.max(1));
        self.body = self.body.clone().separated_by(separator);
        self.take_sample();
    }

    /// Passes over rows, which are `what`.
    pub fn pass_rows(
        &mut self,
        count: usize,
        what: &str,
        account: &mut Account,
    ) -> Option<Line<'a>> {
        let mut passed = self.body.by_ref().take(count);
        let first = passed.next()?;
        let last = passed.last();
        account.skipped_rows.push(match last {
            Some(last) => format!("lines {} to {}, {what}", first.number(), last.number()),
            None => format!("line {}, {what}", first.number()),
        });
        self.take_sample();
        last.or(Some(first))
    }

    /// Passes over headings. The last is the header, if it is about as wide as the data.
    pub fn pass_headings(&mut self, count: usize, account: &mut Account) {
        if count > 1 {
            self.pass_rows(count - 1, "titles", account);
        }
        let Some(last) = self.sample.first().filter(|_| count > 0).cloned() else { return };
        let data_width = self.sample.get(1).map_or(0, |row| row.width);
        let is_header = last.width >= 2 && last.width + 1 >= data_width;
        self.pass_rows(1, if is_header { "a header" } else { "a title" }, account);
        if is_header {
            let separator = last.line.separator();
            if self.sample.first().is_some_and(|row| has_separator(row, separator)) {
                self.body = self.body.clone().separated_by(separator);
                self.take_sample();
            }
            self.header = Some(last);
        }
    }

    /// Passes over the first columns, which are `what`. The header loses them too, unless it never
    /// had names for them.
    pub fn pass_columns(&mut self, count: usize, what: &str, account: &mut Account) {
        if count == 0 {
            return;
        }
        let (first, last) = (self.margin + 1, self.margin.saturating_add(count));
        account.skipped_columns.push(match count {
            1 => format!("column {first}, {what}"),
            _ => format!("columns {first} to {last}, {what}"),
        });
        let width = self.width();
        if let Some(header) = self.header.as_mut().filter(|header| header.width >= width) {
            *header = Row::of(header.line.after_cells(count));
        }
        self.margin = last;
        self.take_sample();
    }

    /// Passes over the last columns, if the header says that they are notes.
    pub fn pass_notes(&mut self, account: &mut Account) {
        const NOTES: [&str; 7] =
            ["note", "notes", "comment", "comments", "remark", "remarks", "description"];

        let Some(header) = &self.header else { return };
        let is_note = |name: &&&str| NOTES.contains(&text::keyword(name).as_str());
        let notes = header.cells.iter().rev().take_while(is_note).count();
        if notes == 0 || notes == header.width || header.width > header.cells.len() {
            return;
        }
        self.keep_columns(header.width - notes, "notes", account);
    }

    /// Passes over the columns after the first `kept`, which are `what`.
    pub fn keep_columns(&mut self, kept: usize, what: &str, account: &mut Account) {
        if let Some(header) = self.header.as_mut() {
            *header = Row::of(header.line.first_cells(kept));
        }
        let first = self.margin.saturating_add(kept).saturating_add(1);
        account.skipped_columns.push(format!("columns from {first}, {what}"));
        self.kept = Some(kept);
        self.take_sample();
    }

    /// What the header calls the column of the cell in which an error lies.
    pub fn heading_at(&self, line: &Line<'a>, error: &Error) -> Option<&'a str> {
        let &Error::Text { column, .. } = error else { return None };
        let header = self.header.as_ref().filter(|header| header.width == line.cells().count())?;
        header.line.cells().nth(line.cell_at(column)?)
    }

    /// The first row, or an error that says what is missing.
    pub fn first(&self, what: &str) -> Result<&Row<'a>, Error> {
        self.sample.first().ok_or_else(|| Error::holds_no(what))
    }
}

fn has_separator(row: &Row<'_>, separator: Option<u8>) -> bool {
    separator.is_some_and(|byte| row.line.content().as_bytes().contains(&byte))
}

/// The rows of a table.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    lines: Lines<'a>,
    margin: usize,
    kept: Option<usize>,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Line<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Line<'a>> {
        let mut line = self.lines.next()?;
        if self.margin > 0 {
            line = line.after_cells(self.margin);
        }
        if let Some(kept) = self.kept {
            line = line.first_cells(kept);
        }
        Some(line)
    }
}
