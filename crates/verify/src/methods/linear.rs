//! Linear points, from their generator matrix.
//!
//! If the points are a linear code, or a shift of one, a test is constant where its positions'
//! columns of the matrix are dependent, and unbiased elsewhere. So any k positions are independent
//! and uniform just if no k are dependent.
//!
//! A symbol mod d is its residues mod the prime powers p^e in d, and a residue is e digits mod p. So
//! there is a [`Code`] for each prime, in which a position has e columns. That takes in every code
//! over GF(p^e). The codes come [from the seeds](of_seeds) of a space or [from a table](of_table),
//! and the [`search`] for a dependency meets in the middle.

pub(crate) mod of_seeds;
pub(crate) mod of_table;
pub(crate) mod search;
mod sketch;

use crate::cost::{Cost, Progress};
use crate::error::Error;
use crate::factors::{PrimePower, prime_powers};

/// The nanoseconds to compute an entry of the matrix, to test linearity with it, and to sketch it.
const ENTRY_TIME: f64 = 30.0;
/// The bytes for each column of the matrix while a point is added or tested, on a few threads.
const COLUMN_BYTES: f64 = 48.0;
/// The time, half a second, that is spent on the first positions if all are out of reach.
const PREFIX_TIME: f64 = 0.5e9;

/// A linear code over Z_p.
pub(crate) struct Code {
    pub power: PrimePower,
    /// The number of positions.
    pub length: usize,
    /// The generator matrix. A row has the e digits of each position in turn.
    pub rows: Vec<Vec<u16>>,
}

/// A non-zero combination of one position's columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub position: usize,
    /// Its digits in base p multiply the columns.
    pub coefficient: u16,
}

/// Terms that sum to 0, in ascending order of their positions.
pub(crate) struct Dependency {
    pub power: PrimePower,
    pub terms: Vec<Term>,
}

impl Dependency {
    pub fn positions(&self) -> Vec<u64> {
        self.terms.iter().map(|term| term.position as u64).collect()
    }
}

impl Code {
    fn sums_to_zero(&self, terms: &[Term]) -> bool {
        self.rows.iter().all(|row| {
            let mut sum = 0;
            for term in terms {
                let entries = &row[term.position * self.power.e..];
                for (digit, &entry) in self.power.digits(term.coefficient).zip(entries) {
                    sum += u64::from(digit) * u64::from(entry);
                }
            }
            sum.is_multiple_of(self.power.p.into())
        })
    }
}

/// A dependency of the fewest positions in any of the codes, if there is one of up to k.
pub(crate) fn shortest_dependency(
    codes: &[Code],
    k: u64,
    progress: &Progress<'_>,
) -> Result<Option<Dependency>, Error> {
    let mut shortest = None;
    let mut most = k as usize;
    for code in codes {
        if let Some(terms) = search::shortest(code, most, progress)? {
            most = terms.len() - 1;
            shortest = Some(Dependency { power: code.power, terms });
        }
    }
    Ok(shortest)
}

/// What the cost of a check depends on.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub length: u64,
    pub alphabet: u16,
    /// The bits in the number of points, which bound the rows of the matrix.
    pub size_bits: u64,
    pub k: u64,
    /// The nanoseconds to compute a position of a point, which are 0 for a table.
    pub position_time: f64,
}

impl Shape {
    pub fn cost(self) -> Cost {
        let mut total = Cost { time: 0.0, bytes: 0.0 };
        for power in prime_powers(self.alphabet) {
            let columns = self.length as f64 * power.e as f64;
            let entries = columns * self.size_bits as f64;
            let search = search::cost(self.length, power.q, self.k);
            total.time += entries * ENTRY_TIME + search.time;
            total.bytes +=
                entries * size_of::<u16>() as f64 + columns * COLUMN_BYTES + search.bytes;
        }
        // A point is computed for each digit of the seed, and for each test of linearity.
        let least_base = prime_powers(self.alphabet).first().map_or(2, |power| power.p);
        let points = self.size_bits as f64 / f64::from(least_base).log2() + of_seeds::TRIALS as f64;
        total.time += points * self.length as f64 * self.position_time;
        total
    }

    /// The length, once the system has shown that it has the memory. That is taken in many pieces.
    pub fn checked_length(self) -> Result<usize, Error> {
        input::memory::probe(self.cost().bytes as u64)?;
        Ok(usize::try_from(self.length).expect("there are more bytes than positions"))
    }

    /// As many of the first positions as are quick to search. A dependency among them is one of
    /// the whole, but finding none there shows nothing.
    pub fn quick_prefix(self) -> Self {
        let mut quick = Self { length: 1, ..self };
        loop {
            // Steps of a sixteenth come near enough to the longest.
            let longer = Self { length: quick.length + quick.length.div_ceil(16), ..self };
            if longer.length > self.length || longer.cost().time > PREFIX_TIME {
                return quick;
            }
            quick = longer;
        }
    }
}
