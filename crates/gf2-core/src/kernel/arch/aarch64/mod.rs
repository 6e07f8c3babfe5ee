//! AArch64: NEON with PMULL.
//!
//! [`Neon`] is built only in this file, and only after detection.

mod detect;

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use self::detect::has_pmull;
use crate::kernel::arch::portable::Portable;
use crate::kernel::simd::Simd;
use crate::kernel::simd::{HI_HI, HI_LO, LO_LO};

/// With `ASM`, the product is inline assembly, which needs no [`Simd::enter`] around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Neon<const ASM: bool = false>(());

/// The backends of this architecture, each with the token that proves its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Isa {
    Portable(Portable),
    Neon(Neon),
}

/// Whether the portable backend was activated. Otherwise the fastest is active.
static FORCE_PORTABLE: AtomicBool = AtomicBool::new(false);

impl Isa {
    pub fn available() -> impl Iterator<Item = Self> {
        let neon = has_pmull().then_some(Self::Neon(Neon(())));
        core::iter::once(Self::Portable(Portable)).chain(neon)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            Self::Neon(_) => "pmull",
        }
    }

    #[inline]
    pub fn active() -> Self {
        if has_pmull() && !FORCE_PORTABLE.load(Relaxed) {
            Self::Neon(Neon(()))
        } else {
            Self::Portable(Portable)
        }
    }

    pub fn activate(self) {
        FORCE_PORTABLE.store(matches!(self, Self::Portable(_)), Relaxed);
    }

    /// Every function may use NEON already.
    #[inline(always)]
    pub fn vectorize<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    #[inline]
    pub fn vector_bits(self) -> u32 {
        128
    }

    /// The instructions for a lone product, which inline into any caller.
    #[inline(always)]
    pub fn inline(self) -> Option<Neon<true>> {
        matches!(self, Self::Neon(_)).then_some(Neon(()))
    }
}

/// Defines methods whose bodies are plain NEON, or loads and stores on slices cut to size.
macro_rules! intrinsics {
    ($(fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $result {
            // SAFETY: this file is compiled only where NEON is always present. A pointer comes
            // from a slice that is checked to be a vector long, and any bits are valid in both.
            unsafe { $body }
        }
    )*};
}

// It comes after that macro, which it uses too.
mod bytes;

impl<const ASM: bool> Simd for Neon<ASM> {
    type V = uint64x2_t;
    type Narrow = Self;
    const WORDS: usize = 2;

    enter!("aes");

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    intrinsics! {
        fn load(words: &[u64]) -> Self::V = vld1q_u64(words[..2].as_ptr());
        fn store(v: Self::V, words: &mut [u64]) -> () = vst1q_u64(words[..2].as_mut_ptr(), v);
        fn load_pairs(pairs: &[u128]) -> Self::V = vld1q_u64(pairs[..1].as_ptr().cast());
        fn store_pairs(v: Self::V, pairs: &mut [u128]) -> () =
            vst1q_u64(pairs[..1].as_mut_ptr().cast(), v);
        fn load_bytes(pairs: &[[u8; 16]]) -> Self::V =
            vreinterpretq_u64_u8(vld1q_u8(pairs[0].as_ptr()));
        fn splat_pair(pair: u128) -> Self::V = transmute::<u128, uint64x2_t>(pair);
        fn xor(a: Self::V, b: Self::V) -> Self::V = veorq_u64(a, b);
        fn and(a: Self::V, b: Self::V) -> Self::V = vandq_u64(a, b);
        fn shl(v: Self::V, bits: u32) -> Self::V = vshlq_u64(v, vdupq_n_s64(bits.into()));
        // NEON shifts down by a negative count.
        fn shr(v: Self::V, bits: u32) -> Self::V = vshlq_u64(v, vdupq_n_s64(-i64::from(bits)));
        fn lows(a: Self::V, b: Self::V) -> Self::V = vzip1q_u64(a, b);
        fn highs(a: Self::V, b: Self::V) -> Self::V = vzip2q_u64(a, b);
        fn shift_words(v: Self::V, below: Self::V, _words: usize) -> Self::V =
            vextq_u64::<1>(below, v);
        fn zip(a: Self::V, b: Self::V) -> (Self::V, Self::V) = (vzip1q_u64(a, b), vzip2q_u64(a, b));
    }

    #[inline(always)]
    fn clmul<const WHICH: i32>(self, a: Self::V, b: Self::V) -> Self::V {
        // PMULL takes both low words and PMULL2 both high ones, so a mixed product swaps `b`.
        let high = WHICH == HI_HI || WHICH == HI_LO;
        let b = if WHICH == HI_HI || WHICH == LO_LO { b } else { self.shift_words(b, b, 1) };
        let product;
        // The directive only lets the assembler accept more. Undoing it could break later code.
        // SAFETY: `self` proves that the CPU has PMULL. The assembly is not marked `pure`, so the
        // compiler cannot move it above the test that gave `self`.
        unsafe {
            match (ASM && !cfg!(target_feature = "aes"), high) {
                (false, _) => product = pmull(a, b, high),
                (true, false) => asm!(
                    ".arch_extension aes", "pmull {0:v}.1q, {1:v}.1d, {2:v}.1d",
                    lateout(vreg) product, in(vreg) a, in(vreg) b,
                    options(nomem, nostack, preserves_flags),
                ),
                (true, true) => asm!(
                    ".arch_extension aes", "pmull2 {0:v}.1q, {1:v}.2d, {2:v}.2d",
                    lateout(vreg) product, in(vreg) a, in(vreg) b,
                    options(nomem, nostack, preserves_flags),
                ),
            }
        }
        product
    }
}

/// The product of the high words, or of the low ones.
#[inline]
#[target_feature(enable = "aes")]
fn pmull(a: uint64x2_t, b: uint64x2_t, high: bool) -> uint64x2_t {
    vreinterpretq_u64_p128(if high {
        vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b))
    } else {
        vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b))
    })
}
