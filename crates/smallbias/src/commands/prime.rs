use anyhow::Result;
use clap::{Args, ValueEnum};
use expander::Coins;
use irreducible::{Outcome, Search};

use crate::Verdict;
use crate::choice::integer;
use crate::input::generator;
use crate::report::{Report, Style};

#[derive(Debug, Args)]
pub struct Prime {
    /// The length of the prime, from 2 to 8192
    #[arg(long, value_name = "B", value_parser = integer::<u64>)]
    bits: u64,
    /// How to search
    #[arg(long, default_value = "expander")]
    method: Method,
    /// Draw the coins from a generator with this seed, so that the run repeats
    #[arg(long, value_name = "A", value_parser = integer::<u64>)]
    seed: Option<u64>,
    #[command(flatten)]
    style: Style,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Method {
    /// Uniform, from independent candidates
    Random,
    /// Along an expander walk, with coins linear in the length
    Expander,
}

impl Prime {
    pub fn run(self) -> Result<Verdict> {
        let (mut coins, mut report) = (Coins::new(generator(self.seed)?), Report::new(self.style));
        let (found, failure_bound) = match self.method {
            Method::Random => (Some(irreducible::random_prime(self.bits, &mut coins)?), None),
            Method::Expander => {
                let Outcome { found, failure_bound, .. } =
                    Search::for_prime(self.bits)?.run(&mut coins);
                (found, Some(failure_bound))
            }
        };
        let digits = found.as_ref().map(|prime| prime.value.to_string());
        report.either(
            "prime",
            &digits,
            digits.as_deref().unwrap_or("none: the walk missed, so run it again"),
        );
        report.plain("coins", coins.used());
        found.map(|prime| report.rational("error_bound", &prime.error_bound.into()));
        failure_bound.map(|bound| report.rational("failure_bound", &bound.into()));
        report.print().map(|()| digits.is_some().into())
    }
}
