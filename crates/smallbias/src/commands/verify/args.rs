//! The flags of `verify`.

use std::path::PathBuf;

use clap::Args;
use spaces::Shard;
use verify::{Account, Method};

use super::covering::CoveringArgs;
use super::read::ReadArgs;
use crate::choice::{SpaceArgs, integer};
use crate::report::{Report, Style};

#[derive(Debug, Args)]
pub struct Verify {
    /// The file of points to check, one point to a line, or - for the standard input
    #[arg(conflicts_with = "space")]
    pub(super) file: Option<PathBuf>,
    /// Measure by this method: transform, subsets, linear, closed-form, or characters for symbols.
    /// Or only bound the bias, from the parts of a nesting: parts [default: the quickest exact one,
    /// and parts if none is within the limits]
    #[arg(long, value_name = "M")]
    pub(super) method: Option<Method>,
    /// Split the tests into J parts and check only part I, counted from 1. `smallbias merge` joins
    /// the JSON reports of the parts
    #[arg(long, value_name = "I/J", conflicts_with = "independence")]
    pub(super) shard: Option<Shard>,
    /// Run a check even if it would take over five minutes of one core, or 4 GiB of memory
    #[arg(long)]
    pub(super) no_limit: bool,
    /// List the largest bias for each number of positions in a test
    #[arg(long)]
    pub(super) spectrum: bool,
    /// Draw the largest bias for each number of positions, beside the proven bound, in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    pub(super) plot: Option<PathBuf>,
    /// Find only the largest k for which any k positions are exactly independent
    #[arg(long, conflicts_with_all = ["spectrum", "plot"])]
    pub(super) independence: bool,
    /// Only estimate, from a sample of points, the bias of the XOR of these positions, such as
    /// 0,5,17. Repeat the flag for more tests
    #[arg(
        long,
        value_name = "TEST",
        value_parser = positions,
        conflicts_with_all = ["method", "shard", "spectrum", "plot", "independence"]
    )]
    pub(super) estimate: Vec<Positions>,
    /// The number of points that --estimate samples
    #[arg(
        long,
        value_name = "C",
        default_value = "100000",
        value_parser = integer::<u64>,
        requires = "estimate"
    )]
    pub(super) samples: u64,
    /// Draw the sample of --estimate from a generator with this seed, so that the run can be
    /// repeated. The stated confidence is proven only for true coins [default: coins from the
    /// operating system]
    #[arg(long, value_name = "A", value_parser = integer::<u64>, requires = "estimate")]
    pub(super) seed: Option<u64>,
    #[command(flatten)]
    pub(super) style: Style,
    #[command(flatten)]
    pub(super) space: SpaceArgs,
    #[command(flatten)]
    pub(super) read: ReadArgs,
    #[command(flatten)]
    pub(super) covering: CoveringArgs,
    /// How the file was read, once it has been.
    #[arg(skip)]
    pub(super) account: Option<Account>,
}

impl Verify {
    /// A report that starts with how the file was read, if there is one.
    pub(super) fn report(&self) -> Report {
        let mut report = Report::new(self.style);
        if let Some(account) = &self.account {
            report.read(account);
        }
        report
    }

    /// Whether a goal is there to be checked. With no space and no file, it only picks the space.
    pub(super) fn has_goal_to_check(&self, n: u64) -> bool {
        let names_the_points = self.space.space.is_some() || self.file.is_some();
        names_the_points && self.space.goal.stated(n).is_some()
    }
}

/// An alias keeps the parser from taking the list for repeated arguments.
type Positions = Vec<u64>;

fn positions(text: &str) -> Result<Positions, spaces::Error> {
    text.split(',').map(integer).collect()
}
