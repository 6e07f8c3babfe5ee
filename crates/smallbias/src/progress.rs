use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const STEPS: u64 = 1 << 30;

/// A bar on stderr, if that is a terminal. It is cleared when dropped.
pub struct Progress {
    start: Instant,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub fn new() -> Self {
        Self { start: Instant::now(), bar: OnceLock::new() }
    }

    /// Shows that this fraction is done.
    pub fn set(&self, fraction: f64) {
        if self.start.elapsed() > DELAY {
            let bar = self.bar.get_or_init(|| {
                let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left");
                let bar = ProgressBar::new(STEPS).with_finish(ProgressFinish::AndClear);
                bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                    .with_elapsed(DELAY)
            });
            bar.set_position(bar.position().max((fraction * STEPS as f64) as u64));
        }
    }
}
