//! Tries the command line at its limits and just past them, under caps on memory and time.
//!
//! A line of `limits.txt` has an outcome, two spaces or more, and the arguments as Bash reads them.
//! The outcome is `ok` for the exit status 0, `no` for 1, and otherwise words that a refusal must have.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

/// The cap on addresses, in KiB. A file of 1 GiB is held before it is known to be too long.
const MEMORY: u64 = 3 << 20;
/// The caps on CPU time, which other work on the machine does not use up.
const SECONDS_TO_ANSWER: u64 = 60;
const SECONDS_TO_REFUSE: u64 = 15;

pub fn run(sh: &Shell) -> Result<()> {
    let program = crate::program(sh)?;
    // Otherwise the addresses that are taken would grow with the number of cores.
    let _threads = sh.push_env("RAYON_NUM_THREADS", "2");
    let _arenas = sh.push_env("MALLOC_ARENA_MAX", "2");
    let lines = include_str!("limits.txt").lines();
    let cases: Vec<&str> =
        lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    for case in &cases {
        let (outcome, arguments) = case.split_once("  ").context("a line has no arguments")?;
        let (status, words, seconds) = match outcome {
            "ok" => (0, "", SECONDS_TO_ANSWER),
            "no" => (1, "", SECONDS_TO_ANSWER),
            words => (2, words, SECONDS_TO_REFUSE),
        };
        let script = format!("ulimit -v {MEMORY} -t {seconds}; exec \"$0\" {arguments} >/dev/null");
        let output = cmd!(sh, "bash -c {script} {program}").ignore_status().output()?;
        let message = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.code() == Some(status) && message.contains(words),
            "{case}\nended with {}: {message}",
            output.status
        );
    }
    let runner = format!(
        "target.'cfg(all())'.runner = ['prlimit', '--as={}', '--cpu={SECONDS_TO_ANSWER}']",
        MEMORY << 10
    );
    cmd!(sh, "cargo test --quiet --test all --config {runner} limits::").run()?;
    println!("All {} cases keep to their limits.", cases.len());
    Ok(())
}
