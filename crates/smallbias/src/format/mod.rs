//! Writing points, in constant memory.

mod spelling;
mod writer;

use std::path::PathBuf;

use clap::Args;
pub use spelling::Format;
pub use writer::Writer;

use crate::output::Output;

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write the points in this format
    #[arg(long, value_name = "F", default_value = "bits")]
    pub format: Format,
    /// Write to this file, which is replaced only on success [default: the standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    /// A writer for this many bits or symbols in all.
    pub fn writer(&self, total: f64, alphabet: Option<u64>) -> anyhow::Result<Writer> {
        Writer::new(self.format, self.output.as_deref(), total, alphabet)
    }

    /// The format, where the default gives way to CSV if the file is named so.
    pub fn format_or_csv_by_name(&self) -> Format {
        let extension = self.output.as_ref().and_then(|path| path.extension());
        let is_named_csv = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        if is_named_csv && self.format == Format::Bits { Format::Csv } else { self.format }
    }

    /// The output alone, for symbols that the caller spells.
    pub fn for_symbols(&self) -> anyhow::Result<Output> {
        writer::open(self.format, self.output.as_deref(), true)
    }
}
