//! The definitions, by name.

mod arrays;
mod codes;
mod k_wise;
mod naor_naor;
mod small_bias;

use num_bigint::BigUint;

use crate::Definition;
use crate::definition::Given;

/// The space with this name, as the library prints it, and with points of length n.
///
/// # Panics
///
/// If a family has no definition here.
pub fn define(name: &str, n: u64) -> Definition {
    if let Some((first, rest)) = name.split_once('+') {
        let alphabet = |factor: &str| Given::of(factor, n).1.d();
        return product(define(first, n), define(rest, n), rest.split('+').map(alphabet).product());
    }
    if let Some((outer, inner)) = name.split_once('/') {
        return nested(define(outer, n), inner);
    }
    let (family, given) = Given::of(name, n);
    let definition = match family {
        "uniform" => small_bias::uniform,
        "lfsr" => small_bias::lfsr,
        "lfsr-walk" => small_bias::lfsr_walk,
        "legendre" => small_bias::legendre,
        "powering" => small_bias::powering,
        "wide" => small_bias::wide,
        "dual-bch" | "sharp-dual-bch" => small_bias::dual_bch,
        "gap" => small_bias::gap,
        "short-wide" => codes::short_wide,
        "quadratic" => codes::quadratic,
        "hermitian" => codes::hermitian,
        "naor-naor" => naor_naor::naor_naor,
        "bch" => k_wise::bch,
        "reed-solomon" => k_wise::reed_solomon,
        "calabro" => k_wise::calabro,
        "calabro-prime" => k_wise::calabro_prime,
        "trace" => arrays::trace,
        "joffe" => arrays::joffe,
        "rao-hamming" => arrays::rao_hamming,
        "bush" => arrays::bush,
        "cap" => arrays::cap,
        "golay" => arrays::golay,
        "zero-sum" => arrays::zero_sum,
        "kerdock" => arrays::kerdock,
        "paley" => arrays::paley,
        _ => panic!("the family {family} has no reference"),
    };
    definition(&given)
}

/// The outer space, with a point of the inner one as its last seed field.
fn nested(outer: Definition, inner: &str) -> Definition {
    let (last, others) = outer.fields.split_last().expect("a seed has a field");
    let width = last.bits() - 1;
    let inner = define(inner, width);
    let own_fields = others.len();
    Definition::new([others, &inner.fields].concat(), move |seed| {
        let inner_point = inner.point(&seed[own_fields..]);
        let last: BigUint = (0..width).map(|i| BigUint::from(inner_point(i)) << i).sum();
        outer.point(&[&seed[..own_fields], &[last]].concat())
    })
}

/// Value i is d·u_i + v_i, where d is the alphabet of the second space.
fn product(first: Definition, second: Definition, d: u64) -> Definition {
    Definition::new([first.fields.clone(), second.fields.clone()].concat(), move |seed| {
        let (first_seed, second_seed) = seed.split_at(first.fields.len());
        let u = first.point(first_seed);
        let v = second.point(second_seed);
        move |i| d * u(i) + v(i)
    })
}
