//! Every family, and the names that they let us read.

use spaces::symbols::SymbolSpace;
use spaces::{Error, Family, Parameters, Space};

use crate::AnySpace;
use crate::families::*;

// Of two spaces that are as good, a planner takes the earlier. So a new family goes at the end.
const BITS: &[Family] = &[
    bch::FAMILY,
    reed_solomon::FAMILY,
    kerdock::FAMILY,
    trace::BITS,
    golay::BITS,
    paley::FAMILY,
    zero_sum::BITS,
];
const SYMBOLS: &[Family<SymbolSpace>] = &[
    calabro::FAMILY,
    calabro_prime::FAMILY,
    joffe::FAMILY,
    trace::SYMBOLS,
    rao_hamming::FAMILY,
    cap::FAMILY,
    bush::FAMILY,
    golay::SYMBOLS,
    zero_sum::SYMBOLS,
];

/// Every family of bits: the k-wise ones, and then those of `spaces`.
///
/// ```
/// for family in kwise::families() {
///     println!("{:30}{}", family.usage(), family.summary());
/// }
/// ```
pub fn families() -> impl Iterator<Item = &'static Family> + Clone {
    BITS.iter().chain(spaces::families())
}

/// Every family of symbols: the k-wise ones, and then those of `spaces`.
///
/// ```
/// assert!(kwise::symbol_families().any(|family| family.name() == "calabro"));
/// ```
pub fn symbol_families() -> impl Iterator<Item = &'static Family<SymbolSpace>> + Clone {
    SYMBOLS.iter().chain(spaces::symbol_families())
}

/// The space of this name, with points of n bits. It knows all the [`families()`].
///
/// ```
/// assert_eq!(kwise::parse("bch:k=9/dual-bch:m=44", 1 << 32)?.seed_bits(), 44);
/// # Ok::<(), kwise::Error>(())
/// ```
///
/// # Errors
///
/// If the name is malformed, or a construction refuses.
pub fn parse(name: &str, n: u64) -> Result<Space, Error> {
    Space::parse_with(name, n, BITS)
}

/// The space of symbols of this name. It knows all the [`symbol_families`], and their
/// [products](product). A k-wise space of bits counts as one over the alphabet 2.
///
/// ```
/// assert_eq!(kwise::parse_symbols("calabro:d=6,k=4", 1000)?.alphabet(), 6);
/// # Ok::<(), kwise::Error>(())
/// ```
///
/// # Errors
///
/// If the name is malformed, or a construction refuses.
pub fn parse_symbols(name: &str, n: u64) -> Result<SymbolSpace, Error> {
    let factors = product::factor_names(name);
    if factors.len() > 1 {
        let factor = |name: &str| AnySpace::parse(name, n);
        // Each factor at least doubles the alphabet, so any past these would only be refused later.
        return product::new(factors.into_iter().take(64).map(factor).collect::<Result<_, _>>()?);
    }
    let given = Parameters::parse(name)?;
    let has_alphabet = given.keys().any(|key| key == "d");
    if !has_alphabet && BITS.iter().any(|family| family.name() == given.family()) {
        return Ok(AnySpace::Bits(parse(name, n)?).into());
    }
    SymbolSpace::parse_with(name, n, SYMBOLS)
}
