//! The bias of linear symbols, from their generator matrix.

use num_bigint::BigUint;
use spaces::Rational;

use super::bias::SymbolBias;
use super::source::SymbolSource;
use super::table::check_alphabet;
use crate::cost::Progress;
use crate::error::Error;
use crate::methods::linear::{self, Code, Dependency, Shape, of_seeds, of_table};

/// The bias over the tests of up to k positions, if the points are linear and it is within reach.
pub(super) fn bias(source: SymbolSource<'_>, k: u64) -> Result<Option<SymbolBias>, Error> {
    let Some(whole) = shape(source, k) else {
        return Ok(None);
    };
    let shape = if whole.cost().is_within_limits() { whole } else { whole.quick_prefix() };
    let Some(codes) = codes(source, shape)? else {
        return Ok(None);
    };
    let progress = Progress::new(&|_| (), shape.cost().time);
    if let Some(dependency) = linear::shortest_dependency(&codes, k, &progress)? {
        return Ok(Some(bias_of(&dependency, shape.alphabet)));
    }
    let unbiased = SymbolBias {
        lower: Rational::zero(),
        upper: Rational::zero(),
        positions: vec![0],
        coefficients: vec![1],
    };
    Ok((shape.length == whole.length).then_some(unbiased))
}

/// There is none if the alphabet or the seed is too large.
fn shape(source: SymbolSource<'_>, k: u64) -> Option<Shape> {
    check_alphabet(source.alphabet()).ok()?;
    let position_time = match source {
        SymbolSource::Space(space) if space.seed_bits() > of_seeds::MAX_SEED_BITS => return None,
        SymbolSource::Space(space) => space.cost().unwrap_or(0.0),
        SymbolSource::Table(_) => 0.0,
    };
    let alphabet = source.alphabet() as u16;
    let size_bits = source.size().bits();
    Some(Shape { length: source.length(), alphabet, size_bits, k, position_time })
}

fn codes(source: SymbolSource<'_>, shape: Shape) -> Result<Option<Vec<Code>>, Error> {
    let length = shape.checked_length()?;
    match source {
        SymbolSource::Table(table) => {
            Ok(of_table::of_symbols(table.alphabet, &table.columns[..length]))
        }
        // Seeds that cannot be numbered have a feedback rule, in which no space is linear.
        SymbolSource::Space(space) if space.point_at(&BigUint::ZERO).is_err() => Ok(None),
        SymbolSource::Space(space) => of_seeds::codes(space.size(), shape.alphabet, &|place| {
            let mut symbols = vec![0; length];
            space.point_at(place)?.fill(0, &mut symbols)?;
            Ok(symbols.into_iter().map(|symbol| symbol as u16).collect())
        }),
    }
}

fn bias_of(dependency: &Dependency, d: u16) -> SymbolBias {
    let Dependency { power, terms } = dependency;
    let positions = dependency.positions();
    // The lowest digit of a symbol is its residue mod p, so d/p times a relation among such digits
    // is a test mod d that is constant.
    if terms.iter().all(|term| term.coefficient < power.p) {
        let coefficients = terms.iter().map(|term| (term.coefficient * (d / power.p)).into());
        let coefficients = coefficients.collect();
        return SymbolBias {
            lower: Rational::one(),
            upper: Rational::one(),
            positions,
            coefficients,
        };
    }
    // Otherwise the s residues mod q take at most half of their q^s values. By Parseval's identity,
    // the squared biases of the tests on them then sum to 1 or more.
    let tests_root = BigUint::from(power.q).pow(terms.len().div_ceil(2) as u32);
    let lower = Rational::new(1u8, tests_root);
    SymbolBias { lower, upper: Rational::one(), positions, coefficients: vec![] }
}
