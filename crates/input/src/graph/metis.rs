//! The format of METIS (Karypis and Kumar): counts, and then a line of neighbours for each vertex.

use super::edges::Edges;
use crate::ids::Numbering;
use crate::table::Table;
use crate::text::Line;
use crate::{Account, Error};

struct Header {
    vertices: u64,
    edges: u64,
    /// The size and the weights of a vertex, which start its line.
    leading_cells: u64,
    has_edge_weights: bool,
}

impl Header {
    fn of(line: &Line<'_>) -> Option<Self> {
        let counts = line.counts(4)?;
        let (&[vertices, edges], rest) = counts.split_first_chunk()?;
        // Each digit of the code is a flag.
        let code = rest.first().copied().unwrap_or(0);
        let [has_sizes, has_weights, has_edge_weights] = [code / 100, code / 10 % 10, code % 10];
        if has_sizes.max(has_weights).max(has_edge_weights) > 1 {
            return None;
        }
        let weights_per_vertex = rest.get(1).copied().unwrap_or(1);
        let leading_cells = (has_weights * weights_per_vertex).checked_add(has_sizes)?;
        Some(Self { vertices, edges, leading_cells, has_edge_weights: has_edge_weights == 1 })
    }
}

/// Whether both counts match, and each vertex is a neighbour of its neighbours.
pub(crate) fn is_metis(table: &Table<'_>) -> bool {
    read(table, &mut Account::default()).is_ok_and(|edges| edges.len() > 0)
}

pub(super) fn read<'a>(table: &Table<'a>, account: &mut Account) -> Result<Edges<'a>, Error> {
    let first = table.first("graph")?.line;
    let header = Header::of(&first).ok_or_else(|| {
        first.wrong("a METIS header is two counts, and perhaps a code such as 011")
    })?;
    Edges::check_count(header.edges.saturating_mul(2))?;
    let mut edges = Edges::new(Numbering::range(&first, 1, header.vertices)?);

    // A vertex with no neighbours has a blank line.
    let mut lines = table.whole_lines();
    lines.next();
    let mut lines = lines.with_blank_lines();
    for (vertex, line) in (1..=header.vertices).zip(lines.by_ref()) {
        read_neighbours(&mut edges, &header, vertex, &line)?;
        if edges.len() as u64 > 2 * header.edges {
            return Err(line.wrong("there are more neighbours than the header's edges allow"));
        }
    }
    if let Some(extra) = lines.find(|line| !line.is_empty()) {
        return Err(extra.wrong("there are more lines than the header has vertices"));
    }

    if edges.len() > 0 && !edges.merge_directions(&mut Account::default())? {
        return Err(first.wrong("some vertex is not a neighbour of its neighbour"));
    }
    if header.edges != edges.len() as u64 {
        let reason =
            format!("the header has {} edges, but there are {}", header.edges, edges.len());
        return Err(first.wrong(reason));
    }
    if header.leading_cells > 0 {
        account.skipped_columns.push("the sizes and weights of the vertices".into());
    }
    Ok(edges)
}

fn read_neighbours<'a>(
    edges: &mut Edges<'a>,
    header: &Header,
    vertex: u64,
    line: &Line<'a>,
) -> Result<(), Error> {
    let mut cells = line.cells();
    for _ in 0..header.leading_cells {
        line.count(cells.next(), "the weight of a vertex")?;
    }
    while let Some(cell) = cells.next() {
        let neighbour = edges.numbering.id(line, Some(cell))?;
        if neighbour == vertex {
            return Err(line.error(cell, "a vertex is not its own neighbour"));
        }
        let weight = match header.has_edge_weights {
            true => Some(cells.next().ok_or_else(|| line.error_at_end("a weight is missing"))?),
            false => None,
        };
        edges.push(line, [vertex, neighbour], weight)?;
    }
    Ok(())
}
