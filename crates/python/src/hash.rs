//! Hashing arrays of integers.

use kwise::KeyRng;
use kwise::hash::PolynomialHash;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

use crate::coins::with_coins;
use crate::error::{Error, Result};
use crate::interrupt::in_pieces;

/// The keys that are copied and then hashed at a time. They stay in the first cache.
const BLOCK: usize = 1024;

type Words<'py> = Bound<'py, PyArray1<u64>>;

#[derive(Debug)]
#[pyclass(frozen, module = "smallbias._native")]
pub struct Hash(PolynomialHash<u64>);

#[pymethods]
impl Hash {
    #[new]
    fn new(coefficients: Vec<u64>, key_bits: usize, value_bits: usize) -> Result<Self> {
        Ok(Self(PolynomialHash::new(coefficients, key_bits, value_bits)?))
    }

    #[staticmethod]
    fn sample(
        py: Python<'_>,
        k: usize,
        key_bits: usize,
        value_bits: usize,
        draw: Py<PyAny>,
    ) -> Result<Self> {
        let hash =
            with_coins(py, &draw, |coins| PolynomialHash::sample(k, key_bits, value_bits, coins))?;
        Ok(Self(hash?))
    }

    #[staticmethod]
    fn from_key(k: usize, key_bits: usize, value_bits: usize, key: &[u8]) -> Result<Self> {
        Ok(Self(PolynomialHash::sample(k, key_bits, value_bits, &mut KeyRng::new(key))?))
    }

    fn coefficients(&self) -> Vec<u64> {
        self.0.coefficients().to_vec()
    }

    fn key_bits(&self) -> usize {
        self.0.key_bits()
    }

    fn value_bits(&self) -> usize {
        self.0.value_bits()
    }

    fn value(&self, key: u64) -> Result<u64> {
        Ok(self.0.hash(key)?)
    }

    /// With no `keys`, they are in `out`. If they were signed, a top bit of 1 is refused.
    fn fill_values(&self, keys: Option<&Words<'_>>, signed: bool, out: &Words<'_>) -> Result<()> {
        let py = out.py();
        let keys = keys.map(|keys| keys.try_readonly()).transpose()?;
        let keys = keys.as_ref().map(|keys| keys.as_slice()).transpose()?;
        let mut out = out.try_readwrite()?;
        let out = out.as_slice_mut()?;
        in_pieces(py, out.len(), BLOCK, |piece| {
            for first in piece.clone().step_by(BLOCK) {
                let block = first..piece.end.min(first + BLOCK);
                let values = &mut out[block.clone()];
                if let Some(keys) = keys {
                    values.copy_from_slice(&keys[block]);
                }
                if signed {
                    refuse_negative(values)?;
                }
                self.0.hash_each(values)?;
            }
            Ok(())
        })
    }

    /// Replaces each key by its bucket.
    fn fill_buckets(
        &self,
        keys: &Words<'_>,
        buckets: u64,
        signs: &Bound<'_, PyArray1<i8>>,
    ) -> Result<()> {
        let py = keys.py();
        let mut keys = keys.try_readwrite()?;
        let keys = keys.as_slice_mut()?;
        let mut signs = signs.try_readwrite()?;
        let signs = signs.as_slice_mut()?;
        in_pieces(py, keys.len(), BLOCK, |piece| {
            for (key, sign) in keys[piece.clone()].iter_mut().zip(&mut signs[piece]) {
                (*key, *sign) = self.0.bucket_and_sign(*key, buckets)?;
            }
            Ok(())
        })
    }
}

fn refuse_negative(keys: &[u64]) -> Result<()> {
    let all_bits = keys.iter().fold(0, |all, key| all | key);
    if all_bits.cast_signed() < 0 {
        return Err(Error::value("keys must not be negative: convert them to an unsigned type"));
    }
    Ok(())
}
