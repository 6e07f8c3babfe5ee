//! Vectors of bytes on AArch64: NEON's table lookups, which need no detection.

use core::arch::aarch64::*;

use super::{Isa, has_pmull};
use crate::kernel::bytes::{ByteMap, ByteSimd, Job, Scalar};

#[derive(Clone, Copy)]
struct Lookup;

impl Isa {
    /// Runs a job on the best vectors of bytes that go with this backend.
    #[inline(always)]
    pub fn run_on_bytes(self, job: impl Job) {
        match self {
            // On a CPU with another backend, `portable` stands for those that have no vectors.
            Self::Portable(_) if has_pmull() => Scalar.enter(|| job.run(Scalar)),
            _ => Lookup.enter(|| job.run(Lookup)),
        }
    }
}

impl ByteSimd for Lookup {
    type V = uint8x16_t;
    /// The low and the high four bits of each byte.
    type Input = [uint8x16_t; 2];
    const BYTES: usize = 16;

    #[inline(always)]
    fn enter<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    intrinsics! {
        fn zero() -> Self::V = vdupq_n_u8(0);
        fn load(bytes: &[u8]) -> Self::V = vld1q_u8(bytes[..16].as_ptr());
        fn store(v: Self::V, bytes: &mut [u8]) -> () = vst1q_u8(bytes[..16].as_mut_ptr(), v);
        fn xor(a: Self::V, b: Self::V) -> Self::V = veorq_u8(a, b);
        fn prepare(v: Self::V) -> Self::Input = [vandq_u8(v, vdupq_n_u8(15)), vshrq_n_u8::<4>(v)];
        fn apply(map: &ByteMap, input: Self::Input) -> Self::V = veorq_u8(
            vqtbl1q_u8(vld1q_u8(map.low.as_ptr()), input[0]),
            vqtbl1q_u8(vld1q_u8(map.high.as_ptr()), input[1]),
        );
        fn unzip(pair: [Self::V; 2]) -> [Self::V; 2] =
            [vuzp1q_u8(pair[0], pair[1]), vuzp2q_u8(pair[0], pair[1])];
        fn zip(planes: [Self::V; 2]) -> [Self::V; 2] =
            [vzip1q_u8(planes[0], planes[1]), vzip2q_u8(planes[0], planes[1])];
    }
}
