//! The answers.

use std::cmp::Ordering;

use num_bigint::BigUint;
use spaces::Rational;

use crate::evidence::Evidence;
use crate::method::Method;

/// The largest value of a measure, and where it is reached.
///
/// ```
/// use verify::Witness;
///
/// let at = |position: u64| Witness {
///     value: spaces::Rational::one(),
///     positions: vec![position],
///     pattern: vec![],
/// };
/// assert_eq!(at(5).worse(at(3)), at(3));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The value.
    pub value: Rational,
    /// The positions, in ascending order. There are none if a shard held no test, a closed
    /// form's witness is too large, or the value is a bound by parts.
    pub positions: Vec<u64>,
    /// The bit at each position, where the measure is of one pattern.
    pub pattern: Vec<bool>,
}

impl Witness {
    /// The witness of no test at all.
    pub(crate) fn none() -> Self {
        Self { value: Rational::zero(), positions: vec![], pattern: vec![] }
    }

    /// The one with the larger value. A tie goes to fewer positions, and then to the set that is
    /// smaller as an integer. Every method breaks ties so, and this is how shards are merged.
    #[must_use]
    pub fn worse(self, other: Self) -> Self {
        if other.compare(&self).is_gt() { other } else { self }
    }

    /// The worse of the two is the greater.
    fn compare(&self, other: &Self) -> Ordering {
        // A shard that held no test has a witness with no positions, which loses to any other.
        let by_presence = other.positions.is_empty().cmp(&self.positions.is_empty());
        let by_value = self.value.cmp(&other.value);
        let by_size = other.positions.len().cmp(&self.positions.len());
        // Sets compare as integers do, from their highest positions down.
        let by_set = other.positions.iter().rev().cmp(self.positions.iter().rev());
        by_presence.then(by_value).then(by_size).then(by_set)
    }
}

/// What a check measured. [`Findings`](crate::Findings) add what was checked, and against what.
///
/// ```
/// let space = spaces::legendre::new(8, 67)?;
/// let report = verify::Verifier::new(&space).k(3).spectrum()?;
/// assert_eq!(report.spectrum.len(), 3);
/// assert_eq!(report.spectrum[0].value.to_string(), "1/67");
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// The number of points, counted with their repeats.
    #[cfg_attr(feature = "serde", serde(with = "crate::findings::stored::as_text"))]
    pub size: BigUint,
    /// The most positions in a test.
    #[cfg_attr(feature = "serde", serde(with = "crate::findings::stored::as_text"))]
    pub k: u64,
    /// The method that was used.
    pub method: Method,
    /// The largest bias. By [`Method::Parts`], it is only an upper bound.
    pub bias: Witness,
    /// The largest bias for each test size from 1 to k. A closed form and a bound by parts give
    /// none. From a generator matrix, it ends at the shortest dependency, if that was found.
    pub spectrum: Vec<Witness>,
    /// The distances, if they were asked for.
    pub distances: Option<Distances>,
    /// By [`Method::Parts`], the parts from the outermost in.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub parts: Vec<Part>,
}

impl Report {
    /// What the bias rests on. By parts, it is the weakest evidence of any.
    ///
    /// ```
    /// let space = kwise::bch::new(200, 4)?;
    /// let report = verify::Verifier::new(&space).k(4).bias()?;
    /// assert_eq!(report.evidence(), verify::Evidence::Measured);
    /// # Ok::<(), verify::Error>(())
    /// ```
    pub fn evidence(&self) -> Evidence {
        match self.method {
            Method::Transform | Method::Subsets | Method::Linear | Method::Characters => {
                Evidence::Measured
            }
            Method::ClosedForm if self.bias.positions.is_empty() => Evidence::Theorem,
            Method::ClosedForm => Evidence::Witness,
            Method::Parts => {
                self.parts.iter().map(|part| part.evidence).min().unwrap_or(Evidence::Theorem)
            }
        }
    }

    /// The least that the bias can be. It is the bias itself, unless that is a bound by parts.
    pub(crate) fn least_bias(&self) -> Rational {
        match &self.parts[..] {
            [] => self.bias.value.clone(),
            [whole] if whole.evidence != Evidence::Theorem => whole.bias.clone(),
            [Part { short_tests: Some(tests), .. }] => tests.bias.clone(),
            // The lemma bounds a nesting only from above.
            _ => Rational::zero(),
        }
    }

    /// A bound on the L1 distance of any k positions, from the measured biases alone. There is none
    /// without a spectrum. For a shard it is no bound, as that saw only some of the tests.
    ///
    /// ```
    /// let space = kwise::bch::new(15, 3)?;
    /// let report = verify::Verifier::new(&space).k(4).spectrum()?;
    /// // Only a test of all four positions is biased. The worst bias alone would allow 15/8.
    /// assert_eq!(report.l1_bound(), Some(spaces::Rational::one()));
    /// # Ok::<(), verify::Error>(())
    /// ```
    pub fn l1_bound(&self) -> Option<Rational> {
        let biases: Vec<Rational> = self.spectrum.iter().map(|worst| worst.value.clone()).collect();
        (biases.len() as u64 == self.k).then(|| kwise::bounds::l1_from_spectrum(&biases))
    }
}

/// One space of a nesting, as [`Method::Parts`] found it.
///
/// ```
/// use verify::{Evidence, Method, Verifier};
///
/// let space = kwise::parse("bch:k=3/dual-bch:m=8", 100)?;
/// let report = Verifier::new(&space).k(3).method(Method::Parts).bias()?;
/// assert_eq!(report.parts[0].space, "bch:k=3");
/// assert!(report.parts[0].bias.is_zero());
/// assert_eq!(report.parts[1].evidence, Evidence::Measured);
/// assert_eq!(report.bias.value, report.parts[1].bias);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Part {
    /// Its name.
    pub space: String,
    /// The number n of bits in its points.
    #[cfg_attr(feature = "serde", serde(rename = "n", with = "crate::findings::stored::as_text"))]
    pub length: u64,
    /// The most positions in a test that matters to the whole.
    #[cfg_attr(feature = "serde", serde(with = "crate::findings::stored::as_text"))]
    pub k: u64,
    /// Its bias on those tests, or its proven bound if the evidence is a theorem.
    pub bias: Rational,
    /// What that rests on.
    pub evidence: Evidence,
    /// If it was too large to measure, those of its tests that were quick.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub short_tests: Option<ShortTests>,
}

/// The measured tests of a [`Part`] whose longer tests rest on a theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ShortTests {
    /// Every test of up to this many positions was measured.
    #[cfg_attr(feature = "serde", serde(with = "crate::findings::stored::as_text"))]
    pub k: u64,
    /// The largest bias among them.
    pub bias: Rational,
    /// The positions of a test that has it.
    pub witness: Vec<u64>,
}

/// How far the worst k positions are from independent and uniform.
///
/// ```
/// // The two bits are always equal.
/// let table = verify::Table::from_words(2, vec![0b00, 0b11])?;
/// let report = verify::Verifier::new(&table).distances()?;
/// let distances = report.distances.expect("they were asked for");
/// assert_eq!(distances.max_norm.value.to_string(), "1/4");
/// assert_eq!(distances.l1.value.to_string(), "1");
/// assert_eq!(distances.missing.expect("two never occur").pattern, [true, false]);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
///
/// ```
/// let space = kwise::bch::new(15, 4)?;
/// let report = verify::Verifier::new(&space).spectrum()?;
/// assert_eq!(verify::Independence::of(&report.spectrum).k, 4);
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
        // Any k bits are independent and uniform just if no test of up to k positions is biased.
        let k = spectrum.iter().take_while(|worst| worst.value == Rational::zero()).count();
        let witness = spectrum.get(k).map(|first_biased| first_biased.positions.clone());
        Self { k: k as u64, witness }
    }
}
