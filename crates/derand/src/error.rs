//! The ways in which a request is refused.

/// Why a request or a file was refused.
///
/// ```
/// let no_vertices = derand::cut::Graph::new(0, []);
/// assert!(matches!(no_vertices, Err(derand::Error::Input(_))));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The arguments do not fit together, or are past a limit.
    #[error("{0}")]
    Input(String),
    /// A file is malformed.
    #[error(transparent)]
    File(#[from] verify::Error),
    /// A parameter is out of range.
    #[error(transparent)]
    Space(#[from] spaces::Error),
}

#[doc(hidden)]
impl From<input::Error> for Error {
    fn from(error: input::Error) -> Self {
        Self::File(error.into())
    }
}

/// Refuses the input with this message, unless the condition holds.
pub(crate) fn require(condition: bool, message: impl ToString) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::Input(message.to_string())) }
}
