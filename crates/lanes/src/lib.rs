//! Integer loops on the vectors of the active [`Backend`].
//!
//! Carry-less products are `gf2-core`'s. Every other vector loop of smallbias is written once,
//! against `fearless_simd`'s trait `Simd`, and is entered through [`dispatch!`]. So one value, the
//! active backend, says which instructions all of them run on.
//!
//! **Nothing here is stable.** It serves smallbias's own crates, and may change in any release.

mod modulus;

pub use fearless_simd;
use fearless_simd::Level;
use gf2_core::Backend;
pub use modulus::Modulus;

/// Evaluates an expression that is compiled for the active backend's vectors.
///
/// The argument is the token that vectors are built from. A plain loop can ignore it, and leave the
/// vectors to the compiler. Only inlined code gains, so mark what it calls `#[inline(always)]`.
///
/// The expression sees outer variables by reference, and the compiler fears that a store may change
/// them. So a loop that both stores and reads one belongs in a function that takes it by value.
///
/// ```
/// use lanes::fearless_simd::{prelude::*, u64x8};
///
/// let words = [0b1011_u64; 8];
/// let ones = lanes::dispatch!(|simd| u64x8::load_array(simd, words).count_ones().reduce_sum());
/// assert_eq!(ones, 24);
///
/// let sum: u64 = lanes::dispatch!(|_| words.iter().sum());
/// assert_eq!(sum, 88);
/// ```
#[macro_export]
macro_rules! dispatch {
    (|$simd:pat_param| $body:expr) => {
        $crate::fearless_simd::dispatch!($crate::level(), $simd => $body)
    };
}

/// The instructions that [`dispatch!`] uses now.
///
/// ```
/// let sum = lanes::fearless_simd::dispatch!(lanes::level(), _ => 1 + 1);
/// assert_eq!(sum, 2);
/// ```
#[inline]
pub fn level() -> Level {
    let backend = Backend::active();
    if backend == Backend::PORTABLE {
        return Level::baseline();
    }
    let widest = Level::new();
    // A narrower backend that is forced on a wide CPU stands for the CPUs that have no more.
    #[cfg(target_arch = "x86_64")]
    if backend.vector_bits() == 256
        && let Some(avx2) = widest.as_avx2()
    {
        return Level::Avx2(avx2);
    }
    widest
}
