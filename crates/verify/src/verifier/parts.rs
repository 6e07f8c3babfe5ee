//! A bound on the bias of a space, from those of its parts.
//!
//! By the nesting lemma, `outer/inner` has bias at most ε₁ + (1 − ε₁)·ε₂. Here ε₁ is the outer
//! space's bias on tests of up to k positions, and ε₂ is the inner one's on all tests. A space that
//! is no nesting is its own only part.

use spaces::{Rational, Space};

use super::check::{Check, Question};
use super::choice::quickest_time;
use super::run::exactly;
use crate::cost::Listener;
use crate::error::Error;
use crate::evidence::Evidence;
use crate::method::Method;
use crate::points::Source;
use crate::report::{Part, Report, ShortTests, Witness};

/// The most time, three seconds, for the single positions of a part that cannot be measured.
const SINGLES_TIME: f64 = 3e9;
/// The most that its longer tests may add. Columns that outgrow the cache take some fifteen times
/// their estimate, so this too is a few seconds.
const LONGER_TESTS_TIME: f64 = 0.2e9;

pub(super) fn run(check: Check<'_>, listener: Listener<'_>) -> Result<Report, Error> {
    let Source::Space(space) = check.source else {
        return Err(cannot("a file has no parts, and no proven bound"));
    };
    if check.question != Question::Bias {
        return Err(cannot("it gives only a bound on the bias"));
    }
    let check = Check { forced_method: None, ..check };
    let parts = match space.nesting() {
        Some((outer, inner)) => of_nesting(outer, inner, check, listener)?,
        None => of_space(space, check, listener)?,
    };

    let mut bound = Rational::zero();
    for part in &parts {
        bound = &bound + (Rational::one() - &bound) * part.bias.clone();
    }
    let bias = Witness { value: bound, ..Witness::none() };
    Ok(Report { parts, ..check.report(Method::Parts, bias) })
}

/// Whether the space or a part of it is within reach of an exact method.
pub(super) fn has_measurable_part(space: &Space, check: Check<'_>) -> bool {
    let check = Check { source: space.into(), question: Question::Bias, ..check };
    if quickest_time(check).is_some() {
        return true;
    }
    space.nesting().is_some_and(|(outer, inner)| {
        has_measurable_part(outer, check)
            || has_measurable_part(inner, Check { k: inner.length(), ..check })
    })
}

fn cannot(reason: &'static str) -> Error {
    Error::Method { method: Method::Parts, reason }
}

fn of_nesting(
    outer: &Space,
    inner: &Space,
    check: Check<'_>,
    listener: Listener<'_>,
) -> Result<Vec<Part>, Error> {
    let mut parts = of_space(outer, check, listener)?;
    // A short test on the outer space may be any test on the inner one.
    parts.extend(of_space(inner, Check { k: inner.length(), ..check }, listener)?);
    Ok(parts)
}

/// The space as one part, unless it is a nesting that is too large to measure.
fn of_space(space: &Space, check: Check<'_>, listener: Listener<'_>) -> Result<Vec<Part>, Error> {
    let check = Check { source: space.into(), ..check };
    let mut part = Part {
        space: space.to_string(),
        length: space.length(),
        k: check.k,
        bias: space.bias_bound_up_to(check.k),
        evidence: Evidence::Theorem,
        short_tests: None,
    };
    match exactly(check, listener) {
        Ok(report) => {
            hold_against_bound(space, &report)?;
            part.evidence = report.evidence();
            part.bias = report.bias.value;
        }
        Err(Error::TooCostly { .. }) => {
            if let Some((outer, inner)) = space.nesting() {
                return of_nesting(outer, inner, check, listener);
            }
            if space.evidence() == spaces::Evidence::Claimed {
                return Err(cannot(
                    "a part is too large to measure, and its bound is only claimed",
                ));
            }
            part.short_tests = short_tests(space, check, listener)?;
        }
        Err(error) => return Err(error),
    }
    Ok(vec![part])
}

/// Measures the tests that are quick, so that even a theorem has been held against the points.
fn short_tests(
    space: &Space,
    check: Check<'_>,
    listener: Listener<'_>,
) -> Result<Option<ShortTests>, Error> {
    let up_to = |k: u64| Check { k, is_unlimited: false, ..check };
    let Some(singles) = quickest_time(up_to(1)).filter(|&time| time <= SINGLES_TIME) else {
        return Ok(None);
    };
    let limit = singles + LONGER_TESTS_TIME;
    let is_quick = |k: &u64| quickest_time(up_to(*k)).is_some_and(|time| time <= limit);
    let Some(k) = (1..check.k).take_while(is_quick).last() else {
        return Ok(None);
    };
    let report = exactly(up_to(k), listener)?;
    hold_against_bound(space, &report)?;
    Ok(Some(ShortTests { k, bias: report.bias.value, witness: report.bias.positions }))
}

fn hold_against_bound(space: &Space, report: &Report) -> Result<(), Error> {
    if report.bias.value > space.bias_bound_up_to(report.k) {
        return Err(Error::Contradiction { space: space.to_string() });
    }
    Ok(())
}
