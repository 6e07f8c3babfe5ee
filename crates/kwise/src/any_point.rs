//! A point that knows its space.

use rand_core::Rng;
use spaces::symbols::SymbolPoint;
use spaces::{Error, Point, Seed};

use crate::AnySpace;

/// A point of an [`AnySpace`], together with that space. So it has all that is needed to store it.
///
/// ```
/// let space = kwise::AnySpace::parse("calabro:d=6,k=4", 1000)?;
/// let point = space.point_from_key("run 7");
/// assert!(point.value(999)? < 6);
/// assert!(point.as_bits().is_none());
/// # Ok::<(), kwise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnyPoint {
    space: AnySpace,
    point: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    Bits(Point),
    Symbols(SymbolPoint),
}

/// The point that `$point` gives, with `$space` bound to the space of either kind.
macro_rules! point_of {
    ($any:expr, |$space:ident| $point:expr) => {{
        let point = match $any {
            AnySpace::Bits($space) => Kind::Bits($point),
            AnySpace::Symbols($space) => Kind::Symbols($point),
        };
        AnyPoint { space: $any.clone(), point }
    }};
}

impl AnySpace {
    /// The point of an exactly uniform seed.
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> AnyPoint {
        point_of!(self, |space| space.sample(rng))
    }

    /// The point that a key names, as by [`Space::point_from_key`](crate::Space::point_from_key).
    pub fn point_from_key(&self, key: impl AsRef<[u8]>) -> AnyPoint {
        point_of!(self, |space| space.point_from_key(key))
    }

    /// The point of a seed.
    ///
    /// # Errors
    ///
    /// If the seed has the wrong number of fields, or one is out of range.
    pub fn point(&self, seed: &Seed) -> Result<AnyPoint, Error> {
        Ok(point_of!(self, |space| space.point(seed)?))
    }
}

impl AnyPoint {
    /// Its space.
    pub fn space(&self) -> &AnySpace {
        &self.space
    }

    /// The seed that gives it.
    pub fn seed(&self) -> &Seed {
        match &self.point {
            Kind::Bits(point) => point.seed(),
            Kind::Symbols(point) => point.seed(),
        }
    }

    /// The bit or the symbol at a position, counted from 0.
    ///
    /// # Errors
    ///
    /// If the position is n or more.
    pub fn value(&self, position: u64) -> Result<u64, Error> {
        match &self.point {
            Kind::Bits(point) => point.bit(position).map(u64::from),
            Kind::Symbols(point) => point.symbol(position),
        }
    }

    /// The point itself, if its space is one of bits.
    pub fn as_bits(&self) -> Option<&Point> {
        match &self.point {
            Kind::Bits(point) => Some(point),
            Kind::Symbols(_) => None,
        }
    }

    /// The point itself, if its space is one of symbols.
    pub fn as_symbols(&self) -> Option<&SymbolPoint> {
        match &self.point {
            Kind::Bits(_) => None,
            Kind::Symbols(point) => Some(point),
        }
    }
}
