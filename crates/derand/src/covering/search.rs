//! The searches: for hash families, for a first array, and for one with fewer rows.

mod flats;
mod greedy;
pub(super) mod hash_family;
mod local;
mod patterns;
mod tally;

use super::Rows;
use super::budget::{Budget, binomial};
use super::plan::product;
use patterns::Patterns;

/// The most patterns that are tracked, at 16 bytes each.
const MAX_PATTERNS: f64 = 2e7;
/// Beyond this many patterns nearly every step misses the cache, and takes twice as long.
const MANY_PATTERNS: usize = 8_000_000;
/// The most rows times sets of columns. Counting the patterns of an array takes as many steps.
const MAX_COUNTING: f64 = 1e8;
/// The most rows times sets of columns times levels, at an effort of 1: a few seconds.
const MAX_GREEDY_STEPS: f64 = 4e9;
/// The steps of the local search at an effort of 1: a few seconds.
const WORK: u64 = 400_000_000;
/// A small request gives up sooner: after this many steps for each pattern without a smaller array.
const PATIENCE: u64 = 10_000;

/// The smallest array that a search finds from the planned one, or from nothing. It is `None` if
/// the request is too large to search.
pub(super) fn improve(
    levels: &[u16],
    k: usize,
    planned: Option<&Rows>,
    effort: u64,
    progress: &dyn Fn(f64),
) -> Option<Rows> {
    let fewest = product(&levels[..k]) as usize;
    let most_rows = (MAX_COUNTING / binomial(levels.len(), k)) as usize;
    if Patterns::count(levels, k) > MAX_PATTERNS || fewest > most_rows {
        return None;
    }
    // A greedy row weighs every level of every column, so many levels make it slow.
    let greedy_steps = fewest as f64 * binomial(levels.len(), k) * f64::from(levels[k - 1]);
    if planned.is_some() && greedy_steps > MAX_GREEDY_STEPS * effort as f64 {
        return None;
    }
    let patterns = Patterns::new(levels, k);
    let planned = planned.filter(|rows| rows.len() <= most_rows);
    let to_beat = planned.map_or(most_rows, |rows| rows.len());
    let is_large = patterns.len() > MANY_PATTERNS;
    // On one alphabet and a low strength, a large greedy array takes seconds to lose.
    let is_outdone = is_large && planned.is_some() && k <= 3 && levels.first() == levels.last();
    let greedy = if is_outdone {
        None
    } else {
        greedy::fewer_than(to_beat, &patterns, &|done| progress(done / 4.0))
    };
    // A construction often shrinks further than a greedy array, even from some more rows.
    let is_close =
        |rows: &&Rows| greedy.as_ref().is_none_or(|greedy| 2 * rows.len() < 3 * greedy.len());
    let planned = planned.filter(is_close).cloned();
    let fitting = |rows: &Rows| super::fits(rows.len() as u64, levels.len());
    let starts: Vec<Rows> = greedy.into_iter().chain(planned).filter(fitting).collect();

    let count = starts.len();
    let work = if is_large { WORK / 2 } else { WORK };
    let patience = PATIENCE * effort * patterns.len() as u64;
    let mut results = vec![];
    for (i, start) in starts.into_iter().enumerate() {
        let progress = |done: f64| progress((1.0 + 3.0 * (i as f64 + done) / count as f64) / 4.0);
        let mut budget = Budget::new(work * effort / count as u64, &progress);
        let rows = local::shrink(start, &patterns, fewest, patience, &mut budget);
        if rows.len() == fewest {
            return Some(rows);
        }
        results.push(rows);
    }
    results.into_iter().min_by_key(Vec::len)
}
