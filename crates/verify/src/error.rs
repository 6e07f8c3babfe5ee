//! Refusals.

mod remedy;

use crate::method::Method;
pub use remedy::Remedy;

/// Why a check or a file was refused. Each message says what would work.
///
/// ```
/// let error = verify::Table::read(b"011\n1x0", &Default::default()).unwrap_err();
/// assert!(matches!(error, verify::Error::Text { line: 2, column: 2, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The check would pass the limit on time or on memory.
    #[error(
        "this check would take about {} on one core and {} of memory. {advice}",
        duration(*seconds), size(*bytes)
    )]
    #[non_exhaustive]
    TooCostly {
        /// The estimated time.
        seconds: f64,
        /// The estimated memory.
        bytes: f64,
        /// What would work, as a sentence.
        advice: String,
        /// The same, for a program to act on.
        remedies: Vec<Remedy>,
    },
    /// The method that was asked for cannot answer the question.
    #[error("the method {method} cannot do this: {reason}")]
    Method {
        /// The method.
        method: Method,
        /// What it needs.
        reason: &'static str,
    },
    /// The system refused the memory.
    #[error("cannot allocate {} of memory", size(*bytes as f64))]
    OutOfMemory {
        /// How much was asked for.
        bytes: u64,
    },
    /// The points contradict the space's formula for its bias, or for its bound.
    #[error("the points do not bear out the formula for the bias of {space}")]
    Contradiction {
        /// The space's name.
        space: String,
    },
    /// A text is wrong at one place.
    #[error("line {line}, column {column}: {reason}")]
    Text {
        /// Counted from 1.
        line: usize,
        /// In characters, counted from 1.
        column: usize,
        /// What is wrong.
        reason: String,
    },
    /// A table or a file is wrong as a whole.
    #[error("{0}")]
    Shape(String),
    /// A parameter is out of range, or the points cannot be numbered.
    #[error(transparent)]
    Space(#[from] spaces::Error),
    /// A goal lies between the two fractions that enclose an irrational bias.
    #[error("the bias is within 2^-34 of the goal, which is too close to call")]
    TooClose,
    /// The bias was only bounded, and the bounds neither meet the goal nor rule it out.
    #[error(
        "the bias could only be placed between about {lower:.3e} and {upper:.3e}, which does not settle the goal"
    )]
    #[non_exhaustive]
    Undecided {
        /// About the least that the bias can be.
        lower: f64,
        /// About the most.
        upper: f64,
    },
}

impl Error {
    pub(crate) fn too_costly(seconds: f64, bytes: f64, remedies: Vec<Remedy>) -> Self {
        let ways: Vec<String> = remedies.iter().map(Remedy::to_string).collect();
        let advice = format!("Instead, {}", ways.join("; or "));
        Self::TooCostly { seconds, bytes, advice, remedies }
    }
}

#[doc(hidden)]
impl From<input::Error> for Error {
    fn from(error: input::Error) -> Self {
        match error {
            input::Error::Text { line, column, reason } => Self::Text { line, column, reason },
            input::Error::Shape(reason) => Self::Shape(reason),
            input::Error::OutOfMemory { bytes } => Self::OutOfMemory { bytes },
        }
    }
}

/// The amount, rounded up, in the largest unit that it fills twice. The units ascend.
fn in_units(amount: f64, units: &[(f64, &str)]) -> String {
    let largest_filled = units.iter().rfind(|(unit, _)| amount >= 2.0 * unit);
    let (unit, name) = largest_filled.unwrap_or(&units[0]);
    let count = amount / unit;
    if count < 1e6 {
        format!("{:.0} {name}", count.ceil())
    } else if count.is_finite() {
        format!("{count:.0e} {name}")
    } else {
        format!("1e300 or more {name}")
    }
}

fn duration(seconds: f64) -> String {
    const MINUTE: f64 = 60.0;
    const HOUR: f64 = 60.0 * MINUTE;
    const DAY: f64 = 24.0 * HOUR;
    const YEAR: f64 = 365.25 * DAY;
    let units = [(1.0, "s"), (MINUTE, "minutes"), (HOUR, "hours"), (DAY, "days"), (YEAR, "years")];
    in_units(seconds, &units)
}

fn size(bytes: f64) -> String {
    const MIB: f64 = 1024.0 * 1024.0;
    const GIB: f64 = 1024.0 * MIB;
    const TIB: f64 = 1024.0 * GIB;
    in_units(bytes, &[(MIB, "MiB"), (GIB, "GiB"), (TIB, "TiB")])
}
