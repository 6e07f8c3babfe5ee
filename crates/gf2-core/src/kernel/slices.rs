//! Products over slices of reduced elements, for both word sizes.

use super::Simd;
use super::simd::MAX_WORDS;

/// A modulus that multiplies a vector of elements at a time.
pub trait Lanes: Copy {
    type Word: Copy + Default;

    fn load<S: Simd>(s: S, words: &[Self::Word]) -> S::V;
    fn store<S: Simd>(s: S, v: S::V, words: &mut [Self::Word]);
    /// The products of corresponding elements, which must be reduced.
    fn mul_lanes<S: Simd>(&self, s: S, a: S::V, b: S::V) -> S::V;
}

/// The second factor of each product.
#[derive(Clone, Copy, Debug)]
pub enum Factor<'a, E> {
    /// The element at the same place in a slice of the same length.
    Each(&'a [E]),
    /// One element for all.
    Same(&'a E),
    /// The first factor again.
    Itself,
}

/// Multiplies each element of `a` by its factor.
#[inline(always)]
pub fn mul<S: Simd, L: Lanes>(s: S, modulus: L, a: &mut [L::Word], factor: Factor<'_, L::Word>) {
    let whole = a.len() - a.len() % lanes::<S, L>();
    let (body, rest) = a.split_at_mut(whole);
    mul_vectors(s, modulus, body, factor);
    if !rest.is_empty() {
        let (mut a, mut b) = ([L::Word::default(); MAX_WORDS], [L::Word::default(); MAX_WORDS]);
        a[..rest.len()].copy_from_slice(rest);
        match factor {
            Factor::Each(each) => b[..rest.len()].copy_from_slice(&each[whole..]),
            Factor::Same(&same) => b.fill(same),
            Factor::Itself => b = a,
        }
        L::store(s, modulus.mul_lanes(s, L::load(s, &a), L::load(s, &b)), &mut a);
        rest.copy_from_slice(&a[..rest.len()]);
    }
}

#[inline(always)]
fn mul_vectors<S: Simd, L: Lanes>(s: S, modulus: L, a: &mut [L::Word], b: Factor<'_, L::Word>) {
    let vectors = a.chunks_exact_mut(lanes::<S, L>());
    match b {
        Factor::Each(b) => {
            for (a, b) in vectors.zip(b.chunks_exact(lanes::<S, L>())) {
                L::store(s, modulus.mul_lanes(s, L::load(s, a), L::load(s, b)), a);
            }
        }
        Factor::Same(&b) => {
            let b = L::load(s, &[b; MAX_WORDS]);
            for a in vectors {
                L::store(s, modulus.mul_lanes(s, L::load(s, a), b), a);
            }
        }
        Factor::Itself => {
            for a in vectors {
                L::store(s, modulus.mul_lanes(s, L::load(s, a), L::load(s, a)), a);
            }
        }
    }
}

/// The elements in a vector.
const fn lanes<S: Simd, L: Lanes>() -> usize {
    S::WORDS * size_of::<u64>() / size_of::<L::Word>()
}
