//! Lists of edges, alone or under their counts.

use super::columns::Columns;
use super::edges::{Edges, MAX_EDGES};
use super::{Format, Options};
use crate::ids::{Numbering, check_lines};
use crate::table::Table;
use crate::text::{self, Line};
use crate::{Account, Error};

/// The fewest bytes that an edge takes, with its line end.
const MIN_EDGE_BYTES: usize = 4;

pub(super) fn read_edges<'a>(
    table: &Table<'a>,
    options: &Options,
    has_names: bool,
    account: &mut Account,
) -> Result<Edges<'a>, Error> {
    let mut table = table.clone();
    table.first("edges")?;
    if table.whole_lines().bytes() > MIN_EDGE_BYTES * MAX_EDGES {
        Edges::check_count(table.rows().count() as u64)?;
    }
    if counts_the_edges(&table) {
        table.pass_rows(1, "the number of edges", account);
    }

    let mut edges = Edges::new(Numbering::of(has_names));
    if table.sample.iter().any(|row| attributes(&row.line).is_some()) {
        account.skipped_columns.push("the attributes of the edges, other than a weight".into());
        table.rows().try_for_each(|line| read_with_attributes(&mut edges, &line))?;
    } else if let Some(columns) = Columns::of(&table, options, account)? {
        table.rows().try_for_each(|line| columns.read(&mut edges, &line))?;
    } else {
        for line in table.rows() {
            edges.read_line(&line, 0)?;
        }
    }
    Ok(edges)
}

/// A second lone number would make the first that of the vertices.
fn counts_the_edges(table: &Table<'_>) -> bool {
    let edge_follows = table.sample.get(1).is_some_and(|second| second.width > 1);
    edge_follows && table.starts_with_row_count()
}

/// The ends of an edge and its dictionary, as networkx writes them.
fn attributes<'a>(line: &Line<'a>) -> Option<(Line<'a>, &'a str)> {
    let (ends, dictionary) = line.content().strip_suffix('}')?.split_once('{')?;
    Some((line.part(ends), dictionary))
}

/// An edge with no weight among its attributes has the weight 1, as in networkx.
fn read_with_attributes<'a>(edges: &mut Edges<'a>, line: &Line<'a>) -> Result<(), Error> {
    let (ends, dictionary) = attributes(line).unwrap_or((*line, ""));
    let mut cells = ends.cells();
    let u = edges.numbering.id(line, cells.next())?;
    let v = edges.numbering.id(line, cells.next())?;
    if let Some(extra) = cells.next() {
        return Err(line.error(extra, "an edge is two ids and its attributes"));
    }
    let after_key = ["'weight':", "\"weight\":"].iter().find_map(|key| dictionary.split_once(key));
    let weight = after_key.map_or("1", |(_, rest)| rest.split(',').next().unwrap_or(rest));
    // NumPy prints a number as np.float64(2.5).
    let weight = weight.rsplit('(').next().unwrap_or(weight).trim_matches([' ', ')', '\'']);
    edges.push(line, [u, v], Some(weight))
}

/// The counts are `V E`, on one line or two, or `V` alone.
pub(super) fn read_gset<'a>(table: &Table<'a>, account: &mut Account) -> Result<Edges<'a>, Error> {
    let header = table.first("graph")?.line;
    let mut lines = table.rows().skip(1).peekable();
    let mut counts = header.cells();
    let vertices = header.count(counts.next(), "a number of vertices")?;
    let second_line = lines.next_if(|line| header.cells().count() == 1 && line.counts(1).is_some());
    let promised = match counts.next().or(second_line.map(|line| line.content())) {
        Some(cell) => Some(header.count(Some(cell), "a number of edges")?),
        None => None,
    };
    Numbering::range(&header, 1, vertices)?;
    if let Some(promised) = promised {
        Edges::check_promise(&header, promised, lines.clone())?;
    }

    let read_from = |first_id: u64| {
        let mut edges = Edges::new(Numbering::range(&header, first_id, vertices)?);
        for line in lines.clone() {
            edges.read_line(&line, 0)?;
        }
        Ok(edges)
    };
    // Ids count from 1, or from 0 if there is a 0.
    let ends_at_zero =
        |line: Line<'_>| line.cells().take(2).any(|end| text::integer(end) == Some(0));
    let mut edges = read_from(1).or_else(|error: Error| {
        if lines.clone().any(ends_at_zero) { read_from(0) } else { Err(error) }
    })?;
    if let Some(promised) = promised {
        check_edge_count(&header, promised, &mut edges, account)?;
    }
    Ok(edges)
}

/// Checks a header's number of edges, which may count once what is listed in both directions.
pub(super) fn check_edge_count(
    header: &Line<'_>,
    promised: u64,
    edges: &mut Edges<'_>,
    account: &mut Account,
) -> Result<(), Error> {
    let lines = edges.len();
    if promised < lines as u64 && edges.merge_directions(account)? && promised == edges.len() as u64
    {
        return Ok(());
    }
    check_lines(header, promised, lines)
}

/// Whether the first line is counts or an edge. Either can be two whole numbers.
pub(super) fn gset_or_edges(table: &Table<'_>) -> Result<Format, Error> {
    let first = table.sample[0].line;
    let lines = table.rows().skip(1);
    let (vertices, edges) = match first.counts(2).as_deref() {
        Some(&[vertices, edges]) => (vertices, edges),
        Some([_]) if !counts_the_edges(table) && table.sample.len() > 1 => return Ok(Format::Gset),
        _ => return Ok(Format::Edges),
    };

    // If the next edge has a weight, the first would have one too, unless its cell was left empty.
    if table.sample.get(1).is_some_and(|second| second.width == 3) {
        let has_empty_cell = first.content().ends_with([',', ';', '\t']);
        let is_note = table.column(2).all(|cell| text::decimal(cell).is_none());
        let is_edge = (has_empty_cell || is_note) && lines.clone().count() as u64 != edges;
        return Ok(if is_edge { Format::Edges } else { Format::Gset });
    }
    // A header allows no id past its number of vertices.
    let is_allowed = |cell| text::integer(cell).is_some_and(|id| id <= vertices.into());
    let mut count = 0;
    for line in lines {
        if !line.cells().all(is_allowed) {
            return Ok(Format::Edges);
        }
        count += 1;
    }

    // As an edge, the first line may end at a vertex far beyond all the others, which is unlikely.
    let is_unlikely_edge = edges > vertices.saturating_add(1);
    if edges == count || (is_unlikely_edge && edges.checked_mul(2) == Some(count)) {
        if is_unlikely_edge || edges == 0 {
            return Ok(Format::Gset);
        }
        let reason = "this may be a header or an edge: set the input format to gset or edges";
        return Err(first.wrong(reason));
    }
    if is_unlikely_edge && count > 0 {
        return Err(first.wrong(format!(
            "the header promises {edges} lines, but there are {count}. \
             If this is an edge, set the input format to edges"
        )));
    }
    Ok(Format::Edges)
}
