//! x86-64: PCLMULQDQ on 128 bits, and VPCLMULQDQ on 256 and 512.
//!
//! [`Xmm`], [`Ymm`] and [`Zmm`] are built only in this file. They leave it only through
//! [`Isa::available`], or through `ACTIVE`, which holds one that came that way.

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::kernel::arch::portable::Portable;
use crate::kernel::simd::Simd;

// Each list holds the features of its `enter`, and those that the compiler takes them to imply.
// A list leaves out what the lists above it hold. `cargo xtask features` checks them.
cpufeatures::new!(has_xmm, "pclmulqdq");
cpufeatures::new! {
    has_avx2, "sse3", "ssse3", "sse4.1", "sse4.2", "avx", "avx2", "bmi1", "bmi2", "lzcnt", "popcnt"
}
cpufeatures::new!(has_ymm, "vpclmulqdq");
cpufeatures::new! {
    has_zmm, "fma", "f16c", "avx512f", "avx512vl", "avx512bw", "avx512cd", "avx512dq",
    "avx512vbmi2", "avx512vpopcntdq"
}
cpufeatures::new!(has_ssse3, "sse3", "ssse3");
cpufeatures::new!(has_gfni, "gfni");

/// Proves PCLMULQDQ.
///
/// With `ASM`, the product is inline assembly, which needs no [`Simd::enter`] around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Xmm<const ASM: bool = false>(());

/// Proves the same, and VPCLMULQDQ and AVX2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ymm(());

/// Proves all of those, and AVX-512.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Zmm(());

/// The backends of this architecture, each with the token that proves its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Isa {
    Portable(Portable),
    Xmm(Xmm),
    Ymm(Ymm),
    Zmm(Zmm),
}

/// From slowest to fastest. A CPU that has one has those before it.
const ALL: [Isa; 4] =
    [Isa::Portable(Portable), Isa::Xmm(Xmm(())), Isa::Ymm(Ymm(())), Isa::Zmm(Zmm(()))];

/// The place in `ALL` of a backend that this CPU has, or `UNDETECTED` before the first use.
static ACTIVE: AtomicU8 = AtomicU8::new(UNDETECTED);
const UNDETECTED: u8 = u8::MAX;

impl Isa {
    pub fn available() -> impl Iterator<Item = Self> {
        let detected = [true, has_xmm::get(), has_avx2::get() && has_ymm::get(), has_zmm::get()];
        // Stop at the first that is missing, since each backend uses those before it too.
        ALL.into_iter().zip(detected).map_while(|(isa, present)| present.then_some(isa))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable(_) => "portable",
            Self::Xmm(_) => "pclmulqdq",
            Self::Ymm(_) => "vpclmulqdq-256",
            Self::Zmm(_) => "vpclmulqdq-512",
        }
    }

    #[inline]
    pub fn active() -> Self {
        #[cold]
        fn first_use() -> Isa {
            let best = Isa::available().count() - 1;
            // A backend that another thread has just activated is kept.
            let _ = ACTIVE.compare_exchange(UNDETECTED, best as u8, Relaxed, Relaxed);
            Isa::active()
        }
        match ACTIVE.load(Relaxed) {
            0 => ALL[0],
            1 => ALL[1],
            2 => ALL[2],
            3 => ALL[3],
            _ => first_use(),
        }
    }

    pub fn activate(self) {
        let place = ALL.iter().take_while(|&&isa| isa != self).count();
        ACTIVE.store(place as u8, Relaxed);
    }

    #[inline(always)]
    pub fn vectorize<R>(self, f: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_avx2<R>(f: impl FnOnce() -> R) -> R {
            f()
        }
        match self {
            Self::Zmm(s) => s.enter(f),
            // SAFETY: the guard has detected the features.
            Self::Xmm(_) | Self::Ymm(_) if has_avx2::get() => unsafe { with_avx2(f) },
            _ => Portable.enter(f),
        }
    }

    #[inline]
    pub fn vector_bits(self) -> u32 {
        match self {
            Self::Zmm(_) => 512,
            Self::Xmm(_) | Self::Ymm(_) if has_avx2::get() => 256,
            _ => 128,
        }
    }

    /// The instructions for a lone product, which inline into any caller.
    #[inline(always)]
    pub fn inline(self) -> Option<Xmm<true>> {
        let has_multiplier = !matches!(self, Self::Portable(_));
        has_multiplier.then_some(Xmm(()))
    }

    /// A lone product of two words: by `quick`, in the low word of a vector, or else by `slow`.
    ///
    /// A float lives in a vector register. Both ways take and give one, so a chain of products stays
    /// there, and does not cross to the integer registers and back at each link.
    #[inline(always)]
    pub fn lone_word<F: Fn(u64, u64) -> u64>(
        self,
        a: u64,
        b: u64,
        quick: impl FnOnce(Xmm<true>, __m128i) -> __m128i,
        slow: F,
    ) -> u64 {
        #[cold]
        #[inline(never)]
        fn detour(a: f64, b: u64, slow: impl Fn(u64, u64) -> u64) -> f64 {
            f64::from_bits(slow(a.to_bits(), b))
        }
        let a = f64::from_bits(a);
        let Some(s) = self.inline() else { return detour(a, b, slow).to_bits() };
        let vector: __m128i;
        let product: f64;
        // SAFETY: it only copies a register, by an instruction that every x86-64 CPU has. The high
        // word is whatever the register held, which is a valid one, but keeps this from being `pure`.
        unsafe {
            asm!("movaps {}, {}", lateout(xmm_reg) vector, in(xmm_reg) a, options(nomem, nostack, preserves_flags));
        }
        let vector = quick(s, vector);
        // SAFETY: it copies a register in the same way, and its result depends on its input alone.
        unsafe {
            asm!("movaps {}, {}", lateout(xmm_reg) product, in(xmm_reg) vector, options(pure, nomem, nostack, preserves_flags));
        }
        product.to_bits()
    }

    /// The same for two pairs of words, if `is_quick`.
    #[inline(always)]
    pub fn lone_pair<F: Fn(u128, u128) -> u128>(
        self,
        is_quick: bool,
        a: u128,
        b: u128,
        quick: impl FnOnce(Xmm<true>, __m128i) -> __m128i,
        slow: F,
    ) -> u128 {
        // Unlike Rust's own convention, this one passes vectors in registers.
        #[inline(never)]
        #[allow(improper_ctypes_definitions)]
        extern "sysv64" fn detour<F: Fn(u128, u128) -> u128>(
            a: __m128i,
            b: __m128i,
            slow: F,
        ) -> __m128i {
            vector_of(slow(pair_of(a), pair_of(b)))
        }
        let a = vector_of(a);
        pair_of(match self.inline() {
            Some(s) if is_quick => quick(s, a),
            _ => detour(a, vector_of(b), slow),
        })
    }
}

#[inline(always)]
fn vector_of(pair: u128) -> __m128i {
    // SAFETY: both types are 16 bytes, and any bits are valid in each.
    unsafe { core::mem::transmute(pair) }
}

#[inline(always)]
fn pair_of(vector: __m128i) -> u128 {
    // SAFETY: both types are 16 bytes, and any bits are valid in each.
    unsafe { core::mem::transmute(vector) }
}

/// Defines methods whose bodies are intrinsics that touch no memory.
macro_rules! intrinsics {
    ($(fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> $result {
            // SAFETY: `self` proves that the CPU has these instructions.
            unsafe { $body }
        }
    )*};
}

// It comes after that macro, which it uses too.
mod bytes;

/// Defines the methods that differ between the widths only in their types and features.
macro_rules! common {
    ($features:literal) => {
        enter!($features);
        #[inline(always)]
        fn narrow(self) -> Self::Narrow {
            Xmm(())
        }
        #[inline(always)]
        fn load(self, words: &[u64]) -> Self::V {
            // SAFETY: the slice is checked to be a vector long, and any bits are a vector.
            unsafe { words[..Self::WORDS].as_ptr().cast::<Self::V>().read_unaligned() }
        }
        #[inline(always)]
        fn store(self, v: Self::V, words: &mut [u64]) {
            // SAFETY: the slice is checked to be a vector long, and any bits are integers.
            unsafe { words[..Self::WORDS].as_mut_ptr().cast::<Self::V>().write_unaligned(v) }
        }
        #[inline(always)]
        fn load_pairs(self, pairs: &[u128]) -> Self::V {
            // SAFETY: as in `load`.
            unsafe { pairs[..Self::WORDS / 2].as_ptr().cast::<Self::V>().read_unaligned() }
        }
        #[inline(always)]
        fn load_bytes(self, pairs: &[[u8; 16]]) -> Self::V {
            // SAFETY: as in `load`.
            unsafe { pairs[..Self::WORDS / 2].as_ptr().cast::<Self::V>().read_unaligned() }
        }
        #[inline(always)]
        fn store_pairs(self, v: Self::V, pairs: &mut [u128]) {
            // SAFETY: as in `store`.
            unsafe { pairs[..Self::WORDS / 2].as_mut_ptr().cast::<Self::V>().write_unaligned(v) }
        }
    };
}

impl<const ASM: bool> Simd for Xmm<ASM> {
    type V = __m128i;
    type Narrow = Self;
    const WORDS: usize = 2;

    common!("pclmulqdq");

    #[inline(always)]
    fn splat_pair(self, pair: u128) -> __m128i {
        vector_of(pair)
    }

    #[inline(always)]
    fn first_pair(self, v: __m128i) -> u128 {
        pair_of(v)
    }

    intrinsics! {
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        fn shl(v: __m128i, bits: u32) -> __m128i = _mm_sll_epi64(v, _mm_cvtsi32_si128(bits as i32));
        fn shr(v: __m128i, bits: u32) -> __m128i = _mm_srl_epi64(v, _mm_cvtsi32_si128(bits as i32));
        fn lows(a: __m128i, b: __m128i) -> __m128i = _mm_unpacklo_epi64(a, b);
        fn highs(a: __m128i, b: __m128i) -> __m128i = _mm_unpackhi_epi64(a, b);
        fn shift_words(v: __m128i, below: __m128i, _words: usize) -> __m128i =
            _mm_castpd_si128(_mm_shuffle_pd::<1>(_mm_castsi128_pd(below), _mm_castsi128_pd(v)));
        fn zip(a: __m128i, b: __m128i) -> (__m128i, __m128i) =
            (_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b));
    }

    #[inline(always)]
    fn clmul<const WHICH: i32>(self, mut a: __m128i, b: __m128i) -> __m128i {
        if !ASM || cfg!(target_feature = "pclmulqdq") {
            // SAFETY: `self` proves that the CPU has PCLMULQDQ.
            return unsafe { _mm_clmulepi64_si128::<WHICH>(a, b) };
        }
        // SAFETY: `self` proves that the CPU has PCLMULQDQ. The block is not marked `pure`, so the
        // compiler cannot move it above the test that gave `self`.
        unsafe {
            asm!(
                "pclmulqdq {a}, {b}, {which}",
                a = inout(xmm_reg) a,
                b = in(xmm_reg) b,
                which = const WHICH,
                options(nomem, nostack, preserves_flags),
            );
        }
        a
    }
}

/// A shift's count, in a form that shows the compiler that it is in range.
#[inline(always)]
fn count(bits: u32) -> i64 {
    (bits % 64).into()
}

impl Simd for Ymm {
    type V = __m256i;
    type Narrow = Xmm;
    const WORDS: usize = 4;

    common!("avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq,vpclmulqdq");

    intrinsics! {
        fn splat(word: u64) -> __m256i = _mm256_set1_epi64x(word as i64);
        fn splat_pair(pair: u128) -> __m256i =
            _mm256_broadcastsi128_si256(vector_of(pair));
        fn load_pair(words: &[u64]) -> __m256i =
            _mm256_broadcastsi128_si256(Xmm::<false>(()).load(words));
        fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn shl(v: __m256i, bits: u32) -> __m256i =
            _mm256_sllv_epi64(v, _mm256_set1_epi64x(count(bits)));
        fn shr(v: __m256i, bits: u32) -> __m256i =
            _mm256_srlv_epi64(v, _mm256_set1_epi64x(count(bits)));
        fn lows(a: __m256i, b: __m256i) -> __m256i = _mm256_unpacklo_epi64(a, b);
        fn highs(a: __m256i, b: __m256i) -> __m256i = _mm256_unpackhi_epi64(a, b);
        fn shift_words(v: __m256i, below: __m256i, words: usize) -> __m256i = {
            // AVX2 shifts bytes only inside a pair. So first move by a whole pair, and then take
            // an odd count from the two even counts around it.
            let by_two = _mm256_permute2x128_si256::<0x21>(below, v);
            match words {
                1 => _mm256_alignr_epi8::<8>(v, by_two),
                2 => by_two,
                _ => _mm256_alignr_epi8::<8>(by_two, below),
            }
        };
        fn zip(a: __m256i, b: __m256i) -> (__m256i, __m256i) = {
            // These are a0 b0 a2 b2 and a1 b1 a3 b3. Then come their lower pairs, and their upper.
            let lows = _mm256_unpacklo_epi64(a, b);
            let highs = _mm256_unpackhi_epi64(a, b);
            (
                _mm256_permute2x128_si256::<0x20>(lows, highs),
                _mm256_permute2x128_si256::<0x31>(lows, highs),
            )
        };
    }

    #[inline(always)]
    fn clmul<const WHICH: i32>(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the CPU has VPCLMULQDQ and AVX.
        unsafe { _mm256_clmulepi64_epi128::<WHICH>(a, b) }
    }
}

/// The mask of those words of a 512-bit vector that lie inside `words`.
#[inline(always)]
fn inside(words: &[u64]) -> __mmask8 {
    ((1u32 << words.len().min(8)) - 1) as __mmask8
}

impl Simd for Zmm {
    type V = __m512i;
    type Narrow = Xmm;
    const WORDS: usize = 8;

    common!(
        "avx512f,avx512vl,avx512bw,avx512cd,avx512dq,avx512vbmi2,avx512vpopcntdq,bmi1,bmi2,lzcnt,popcnt,pclmulqdq,vpclmulqdq"
    );

    intrinsics! {
        fn splat(word: u64) -> __m512i = _mm512_set1_epi64(word as i64);
        fn splat_pair(pair: u128) -> __m512i =
            _mm512_broadcast_i32x4(vector_of(pair));
        fn load_pair(words: &[u64]) -> __m512i =
            _mm512_broadcast_i32x4(Xmm::<false>(()).load(words));
        fn xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        fn and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        fn shl(v: __m512i, bits: u32) -> __m512i =
            _mm512_sllv_epi64(v, _mm512_set1_epi64(count(bits)));
        fn shr(v: __m512i, bits: u32) -> __m512i =
            _mm512_srlv_epi64(v, _mm512_set1_epi64(count(bits)));
        fn shl_from(v: __m512i, below: __m512i, bits: u32) -> __m512i =
            _mm512_shrdv_epi64(below, v, _mm512_set1_epi64(count(64 - bits)));
        fn lows(a: __m512i, b: __m512i) -> __m512i = _mm512_unpacklo_epi64(a, b);
        fn highs(a: __m512i, b: __m512i) -> __m512i = _mm512_unpackhi_epi64(a, b);
        fn shift_words(v: __m512i, below: __m512i, words: usize) -> __m512i = {
            // Indices 0 to 7 pick from `below`, and 8 to 15 from `v`.
            let unshifted = _mm512_setr_epi64(8, 9, 10, 11, 12, 13, 14, 15);
            let from = _mm512_sub_epi64(unshifted, _mm512_set1_epi64(words as i64));
            _mm512_permutex2var_epi64(below, from, v)
        };
        fn zip(a: __m512i, b: __m512i) -> (__m512i, __m512i) = (
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
        );
    }

    #[inline(always)]
    fn clmul<const WHICH: i32>(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the CPU has VPCLMULQDQ and AVX-512.
        unsafe { _mm512_clmulepi64_epi128::<WHICH>(a, b) }
    }

    #[inline(always)]
    fn load_padded(self, words: &[u64]) -> __m512i {
        if words.len() >= Self::WORDS {
            return self.load(words);
        }
        // SAFETY: `self` proves that the CPU has AVX-512, and only words in the slice are read.
        unsafe { _mm512_maskz_loadu_epi64(inside(words), words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_clipped(self, v: __m512i, words: &mut [u64]) {
        if words.len() >= Self::WORDS {
            return self.store(v, words);
        }
        let mask = inside(words);
        // SAFETY: `self` proves that the CPU has AVX-512, and only words in the slice are written.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, v) }
    }
}
