//! What a space of bits is: a [`Construction`] with its seeds.

pub(crate) mod construction;
pub(crate) mod point;
pub(crate) mod shared;

use std::sync::Arc;

use self::shared::{Numbered, shared_methods};
use crate::seed::set::SeedSet;
use crate::{Construction, Error, Point, Seed, WorstTest};

/// A worst test is written out only up to this length, and this width of the linear field. Its
/// positions come from a product of up to n/m polynomials.
const MAX_WITNESS_LENGTH: u64 = 4096;
const MAX_WITNESS_WIDTH: u64 = 256;

/// A sample space of n-bit points. It is cheap to clone, and prints as its name.
///
/// A name, a length and a seed give the same bits on every machine and in every release.
///
/// ```
/// let space = spaces::Space::parse("lfsr:m=8", 100)?;
/// assert_eq!(*space.size(), (30u32 * 256).into());
/// assert_eq!(space.bias_bound().to_string(), "2/5");
///
/// let point = space.point(&"0x11b,0x01".parse()?)?;
/// assert!(point.bit(0)?);
/// assert!(point.bit(8)?);
/// # Ok::<(), spaces::Error>(())
/// ```
#[derive(Clone)]
pub struct Space {
    pub(crate) construction: Arc<dyn Construction>,
    pub(crate) seeds: Arc<SeedSet>,
    length: u64,
    pub(crate) depth: usize,
    /// The outer and the inner space, if it is a nesting.
    pub(crate) nesting: Option<Arc<[Self; 2]>>,
    is_built_in: bool,
}

impl Space {
    /// The space of a construction.
    ///
    /// # Errors
    ///
    /// If its length is 0, or its seed has an empty field or is too long.
    pub fn new(construction: impl Construction) -> Result<Self, Error> {
        let length = construction.length();
        if length == 0 {
            return Err(Error::EmptyPoint);
        }
        let seeds = Arc::new(SeedSet::new(construction.seed_fields())?);
        Ok(Self {
            construction: Arc::new(construction),
            seeds,
            length,
            depth: 1,
            nesting: None,
            is_built_in: false,
        })
    }

    /// As [`new`](Self::new), for the families of this crate.
    pub(crate) fn built_in(construction: impl Construction) -> Result<Self, Error> {
        Ok(Self { is_built_in: true, ..Self::new(construction)? })
    }

    /// Whether it is one of this crate's [families](crate::families()) alone, and neither a nesting
    /// nor a construction from elsewhere, whatever its name.
    #[doc(hidden)]
    pub fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    fn build_point(&self, seed: Seed) -> Point {
        Point { values: self.construction.point(seed.fields()).into(), length: self.length, seed }
    }

    /// The width of the last seed field, if the points are linear in it.
    ///
    /// ```
    /// assert_eq!(spaces::wide::new(100, 8)?.linear_bits(), Some(8));
    /// assert_eq!(spaces::dual_bch::new(100, 8)?.linear_bits(), None);
    /// # Ok::<(), spaces::Error>(())
    /// ```
    pub fn linear_bits(&self) -> Option<u64> {
        self.seeds.fields.last()?.linear_bits()
    }

    /// How many spaces are [nested](Self::nest) in this one. It is 1 for a space alone.
    ///
    /// ```
    /// assert_eq!(spaces::Space::parse("wide:m=21/dual-bch:m=12", 1000)?.depth(), 2);
    /// # Ok::<(), spaces::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The outer and the inner space, if this one is a [nesting](Self::nest).
    ///
    /// ```
    /// let space = spaces::Space::parse("wide:m=21/dual-bch:m=12", 1000)?;
    /// let (outer, inner) = space.nesting().expect("it has two parts");
    /// assert_eq!(outer.to_string(), "wide:m=21");
    /// assert_eq!(inner.length(), 21);
    /// # Ok::<(), spaces::Error>(())
    /// ```
    pub fn nesting(&self) -> Option<(&Self, &Self)> {
        let [outer, inner] = self.nesting.as_deref()?;
        Some((outer, inner))
    }

    /// A test whose bias is [`bias_bound`](Self::bias_bound), if one is known in closed form, and
    /// n ≤ 4,096 and m ≤ 256 keep it small.
    ///
    /// ```
    /// // The test is the rule t² + t + 1, which every point obeys.
    /// let test = spaces::lfsr::new(3, 2)?.worst_test().expect("it is small");
    /// assert_eq!(test.positions, [0, 1, 2]);
    /// # Ok::<(), spaces::Error>(())
    /// ```
    pub fn worst_test(&self) -> Option<WorstTest> {
        if self.length > MAX_WITNESS_LENGTH || self.linear_bits()? > MAX_WITNESS_WIDTH {
            return None;
        }
        self.construction.worst_test()
    }
}

shared_methods!(Space, Point, "spaces::Space", "legendre:p=1009");
