//! A space of bits or of symbols.

use kwise::{AnyPoint, AnySpace, Seed};
use num_bigint::BigUint;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;
use spaces::Shard;

use crate::coins::with_coins;
use crate::error::Result;
use crate::interrupt::in_background;
use crate::point::{Point, with_symbols};
use crate::report::fraction;
use crate::{rows, search};

/// With a seed of up to so many bits, a point is made too quickly to be worth a thread.
const QUICK_SEED_BITS: u64 = 1024;

#[derive(Debug)]
#[pyclass(frozen, module = "smallbias._native")]
pub struct Space(pub AnySpace);

#[pymethods]
impl Space {
    #[new]
    fn new(py: Python<'_>, name: String, n: u64, alphabet: Option<u64>) -> Result<Self> {
        in_background(py, move |_| match alphabet {
            Some(alphabet) => Ok(Self(AnySpace::parse_with_alphabet(&name, n, alphabet)?)),
            None => Ok(Self(AnySpace::parse(&name, n)?)),
        })
    }

    fn name(&self) -> String {
        self.0.to_string()
    }

    fn length(&self) -> u64 {
        self.0.length()
    }

    fn alphabet(&self) -> u64 {
        self.0.alphabet()
    }

    fn size(&self) -> BigUint {
        self.0.size().clone()
    }

    fn seed_bits(&self) -> u64 {
        self.0.seed_bits()
    }

    fn bias_bound_up_to<'py>(&self, py: Python<'py>, k: u64) -> PyResult<Bound<'py, PyAny>> {
        fraction(py, &py.detach(|| self.0.bias_bound_up_to(k)))
    }

    fn sample(&self, py: Python<'_>, draw: Py<PyAny>) -> Result<Point> {
        with_coins(py, &draw, |coins| Point(self.0.sample(coins)))
    }

    fn point(&self, py: Python<'_>, seed: Vec<BigUint>) -> Result<Point> {
        let seed = Seed::from_iter(seed);
        self.make_point(py, move |space| Ok(space.point(&seed)?))
    }

    fn point_from_key(&self, py: Python<'_>, key: Vec<u8>) -> Result<Point> {
        self.make_point(py, move |space| Ok(space.point_from_key(key)))
    }

    fn count_points(&self, py: Python<'_>, shard: (u64, u64)) -> Result<u64> {
        let shard = Shard::new(shard.0, shard.1)?;
        py.detach(|| match &self.0 {
            AnySpace::Bits(space) => Ok(space.points()?.shard(shard).len()),
            AnySpace::Symbols(space) => Ok(space.points()?.shard(shard).len()),
        })
    }

    fn fill_points(&self, shard: (u64, u64), out: &Bound<'_, PyAny>) -> Result<()> {
        let py = out.py();
        let shard = Shard::new(shard.0, shard.1)?;
        match &self.0 {
            AnySpace::Bits(space) => {
                let out = out.cast::<PyArray1<u8>>().map_err(PyErr::from)?;
                let points = space.points()?.shard(shard);
                rows::of_bits(py, &points, out.try_readwrite()?.as_slice_mut()?)
            }
            AnySpace::Symbols(space) => {
                let points = space.points()?.shard(shard);
                with_symbols!(out, |out| rows::of_symbols(py, &points, out))
            }
        }
    }

    fn search_seeds(
        &self,
        py: Python<'_>,
        shard: (u64, u64),
        batch: u64,
    ) -> Result<Option<Vec<Vec<BigUint>>>> {
        let shard = Shard::new(shard.0, shard.1)?;
        let space = self.0.clone();
        in_background(py, move |caller| search::seeds(&space, shard, batch, caller))
    }
}

impl Space {
    fn make_point(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&AnySpace) -> Result<AnyPoint> + Send + 'static,
    ) -> Result<Point> {
        if self.0.seed_bits() <= QUICK_SEED_BITS {
            return py.detach(|| make(&self.0)).map(Point);
        }
        let space = self.0.clone();
        in_background(py, move |_| make(&space)).map(Point)
    }
}
