use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use derand::fingerprint::{Fingerprinter, SEED_BITS};
use serde_json::json;

use crate::choice::integer;
use crate::input;
use crate::progress::Progress;
use crate::report::{self, Report, Style};

/// The bytes that are read at a time.
const BLOCK: usize = 1 << 17;

#[derive(Debug, Args)]
pub struct Fingerprint {
    /// The files, or - for the standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The seed of an earlier run, below 2^128 [default: from the operating system]
    #[arg(long, value_name = "A", value_parser = integer::<u128>)]
    seed: Option<u128>,
    #[command(flatten)]
    style: Style,
}

impl Fingerprint {
    pub fn run(self) -> Result<()> {
        let fingerprinter = match self.seed {
            Some(seed) => Fingerprinter::new(seed),
            None => Fingerprinter::sample(&mut input::generator(None)?),
        };
        let found: Vec<(String, u64)> =
            self.files.iter().map(|path| of_file(&fingerprinter, path)).collect::<Result<_>>()?;
        let longest = found.iter().map(|&(_, bytes)| bytes).max().unwrap_or(0);
        let (seed, bound) =
            (format!("{:#x}", fingerprinter.seed()), Fingerprinter::collision_bound(longest));
        let files = self.files.iter().map(|path| path.display()).zip(found);
        if self.style.json {
            let entries = files.map(|(path, (fingerprint, bytes))| json!({ "file": path.to_string(), "bytes": bytes.to_string(), "fingerprint": fingerprint }));
            let mut report = Report::new(self.style);
            report
                .string("seed", seed)
                .plain("coins", SEED_BITS)
                .rational("collision_bound", &bound);
            return report.json("files", entries.collect::<Vec<_>>()).print();
        }
        crate::tell(format_args!("seed: {seed}"));
        crate::tell(format_args!(
            "collision bound: {} for two files that were fixed before a random seed was drawn",
            report::fraction(&bound)
        ));
        crate::output::print(
            &files
                .map(|(path, (fingerprint, _))| format!("{fingerprint}  {path}\n"))
                .collect::<String>(),
        )
    }
}

/// The fingerprint, and the number of bytes.
fn of_file(fingerprinter: &Fingerprinter, path: &Path) -> Result<(String, u64)> {
    let (mut file, length) = input::open(path)?;
    let (mut stream, mut block, progress) =
        (fingerprinter.stream(), vec![0; BLOCK], Progress::new());
    loop {
        match file.read(&mut block) {
            Ok(0) => return Ok((format!("{:032x}", stream.finish()), stream.length())),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            count => stream.update(
                &block[..count.with_context(|| format!("cannot read {}", path.display()))?],
            ),
        }
        length.inspect(|&length| progress.set(stream.length() as f64 / length as f64));
    }
}
