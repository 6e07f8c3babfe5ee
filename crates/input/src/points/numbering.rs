//! From levels to the symbols that stand for them.

use std::collections::BTreeSet;

use super::rows::DONT_CARE;
use super::{Levels, Points};
use crate::text::{self, quoted};
use crate::{Account, Error, memory};

/// The symbol of a cell that is left free: `-`, `*` or `?`.
pub const FREE: u16 = u16::MAX;
/// The most columns whose levels an account lists one by one.
const MAX_LISTED: usize = 16;

/// A label as it is ordered: numbers by value, and then words by their spelling.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Level<'a> {
    Number(i128),
    Word(&'a str),
}

impl<'a> Level<'a> {
    fn of(label: &'a str) -> Self {
        text::integer(label).map_or(Self::Word(label), Self::Number)
    }

    fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }
}

impl Levels {
    /// The symbols below d, if the levels leave no doubt of them.
    pub(super) fn into_symbols(self, d: u16, account: &mut Account) -> Result<Points<u16>, Error> {
        let length = self.labels.len();
        if let Some(label) = self.labels.iter().flatten().find(|label| self.is_no_level(label)) {
            return Err(Error::Shape(format!("{} is a gap, and no level", quoted(label))));
        }
        if self.shared_levels(d).is_none() {
            (0..length).try_for_each(|column| self.check_own_levels(column, d))?;
        }
        Ok(Points { length: length as u64, values: self.symbols(&vec![d; length], account)? })
    }

    /// The d levels that all the columns share: words, or numbers in a row as 1 to d and −1 to 1 are.
    fn shared_levels(&self, d: u16) -> Option<Vec<Level<'_>>> {
        let levels = self.sorted(self.labels.iter().flatten());
        let is_in_a_row = match (levels.first()?, levels.last()?) {
            (Level::Number(first), Level::Number(last)) => {
                first.checked_add(i128::from(d) - 1) == Some(*last)
            }
            (first, _) => first.is_word(),
        };
        (levels.len() == usize::from(d) && is_in_a_row).then_some(levels)
    }

    /// A column with levels of its own has d words, or under a header d numbers that each recur.
    fn check_own_levels(&self, column: usize, d: u16) -> Result<(), Error> {
        let labels = &self.labels[column];
        let levels = self.sorted(labels.iter());
        let cells = self.places.iter().skip(column).step_by(self.labels.len());
        let recurs = |place: usize| {
            cells.clone().filter(|&&other| usize::from(other) == place).nth(1).is_some()
        };
        let is_words = levels.iter().all(Level::is_word);
        let is_settled = is_words || (!self.names.is_empty() && (0..labels.len()).all(recurs));
        if (levels.len() == usize::from(d) && is_settled) || are_below(&levels, 0, d) {
            return Ok(());
        }
        Err(self.wrong_levels(column, d).advising(
            "If a row is a header, set skip-rows. Columns with different numbers of levels can be \
             checked for covering",
        ))
    }

    fn wrong_levels(&self, column: usize, d: u16) -> Error {
        let labels: Vec<String> =
            self.labels[column].iter().take(MAX_LISTED).map(|label| quoted(label)).collect();
        Error::Shape(format!(
            "column {} has {}, which are not {d} levels",
            column + 1,
            labels.join(", ")
        ))
    }

    /// The symbol of each cell, where a column has at most so many levels.
    ///
    /// Numbers from 0 stay as they are, and numbers from 1 lose 1. Other levels are numbered in
    /// ascending order. A don't-care becomes [`FREE`].
    ///
    /// ```
    /// let (table, mut account) = input::points::levels(b"1 2\n3 -\n2 1", 3, &Default::default())?;
    /// assert_eq!(table.symbols(&[3, 2], &mut account)?, [0, 1, 2, input::points::FREE, 1, 0]);
    /// # Ok::<(), input::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the number of columns differs, or one has too many levels.
    pub fn symbols(&self, counts: &[u16], account: &mut Account) -> Result<Vec<u16>, Error> {
        let orders = self.orders(counts, account)?;
        if let Some(free) = self.labels.iter().flatten().find(|label| self.is_free(label)) {
            account.mapped.push(format!("{} is left free", quoted(free)));
        }
        let symbol = |column: usize, label: &str| {
            let place = orders[column].iter().position(|level| *level == Level::of(label));
            Ok(place.map_or(FREE, |place| place as u16))
        };
        self.mapped(symbol)
    }

    /// What the file calls each symbol of each column, as far as it shows.
    ///
    /// # Errors
    ///
    /// As for [`symbols`](Self::symbols).
    pub fn words(&self, counts: &[u16]) -> Result<Vec<Vec<String>>, Error> {
        let orders = self.orders(counts, &mut Account::default())?;
        let word = |level: &Level<'_>| match level {
            Level::Number(number) => number.to_string(),
            Level::Word(word) => (*word).into(),
        };
        Ok(orders.iter().map(|order| order.iter().map(word).collect()).collect())
    }

    /// The table with each label replaced by the symbol that `symbol` gives it in its column.
    pub(crate) fn mapped(
        &self,
        symbol: impl Fn(usize, &str) -> Result<u16, Error>,
    ) -> Result<Vec<u16>, Error> {
        let mut symbols: Vec<Vec<u16>> = vec![];
        for (column, labels) in self.labels.iter().enumerate() {
            let of_column: Result<_, _> =
                labels.iter().map(|label| symbol(column, label)).collect();
            memory::push(&mut symbols, of_column?)?;
        }
        let cells = self.places.iter().zip(symbols.iter().cycle());
        memory::collect(cells.map(|(&place, symbols)| symbols[usize::from(place)]))
    }

    /// The levels of each column, in the order of their symbols.
    fn orders(&self, counts: &[u16], account: &mut Account) -> Result<Vec<Vec<Level<'_>>>, Error> {
        if counts.len() != self.labels.len() {
            let (found, wanted) = (self.labels.len(), counts.len());
            return Err(Error::Shape(format!("the table has {found} columns, and not {wanted}")));
        }
        let own: Vec<Vec<Level<'_>>> =
            self.labels.iter().map(|labels| self.sorted(labels.iter())).collect();
        let numbers =
            |first: i128, d: u16| (first..first + i128::from(d)).map(Level::Number).collect();
        for first in [0, 1] {
            if own.iter().zip(counts).all(|(levels, &d)| are_below(levels, first, d)) {
                if first == 1 {
                    account.mapped.push("the levels count from 1".into());
                }
                return Ok(counts.iter().map(|&d| numbers(first, d)).collect());
            }
        }
        let is_uniform = counts.iter().all(|&d| d == counts[0]);
        if let Some(shared) = self.shared_levels(counts[0]).filter(|_| is_uniform) {
            account.mapped.push(described(&shared));
            return Ok(vec![shared; counts.len()]);
        }

        let mut orders = vec![];
        for (column, (levels, &d)) in own.into_iter().zip(counts).enumerate() {
            if levels.len() > usize::from(d) {
                return Err(self.wrong_levels(column, d));
            }
            let is_plain = are_below(&levels, 0, d);
            if !is_plain && column < MAX_LISTED {
                account.mapped.push(format!("in column {}, {}", column + 1, described(&levels)));
            }
            orders.push(if is_plain { numbers(0, d) } else { levels });
        }
        if counts.len() > MAX_LISTED {
            account.mapped.push("the later columns' levels are in ascending order too".into());
        }
        Ok(orders)
    }

    fn is_free(&self, label: &str) -> bool {
        DONT_CARE.contains(&label) && !(label == "-" && self.has_plus)
    }

    fn is_no_level(&self, label: &str) -> bool {
        let is_gap = text::is_missing(label) && !label.eq_ignore_ascii_case("none");
        // A spreadsheet's errors start with `#`, as colours and numbers such as `#1` also do.
        let is_error =
            label.strip_prefix('#').is_some_and(|rest| u64::from_str_radix(rest, 16).is_err());
        is_gap || is_error || self.is_free(label)
    }

    /// The different levels among some labels, in ascending order and less any don't-cares.
    fn sorted<'a>(&self, labels: impl Iterator<Item = &'a String>) -> Vec<Level<'a>> {
        let labels = labels.filter(|label| !self.is_free(label));
        let levels: BTreeSet<Level<'_>> = labels.map(|label| Level::of(label)).collect();
        levels.into_iter().collect()
    }
}

/// Whether the levels are among the d numbers from `first`.
fn are_below(levels: &[Level<'_>], first: i128, d: u16) -> bool {
    let range = first..first + i128::from(d);
    levels.iter().all(|level| matches!(level, Level::Number(number) if range.contains(number)))
}

fn described(levels: &[Level<'_>]) -> String {
    let one = |(symbol, level): (usize, &Level<'_>)| match level {
        Level::Number(number) => format!("{number} is {symbol}"),
        Level::Word(word) => format!("{} is {symbol}", quoted(word)),
    };
    let parts: Vec<String> = levels.iter().take(MAX_LISTED).enumerate().map(one).collect();
    parts.join(", ")
}
