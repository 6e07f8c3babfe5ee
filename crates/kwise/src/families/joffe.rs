//! `joffe:d=Q,k=K`: a polynomial's values, cut to the digits that a symbol has, after Joffe (1974).
//!
//! It is [`calabro`](crate::calabro) for one prime power q = p^a, with a shorter seed. Let m ≥ a be
//! least with p^m ≥ n. Value i is the top a digits of f(i), for f of degree below k over GF(p^m). The
//! other digits of f's constant term never show, so they are 0, and the size is q·p^(m(k−1)).
//!
//! The seed r is the top digits of the constant term, plus q times the number whose digits in base
//! p^m are the other coefficients.
//!
//! ```
//! assert_eq!(kwise::joffe::new(1000, 256, 6)?.seed_bits(), 58);
//! # Ok::<(), kwise::Error>(())
//! ```

use std::fmt;

use num_bigint::BigUint;
use spaces::symbols::{SymbolConstruction, SymbolSpace, Symbols};
use spaces::{Error, Evidence, Family, Rational, SeedField};

use super::calabro::{check, share};
use super::common::digits;
use super::common::galois::Galois;
use super::common::parts::{self, Part, Share};

pub(crate) const FAMILY: Family<SymbolSpace> =
    Family::new("joffe", |n, given| new(n, given.integer("d")?, given.integer("k")?))
        .with_help("joffe:d=D,k=K", "Any K values are independent, for a large prime power D")
        .with_examples(&["joffe:d=4,k=3", "joffe:d=9,k=2", "joffe:d=7,k=1", "joffe:d=256,k=4"])
        .with_members(|need| Box::new(new(need.n, need.alphabet, need.k).into_iter()))
        .k_wise();

/// The space with points of n values below d, any k of them independent.
///
/// # Errors
///
/// If n is 0, d is no power of a prime, or k is 0 or above 4,096.
pub fn new(n: u64, d: u64, k: u64) -> Result<SymbolSpace, Error> {
    check(d, k)?;
    let Galois { p, degree: a, .. } = Galois::of_alphabet(d)?;
    let share = share(n, d, p, a);
    let seed_field = digits::field(p, u64::from(a) + u64::from(share.field.degree) * (k - 1))?;
    SymbolSpace::new(Joffe { n, d, k, share, seed_field })
}

struct Joffe {
    n: u64,
    d: u64,
    k: u64,
    share: Share,
    seed_field: SeedField,
}

impl SymbolConstruction for Joffe {
    fn length(&self) -> u64 {
        self.n
    }

    fn alphabet(&self) -> u64 {
        self.d
    }

    fn seed_fields(&self) -> Vec<SeedField> {
        vec![self.seed_field.clone()]
    }

    fn bias_bound(&self, k: u64) -> Rational {
        crate::exact_up_to(self.k, k)
    }

    fn test_size(&self) -> u64 {
        self.k
    }

    fn cost(&self) -> Option<f64> {
        Some(parts::cost(std::slice::from_ref(&self.share), self.n, self.d, self.k))
    }

    fn evidence(&self) -> Evidence {
        Evidence::Proven
    }

    fn point(&self, seed: &[BigUint]) -> Box<dyn Symbols> {
        let order = self.share.field.order();
        let with_low_digits = &seed[0] * (order / u128::from(self.d));
        let f = digits::of(&with_low_digits, order, self.k);
        parts::point(self.d, [Part::new(&self.share, &f)])
    }
}

impl fmt::Display for Joffe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "joffe:d={},k={}", self.d, self.k)
    }
}
