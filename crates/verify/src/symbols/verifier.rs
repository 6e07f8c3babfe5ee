//! A check of symbols by the method that fits, held against a goal and the space's own bound.

use spaces::Rational;

use super::bias::SymbolBias;
use super::findings::SymbolFindings;
use super::source::SymbolSource;
use super::table::SymbolTable;
use super::{characters, linear};
use crate::cost::QUICK_TIME;
use crate::error::Error;
use crate::evidence::Evidence;
use crate::method::Method;
use crate::report::Independence;

/// A check of symbols, as [`Verifier`](crate::Verifier) is one of bits.
///
/// ```
/// use verify::symbols::SymbolVerifier;
///
/// // Any three of a hundred dice are independent. There are far too many points to list.
/// let dice = kwise::calabro::new(100, 6, 3)?;
/// let found = SymbolVerifier::new(&dice).k(3).goal(&"0".parse()?).findings()?;
/// assert_eq!(found.method, verify::Method::Linear);
/// assert_eq!(found.evidence, verify::Evidence::Measured);
/// assert_eq!(found.holds, Some(true));
/// # Ok::<(), verify::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SymbolVerifier<'a> {
    source: SymbolSource<'a>,
    k: u64,
    goal: Option<&'a Rational>,
    method: Option<Method>,
}

impl<'a> SymbolVerifier<'a> {
    /// A check of a space or a table, over all tests.
    pub fn new(source: impl Into<SymbolSource<'a>>) -> Self {
        let source = source.into();
        Self { source, k: source.length(), goal: None, method: None }
    }

    /// Checks only the tests of up to k positions. More than n count as n.
    pub fn k(self, k: u64) -> Self {
        Self { k: k.min(self.source.length()), ..self }
    }

    /// Holds the bias against this limit.
    pub fn goal(self, bias: &'a Rational) -> Self {
        Self { goal: Some(bias), ..self }
    }

    /// Uses this method, and not the one that fits.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// The bias, and whether the goal holds. If nothing can be measured and the proven bound meets
    /// the goal, it says that.
    ///
    /// # Errors
    ///
    /// If k is 0, the method does not apply, or the goal cannot be settled within the limits.
    pub fn findings(&self) -> Result<SymbolFindings, Error> {
        let Self { source, k, goal, .. } = *self;
        let (method, bias) = self.bias(k, goal)?;
        let bias_bound = match source {
            SymbolSource::Space(space) => Some(space.bias_bound_up_to(k)),
            SymbolSource::Table(_) => None,
        };
        let mut holds = bias_bound.as_ref().map(|bound| !bias.refutes(bound));
        if let Some(goal) = goal {
            holds = Some(bias.meets(goal)? && holds != Some(false));
        }
        let evidence = if method == Method::Parts { Evidence::Theorem } else { Evidence::Measured };
        let length = source.length();
        Ok(SymbolFindings {
            length,
            size: source.size(),
            k,
            method,
            evidence,
            bias,
            bias_bound,
            holds,
        })
    }

    /// The largest k, up to the one set, for which any k symbols are independent and uniform. It is
    /// always measured, and tries each k in turn.
    ///
    /// ```
    /// use verify::symbols::{SymbolTable, SymbolVerifier};
    ///
    /// let table = SymbolTable::from_rows(3, [[0, 1], [1, 2], [2, 0]])?;
    /// let found = SymbolVerifier::new(&table).independence()?;
    /// assert_eq!(found.k, 1);
    /// assert_eq!(found.witness, Some(vec![0, 1]));
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If k is 0, the method does not apply, or some k on the way is past the limits.
    pub fn independence(&self) -> Result<Independence, Error> {
        if self.method == Some(Method::Parts) {
            return Err(Error::Method { method: Method::Parts, reason: "it only bounds the bias" });
        }
        for k in self.k.min(1)..=self.k {
            let (_, bias) = self.bias(k, None)?;
            if !bias.meets(&Rational::zero())? {
                return Ok(Independence { k: k - 1, witness: Some(bias.positions) });
            }
        }
        Ok(Independence { k: self.k, witness: None })
    }

    /// Whether every test can be counted within the limits. It does none of that work.
    #[doc(hidden)]
    pub fn can_count(&self) -> bool {
        check_counting(self.source, self.k).is_ok()
    }

    fn bias(&self, k: u64, goal: Option<&Rational>) -> Result<(Method, SymbolBias), Error> {
        if k == 0 {
            return Err(spaces::Error::parameter("k", k, "1 or more").into());
        }
        match self.method {
            Some(method) => Ok((method, by_method(self.source, k, method)?)),
            None => by_what_fits(self.source, k, goal),
        }
    }
}

fn by_method(source: SymbolSource<'_>, k: u64, method: Method) -> Result<SymbolBias, Error> {
    let cannot = |reason| Error::Method { method, reason };
    match (method, source) {
        (Method::Characters, SymbolSource::Space(space)) => {
            check_counting(source, k)?;
            SymbolTable::of(space)?.bias(k)
        }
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

/// Refuses points that are too many to list, or tests that are too many to count.
fn check_counting(source: SymbolSource<'_>, k: u64) -> Result<(), Error> {
    if let SymbolSource::Space(space) = source {
        SymbolTable::check_size(space)?;
    }
    characters::check_cost(source, k)
}

fn is_slow_by_characters(source: SymbolSource<'_>, k: u64) -> bool {
    check_counting(source, k).is_err() || characters::time(source, k) > QUICK_TIME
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
