//! Multiplying a string of m-bit elements by one constant, without unpacking it.
//!
//! For each element, a·c mod f = a·c + q·f, where q = ⌊a·c/f⌋. The upper halves cancel, so the
//! identity holds for whole strings A and Q read as long polynomials. Only the quotients need room
//! between the elements, and are found for the even ones and the odd ones apart.

use super::Simd;
use super::simd::MAX_WORDS;

/// The words that must lie before the source of the first word.
pub const CONTEXT: usize = MAX_WORDS;
/// The longest period of the layout, in words.
const MAX_PERIOD: usize = 64;

/// Where the elements lie in the string, and their modulus t^m + Σ t^tap + 1.
pub struct Layout {
    degree: u32,
    taps: [u32; 3],
    /// The words after which the layout repeats. It is longer than two vectors.
    pub period: usize,
    /// The bits of the even elements, for a period and a vector more.
    even: [u64; MAX_PERIOD + MAX_WORDS + 1],
}

impl Layout {
    /// For a string that begins `phase` bits into an element.
    pub fn new(degree: u32, taps: [u32; 3], mut phase: u32) -> Self {
        let block = u128::from(u64::MAX >> (64 - degree));
        let pattern = (0..128).step_by(2 * degree as usize).fold(0, |all, at| all | block << at);
        let (mut odd, whole, rest) = (false, 64 / degree % 2 == 1, 64 % degree);
        let even = core::array::from_fn(|_| {
            let word = (if odd { !pattern } else { pattern } >> phase) as u64;
            let wraps = phase + rest >= degree;
            (odd, phase) = (odd ^ whole ^ wraps, phase + rest - if wraps { degree } else { 0 });
            word
        });
        let period = (2 * MAX_WORDS + 1).next_multiple_of(degree as usize);
        Self { degree, taps, period, even }
    }
}

/// Sets `words[from..]` to the words `lag` places back, times `factor`. The lag is a multiple of
/// the period, and `ratio` is ⌊factor·t^m / f⌋·t^(64−m).
#[inline(always)]
pub fn extend<S: Simd>(
    s: S,
    layout: &Layout,
    words: &mut [u64],
    from: usize,
    lag: usize,
    [factor, ratio]: [u64; 2],
) {
    let (factor, ratio, zero) = (s.splat(factor), s.splat(ratio), s.splat(0));
    let ([i, j, k], m) = (layout.taps, layout.degree);
    let mut carries = [zero; 4];
    // The first round only sets the carries.
    let (mut at, mut place) = (from - S::WORDS, (from - S::WORDS) % layout.period);
    while at < words.len() {
        let source = &words[at - lag..][..S::WORDS + 1];
        let masks = &layout.even[place..][..S::WORDS + 1];
        // Reading a word ahead divides the products by t^64.
        let ahead = s.load(&source[1..]);
        let even = s.and(ahead, s.load(&masks[1..]));
        let of_even = s.times_word(even, ratio, &mut carries[0]);
        let of_odd = s.times_word(s.xor(ahead, even), ratio, &mut carries[1]);
        let q = s.xor(of_odd, s.and(s.xor(of_even, of_odd), s.load(masks)));

        let below = s.shift_words(q, core::mem::replace(&mut carries[2], q), 1);
        let tail =
            s.xor3(s.shl_from(q, below, i), s.shl_from(q, below, j), s.shl_from(q, below, k));
        let multiple = s.xor3(tail, q, s.shl_from(q, below, m));
        let product = s.times_word(s.load(source), factor, &mut carries[3]);
        if at >= from {
            s.store_clipped(s.xor(product, multiple), &mut words[at..]);
        }
        at += S::WORDS;
        place += S::WORDS;
        place -= if place >= layout.period { layout.period } else { 0 };
    }
}
