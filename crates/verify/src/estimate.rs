//! Sampled estimates, for spaces that are too large to check.

use rand_core::Rng;

use crate::{Error, Source};

/// The most points in a sample.
const MAX_SAMPLES: u64 = 1 << 32;

/// An estimate of one test's bias. It is **not exact**, and says nothing of other tests.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The bias of the sample.
    pub bias: f64,
    /// The lower end of the confidence interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Estimate {
    /// The least probability that all the intervals of one call hold their true biases.
    pub const CONFIDENCE: f64 = 0.99;
}

/// Estimates the bias of each test from independent random points, with Hoeffding's intervals.
///
/// ```
/// # use rand_core::SeedableRng;
/// # let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
/// let space = spaces::powering::new(1 << 40, 60)?;
/// let estimates = verify::estimate(&space, &[vec![0, 1 << 39]], 10_000, &mut rng)?;
/// assert!(estimates[0].low == 0.0 && estimates[0].high < 0.06);
/// # Ok::<(), verify::Error>(())
/// ```
///
/// # Errors
///
/// If `samples` is 0 or above 2^32, or a test is empty, repeats a position or passes the end.
pub fn estimate<'a>(
    source: impl Into<Source<'a>>,
    tests: &[Vec<u64>],
    samples: u64,
    rng: &mut (impl Rng + ?Sized),
) -> Result<Vec<Estimate>, Error> {
    let source = source.into();
    if !(1..=MAX_SAMPLES).contains(&samples) {
        return Err(spaces::Error::parameter("samples", samples, "1 to 2^32").into());
    }
    for test in tests {
        let valid: std::collections::HashSet<&u64> =
            test.iter().filter(|&&i| i < source.length()).collect();
        if test.is_empty() || valid.len() < test.len() {
            let allowed = format!("one or more distinct positions below {}", source.length());
            return Err(spaces::Error::parameter("test", format!("{test:?}"), allowed).into());
        }
    }
    let mut sums = vec![0i64; tests.len()];
    let mut count = |bit: &dyn Fn(u64) -> bool| {
        for (sum, test) in sums.iter_mut().zip(tests) {
            *sum += test.iter().fold(1, |sign, &i| if bit(i) { -sign } else { sign });
        }
    };
    for _ in 0..samples {
        match source {
            Source::Space(space) => {
                let point = space.sample(rng);
                count(&|i| point.bit(i) == Ok(true));
            }
            Source::Table(table) => {
                let place = expander::Coins::new(&mut *rng).up_to(&(table.size() - 1).into());
                let row = table.rows().nth(usize::try_from(place).expect("a row")).expect("a row");
                count(&|i| row[(i / 64) as usize] >> (i % 64) & 1 == 1);
            }
        }
    }
    let risk = (1.0 - Estimate::CONFIDENCE) / tests.len() as f64;
    let radius = (2.0 * (2.0 / risk).ln() / samples as f64).sqrt();
    let biases = sums.into_iter().map(|sum| sum.abs() as f64 / samples as f64);
    Ok(biases
        .map(|bias| Estimate {
            bias,
            low: (bias - radius).max(0.0),
            high: (bias + radius).min(1.0),
        })
        .collect())
}
