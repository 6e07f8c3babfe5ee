//! Vectors of bytes on x86-64: GFNI on 512 and 256 bits, and shuffles on 256 and 128.
//!
//! The tokens are built only in [`Isa::run_on_bytes`], after detection.

use core::arch::x86_64::*;

use super::{Isa, has_avx2, has_gfni, has_ssse3, has_xmm};
use crate::kernel::bytes::{ByteMap, ByteSimd, Job, Scalar};

#[derive(Clone, Copy)]
struct Gfni512(());
#[derive(Clone, Copy)]
struct Gfni256(());
#[derive(Clone, Copy)]
struct Shuffle256(());
#[derive(Clone, Copy)]
struct Shuffle128(());

impl Isa {
    /// Runs a job on the best vectors of bytes that go with this backend.
    #[inline(always)]
    pub fn run_on_bytes(self, job: impl Job) {
        #[inline(always)]
        fn run<S: ByteSimd>(s: S, job: impl Job) {
            s.enter(
                #[inline(always)]
                || job.run(s),
            );
        }
        match self {
            Self::Zmm(_) if has_gfni::get() => run(Gfni512(()), job),
            Self::Ymm(_) if has_gfni::get() => run(Gfni256(()), job),
            // On a CPU with other backends, `portable` stands for those that have no vectors.
            Self::Portable(_) if has_xmm::get() => run(Scalar, job),
            _ if has_avx2::get() => run(Shuffle256(()), job),
            _ if has_ssse3::get() => run(Shuffle128(()), job),
            _ => run(Scalar, job),
        }
    }
}

/// For a shuffle within 16 bytes: the even ones, and then the odd ones.
const EVEN_THEN_ODD: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

#[inline(always)]
fn table(bytes: [u8; 16]) -> __m128i {
    // SAFETY: both types are 16 bytes, and any bits are a vector.
    unsafe { core::mem::transmute::<[u8; 16], __m128i>(bytes) }
}

/// Defines the methods that differ between the widths only in their intrinsics' names.
macro_rules! common {
    ($features:literal, $vector:ty, $repeat:expr, $xor:ident, $shuffle:ident, $halves:expr, $bytes:expr) => {
        type V = $vector;
        const BYTES: usize = size_of::<$vector>();

        enter!($features);
        #[inline(always)]
        fn load(self, bytes: &[u8]) -> Self::V {
            // SAFETY: the slice is checked to be a vector long, and any bits are a vector.
            unsafe { bytes[..Self::BYTES].as_ptr().cast::<Self::V>().read_unaligned() }
        }
        #[inline(always)]
        fn store(self, v: Self::V, bytes: &mut [u8]) {
            // SAFETY: the slice is checked to be a vector long, and any bits are bytes.
            unsafe { bytes[..Self::BYTES].as_mut_ptr().cast::<Self::V>().write_unaligned(v) }
        }
        intrinsics! {
            fn prefetch(address: *const u8) -> () = _mm_prefetch::<_MM_HINT_T0>(address.cast());
            fn zero() -> Self::V = core::mem::zeroed();
            fn xor(a: Self::V, b: Self::V) -> Self::V = $xor(a, b);
            fn unzip(pair: [Self::V; 2]) -> [Self::V; 2] = {
                let order = $repeat(table(EVEN_THEN_ODD));
                let a = $shuffle(pair[0], order);
                let b = $shuffle(pair[1], order);
                [$halves.0(a, b), $halves.1(a, b)]
            };
            fn zip(planes: [Self::V; 2]) -> [Self::V; 2] =
                [$bytes.0(planes[0], planes[1]), $bytes.1(planes[0], planes[1])];
        }
    };
}

impl ByteSimd for Gfni512 {
    type Input = __m512i;

    common!(
        "avx512f,avx512bw,gfni",
        __m512i,
        _mm512_broadcast_i32x4,
        _mm512_xor_si512,
        _mm512_shuffle_epi8,
        (_mm512_unpacklo_epi64, _mm512_unpackhi_epi64),
        (_mm512_unpacklo_epi8, _mm512_unpackhi_epi8)
    );

    #[inline(always)]
    fn prepare(self, v: __m512i) -> __m512i {
        v
    }

    intrinsics! {
        fn apply(map: &ByteMap, input: __m512i) -> __m512i =
            _mm512_gf2p8affine_epi64_epi8::<0>(input, _mm512_set1_epi64(map.matrix as i64));
    }
}

impl ByteSimd for Gfni256 {
    type Input = __m256i;

    common!(
        "avx2,gfni",
        __m256i,
        _mm256_broadcastsi128_si256,
        _mm256_xor_si256,
        _mm256_shuffle_epi8,
        (_mm256_unpacklo_epi64, _mm256_unpackhi_epi64),
        (_mm256_unpacklo_epi8, _mm256_unpackhi_epi8)
    );

    #[inline(always)]
    fn prepare(self, v: __m256i) -> __m256i {
        v
    }

    intrinsics! {
        fn apply(map: &ByteMap, input: __m256i) -> __m256i =
            _mm256_gf2p8affine_epi64_epi8::<0>(input, _mm256_set1_epi64x(map.matrix as i64));
    }
}

impl ByteSimd for Shuffle256 {
    /// The low and the high four bits of each byte.
    type Input = [__m256i; 2];

    common!(
        "avx2",
        __m256i,
        _mm256_broadcastsi128_si256,
        _mm256_xor_si256,
        _mm256_shuffle_epi8,
        (_mm256_unpacklo_epi64, _mm256_unpackhi_epi64),
        (_mm256_unpacklo_epi8, _mm256_unpackhi_epi8)
    );

    intrinsics! {
        fn prepare(v: __m256i) -> Self::Input = {
            let four_bits = _mm256_set1_epi8(15);
            [_mm256_and_si256(v, four_bits), _mm256_and_si256(_mm256_srli_epi16::<4>(v), four_bits)]
        };
        fn apply(map: &ByteMap, input: Self::Input) -> __m256i = _mm256_xor_si256(
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table(map.low)), input[0]),
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table(map.high)), input[1]),
        );
    }
}

impl ByteSimd for Shuffle128 {
    /// The low and the high four bits of each byte.
    type Input = [__m128i; 2];

    common!(
        "ssse3",
        __m128i,
        core::convert::identity,
        _mm_xor_si128,
        _mm_shuffle_epi8,
        (_mm_unpacklo_epi64, _mm_unpackhi_epi64),
        (_mm_unpacklo_epi8, _mm_unpackhi_epi8)
    );

    intrinsics! {
        fn prepare(v: __m128i) -> Self::Input = {
            let four_bits = _mm_set1_epi8(15);
            [_mm_and_si128(v, four_bits), _mm_and_si128(_mm_srli_epi16::<4>(v), four_bits)]
        };
        fn apply(map: &ByteMap, input: Self::Input) -> __m128i = _mm_xor_si128(
            _mm_shuffle_epi8(table(map.low), input[0]),
            _mm_shuffle_epi8(table(map.high), input[1]),
        );
    }
}
