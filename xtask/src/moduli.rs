//! Holds the default moduli against a published table.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use gf2_core::Poly;
use rayon::prelude::*;
use xshell::Shell;

#[derive(Debug, clap::Args)]
pub struct Options {
    /// A table such as Seroussi's (1998), with lines of exponents such as 8,4,3,1,0
    table: PathBuf,
    /// Above degree 1,024, check only the multiples of this
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    every: u16,
}

pub fn run(sh: &Shell, options: &Options) -> Result<()> {
    let text = sh.read_file(&options.table)?;
    let check = |line: &str| -> Result<usize> {
        let listed: Poly = format!("[{line}]").parse()?;
        let m = listed.degree().context("the zero polynomial")?;
        if m > 1024 && !m.is_multiple_of(options.every.into()) {
            return Ok(0);
        }
        let ours = irreducible::lowest(m)?;
        ensure!(ours == listed, "we find {ours}");
        Ok(1)
    };
    let lines = text.par_lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let checked = lines.map(|line| check(line).with_context(|| format!("at {line:?}")));
    let count: usize = checked.sum::<Result<_>>()?;
    ensure!(count > 0, "the table is empty");
    println!("All {count} default moduli agree.");
    Ok(())
}
