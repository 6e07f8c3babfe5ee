//! The format of hMETIS (Karypis and Kumar): counts, the sets, and perhaps the elements' weights.

use super::members::Members;
use crate::ids::{Numbering, check_lines};
use crate::table::Table;
use crate::text::{self, Line};
use crate::{Account, Error};

struct Header {
    sets: u64,
    elements: u64,
    /// Whether the line of a set begins with its weight.
    has_set_weights: bool,
    /// Whether a line for each element follows the sets.
    has_element_weights: bool,
}

impl Header {
    fn of(line: &Line<'_>) -> Option<Self> {
        let (sets, elements, code) = match *line.counts(3)? {
            [sets, elements] => (sets, elements, 0),
            [sets, elements, code @ (0 | 1 | 10 | 11)] => (sets, elements, code),
            _ => return None,
        };
        // Each digit of the code is a flag.
        Some(Self {
            sets,
            elements,
            has_set_weights: code % 10 == 1,
            has_element_weights: code >= 10,
        })
    }

    /// The number of lines that must follow it.
    fn lines(&self) -> u64 {
        if self.has_element_weights { self.sets.saturating_add(self.elements) } else { self.sets }
    }

    fn set_count(&self) -> usize {
        self.sets.try_into().unwrap_or(usize::MAX)
    }
}

/// Whether the first line is a header: the body has its number of lines, or keeps to its ids.
pub(super) fn is_hmetis(table: &Table<'_>) -> bool {
    let Some(header) = table.sample.first().and_then(|row| Header::of(&row.line)) else {
        return false;
    };
    let lines = table.rows().skip(1);
    let line_count = lines.clone().take(header.lines().saturating_add(1) as usize).count() as u64;
    let has_its_lines = line_count == header.lines();
    let is_id =
        |cell| text::integer(cell).is_some_and(|id| (1..=header.elements.into()).contains(&id));
    let keeps_to_its_ids = || {
        let mut sets = lines.take(header.set_count());
        sets.all(|line| line.cells().skip(header.has_set_weights.into()).all(is_id))
    };
    if header.sets <= 1 || line_count == 0 {
        // One sign is too little here. The sets {1, 2} and {2, 3} are no header with a wrong id,
        // and a lone pair is no header.
        has_its_lines && keeps_to_its_ids()
    } else {
        // With one sign it is a header, and the reader reports the other as a slip.
        has_its_lines || keeps_to_its_ids()
    }
}

pub(super) fn read<'a>(table: &Table<'a>, account: &mut Account) -> Result<Members<'a>, Error> {
    let first = table.first("sets")?.line;
    let header = Header::of(&first)
        .ok_or_else(|| first.wrong("an hMETIS header is two numbers, and perhaps 1, 10 or 11"))?;
    let mut members = Members::new(Numbering::range(&first, 1, header.elements)?);

    let mut count = 0;
    for line in table.rows().skip(1) {
        let mut cells = line.cells();
        if count < header.set_count() {
            if header.has_set_weights {
                check_weight(&line, cells.next())?;
            }
            members.read_line(&line, cells)?;
        } else if header.has_element_weights {
            cells.try_for_each(|cell| check_weight(&line, Some(cell)))?;
        }
        count += 1;
    }
    check_lines(&first, header.lines(), count)?;

    if header.has_set_weights {
        account.skipped_columns.push("column 1, the weights of the sets".into());
    }
    if header.has_element_weights {
        account
            .skipped_rows
            .push(format!("the last {} lines, the weights of the elements", header.elements));
    }
    Ok(members)
}

fn check_weight(line: &Line<'_>, cell: Option<&str>) -> Result<(), Error> {
    match cell {
        Some(cell) if text::decimal(cell).is_none() => Err(line.stray(cell, "is not a weight")),
        _ => Ok(()),
    }
}
