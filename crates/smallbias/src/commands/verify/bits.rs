//! `verify` for bits, exactly.

use anyhow::{Result, anyhow};
use kwise::{Goal, Measure};
use verify::{Error, Findings, Method, Question, Remedy, Source, Verifier};

use super::args::Verify;
use super::{findings, plot};
use crate::Verdict;
use crate::progress::Progress;

pub(super) fn check(args: &Verify, source: Source<'_>) -> Result<Verdict> {
    let mut goal = args.space.goal.stated(source.length());
    // -k alone is a goal where it picks the space. A shard keeps the form that it is stored in.
    let is_planned = args.space.space.is_none() && matches!(source, Source::Space(_));
    if is_planned && args.shard.is_none() {
        goal = Some(args.space.goal.goal()?);
    }
    let plot = plot::open(args.plot.as_deref())?;
    let found = with_verifier(args, source, |verifier| measure(args, verifier, goal.as_ref()))?;
    let verdict = findings::print(&found, args.report(), args.spectrum)?;
    plot::write(plot, &found)?;
    Ok(verdict)
}

pub(super) fn independence(args: &Verify, source: Source<'_>) -> Result<Verdict> {
    findings::independence(args, source.length(), &source.size(), || {
        with_verifier(args, source, |verifier| verifier.independence())
    })
}

pub(super) fn is_within_limits(args: &Verify, source: Source<'_>) -> bool {
    with_verifier(args, source, |verifier| Ok(verifier.can_answer(Question::Bias))).unwrap_or(false)
}

/// Does some work with the verifier that the flags ask for. Its progress bar is gone on return.
fn with_verifier<T>(
    args: &Verify,
    source: Source<'_>,
    work: impl FnOnce(Verifier<'_>) -> Result<T, Error>,
) -> Result<T> {
    let progress = Progress::new();
    let listener = |fraction: f64| progress.set(fraction);
    let mut verifier = Verifier::new(source).progress(&listener);
    if let Some(k) = args.space.goal.k {
        verifier = verifier.k(k);
    }
    if let Some(shard) = args.shard {
        verifier = verifier.shard(shard);
    }
    if let Some(method) = args.method {
        verifier = verifier.method(method);
    }
    if args.no_limit {
        verifier = verifier.unlimited();
    }
    work(verifier).map_err(with_flags)
}

/// With `-k` the distances are measured too, unless they are out of reach and no goal needs them.
fn measure<'a>(
    args: &Verify,
    mut verifier: Verifier<'a>,
    goal: Option<&'a Goal>,
) -> Result<Findings, Error> {
    if let Some(goal) = goal {
        verifier = verifier.goal(goal);
    }
    let shows_spectrum = args.spectrum || args.plot.is_some();
    let without_distances = if shows_spectrum { Question::Spectrum } else { Question::Bias };
    // A goal on a distance has them measured whatever the question.
    let needs_distances = goal.is_some_and(|goal| goal.measure() != Measure::Bias);
    if args.space.goal.k.is_none() || needs_distances {
        return verifier.findings(without_distances);
    }

    match verifier.findings(Question::Distances) {
        Err(refusal @ (Error::TooCostly { .. } | Error::Method { .. })) => {
            let found = verifier.findings(without_distances)?;
            // Where not even the bias was counted, advice on counting the distances is no help.
            if !matches!(found.report().method, Method::Parts | Method::Linear) {
                crate::tell(format_args!(
                    "note: the max-norm and L1 distance are left out, as {refusal}"
                ));
            }
            Ok(found)
        }
        outcome => outcome,
    }
}

/// Names the flags that follow a refusal's advice.
fn with_flags(error: Error) -> anyhow::Error {
    let Error::TooCostly { remedies, .. } = &error else {
        return error.into();
    };
    let flags: Vec<&str> = remedies.iter().filter_map(flag_for).collect();
    anyhow!("{error}. See {}", flags.join(", "))
}

fn flag_for(remedy: &Remedy) -> Option<&'static str> {
    match remedy {
        Remedy::SmallerK(_) => Some("-k"),
        Remedy::Shards(_) => Some("--shard"),
        Remedy::LiftLimits => Some("--no-limit"),
        Remedy::Estimate => Some("--estimate"),
        _ => None,
    }
}
