//! The instruction sets. Each implements [`Simd`](super::Simd), and holds no algorithm.
//!
//! The module for the target's architecture defines `Isa`, the list of its backends, and says which
//! of them this CPU has. All of the crate's `unsafe` code is in this folder.

pub(super) mod portable;

/// Defines the method `enter` of a token that proves these features.
#[allow(unused_macros, reason = "other architectures have no token")]
macro_rules! enter {
    ($features:literal) => {
        #[inline(always)]
        fn enter<R>(self, f: impl FnOnce() -> R) -> R {
            #[target_feature(enable = $features)]
            fn call<R>(f: impl FnOnce() -> R) -> R {
                f()
            }
            // SAFETY: `self` proves that the CPU has the features.
            unsafe { call(f) }
        }
    };
}

cfg_if::cfg_if! {
    if #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] {
        #[allow(unsafe_code)]
        mod x86;
        pub(crate) use x86::Isa;
    } else if #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))] {
        #[allow(unsafe_code)]
        mod aarch64;
        mod lone;
        pub(crate) use aarch64::Isa;
        type Inline = aarch64::Neon<true>;
    } else {
        mod lone;
        mod other;
        pub(crate) use other::Isa;
        type Inline = portable::Portable;
    }
}

/// The bytes of some words, in the order of memory.
#[allow(unsafe_code)]
#[inline]
pub(crate) fn bytes_of(words: &[u16]) -> &[u8] {
    // SAFETY: it is the same memory for the same time, and any bits are bytes.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), size_of_val(words)) }
}

#[allow(unsafe_code)]
#[inline]
pub(crate) fn bytes_of_mut(words: &mut [u16]) -> &mut [u8] {
    // SAFETY: as in `bytes_of`, and any bytes make valid words.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), size_of_val(words)) }
}
