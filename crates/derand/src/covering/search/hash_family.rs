//! A search for the families of [`linear`](crate::covering::constructions::linear).
//!
//! A set of k columns is bad if it is dependent at every place. Columns are added one at a time.
//! While some set is bad, the search makes the change of one vector that mends it and leaves the
//! fewest bad sets.

use super::flats::{DEGENERATE, EMPTY, Flats};
use crate::covering::budget::{Budget, Coins, binomial};
use crate::covering::constructions::linear::{Family, Shape};
use crate::covering::field::{Field, as_prime_power, power};

/// The steps of one attempt at an effort of 1: a second or two.
const WORK: u64 = 800_000_000;
/// A small search gives up sooner: after this many changes in all.
const MAX_CHANGES: u64 = 20_000;
/// The largest table of spans, which takes about a second to make.
const MAX_TABLE: f64 = 2.5e7;
/// The most places. More would be no smaller than widening.
const MAX_PLACES: usize = 40;
/// A new column that expects b bad sets has none with probability about e^−b. So each bit of its
/// choices makes up for ln 2 of them, and by measurement a quarter more, as earlier columns move too.
const BAD_SETS_PER_BIT: f64 = 0.87;
/// A vector that has changed is left alone for this many steps.
const TABU: u64 = 2;
/// What a look-up of a span costs, in words of a set of columns.
const JOIN_WORK: usize = 2;

/// The smallest shape with which a search for n columns is likely to succeed.
pub fn likely(q: usize, k: usize, n: usize, effort: u64) -> Option<Shape> {
    // Up to strength 6, bits have smaller arrays of other kinds.
    let is_useful = k >= 3 && (q > 2 || k > 6);
    if effort == 0 || !is_useful || as_prime_power(q).is_none() {
        return None;
    }
    if Flats::entries(q, k) > MAX_TABLE {
        return None;
    }
    let is_likely = |shape: &Shape| {
        let bad_sets = binomial(n - 1, k - 1) * chance_of_bad(*shape);
        // An integer logarithm is the same on every machine. The fourth power makes it finer.
        let bits_of_a_vector = f64::from((points(*shape) as u64).pow(4).ilog2()) / 4.0;
        let freedom = BAD_SETS_PER_BIT * bits_of_a_vector * shape.places as f64;
        let words = (JOIN_WORK + 1 + n / 64 / k) as f64;
        let one_pass = binomial(n, k - 1) * shape.places as f64 * words;
        bad_sets <= freedom && one_pass * (2.0 + 2.0 * bad_sets) <= (WORK * effort) as f64
    };
    shapes(q, k).find(is_likely)
}

/// The smallest family that is found, from a likely shape on.
pub fn smallest(
    likely: Shape,
    n: usize,
    effort: u64,
    progress: &dyn Fn(f64),
) -> Option<(Shape, Family)> {
    let flats = Flats::new(&Field::new(likely.q), likely.k);
    let attempt = |shape: Shape| {
        let mut budget = Budget::new(WORK * effort, progress);
        let family = Search::new(shape, n, &flats).run(MAX_CHANGES * effort, &mut budget)?;
        Some((shape, family))
    };
    let Some(first) = attempt(likely) else {
        let larger = shapes(likely.q, likely.k).filter(|shape| shape.size() > likely.size());
        return larger.take(2).find_map(attempt);
    };
    let smaller: Vec<Shape> = shapes(likely.q, likely.k).take_while(|&s| s != likely).collect();
    Some(smaller.into_iter().rev().map_while(attempt).last().unwrap_or(first))
}

/// The shapes in ascending order of their rows. One place is Bush's array.
fn shapes(q: usize, k: usize) -> impl Iterator<Item = Shape> {
    let both = move |places| [true, false].map(|is_affine| Shape { q, k, places, is_affine });
    (2..=MAX_PLACES).flat_map(both)
}

/// The number of points that a vector can be.
fn points(Shape { q, k, is_affine, .. }: Shape) -> usize {
    let count = if is_affine { power(q, k - 1) } else { (power(q, k) - 1) / (q as u64 - 1) };
    count as usize
}

/// The probability that k random columns are a bad set.
fn chance_of_bad(shape: Shape) -> f64 {
    let in_span = |k| points(Shape { k, ..shape }) as f64 / points(shape) as f64;
    let independent: f64 = (1..shape.k).map(|dimension| 1.0 - in_span(dimension)).product();
    (0..shape.places).map(|_| 1.0 - independent).product()
}

struct Search<'a> {
    shape: Shape,
    n: usize,
    flats: &'a Flats,
    /// For each column so far, its point at each place.
    columns: Vec<Vec<usize>>,
    /// For each place and hyperplane, the set of the columns that lie on it, in `words` words.
    lying_on: Vec<u64>,
    words: usize,
    /// The hyperplanes through each point.
    through: Vec<Vec<usize>>,
    /// The step at which each vector last changed.
    changed_at: Vec<Vec<u64>>,
    steps: u64,
    coins: Coins,
}

/// What the sets through one column depend on.
struct Survey {
    column: usize,
    bad: Vec<Vec<usize>>,
    /// For each place and hyperplane, the sets that are bad if the column lies on it there.
    threats: Vec<Vec<u32>>,
    work: usize,
}

impl<'a> Search<'a> {
    fn new(shape: Shape, n: usize, flats: &'a Flats) -> Self {
        let hyperplanes = flats.points.len() + 1;
        let mut through = vec![vec![]; flats.points.len()];
        for hyperplane in 0..hyperplanes {
            for &point in flats.points_on(hyperplane) {
                through[point as usize].push(hyperplane);
            }
        }
        let words = n.div_ceil(64);
        Self {
            shape,
            n,
            flats,
            columns: vec![],
            lying_on: vec![0; shape.places * hyperplanes * words],
            words,
            through,
            changed_at: vec![vec![0; shape.places]; n],
            steps: TABU,
            coins: Coins::new(),
        }
    }

    fn run(mut self, most_steps: u64, budget: &mut Budget<'_>) -> Option<Family> {
        for column in 0..self.n {
            let random = |_| self.coins.below(points(self.shape));
            let vectors = (0..self.shape.places).map(random).collect();
            self.columns.push(vectors);
            (0..self.shape.places).for_each(|place| self.toggle(column, place));

            // A column's sets are surveyed whenever it changes, so this is every bad set.
            let mut bad = self.survey(column, budget).bad;
            while !bad.is_empty() {
                if budget.is_spent() || self.steps > most_steps {
                    return None;
                }
                self.steps += 1;
                let set = &bad[self.coins.below(bad.len())];
                let (column, place, point) = self.best_change(set, budget);
                self.toggle(column, place);
                self.columns[column][place] = point;
                self.toggle(column, place);
                self.changed_at[column][place] = self.steps;
                bad.retain(|set| !set.contains(&column));
                bad.extend(self.survey(column, budget).bad);
            }
        }
        let vector = |column: &Vec<usize>, place: usize| self.flats.points[column[place]].clone();
        let at = |place| self.columns.iter().map(|column| vector(column, place)).collect();
        let family = (0..self.shape.places).map(at).collect();
        self.assert_no_bad_set(budget);
        Some(family)
    }

    /// Looks at every set once more, as the finished family has it.
    fn assert_no_bad_set(mut self, budget: &mut Budget<'_>) {
        for last in (0..self.n).rev() {
            assert!(self.survey(last, budget).bad.is_empty(), "the search mends every set");
            self.columns.pop();
        }
    }

    /// Where the set of the columns on a hyperplane starts.
    fn start(&self, place: usize, hyperplane: usize) -> usize {
        (place * (self.flats.points.len() + 1) + hyperplane) * self.words
    }

    /// Puts a column on the hyperplanes through its point, or takes it off them.
    fn toggle(&mut self, column: usize, place: usize) {
        for &hyperplane in &self.through[self.columns[column][place]] {
            let word = self.start(place, hyperplane) + column / 64;
            self.lying_on[word] ^= 1 << (column % 64);
        }
    }

    /// The column, place and point that mend a bad set and leave the fewest.
    fn best_change(&mut self, set: &[usize], budget: &mut Budget<'_>) -> (usize, usize, usize) {
        let mut fewest = i64::MAX;
        let mut best = vec![];
        for &column in set {
            let survey = self.survey(column, budget);
            for (place, threats) in survey.threats.iter().enumerate() {
                let others = set.iter().filter(|&&other| other != column);
                let span =
                    others.fold(EMPTY, |flat, &c| self.flats.join(flat, self.columns[c][place]));
                if span == DEGENERATE || self.steps - self.changed_at[column][place] <= TABU {
                    continue;
                }
                let mut bad_sets = self.bad_sets_by_point(threats, budget);
                let now = bad_sets[self.columns[column][place]];
                for &point in self.flats.points_on(self.flats.hyperplane(span)) {
                    bad_sets[point as usize] = i64::MAX;
                }
                for (point, &count) in bad_sets[..points(self.shape)].iter().enumerate() {
                    if count == i64::MAX || count - now > fewest {
                        continue;
                    }
                    if count - now < fewest {
                        fewest = count - now;
                        best.clear();
                    }
                    best.push((column, place, point));
                }
            }
        }
        if best.is_empty() {
            // No one change mends the set, so any will do.
            let column = set[self.coins.below(set.len())];
            let place = self.coins.below(self.shape.places);
            return (column, place, self.coins.below(points(self.shape)));
        }
        best[self.coins.below(best.len())]
    }

    /// For each point, the bad sets that the column would be in if it moved there.
    fn bad_sets_by_point(&self, threats: &[u32], budget: &mut Budget<'_>) -> Vec<i64> {
        let mut counts = vec![0; self.flats.points.len()];
        let mut work = 2 * counts.len();
        for (hyperplane, &sets) in threats.iter().enumerate().filter(|&(_, &sets)| sets > 0) {
            let points = self.flats.points_on(hyperplane);
            for &point in points {
                counts[point as usize] += i64::from(sets);
            }
            work += points.len() / 2;
        }
        budget.spend(work);
        counts
    }

    /// Looks at every set of k columns that holds this one.
    fn survey(&self, column: usize, budget: &mut Budget<'_>) -> Survey {
        let Shape { k, places, .. } = self.shape;
        let threats = vec![vec![0; self.flats.points.len() + 1]; places];
        let mut survey = Survey { column, bad: vec![], threats, work: 0 };
        let mut spans = vec![0; (k - 1) * places];
        for (span, &point) in spans.iter_mut().zip(&self.columns[column]) {
            *span = self.flats.join(EMPTY, point);
        }
        self.extend(&mut vec![], &mut spans, &mut survey);
        budget.spend(survey.work);
        survey
    }

    /// Adds later columns to the `chosen` ones. `spans` starts with their span with the surveyed
    /// column at each place, and has room for the spans with more.
    fn extend(&self, chosen: &mut Vec<usize>, spans: &mut [usize], survey: &mut Survey) {
        let (spans, room) = spans.split_at_mut(self.shape.places);
        let first = chosen.last().map_or(0, |last| last + 1);
        for next in first..self.columns.len() {
            if next == survey.column {
                continue;
            }
            for ((joined, &span), &point) in room.iter_mut().zip(&*spans).zip(&self.columns[next]) {
                *joined = self.flats.join(span, point);
            }
            survey.work += JOIN_WORK * spans.len();
            chosen.push(next);
            if room.len() == spans.len() {
                self.complete(chosen, room, survey);
            } else {
                self.extend(chosen, room, survey);
            }
            chosen.pop();
        }
    }

    /// Tries every later column as the last of the set, 64 at a time. It is dependent on the others
    /// where it lies on their span.
    fn complete(&self, chosen: &[usize], spans: &mut [usize], survey: &mut Survey) {
        // Each span is replaced by the start of its set of columns.
        for (place, span) in spans.iter_mut().enumerate() {
            *span = self.start(place, self.flats.hyperplane(*span));
        }
        let starts = &*spans;
        let first = chosen[chosen.len() - 1] + 1;
        for word in first / 64..self.columns.len().div_ceil(64) {
            // The columns that are dependent at every place so far, and at all but at most one.
            let mut always = u64::MAX << first.saturating_sub(64 * word);
            let mut nearly = always;
            for &start in starts {
                let dependent = self.lying_on[start + word];
                nearly = (nearly & dependent) | always;
                always &= dependent;
            }
            survey.work += starts.len();

            while nearly != 0 {
                let bit = nearly.trailing_zeros() as usize;
                nearly &= nearly - 1;
                let last = 64 * word + bit;
                if last == survey.column || last >= self.columns.len() {
                    continue;
                }
                let is_free = |&start: &usize| (self.lying_on[start + word] >> bit) & 1 == 0;
                self.note(chosen, last, starts.iter().position(is_free), survey);
            }
        }
    }

    /// Records a set that is independent at only this place, or at none.
    fn note(&self, chosen: &[usize], last: usize, only: Option<usize>, survey: &mut Survey) {
        let places = only.map_or(0..self.shape.places, |place| place..place + 1);
        survey.work += 2 * JOIN_WORK * self.shape.k * places.len();
        for place in places {
            let mut span = self.flats.join(EMPTY, self.columns[last][place]);
            for &other in chosen {
                span = self.flats.join(span, self.columns[other][place]);
            }
            survey.threats[place][self.flats.hyperplane(span)] += 1;
        }
        if only.is_none() {
            survey.bad.push([chosen, &[last, survey.column]].concat());
        }
    }
}

#[cfg(test)]
mod tests {
    use verify::covering::Check;

    use super::*;

    #[test]
    fn a_family_that_is_found_gives_a_covering_array() {
        let cases = [(3, 3, 70, 6), (4, 3, 20, 3), (3, 4, 16, 5), (3, 5, 9, 4), (2, 4, 12, 6)];
        for (q, k, n, places) in cases {
            let field = Field::new(q);
            let flats = Flats::new(&field, k);
            for is_affine in [false, true] {
                let shape = Shape { q, k, places: places + usize::from(is_affine), is_affine };
                let mut budget = Budget::new(WORK, &|_| ());
                let family = Search::new(shape, n, &flats).run(MAX_CHANGES, &mut budget).unwrap();
                let rows = shape.rows(&field, &family);
                assert_eq!(rows.len() as u64, shape.size());
                let missing =
                    Check::new(&vec![q as u64; n], &rows.concat(), k as u64).unwrap().missing();
                assert_eq!(missing, Ok(None), "{shape:?}");
            }
        }
    }
}
