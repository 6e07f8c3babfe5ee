//! `verify`, and the merging of its shards.

mod args;
mod bits;
mod covering;
mod estimate;
mod evidence;
mod findings;
mod merge;
mod plot;
mod read;
mod symbols;

use anyhow::{Context, Result, ensure};
use verify::Source;
use verify::symbols::SymbolVerifier;

use crate::choice::AnySpace;
use crate::{Verdict, input};
pub use args::Verify;
pub use merge::Merge;
pub use read::ReadArgs;

impl Verify {
    pub fn run(self) -> Result<Verdict> {
        if self.covering.covering {
            return covering::run(&self);
        }
        if self.is_of_a_space() { self.check_space() } else { self.check_file() }
    }

    fn is_of_a_space(&self) -> bool {
        // With a flag for reading, a goal is for points on the standard input, and picks no space.
        let goal_picks_a_space = self.space.goal.goal().is_ok() && self.read.is_default();
        self.file.is_none() && (self.space.space.is_some() || goal_picks_a_space)
    }

    fn check_space(&self) -> Result<Verdict> {
        let space = self.space.space()?;
        self.space.suggest_smaller(&space, |space| self.is_within_limits(space));
        match space {
            AnySpace::Bits(space) => self.check_bits(Source::Space(&space)),
            AnySpace::Symbols(space) => symbols::check(self, (&space).into()),
        }
    }

    fn is_within_limits(&self, space: &AnySpace) -> bool {
        match space {
            AnySpace::Bits(space) => bits::is_within_limits(self, Source::Space(space)),
            AnySpace::Symbols(space) => {
                let k = self.space.goal.k.unwrap_or(space.length());
                SymbolVerifier::new(space).k(k).can_count()
            }
        }
    }

    fn check_file(mut self) -> Result<Verdict> {
        ensure!(
            !self.space.goal.steers_a_planner(),
            "a file has its points already, so there is no space to pick: leave out --smallest, --fastest and --max-seed-bits"
        );
        let path = self.file.as_deref().or(input::piped());
        let path =
            path.context("give a file of points, or a space, as in -n 16 --space powering:m=6")?;
        let n = self.space.goal.n;
        match self.space.goal.alphabet {
            None | Some(2) => {
                let (table, account) = self.read.table(path, n)?;
                self.account = Some(account);
                self.check_bits(Source::Table(&table))
            }
            Some(d) => {
                let (table, account) = self.read.symbols(path, n, d)?;
                self.account = Some(account);
                symbols::check(&self, (&table).into())
            }
        }
    }

    fn check_bits(&self, source: Source<'_>) -> Result<Verdict> {
        if !self.estimate.is_empty() {
            estimate::run(self, source)
        } else if self.independence {
            bits::independence(self, source)
        } else {
            bits::check(self, source)
        }
    }
}
