//! The arguments that pick a space.

use anyhow::{Context, Result, ensure};
use clap::Args;
pub use kwise::AnySpace;
use kwise::{Goal, Measure, Planner, Rational, bounds};
use num_bigint::BigUint;
pub use spaces::parse_integer as integer;

use crate::report::{Rounding, rounding};

/// Another answer is suggested if it would cut the work by at least this factor.
const WORTH_A_HINT: f64 = 10.0;
/// Work that takes fewer nanoseconds than this is not worth a hint.
const NOTICEABLE: f64 = 1e8;

/// How many bits, and how independent.
#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Goal")]
pub struct GoalArgs {
    /// Number of bits or symbols in a point, such as 1000000, 1e6 or 2^20
    #[arg(short, value_name = "N", value_parser = integer::<u64>)]
    pub n: Option<u64>,
    /// Look at only K positions at a time. With no bias or distance, any K must be exactly independent
    #[arg(short, value_name = "K", value_parser = integer::<u64>)]
    pub k: Option<u64>,
    /// Largest bias |Pr(0) - Pr(1)| of the XOR of any positions, such as 0.001, 1/1024 or 2^-10. A
    /// bias of 0 asks for exact independence
    #[arg(long, value_name = "E", group = "distance", allow_hyphen_values = true)]
    bias: Option<Rational>,
    /// Largest distance from 2^-K of the probability of any pattern on any K positions
    #[arg(long, value_name = "E", group = "distance", requires = "k", allow_hyphen_values = true)]
    max_norm: Option<Rational>,
    /// Largest L1 distance from uniform on any K positions (twice the total variation)
    #[arg(long, value_name = "E", group = "distance", requires = "k", allow_hyphen_values = true)]
    l1: Option<Rational>,
    /// Take symbols from 0 to D-1 instead of bits, such as 6 for dice
    #[arg(long, value_name = "D", value_parser = integer::<u64>)]
    pub alphabet: Option<u64>,
    /// Pick the space with the fewest points, to enumerate it or to store its seeds. A later release
    /// may pick another
    #[arg(long, group = "answer")]
    smallest: bool,
    /// Pick the space with the fastest long streams. A later release may pick another
    #[arg(long, group = "answer")]
    fastest: bool,
    /// Refuse a space whose seed has more than B bits [default: no limit, but with --fastest four
    /// times the bits of the smallest space, and at least 256]
    #[arg(long, value_name = "B", value_parser = integer::<u64>)]
    max_seed_bits: Option<u64>,
}

impl GoalArgs {
    pub fn length(&self) -> Result<u64> {
        self.n.context("give the length of a point, as in -n 1000")
    }

    /// The goal for points of this length, if a distance is given.
    pub fn stated(&self, n: u64) -> Option<Goal> {
        let goal = Goal::bits(n).k(self.k.unwrap_or(n));
        if let Some(limit) = &self.bias {
            Some(goal.bias(limit.clone()))
        } else if let Some(limit) = &self.max_norm {
            Some(goal.max_norm(limit.clone()))
        } else {
            self.l1.clone().map(|limit| goal.l1(limit))
        }
    }

    /// The goal that picks a space.
    pub fn goal(&self) -> Result<Goal> {
        let n = self.length()?;
        let exact = self.k.map(|k| Goal::bits(n).k(k));
        self.stated(n).or(exact).context("give a goal, as in --bias 2^-10 or -k 4")
    }

    /// The bias that a goal allows to symbols.
    pub fn symbol_bias(goal: &Goal) -> Result<&Rational> {
        let is_bias = goal.measure() == Measure::Bias || goal.limit().is_zero();
        ensure!(is_bias, "symbols are measured by their bias: use --bias");
        Ok(goal.limit())
    }

    /// The alphabet, unless the goal is for bits.
    fn symbols(&self) -> Option<u64> {
        self.alphabet.filter(|&d| d != 2)
    }

    /// The planner that the flags ask for.
    pub fn planner(&self) -> Planner {
        if self.smallest {
            Planner::smallest()
        } else if self.fastest {
            Planner::fastest()
        } else {
            Planner::plain()
        }
    }

    /// Whether any flag is given that only a planner has a use for.
    pub fn steers_a_planner(&self) -> bool {
        self.planner() != Planner::plain() || self.max_seed_bits.is_some()
    }

    /// A planner's answer to the goal, within any cap on the seed.
    pub fn plan(&self, mut planner: Planner) -> Result<AnySpace> {
        if let Some(bits) = self.max_seed_bits {
            planner = planner.max_seed_bits(bits);
        }
        let goal = self.goal()?;
        let Some(d) = self.symbols() else { return Ok(AnySpace::Bits(planner.plan(&goal)?)) };
        let bias = Self::symbol_bias(&goal)?;
        Ok(AnySpace::Symbols(planner.plan_symbols(goal.length(), d, goal.test_size(), bias)?))
    }

    /// The answer that the flags ask for. If that is refused and the smallest is not, it says so.
    pub fn choice(&self) -> Result<AnySpace> {
        self.plan(self.planner()).inspect_err(|_| {
            if let Ok(smallest) = self.plan(Planner::smallest()) {
                let bits = smallest.seed_bits();
                crate::tell(format_args!(
                    "note: --smallest would take {smallest}, with {bits} seed bits"
                ));
            }
        })
    }

    /// A size below which no space meets the goal.
    pub fn min_size(&self) -> Result<BigUint> {
        let goal = self.goal()?;
        let Some(d) = self.symbols() else { return Ok(goal.min_size()) };
        Ok(bounds::min_size_symbols(goal.length(), d, goal.test_size(), Self::symbol_bias(&goal)?))
    }

    /// The spaces that a plain goal picks among, from the smallest up.
    pub fn candidates(&self) -> Result<Vec<AnySpace>> {
        let goal = self.goal()?;
        let Some(d) = self.symbols() else {
            return Ok(kwise::candidates(&goal)?.into_iter().map(AnySpace::Bits).collect());
        };
        let bias = Self::symbol_bias(&goal)?;
        let spaces = kwise::symbol_candidates(goal.length(), d, goal.test_size(), bias)?;
        Ok(spaces.into_iter().map(AnySpace::Symbols).collect())
    }
}

/// A space by name, or by goal.
#[derive(Clone, Debug, Args)]
pub struct SpaceArgs {
    /// Take the space of this name, such as lfsr:m=32 or bch:k=5/dual-bch:m=22, instead of a goal's
    #[arg(long, value_name = "S", long_help = help_on_names())]
    pub space: Option<String>,
    #[command(flatten)]
    pub goal: GoalArgs,
}

/// The long help of `--space`, which lists the registry.
fn help_on_names() -> String {
    let of_bits = kwise::families().map(|family| (family.usage(), family.summary()));
    let of_symbols = kwise::symbol_families().map(|family| (family.usage(), family.summary()));
    let mut help = String::from(
        "Take the space of this name instead of a goal's. In OUTER/INNER, a point of the inner space \
         is the last seed field of the outer one. The families are:\n",
    );
    for (usage, summary) in of_bits.chain(of_symbols) {
        help += &format!("\n{usage}\n    {summary}");
    }
    help
}

impl SpaceArgs {
    /// The space that is named, or else the goal's.
    pub fn space(&self) -> Result<AnySpace> {
        let n = self.goal.length()?;
        if let Some(name) = &self.space {
            ensure!(
                !self.goal.steers_a_planner(),
                "--space names the space, so there is none to pick: give a goal instead"
            );
            return Ok(match self.goal.alphabet {
                Some(alphabet) => AnySpace::parse_with_alphabet(name, n, alphabet)?,
                None => AnySpace::parse(name, n)?,
            });
        }
        ensure!(
            self.goal.goal().is_ok(),
            "give a space, as in --space lfsr:m=32, or a goal, as in --bias 2^-10"
        );
        self.goal.choice()
    }

    /// The space to write points of. It warns if that promises nothing.
    pub fn space_to_write(&self) -> Result<AnySpace> {
        ensure!(
            self.space.is_none() || self.goal.goal().is_err(),
            "give --space or a goal, not both. To hold a space against a goal, use verify"
        );
        let space = self.space()?;
        let k = self.goal.k.unwrap_or(space.test_size());
        if space.bias_bound_up_to(k) == Rational::one() {
            let warning =
                format!("at this length the bound of {space} is 1, so it promises nothing");
            crate::tell(format_args!("warning: {warning}"));
        }
        Ok(space)
    }

    /// Says so if `--smallest` would cut the points of the goal's space by far, or if the work
    /// `is_allowed` on its space and not on this one.
    pub fn suggest_smaller(&self, space: &AnySpace, is_allowed: impl Fn(&AnySpace) -> bool) {
        if self.space.is_some() {
            return;
        }
        let Ok(smallest) = self.goal.plan(Planner::smallest()) else { return };
        let gain = Rational::new(space.size().clone(), smallest.size().clone()).to_f64();
        if gain >= WORTH_A_HINT || (gain > 1.0 && !is_allowed(space) && is_allowed(&smallest)) {
            let size = rounding::count(smallest.size(), Rounding::Nearest);
            crate::tell(format_args!(
                "note: --smallest would take {smallest}, which has only {size} points"
            ));
        }
    }

    /// Says so if `--fastest` would write this many positions of the goal far sooner.
    pub fn suggest_faster(&self, space: &AnySpace, count: u64) {
        let Some(cost) = space.cost() else { return };
        if self.space.is_some() || cost * (count as f64) < NOTICEABLE {
            return;
        }
        let Ok(fastest) = self.goal.plan(Planner::fastest()) else { return };
        let gain = cost / fastest.cost().unwrap_or(cost);
        if gain >= WORTH_A_HINT {
            let bits = fastest.seed_bits();
            crate::tell(format_args!(
                "note: --fastest would be about {gain:.0} times as fast, with {fastest} and {bits} seed bits"
            ));
        }
    }
}
