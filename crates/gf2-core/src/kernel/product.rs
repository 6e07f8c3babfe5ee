//! Products of polynomials that are slices of words: schoolbook and Karatsuba.

use super::Simd;
use super::simd::{HI_HI, LO_LO, MAX_WORDS};

/// Up to this many words in the shorter factor, the schoolbook product beats Karatsuba's.
pub const fn karatsuba_threshold<S: Simd>(_: S) -> usize {
    if S::EMULATED { 4 } else { 4 * MAX_WORDS }
}

/// Adds to `sum` as much of `term` as fits.
#[inline(always)]
pub fn add<S: Simd>(s: S, sum: &mut [u64], term: &[u64]) {
    for (sum, term) in sum.chunks_mut(S::WORDS).zip(term.chunks(S::WORDS)) {
        s.store_clipped(s.xor(s.load_padded(sum), s.load_padded(term)), sum);
    }
}

/// Writes words `from..` of a·b to the same places of `out`, as far as `out` reaches. Earlier
/// words of `out` are left undefined.
///
/// A vector of `a` times a pair of `b` takes three products, by Karatsuba's trick. Those for one
/// vector of output are summed first, and moved to their places once.
#[inline(always)]
pub fn schoolbook<S: Simd>(s: S, out: &mut [u64], a: &[u64], b: &[u64], from: usize) {
    let (w, zero) = (S::WORDS, s.splat(0));
    let (a_vectors, b_vectors) = (a.len().div_ceil(w), b.len().div_ceil(w));
    let mut below = [zero; MAX_WORDS + 1];
    for k in (from / w).saturating_sub(1)..out.len().div_ceil(w) {
        let mut sums = [[zero; 3]; MAX_WORDS / 2];
        for j in (k + 1).saturating_sub(a_vectors)..b_vectors.min(k + 1) {
            let a = s.load_padded(&a[(k - j) * w..]);
            let a_sum = s.xor(a, s.highs(a, a));
            let b = &b[j * w..];
            for (r, sums) in sums.iter_mut().enumerate().take(w / 2) {
                let b = match b.get(2 * r..) {
                    Some(pair @ [_, _, ..]) => {
                        s.splat_pair(s.narrow().first_pair(s.narrow().load(pair)))
                    }
                    Some(&[last]) => s.splat_pair(last.into()),
                    _ => break,
                };
                sums[0] = s.xor(sums[0], s.clmul::<LO_LO>(a, b));
                sums[1] = s.xor(sums[1], s.clmul::<LO_LO>(a_sum, s.xor(b, s.highs(b, b))));
                sums[2] = s.xor(sums[2], s.clmul::<HI_HI>(a, b));
            }
        }
        // `terms[i]` belongs i words further up.
        let mut terms = [zero; MAX_WORDS + 1];
        for (r, &[low, middle, high]) in sums.iter().enumerate().take(w / 2) {
            terms[2 * r] = s.xor(terms[2 * r], low);
            terms[2 * r + 1] = s.xor3(low, middle, high);
            terms[2 * r + 2] = high;
        }
        let mut sum = s.xor(terms[0], below[w]);
        for i in 1..w {
            sum = s.xor(sum, s.shift_words(terms[i], below[i], i));
        }
        s.store_clipped(sum, &mut out[k * w..]);
        below = terms;
    }
}

/// The words of scratch that [`karatsuba`] needs, given the length of the longer factor.
pub const fn karatsuba_scratch(words: usize) -> usize {
    // Each level takes four halves, rounded up to a vector.
    4 * words + 4 * MAX_WORDS * (words | 1).ilog2() as usize
}

/// Sets `out`, which is as long as both factors together, to a·b.
pub fn karatsuba<S: Simd>(s: S, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    s.enter(
        #[inline(always)]
        || {
            if b.len() <= karatsuba_threshold(s) {
                return schoolbook(s, out, a, b, 0);
            }
            let half = a.len().div_ceil(2).next_multiple_of(S::WORDS);
            let (a0, a1) = a.split_at(half);
            if b.len() <= half {
                let (upper, scratch) = scratch.split_at_mut(a1.len() + b.len());
                karatsuba(s, &mut out[..half + b.len()], a0, b, scratch);
                karatsuba(s, upper, a1, b, scratch);
                out[half + b.len()..].fill(0);
                return add(s, &mut out[half..], upper);
            }
            let (b0, b1) = b.split_at(half);
            let (middle, scratch) = scratch.split_at_mut(2 * half);
            let (low, high) = out.split_at_mut(2 * half);
            let (a_sum, b_sum) = low.split_at_mut(half);
            sum_of_halves(s, a_sum, a0, a1);
            sum_of_halves(s, b_sum, b0, b1);
            karatsuba(s, middle, a_sum, b_sum, scratch);
            karatsuba(s, low, a0, b0, scratch);
            karatsuba(s, high, a1, b1, scratch);
            for i in (0..half).step_by(S::WORDS) {
                // Add middle + low + high, half a factor up. The two inner quarters share a sum.
                let high0 = s.load_padded(high.get(i..).unwrap_or(&[]));
                let high1 = s.load_padded(high.get(half + i..).unwrap_or(&[]));
                let inner = s.xor(s.load(&low[half + i..]), high0);
                let second = s.xor3(inner, s.load(&low[i..]), s.load(&middle[i..]));
                let third = s.xor3(inner, high1, s.load(&middle[half + i..]));
                s.store(second, &mut low[half + i..]);
                s.store_clipped(third, high.get_mut(i..).unwrap_or(&mut []));
            }
        },
    );
}

#[inline(always)]
fn sum_of_halves<S: Simd>(s: S, sum: &mut [u64], low: &[u64], high: &[u64]) {
    for i in (0..sum.len()).step_by(S::WORDS) {
        let high = s.load_padded(high.get(i..).unwrap_or(&[]));
        s.store(s.xor(s.load(&low[i..]), high), &mut sum[i..]);
    }
}

/// Sets `out`, which is twice as long as `a`, to a².
#[inline(always)]
pub fn square<S: Simd>(s: S, out: &mut [u64], a: &[u64]) {
    for (out, a) in out.chunks_mut(2 * S::WORDS).zip(a.chunks(S::WORDS)) {
        let a = s.load_padded(a);
        let (low, high) = s.mul_words(a, a);
        let (first, second) = s.zip(low, high);
        s.store_clipped(first, out);
        s.store_clipped(second, out.get_mut(S::WORDS..).unwrap_or(&mut []));
    }
}

/// Adds a·word to `sum`, which is longer than `a`.
#[inline(always)]
pub fn add_multiple<S: Simd>(s: S, sum: &mut [u64], a: &[u64], word: u64) {
    /// Below this length, vectors stall on the stores that have just written their words.
    const SHORT: usize = 2 * MAX_WORDS;

    let sum = &mut sum[..a.len() + 1];
    if a.len() < SHORT {
        let mut carry = 0;
        for (sum, &a) in sum.iter_mut().zip(a) {
            let product = s.clmul_scalar(a, word);
            *sum ^= product as u64 ^ carry;
            carry = (product >> 64) as u64;
        }
        return sum[a.len()] ^= carry;
    }
    let mut carry = s.splat(0);
    for (i, sum) in sum.chunks_mut(S::WORDS).enumerate() {
        let product = s.times_word(s.load_padded(&a[i * S::WORDS..]), s.splat(word), &mut carry);
        s.store_clipped(s.xor(s.load_padded(sum), product), sum);
    }
}

/// Multiplies the column (a, b) by a matrix of words. Both have one length, with room to grow.
#[inline(always)]
pub fn transform<S: Simd>(s: S, a: &mut [u64], b: &mut [u64], matrix: [[u64; 2]; 2]) {
    let mut carries = [[s.splat(0); 2]; 2];
    for (a, b) in a.chunks_mut(S::WORDS).zip(b.chunks_mut(S::WORDS)) {
        let (x, y) = (s.load_padded(a), s.load_padded(b));
        for (i, out) in [a, b].into_iter().enumerate() {
            let left = s.times_word(x, s.splat(matrix[i][0]), &mut carries[i][0]);
            let right = s.times_word(y, s.splat(matrix[i][1]), &mut carries[i][1]);
            s.store_clipped(s.xor(left, right), out);
        }
    }
}

/// Sets `out` to as many words of a / t^bits as fit.
#[inline(always)]
pub fn shift_down<S: Simd>(s: S, out: &mut [u64], a: &[u64], bits: usize) {
    let (words, bits) = (bits / 64, (bits % 64) as u32);
    for (i, out) in out.chunks_mut(S::WORDS).enumerate() {
        let at = words + i * S::WORDS;
        let mut v = s.load_padded(a.get(at..).unwrap_or(&[]));
        if bits != 0 {
            let above = s.load_padded(a.get(at + 1..).unwrap_or(&[]));
            v = s.xor(s.shr(v, bits), s.shl(above, 64 - bits));
        }
        s.store_clipped(v, out);
    }
}
