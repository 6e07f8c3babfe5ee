//! Set balancing (§6.1 of Naor and Naor 1993).
//!
//! Colour the elements ±1 so that every set sums to nearly 0. The largest absolute sum is the
//! discrepancy. The [moment inequality](tail_bound) and a union over the actual sets give a
//! discrepancy that half the points of a k-wise small-bias space achieve. A [search](crate::search)
//! finds one of them, and local moves improve on it.
//!
//! ```
//! use derand::balance::{SetSystem, balance};
//!
//! let sets = SetSystem::new(100, (0..90).map(|first| first..first + 10))?;
//! let found = balance(&sets)?;
//! assert!(found.discrepancy <= found.guarantee && found.colouring.len() == 100);
//! # Ok::<(), derand::Error>(())
//! ```

mod moments;
mod read;

use kwise::Goal;
use spaces::{Point, Rational, Space};

use crate::ids::MAX_IDS;
use crate::lists::Lists;
use crate::search::Search;
use crate::{Error, bit, require, written};
pub use moments::tail_bound;
pub use read::Format;

/// The most sweeps of local moves.
const MAX_SWEEPS: usize = 50;

/// A family of sets. An element that is repeated within a set counts once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetSystem {
    sets: Lists,
    ids: Vec<u64>,
}

impl SetSystem {
    /// These sets of the elements below a number.
    ///
    /// # Errors
    ///
    /// If there are no elements or more than 2^25, a set has another, or the sets or their members
    /// number more than 2^28.
    pub fn new(
        elements: u64,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = u64>>,
    ) -> Result<Self, Error> {
        require(
            (1..=MAX_IDS).contains(&elements),
            format_args!("there must be 1 to {MAX_IDS} elements, not {elements}"),
        )?;
        let (mut pairs, mut count) = (vec![], 0);
        for set in sets {
            let mut members: Vec<u64> = set.into_iter().take(Lists::MAX + 1).collect();
            require(
                pairs.len().max(count) + members.len() < Lists::MAX,
                "the limit is 2^28 sets and members",
            )?;
            require(
                members.iter().all(|&member| member < elements),
                "a set has a member past the last element",
            )?;
            members.sort_unstable();
            members.dedup();
            pairs.extend(members.into_iter().map(|member| (count as u32, member as u32)));
            count += 1;
        }
        Ok(Self { sets: Lists::new(count, pairs.iter().copied()), ids: (0..elements).collect() })
    }

    /// The id of each element, in ascending order.
    pub fn ids(&self) -> &[u64] {
        &self.ids
    }

    /// The number of sets.
    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    fn sums(&self, colouring: &[i8]) -> Vec<i64> {
        self.sets
            .iter()
            .map(|set| set.iter().map(|&i| i64::from(colouring[i as usize])).sum())
            .collect()
    }

    fn discrepancy(&self, colouring: &[i8]) -> u64 {
        self.sums(colouring).into_iter().map(i64::unsigned_abs).max().unwrap_or(0)
    }

    /// Flips each element that lowers the sum of the fourth powers of the sets' sums.
    fn polish(&self, mut colouring: Vec<i8>) -> Vec<i8> {
        let (holders, mut sums) = (self.sets.transposed(self.ids.len()), self.sums(&colouring));
        for _ in 0..MAX_SWEEPS {
            let mut moved = false;
            for (sets, colour) in holders.iter().zip(&mut colouring) {
                let step = -2 * i64::from(*colour);
                let rise = |sum: i64| {
                    i128::from((sum + step).pow(2)).pow(2) - i128::from(sum.pow(2)).pow(2)
                };
                if sets.iter().map(|&set| rise(sums[set as usize])).sum::<i128>() < 0 {
                    sets.iter().for_each(|&set| sums[set as usize] += step);
                    (*colour, moved) = (-*colour, true);
                }
            }
            if !moved {
                break;
            }
        }
        colouring
    }
}

/// A balanced colouring, and why one that good had to exist.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Balanced {
    /// The discrepancy that the moment inequality guarantees.
    pub guarantee: u64,
    /// The moment that gives it.
    pub k: u64,
    /// The bias that it allows on tests of up to k positions.
    pub bias: Rational,
    /// The space that was searched.
    pub space: Space,
    /// The discrepancy of the point that was found, which already meets the guarantee.
    pub unpolished: u64,
    /// The discrepancy after the local moves.
    pub discrepancy: u64,
    /// +1 or −1 for each element.
    pub colouring: Vec<i8>,
}

/// A colouring that is at least as balanced as the moment inequality guarantees.
///
/// # Errors
///
/// If the space that it needs is past a limit, which sets within theirs never cause.
pub fn balance(system: &SetSystem) -> Result<Balanced, Error> {
    let (guarantee, k, bias) = moments::choose(system.sets.iter().map(|set| set.len() as u64));
    let spaces = kwise::candidates(&Goal::bits(system.ids.len() as u64).k(k).bias(bias.clone()))?;
    let colours = |point: &Point| -> Vec<i8> {
        let words = written(point);
        (0..system.ids.len()).map(|i| 1 - 2 * i8::from(bit(&words, i))).collect()
    };
    let found = spaces.into_iter().find_map(|space| {
        let point = Search::new(&space)
            .ok()?
            .find(|point| system.discrepancy(&colours(point)) <= guarantee)?;
        Some((space, colours(&point)))
    });
    let (space, start) = found.ok_or(spaces::Error::Unreachable { family: "known" })?;
    let (unpolished, polished) = (system.discrepancy(&start), system.polish(start.clone()));
    let (discrepancy, colouring) = match system.discrepancy(&polished) {
        after if after <= unpolished => (after, polished),
        _ => (unpolished, start),
    };
    Ok(Balanced { guarantee, k, bias, space, unpolished, discrepancy, colouring })
}
