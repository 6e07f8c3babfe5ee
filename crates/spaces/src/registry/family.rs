//! An entry of the registry.

use num_bigint::BigUint;

use crate::{Error, Parameters, Rational, Space};

/// What a planner asks of a family.
///
/// ```
/// let need = spaces::Need::new(1000, 1000, "1/16".parse()?);
/// let wide = spaces::families().iter().find(|family| family.name() == "wide").expect("listed");
/// assert_eq!(wide.members(&need).next().expect("one will do").to_string(), "wide:m=11");
/// # Ok::<(), spaces::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Need {
    /// The length of a point.
    pub n: u64,
    /// The size of the largest tests that matter.
    pub k: u64,
    /// The bias that those may have.
    pub bias: Rational,
    /// The number of different symbols.
    pub alphabet: u64,
    /// A size that the planner has reached already. A family may skip what cannot beat it.
    pub size_to_beat: Option<BigUint>,
    /// The width that the linear field must have, if an inner space is chosen already. The planner
    /// passes over members of any other width.
    pub linear_bits: Option<u64>,
}

impl Need {
    /// n bits, with this bias on tests of up to k positions.
    pub fn new(n: u64, k: u64, bias: Rational) -> Self {
        Self { n, k, bias, alphabet: 2, size_to_beat: None, linear_bits: None }
    }
}

/// The members of a family that meet a [`Need`], from the smallest up.
///
/// Larger ones are listed only if they may serve better: a linear space with a smaller bias leaves
/// more of it to an inner space.
pub type Members<S = Space> = Box<dyn Iterator<Item = S>>;

/// The spaces whose names begin with one word: how to build and describe them.
///
/// ```
/// use spaces::{Family, Space};
///
/// const BYTES: Family = Family::new("bytes", |n, _| spaces::wide::new(n, 8))
///     .with_help("bytes", "The powers of one byte");
/// assert_eq!(Space::parse_with("bytes", 64, &[BYTES])?.seed_bits(), 16);
/// # Ok::<(), spaces::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Family<S = Space> {
    name: &'static str,
    build: fn(u64, &mut Parameters<'_>) -> Result<S, Error>,
    usage: &'static str,
    summary: &'static str,
    examples: &'static [&'static str],
    members: Option<fn(&Need) -> Members<S>>,
    is_k_wise: bool,
    is_plain: bool,
}

impl<S: 'static> Family<S> {
    /// The members that meet a need. There are none unless the family is
    /// [planned](Self::with_members).
    #[doc(hidden)]
    pub fn members(&self, need: &Need) -> Members<S> {
        match self.members {
            Some(members) => members(need),
            None => Box::new(std::iter::empty()),
        }
    }
}

impl<S> Family<S> {
    /// The family of this name. `build` gets the length n and what follows the colon.
    pub const fn new(
        name: &'static str,
        build: fn(u64, &mut Parameters<'_>) -> Result<S, Error>,
    ) -> Self {
        Self {
            name,
            build,
            usage: name,
            summary: "",
            examples: &[],
            members: None,
            is_k_wise: false,
            is_plain: false,
        }
    }

    /// Sets the [`usage`](Self::usage) and the [`summary`](Self::summary).
    #[must_use]
    pub const fn with_help(self, usage: &'static str, summary: &'static str) -> Self {
        Self { usage, summary, ..self }
    }

    /// Sets the [`examples`](Self::examples).
    #[must_use]
    #[doc(hidden)]
    pub const fn with_examples(self, examples: &'static [&'static str]) -> Self {
        Self { examples, ..self }
    }

    /// Lets a planner ask for [`members`](Self::members).
    #[must_use]
    #[doc(hidden)]
    pub const fn with_members(self, members: fn(&Need) -> Members<S>) -> Self {
        Self { members: Some(members), ..self }
    }

    /// Marks it as [k-wise](Self::is_k_wise).
    #[must_use]
    #[doc(hidden)]
    pub const fn k_wise(self) -> Self {
        Self { is_k_wise: true, ..self }
    }

    /// Marks it as [plain](Self::is_plain).
    #[must_use]
    #[doc(hidden)]
    pub const fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// The word that its names begin with.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The form of its names, such as `lfsr:m=M`.
    pub fn usage(&self) -> &'static str {
        self.usage
    }

    /// What it is for, in a line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Names that between them take every path of its code. The first is small enough to
    /// enumerate, and the last is a typical one to time.
    #[doc(hidden)]
    pub fn examples(&self) -> &'static [&'static str] {
        self.examples
    }

    /// Whether it is meant for small tests only. The innermost spaces of a nesting never are.
    #[doc(hidden)]
    pub fn is_k_wise(&self) -> bool {
        self.is_k_wise
    }

    /// Whether a plain goal may pick it. A plain goal picks the same space in every release, so no
    /// family is ever added to these.
    #[doc(hidden)]
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    pub(super) fn build(&self, n: u64, given: &mut Parameters<'_>) -> Result<S, Error> {
        (self.build)(n, given)
    }
}
