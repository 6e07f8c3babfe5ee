//! Refusals, and the checks that several modules make.

/// Why a request was refused. Each message says what would work.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point needs at least one position.
    #[error("n is 0: a point needs at least one position")]
    EmptyPoint,
    /// A text is not a number, or its number is past a limit.
    #[error("cannot read {text:?}: {reason}")]
    Number {
        /// The start of the text.
        text: String,
        /// What was expected.
        reason: String,
    },
    /// A text is not the name of a space.
    #[error("cannot read the space {name:?}: {reason}")]
    Name {
        /// The start of the part at fault.
        name: String,
        /// What was expected.
        reason: String,
    },
    /// A parameter of a construction is out of range.
    #[error("{name} = {value} is out of range: use {allowed}")]
    Parameter {
        /// Its letter.
        name: &'static str,
        /// What it was.
        value: String,
        /// What it may be.
        allowed: String,
    },
    /// A number that must be a prime is not, or does not suit the alphabet.
    #[error(transparent)]
    Modulus(#[from] gfp_core::Error),
    /// No parameter within the limits gives so small a bias.
    #[error(
        "no {family} space within the limits has so small a bias: allow more, or look at fewer positions"
    )]
    Unreachable {
        /// The construction.
        family: &'static str,
    },
    /// The seed would be longer than [`MAX_SEED_BITS`](crate::MAX_SEED_BITS).
    #[error("the seed would take {bits} bits, above the limit of {}", crate::MAX_SEED_BITS)]
    SeedTooLong {
        /// The bits that it would take.
        bits: u64,
    },
    /// A seed has too many fields, or too few.
    #[error("the seed has {given} fields, and this space takes: {expected}")]
    SeedShape {
        /// The number given.
        given: usize,
        /// The names of the fields.
        expected: String,
    },
    /// A field of a seed is out of range.
    #[error("the seed's {name} must be {allowed}")]
    SeedValue {
        /// The name of the field.
        name: &'static str,
        /// What it may be.
        allowed: String,
    },
    /// The outer space of a nesting is not linear in its last seed field.
    #[error("{outer} is not linear in its seed, so it can only be the last space of a nesting")]
    NotLinear {
        /// Its name.
        outer: String,
    },
    /// The inner space of a nesting does not fit the outer one's last seed field.
    #[error("the inner space has points of {given} bits, and the outer one needs {needed}")]
    InnerLength {
        /// The inner length.
        given: u64,
        /// The width of the field.
        needed: u64,
    },
    /// A position or a window lies past the end of a point, or an index past the last point.
    #[error("{count} from {start} would pass the end: there are {length}, counted from 0")]
    PastTheEnd {
        /// The first place asked for.
        start: u64,
        /// The least number of places that the request takes.
        count: u128,
        /// The number of places.
        length: u64,
    },
    /// A space has too many points to number.
    #[error("cannot enumerate about 2^{seed_bits} points: {limit}. Sample points instead")]
    #[non_exhaustive]
    TooManyPoints {
        /// The space's seed bits.
        seed_bits: u64,
        /// The limit that was passed.
        limit: &'static str,
    },
    /// A shard's number is 0, or above the number of shards.
    #[error("a shard is I/J with 1 ≤ I ≤ J, such as 2/8")]
    Shard,
    /// A result does not fit in memory.
    #[error("cannot hold {bits} bits in memory: take a window at a time")]
    OutOfMemory {
        /// Its size.
        bits: u128,
    },
    /// The space for a goal has more seed bits than the caller allows.
    #[error("this goal takes {needed} seed bits, and only {max} are allowed")]
    TooManySeedBits {
        /// The bits that would do.
        needed: u64,
        /// The bits that are allowed.
        max: u64,
    },
    /// A hash refuses a key or a range. So one function can use `?` on both spaces and hashes.
    #[error(transparent)]
    Hash(#[from] smallbias_hash::Error),
}

impl From<smallbias_hash::KeyTooLong> for Error {
    fn from(error: smallbias_hash::KeyTooLong) -> Self {
        Self::Hash(error.into())
    }
}

impl Error {
    /// An [`Error::Parameter`].
    ///
    /// ```
    /// let error = spaces::Error::parameter("k", 0, "1 or more");
    /// assert_eq!(error.to_string(), "k = 0 is out of range: use 1 or more");
    /// ```
    pub fn parameter(name: &'static str, value: impl ToString, allowed: impl ToString) -> Self {
        Self::Parameter { name, value: excerpt(&value.to_string()), allowed: allowed.to_string() }
    }
}

/// The start of a text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 60;

    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Checks that a parameter is from 1 to `max`.
pub(crate) fn check_range(name: &'static str, value: u64, max: u64) -> Result<(), Error> {
    if !(1..=max).contains(&value) {
        return Err(Error::parameter(name, value, format!("1 to {max}")));
    }
    Ok(())
}

/// Checks that `count` places from `start` lie within `length`.
#[inline]
pub(crate) fn check_window(start: u64, count: u128, length: u64) -> Result<(), Error> {
    if u128::from(start) + count > length.into() {
        return Err(Error::PastTheEnd { start, count, length });
    }
    Ok(())
}
