//! The search for the fewest points, among all families.
//!
//! It starts from the plain goal's space, which is the best of the plain families at any depth. The others
//! are tried to three levels: a k-wise space, a linear one, and one that is not linear. Deeper nestings
//! of them are not tried. They have been seen to save some percent, but only at a bias near 1.

use std::cmp::Ordering;

use num_bigint::BigUint;
use spaces::symbols::SymbolSpace;
use spaces::{Family, Need, Rational, Space};

use super::nesting::{left_over, nest};
use crate::{AnySpace, families, product, symbol_families};

/// The widest linear field that is tried with an inner space. That saves points only if the field is
/// wider than 2·log₂(1/ε). It is about log₂(n/ε) wide, so such a field has hardly more than 128 bits.
const MAX_NESTED_WIDTH: u64 = 160;

/// The best space so far.
struct Best(Option<AnySpace>);

impl Best {
    /// Of two spaces of one size it keeps the faster, and then the earlier.
    fn offer(&mut self, space: AnySpace) {
        let is_better = |best: &AnySpace| match space.size().cmp(best.size()) {
            Ordering::Equal => space.cost() < best.cost(),
            order => order.is_lt(),
        };
        if self.0.as_ref().is_none_or(is_better) {
            self.0 = Some(space);
        }
    }

    /// The need, with this size as the one to beat.
    fn narrowed(&self, need: &Need) -> Need {
        let mut need = need.clone();
        need.size_to_beat = self.0.as_ref().map(|space| space.size().clone());
        need
    }
}

/// The smallest space of bits. `plain` is the plain goal's, if it has one.
pub(super) fn of_bits(need: &Need, plain: Option<Space>) -> Option<Space> {
    let mut best = Best(plain.map(AnySpace::Bits));
    let mut narrowest_linear: Option<Space> = None;
    for family in families().filter(|family| family.is_k_wise()) {
        for space in family.members(&best.narrowed(need)) {
            let is_narrower =
                narrowest_linear.as_ref().is_none_or(|other| space.size() < other.size());
            if space.linear_bits().is_some() && is_narrower {
                narrowest_linear = Some(space.clone());
            }
            best.offer(AnySpace::Bits(space));
        }
    }
    if !need.bias.is_zero() && need.bias < Rational::one() {
        if let Some(space) = with_small_bias(&best.narrowed(need)) {
            best.offer(AnySpace::Bits(space));
        }
        // An exactly k-wise space leaves all of the bias to its inner space.
        if let Some(outer) = narrowest_linear {
            let width = outer.seed_bits();
            let inner_need = best.narrowed(&Need::new(width, width, need.bias.clone()));
            if let Some(inner) = with_small_bias(&inner_need) {
                best.offer(AnySpace::Bits(nest(&outer, inner)));
            }
        }
    }
    best.0?.try_into().ok()
}

fn small_bias_families() -> impl Iterator<Item = &'static Family> {
    families().filter(|family| !family.is_k_wise() && !family.is_plain())
}

/// The smallest space of one or two levels that beats the need's size, for a bias between 0 and 1.
fn with_small_bias(need: &Need) -> Option<Space> {
    let mut best = Record { space: None, size: need.size_to_beat.clone() };
    let mut outer_families = vec![];
    let mut inner_families = vec![];
    for family in small_bias_families() {
        let alone = family.members(need).next();
        // A family's spaces are all linear or none is, and each has a member for the least need.
        let example = family.members(&Need::new(2, 2, Rational::one())).next();
        if example.is_some_and(|space| space.linear_bits().is_some()) {
            outer_families.push(family);
        } else {
            inner_families.push(family);
        }
        best.offer(alone);
    }

    for width in 1..=MAX_NESTED_WIDTH.min(need.n - 1) {
        for outer_family in &outer_families {
            let outer_with = |bias: Rational| {
                let mut need = Need::new(need.n, need.k, bias);
                need.linear_bits = Some(width);
                outer_family.members(&need).next()
            };
            // No outer space has fewer other seeds than the one with the whole bias to itself.
            let Some(alone) = outer_with(need.bias.clone()) else { continue };
            let fewest_others = alone.size() >> width;
            let inner_need = Need::new(width, width, need.bias.clone());
            for inner_family in &inner_families {
                for inner in inner_family.members(&inner_need) {
                    if inner.size().bits() > width
                        || !best.is_beaten_by(&(inner.size() * &fewest_others))
                    {
                        break;
                    }
                    // The lemma is symmetric in the two biases.
                    let outer = left_over(&need.bias, &inner.bias_bound()).and_then(outer_with);
                    best.offer(outer.map(|outer| nest(&outer, inner)));
                }
            }
        }
    }
    best.space
}

/// A size to beat, and the space that has it, if that was found here.
struct Record {
    space: Option<Space>,
    size: Option<BigUint>,
}

impl Record {
    fn is_beaten_by(&self, size: &BigUint) -> bool {
        self.size.as_ref().is_none_or(|record| size < record)
    }

    fn offer(&mut self, space: Option<Space>) {
        if let Some(space) = space.filter(|space| self.is_beaten_by(space.size())) {
            self.size = Some(space.size().clone());
            self.space = Some(space);
        }
    }
}

/// The smallest space of symbols. `plain` is the plain goal's, if it has one.
pub(super) fn of_symbols(need: &Need, plain: Option<SymbolSpace>) -> Option<SymbolSpace> {
    let mut best = Best(plain.map(AnySpace::Symbols));
    let mut exact = best.narrowed(need);
    exact.bias = Rational::zero();
    let whole = exact_alone(&exact, need.alphabet);
    let is_settled = whole.as_ref().is_some_and(|whole| has_one_point_per_pattern(whole, need.k));
    let product = if is_settled { None } else { best_product(&exact) };
    for space in whole.into_iter().chain(product) {
        best.offer(space);
    }
    best.0.map(SymbolSpace::from)
}

/// Whether an exact space has the size d^k, which none can beat.
fn has_one_point_per_pattern(space: &AnySpace, k: u64) -> bool {
    // The space has at least that size, so the power is not too long to write.
    *space.size() == BigUint::from(space.alphabet()).pow(k as u32)
}

fn best_product(need: &Need) -> Option<AnySpace> {
    let mut factors = vec![];
    for (p, e) in num_prime::nt_funcs::factorize64(need.alphabet) {
        factors.extend(split(need, p, e as u32)?);
    }
    if factors.len() == 1 {
        return factors.pop();
    }
    product::new(factors).ok().map(AnySpace::Symbols)
}

/// The smallest exact space over this alphabet that is no product.
fn exact_alone(need: &Need, alphabet: u64) -> Option<AnySpace> {
    let mut need = need.clone();
    need.alphabet = alphabet;
    if alphabet == 2 {
        return of_bits(&need, None).map(AnySpace::Bits);
    }
    let mut best = Best(None);
    // Over a prime power, `joffe` is never larger than the plain families.
    for family in symbol_families().filter(|family| family.is_k_wise() && !family.is_plain()) {
        let narrowed = if best.0.is_some() { best.narrowed(&need) } else { need.clone() };
        for space in family.members(&narrowed) {
            best.offer(AnySpace::Symbols(space));
        }
    }
    best.0
}

/// The factors of the smallest product over p^e. Even a prime power may gain from a split.
fn split(need: &Need, p: u64, e: u32) -> Option<Vec<AnySpace>> {
    // For each exponent from 0, the factors of its best product, and the size of that.
    let mut products: Vec<Option<(Vec<AnySpace>, BigUint)>> = vec![Some((vec![], 1u8.into()))];
    // The spaces that no product has beaten, each with its exponent. No other is worth having as a factor.
    let mut unsplit: Vec<(usize, AnySpace)> = vec![];
    for exponent in 1..=e as usize {
        let alone = exact_alone(need, p.pow(exponent as u32));
        let mut best = alone.map(|space| (vec![space.clone()], space.size().clone()));
        for (taken, factor) in &unsplit {
            let Some((rest, rest_size)) = &products[exponent - taken] else { continue };
            // Long products are slow, and their lengths mostly settle it.
            let least_bits = rest_size.bits() + factor.size().bits() - 1;
            if best.as_ref().is_some_and(|(_, best_size)| least_bits > best_size.bits()) {
                continue;
            }
            let size = rest_size * factor.size();
            if best.as_ref().is_none_or(|(_, best_size)| size < *best_size) {
                best = Some(([rest.as_slice(), std::slice::from_ref(factor)].concat(), size));
            }
        }
        if let Some(([alone], _)) = best.as_ref().map(|(factors, size)| (factors.as_slice(), size))
        {
            unsplit.push((exponent, alone.clone()));
        }
        products.push(best);
    }
    products.pop()?.map(|(factors, _)| factors)
}
