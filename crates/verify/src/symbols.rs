//! The bias of a small space of symbols, by characters.
//!
//! For each test α, the points are counted exactly by ⟨α, r⟩ mod d. The bias |E ω^⟨α, r⟩| is in
//! general irrational, so it is given as two fractions that enclose it.
//!
//! ```
//! let space = spaces::symbols::lfsr::new(7, 3, 3)?;
//! let bias = verify::symbols::SymbolTable::of(&space)?.bias(7)?;
//! assert!(bias.lower == space.bias_bound() && bias.upper == bias.lower);
//! # Ok::<(), verify::Error>(())
//! ```

use std::f64::consts::TAU;

use num_traits::ToPrimitive;
use rayon::prelude::*;
use spaces::Rational;
use spaces::symbols::SymbolSpace;

use crate::Error;

/// The largest alphabet.
const MAX_ALPHABET: u64 = 1 << 12;
/// The most symbols in a table.
const MAX_SYMBOLS: f64 = (1u64 << 26) as f64;
/// The most points times tests: a few minutes.
const MAX_WORK: f64 = 2e11;
/// An irrational bias is enclosed to this many binary places. A sum of 2^12 floats is good to 40.
const PLACES: i32 = 36;

/// Points of symbols that are written out in memory.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SymbolTable {
    alphabet: u16,
    columns: Vec<Vec<u16>>,
}

/// The largest bias, and a test that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SymbolBias {
    /// The bias is at least this.
    pub lower: Rational,
    /// The bias is at most this. The two are equal if every test is uniform but for one
    /// residue, as in every linear space, and otherwise differ by under 2^-34.
    pub upper: Rational,
    /// The positions of the test, in ascending order.
    pub positions: Vec<u64>,
    /// Its non-zero coefficient at each.
    pub coefficients: Vec<u64>,
}

/// What has been found so far. Bounds are in units of 2^-PLACES over the size.
#[derive(Clone, Default)]
struct Found {
    lower: u128,
    upper: u128,
    test: Vec<(u64, u64)>,
}

impl Found {
    /// On a tie, the shorter test stays, and then the earlier.
    fn raise(&mut self, lower: u128, upper: u128, test: &[(u64, u64)]) {
        let shorter = upper == self.upper && test.len() < self.test.len();
        if !test.is_empty() && (self.test.is_empty() || upper > self.upper || shorter) {
            (self.upper, self.test) = (upper, test.to_vec());
        }
        self.lower = self.lower.max(lower);
    }
}

impl SymbolTable {
    /// The table with these points, over the symbols below `alphabet`.
    ///
    /// # Errors
    ///
    /// If the alphabet is below 2 or above 4,096, there are no points, they are empty or differ in
    /// length, or a symbol is too large.
    pub fn from_rows(
        alphabet: u64,
        rows: impl IntoIterator<Item = impl AsRef<[u64]>>,
    ) -> Result<Self, Error> {
        check_alphabet(alphabet)?;
        let mut columns: Vec<Vec<u16>> = vec![];
        for (i, row) in rows.into_iter().enumerate() {
            let row = row.as_ref();
            if i == 0 {
                columns.resize(row.len(), vec![]);
            }
            if row.len() != columns.len() || row.iter().any(|&symbol| symbol >= alphabet) {
                return Err(Error::Shape(format!(
                    "point {} is not {} symbols below {alphabet}",
                    i + 1,
                    columns.len()
                )));
            }
            columns.iter_mut().zip(row).for_each(|(column, &symbol)| column.push(symbol as u16));
        }
        if columns.is_empty() {
            return Err(Error::Shape("a table needs a point with a symbol".into()));
        }
        Ok(Self { alphabet: alphabet as u16, columns })
    }

    /// All the points of a space.
    ///
    /// # Errors
    ///
    /// If the alphabet is above 4,096, or the points hold more than 2^26 symbols.
    pub fn of(space: &SymbolSpace) -> Result<Self, Error> {
        check_alphabet(space.alphabet())?;
        let symbols = space.size().to_f64().unwrap_or(f64::INFINITY) * space.length() as f64;
        if symbols > MAX_SYMBOLS {
            let advice =
                "Instead, take a space whose points hold at most 2^26 symbols in all".into();
            return Err(Error::TooCostly {
                seconds: symbols * 1e-7,
                bytes: 10.0 * symbols,
                advice,
            });
        }
        let rows = space.points()?.par_iter().map(|point| {
            let mut row = vec![0; space.length() as usize];
            point.fill(0, &mut row).map(|()| row)
        });
        Self::from_rows(space.alphabet(), rows.collect::<Result<Vec<_>, _>>()?)
    }

    /// The number n of symbols in a point.
    pub fn length(&self) -> u64 {
        self.columns.len() as u64
    }

    /// The number of points.
    pub fn size(&self) -> u64 {
        self.columns[0].len() as u64
    }

    /// The largest bias over the tests of up to k positions.
    ///
    /// # Errors
    ///
    /// If k is 0, or the check would take more than a few minutes.
    pub fn bias(&self, k: u64) -> Result<SymbolBias, Error> {
        let (n, d, k) = (self.length(), f64::from(self.alphabet), k.min(self.length()));
        if k == 0 {
            return Err(spaces::Error::parameter("k", k, "1 or more").into());
        }
        let tests = |k: u64| {
            (1..=k.min(1100))
                .map(|i| crate::cost::tests_of(n, i) * (d - 1.0).powi(i as i32))
                .sum::<f64>()
        };
        let work = |k: u64| tests(k) * (self.size() as f64 + 8.0 * d + 30.0);
        if work(k) > MAX_WORK {
            let advice = match (1..k.min(64)).rfind(|&k| work(k) <= MAX_WORK) {
                Some(k) => format!("Instead, look at tests of up to k = {k} positions"),
                None => "Instead, take a smaller space".into(),
            };
            return Err(Error::TooCostly {
                seconds: work(k) * 1.5e-9,
                bytes: 2.0 * (n * self.size()) as f64,
                advice,
            });
        }
        let roots: Vec<(f64, f64)> =
            (0..self.alphabet).map(|j| (TAU * f64::from(j) / d).sin_cos()).collect();
        let by_first = (0..n).into_par_iter().map(|first| {
            let mut found = Found::default();
            self.extend(&roots, first, k, &vec![0; self.size() as usize], &mut vec![], &mut found);
            found
        });
        let found = by_first.reduce(Found::default, |mut a, b| {
            a.raise(b.lower, b.upper, &b.test);
            a
        });
        let [lower, upper] = [found.lower, found.upper].map(|bound| {
            Rational::new(bound, u128::from(self.size()) << PLACES).min(Rational::one())
        });
        let (positions, coefficients) = found.test.into_iter().unzip();
        Ok(SymbolBias { lower, upper, positions, coefficients })
    }

    /// Visits the tests that add this position, and up to `more` − 1 later ones, to `test`.
    fn extend(
        &self,
        roots: &[(f64, f64)],
        position: u64,
        more: u64,
        sums: &[u16],
        test: &mut Vec<(u64, u64)>,
        found: &mut Found,
    ) {
        let (d, mut sums) = (self.alphabet, sums.to_vec());
        for coefficient in 1..d {
            let mut counts = vec![0; d.into()];
            for (sum, &symbol) in sums.iter_mut().zip(&self.columns[position as usize]) {
                *sum = (*sum + symbol).min((*sum + symbol).wrapping_sub(d));
                counts[usize::from(*sum)] += 1;
            }
            test.push((position, coefficient.into()));
            let [lower, upper] = enclose(&counts, roots, self.size());
            found.raise(lower, upper, test);
            for next in (position + 1..self.length()).take_while(|_| more > 1) {
                self.extend(roots, next, more - 1, &sums, test, found);
            }
            test.pop();
        }
    }
}

fn check_alphabet(alphabet: u64) -> Result<(), Error> {
    let error = || {
        spaces::Error::parameter("d", alphabet, format!("2 to {MAX_ALPHABET} to measure a bias"))
    };
    (2..=MAX_ALPHABET).contains(&alphabet).then_some(()).ok_or_else(|| error().into())
}

/// Bounds on |Σ count_j·ω^j|·2^PLACES.
fn enclose(counts: &[u64], roots: &[(f64, f64)], size: u64) -> [u128; 2] {
    // The roots of any order above 1 sum to 0. So counts with a shorter period give 0, and counts
    // that are equal but for one give its excess.
    let d = counts.len();
    if (1..=d / 2)
        .any(|period| d.is_multiple_of(period) && counts[period..] == counts[..d - period])
    {
        return [0; 2];
    }
    for usual in [counts[0], counts[1]] {
        let mut others = counts.iter().filter(|&&count| count != usual);
        if let (Some(other), None) = (others.next(), others.next()) {
            return [u128::from(other.abs_diff(usual)) << PLACES; 2];
        }
    }
    let terms = counts
        .iter()
        .zip(roots)
        .map(|(&count, (sin, cos))| (count as f64 * sin, count as f64 * cos));
    let (y, x) = terms.fold((0.0, 0.0), |(y, x), (sin, cos)| (y + sin, x + cos));
    let units = (f64::hypot(x, y) / size as f64 * 2f64.powi(PLACES)) as u128;
    [units.saturating_sub(1), units + 2].map(|bound| bound * u128::from(size))
}
