//! `verify`, and the merging of its shards.

mod findings;
mod merge;
mod plot;
mod read;
mod symbols;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use kwise::Measure;
use serde_json::json;
use spaces::Shard;
use verify::{Error, Estimate, Method, Source, Verifier};

use crate::choice::{AnySpace, SpaceArgs, integer};
use crate::progress::Progress;
use crate::report::{self, Report, Style};
use crate::{Verdict, input};
use findings::Findings;
pub use merge::Merge;
pub use read::ReadArgs;

#[derive(Debug, Args)]
pub struct Verify {
    /// A file with one point to a line, or - for the standard input
    #[arg(conflicts_with = "space")]
    file: Option<PathBuf>,
    /// transform, subsets or closed-form [default: the quickest]
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Check only part I of J of the tests. `merge` joins the JSON reports
    #[arg(long, value_name = "I/J", conflicts_with = "independence")]
    shard: Option<Shard>,
    /// Lift the limits of five minutes and 4 GiB
    #[arg(long)]
    no_limit: bool,
    /// Show the largest bias for each test size
    #[arg(long)]
    spectrum: bool,
    /// Draw that spectrum beside the proven bound
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Find only the largest k for which any k bits are exactly independent
    #[arg(long, conflicts_with_all = ["spectrum", "plot"])]
    independence: bool,
    /// Only estimate the bias of this test, such as 0,5,17, from a sample. It may be repeated
    #[arg(long, value_name = "TEST", value_parser = positions, conflicts_with_all = ["method", "shard", "spectrum", "plot", "independence"])]
    estimate: Vec<Positions>,
    /// The points in that sample
    #[arg(long, value_name = "C", default_value = "100000", value_parser = integer::<u64>, requires = "estimate")]
    samples: u64,
    /// Draw the sample from a generator with this seed, so that the run repeats
    #[arg(long, value_name = "A", value_parser = integer::<u64>, requires = "estimate")]
    seed: Option<u64>,
    #[command(flatten)]
    style: Style,
    #[command(flatten)]
    space: SpaceArgs,
    #[command(flatten)]
    read: ReadArgs,
}

/// An alias keeps the parser from taking the list for repeated arguments.
type Positions = Vec<u64>;

fn positions(text: &str) -> Result<Positions, spaces::Error> {
    text.split(',').map(integer).collect()
}

impl Verify {
    pub fn run(self) -> Result<Verdict> {
        let goal = &self.space.goal;
        let names_a_space =
            self.space.space.is_some() || (goal.goal().is_ok() && self.read.is_default());
        if self.file.is_none() && names_a_space {
            return match self.space.space()? {
                AnySpace::Bits(space) => self.check((&space).into()),
                AnySpace::Symbols(space) => {
                    symbols::check(&self, &verify::symbols::SymbolTable::of(&space)?, Some(&space))
                }
            };
        }
        let path = self.file.as_deref().or(input::piped());
        let path =
            path.context("give a file of points, or a space, as in -n 16 --space powering:m=6")?;
        match goal.alphabet {
            None | Some(2) => self.check((&self.read.table(path, goal.n)?).into()),
            Some(d) => symbols::check(&self, &self.read.symbols(path, goal.n, d)?, None),
        }
    }

    fn check(&self, source: Source<'_>) -> Result<Verdict> {
        if !self.estimate.is_empty() {
            return self.estimate(source);
        }
        let (args, progress) = (&self.space.goal, Progress::new());
        let (goal, listener) =
            (args.stated(source.length()), |fraction: f64| progress.set(fraction));
        let mut check = Verifier::new(source)
            .k(args.k.unwrap_or(u64::MAX))
            .shard(self.shard.unwrap_or(Shard::WHOLE))
            .progress(&listener);
        if let Some(method) = self.method {
            check = check.method(method);
        }
        check = if self.no_limit { check.unlimited() } else { check };
        if self.independence {
            ensure!(
                goal.is_none() || self.space.space.is_none() && self.file.is_none(),
                "--independence checks no goal: leave one of them out"
            );
            let found = check.independence().map_err(with_flags)?;
            drop(progress);
            let mut report = Report::new(self.style);
            findings::add_independence(
                report.string("size", source.size()),
                &found,
                source.length(),
            );
            return report.print().map(|()| Verdict::Yes);
        }

        let bias =
            || if self.spectrum || self.plot.is_some() { check.spectrum() } else { check.bias() };
        let needs_distances = goal.as_ref().is_some_and(|goal| goal.measure() != Measure::Bias);
        let found = match args.k.map(|_| check.distances()) {
            Some(Err(error @ (Error::TooCostly { .. } | Error::Method { .. })))
                if !needs_distances =>
            {
                bias().inspect(|_| {
                    crate::tell(format_args!(
                        "note: the max-norm and L1 distance are left out, as {error}"
                    ))
                })
            }
            Some(found) => found,
            None => bias(),
        };
        let findings = Findings::new(source, found.map_err(with_flags)?, goal.as_ref(), self.shard);
        drop(progress);
        self.plot.as_ref().map(|path| plot::write(path, &findings)).transpose()?;
        findings.print(self.style, self.spectrum)
    }

    fn estimate(&self, source: Source<'_>) -> Result<Verdict> {
        if self.space.goal.stated(1).is_some()
            && (self.file.is_some() || self.space.space.is_some())
        {
            bail!("an estimate cannot show that a goal is met: leave one of them out");
        }
        let found = verify::estimate(
            source,
            &self.estimate,
            self.samples,
            &mut input::generator(self.seed)?,
        )?;
        let mut report = Report::new(self.style);
        report
            .either("method", "estimate", "estimate from a sample, which is not exact")
            .json("exact", false);
        report.plain("samples", self.samples).plain("confidence", Estimate::CONFIDENCE);
        let tests = || self.estimate.iter().zip(&found);
        let entry = |(test, found): (&Positions, &Estimate)| {
            let test: Vec<String> = test.iter().map(u64::to_string).collect();
            json!({ "test": test, "estimate": found.bias, "low": found.low, "high": found.high })
        };
        report.json("estimates", tests().map(entry).collect::<Vec<_>>());
        for (test, Estimate { bias, low, high, .. }) in tests().filter(|_| !self.style.json) {
            report.string(
                "estimate",
                format_args!(
                    "about {bias:.6}, between {low:.6} and {high:.6}, at {}",
                    report::joined(test)
                ),
            );
        }
        report.print().map(|()| Verdict::Yes)
    }
}

/// Names the flags that follow a refusal's advice.
fn with_flags(error: Error) -> anyhow::Error {
    let Error::TooCostly { advice, .. } = &error else { return error.into() };
    let flags =
        [("k =", "-k"), ("shards", "--shard"), ("lift", "--no-limit"), ("estimate", "--estimate")];
    let advised = flags.into_iter().filter(|(words, _)| advice.contains(words));
    anyhow::anyhow!("{error}. See {}", advised.map(|(_, flag)| flag).collect::<Vec<_>>().join(", "))
}
