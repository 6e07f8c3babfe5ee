//! What a check of symbols gives.

use num_bigint::BigUint;
use spaces::Rational;

use super::bias::SymbolBias;
use crate::evidence::Evidence;
use crate::method::Method;

/// What a check of symbols found, and what that rests on. A [`SymbolVerifier`](super::SymbolVerifier)
/// gives it, and has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SymbolFindings {
    /// The number n of symbols in a point.
    pub length: u64,
    /// The number of points.
    pub size: BigUint,
    /// The most positions in a test.
    pub k: u64,
    /// The method that was used. By [`Method::Parts`], the space is its own only part, and its
    /// proven bound stands for the bias.
    pub method: Method,
    /// What the bias rests on.
    pub evidence: Evidence,
    /// The largest bias.
    pub bias: SymbolBias,
    /// The bound that the space states. A table has none.
    pub bias_bound: Option<Rational>,
    /// Whether the goal is met and the bound is kept, of those that there are.
    pub holds: Option<bool>,
}
