//! Long products by the additive FFT of Lin, Chung and Han (2014), over GF(2^64).
//!
//! A factor is cut into 32-bit coefficients, whose products fit the field unreduced. It is
//! evaluated on the span of a Cantor basis β_0 = 1, β_i² + β_i = β_(i−1). The polynomial s_j that
//! vanishes on the span of the first j has binary coefficients, and s_j(β_i) = β_(i−j). In the
//! basis of products of distinct s_j, each step of an evaluation is one butterfly.

use alloc::vec;
use alloc::vec::Vec;

use super::simd::MAX_WORDS;
use super::slices::{self, Lanes, Operation};
use super::{Backend, Reducer64, Simd};

const FIELD: Reducer64 = Reducer64::DEFAULT;
/// An element of trace 1, which makes it the last of a Cantor basis.
const LAST_OF_BASIS: u64 = 1 << 61;

/// Sets `out`, which is as long as both factors together, to a·b.
pub fn mul(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64]) {
    let points = (2 * out.len()).next_power_of_two().max(2 * MAX_WORDS);
    let twiddles = Twiddles::new(backend);
    let [mut a, b] = [a, b].map(|factor| {
        let mut values = Vec::with_capacity(points);
        values.extend(factor.iter().flat_map(|word| [word & u64::from(u32::MAX), word >> 32]));
        values.resize(values.len().next_power_of_two(), 0);
        change_basis::<false>(backend, &mut values);
        values.resize(points, 0);
        dispatch!(backend, |s| transform::<_, false>(s, &twiddles, &mut values, 0));
        values
    });
    dispatch!(backend, |s| {
        slices::apply(s, FIELD, &mut a, Operation::Mul(&b));
        transform::<_, true>(s, &twiddles, &mut a, 0);
    });
    change_basis::<true>(backend, &mut a);
    let mut carry = 0;
    for (word, &[even, odd]) in out.iter_mut().zip(a.as_chunks().0) {
        *word = even ^ odd << 32 ^ core::mem::replace(&mut carry, odd >> 32);
    }
}

/// The factor of the butterflies in block b of any level: the sum of β_(i+1) over the bits i of b.
/// It is linear in b, so it is tabulated a byte at a time.
struct Twiddles([[u64; 256]; 5]);

impl Twiddles {
    fn new(backend: Backend) -> Self {
        let mut basis = [LAST_OF_BASIS; 64];
        for i in (1..64).rev() {
            basis[i - 1] = FIELD.mul(backend, basis[i], basis[i]) ^ basis[i];
        }
        let mut tables = [[0; 256]; 5];
        for (table, basis) in tables.iter_mut().zip(basis[1..].chunks(8)) {
            for byte in 1..256 {
                table[byte] = table[byte & (byte - 1)] ^ basis[byte.trailing_zeros() as usize];
            }
        }
        Self(tables)
    }

    #[inline(always)]
    fn get(&self, block: usize) -> u64 {
        let bytes = (block as u64).to_le_bytes();
        self.0.iter().zip(bytes).fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }
}

#[inline(always)]
fn butterfly<S: Simd, const INVERSE: bool>(s: S, a: S::V, b: S::V, twiddle: S::V) -> (S::V, S::V) {
    if INVERSE {
        let b = s.xor(a, b);
        (s.xor(a, FIELD.mul_lanes(s, b, twiddle)), b)
    } else {
        let a = s.xor(a, FIELD.mul_lanes(s, b, twiddle));
        (a, s.xor(a, b))
    }
}

/// One level of butterflies, between the halves of a block.
#[inline(always)]
fn level<S: Simd, const INVERSE: bool>(s: S, block: &mut [u64], twiddle: u64) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (low, high) in low.chunks_exact_mut(S::WORDS).zip(high.chunks_exact_mut(S::WORDS)) {
        let (a, b) = butterfly::<S, INVERSE>(s, s.load(low), s.load(high), s.splat(twiddle));
        s.store(a, low);
        s.store(b, high);
    }
}

/// Evaluates a block, or interpolates it. It recurses until the block fits the first cache.
fn transform<S: Simd, const INVERSE: bool>(s: S, tw: &Twiddles, data: &mut [u64], block: usize) {
    /// 16 KiB.
    const CACHED: usize = 2048;

    s.enter(
        #[inline(always)]
        || {
            if data.len() <= CACHED {
                return transform_cached::<S, INVERSE>(s, tw, data, block);
            }
            if !INVERSE {
                level::<S, INVERSE>(s, data, tw.get(block));
            }
            for (i, half) in data.chunks_exact_mut(data.len() / 2).enumerate() {
                transform::<S, INVERSE>(s, tw, half, 2 * block + i);
            }
            if INVERSE {
                level::<S, INVERSE>(s, data, tw.get(block));
            }
        },
    );
}

/// The levels of a block, one after another. In the last few, the partners of a butterfly share a
/// vector. Each `zip` of two vectors then brings the next level's partners face to face.
#[inline(always)]
fn transform_cached<S: Simd, const INVERSE: bool>(
    s: S,
    tw: &Twiddles,
    data: &mut [u64],
    block: usize,
) {
    let (levels, inner) = (data.len().ilog2(), S::WORDS.ilog2());
    for step in 0..levels {
        let depth = if INVERSE { levels - 1 - step } else { step };
        let (size, first) = (data.len() >> depth, block << depth);
        if size > S::WORDS {
            for (i, block) in data.chunks_exact_mut(size).enumerate() {
                level::<S, INVERSE>(s, block, tw.get(first + i));
            }
            continue;
        }
        // After the zips, two vectors hold this many blocks, and word i is of block i mod that.
        let blocks = 2 * S::WORDS / size;
        let within = s.load(&core::array::from_fn::<_, MAX_WORDS, _>(|i| tw.get(i % blocks)));
        for (i, pair) in data.chunks_exact_mut(2 * S::WORDS).enumerate() {
            let twiddle = s.xor(within, s.splat(tw.get(first + i * blocks)));
            let (mut a, mut b) = (s.load(pair), s.load(&pair[S::WORDS..]));
            if !INVERSE {
                (a, b) = s.zip(a, b);
            }
            (a, b) = butterfly::<S, INVERSE>(s, a, b, twiddle);
            if INVERSE {
                // One more than `inner` zips is the identity, so `inner` of them undo one.
                for _ in 0..inner {
                    (a, b) = s.zip(a, b);
                }
            }
            s.store(a, pair);
            s.store(b, &mut pair[S::WORDS..]);
        }
    }
}

/// Rewrites coefficients of powers of x as coefficients of products of the s_j, or back.
fn change_basis<const INVERSE: bool>(backend: Backend, data: &mut [u64]) {
    let mut divisions = vec![];
    plan_divisions(&mut divisions, 0, data.len().ilog2());
    if INVERSE {
        divisions.reverse();
    }
    dispatch!(backend, |_s| {
        for &(high, low) in &divisions {
            // The literal sizes unroll the loops that are too short for vectors.
            match (high, low) {
                (2, 1) => divide::<INVERSE>(data, 2, 1),
                (4, 1) => divide::<INVERSE>(data, 4, 1),
                (8, 2) => divide::<INVERSE>(data, 8, 2),
                (8, 4) => divide::<INVERSE>(data, 8, 4),
                (16, 1) => divide::<INVERSE>(data, 16, 1),
                (32, 2) => divide::<INVERSE>(data, 32, 2),
                _ => divide::<INVERSE>(data, high, low),
            }
        }
    });
}

/// Lists the divisions that convert the index bits `from..to`. For k a power of two, s_k is the
/// binomial x^(2^k) + x. So expand in powers of s_k, and convert the bits below and above k apart.
fn plan_divisions(divisions: &mut Vec<(usize, usize)>, from: u32, to: u32) {
    if to - from > 1 {
        let k = 1 << (to - from - 1).ilog2();
        divisions.extend((from + k..to).rev().map(|bit| (1 << bit, 1 << (bit - k))));
        plan_divisions(divisions, from + k, to);
        plan_divisions(divisions, from, from + k);
    }
}

/// Divides each block of 2·high coefficients by x^high + x^low in place, or undoes that.
#[inline(always)]
fn divide<const INVERSE: bool>(data: &mut [u64], high: usize, low: usize) {
    let add = |sum: &mut [u64], term: &[u64]| sum.iter_mut().zip(term).for_each(|(a, b)| *a ^= b);
    for block in data.chunks_exact_mut(2 * high) {
        // This keeps the compiler from vectorising across short blocks, by gathers.
        core::hint::black_box(());
        let (remainder, quotient) = block.split_at_mut(high);
        let (body, top) = quotient.split_at_mut(high - low);
        if !INVERSE {
            add(&mut body[..low], top);
        }
        add(&mut remainder[low..], body);
        if INVERSE {
            add(&mut body[..low], top);
        }
    }
}
