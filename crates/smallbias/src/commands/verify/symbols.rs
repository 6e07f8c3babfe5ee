//! `verify` for symbols.

use anyhow::{Result, ensure};
use kwise::SymbolSpace;
use verify::symbols::SymbolTable;

use super::Verify;
use crate::Verdict;
use crate::choice::GoalArgs;
use crate::report::Report;

pub(super) fn check(
    args: &Verify,
    table: &SymbolTable,
    space: Option<&SymbolSpace>,
) -> Result<Verdict> {
    let is_plain = args.method.is_none()
        && args.shard.is_none()
        && args.plot.is_none()
        && args.estimate.is_empty();
    ensure!(
        is_plain && !args.spectrum && !args.independence && !args.no_limit,
        "for symbols, verify takes only -k and --bias"
    );
    let (goal, k) = (
        args.space.goal.stated(table.length()),
        args.space.goal.k.unwrap_or(u64::MAX).min(table.length()),
    );
    let limit = goal.as_ref().map(GoalArgs::symbol_bias).transpose()?;
    let (found, bound) = (table.bias(k)?, space.map(|space| space.bias_bound_up_to(k)));

    let mut report = Report::new(args.style);
    space.map(|space| report.string("space", space));
    report
        .string("n", table.length())
        .string("size", table.size())
        .string("k", k)
        .string("method", "characters");
    report.rational("bias", &found.upper).plain("exact", found.lower == found.upper);
    if found.lower != found.upper {
        report.rational("bias_at_least", &found.lower);
    }
    report.list("witness", &found.positions).list("coefficients", &found.coefficients);
    bound.as_ref().map(|bound| report.rational("bias_bound", bound));
    let undecided = limit.is_some_and(|limit| (&found.lower..&found.upper).contains(&limit));
    ensure!(!undecided, "the bias is within 2^-34 of the goal, which is too close to call");
    let holds = limit.is_none_or(|limit| found.upper <= *limit)
        && bound.is_none_or(|bound| found.lower <= bound);
    if limit.is_some() || space.is_some() {
        report.either("holds", holds, if holds { "yes" } else { "no" });
    }
    report.print().map(|()| holds.into())
}
