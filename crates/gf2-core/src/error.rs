//! The one error type of rings, fields and backends.

use core::fmt;

/// Why a polynomial, a field or a backend was refused.
///
/// ```
/// use gf2_core::{Error, Field};
///
/// assert_eq!(Field::<u64>::new(65), Err(Error::Degree { degree: 65, max: 64 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The degree is 0, or more than the element type or the search allows.
    Degree {
        /// The degree that was asked for.
        degree: usize,
        /// The largest that would work.
        max: usize,
    },
    /// The zero polynomial was given where a leading term is needed.
    ZeroPolynomial,
    /// A value that must have fewer bits than the degree has more.
    TooManyBits {
        /// The length of the value.
        bits: usize,
        /// The most that would work.
        max: usize,
    },
    /// The modulus of a field has a factor.
    Reducible,
    /// No irreducible of this degree has five terms or fewer. No such degree is known.
    NoDefaultModulus,
    /// Zero was to be inverted.
    ZeroHasNoInverse {
        /// Its place in the slice.
        index: usize,
    },
    /// No backend of that name runs on this CPU.
    Backend,
    /// A slice does not have the length that the other arguments call for.
    Lengths {
        /// That length.
        expected: usize,
        /// Its own.
        found: usize,
    },
    /// A matrix does not have one entry for each output and input.
    Matrix {
        /// The number of its entries.
        entries: usize,
        /// The number of outputs, which are its rows.
        outputs: usize,
        /// The number of inputs, which are its columns.
        inputs: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Degree { degree, max } => {
                write!(f, "degree {degree} is out of range: use 1 to {max}")
            }
            Self::ZeroPolynomial => f.write_str("the zero polynomial has no degree"),
            Self::TooManyBits { bits, max } => {
                write!(f, "a value of {bits} bits was given where at most {max} fit")
            }
            Self::Reducible => f.write_str("the modulus is reducible, so it gives no field"),
            Self::NoDefaultModulus => {
                f.write_str("no irreducible of this degree has five terms or fewer: give a modulus")
            }
            Self::ZeroHasNoInverse { index } => {
                write!(f, "element {index} is zero, which has no inverse")
            }
            Self::Lengths { expected, found } => {
                write!(
                    f,
                    "a slice has {found} elements, where the other arguments call for {expected}"
                )
            }
            Self::Matrix { entries, outputs, inputs } => {
                write!(
                    f,
                    "the matrix has {entries} entries, for {outputs} outputs times {inputs} inputs"
                )
            }
            Self::Backend => {
                f.write_str("no backend of that name runs on this CPU, which has:")?;
                for backend in crate::Backend::available() {
                    write!(f, " {backend}")?;
                }
                Ok(())
            }
        }
    }
}

impl core::error::Error for Error {}
