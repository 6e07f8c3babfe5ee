//! The Walsh–Hadamard transform, in integers.
//!
//! A block is cut in eight, each part is transformed, and one pass of three levels joins them. So
//! a part is finished while it is still in cache, and a pass works in registers.

use gf2_core::Backend;
use num_traits::{PrimInt, Signed, WrappingAdd, WrappingSub};
use rayon::prelude::*;

/// The entries in a vector: 512 bits of `i32`.
pub(crate) const LANES: usize = 16;
/// The vectors that are transformed level by level, in the first cache.
const CACHED_VECTORS: usize = 512;
/// The vectors from which threads share the work.
const PARALLEL_VECTORS: usize = 1 << 14;

/// The integers that [`walsh_hadamard`] works on: `i32` and `i64`.
pub trait Count:
    PrimInt + Signed + WrappingAdd + WrappingSub + Default + Into<i64> + Send + Sync
{
}

impl Count for i32 {}
impl Count for i64 {}

/// Replaces entry y by the sum of (−1)^⟨x, y⟩ times entry x, on all threads.
///
/// It is exact if the absolute values sum to no more than the type holds, and otherwise wraps. It
/// is fastest on data that is aligned to 64 bytes.
///
/// ```
/// let mut data = [1, 0, 0, 2];
/// verify::walsh_hadamard(&mut data);
/// assert_eq!(data, [3, -1, -1, 3]);
/// ```
///
/// # Panics
///
/// If the length is not a power of two.
pub fn walsh_hadamard<T: Count>(data: &mut [T]) {
    assert!(data.len().is_power_of_two(), "the length is not a power of two");
    if data.len() >= 8 * LANES {
        return transform(data.as_chunks_mut().0);
    }
    let mut padded = [[T::zero(); LANES]; 8];
    padded.as_flattened_mut()[..data.len()].copy_from_slice(data);
    transform(&mut padded);
    data.copy_from_slice(&padded.as_flattened()[..data.len()]);
}

type Vector<T> = [T; LANES];

fn transform<T: Count>(block: &mut [Vector<T>]) {
    if block.len() <= CACHED_VECTORS {
        return Backend::active().vectorize(
            #[inline(always)]
            || transform_cached(block),
        );
    }
    match block.len() / CACHED_VECTORS {
        2 => split::<T, 2>(block),
        4 => split::<T, 4>(block),
        _ => split::<T, 8>(block),
    }
}

#[inline(always)]
fn transform_cached<T: Count>(block: &mut [Vector<T>]) {
    for group in block.as_chunks_mut::<8>().0 {
        let mut vectors = *group;
        for vector in &mut vectors {
            *vector = within::<T, 8>(within::<T, 4>(within::<T, 2>(within::<T, 1>(*vector))));
        }
        *group = across(vectors);
    }
    let mut done = 8;
    while done < block.len() {
        done *= match block.len() / done {
            2 => pass::<T, 2>(block, done),
            4 => pass::<T, 4>(block, done),
            _ => pass::<T, 8>(block, done),
        };
    }
}

/// Joins each `N` parts of this many vectors, and returns `N`.
#[inline(always)]
fn pass<T: Count, const N: usize>(block: &mut [Vector<T>], part: usize) -> usize {
    block.chunks_exact_mut(N * part).for_each(|block| join(parts::<T, N>(block)));
    N
}

fn split<T: Count, const N: usize>(block: &mut [Vector<T>]) {
    let join = |parts: [&mut [Vector<T>]; N]| {
        Backend::active().vectorize(
            #[inline(always)]
            || join(parts),
        );
    };
    if block.len() < PARALLEL_VECTORS || rayon::current_num_threads() == 1 {
        parts::<T, N>(block).into_iter().for_each(transform);
        return join(parts(block));
    }
    parts::<T, N>(block).into_par_iter().for_each(transform);
    let mut pieces = parts::<T, N>(block).map(|part| part.chunks_mut(CACHED_VECTORS));
    let mut slices = vec![];
    while pieces[0].len() > 0 {
        slices.push(pieces.each_mut().map(|pieces| pieces.next().unwrap_or_default()));
    }
    slices.into_par_iter().for_each(join);
}

#[inline(always)]
fn parts<T, const N: usize>(block: &mut [Vector<T>]) -> [&mut [Vector<T>]; N] {
    let mut parts = block.chunks_exact_mut(block.len() / N);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}

/// The levels between `N` parts of one length.
#[inline(always)]
fn join<T: Count, const N: usize>(mut parts: [&mut [Vector<T>]; N]) {
    let len = parts.iter().map(|part| part.len()).min().unwrap_or(0);
    for i in 0..len {
        let mut vectors = [[T::zero(); LANES]; N];
        vectors.iter_mut().zip(&parts).for_each(|(vector, part)| *vector = part[i]);
        across(vectors).into_iter().zip(&mut parts).for_each(|(vector, part)| part[i] = vector);
    }
}

/// The levels between `N` vectors.
#[inline(always)]
fn across<T: Count, const N: usize>(mut vectors: [Vector<T>; N]) -> [Vector<T>; N] {
    for step in [1, 2, 4] {
        for i in 0..N {
            if i & step == 0 && i + step < N {
                let (a, b) = (vectors[i], vectors[i + step]);
                for lane in 0..LANES {
                    vectors[i][lane] = a[lane].wrapping_add(&b[lane]);
                    vectors[i + step][lane] = a[lane].wrapping_sub(&b[lane]);
                }
            }
        }
    }
    vectors
}

/// The level between the lanes that are `STEP` apart.
#[inline(always)]
fn within<T: Count, const STEP: usize>(v: Vector<T>) -> Vector<T> {
    let mut out = v;
    for i in 0..LANES {
        out[i] = if i & STEP == 0 {
            v[i ^ STEP].wrapping_add(&v[i])
        } else {
            v[i ^ STEP].wrapping_sub(&v[i])
        };
    }
    out
}
