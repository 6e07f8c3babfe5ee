//! What a reader did with a file.

use std::fmt;

/// What was read, passed over and mapped, in words. Only empty rows go unmentioned.
///
/// ```
/// # let options = input::graph::Options::default();
/// # let (_, account) = input::graph::read(b"id,from,to\n0,5,6\n1,6,7\n", &options)?;
/// // Of the graph in the lines `id,from,to`, `0,5,6` and `1,6,7`:
/// assert_eq!(account.format, "edges");
/// assert_eq!(account.skipped_rows, ["line 1, a header"]);
/// assert_eq!(account.skipped_columns, ["column 1, labels"]);
/// # Ok::<(), input::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Account {
    /// The format, such as `dimacs`.
    pub format: &'static str,
    /// What the data was wrapped in, from the outside in: `gzip`, `npy` or `brackets`.
    pub wrappers: Vec<&'static str>,
    /// The rows and comments that were passed over.
    pub skipped_rows: Vec<String>,
    /// The columns that were passed over.
    pub skipped_columns: Vec<String>,
    /// What was taken to stand for something else.
    pub mapped: Vec<String>,
    /// Other readings that are unlikely but possible, each with the option that picks it.
    pub doubts: Vec<String>,
    /// Whether some weight had too many digits, and was rounded down.
    pub rounded: bool,
}

/// One line.
impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.format)?;
        for wrapper in self.wrappers.iter().rev() {
            write!(f, " in {wrapper}")?;
        }
        for part in self.skipped_rows.iter().chain(&self.skipped_columns) {
            write!(f, "; passed over {part}")?;
        }
        for note in self.mapped.iter().chain(&self.doubts) {
            write!(f, "; {note}")?;
        }
        Ok(())
    }
}
