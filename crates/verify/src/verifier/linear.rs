//! A check of bits by their generator matrix, and the report that a dependency makes.

use num_bigint::BigUint;
use spaces::{Rational, Space};

use super::check::{Check, Question};
use crate::cost::{Cost, Listener, Progress};
use crate::error::{Error, Remedy};
use crate::method::Method;
use crate::methods::linear::{self, Code, Shape, of_seeds, of_table};
use crate::points::Source;
use crate::report::{Distances, Report, Witness};

/// The cost of the whole search, unless the method is known beforehand not to apply.
pub(super) fn cost(check: Check<'_>) -> Option<Cost> {
    applies(check.source).ok().map(|()| shape(check).cost())
}

fn applies(source: Source<'_>) -> Result<(), Error> {
    let Source::Space(space) = source else { return Ok(()) };
    if space.linear_bits() != Some(space.seed_bits()) {
        return Err(NOT_LINEAR);
    }
    if space.seed_bits() > of_seeds::MAX_SEED_BITS {
        let reason = "the seed is above its limit of 8,192 bits";
        return Err(Error::Method { method: Method::Linear, reason });
    }
    Ok(())
}

fn shape(check: Check<'_>) -> Shape {
    let position_time = match check.source {
        Source::Space(space) => space.cost().unwrap_or(0.0),
        Source::Table(_) => 0.0,
    };
    let size_bits = check.source.size().bits();
    Shape { length: check.source.length(), alphabet: 2, size_bits, k: check.k, position_time }
}

/// The report, or an [`Error::Method`] or an [`Error::TooCostly`] if the matrix cannot give it.
pub(super) fn run(check: Check<'_>, listener: Listener<'_>) -> Result<Report, Error> {
    applies(check.source)?;
    let cost = shape(check).cost();
    if !check.can_afford(cost) {
        return by_prefix(check, listener)?.ok_or_else(|| refusal(check, cost));
    }

    let dependency = search(check.source, shape(check), listener)?;
    let independence = dependency.as_ref().map_or(check.k, |found| found.len() as u64 - 1);
    let mut spectrum: Vec<Witness> = (1..=independence).map(first_test).collect();
    spectrum.extend(dependency.map(constant_test));
    if check.question != Question::Bias && (spectrum.len() as u64) < check.k {
        return Err(Error::Method {
            method: Method::Linear,
            reason: "past the shortest dependency, it gives only the bias",
        });
    }

    let mut distances = None;
    if check.question == Question::Distances {
        distances = Some(distances_of(check.source, &spectrum[spectrum.len() - 1])?);
    }
    let bias = spectrum.iter().cloned().fold(Witness::none(), Witness::worse);
    Ok(Report { spectrum, distances, ..check.report(Method::Linear, bias) })
}

const NOT_LINEAR: Error =
    Error::Method { method: Method::Linear, reason: "the points are not a linear code" };

/// No bias is above 1, so any dependency gives it, though a shorter one may lie further on.
fn by_prefix(check: Check<'_>, listener: Listener<'_>) -> Result<Option<Report>, Error> {
    if check.question != Question::Bias {
        return Ok(None);
    }
    let dependency = search(check.source, shape(check).quick_prefix(), listener)?;
    Ok(dependency.map(|positions| check.report(Method::Linear, constant_test(positions))))
}

fn refusal(check: Check<'_>, cost: Cost) -> Error {
    let is_within_limits = |k: &u64| Shape { k: *k, ..shape(check) }.cost().is_within_limits();
    let largest_k = (1..check.k).take_while(is_within_limits).last();
    let mut remedies: Vec<Remedy> = largest_k.map(Remedy::SmallerK).into_iter().collect();
    if cost.is_possible() {
        remedies.push(Remedy::LiftLimits);
    }
    remedies.push(Remedy::Estimate);
    Error::too_costly(cost.time / 1e9, cost.bytes, remedies)
}

/// The positions of the shortest dependency.
fn search(
    source: Source<'_>,
    shape: Shape,
    listener: Listener<'_>,
) -> Result<Option<Vec<u64>>, Error> {
    let length = shape.checked_length()?;
    let codes = match source {
        Source::Space(space) => codes_of(space, length)?,
        Source::Table(table) => of_table::of_bits(table, length).map(|code| vec![code]),
    };
    let progress = Progress::new(listener, shape.cost().time);
    let dependency = linear::shortest_dependency(&codes.ok_or(NOT_LINEAR)?, shape.k, &progress)?;
    Ok(dependency.map(|found| found.positions()))
}

fn codes_of(space: &Space, length: usize) -> Result<Option<Vec<Code>>, Error> {
    of_seeds::codes(space.size(), 2, &|place| {
        let point = space.point_at(place)?;
        // Only whole words are filled, so the last few bits are taken singly.
        let mut words = vec![0; length / 64];
        point.fill(0, &mut words)?;
        let mut bits = Vec::with_capacity(length);
        for word in words {
            bits.extend((0..64).map(|i| (word >> i) as u16 & 1));
        }
        for position in bits.len()..length {
            bits.push(point.bit(position as u64)?.into());
        }
        Ok(bits)
    })
}

/// The witness of a size at which every test is unbiased.
fn first_test(size: u64) -> Witness {
    Witness { value: Rational::zero(), positions: (0..size).collect(), pattern: vec![] }
}

fn constant_test(positions: Vec<u64>) -> Witness {
    Witness { value: Rational::one(), positions, pattern: vec![] }
}

/// The distances, given the worst test of k positions, where no shorter test is biased.
fn distances_of(source: Source<'_>, worst: &Witness) -> Result<Distances, Error> {
    let k = worst.positions.len();
    let zeros = Witness { pattern: vec![false; k], ..worst.clone() };
    if worst.value.is_zero() {
        return Ok(Distances { max_norm: zeros, l1: worst.clone(), missing: None });
    }
    // The patterns of one parity never occur, and the others are twice as likely as they should be.
    let max_norm = Witness { value: Rational::new(1u8, BigUint::from(1u8) << k), ..zeros };
    let mut missing = max_norm.clone();
    missing.pattern[0] = !is_odd_on_first_point(source, &worst.positions)?;
    Ok(Distances { max_norm, l1: worst.clone(), missing: Some(missing) })
}

fn is_odd_on_first_point(source: Source<'_>, positions: &[u64]) -> Result<bool, Error> {
    let mut is_odd = false;
    for &i in positions {
        is_odd ^= match source {
            Source::Space(space) => space.point_at(&BigUint::ZERO)?.bit(i)?,
            Source::Table(table) => (table.words()[i as usize / 64] >> (i % 64)) & 1 == 1,
        };
    }
    Ok(is_odd)
}
