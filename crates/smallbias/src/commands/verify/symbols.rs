//! `verify` for symbols.

use anyhow::{Result, ensure};
use kwise::{Rational, SymbolSpace};
use serde_json::json;
use verify::Method;
use verify::symbols::{SymbolBias, SymbolFindings, SymbolSource, SymbolVerifier};

use super::args::Verify;
use super::{evidence, findings};
use crate::Verdict;
use crate::choice::GoalArgs;
use crate::report::Report;

pub(super) fn check(args: &Verify, source: SymbolSource<'_>) -> Result<Verdict> {
    ensure!(
        !has_flags_for_bits(args),
        "for symbols, verify takes only -k, --bias, --independence and --method"
    );
    let mut verifier = SymbolVerifier::new(source);
    if let Some(k) = args.space.goal.k {
        verifier = verifier.k(k);
    }
    if let Some(method) = args.method {
        verifier = verifier.method(method);
    }
    if args.independence {
        return findings::independence(args, source.length(), &source.size(), || {
            Ok(verifier.independence()?)
        });
    }

    let goal = goal(args, source)?;
    if let Some(goal) = &goal {
        verifier = verifier.goal(goal);
    }
    let found = verifier.findings()?;
    let mut report = args.report();
    if let SymbolSource::Space(space) = source {
        add_space(&mut report, space, &found);
    }
    print(report, &found)
}

/// The bias that is allowed.
fn goal(args: &Verify, source: SymbolSource<'_>) -> Result<Option<Rational>> {
    if let Some(goal) = args.space.goal.stated(source.length()) {
        return Ok(Some(GoalArgs::symbol_bias(&goal)?.clone()));
    }
    // A space that -k alone has picked is meant to be exactly independent.
    let is_planned = args.space.space.is_none() && matches!(source, SymbolSource::Space(_));
    Ok(is_planned.then(Rational::zero))
}

fn add_space(report: &mut Report, space: &SymbolSpace, found: &SymbolFindings) {
    report.string("space", space);
    if found.method == Method::Parts {
        let part = json!({
            "space": space.to_string(),
            "n": found.length.to_string(),
            "k": found.k.to_string(),
            "bias": found.bias.upper,
            "evidence": found.evidence,
        });
        report.json("parts", [part]);
    }
}

fn print(mut report: Report, found: &SymbolFindings) -> Result<Verdict> {
    report.string("n", found.length);
    report.string("size", &found.size);
    report.string("k", found.k);
    report.string("method", found.method);
    evidence::add(&mut report, found.evidence, found.method);
    if found.method == Method::Parts {
        evidence::add_bound(&mut report, &found.bias.upper);
    } else {
        add_bias(&mut report, &found.bias);
    }
    if let Some(bound) = &found.bias_bound {
        report.upper_bound("bias_bound", bound);
    }
    if let Some(holds) = found.holds {
        report.either("holds", holds, evidence::verdict(holds, found.evidence));
    }
    report.print()?;
    Ok(found.holds.unwrap_or(true).into())
}

fn has_flags_for_bits(args: &Verify) -> bool {
    args.shard.is_some()
        || args.plot.is_some()
        || !args.estimate.is_empty()
        || args.spectrum
        || args.no_limit
}

fn add_bias(report: &mut Report, found: &SymbolBias) {
    if found.lower == found.upper {
        report.exact("bias", &found.upper);
        report.plain("exact", true);
    } else {
        report.either("bias", &found.upper, evidence::at_most(&found.upper));
        report.plain("exact", false);
        report.lower_bound("bias_at_least", &found.lower);
    }
    report.list("witness", &found.positions);
    report.list("coefficients", &found.coefficients);
}
