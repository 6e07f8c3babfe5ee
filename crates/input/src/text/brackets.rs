//! Arrays as programs print them: JSON, Python's lists, NumPy's arrays, and MATLAB's matrices.
//!
//! A row is a bracketed list, however many lines it takes. The text is copied with all but its rows
//! blanked out, and a line end after each. So every cell keeps its place for an error.

use super::cells::quoted_cell_at;
use super::{Text, is_word};
use crate::{Account, Error, memory};

/// The most lines of titles before an array.
const MAX_TITLES: usize = 8;
/// The deepest brackets, with those of calls.
const MAX_DEPTH: usize = 16;

/// Where an array starts in a text.
struct Start {
    offset: usize,
    /// The depth of a row: 2 if an outer list holds the rows, and otherwise 1.
    row_depth: usize,
    titles: usize,
}

/// The rows, if the text is a printed array.
pub(super) fn rows(text: &Text<'_>, account: &mut Account) -> Result<Option<String>, Error> {
    let Some(start) = start_of_array(text) else { return Ok(None) };
    let mut rewriter = Rewriter::new(text, start.row_depth)?;
    match rewriter.run(start.offset) {
        Ok(()) => {}
        // A line such as "(a) b" is no array, but two brackets leave no doubt.
        Err(_) if start.row_depth == 1 => return Ok(None),
        Err(error) => return Err(error),
    }
    if start.row_depth == 1 && rewriter.rows == 1 {
        rewriter.restore_matlab_rows();
    }

    account.wrappers.push("brackets");
    if start.titles > 0 {
        account.skipped_rows.push(format!("{} lines of titles", start.titles));
    }
    if rewriter.empty_rows > 0 {
        account.skipped_rows.push(format!("{} empty lists", rewriter.empty_rows));
    }
    Ok(Some(String::from_utf8(rewriter.bytes).expect("whole characters were copied")))
}

fn start_of_array(text: &Text<'_>) -> Option<Start> {
    let all = text.as_str();
    for (titles, line) in text.lines().take(MAX_TITLES).enumerate() {
        // Opening brackets may come before the content, on its line or on lines of their own.
        let offset = line.content().as_ptr().addr() - all.as_ptr().addr();
        let offset = all[..offset].trim_end_matches(['[', ' ', '\t', '\n', '\r']).len();
        let array = after_assignment(all[offset..].trim_start());
        let offset = all.len() - array.len();
        match after_opening(array).map(after_opening) {
            Some(Some(_)) => return Some(Start { offset, row_depth: 2, titles }),
            Some(None) if titles == 0 => return Some(Start { offset, row_depth: 1, titles }),
            _ if line.cells().next().is_some_and(is_word) => {}
            _ => return None,
        }
    }
    None
}

fn is_in_identifier(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.')
}

/// The text after any `name =`.
fn after_assignment(text: &str) -> &str {
    let rest = text.trim_start_matches(is_in_identifier).trim_start_matches(' ');
    rest.strip_prefix('=').map_or(text, str::trim_start)
}

/// The text after an opening bracket, which may follow a call such as `np.array(`.
fn after_opening(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let after_name = text.trim_start_matches(is_in_identifier);
    let is_call = text.starts_with(char::is_alphabetic) && after_name.starts_with('(');
    let text = if is_call { after_name[1..].trim_start() } else { text };
    text.strip_prefix(['[', '(', '{'])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    List,
    /// That of `array(…)` or `np.int64(…)`, which is seen through.
    Call,
    /// That of a row's attributes, as networkx prints them, which is kept.
    Attributes,
}

struct Rewriter<'a> {
    text: &'a Text<'a>,
    bytes: Vec<u8>,
    open: Vec<Bracket>,
    /// The number of open lists, and that within a row.
    depth: usize,
    row_depth: usize,
    rows: usize,
    empty_rows: usize,
    row_is_empty: bool,
}

impl<'a> Rewriter<'a> {
    fn new(text: &'a Text<'a>, row_depth: usize) -> Result<Self, Error> {
        let bytes = memory::collect(std::iter::repeat_n(b' ', text.as_str().len()))?;
        let open = vec![];
        Ok(Self {
            text,
            bytes,
            open,
            depth: 0,
            row_depth,
            rows: 0,
            empty_rows: 0,
            row_is_empty: true,
        })
    }

    fn run(&mut self, start: usize) -> Result<(), Error> {
        let all = self.text.as_str();
        let mut i = start;
        while i < all.len() {
            i += self.step(i).map_err(|reason| self.text.error(&all[i..], reason))?;
        }
        if !self.open.is_empty() {
            return Err(self.text.error(&all[all.len()..], "a bracket is not closed"));
        }
        Ok(())
    }

    /// Takes the token at this place, and returns its length.
    fn step(&mut self, i: usize) -> Result<usize, &'static str> {
        let all = self.text.as_str();
        let rest = &all[i..];
        let is_in_row = self.depth == self.row_depth;
        match rest.as_bytes()[0] {
            // Whatever ends a word has an arm here, so no word is empty and each step moves on.
            byte if byte.is_ascii_whitespace() || byte == b'\x1a' => {}
            byte @ (b',' | b';') if is_in_row => self.bytes[i] = byte,
            b',' | b';' => {}
            b'#' => return Ok(rest.find(['\n', '\r']).unwrap_or(rest.len())),
            b'{' if is_in_row => self.enter(Bracket::Attributes, i)?,
            b'[' | b'(' | b'{' if is_in_row => return Err("the array has too many dimensions"),
            b'[' | b'(' | b'{' => self.enter(Bracket::List, i)?,
            b']' | b')' | b'}' => self.leave(i)?,
            _ => return self.word(i, is_in_row),
        }
        Ok(1)
    }

    fn word(&mut self, i: usize, is_in_row: bool) -> Result<usize, &'static str> {
        let all = self.text.as_str();
        let rest = &all[i..];
        let ends_word = |byte: u8| byte.is_ascii_whitespace() || b",;[](){}".contains(&byte);
        let len = quoted_cell_at(all, i).or_else(|| rest.bytes().position(ends_word));
        let (word, after) = rest.split_at(len.unwrap_or(rest.len()));
        if matches!(word, "..." | "…") {
            return Err("the array was printed with parts left out: save it whole");
        }
        if after.starts_with('(') && word.starts_with(char::is_alphabetic) {
            self.enter(Bracket::Call, i)?;
            return Ok(word.len() + 1);
        }
        let is_key = word.ends_with(':') || after.starts_with(':');
        if is_key && self.open.last() != Some(&Bracket::Attributes) {
            return Err("JSON objects and dictionaries are not read: write a list of lists");
        }
        if is_in_row {
            self.bytes[i..i + word.len()].copy_from_slice(word.as_bytes());
            self.row_is_empty = false;
        } else if self.open.last() != Some(&Bracket::Call) {
            // The further arguments of a call, such as `dtype=uint8`, are no data.
            return Err("this is outside the rows of the array");
        }
        Ok(word.len())
    }

    fn enter(&mut self, bracket: Bracket, i: usize) -> Result<(), &'static str> {
        if self.open.len() == MAX_DEPTH {
            return Err("the brackets are too deep");
        }
        self.open.push(bracket);
        match bracket {
            Bracket::List => self.depth += 1,
            Bracket::Attributes => self.bytes[i] = b'{',
            Bracket::Call => {}
        }
        Ok(())
    }

    fn leave(&mut self, i: usize) -> Result<(), &'static str> {
        match self.open.pop().ok_or("this bracket was never opened")? {
            Bracket::List => {
                if self.depth == self.row_depth {
                    self.bytes[i] = b'\n';
                    self.rows += 1;
                    self.empty_rows += usize::from(self.row_is_empty);
                    self.row_is_empty = true;
                }
                self.depth -= 1;
            }
            Bracket::Attributes => self.bytes[i] = b'}',
            Bracket::Call => {}
        }
        Ok(())
    }

    /// In a lone pair of brackets, as MATLAB and Julia write, a semicolon or a line ends a row.
    fn restore_matlab_rows(&mut self) {
        for (copied, original) in self.bytes.iter_mut().zip(self.text.as_str().bytes()) {
            if *copied == b';' || matches!(original, b'\n' | b'\r') {
                *copied = b'\n';
            }
        }
    }
}
