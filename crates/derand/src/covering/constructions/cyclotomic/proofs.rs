//! The check of every listed prime. Symmetries move some columns of any set to fixed places, so
//! only the sets that hold those columns are looked at. Each symmetry is itself checked.

use std::collections::{BTreeMap, BTreeSet};

use verify::covering::Check;

use super::*;

/// The arrays up to this prime are checked with the other tests.
const QUICK: usize = 110;

#[test]
fn the_small_primes_have_their_strength() {
    Cyclotomic::all().into_iter().filter(|array| array.p <= QUICK).for_each(prove);
}

#[test]
#[ignore = "takes minutes: `cargo xtask primes` runs it"]
fn every_prime_has_its_strength() {
    for array in Cyclotomic::all() {
        prove(array);
        println!("{array:?} covers");
    }
}

#[test]
fn the_symmetries_hide_no_missing_pattern() {
    for p in [19, 23, 31, 43, 47, 59, 67, 71, 73] {
        for k in [4, 5] {
            for form in [Plain, ZeroRow, Shifted, ZeroRowShifted] {
                let array = Cyclotomic { d: 2, k, p, form };
                let columns: Vec<usize> = (0..array.length()).collect();
                let covers = covers_with(&array.rows(), 2, &[], &columns, k);
                assert_eq!(covers_by_pairs(array), covers, "{array:?}");
                if form == ZeroRowShifted && p % 4 == 3 && k == 5 {
                    assert_eq!(covers_by_quadruples(p, k), covers, "{array:?}");
                }
            }
        }
    }
}

fn prove(array: Cyclotomic) {
    let rows = array.rows();
    assert_eq!(rows.len() as u64, array.size());
    assert_eq!(rows[0].len(), array.length());
    let covers = match (array.form, array.k) {
        (Half, k) => Cyclotomic::all().contains(&Cyclotomic { k: k + 1, form: ZeroRow, ..array }),
        (ZeroRowShifted, 6) => covers_by_quadruples(array.p, 6),
        // These are the rows of the shifted array that have 0 in its last column.
        (ZeroRow, 6) => covers_by_quadruples(array.p, 7),
        _ => covers_by_pairs(array),
    };
    assert!(covers, "{array:?}");
}

/// Whether the `fixed` columns and any of the `others`, k in all, show every pattern.
fn covers_with(rows: &Rows, d: usize, fixed: &[usize], others: &[usize], k: usize) -> bool {
    let mut parts: BTreeMap<Vec<u16>, Vec<u16>> = BTreeMap::new();
    for row in rows {
        let pattern = fixed.iter().map(|&column| row[column]).collect();
        parts.entry(pattern).or_default().extend(others.iter().map(|&column| row[column]));
    }
    let levels = vec![d as u64; others.len()];
    let more = (k - fixed.len()) as u64;
    let covers = |cells: &Vec<u16>| {
        let check = Check::new(&levels, cells, more).unwrap();
        check.unlimited().missing().unwrap().is_none()
    };
    parts.len() == d.pow(fixed.len() as u32) && (others.is_empty() || parts.values().all(covers))
}

/// The set of rows after a map of the columns.
fn mapped(rows: &Rows, map: impl Fn(usize) -> usize) -> BTreeSet<Vec<u16>> {
    let images: Vec<usize> = (0..rows[0].len()).map(map).collect();
    rows.iter().map(|row| images.iter().map(|&x| row[x]).collect()).collect()
}

/// The maps x + 1 and s·x, for a d-th power s, keep the rows. They move any two of the first p
/// columns to 0 and to the first column in a class of logarithms.
fn covers_by_pairs(array: Cyclotomic) -> bool {
    let Cyclotomic { d, k, p, .. } = array;
    let rows = array.rows();
    let logs = logs(p, d);
    assert_affine_symmetry(&rows, p, &logs);
    (0..d as u16).all(|class| {
        let fixed = [0, (1..p).find(|&x| logs[x] == class).unwrap()];
        let others: Vec<usize> = (0..array.length()).filter(|x| !fixed.contains(x)).collect();
        covers_with(&rows, d, &fixed, &others, k)
    })
}

fn assert_affine_symmetry(rows: &Rows, p: usize, logs: &[u16]) {
    let powers: BTreeSet<usize> = (1..p).filter(|&x| logs[x] == 0).collect();
    let generates = |s: &&usize| {
        let orbit = std::iter::successors(Some(1), |x| Some(x * **s % p));
        orbit.take(p).collect::<BTreeSet<usize>>() == powers
    };
    let s = powers.iter().find(generates).unwrap();
    let original = mapped(rows, |x| x);
    assert!(mapped(rows, |x| if x < p { (x + 1) % p } else { x }) == original);
    assert!(mapped(rows, |x| if x < p { s * x % p } else { x }) == original);
}

/// For the binary shifted array with a zero row, where p ≡ 3 mod 4 and the last column is ∞.
///
/// With −1/x, the symmetries are all of PSL(2, p), up to complementing columns. That moves any four
/// columns to ∞, 0, 1 and some a, and the least such a is their class. Of any k columns, move the
/// four of least class. Then no other four of them have a lower one.
fn covers_by_quadruples(p: usize, k: usize) -> bool {
    assert_eq!(p % 4, 3);
    let line = Line::new(p);
    let mut rows = Cyclotomic { d: 2, k, p, form: ZeroRowShifted }.rows();
    assert_affine_symmetry(&rows, p, &line.logs);
    line.assert_inversion_symmetry(&rows);

    // The complement of a row is a row, so ∞ can hold 0.
    rows.retain(|row| row[p] == 0);
    let classes: Vec<usize> = (0..p).map(|a| if a < 2 { 0 } else { line.class(a) }).collect();
    (2..p).filter(|&a| classes[a] == a).all(|a| {
        let triples = [[p, 0, 1], [p, 0, a], [p, 1, a], [0, 1, a]];
        let is_allowed = |&x: &usize| {
            x != a && triples.iter().all(|&triple| classes[line.image(triple, x)] >= a)
        };
        let others: Vec<usize> = (2..p).filter(is_allowed).collect();
        covers_with(&rows, 2, &[0, 1, a], &others, k - 1)
    })
}

/// The projective line mod p, where p stands for ∞.
struct Line {
    p: usize,
    /// 0 for the squares.
    logs: Vec<u16>,
    inverses: Vec<usize>,
}

impl Line {
    fn new(p: usize) -> Self {
        let inverse = |x: usize| (1..p).find(|y| x * y % p == 1).unwrap_or(p);
        Self { p, logs: logs(p, 2), inverses: (0..p).map(inverse).collect() }
    }

    /// x − y, as the determinant of their homogeneous coordinates.
    fn difference(&self, x: usize, y: usize) -> usize {
        let p = self.p;
        match (x == p, y == p) {
            (true, _) => 1,
            (_, true) => p - 1,
            _ => (x + p - y) % p,
        }
    }

    /// Where z goes under a map of PSL(2, p) that takes the triple to ∞, 0 and 1 in some order.
    fn image(&self, [w, x, y]: [usize; 3], z: usize) -> usize {
        let p = self.p;
        let determinant = self.difference(y, w) * self.difference(y, x) * self.difference(x, w);
        if self.logs[determinant % p] != 0 {
            // A swap changes the sign, and −1 is no square.
            return self.image([w, y, x], z);
        }
        let numerator = self.difference(z, x) * self.difference(y, w) % p;
        let denominator = self.difference(z, w) * self.difference(y, x) % p;
        numerator * self.inverses[denominator] % p
    }

    /// The class of ∞, 0, 1 and a.
    fn class(&self, a: usize) -> usize {
        let mut least = a;
        let mut points = [self.p, 0, 1, a];
        for _ in 0..4 {
            points.rotate_left(1);
            let [w, x, y, z] = points;
            for triple in [[w, x, y], [x, y, w], [y, w, x]] {
                least = least.min(self.image(triple, z));
            }
        }
        least
    }

    fn assert_inversion_symmetry(&self, rows: &Rows) {
        let p = self.p;
        let minus_inverse = |x: usize| match x {
            0 => p,
            _ if x == p => 0,
            _ => p - self.inverses[x],
        };
        // The array has a row of zeros, so some row tells which columns are complemented.
        let inverted = mapped(rows, minus_inverse);
        let original = mapped(rows, |x| x);
        let is_undone_by = |flips: &Vec<u16>| {
            let flipped = |row: &Vec<u16>| row.iter().zip(flips).map(|(a, b)| a ^ b).collect();
            inverted.iter().all(|row| original.contains::<Vec<u16>>(&flipped(row)))
        };
        assert!(inverted.iter().any(is_undone_by));
    }
}
