//! The fields GF(p^e), as polynomials over Z_p.

use num_bigint::{BigInt, BigUint};

use crate::{Error, Prime};

/// The highest degree. A product takes time quadratic in it.
const MAX_DEGREE: usize = 64;

/// The field GF(p^e), for p below 2^64 and e up to 64.
///
/// An element is a list of coefficients, lowest first. An argument may have any length and any
/// coefficients, and stands for its remainder. A result has exactly e, each below p.
///
/// ```
/// use gfp_core::{Extension, Prime};
///
/// let field = Extension::new(Prime::new(3)?, 2)?;
/// assert_eq!(field.modulus(), [1, 0, 1]); // t² + 1
/// assert_eq!(field.mul(&[1, 1], &[1, 1]), [0, 2]);
/// # Ok::<(), gfp_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    p: u64,
    /// With its leading 1.
    modulus: Vec<u64>,
}

fn check(p: Prime, degree: usize) -> Result<u64, Error> {
    let p = u64::try_from(p.get()).ok().filter(|_| (1..=MAX_DEGREE).contains(&degree));
    p.ok_or(Error::FieldTooLarge { max_degree: MAX_DEGREE })
}

impl Extension {
    /// The field with the default modulus. Of the monic irreducibles with a non-zero constant term,
    /// it has the least largest coefficient, and then the least value at t = p.
    ///
    /// # Errors
    ///
    /// If p has more than 64 bits, or the degree is 0 or above 64.
    pub fn new(p: Prime, degree: usize) -> Result<Self, Error> {
        let mut field = Self { p: check(p, degree)?, modulus: vec![0; degree + 1] };
        field.modulus[degree] = 1;
        let mut largest = 1;
        while field.modulus[0] == 0 || !field.is_field() {
            // Count in base `largest` + 1, and move to the next base after its last number.
            let place = field.modulus[..degree].iter().position(|&c| c < largest);
            field.modulus[..place.unwrap_or(degree)].fill(0);
            *place.map_or(&mut largest, |place| &mut field.modulus[place]) += 1;
        }
        Ok(field)
    }

    /// The field with this modulus, given with its leading 1.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new), and if the modulus is not monic, reduced mod p and irreducible.
    pub fn with_modulus(p: Prime, modulus: Vec<u64>) -> Result<Self, Error> {
        let field = Self { p: check(p, modulus.len().saturating_sub(1))?, modulus };
        let monic = field.modulus.last() == Some(&1) && field.modulus.iter().all(|&c| c < field.p);
        if monic && field.is_field() { Ok(field) } else { Err(Error::Reducible) }
    }

    /// How many monic irreducibles of this degree have a non-zero constant term.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn count_moduli(p: Prime, degree: usize) -> Result<BigUint, Error> {
        let p = BigInt::from(check(p, degree)?);
        let term =
            |d: usize| p.pow((degree / d) as u32) * num_prime::nt_funcs::moebius(&(d as u64));
        let sum: BigInt = (1..=degree).filter(|&d| degree.is_multiple_of(d)).map(term).sum();
        Ok(sum.magnitude() / degree - u8::from(degree == 1))
    }

    /// The prime p.
    pub fn characteristic(&self) -> u64 {
        self.p
    }

    /// The degree e.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The modulus, lowest coefficient first, with its leading 1.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// Adds a·b to a sum, which is reduced only when it is about to overflow.
    #[inline]
    fn accumulate(&self, sum: &mut u128, a: u64, b: u64) {
        let product = u128::from(a) * u128::from(b);
        *sum = sum.checked_add(product).unwrap_or_else(|| *sum % u128::from(self.p) + product);
    }

    #[inline]
    fn residue(&self, sum: u128) -> u64 {
        u64::try_from(sum).map_or_else(|_| (sum % u128::from(self.p)) as u64, |sum| sum % self.p)
    }

    /// The remainder modulo a monic polynomial.
    fn remainder(&self, mut sums: Vec<u128>, monic: &[u64]) -> Vec<u64> {
        let degree = monic.len() - 1;
        sums.resize(sums.len().max(degree), 0);
        for top in (degree..sums.len()).rev() {
            let negated = self.p - self.residue(sums[top]);
            for (sum, &c) in sums[top - degree..top].iter_mut().zip(monic) {
                self.accumulate(sum, negated, c);
            }
        }
        sums[..degree].iter().map(|&sum| self.residue(sum)).collect()
    }

    /// a·b + c.
    pub fn mul_add(&self, a: &[u64], b: &[u64], c: &[u64]) -> Vec<u64> {
        let mut sums = vec![0; (a.len() + b.len()).saturating_sub(1).max(c.len())];
        sums.iter_mut().zip(c).for_each(|(sum, &c)| *sum = c.into());
        for (i, &b) in b.iter().enumerate().filter(|&(_, &b)| b != 0) {
            sums.iter_mut().skip(i).zip(a).for_each(|(sum, &a)| self.accumulate(sum, a, b));
        }
        self.remainder(sums, &self.modulus)
    }

    /// a·b.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.mul_add(a, b, &[])
    }

    /// a^exponent, where 0^0 = 1.
    pub fn pow(&self, a: &[u64], exponent: u64) -> Vec<u64> {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.mul(&[1], &[1]), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The inner product of the coefficients as they are given, mod p.
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0;
        a.iter().zip(b).for_each(|(&a, &b)| self.accumulate(&mut sum, a, b));
        self.residue(sum)
    }

    /// Ben-Or's test: the modulus is coprime to t^(p^d) − t for each d up to half its degree.
    fn is_field(&self) -> bool {
        let powers = std::iter::successors(Some(vec![0, 1]), |power| Some(self.pow(power, self.p)));
        let mut binomials =
            powers.skip(1).map(|power| self.mul_add(&[0, 1], &[self.p - 1], &power));
        (0..self.degree() / 2)
            .all(|_| binomials.next().is_some_and(|binomial| self.is_unit(binomial)))
    }

    /// Euclid's algorithm.
    fn is_unit(&self, mut b: Vec<u64>) -> bool {
        let mut a = self.modulus.clone();
        while let Some(degree) = b.iter().rposition(|&c| c != 0) {
            let inverse = self.pow(&[b[degree]], self.p - 2)[0];
            let monic: Vec<u64> =
                b[..=degree].iter().map(|&c| self.dot(&[c], &[inverse])).collect();
            b = self.remainder(a.into_iter().map(u128::from).collect(), &monic);
            a = monic;
        }
        a.len() == 1
    }
}
