use anyhow::{Result, ensure};
use clap::{Subcommand, ValueEnum};
use expander::Coins;
use gf2_core::Poly;
use irreducible::{Outcome, Search};
use serde_json::json;

use crate::Verdict;
use crate::choice::integer;
use crate::input::generator;
use crate::report::{Report, Style};

/// The highest degree that is tested. A sparse polynomial then takes seconds, and a dense one an hour.
const MAX_TESTED: usize = 1 << 20;
/// The highest degree that is factored, in a few seconds.
const MAX_FACTORED: usize = 1 << 15;

#[derive(Debug, Subcommand)]
pub enum Irreducible {
    /// Say whether a polynomial is irreducible, and if not, show its factors
    #[command(after_help = "Example:\n  smallbias irreducible test 'x^233 + x^74 + 1'")]
    Test {
        #[arg(value_name = "POLY", help = "Such as 0x11b, x^8+x^4+x^3+x+1 or [8,4,3,1,0]")]
        polynomial: Poly,
        #[command(flatten)]
        style: Style,
    },
    /// Find an irreducible polynomial
    #[command(after_help = "Example:\n  smallbias irreducible find -m 163 --method expander")]
    Find {
        /// The degree
        #[arg(short, value_name = "M", value_parser = integer::<usize>)]
        m: usize,
        /// How to search
        #[arg(long, default_value = "lowest")]
        method: Method,
        /// Draw the coins from a generator with this seed, so that the run repeats
        #[arg(long, value_name = "A", value_parser = integer::<u64>)]
        seed: Option<u64>,
        #[command(flatten)]
        style: Style,
    },
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Method {
    /// The fewest terms, and then the smallest: the default modulus
    Lowest,
    /// The smallest primitive one, up to degree 128
    Primitive,
    /// Exactly uniform
    Random,
    /// Along an expander walk, with coins linear in the degree
    Expander,
}

impl Irreducible {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::Test { polynomial, style } => test(&polynomial, Report::new(style)),
            Self::Find { m, method, seed, style } => find(m, method, seed, Report::new(style)),
        }
    }
}

fn test(f: &Poly, mut report: Report) -> Result<Verdict> {
    let degree = f.degree().unwrap_or(0);
    ensure!(degree <= MAX_TESTED, "degree {degree} is above the limit of {MAX_TESTED} for a test");
    let is_irreducible = irreducible::is_irreducible(f);
    report.json("polynomial", format!("{f:#x}")).json("degree", f.degree());
    let verdict = match (is_irreducible, degree) {
        (true, _) => "yes",
        (false, 0) => "no: it is a constant",
        (false, _) => "no: it is reducible",
    };
    report.either("irreducible", is_irreducible, verdict);
    if let (true, Ok(is_primitive)) = (is_irreducible, irreducible::is_primitive(f)) {
        report.either("primitive", is_primitive, if is_primitive { "yes" } else { "no" });
    } else if !is_irreducible && (1..=MAX_FACTORED).contains(&degree) {
        let factors = irreducible::factor(f).unwrap_or_default();
        let json: Vec<_> = factors
            .iter()
            .map(|(g, times)| json!({ "polynomial": format!("{g:#x}"), "multiplicity": times }))
            .collect();
        let power = |(g, times): &(Poly, usize)| {
            if *times == 1 { format!("({g})") } else { format!("({g})^{times}") }
        };
        report.either("factors", json, factors.iter().map(power).collect::<String>());
    }
    report.print().map(|()| is_irreducible.into())
}

fn find(m: usize, method: Method, seed: Option<u64>, mut report: Report) -> Result<Verdict> {
    let mut coins = Coins::new(generator(seed)?);
    let (found, failure_bound) = match method {
        Method::Lowest => (Some(irreducible::lowest(m)?), None),
        Method::Primitive => (Some(irreducible::smallest_primitive(m)?), None),
        Method::Random => (Some(irreducible::random(m, &mut coins)?), None),
        Method::Expander => {
            let Outcome { found, failure_bound, .. } = Search::for_irreducible(m)?.run(&mut coins);
            (found, Some(failure_bound))
        }
    };
    let hex = found.as_ref().map(|f| format!("{f:#x}"));
    report.either(
        "polynomial",
        &hex,
        hex.as_deref().unwrap_or("none: the walk missed, so run it again"),
    );
    found.as_ref().filter(|f| f.exponents().count() <= 64).map(|f| report.string("terms", f));
    if matches!(method, Method::Random | Method::Expander) {
        report.plain("coins", coins.used());
    }
    failure_bound.map(|bound| report.rational("failure_bound", &bound.into()));
    report.print().map(|()| found.is_some().into())
}
