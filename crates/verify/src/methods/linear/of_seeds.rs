//! The generator matrix of a space, from its points.
//!
//! The place of a seed is read as digits: the lowest are in base p for the largest prime p in the
//! alphabet, and so on. The point of a single digit 1, less that of the place 0, is a row of the
//! matrix. Other seeds then test that a point is the sum that its digits name.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use rayon::prelude::*;

use super::Code;
use super::sketch::scramble;
use crate::error::Error;
use crate::factors::{PrimePower, prime_powers};

/// The seeds on which linearity is tested. A space with no more is tested on all.
pub(super) const TRIALS: u64 = 64;
/// The longest seed. Its digits are found by long division, which takes quadratic time.
pub(crate) const MAX_SEED_BITS: u64 = 1 << 13;

/// The codes of the points that `point_at` gives for the places below `size`, if they are linear.
/// The seed must be within [`MAX_SEED_BITS`].
pub(crate) fn codes(
    size: &BigUint,
    alphabet: u16,
    point_at: &(dyn Fn(&BigUint) -> Result<Vec<u16>, Error> + Sync),
) -> Result<Option<Vec<Code>>, Error> {
    let Some(dimensions) = dimensions(size, alphabet) else {
        return Ok(None);
    };
    let origin = point_at(&BigUint::ZERO)?;
    let mut codes = vec![];
    let mut place = BigUint::one();
    for (power, dimension) in dimensions {
        let mut rows = vec![];
        for _ in 0..dimension {
            rows.push(difference(power, &point_at(&place)?, &origin));
            place *= power.p;
        }
        codes.push(Code { power, length: origin.len(), rows });
    }

    let trials = (0..TRIALS).into_par_iter().map(|trial| {
        let place = trial_place(trial, size);
        let point = point_at(&place)?;
        Ok::<_, Error>(is_the_sum(&codes, place, &point, &origin))
    });
    let is_linear = trials.try_reduce(|| true, |a, b| Ok(a && b))?;
    Ok(is_linear.then_some(codes))
}

/// The number of digits for each prime, from the largest down, if the size has no other factor.
fn dimensions(size: &BigUint, alphabet: u16) -> Option<Vec<(PrimePower, usize)>> {
    let mut rest = size.clone();
    let mut dimensions = vec![];
    for power in prime_powers(alphabet).into_iter().rev() {
        let mut dimension = 0;
        while (&rest % power.p).is_zero() {
            rest /= power.p;
            dimension += 1;
        }
        dimensions.push((power, dimension));
    }
    rest.is_one().then_some(dimensions)
}

/// The digits of a point, less those of the origin.
pub(super) fn difference(power: PrimePower, point: &[u16], origin: &[u16]) -> Vec<u16> {
    let mut digits = Vec::with_capacity(point.len() * power.e);
    for (&symbol, &start) in point.iter().zip(origin) {
        for (a, b) in power.digits(symbol).zip(power.digits(start)) {
            digits.push(if a >= b { a - b } else { a + power.p - b });
        }
    }
    digits
}

fn trial_place(trial: u64, size: &BigUint) -> BigUint {
    if *size <= TRIALS.into() {
        return trial % size;
    }
    // A word more than the size has makes the remainder nearly uniform.
    let mut place = BigUint::ZERO;
    for word in 0..=size.bits().div_ceil(64) {
        place = (place << 64) + scramble((trial << 32) | word);
    }
    place % size
}

/// Whether a point is the origin plus the rows, each times its digit of the place.
fn is_the_sum(codes: &[Code], mut place: BigUint, point: &[u16], origin: &[u16]) -> bool {
    for code in codes {
        let p = code.power.p;
        let mut sums = vec![0; code.length * code.power.e];
        for row in &code.rows {
            let digit = (&place % p).to_u32().expect("it is below p");
            place /= p;
            if digit == 0 {
                continue;
            }
            for (sum, &entry) in sums.iter_mut().zip(row) {
                *sum += u64::from(digit * u32::from(entry));
            }
        }
        let expected = sums.iter().map(|sum| (sum % u64::from(p)) as u16);
        if !expected.eq(difference(code.power, point, origin)) {
            return false;
        }
    }
    true
}
