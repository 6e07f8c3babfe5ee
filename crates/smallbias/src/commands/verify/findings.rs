//! What a check found, in the form that is printed and that shards pass on.

use anyhow::Result;
use derand::fingerprint::Fingerprinter;
use kwise::{Goal, Measure};
use serde::{Deserialize, Serialize};
use spaces::{Rational, Shard};
use verify::{Independence, Source, Witness};

use crate::Verdict;
use crate::report::{self, Report, Style, fraction, joined};

/// A [`Witness`] as JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Worst {
    pub value: Rational,
    positions: Vec<u64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pattern: Vec<u8>,
}

impl From<Witness> for Worst {
    fn from(Witness { value, positions, pattern }: Witness) -> Self {
        Self { value, positions, pattern: pattern.into_iter().map(u8::from).collect() }
    }
}

impl Worst {
    fn witness(&self) -> Witness {
        let pattern = self.pattern.iter().map(|&bit| bit == 1).collect();
        Witness { value: self.value.clone(), positions: self.positions.clone(), pattern }
    }

    pub fn worsen(&mut self, other: &Self) {
        *self = self.witness().worse(other.witness()).into();
    }

    fn place(&self) -> String {
        let pattern = if self.pattern.is_empty() {
            String::new()
        } else {
            format!("the pattern {} at ", joined(&self.pattern))
        };
        if self.positions.is_empty() {
            "none is shown".into()
        } else {
            format!("{pattern}{}", joined(&self.positions))
        }
    }
}

/// What the shards of one check have in common.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Job {
    /// The version of the way that tests are dealt to shards.
    pub version: u32,
    pub space: Option<String>,
    /// Of a file's points.
    digest: Option<String>,
    pub n: String,
    size: String,
    k: String,
    method: String,
    bias_bound: Option<Rational>,
    /// The key of a measure, and its limit.
    goal: Option<(String, Rational)>,
}

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Findings {
    pub job: Job,
    pub shard: Option<String>,
    pub bias: Worst,
    pub spectrum: Vec<Worst>,
    /// The max-norm and the L1 distance.
    pub distances: Option<[Worst; 2]>,
    pub missing: Option<Worst>,
}

impl Findings {
    pub fn new(
        source: Source<'_>,
        found: verify::Report,
        goal: Option<&Goal>,
        shard: Option<Shard>,
    ) -> Self {
        let (space, digest) = match source {
            Source::Space(space) => (Some(space), None),
            Source::Table(table) if shard.is_some() => (None, Some(digest(table.words()))),
            _ => (None, None),
        };
        let key = |goal: &Goal| match goal.measure() {
            Measure::MaxNorm => "max_norm",
            Measure::L1 => "l1",
            _ => "bias",
        };
        let job = Job {
            version: VERSION,
            space: space.map(ToString::to_string),
            digest,
            n: source.length().to_string(),
            size: found.size.to_string(),
            k: found.k.to_string(),
            method: found.method.to_string(),
            bias_bound: space.map(|space| space.bias_bound_up_to(found.k)),
            goal: goal.map(|goal| (key(goal).into(), goal.limit().clone())),
        };
        Self {
            job,
            shard: shard.map(|shard| shard.to_string()),
            bias: found.bias.into(),
            spectrum: found.spectrum.into_iter().map(Worst::from).collect(),
            missing: found
                .distances
                .as_ref()
                .and_then(|distances| distances.missing.clone())
                .map(Worst::from),
            distances: found
                .distances
                .map(|distances| [distances.max_norm.into(), distances.l1.into()]),
        }
    }

    /// Whether the space's bound and the goal hold, if there is either.
    fn holds(&self) -> Option<bool> {
        let within_goal = self.job.goal.as_ref().map(|(measure, limit)| {
            match (measure.as_str(), &self.distances) {
                ("max_norm", Some([found, _])) | ("l1", Some([_, found])) => found.value <= *limit,
                (measure, _) => measure == "bias" && self.bias.value <= *limit,
            }
        });
        let within_bound = self.job.bias_bound.as_ref().map(|bound| self.bias.value <= *bound);
        within_goal.into_iter().chain(within_bound).reduce(|a, b| a && b)
    }

    pub fn print(&self, style: Style, with_spectrum: bool) -> Result<Verdict> {
        let (job, mut report) = (&self.job, Report::new(style));
        let yes_or_no = |yes: bool| if yes { "yes" } else { "no" };
        job.space.as_ref().map(|space| report.string("space", space));
        report
            .string("n", &job.n)
            .string("size", &job.size)
            .string("k", &job.k)
            .string("method", &job.method);
        self.shard.as_ref().map(|shard| {
            report.either(
                "shard",
                shard,
                format_args!("{shard}: all that follows is of its tests alone"),
            )
        });
        report.rational("bias", &self.bias.value).either(
            "witness",
            &self.bias.positions,
            self.bias.place(),
        );
        job.bias_bound.as_ref().map(|bound| report.rational("bias_bound", bound));
        if let Some([max_norm, l1]) = &self.distances {
            report.rational("max_norm", &max_norm.value).either(
                "max_norm_witness",
                max_norm,
                max_norm.place(),
            );
            report.rational("l1", &l1.value).either("l1_witness", l1, l1.place());
            report.either("universal", self.missing.is_none(), yes_or_no(self.missing.is_none()));
            self.missing.as_ref().map(|missing| report.either("missing", missing, missing.place()));
        }
        if self.shard.is_none() && !self.spectrum.is_empty() {
            let spectrum: Vec<Witness> = self.spectrum.iter().map(Worst::witness).collect();
            add_independence(&mut report, &Independence::of(&spectrum), job.n.parse()?);
        }
        report.json("spectrum", &self.spectrum);
        if let Some((measure, limit)) = &job.goal {
            report.string("goal", format_args!("{} at most {limit}", measure.replace('_', "-")));
        }
        let what = if job.goal.is_some() { "" } else { ", of the bias bound. No goal was given" };
        self.holds()
            .map(|holds| report.either("holds", holds, format_args!("{}{what}", yes_or_no(holds))));
        self.shard.as_ref().map(|_| report.json("part", self));
        report.print()?;
        if with_spectrum && !style.json {
            let row = |(i, worst): (usize, &Worst)| {
                [(i + 1).to_string(), fraction(&worst.value), worst.place()]
            };
            let heading = ["test size", "bias", "witness"].map(String::from);
            let rows: Vec<[String; 3]> =
                [heading].into_iter().chain(self.spectrum.iter().enumerate().map(row)).collect();
            crate::output::print(&format!("\n{}", report::table(&rows)))?;
        }
        Ok(self.holds().unwrap_or(true).into())
    }
}

pub(super) fn add_independence(report: &mut Report, found: &Independence, n: u64) {
    match &found.witness {
        Some(witness) => {
            report.plain("independence", found.k).list("independence_witness", witness)
        }
        None if found.k == n => report.plain("independence", found.k),
        None => report.plain("independence_at_least", found.k),
    };
}

/// Tells one file's points from another's, against mistakes only.
fn digest(words: &[u64]) -> String {
    /// The leading bits of the golden section.
    const SEED: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c834;
    let fingerprinter = Fingerprinter::new(SEED);
    let mut stream = fingerprinter.stream();
    words.chunks(1 << 10).for_each(|words| {
        stream.update(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
    });
    format!("{:032x}", stream.finish())
}
