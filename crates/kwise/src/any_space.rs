//! A space whose kind is known only at run time.

use std::fmt;

use num_bigint::BigUint;
use spaces::symbols::SymbolSpace;
use spaces::{Error, Evidence, Parameters, Rational, SeedField, Space};

use crate::{families, parse, parse_symbols, product, symbol_families};

/// A space of bits or of symbols, as a user's name or goal may give either. It prints as its name.
///
/// ```
/// use kwise::AnySpace;
///
/// assert!(matches!(AnySpace::parse("lfsr:m=8", 100)?, AnySpace::Bits(_)));
/// assert_eq!(AnySpace::parse_with_alphabet("lfsr:m=8", 100, 3)?.to_string(), "lfsr:d=3,m=8");
/// # Ok::<(), kwise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub enum AnySpace {
    /// A space of bits.
    Bits(Space),
    /// A space of symbols.
    Symbols(SymbolSpace),
}

/// Evaluates `$body` with `$space` bound to the space, whichever kind it is.
macro_rules! either {
    ($any:expr, |$space:ident| $body:expr) => {
        match $any {
            AnySpace::Bits($space) => $body,
            AnySpace::Symbols($space) => $body,
        }
    };
}

impl AnySpace {
    /// The space of this name, with points of length n. It is of bits unless the name has a d.
    ///
    /// # Errors
    ///
    /// If the name is malformed, or a construction refuses.
    pub fn parse(name: &str, n: u64) -> Result<Self, Error> {
        Self::parse_over(name, n, None)
    }

    /// The same over the symbols below `alphabet`, which supplies the d of a name that has none.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse), and if the name has another alphabet.
    pub fn parse_with_alphabet(name: &str, n: u64, alphabet: u64) -> Result<Self, Error> {
        Self::parse_over(name, n, Some(alphabet))
    }

    fn parse_over(name: &str, n: u64, alphabet: Option<u64>) -> Result<Self, Error> {
        let factors = product::factor_names(name);
        let given = Parameters::parse(factors[0])?;
        let has_alphabet = factors.len() > 1 || given.keys().any(|key| key == "d");
        let is_of_bits = families().any(|family| family.name() == given.family());
        let is_of_symbols = symbol_families().any(|family| family.name() == given.family());
        let may_be_bits = !has_alphabet && alphabet.is_none_or(|d| d == 2);
        if may_be_bits && (is_of_bits || !is_of_symbols) {
            return parse(name, n).map(Self::Bits);
        }

        let space = match alphabet {
            Some(d) if !has_alphabet => {
                let separator = if given.keys().next().is_some() { ',' } else { ':' };
                parse_symbols(&format!("{name}{separator}d={d}"), n)?
            }
            _ => parse_symbols(name, n)?,
        };
        if let Some(d) = alphabet.filter(|&d| d != space.alphabet()) {
            return Err(Error::parameter("alphabet", d, format!("the d of {space}")));
        }
        Ok(Self::Symbols(space))
    }

    /// The number n of positions in a point.
    pub fn length(&self) -> u64 {
        either!(self, |space| space.length())
    }

    /// The number of different symbols, which is 2 for bits.
    pub fn alphabet(&self) -> u64 {
        match self {
            Self::Bits(_) => 2,
            Self::Symbols(space) => space.alphabet(),
        }
    }

    /// The number of seeds.
    pub fn size(&self) -> &BigUint {
        either!(self, |space| space.size())
    }

    /// ⌈log₂ size⌉.
    pub fn seed_bits(&self) -> u64 {
        either!(self, |space| space.seed_bits())
    }

    /// The fields of a seed.
    pub fn seed_fields(&self) -> &[SeedField] {
        either!(self, |space| space.seed_fields())
    }

    /// What stands behind the bounds.
    pub fn evidence(&self) -> Evidence {
        either!(self, |space| space.evidence())
    }

    /// The size of the largest tests that the space is meant for.
    pub fn test_size(&self) -> u64 {
        either!(self, |space| space.test_size())
    }

    /// About how many nanoseconds a position takes in a long stream, if that is known.
    pub fn cost(&self) -> Option<f64> {
        either!(self, |space| space.cost())
    }

    /// A bound on the bias of every test of at most k positions.
    pub fn bias_bound_up_to(&self, k: u64) -> Rational {
        either!(self, |space| space.bias_bound_up_to(k))
    }
}

impl From<Space> for AnySpace {
    fn from(space: Space) -> Self {
        Self::Bits(space)
    }
}

impl From<SymbolSpace> for AnySpace {
    fn from(space: SymbolSpace) -> Self {
        Self::Symbols(space)
    }
}

impl TryFrom<AnySpace> for Space {
    type Error = Error;

    fn try_from(space: AnySpace) -> Result<Self, Error> {
        match space {
            AnySpace::Bits(space) => Ok(space),
            AnySpace::Symbols(space) => Err(Error::parameter("space", space, "one of bits")),
        }
    }
}

/// Bits become symbols below 2.
impl From<AnySpace> for SymbolSpace {
    fn from(space: AnySpace) -> Self {
        match space {
            AnySpace::Symbols(space) => space,
            bits => product::new(vec![bits]).expect("it has a space's own length and seed"),
        }
    }
}

impl fmt::Display for AnySpace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, |space| space.fmt(f))
    }
}
