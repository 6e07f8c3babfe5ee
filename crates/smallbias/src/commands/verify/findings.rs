//! Printing what a check or a merge found.

use anyhow::{Result, ensure};
use kwise::num_bigint::BigUint;
use kwise::{Goal, Measure};
use verify::{Distances, Evidence, Findings, Independence, Method, Witness};

use super::args::Verify;
use super::evidence;
use crate::Verdict;
use crate::report::{self, Report, Rounding, joined, rounding};

pub(super) fn print(
    findings: &Findings,
    mut report: Report,
    with_spectrum: bool,
) -> Result<Verdict> {
    let measured = findings.report();
    add_check(&mut report, findings);

    if measured.method == Method::Parts {
        evidence::add_parts(&mut report, &measured.parts);
        evidence::add_bound(&mut report, &measured.bias.value);
    } else {
        report.exact("bias", &measured.bias.value);
        report.json("exact", true);
        report.either("witness", &measured.bias.positions, place(&measured.bias));
    }
    if let Some(bound) = findings.bias_bound() {
        report.upper_bound("bias_bound", bound);
    }
    if let Some(distances) = &measured.distances {
        add_distances(&mut report, distances);
    } else if findings.shard().is_none()
        && let Some(bound) = measured.l1_bound()
    {
        report.upper_bound("l1_bound", &bound);
    }
    if let Some(independence) = findings.independence() {
        add_independence(&mut report, &independence, findings.length());
    }
    report.json("spectrum", &measured.spectrum);

    add_verdict(&mut report, findings);
    if findings.shard().is_some() {
        // This is all that `merge` reads.
        report.json("part", findings);
    }
    report.print()?;
    if with_spectrum && !report.is_json() {
        crate::output::print(&format!("\n{}", spectrum_table(&measured.spectrum)))?;
    }
    Ok(findings.holds().unwrap_or(true).into())
}

/// Adds what was checked, and how.
fn add_check(report: &mut Report, findings: &Findings) {
    let measured = findings.report();
    if let Some(space) = findings.space() {
        report.string("space", space);
    }
    report.string("n", findings.length());
    report.string("size", &measured.size);
    report.string("k", measured.k);
    report.string("method", measured.method);
    evidence::add(report, measured.evidence(), measured.method);
    if let Some(shard) = findings.shard() {
        report.either("shard", shard, format!("{shard}: all that follows is of its tests alone"));
    }
}

fn add_distances(report: &mut Report, distances: &Distances) {
    let Distances { max_norm, l1, missing, .. } = distances;
    report.exact("max_norm", &max_norm.value);
    report.either("max_norm_witness", max_norm, place(max_norm));
    report.exact("l1", &l1.value);
    report.either("l1_witness", l1, place(l1));
    report.yes_or_no("universal", missing.is_none());
    if let Some(missing) = missing {
        report.either("missing", missing, place(missing));
    }
}

/// Answers `--independence` for points of length n, by what `measure` finds.
pub(super) fn independence(
    args: &Verify,
    n: u64,
    size: &BigUint,
    measure: impl FnOnce() -> Result<Independence>,
) -> Result<Verdict> {
    ensure!(!args.has_goal_to_check(n), "--independence checks no goal: leave one of them out");
    let found = measure()?;

    let mut report = args.report();
    report.string("size", size);
    report.either(
        "evidence",
        Evidence::Measured,
        "measured: from the points or their generator matrix",
    );
    add_independence(&mut report, &found, n);
    report.print()?;
    Ok(Verdict::Yes)
}

fn add_independence(report: &mut Report, found: &Independence, n: u64) {
    if let Some(witness) = &found.witness {
        report.plain("independence", found.k);
        report.list("independence_witness", witness);
    } else if found.k == n {
        report.plain("independence", found.k);
    } else {
        // Larger tests were not looked at.
        report.plain("independence_at_least", found.k);
    }
}

fn add_verdict(report: &mut Report, findings: &Findings) {
    let Some(holds) = findings.holds() else {
        return;
    };
    let verdict = evidence::verdict(holds, findings.report().evidence());
    if let Some(goal) = findings.goal() {
        report.string("goal", describe(goal));
        report.either("holds", holds, verdict);
    } else {
        let text = format!("{verdict}, of the bias bound. No goal was given");
        report.either("holds", holds, text);
    }
}

/// The goal, with its measure spelled as its flag is.
fn describe(goal: &Goal) -> String {
    let limit = goal.limit();
    match goal.measure() {
        Measure::L1 => format!("l1 at most {limit}"),
        measure => format!("{measure} at most {limit}"),
    }
}

/// Where a witness is, for people.
fn place(witness: &Witness) -> String {
    if witness.positions.is_empty() {
        return "none is shown".into();
    }
    let positions = joined(&witness.positions);
    if witness.pattern.is_empty() {
        return positions;
    }
    let pattern: Vec<u8> = witness.pattern.iter().map(|&bit| bit.into()).collect();
    format!("the pattern {} at {positions}", joined(&pattern))
}

fn spectrum_table(spectrum: &[Witness]) -> String {
    let mut rows = vec![["test size", "bias", "witness"].map(String::from)];
    for (i, worst) in spectrum.iter().enumerate() {
        let size = i + 1;
        let bias = rounding::fraction(&worst.value, Rounding::Nearest);
        rows.push([size.to_string(), bias, place(worst)]);
    }
    report::table(&rows)
}
