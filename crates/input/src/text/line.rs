//! One row of a text.

use super::cells::{Cells, Marks, is_blank, is_quote, quoted_cell_at};
use super::{Text, integer, quoted};
use crate::Error;

/// A line, less any comment and the blanks around it.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    text: &'a Text<'a>,
    content: &'a str,
    separator: Option<u8>,
    is_plain: bool,
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub(super) fn new(
        text: &'a Text<'a>,
        content: &'a str,
        marks: Marks,
        file_separator: Option<u8>,
    ) -> Self {
        let is_plain = !marks.has(Marks::SPECIAL);
        // A tab at either end stays, as it may mark an empty cell.
        let content = if is_plain && !marks.has(Marks::TAB) {
            content.trim_ascii()
        } else {
            content.trim_matches(|c| c != '\t' && is_blank(c))
        };
        let separator = match file_separator {
            Some(byte) if marks.has(Marks::of(byte)) || marks.has(Marks::LETTER) => Some(byte),
            _ => separator_of(content, marks),
        };
        let line = Self { text, content, separator, is_plain };
        if is_plain { line } else { line.unwrapped() }
    }

    /// A piece of this line, as a line of its own.
    pub fn part(&self, part: &'a str) -> Self {
        Self::new(self.text, part, Marks::outside_quotes(part), None)
    }

    /// A list in one cell, such as `"[1, 2]"`, stands for the row. So does a row of numbers that a
    /// spreadsheet kept in one cell.
    fn unwrapped(self) -> Self {
        let mut inner = self.filled();
        if quoted_cell_at(inner, 0) == Some(inner.len()) {
            inner = &inner[1..inner.len() - 1];
            let is_name = !inner.starts_with('[') && inner.chars().any(char::is_alphabetic);
            if is_name {
                return self;
            }
        } else if !inner.starts_with('[') || !inner.ends_with(']') {
            return self;
        }
        let content = inner.trim_matches(['[', ']', ' ']);
        let separator = separator_of(content, Marks::outside_quotes(content));
        Self { content, separator, ..self }
    }

    /// Its number in the file, counted from 1. That takes a pass over the text before it.
    pub fn number(&self) -> usize {
        self.text.place(self.content).0
    }

    /// Which cell starts at this column of the text, which counts characters from 1.
    pub fn cell_at(&self, column: usize) -> Option<usize> {
        let (_, first_column) = self.text.place(self.content);
        let (offset, _) = self.content.char_indices().nth(column.checked_sub(first_column)?)?;
        self.cells().position(|cell| cell.as_ptr() == self.content[offset..].as_ptr())
    }

    pub fn content(&self) -> &'a str {
        self.content
    }

    pub fn separator(&self) -> Option<u8> {
        self.separator
    }

    /// The content, less any empty cells at its end.
    #[inline(always)]
    fn filled(&self) -> &'a str {
        if self.content.as_bytes().last().is_some_and(u8::is_ascii_digit) {
            return self.content;
        }
        self.content.trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';'))
    }

    /// Whether it holds only empty cells, as a spreadsheet writes an empty row.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        let starts_with_digit = self.content.as_bytes().first().is_some_and(u8::is_ascii_digit);
        let is_filler = |c| is_blank(c) || is_quote(c) || matches!(c, ',' | ';' | '[' | ']');
        !starts_with_digit && self.content.chars().all(is_filler)
    }

    /// Its cells. Empty ones at the end are dropped.
    #[inline(always)]
    pub fn cells(&self) -> Cells<'a> {
        Cells { rest: self.filled(), separator: self.separator, is_plain: self.is_plain }
    }

    /// The line less its first cells.
    pub fn after_cells(self, count: usize) -> Self {
        let mut cells = self.cells();
        cells.by_ref().take(count).for_each(drop);
        let line = Self { content: cells.rest, ..self };
        if self.is_plain { line } else { line.unwrapped() }
    }

    /// The line less all but its first cells.
    pub fn first_cells(self, count: usize) -> Self {
        let mut cells = self.cells();
        let all = cells.rest;
        cells.by_ref().take(count).for_each(drop);
        Self { content: &all[..all.len() - cells.rest.len()], ..self }
    }

    /// The cells as whole numbers from 0 up, if they all are and there are at most `most`.
    pub fn counts(&self, most: usize) -> Option<Vec<u64>> {
        let count = |cell| u64::try_from(integer(cell)?).ok();
        let counts: Vec<u64> = self.cells().take(most + 1).map(count).collect::<Option<_>>()?;
        (counts.len() <= most).then_some(counts)
    }

    /// A cell as a number from 0 up. `what` names it in an error, as in "an id".
    #[inline(always)]
    pub fn count(&self, cell: Option<&str>, what: &str) -> Result<u64, Error> {
        match cell.and_then(super::plain_digits) {
            Some(count) => Ok(count),
            None => self.unusual_count(cell, what),
        }
    }

    fn unusual_count(&self, cell: Option<&str>, what: &str) -> Result<u64, Error> {
        let Some(cell) = cell else { return Err(self.error_at_end(format!("{what} is missing"))) };
        let count = integer(cell).and_then(|number| u64::try_from(number).ok());
        count.ok_or_else(|| match super::may_group_thousands(cell) {
            true => self.stray(cell, &format!("is not {what}: leave out thousands separators")),
            false => self.stray(cell, &format!("is not {what}")),
        })
    }

    /// An error at the start of a piece of this line.
    pub fn error(&self, part: &str, reason: impl ToString) -> Error {
        self.text.error(part, reason)
    }

    /// An error that quotes a cell, and says what is wrong with it.
    pub fn stray(&self, cell: &str, what: &str) -> Error {
        self.error(cell, format!("{} {what}", quoted(cell)))
    }

    pub fn error_at_end(&self, reason: impl ToString) -> Error {
        self.error(&self.content[self.content.len()..], reason)
    }

    /// The error for a line that is wrong as a whole.
    pub fn wrong(&self, reason: impl ToString) -> Error {
        self.error(self.content, reason)
    }
}

/// Semicolons if a line has any, else commas or tabs. There is none if any run of blanks parts it.
#[inline(always)]
fn separator_of(content: &str, marks: Marks) -> Option<u8> {
    if marks.has(Marks::SEMICOLON) {
        return Some(b';');
    }
    if marks.has(Marks::TAB) && tabs_separate(content, marks) {
        return Some(b'\t');
    }
    marks.has(Marks::COMMA).then_some(b',')
}

fn tabs_separate(content: &str, marks: Marks) -> bool {
    let content = content.trim_end();
    if !content.contains('\t') {
        return false;
    }
    if marks.has(Marks::COMMA) {
        // A tab just after a comma only lines the columns up. Any other comma is a decimal comma.
        return !content.contains(",\t");
    }
    if !marks.has(Marks::SPACE) || !content.trim_start().contains(' ') {
        return true;
    }
    // Tabs among spaces are just more blanks, unless the spaces are within phrases.
    let is_in_phrase = |three: &[u8]| {
        three[0].is_ascii_alphabetic() && three[1] == b' ' && three[2].is_ascii_alphabetic()
    };
    content.as_bytes().windows(3).any(is_in_phrase)
}
