//! `plan`: a goal's three answers, beside the runners-up and what theory allows.

use anyhow::Result;
use clap::Args;
use kwise::{Goal, Measure, Planner, Rational, bounds};
use num_bigint::BigUint;
use serde_json::{Value, json};

use crate::choice::{AnySpace, GoalArgs};
use crate::report::{self, Report, Rounding, Style, rounding};

/// The most spaces that are shown after the answers.
const RUNNERS_UP: usize = 5;

/// A row of the table: a role, a name, seed bits, a size, a speed and a bound.
type Row = [String; 6];

#[derive(Debug, Args)]
pub struct Plan {
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    style: Style,
}

/// What there is to say about a goal.
struct Answers {
    goal: Goal,
    /// The answer that the flags ask for.
    choice: AnySpace,
    /// Each answer that is within the limits, with its planner and the word for that.
    all: Vec<(Planner, &'static str, AnySpace)>,
    runners_up: Vec<AnySpace>,
    min_size: BigUint,
}

impl Plan {
    pub fn run(self) -> Result<()> {
        let answers = self.answers()?;
        if self.style.json {
            return self.print_json(&answers);
        }
        crate::output::print(&(self.table(&answers) + "\n" + &verdict(&answers)))
    }

    fn answers(&self) -> Result<Answers> {
        let choice = self.goal.choice()?;
        let planners = [
            (Planner::plain(), "plain"),
            (Planner::smallest(), "smallest"),
            (Planner::fastest(), "fastest"),
        ];
        let answer = |(planner, role)| Some((planner, role, self.goal.plan(planner).ok()?));
        // A goal that only a newer family meets has no plain candidates.
        let mut runners_up = self.goal.candidates().unwrap_or_default();
        runners_up.retain(|space| space.to_string() != choice.to_string());
        runners_up.truncate(RUNNERS_UP);
        Ok(Answers {
            goal: self.goal.goal()?,
            choice,
            all: planners.into_iter().filter_map(answer).collect(),
            runners_up,
            min_size: self.goal.min_size()?,
        })
    }

    fn print_json(&self, answers: &Answers) -> Result<()> {
        let Answers { goal, choice: best, .. } = answers;
        let k = goal.test_size();
        let mut report = Report::new(self.style);
        report.string("space", best.to_string());
        report.string("size", best.size());
        report.plain("seed_bits", best.seed_bits());
        report.upper_bound("bias_bound", &best.bias_bound_up_to(k));
        report.string("n", goal.length());
        report.string("k", k);
        if let AnySpace::Bits(space) = best {
            if goal.measure() == Measure::MaxNorm {
                report.upper_bound("max_norm_bound", &goal.bound(space));
            } else if goal.measure() == Measure::L1 {
                report.upper_bound("l1_bound", &goal.bound(space));
            }
            report.json("paper_seed_bits", goal.paper_seed_bits());
        }
        report.string("min_size", &answers.min_size);
        report.plain("optimal", *best.size() == answers.min_size);
        report.json("nanoseconds_per_position", best.cost());
        for (_, role, space) in &answers.all {
            report.json(role, summary(space, k));
        }
        let runners_up: Vec<Value> =
            answers.runners_up.iter().map(|space| summary(space, k)).collect();
        report.json("runners_up", runners_up);
        report.print()
    }

    fn table(&self, answers: &Answers) -> String {
        let goal = &answers.goal;
        let mut rows =
            vec![heading(goal, &answers.choice), space_row("choice", &answers.choice, goal)];
        for (planner, role, space) in &answers.all {
            if *planner != self.goal.planner() {
                rows.push(space_row(role, space, goal));
            }
        }
        for space in &answers.runners_up {
            rows.push(space_row("runner-up", space, goal));
        }
        // What the papers promise is known only for bits.
        if let AnySpace::Bits(_) = answers.choice {
            rows.extend(paper_row(goal));
            let bias = goal.sufficient_bias();
            if let Some(enough) = bounds::random_size(goal.length(), goal.test_size(), &bias) {
                rows.push(size_row("random set", "exists, but has no name", &enough, Rounding::Up));
            }
        }
        rows.push(size_row(
            "lower bound",
            "no space is smaller",
            &answers.min_size,
            Rounding::Down,
        ));
        report::table(&rows)
    }
}

fn summary(space: &AnySpace, k: u64) -> Value {
    json!({
        "space": space.to_string(),
        "size": space.size().to_string(),
        "seed_bits": space.seed_bits(),
        "bias_bound": space.bias_bound_up_to(k).to_string(),
        "nanoseconds_per_position": space.cost(),
    })
}

/// How far the choice is from the lower bound.
fn verdict(answers: &Answers) -> String {
    let size = answers.choice.size();
    if *size == answers.min_size {
        return "The choice is optimal: no space is smaller.\n".into();
    }
    let ratio = Rational::new(size.clone(), answers.min_size.clone());
    let mut text = format!(
        "The choice has at most {} times the points of the best space.",
        rounding::factor(&ratio)
    );
    if answers.all.iter().any(|(_, _, space)| *space.size() == answers.min_size) {
        text += " --smallest is optimal.";
    }
    text + "\n"
}

/// The positions in a second, to two digits.
fn speed(space: &AnySpace) -> String {
    let Some(nanoseconds) = space.cost() else { return String::new() };
    let units = [(1e9, "G"), (1e6, "M")];
    let per_second = 1e9 / nanoseconds;
    let (size, unit) =
        units.into_iter().find(|&(size, _)| per_second >= size).unwrap_or((1e3, "k"));
    let places = usize::from(per_second < 10.0 * size);
    format!("{:.places$} {unit}", per_second / size)
}

fn heading(goal: &Goal, choice: &AnySpace) -> Row {
    let measure = goal.measure();
    let k = goal.test_size();
    let bound = if k == goal.length() {
        format!("{measure} on all positions")
    } else {
        format!("{measure} on any {k} positions")
    };
    let speed = if choice.alphabet() == 2 { "bits/s" } else { "symbols/s" };
    ["", "space", "seed bits", "size", speed, &bound].map(String::from)
}

fn space_row(role: &str, space: &AnySpace, goal: &Goal) -> Row {
    let bound = match space {
        AnySpace::Bits(space) => goal.bound(space),
        AnySpace::Symbols(space) => space.bias_bound_up_to(goal.test_size()),
    };
    [
        role.into(),
        space.to_string(),
        space.seed_bits().to_string(),
        rounding::count(space.size(), Rounding::Nearest),
        speed(space),
        rounding::fraction(&bound, Rounding::Up),
    ]
}

fn paper_row(goal: &Goal) -> Option<Row> {
    let seed_bits = goal.paper_seed_bits()?.to_string();
    let source = if goal.measure() == Measure::L1 {
        "AGHP 1992, Theorem 3"
    } else if goal.test_size() == goal.length() {
        "AGHP 1992, Construction 3"
    } else {
        "AGHP 1992, Theorem 2"
    };
    Some(["paper", source, &seed_bits, "", "", ""].map(String::from))
}

/// A bound on the size, with no space behind it.
fn size_row(role: &str, meaning: &str, size: &BigUint, direction: Rounding) -> Row {
    let seed_bits = rounding::seed_bits(size, direction);
    let size = rounding::count(size, direction);
    [role, meaning, &seed_bits, &size, "", ""].map(String::from)
}
