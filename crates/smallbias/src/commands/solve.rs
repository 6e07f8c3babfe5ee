//! The commands that read a problem from a file.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use derand::balance::{self, SetSystem};
use derand::codeword::{Code, Heavy, heavy_codeword};
use derand::cut::{self, Graph};
use num_bigint::BigUint;
use spaces::Rational;

use super::verify::ReadArgs;
use crate::input;
use crate::report::{Report, Style};

#[derive(Debug, Args)]
pub struct Cut {
    /// A graph as Gset, DIMACS, Matrix Market or a list of edges, or - for the standard input
    file: PathBuf,
    /// gset, dimacs, matrix-market or edges [default: by content]
    #[arg(long, value_name = "F")]
    input_format: Option<cut::Format>,
    #[command(flatten)]
    style: Style,
}

impl Cut {
    pub fn run(self) -> Result<()> {
        let (format, graph) = input::read(&self.file, |bytes| {
            let format = self.input_format.map_or_else(|| cut::Format::of(bytes), Ok)?;
            Graph::read(bytes, Some(format)).map(|graph| (format, graph))
        })?;
        let (found, mut report) = (cut::max_cut(&graph), Report::new(self.style));
        report.string("format", format);
        report.plain("vertices", graph.ids().len()).plain("edges", graph.edge_count());
        weights(&mut report, &found, graph.decimals());
        report.list("side", &digits(&found.message)).print()
    }
}

#[derive(Debug, Args)]
pub struct Codeword {
    /// A generator matrix with one row to a line, or - for the standard input
    file: PathBuf,
    /// The length of a row, which hex and raw need
    #[arg(short, value_name = "N", value_parser = crate::choice::integer::<u64>)]
    n: Option<u64>,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    style: Style,
}

impl Codeword {
    pub fn run(self) -> Result<()> {
        let code = Code::new(&self.read.table(&self.file, self.n)?)?;
        let (found, mut report) = (heavy_codeword(&code), Report::new(self.style));
        report.plain("rows", code.dimension()).plain("length", code.length());
        weights(&mut report, &found, 0);
        report
            .list("message", &digits(&found.message))
            .list("codeword", &digits(&code.encode(&found.message)))
            .print()
    }
}

fn digits(bits: &[bool]) -> Vec<u8> {
    bits.iter().map(|&bit| bit.into()).collect()
}

/// Adds the weights, which are 10^decimals times too large.
fn weights(report: &mut Report, found: &Heavy, decimals: u32) {
    let exact = |value: i64, over: u8| {
        let size = Rational::new(value.unsigned_abs(), BigUint::from(10u8).pow(decimals) * over);
        format!("{}{size}", if value < 0 { "-" } else { "" })
    };
    report.string("guarantee", exact(found.total, 2));
    for (key, weight) in [("unpolished", found.unpolished), ("weight", found.weight)] {
        let is_small_integer = decimals == 0 && weight.unsigned_abs() <= 1 << 53;
        if is_small_integer {
            report.plain(key, weight)
        } else {
            report.string(key, exact(weight, 1))
        };
    }
}

#[derive(Debug, Args)]
pub struct Balance {
    /// Sets as hMETIS or one to a line, or - for the standard input
    file: PathBuf,
    /// hmetis or sets [default: by content]
    #[arg(long, value_name = "F")]
    input_format: Option<balance::Format>,
    #[command(flatten)]
    style: Style,
}

impl Balance {
    pub fn run(self) -> Result<()> {
        let (format, system) = input::read(&self.file, |bytes| {
            let format = self.input_format.map_or_else(|| balance::Format::of(bytes), Ok)?;
            SetSystem::read(bytes, self.input_format).map(|system| (format, system))
        })?;
        let (found, mut report) = (balance::balance(&system)?, Report::new(self.style));
        report.string("format", format);
        report.plain("elements", system.ids().len()).plain("sets", system.set_count());
        report.plain("k", found.k).rational("bias", &found.bias).string("space", &found.space);
        report
            .plain("guarantee", found.guarantee)
            .plain("unpolished", found.unpolished)
            .plain("discrepancy", found.discrepancy);
        report.list("colouring", &found.colouring).print()
    }
}
