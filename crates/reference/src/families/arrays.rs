//! The small orthogonal arrays.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use crate::Definition;
use crate::definition::{Given, bits, digit, power, small};
use crate::field::Field;

/// The prime p and the exponent a of an alphabet that is p^a.
fn prime_power(d: u64) -> (u64, u64) {
    let root = |a: u64| small(BigUint::from(d).nth_root(a as u32));
    let a = (1..64).rfind(|&a| power(root(a), a) == d.into()).expect("1 will do");
    (root(a), a)
}

fn alphabet_field(given: &Given) -> Field {
    let (p, a) = prime_power(given.d());
    Field::default(p, a)
}

/// The least number from `first` on that is enough.
fn least(first: u64, is_enough: impl Fn(u64) -> bool) -> u64 {
    (first..).find(|&number| is_enough(number)).expect("there is one")
}

/// Value i is the inner product of row i and the seed's digits.
fn generated(
    field: &Field,
    width: u64,
    row: impl Fn(u64) -> Vec<BigUint> + Clone + 'static,
) -> Definition {
    let field = field.clone();
    Definition::new(vec![field.order().pow(width as u32)], move |seed| {
        let entries: Vec<BigUint> =
            (0..width).map(|j| digit(&seed[0], &field.order(), j)).collect();
        let field = field.clone();
        let row = row.clone();
        move |i| {
            let terms = row(i).into_iter().zip(&entries);
            small(terms.fold(BigUint::ZERO, |sum, (a, b)| field.add(&sum, &field.mul(&a, b))))
        }
    })
}

fn unit_row(width: u64, place: u64) -> Vec<BigUint> {
    (0..width).map(|j| u8::from(j == place).into()).collect()
}

/// The basis of a subfield in which each element is the least outside the span of the earlier ones.
fn subfield_basis(field: &Field, degree: u64) -> Vec<BigUint> {
    if degree == 1 || degree == field.m {
        return (0..degree).map(|i| power(field.p, i)).collect();
    }
    // The norms are the units of the subfield.
    let units = power(field.p, degree) - 1u8;
    let exponent = (field.order() - 1u8) / &units;
    let mut elements = BTreeSet::new();
    let mut x = BigUint::ZERO;
    while BigUint::from(elements.len()) < units {
        x += 1u8;
        elements.insert(field.pow(&x, &exponent));
    }
    let mut basis = vec![];
    let mut span = BTreeSet::from([BigUint::ZERO]);
    for element in elements {
        if !span.contains(&element) {
            let multiples: Vec<BigUint> =
                (0..field.p).map(|c| field.mul(&element, &c.into())).collect();
            span = span
                .iter()
                .flat_map(|old| multiples.iter().map(|new| field.add(old, new)))
                .collect();
            basis.push(element);
        }
    }
    basis
}

/// Digit j of value i is the top digit of g_j·f(i), where f has a term for each coset.
pub(super) fn trace(given: &Given) -> Definition {
    let q = given.d();
    let k = given.n.min(given.get("k"));
    let (p, a) = prime_power(q);
    let w = least(1, |w| power(q, w) >= given.n.into());
    let field = Field::default(p, a * w);
    let last = field.order() - 1u8;
    let top_digit = move |x: &BigUint| small(x / power(p, a * w - 1));

    // An exponent of q^w − 1 is not that of the constant term, so the residues here run from 1.
    let coset = |e: u64| -> BTreeSet<BigUint> {
        (0..w)
            .map(|j| if e == 0 { BigUint::ZERO } else { (power(q, j) * e - 1u8) % &last + 1u8 })
            .collect()
    };
    let is_least = |e: u64| coset(e).first() == Some(&e.into());
    let is_derived = BigUint::from(given.n) <= last && !is_least(k);
    // Each digit of the seed has an exponent, and an element that it multiplies.
    let mut terms: Vec<(u64, BigUint)> = vec![];
    for e in (u64::from(is_derived)..k).filter(|&e| is_least(e)) {
        let basis = subfield_basis(&field, a * coset(e).len() as u64);
        let scaled = |i: u64| basis.iter().map(|u| field.mul(u, &power(p, i))).collect::<Vec<_>>();
        let theta = least(0, |i| scaled(i).iter().any(|x| top_digit(x) != 0));
        terms.extend(scaled(theta).into_iter().map(|element| (e, element)));
    }
    let of_alphabet = subfield_basis(&field, a);

    Definition::new(vec![power(p, terms.len() as u64)], move |seed| {
        let mut f = vec![BigUint::ZERO; k as usize];
        for (place, (e, element)) in (0..).zip(&terms) {
            let multiple = field.mul(element, &digit(&seed[0], &p.into(), place));
            f[*e as usize] = field.add(&f[*e as usize], &multiple);
        }
        if is_derived {
            f[0] = field.mul(&field.evaluate(&f, &last), &(p - 1).into());
        }
        let field = field.clone();
        let of_alphabet = of_alphabet.clone();
        move |i| {
            let value = field.evaluate(&f, &i.into());
            of_alphabet.iter().rfold(0, |higher, g| higher * p + top_digit(&field.mul(g, &value)))
        }
    })
}

/// Value i is the top digits of f(i), whose constant term has no others.
pub(super) fn joffe(given: &Given) -> Definition {
    let q = given.d();
    let k: u64 = given.get("k");
    let (p, a) = prime_power(q);
    let field = Field::default(p, least(a, |m| power(p, m) >= given.n.into()));
    Definition::new(vec![field.order().pow(k as u32 - 1) * q], move |seed| {
        let dropped = field.order() / q;
        let mut f = vec![&seed[0] % q * &dropped];
        f.extend((0..k - 1).map(|j| digit(&(&seed[0] / q), &field.order(), j)));
        let field = field.clone();
        move |i| small(field.evaluate(&f, &i.into()) / &dropped)
    })
}

/// The rows are the numbers whose top digit in base q is 1.
pub(super) fn rao_hamming(given: &Given) -> Definition {
    let q = given.d();
    let rows_within = move |width: u64| (power(q, width) - 1u8) / (q - 1);
    let width = least(1, |width| rows_within(width) >= given.n.into());
    generated(&alphabet_field(given), width, move |i| {
        let top = least(0, |top| rows_within(top + 1) > i.into());
        let number = power(q, top) + i - rows_within(top);
        (0..width).map(|j| digit(&number, &q.into(), j)).collect()
    })
}

fn bush_row(field: &Field, k: u64, i: u64) -> Vec<BigUint> {
    match i.checked_sub(small(field.order())) {
        None => (0..k).map(|j| field.pow(&i.into(), &j.into())).collect(),
        Some(0) => unit_row(k, k - 1),
        Some(_) => unit_row(3, 1),
    }
}

pub(super) fn bush(given: &Given) -> Definition {
    let k: u64 = given.get("k");
    let field = alphabet_field(given);
    generated(&field.clone(), k, move |i| bush_row(&field, k, i))
}

/// A base row, and then triples (x, y, x² + xy + νy²).
pub(super) fn cap(given: &Given) -> Definition {
    let q = given.d();
    let field = alphabet_field(given);
    let has_root = |nu: u64| {
        let is_root = |t: u64| {
            field.evaluate(&[nu.into(), 1u8.into(), 1u8.into()], &t.into()) == BigUint::ZERO
        };
        let is_root_mod_q = |t: u64| (t * t + t + nu).is_multiple_of(q);
        if field.m == 1 { (0..q).any(is_root_mod_q) } else { (0..q).any(is_root) }
    };
    let nu = BigUint::from(least(0, |nu| !has_root(nu)));
    let shape = |width: u64| (2 + (width - 2) % 3, (width - 2) / 3);
    let width = least(2, |width| {
        let (b, j) = shape(width);
        let base_rows = [2, q + 2 - q % 2, q * q + 1][b as usize - 2];
        power(q, 2 * j) * base_rows >= given.n.into()
    });
    let (b, j) = shape(width);
    generated(&field.clone(), width, move |i| {
        let triple = |number: u64, place: u64| {
            let x = digit(&number.into(), &q.into(), 2 * place);
            let y = digit(&number.into(), &q.into(), 2 * place + 1);
            let terms = [field.mul(&field.mul(&nu, &y), &y), y.clone(), 1u8.into()];
            let norm = field.evaluate(&terms, &x);
            vec![x, y, norm]
        };
        let base = small(i / power(q, 2 * j));
        let mut row = match b {
            2 => unit_row(2, base),
            3 => bush_row(&field, 3, base),
            _ if base == q * q => unit_row(4, 3),
            _ => [vec![1u8.into()], triple(base, 0)].concat(),
        };
        row.extend((0..j).flat_map(|place| triple(i, place)));
        row
    })
}

/// The symbols, and then minus their sum.
fn with_check(mut symbols: Vec<u64>, d: u64) -> impl Fn(u64) -> u64 + use<> {
    let sum: BigUint = symbols.iter().map(|&symbol| BigUint::from(symbol)).sum();
    symbols.push((d - small(sum % d)) % d);
    move |i| symbols[i as usize]
}

/// The coefficients of u·g.
pub(super) fn golay(given: &Given) -> Definition {
    let d = given.d();
    let k: u64 = given.get("k");
    let (g, degree, digits) =
        if d == 2 { (0xC75u32, 11, k + 5) } else { (243 + 81 + 2 * 27 + 9 + 2, 5, k + 1) };
    let no_reduction = Field::modulo(d, &power(d, 24));
    Definition::new(vec![power(d, digits)], move |seed| {
        let product = no_reduction.mul(&seed[0], &g.into());
        with_check((0..degree + digits).map(|j| small(digit(&product, &d.into(), j))).collect(), d)
    })
}

pub(super) fn zero_sum(given: &Given) -> Definition {
    let d = given.d();
    let k: u64 = given.get("k");
    Definition::new(vec![power(d, k)], move |seed| {
        with_check((0..k).map(|j| small(digit(&seed[0], &d.into(), j))).collect(), d)
    })
}

/// The Gray map of b + ⟨a, y²⟩ + 2⟨c, y³⟩, where the square is over Z₄.
pub(super) fn kerdock(given: &Given) -> Definition {
    let k: u64 = given.get("k");
    let first_key = 1 - k % 2;
    let m = least(3, |m| m % 2 == 1 && power(2, m + 1) >= BigUint::from(given.n) + first_key);
    let field = Field::binary(m);
    // The same digits, in base 4.
    let lift =
        |x: &BigUint| -> BigUint { (0..x.bits()).map(|j| bits(x, j, 1) * power(4, j)).sum() };
    let ring = Field::modulo(4, &lift(&(field.pow(&2u8.into(), &m.into()) + power(2, m))));
    let mut fields = vec![power(2, 1 + k % 2), power(4, m)];
    fields.extend((k >= 6).then(|| power(2, m)));
    Definition::new(fields, move |seed| {
        let seed = seed.to_vec();
        let field = field.clone();
        let ring = ring.clone();
        move |i| {
            let key = i + first_key;
            let y = BigUint::from(key / 2);
            let mut v =
                small(seed[0].clone()) + ring.dot(&seed[1], &ring.mul(&lift(&y), &lift(&y)));
            if let Some(c) = seed.get(2) {
                v += 2 * field.dot(c, &field.pow(&y, &3u8.into()));
            }
            [[0, 0], [0, 1], [1, 1], [1, 0]][v as usize % 4][key as usize % 2]
        }
    })
}

/// The squares mod p, with a border of zeros.
pub(super) fn paley(given: &Given) -> Definition {
    let k: u64 = given.get("k");
    let passes_fermat = |p: &BigUint| {
        let bases = [2u8, 3, 5, 7, 11].map(BigUint::from);
        bases.iter().all(|base| base.modpow(p, p) == base % p)
    };
    let mut p = BigUint::from(given.n - (k - 2)).max(3u8.into());
    while &p % 4u8 != 3u8.into() || !passes_fermat(&p) {
        p += 1u8;
    }
    let mut fields = vec![&p + 1u8];
    fields.extend((k == 3).then(|| 2u8.into()));
    Definition::new(fields, move |seed| {
        let x = seed[0].clone();
        let s = seed.get(1).cloned().map_or(0, small);
        let p = p.clone();
        move |i| {
            let is_square = (&x + i).modpow(&(&p / 2u8), &p) == 1u8.into();
            let is_zero = x == p || BigUint::from(i) == p || is_square;
            u64::from(!is_zero) ^ s
        }
    })
}
