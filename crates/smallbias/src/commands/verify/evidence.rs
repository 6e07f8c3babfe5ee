//! Saying what a report rests on.

use kwise::Rational;
use verify::{Evidence, Method, Part};

use crate::report::{Report, Rounding, joined, rounding, yes_or_no};

pub(super) fn add(report: &mut Report, evidence: Evidence, method: Method) {
    let meaning = match (evidence, method) {
        (Evidence::Measured, Method::Linear) => "the tests were computed from the generator matrix",
        (Evidence::Measured, Method::Parts) => "every test of each part was computed",
        (Evidence::Measured, _) => "every test was computed from the points",
        (Evidence::Witness, _) => {
            "a formula's worst test was checked, and a proof says none is worse"
        }
        (_, Method::Parts) => "not measured in full, so the bound rests on a proof",
        _ => "a formula was evaluated, and nothing was measured",
    };
    report.either("evidence", evidence, format!("{evidence}: {meaning}"));
}

/// Adds a bias that is only bounded, and so has no witness.
pub(super) fn add_bound(report: &mut Report, bound: &Rational) {
    report.either("bias", bound, at_most(bound));
    report.json("exact", false);
    report.json("witness", [0u64; 0]);
}

pub(super) fn add_parts(report: &mut Report, parts: &[Part]) {
    report.json("parts", parts);
    for part in parts {
        let Part { space, length: n, k, bias, evidence, .. } = part;
        let bias = match evidence {
            Evidence::Theorem => at_most(bias),
            _ => rounding::fraction(bias, Rounding::Nearest),
        };
        report.text("part", format!("{space}, n = {n}, k = {k}: bias {bias} ({evidence})"));
        if let Some(tests) = &part.short_tests {
            let bias = rounding::fraction(&tests.bias, Rounding::Nearest);
            let place = joined(&tests.witness);
            report
                .text("", format!("measured only up to k = {}: bias {bias}, at {place}", tests.k));
        }
    }
}

/// Whether a goal or a bound holds, for people.
pub(super) fn verdict(holds: bool, evidence: Evidence) -> &'static str {
    if holds && evidence == Evidence::Theorem { "yes, by theorem" } else { yes_or_no(holds) }
}

pub(super) fn at_most(bound: &Rational) -> String {
    format!("at most {}", rounding::fraction(bound, Rounding::Up))
}
