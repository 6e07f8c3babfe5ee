//! Choosing a method, or refusing the check and saying what would work.

use spaces::{Evidence, Shard};

use super::check::{Check, Question};
use super::linear;
use crate::cost::{Cost, QUICK_TIME};
use crate::error::{Error, Remedy};
use crate::method::Method;
use crate::points::Source;

/// Up to this time, 20 s, counting is preferred to a closed form, as it trusts only the points.
const PATIENCE: f64 = 20e9;
/// A closed form takes next to nothing.
const CLOSED_FORM_COST: Cost = Cost { time: 1.0, bytes: 0.0 };
/// No k from here up is worth trying as advice: there are then some 2^64 tests or more.
const HOPELESS_K: u64 = 64;

/// The method to use, of those that count and the closed form, and its cost.
pub(super) fn choose(check: Check<'_>) -> Result<(Method, Cost), Error> {
    check.has_tests()?;
    let has_closed_form = has_closed_form(check);
    if let Some((method, cost)) = best_counting(check) {
        let must_count = check.forced_method.is_some() || !has_closed_form;
        if check.can_afford(cost) && (must_count || cost.time <= PATIENCE) {
            return Ok((method, cost));
        }
        if must_count {
            return Err(Error::too_costly(cost.time / 1e9, cost.bytes, remedies(check, cost)));
        }
    }
    if !has_closed_form {
        return Err(Error::Method {
            method: Method::ClosedForm,
            reason: "it gives only the bias over all tests, of lfsr, powering, wide, short-wide, gap or uniform",
        });
    }
    Ok((Method::ClosedForm, CLOSED_FORM_COST))
}

/// The estimated time of the quickest exact method that is within reach.
pub(super) fn quickest_time(check: Check<'_>) -> Option<f64> {
    let chosen = choose(check).ok().map(|(_, cost)| cost);
    let by_matrix = linear::cost(check).filter(|&cost| check.can_afford(cost));
    chosen.into_iter().chain(by_matrix).map(|cost| cost.time).min_by(f64::total_cmp)
}

/// Whether to try the generator matrix before a method of this cost, or before a refusal.
pub(super) fn prefers_matrix(check: Check<'_>, other: Option<Cost>) -> bool {
    // A shard is of one method's tests, and must merge with the shards of every release.
    if check.forced_method.is_some() || check.is_sharded {
        return false;
    }
    let Some(cost) = linear::cost(check) else {
        return false;
    };
    other.is_none_or(|other| other.time > QUICK_TIME && cost.time < other.time)
}

fn has_closed_form(check: Check<'_>) -> bool {
    let Source::Space(space) = check.source else {
        return false;
    };
    let is_over_all_tests = check.question == Question::Bias && check.k == space.length();
    if !is_over_all_tests || space.evidence() != Evidence::Exact {
        return false;
    }
    // A caller's own formula is taken only on request.
    match check.forced_method {
        Some(method) => method == Method::ClosedForm,
        None => space.is_built_in(),
    }
}

/// The quickest method that counts and can be afforded, or else the quickest. There is none if the
/// closed form is forced.
fn best_counting(check: Check<'_>) -> Option<(Method, Cost)> {
    let is_allowed = |method: Method| check.forced_method.is_none_or(|forced| forced == method);
    let allowed = check.counting_costs().into_iter().filter(|&(method, _)| is_allowed(method));
    allowed.min_by(|&(_, a), &(_, b)| {
        let affordable_first = check.can_afford(b).cmp(&check.can_afford(a));
        affordable_first.then(a.time.total_cmp(&b.time))
    })
}

/// What would work in place of a check that has this cost.
fn remedies(check: Check<'_>, cost: Cost) -> Vec<Remedy> {
    let mut remedies = vec![];
    if let Some(k) = largest_k_within_limits(check) {
        remedies.push(Remedy::SmallerK(k));
    }
    if let Some(count) = shards_within_limits(check, cost) {
        remedies.push(Remedy::Shards(count));
    }
    let n = check.source.length();
    let over_all_tests = Check { question: Question::Bias, k: n, ..check };
    if check.k < n && choose(over_all_tests).is_ok() {
        remedies.push(Remedy::AllTests);
    }
    if cost.is_possible() {
        remedies.push(Remedy::LiftLimits);
    }
    remedies.push(Remedy::Estimate);
    remedies
}

fn is_within_limits(check: Check<'_>) -> bool {
    check.counting_costs().iter().any(|(_, cost)| cost.is_within_limits())
}

fn largest_k_within_limits(check: Check<'_>) -> Option<u64> {
    let smaller = 1..check.k.min(HOPELESS_K);
    smaller.rev().find(|&k| is_within_limits(Check { k, ..check }))
}

fn shards_within_limits(check: Check<'_>, cost: Cost) -> Option<u64> {
    let fewest = cost.shards()?.saturating_mul(check.shard.count());
    // Every shard repeats some work, such as listing the points, so the fewest may not do.
    for factor in [1, 2, 4] {
        let count = fewest.saturating_mul(factor);
        let shard = Shard::new(1, count).ok()?;
        if is_within_limits(Check { shard, ..check }) {
            return Some(count);
        }
    }
    None
}
