//! Reading a graph.

use input::{Account, Skip, graph};

use super::format::Format;
use super::graph::Graph;
use crate::Error;

/// What the reader of graphs is told. It works out whatever is left as `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format. With one, the file is taken at its word, whatever else it looks like.
    pub format: Option<Format>,
    /// The rows before the data, not counting comments and empty ones.
    pub skip_rows: Option<usize>,
    /// The cells at the start of each row that are no data.
    pub skip_columns: Option<usize>,
    /// Whether ids are names, even those that are numbers.
    pub names: bool,
    /// The column of a list of edges that holds the weights, counted from 1, or 0 for none.
    pub weight_column: Option<usize>,
}

impl Graph {
    /// Reads a graph. Without a format, it is recognised by its content, and edges that are
    /// all listed in both directions count once. With one, every line or entry is an edge of its own.
    ///
    /// ```
    /// let graph = derand::cut::Graph::read(b"from,to,weight\n10,20,1.5\n20,35,2\n", None)?;
    /// assert_eq!(graph.ids(), [10, 20, 35]);
    /// assert_eq!(graph.edge_count(), 2);
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With the line, if a header disagrees with the body, an id is out of range or a cell is stray,
    /// or if the first line may be either a header or an edge. Also as for [`new`](Self::new).
    pub fn read(bytes: &[u8], format: Option<Format>) -> Result<Self, Error> {
        let options = ReadOptions { format, ..ReadOptions::default() };
        Ok(Self::read_with_account(bytes, &options)?.0)
    }

    /// As [`read`](Self::read), and it also says what was passed over, mapped or rounded.
    ///
    /// ```
    /// use derand::cut::{Graph, ReadOptions};
    ///
    /// let mut options = ReadOptions::default();
    /// options.weight_column = Some(0);
    /// let (graph, account) = Graph::read_with_account(b"ann bob 1999\nbob cy 2003\n", &options)?;
    /// assert_eq!(graph.names(), ["ann", "bob", "cy"]);
    /// assert_eq!(account.skipped_columns, ["column 3"]);
    /// # Ok::<(), derand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn read_with_account(
        bytes: &[u8],
        options: &ReadOptions,
    ) -> Result<(Self, Account), Error> {
        let options = graph::Options {
            format: options.format.map(Format::for_reader),
            skip: Skip { rows: options.skip_rows, columns: options.skip_columns },
            names: options.names,
            weight_column: options.weight_column,
        };
        let (read, account) = graph::read(bytes, &options)?;
        Ok((Self::from_parts(read.ids, &read.ends, read.weights, read.decimals)?, account))
    }
}
