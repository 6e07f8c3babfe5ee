//! Strength 2 for a prime power d (Colbourn and others 2006).
//!
//! A column is a word x of length m over GF(d) and ∞, with at most one ∞. For each b, a row holds
//! b, but 0 in the words with ∞. For each place i, a ≠ 0 and b, a row holds a·x_i + b, or a if
//! x_i = ∞. Two words differ at some place, and there they show all pairs but those of a = 0.
//! The first d rows have those, unless both words have ∞ at one place, whose rows then show (a, a).

use crate::covering::Rows;
use crate::covering::field::{Field, digits, power};

const INFINITY: u16 = u16::MAX;

/// The least m with n words.
pub fn places(d: usize, n: usize) -> usize {
    let words = |m: usize| power(d, m) + m as u64 * power(d, m - 1);
    (1..).find(|&m| words(m) >= n as u64).expect("the number of words grows")
}

pub fn size(d: usize, n: usize) -> u64 {
    (places(d, n) * (d * d - d) + d) as u64
}

/// Whether no word needs an ∞, so that the first d rows are constant.
pub fn is_finite(d: usize, n: usize) -> bool {
    power(d, places(d, n)) >= n as u64
}

pub fn rows(d: usize, n: usize) -> Rows {
    let field = Field::new(d);
    let m = places(d, n);
    let finite = power(d, m) as usize;
    let word = |column: usize| {
        let Some(index) = column.checked_sub(finite) else { return digits(column, d, m) };
        let mut word = digits(index / m, d, m - 1);
        word.insert(index % m, INFINITY);
        word
    };
    let words: Vec<Vec<u16>> = (0..n).map(word).collect();

    let mut rows: Rows = vec![];
    for b in 0..d as u16 {
        rows.push((0..n).map(|column| if column < finite { b } else { 0 }).collect());
    }
    for place in 0..m {
        for a in 1..d as u16 {
            for b in 0..d as u16 {
                let entry = |x: u16| if x == INFINITY { a } else { field.mul_add(a, x, b) };
                rows.push(words.iter().map(|word| entry(word[place])).collect());
            }
        }
    }
    rows
}
