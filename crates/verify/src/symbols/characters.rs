//! The search through the tests α, and the character sum Σ ω^⟨α, r⟩ of each.

use num_traits::ToPrimitive;
use rayon::prelude::*;
use spaces::Rational;

use super::bias::SymbolBias;
use super::magnitude::{Bounds, PLACES, Roots};
use super::source::SymbolSource;
use super::table::SymbolTable;
use crate::cost::tests_of;
use crate::error::{Error, Remedy};

/// The most steps of work: a few minutes. A step is the counting of one point for one test.
const MAX_STEPS: f64 = 2e11;
/// The estimated seconds for a step.
const SECONDS_PER_STEP: f64 = 1.5e-9;
/// The steps that a test takes for each residue, to form its character sum.
const STEPS_PER_RESIDUE: f64 = 8.0;
/// The steps that a test takes besides.
const STEPS_PER_TEST: f64 = 30.0;
/// The tests of up to this size are over 2^1024, so larger ones add nothing to a float.
const COUNTLESS_K: u64 = 1100;
/// No k from here up is worth trying as advice: there are then some 2^64 tests or more.
const HOPELESS_K: u64 = 64;

impl SymbolTable {
    /// The largest bias over the tests of up to k positions.
    ///
    /// ```
    /// // Each symbol is uniform, but the second is always the first plus 1.
    /// let table = verify::symbols::SymbolTable::from_rows(3, [[0, 1], [1, 2], [2, 0]])?;
    /// assert_eq!(table.bias(1)?.upper.to_string(), "0");
    /// assert_eq!(table.bias(2)?.lower.to_string(), "1");
    /// assert_eq!(table.bias(2)?.coefficients, [1, 2]);
    /// # Ok::<(), verify::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If k is 0, or the check would take more than a few minutes.
    pub fn bias(&self, k: u64) -> Result<SymbolBias, Error> {
        let k = k.min(self.length());
        if k == 0 {
            return Err(spaces::Error::parameter("k", k, "1 or more").into());
        }
        check_cost(self.into(), k)?;

        let roots = Roots::new(self.alphabet);
        let by_first_position = (0..self.length()).into_par_iter().map(|first| {
            let mut search =
                Search { table: self, roots: &roots, test: vec![], found: Found::default() };
            search.extend(first, k, &vec![0; self.size() as usize]);
            search.found
        });
        let found = by_first_position.reduce(Found::default, |mut earlier, later| {
            earlier.raise(later.bounds, &later.test);
            earlier
        });

        let scale = u128::from(self.size()) << PLACES;
        let as_bias = |bound: u128| Rational::new(bound, scale).min(Rational::one());
        Ok(SymbolBias {
            lower: as_bias(found.bounds.lower),
            upper: as_bias(found.bounds.upper),
            positions: found.test.iter().map(|term| term.position).collect(),
            coefficients: found.test.iter().map(|term| term.coefficient).collect(),
        })
    }
}

/// Refuses a check that would take too long. A space need not be listed to know that.
pub(super) fn check_cost(source: SymbolSource<'_>, k: u64) -> Result<(), Error> {
    if steps(source, k) <= MAX_STEPS {
        return Ok(());
    }
    let smaller = 1..k.min(HOPELESS_K);
    let remedy = match smaller.rev().find(|&k| steps(source, k) <= MAX_STEPS) {
        Some(k) => Remedy::SmallerK(k),
        None => Remedy::SmallerSpace,
    };
    let seconds = steps(source, k) * SECONDS_PER_STEP;
    let bytes = size_of::<u16>() as f64 * source.length() as f64 * size(source);
    Err(Error::too_costly(seconds, bytes, vec![remedy]))
}

fn size(source: SymbolSource<'_>) -> f64 {
    source.size().to_f64().unwrap_or(f64::INFINITY)
}

/// The estimated work for the tests of up to k positions.
fn steps(source: SymbolSource<'_>, k: u64) -> f64 {
    let d = source.alphabet() as f64;
    let mut tests = 0.0;
    for positions in 1..=k.min(COUNTLESS_K) {
        tests += tests_of(source.length(), positions) * (d - 1.0).powi(positions as i32);
    }
    tests * (size(source) + STEPS_PER_RESIDUE * d + STEPS_PER_TEST)
}

/// The same in nanoseconds.
pub(super) fn time(source: SymbolSource<'_>, k: u64) -> f64 {
    steps(source, k) * SECONDS_PER_STEP * 1e9
}

/// A non-zero entry of a test.
#[derive(Clone, Copy)]
struct Term {
    position: u64,
    coefficient: u64,
}

/// The largest bounds so far, and a test that has the upper one.
#[derive(Clone, Default)]
struct Found {
    bounds: Bounds,
    /// It is empty until a test has been seen.
    test: Vec<Term>,
}

impl Found {
    /// On a tie, the shorter test stays, and then the earlier.
    fn raise(&mut self, bounds: Bounds, test: &[Term]) {
        if test.is_empty() {
            return;
        }
        let is_larger = bounds.upper > self.bounds.upper;
        let wins_tie = bounds.upper == self.bounds.upper && test.len() < self.test.len();
        if self.test.is_empty() || is_larger || wins_tie {
            self.bounds.upper = bounds.upper;
            self.test = test.to_vec();
        }
        self.bounds.lower = self.bounds.lower.max(bounds.lower);
    }
}

/// One thread's depth-first search.
struct Search<'a> {
    table: &'a SymbolTable,
    roots: &'a Roots,
    /// The test that is being extended.
    test: Vec<Term>,
    found: Found,
}

impl Search<'_> {
    /// Visits the tests that add this position, and up to `room` − 1 later ones, to the test so far.
    /// `residues` has its ⟨α, r⟩ mod d for each point r.
    fn extend(&mut self, position: u64, room: u64, residues: &[u16]) {
        let table = self.table;
        let d = table.alphabet;
        let column = &table.columns[position as usize];
        let mut residues = residues.to_vec();
        for coefficient in 1..d {
            // Adding the column once more raises its coefficient by 1.
            let mut counts = vec![0; d.into()];
            for (residue, &symbol) in residues.iter_mut().zip(column) {
                // The sum is below 2d. If it is below d too, taking d away wraps to a larger value.
                let sum = *residue + symbol;
                *residue = sum.min(sum.wrapping_sub(d));
                counts[usize::from(*residue)] += 1;
            }

            self.test.push(Term { position, coefficient: coefficient.into() });
            let bounds = self.roots.magnitude(&counts, self.found.bounds.lower);
            self.found.raise(bounds, &self.test);
            if room > 1 {
                for next in position + 1..table.length() {
                    self.extend(next, room - 1, &residues);
                }
            }
            self.test.pop();
        }
    }
}
