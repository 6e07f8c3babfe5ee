use anyhow::Result;
use clap::Args;

use crate::choice::integer;
use crate::format::{OutputArgs, Writer};

#[derive(Debug, Args)]
pub struct Universal {
    /// The number of columns
    #[arg(short, value_name = "N", value_parser = integer::<u64>)]
    n: u64,
    /// The strength: any K columns show all 2^K patterns
    #[arg(short, value_name = "K", value_parser = integer::<u64>)]
    k: u64,
    /// Use only the construction of Naor and Naor, from a small-bias space
    #[arg(long)]
    small_bias: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Universal {
    pub fn run(self) -> Result<()> {
        use derand::universal::Universal;
        let array = if self.small_bias { Universal::from_small_bias } else { Universal::new }(
            self.n, self.k,
        )?;
        let rows = array.rows()?;
        let mut writer =
            Writer::new(&self.output, u64::try_from(array.size())? as f64 * self.n as f64, false)?;
        crate::tell(format_args!("{} rows. They cover {array}.", array.size()));
        for row in rows {
            writer.line(0..self.n, |start, words| {
                words.copy_from_slice(&row[(start / 64) as usize..][..words.len()]);
                Ok(())
            })?;
        }
        writer.finish()
    }
}
