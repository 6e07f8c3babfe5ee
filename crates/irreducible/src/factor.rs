//! Factorisation in three stages: square-free parts, then parts whose factors share a degree, then
//! the factors, by Cantor and Zassenhaus (1981).

use std::collections::BTreeMap;

use gf2_core::{Monic, Poly, Ring};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// The degrees that share one gcd in the second stage.
const BATCH: usize = 32;

/// The irreducible factors of `f` in ascending order, each with its multiplicity. 0 has none to
/// list. The time grows a little faster than the square of the degree.
///
/// ```
/// let factors = irreducible::factor(&0b1_0010.into()).expect("not zero");
/// assert_eq!(factors, [(0b10.into(), 1), (0b11.into(), 1), (0b111.into(), 1)]);
/// ```
///
/// # Panics
///
/// If the degree is above 2^26, which a parsed polynomial's never is.
pub fn factor(f: &Poly) -> Option<Vec<(Poly, usize)>> {
    f.degree()?;
    let mut factors: BTreeMap<Poly, usize> = BTreeMap::new();
    // The result does not depend on the generator, but the time does.
    let mut rng = SplitMix64::seed_from_u64(0);
    // f = odd·square², where `odd` has each factor of odd multiplicity once.
    let (mut rest, mut multiplicity) = (f.clone(), 1);
    while degree(&rest) > 0 {
        let square = rest.gcd(&rest.derivative());
        for (part, d) in by_degree(&rest / &square) {
            for factor in split(part, d, &mut rng) {
                *factors.entry(factor).or_default() += multiplicity;
            }
        }
        rest = Poly::from_exponents(square.exponents().map(|exponent| exponent / 2));
        multiplicity *= 2;
    }
    Some(factors.into_iter().collect())
}

fn degree(f: &Poly) -> usize {
    f.degree().unwrap_or(0)
}

fn ring(f: &Poly) -> Ring<Poly> {
    Ring::new(Monic::try_from(f).expect("the degree is 1 to 2^26"))
}

/// For a square-free `f`, the product of its factors of each degree that occurs, with that degree.
fn by_degree(mut f: Poly) -> Vec<(Poly, usize)> {
    let (mut parts, t) = (vec![], Poly::monomial(1));
    let (mut power, mut done) = (t.clone(), 0);
    while 2 * (done + 1) <= degree(&f) {
        let ring = ring(&f);
        let binomials = [(); BATCH].map(|()| {
            power = ring.square(&power);
            &power + &t
        });
        let mut found = f.gcd(&binomials.iter().fold(Poly::one(), |all, next| ring.mul(all, next)));
        f /= &found;
        for binomial in binomials {
            done += 1;
            let part = found.gcd(&binomial);
            found /= &part;
            parts.push((part, done));
        }
    }
    parts.push((f.clone(), degree(&f)));
    parts.retain(|(part, _)| degree(part) > 0);
    parts
}

/// The factors of `f`, which are distinct and of degree `d`. Modulo each, the trace of a random
/// polynomial is 0 or 1, independently.
fn split(f: Poly, d: usize, rng: &mut SplitMix64) -> Vec<Poly> {
    let (mut pending, mut factors) = (vec![f], vec![]);
    while let Some(f) = pending.pop() {
        if degree(&f) == d {
            factors.push(f);
            continue;
        }
        let ring = ring(&f);
        let a = ring.reduce(Poly::new(f.words().iter().map(|_| rng.next_u64()).collect()));
        let part = f.gcd(&(1..d).fold(a.clone(), |trace, _| ring.square(trace) + &a));
        pending.extend([&f / &part, part].into_iter().filter(|part| degree(part) > 0));
    }
    factors
}
