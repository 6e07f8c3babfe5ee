//! From text to lines.

use super::cells::{Marks, quoted_cell_at};
use super::{Line, Text};

/// These begin with `#`, but are stray values and no comments.
const SPREADSHEET_ERRORS: [&str; 10] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
    "#ERROR!",
];

/// The lines that hold anything but a comment or empty cells. A line ends in LF, CRLF or CR.
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    text: &'a Text<'a>,
    rest: &'a str,
    /// The separator of the whole file, if that is known.
    separator: Option<u8>,
    keeps_blank_lines: bool,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a Text<'a>) -> Self {
        Self { text, rest: text.as_str(), separator: None, keeps_blank_lines: false }
    }

    /// The same, where a line that holds words is split at this separator and no other.
    pub fn separated_by(self, separator: Option<u8>) -> Self {
        Self { separator, ..self }
    }

    /// The same, with the lines that are blank and no comments.
    pub fn with_blank_lines(self) -> Self {
        Self { keeps_blank_lines: true, ..self }
    }

    /// The bytes that are left.
    pub fn bytes(&self) -> usize {
        self.rest.len()
    }

    /// The next line, and whether it has a comment.
    #[inline(always)]
    fn next_of_any_kind(&mut self) -> (Line<'a>, bool) {
        let mut marks = Marks::default();
        let ends_line = |byte: u8| {
            marks.add(Marks::of(byte));
            Marks::of(byte).has(Marks::LINE_END)
        };
        let mut end = self.rest.bytes().position(ends_line).unwrap_or(self.rest.len());
        let mut content_end = end;
        if marks.has(Marks::SPECIAL) {
            (content_end, end) = ends_of_special_line(self.rest);
            marks = Marks::outside_quotes(&self.rest[..content_end]);
        }
        let line = Line::new(self.text, &self.rest[..content_end], marks, self.separator);
        let gap = if self.rest.as_bytes()[end..].starts_with(b"\r\n") { 2 } else { 1 };
        self.rest = self.rest.get(end + gap..).unwrap_or("");
        (line, content_end < end)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let (line, has_comment) = self.next_of_any_kind();
            if !line.is_empty() || (self.keeps_blank_lines && !has_comment) {
                return Some(line);
            }
        }
        None
    }
}

/// The comment of each line that has one. Only lines with a mark of a comment are looked at.
pub(super) fn comments(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        loop {
            let mark = memchr::memchr3(b'#', b'%', b'/', text.as_bytes())?;
            let end_of_last = memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..mark]);
            let line = &text[end_of_last.map_or(0, |end| end + 1)..];
            let (content_end, end) = ends_of_special_line(line);
            text = &line[end..];
            if content_end < end {
                return Some(&line[content_end..end]);
            }
        }
    })
}

/// Where the content of the first line ends, and where the line does. Quotes hide both.
fn ends_of_special_line(text: &str) -> (usize, usize) {
    let mut has_letters = false;
    let mut i = 0;
    while let Some(&byte) = text.as_bytes().get(i) {
        if Marks::of(byte).has(Marks::LINE_END) {
            break;
        }
        if matches!(byte, b'#' | b'%' | b'/') && starts_comment(&text[..i], &text[i..], has_letters)
        {
            let comment_len = text[i..].find(['\n', '\r']).unwrap_or(text.len() - i);
            return (i, i + comment_len);
        }
        has_letters |= byte.is_ascii_alphabetic();
        i += quoted_cell_at(text, i).unwrap_or(1);
    }
    (i, i)
}

/// A comment starts with `#`, `%` or `//`. Among words these may also be part of a name, as in
/// `C#`, `room #4`, `2% milk` or an address.
fn starts_comment(before: &str, rest: &str, follows_letters: bool) -> bool {
    if rest.starts_with('/') && !rest.starts_with("//") {
        return false;
    }
    if SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error)) {
        return false;
    }
    let follows_blank = before.is_empty() || before.ends_with(char::is_whitespace);
    if follows_letters {
        return follows_blank && !rest[1..].starts_with(|c: char| c.is_ascii_digit());
    }
    let is_percentage = rest.starts_with('%') && before.ends_with(|c: char| c.is_ascii_digit());
    !is_percentage
}
