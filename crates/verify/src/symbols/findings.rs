//! A check of symbols by the method that fits, held against a goal and the space's own bound.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use spaces::Rational;
use spaces::symbols::SymbolSpace;

use super::bias::SymbolBias;
use super::source::SymbolSource;
use super::table::SymbolTable;
use super::{characters, linear};
use crate::cost::QUICK_TIME;
use crate::error::Error;
use crate::evidence::Evidence;
use crate::method::Method;

/// What a check of symbols found, and what that rests on.
///
/// ```
/// use verify::symbols::SymbolFindings;
///
/// // Any three of a hundred dice are independent. There are far too many points to list.
/// let dice = kwise::calabro::new(100, 6, 3)?;
/// let found = SymbolFindings::of_space(&dice, 3, Some(&"0".parse()?), None)?;
/// assert_eq!(found.method, verify::Method::Linear);
/// assert_eq!(found.evidence, verify::Evidence::Measured);
/// assert_eq!(found.holds, Some(true));
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SymbolFindings {
    /// The number n of symbols in a point.
    pub length: u64,
    /// The number of points.
    pub size: BigUint,
    /// The most positions in a test.
    pub k: u64,
    /// The method that was used. By [`Method::Parts`], the space is its own only part, and its
    /// proven bound stands for the bias.
    pub method: Method,
    /// What the bias rests on.
    pub evidence: Evidence,
    /// The largest bias.
    pub bias: SymbolBias,
    /// The bound that the space states. A table has none.
    pub bias_bound: Option<Rational>,
    /// Whether the goal is met and the bound is kept, of those that there are.
    pub holds: Option<bool>,
}

impl SymbolFindings {
    /// Checks the tests of up to k positions, by this method or the one that fits, against a goal
    /// for the bias. If nothing can be measured and the proven bound meets the goal, it says that.
    ///
    /// # Errors
    ///
    /// If k is 0, the method does not apply, or the goal cannot be settled within the limits.
    pub fn of_space(
        space: &SymbolSpace,
        k: u64,
        goal: Option<&Rational>,
        method: Option<Method>,
    ) -> Result<Self, Error> {
        Self::new(SymbolSource::Space(space), k, goal, method)
    }

    /// The same for a table.
    ///
    /// ```
    /// use verify::symbols::{SymbolFindings, SymbolTable};
    ///
    /// let table = SymbolTable::from_rows(3, [[0, 1], [1, 2], [2, 0]])?;
    /// let found = SymbolFindings::of_table(&table, 2, Some(&"1/2".parse()?), None)?;
    /// assert_eq!(found.holds, Some(false));
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`of_space`](Self::of_space).
    pub fn of_table(
        table: &SymbolTable,
        k: u64,
        goal: Option<&Rational>,
        method: Option<Method>,
    ) -> Result<Self, Error> {
        Self::new(SymbolSource::Table(table), k, goal, method)
    }

    fn new(
        source: SymbolSource<'_>,
        k: u64,
        goal: Option<&Rational>,
        method: Option<Method>,
    ) -> Result<Self, Error> {
        let length = source.length();
        let k = k.min(length);
        if k == 0 {
            return Err(spaces::Error::parameter("k", k, "1 or more").into());
        }
        let (method, bias) = match method {
            Some(method) => (method, by_method(source, k, method)?),
            None => by_what_fits(source, k, goal)?,
        };

        let bias_bound = match source {
            SymbolSource::Space(space) => Some(space.bias_bound_up_to(k)),
            SymbolSource::Table(_) => None,
        };
        let mut holds = bias_bound.as_ref().map(|bound| !bias.refutes(bound));
        if let Some(goal) = goal {
            holds = Some(bias.meets(goal)? && holds != Some(false));
        }
        let evidence = if method == Method::Parts { Evidence::Theorem } else { Evidence::Measured };
        Ok(Self { length, size: source.size(), k, method, evidence, bias, bias_bound, holds })
    }
}

fn by_method(source: SymbolSource<'_>, k: u64, method: Method) -> Result<SymbolBias, Error> {
    let cannot = |reason| Error::Method { method, reason };
    match (method, source) {
        (Method::Characters, SymbolSource::Space(space)) => SymbolTable::of(space)?.bias(k),
        (Method::Characters, SymbolSource::Table(table)) => table.bias(k),
        (Method::Linear, _) => linear::bias(source, k)?.ok_or(cannot(
            "the points are not a linear code, or k, the alphabet or the seed is too large",
        )),
        (Method::Parts, _) => proven(source, k).ok_or(cannot("these points have no proven bound")),
        _ => Err(cannot("it is for bits")),
    }
}

fn by_what_fits(
    source: SymbolSource<'_>,
    k: u64,
    goal: Option<&Rational>,
) -> Result<(Method, SymbolBias), Error> {
    let mut by_matrix = None;
    if is_slow_by_characters(source, k) {
        by_matrix = linear::bias(source, k)?;
    }
    if let Some(bias) = by_matrix.take_if(|bias| bias.lower == bias.upper) {
        return Ok((Method::Linear, bias));
    }
    let refusal = match by_method(source, k, Method::Characters) {
        Ok(bias) => return Ok((Method::Characters, bias)),
        Err(refusal) => refusal,
    };
    if let Some(bias) = by_matrix {
        return Ok((Method::Linear, bias));
    }
    match (proven(source, k), goal) {
        (Some(bias), Some(goal)) if bias.upper <= *goal => Ok((Method::Parts, bias)),
        _ => Err(refusal),
    }
}

fn is_slow_by_characters(source: SymbolSource<'_>, k: u64) -> bool {
    let size = source.size().to_f64().unwrap_or(f64::INFINITY);
    let is_listed = match source {
        SymbolSource::Space(space) => SymbolTable::check_size(space).is_ok(),
        SymbolSource::Table(_) => true,
    };
    !is_listed || characters::time(source.length(), source.alphabet(), size, k) > QUICK_TIME
}

/// What the space's theorem alone says.
fn proven(source: SymbolSource<'_>, k: u64) -> Option<SymbolBias> {
    let SymbolSource::Space(space) = source else {
        return None;
    };
    (space.evidence() != spaces::Evidence::Claimed).then(|| SymbolBias {
        lower: Rational::zero(),
        upper: space.bias_bound_up_to(k),
        positions: vec![],
        coefficients: vec![],
    })
}
