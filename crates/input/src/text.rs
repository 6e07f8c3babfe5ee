//! Text as people save it. Every reader goes through here, so compression, encodings, line ends,
//! comments and printed arrays work the same everywhere.

mod brackets;
mod cells;
mod encoding;
mod line;
mod lines;
mod number;
mod words;

use std::borrow::Cow;

use crate::bytes::{self, npy};
use crate::{Account, Error};
pub use encoding::MAX_BYTES;
pub(crate) use line::Line;
pub(crate) use lines::Lines;
pub(crate) use number::{decimal, integer, may_group_thousands, plain_digits, signed_decimal};
pub(crate) use words::{is_missing, is_name, is_word, keyword, quoted};

/// The text of a file, which may be gzip, and in UTF-8, UTF-16 or a legacy code page.
///
/// ```
/// use input::text::decode;
///
/// assert_eq!(decode(b"0\0,\01\0")?, "0,1");
/// assert_eq!(decode(b"Gr\xf6\xdfe")?, "Größe");
/// # Ok::<(), input::Error>(())
/// ```
///
/// # Errors
///
/// If it is longer than [`MAX_BYTES`], or is no text.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    encoding::to_text(bytes::expand(bytes, &mut Account::default())?)
}

/// A file as text, with a row to a line.
pub(crate) struct Text<'a> {
    original: Cow<'a, str>,
    /// The rows of a printed array. Each byte has the same place as in the original.
    rewritten: Option<String>,
    is_array: bool,
}

impl<'a> Text<'a> {
    pub fn open(bytes: &'a [u8], account: &mut Account) -> Result<Self, Error> {
        let bytes = bytes::expand(bytes, account)?;
        if npy::is_npy(&bytes) {
            account.wrappers.push("npy");
            let original = encoding::to_text(npy::as_text(&bytes)?.into())?;
            return Ok(Self { original, rewritten: None, is_array: true });
        }
        let mut text =
            Self { original: encoding::to_text(bytes)?, rewritten: None, is_array: false };
        text.rewritten = brackets::rows(&text, account)?;
        text.is_array = text.rewritten.is_some();
        account.skipped_rows.extend(text.describe_comments());
        Ok(text)
    }

    /// A cell such as `#1` starts a comment too, so none is passed over in silence.
    pub fn describe_comments(&self) -> Option<String> {
        let mut comments = lines::comments(self.as_str());
        let (line, _) = self.place(comments.next()?);
        Some(match comments.count() {
            0 => format!("a comment on line {line}"),
            others => format!("{} comments, the first on line {line}", others + 1),
        })
    }

    /// Text that is no table, so that brackets mean nothing in it.
    pub fn plain(original: Cow<'a, str>) -> Self {
        Self { original, rewritten: None, is_array: false }
    }

    /// Whether a program wrote it as an array, so that every row is data.
    pub fn is_array(&self) -> bool {
        self.is_array
    }

    pub fn as_str(&self) -> &str {
        self.rewritten.as_deref().unwrap_or(&self.original)
    }

    /// The first line that is not blank, even if it is a comment.
    pub fn first_line(&self) -> &str {
        self.original.trim_start().split(['\n', '\r']).next().unwrap_or("")
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines::new(self)
    }

    /// The line and the column at which a piece of this text starts, both from 1.
    fn place(&self, part: &str) -> (usize, usize) {
        // The piece lies in the text's memory, so the addresses give its offset.
        let offset = part.as_ptr().addr().wrapping_sub(self.as_str().as_ptr().addr());
        let before = &self.original[..self.original.floor_char_boundary(offset)];
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let start_of_line = before.rsplit(['\n', '\r']).next().unwrap_or("");
        (line_ends + 1, start_of_line.chars().count() + 1)
    }

    /// An error at the start of a piece of this text.
    pub fn error(&self, part: &str, reason: impl ToString) -> Error {
        let (line, column) = self.place(part);
        Error::Text { line, column, reason: reason.to_string() }
    }
}
