use std::num::Wrapping;
use std::ops::{Add, Mul};

use derand::product::{Matrix, is_product};
use derand::{boolean, powers};
use num_bigint::BigUint;
use rand_core::Rng;
use spaces::Rational;
use verify::Table;

use crate::rng;

fn one_in(count: u32) -> Rational {
    Rational::new(1u8, count)
}

/// A ring that does not commute: 2 × 2 matrices of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Square([Wrapping<u8>; 4]);

impl Add for Square {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Mul for Square {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| {
            self.0[i & 2] * other.0[i & 1] + self.0[i | 1] * other.0[i | 2]
        }))
    }
}

fn check_products<T: Copy + Default + PartialEq + Add<Output = T> + Mul<Output = T>>(
    entry: fn(u64) -> T,
    slip: T,
) {
    let mut rng = rng(1);
    for (n, m, p) in [(1, 1, 1), (3, 5, 2), (4, 2, 9)] {
        let [a, b] =
            [n * m, m * p].map(|len| (0..len).map(|_| entry(rng.next_u64())).collect::<Vec<T>>());
        let c: Vec<T> = (0..n * p)
            .map(|i| (0..m).fold(T::default(), |sum, j| sum + a[i / p * m + j] * b[j * p + i % p]))
            .collect();
        let mut run = |c: &[T], error: u32| {
            let [a, b, c] = [(n, m, &a[..]), (m, p, &b), (n, p, c)]
                .map(|(rows, columns, entries)| Matrix::new(rows, columns, entries).unwrap());
            is_product(a, b, c, &one_in(error), &mut rng).unwrap()
        };
        let outcome = run(&c, 1 << 20);
        assert!(
            outcome.value
                && outcome.error_bound <= one_in(1 << 20)
                && (3000..3400).contains(&outcome.coins)
        );
        for place in 0..n * p {
            let mut wrong = c.clone();
            wrong[place] = wrong[place] + slip;
            assert!(
                !run(&wrong, 1 << 20).value
                    && (0..40).filter(|_| run(&wrong, 2).value).count() <= 20
            );
        }
    }
}

#[test]
fn one_wrong_entry_is_caught_over_any_ring() {
    check_products(Wrapping, Wrapping(1u64 << 63));
    check_products(gf2_core::Gf64::from, gf2_core::Gf64::ONE);
    check_products(
        |bits| Square((bits as u32).to_le_bytes().map(Wrapping)),
        Square([0, 0, 128, 0].map(Wrapping)),
    );

    let (row, mut rng) = (Matrix::new(1, 2, &[1, 2]).unwrap(), rng(0));
    assert!(
        is_product(row, row, row, &one_in(2), &mut rng).is_err()
            && Matrix::new(2, 2, &[1]).is_err()
    );
    let one = Matrix::new(1, 1, &[1]).unwrap();
    assert!(is_product(one, one, one, &Rational::zero(), &mut rng).is_err());
}

#[test]
fn boolean_products_agree_with_the_definition() {
    let mut rng = rng(2);
    for (n, m, p, sparsity) in [(1, 1, 1, 1), (7, 130, 70, 12), (20, 64, 5, 2)] {
        let [a, b] = [(n, m), (m, p)].map(|(rows, columns)| {
            (0..rows)
                .map(|_| (0..columns).map(|_| rng.next_u32().is_multiple_of(sparsity)).collect())
                .collect::<Vec<Vec<bool>>>()
        });
        let expected =
            Table::from_rows(a.iter().map(|row| (0..p).map(|j| (0..m).any(|i| row[i] && b[i][j]))))
                .unwrap();
        let [a, b] = [a, b].map(|rows| Table::from_rows(rows).unwrap());
        let outcome = boolean::multiply(&a, &b, &one_in(1 << 20), &mut rng).unwrap();
        assert!(
            outcome.value == expected
                && outcome.error_bound <= one_in(1 << 20)
                && outcome.coins < 1200
        );
        assert_eq!(boolean::multiply(&b, &b, &one_in(2), &mut rng).is_ok(), m == p);
    }
}

#[test]
fn one_false_power_is_caught_even_beside_numbers_that_are_not_units() {
    let mut rng = rng(3);
    let (prime, composite) =
        ((BigUint::from(1u8) << 127u8) - 1u8, BigUint::from(1_000_003u64 * 3 * 1024));
    for (modulus, fixed) in [(&prime, 5u32), (&composite, 65537), (&composite, 6)]
        .map(|(modulus, fixed)| (modulus, BigUint::from(fixed)))
    {
        let xs: Vec<BigUint> = (0..12u64).map(|i| BigUint::from(rng.next_u64()) * i).collect();
        for by_base in [true, false] {
            let power = |x: &BigUint| {
                if by_base { fixed.modpow(x, modulus) } else { x.modpow(&fixed, modulus) }
            };
            let pairs: Vec<_> = xs.iter().map(|x| (x.clone(), power(x))).collect();
            let check = if by_base { powers::same_base } else { powers::same_exponent };
            let mut holds = |pairs: &[_]| {
                check(&fixed, pairs, modulus, &one_in(1 << 20), &mut rng).unwrap().value
            };
            assert!(holds(&pairs) && holds(&[]));
            for place in 0..pairs.len() {
                // The negative is off by an element of order 2.
                let y = &pairs[place].1;
                for wrong in [y + 1u8, modulus - y, BigUint::ZERO]
                    .into_iter()
                    .filter(|wrong| wrong % modulus != *y)
                {
                    let mut pairs = pairs.clone();
                    pairs[place].1 = wrong;
                    assert!(!holds(&pairs));
                }
            }
        }
    }
    assert!(powers::same_base(&prime, &[], &BigUint::ZERO, &one_in(2), &mut rng).is_err());
}
