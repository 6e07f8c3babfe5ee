//! The project's chores, as `cargo xtask NAME`.

mod bench;
mod cross;
mod features;
mod install;
mod limits;
mod manual;
mod moduli;
mod oracle;
mod primes;
mod semver;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;
use xshell::{Shell, cmd};

/// The project's chores.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks beside their peers, and print one table
    Bench(bench::Options),
    /// Test on other CPUs under qemu, and build for bare metal
    Cross(cross::Options),
    /// Check the x86-64 kernels' instructions against the features that are detected
    Features,
    /// Package the crates, install the program in each way, and run it outside the checkout
    Install,
    /// Try the command line at each limit and past it, under caps on memory and time
    Limits,
    /// Run the commands and the Rust in the README and the docs
    Manual,
    /// Check the default moduli against a table
    Moduli(moduli::Options),
    /// Check random inputs against PARI/GP
    Oracle(oracle::Options),
    /// Check the strength of every covering array that is made from a listed prime
    Primes,
    /// Check that the libraries keep the API of every release
    Semver,
}

fn main() -> Result<()> {
    let sh = Shell::new()?;
    sh.change_dir(std::fs::canonicalize(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?);
    match Task::parse() {
        Task::Bench(options) => bench::run(&sh, &options),
        Task::Cross(options) => cross::run(&sh, &options),
        Task::Features => features::run(&sh),
        Task::Install => install::run(&sh),
        Task::Limits => limits::run(&sh),
        Task::Manual => manual::run(&sh),
        Task::Moduli(options) => moduli::run(&sh, &options),
        Task::Oracle(options) => oracle::run(&sh, &options),
        Task::Primes => primes::run(&sh),
        Task::Semver => semver::run(&sh),
    }
}

/// A folder inside the build folder.
fn scratch(sh: &Shell, name: &str) -> Result<PathBuf> {
    let target = sh.var("CARGO_TARGET_DIR").unwrap_or_else(|_| "target".into());
    Ok(sh.create_dir(sh.current_dir().join(target).join(name))?)
}

/// Builds the command line as users get it, and returns its path.
fn program(sh: &Shell) -> Result<PathBuf> {
    cmd!(sh, "cargo build --quiet --locked --release --package smallbias").run()?;
    Ok(scratch(sh, "release")?.join("smallbias"))
}
