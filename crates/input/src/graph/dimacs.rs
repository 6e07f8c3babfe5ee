//! The DIMACS format, in which each line begins with a letter that says what it is.
//!
//! The PACE challenges keep its header, and leave out the letter of an edge.

use super::edges::Edges;
use super::list::check_edge_count;
use crate::ids::Numbering;
use crate::table::{Row, Table};
use crate::text::{self, Line};
use crate::{Account, Error};

/// The lines in which a file must show that it is DIMACS. Comments may come first.
const LINES_TO_RECOGNISE: usize = 1 << 16;
/// The error for a line that has no place in the format.
const LAYOUT: &str = "a DIMACS file has one line \"p edge V E\", and then lines \"e U V\"";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// `p edge V E`.
    Problem,
    /// `e U V`, or an arc `a U V W`.
    Edge,
    /// `U V`.
    BareEdge,
    Comment,
    /// A vertex's weight `n`, the geometry `d` and `v`, a parameter `x`, or a solution `s`, `b`, `l`.
    Descriptor,
    Unknown,
}

impl Kind {
    #[inline(always)]
    fn of(line: &Line<'_>) -> Self {
        // The word ends at any separator, as the commas of a comment would mislead `cells`.
        let content = line.content().as_bytes();
        let content = content.strip_prefix(b"\"").unwrap_or(content).trim_ascii_start();
        let ends_word = content.get(1).is_none_or(|byte| b" \t,;\"".contains(byte));
        match content.first() {
            Some(b'0'..=b'9') => Self::BareEdge,
            _ if !ends_word => Self::Unknown,
            Some(b'p') => Self::Problem,
            Some(b'e' | b'a') => Self::Edge,
            Some(b'c') => Self::Comment,
            Some(b'n' | b'd' | b'v' | b'x' | b's' | b'b' | b'l') => Self::Descriptor,
            _ => Self::Unknown,
        }
    }
}

/// Whether a line `p`, a word and a count comes before any number, or all lines are `e` and two ids.
pub(crate) fn is_dimacs(table: &Table<'_>) -> bool {
    let is_number =
        |line: &Line<'_>, column| line.cells().nth(column).and_then(text::integer).is_some();
    let is_problem = |line: Line<'_>| {
        Kind::of(&line) == Kind::Problem
            && !is_number(&line, 1)
            && is_number(&line, 2)
            && is_number(&line, 3)
    };
    let is_edge =
        |row: &Row<'_>| row.cell(0) == "e" && is_number(&row.line, 1) && is_number(&row.line, 2);

    let lines = table.rows().take(LINES_TO_RECOGNISE);
    let has_problem = lines.take_while(|line| Kind::of(line) != Kind::BareEdge).any(is_problem);
    has_problem || (!table.sample.is_empty() && table.sample.iter().all(is_edge))
}

pub(super) fn read<'a>(table: &Table<'a>, account: &mut Account) -> Result<Edges<'a>, Error> {
    let mut lines = table.rows();
    let mut passed = 0;
    let header = loop {
        let line = lines.next().ok_or_else(|| Error::holds_no("graph"))?;
        match Kind::of(&line) {
            Kind::Problem => break line,
            Kind::Edge => return Err(line.wrong(LAYOUT)),
            Kind::Comment => {}
            _ => passed += 1,
        }
    };
    // The counts follow the words "p edge".
    let mut counts = header.cells().skip(2);
    let vertices = header.count(counts.next(), "a number of vertices")?;
    let promised = header.count(counts.next(), "a number of edges")?;
    Edges::check_promise(&header, promised, lines.clone())?;

    let mut edges = Edges::new(Numbering::range(&header, 1, vertices)?);
    for line in lines {
        match Kind::of(&line) {
            Kind::Edge => edges.read_line(&line, 1)?,
            Kind::BareEdge => edges.read_line(&line, 0)?,
            Kind::Comment => {}
            Kind::Descriptor => passed += 1,
            Kind::Problem | Kind::Unknown => return Err(line.wrong(LAYOUT)),
        }
    }
    if passed > 0 {
        account.skipped_rows.push(format!("{passed} lines that describe no edge"));
    }
    check_edge_count(&header, promised, &mut edges, account)?;
    Ok(edges)
}
