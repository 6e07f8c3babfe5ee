//! The answers.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use spaces::Rational;

/// An exact method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// `transform`: a Walsh–Hadamard transform of the histogram of the points. It gives all tests
    /// in time n·2^n, so it suits n up to about 36.
    Transform,
    /// `subsets`: XOR and popcount over the columns, for each test in turn. It suits long points
    /// and a small k.
    Subsets,
    /// `closed-form`: the construction's exact formula, at any n. A witness, where one is small
    /// enough, is checked against the points. For a space of your own, it is used only if forced.
    ClosedForm,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Transform => "transform",
            Self::Subsets => "subsets",
            Self::ClosedForm => "closed-form",
        })
    }
}

impl FromStr for Method {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self, crate::Error> {
        let method = [Self::Transform, Self::Subsets, Self::ClosedForm]
            .into_iter()
            .find(|method| method.to_string() == text);
        method.ok_or_else(|| {
            spaces::Error::parameter("method", text, "transform, subsets or closed-form").into()
        })
    }
}

/// The largest value of a measure, and where it is reached.
///
/// ```
/// use verify::Witness;
///
/// let at = |position: u64| Witness { value: spaces::Rational::one(), positions: vec![position], pattern: vec![] };
/// assert_eq!(at(5).worse(at(3)), at(3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The value.
    pub value: Rational,
    /// The positions, in ascending order. There are none if a shard held no test, or a closed
    /// form's witness is too large.
    pub positions: Vec<u64>,
    /// The bit at each position, where the measure is of one pattern.
    pub pattern: Vec<bool>,
}

impl Witness {
    pub(crate) fn none() -> Self {
        Self { value: Rational::zero(), positions: vec![], pattern: vec![] }
    }

    /// The one with the larger value. A tie goes to fewer positions, and then to the set that is
    /// smaller as an integer. Every method breaks ties so, and this is how shards are merged.
    #[must_use]
    pub fn worse(self, other: Self) -> Self {
        let key = |witness: &Self| {
            let descending: Vec<u64> = witness.positions.iter().rev().copied().collect();
            (!descending.is_empty(), witness.value.clone(), Reverse((descending.len(), descending)))
        };
        if key(&other) > key(&self) { other } else { self }
    }
}

/// What a check found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The number of points, counted with their repeats.
    pub size: BigUint,
    /// The most positions in a test.
    pub k: u64,
    /// The method that was used.
    pub method: Method,
    /// The largest bias.
    pub bias: Witness,
    /// The largest bias for each test size from 1 to k. A closed form gives none.
    pub spectrum: Vec<Witness>,
    /// The distances, if they were asked for.
    pub distances: Option<Distances>,
}

/// How far the worst k positions are from independent and uniform.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distances {
    /// The largest distance from 2^−k of a pattern's probability.
    pub max_norm: Witness,
    /// The largest sum of those distances, which is twice the total variation distance.
    pub l1: Witness,
    /// A pattern that never occurs, with the value 2^−k. If there is none, the points are
    /// (n, k)-universal.
    pub missing: Option<Witness>,
}

/// The largest k for which any k bits are exactly independent and uniform.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Independence {
    /// That k.
    pub k: u64,
    /// A biased test of k + 1 positions. There is none if k is the most that was looked at.
    pub witness: Option<Vec<u64>>,
}

impl Independence {
    /// What the largest biases for the test sizes from 1 up show.
    pub fn of(spectrum: &[Witness]) -> Self {
        let k = spectrum.iter().take_while(|worst| worst.value == Rational::zero()).count();
        Self { k: k as u64, witness: spectrum.get(k).map(|worst| worst.positions.clone()) }
    }
}
