//! Fields that are fixed at compile time.

mod operators;

use core::fmt;
use core::hash::Hash;

use super::berlekamp::is_irreducible;
use crate::field::euclid::Euclid;
use crate::field::generator::least_generator;
use crate::kernel::{Reducer64, Reducer128};
use crate::{Backend, Element};

/// GF(2^8) modulo t^8 + t^4 + t^3 + t + 1, as in AES.
pub type Gf8 = Gf<u8, 8, 0x1b>;
/// GF(2^16) modulo t^16 + t^5 + t^3 + t + 1.
pub type Gf16 = Gf<u16, 16, 0x2b>;
/// GF(2^32) modulo t^32 + t^7 + t^3 + t^2 + 1.
pub type Gf32 = Gf<u32, 32, 0x8d>;
/// GF(2^64) modulo t^64 + t^4 + t^3 + t + 1.
pub type Gf64 = Gf<u64, 64, 0x1b>;
/// GF(2^128) modulo t^128 + t^7 + t^2 + t + 1. Bit i is t^i, unlike in GHASH's byte strings.
pub type Gf128 = Gf<u128, 128, 0x87>;

/// An element of GF(2^M) modulo t^M + TAIL, held in the integer type `T`.
///
/// ```
/// // The field of QR codes.
/// type Qr = gf2_core::Gf<u8, 8, 0x1d>;
///
/// const T: Qr = Qr::new(2);
/// let a = Qr::from(0x80);
/// assert_eq!((a * T).bits(), 0x1d);
/// assert_eq!(format!("{a:02x} {T:#b}"), "80 0b10");
/// assert_eq!(a / a + Qr::ONE, Qr::ZERO);
/// ```
///
/// A modulus that is reducible, or too long for `T`, does not compile:
///
/// ```compile_fail,E0080
/// let _ = gf2_core::Gf::<u8, 8, 0x1f>::from(1);
/// ```
///
/// # Panics
///
/// Division by zero panics, as it does for integers. [`inverse`](Self::inverse) does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Gf<T, const M: u32, const TAIL: u128>(T);

/// The unsigned integers that can hold a [`Gf`]. The trait is sealed.
pub trait Storage: Copy + Ord + Hash + fmt::Debug + Into<u128> + sealed::Integer {}

mod sealed {
    pub trait Integer {
        const NO_BITS: Self;
        const LOWEST_BIT: Self;
        fn truncate(bits: u128) -> Self;
    }
}

macro_rules! storage {
    ($($integer:ty),*) => {$(
        impl Storage for $integer {}

        impl sealed::Integer for $integer {
            const NO_BITS: Self = 0;
            const LOWEST_BIT: Self = 1;

            #[inline(always)]
            fn truncate(bits: u128) -> Self {
                bits as Self
            }
        }

        impl<const M: u32, const TAIL: u128> Gf<$integer, M, TAIL> {
            /// The remainder of the polynomial with these bits. Unlike `from`, it serves in a constant.
            #[inline]
            pub const fn new(bits: $integer) -> Self {
                Self::checked(remainder(bits as u128, M, TAIL) as $integer)
            }
        }

        impl<const M: u32, const TAIL: u128> From<Gf<$integer, M, TAIL>> for $integer {
            #[inline]
            fn from(element: Gf<$integer, M, TAIL>) -> Self {
                element.bits()
            }
        }
    )*};
}

storage!(u8, u16, u32, u64, u128);

/// Long division by t^degree + tail.
#[inline]
const fn remainder(mut bits: u128, degree: u32, tail: u128) -> u128 {
    while bits.unbounded_shr(degree) != 0 {
        let top = bits.ilog2();
        bits ^= (1 << top) ^ (tail << (top - degree));
    }
    bits
}

impl<T: Storage, const M: u32, const TAIL: u128> Gf<T, M, TAIL> {
    /// Evaluating this stops the compiler unless the parameters give a field.
    const VALID: () = {
        assert!(M >= 1, "the degree does not fit the type");
        assert!(M as usize <= 8 * size_of::<T>(), "the degree does not fit the type");
        assert!(TAIL.unbounded_shr(M) == 0, "give the modulus without its leading term");
        assert!(is_irreducible(M, TAIL), "the modulus is reducible");
    };
    /// Used only if M ≤ 64. It is evaluated for any M, so its degree is capped.
    const NARROW: Reducer64 = Reducer64::new(if M <= 64 { M } else { 64 }, TAIL as u64);
    const WIDE: Reducer128 = Reducer128::new(M, TAIL);

    /// 0.
    pub const ZERO: Self = Self::checked(T::NO_BITS);
    /// 1.
    pub const ONE: Self = Self::checked(T::LOWEST_BIT);

    /// Every element is built here, so that using the type checks its modulus.
    #[inline(always)]
    const fn checked(bits: T) -> Self {
        let () = Self::VALID;
        Self(bits)
    }

    #[inline(always)]
    fn times(a: u128, b: u128) -> Self {
        let product = if M <= 64 {
            Self::NARROW.mul(Backend::active(), a as u64, b as u64).into()
        } else {
            Self::WIDE.mul(Backend::active(), a, b)
        };
        Self::checked(T::truncate(product))
    }

    /// The element as an integer.
    #[inline]
    pub const fn bits(self) -> T {
        self.0
    }

    /// The least element, as an integer, whose powers are all the non-zero ones. It is sought afresh
    /// on each call.
    ///
    /// ```
    /// assert_eq!(gf2_core::Gf8::generator().bits(), 3);
    /// ```
    pub fn generator() -> Self {
        let element = |bits: u64| Self::from(T::truncate(bits.into()));
        element(least_generator(M as usize, |bits, exponent| {
            element(bits).pow(exponent) == Self::ONE
        }))
    }

    /// self².
    #[inline]
    #[must_use]
    pub fn square(self) -> Self {
        self * self
    }

    /// self^exponent, where 0^0 = 1.
    ///
    /// ```
    /// use gf2_core::Gf8;
    ///
    /// assert_eq!(Gf8::from(2).pow(8), Gf8::from(0x1b));
    /// assert_eq!(Gf8::from(0x53).pow(255), Gf8::ONE);
    /// ```
    #[must_use]
    pub fn pow(self, exponent: u128) -> Self {
        let mut power = Self::ONE;
        for bit in (0..exponent.bit_len()).rev() {
            power = power.square();
            if exponent.coefficient(bit) {
                power *= self;
            }
        }
        power
    }

    /// 1/self, unless self is 0.
    ///
    /// ```
    /// use gf2_core::Gf8;
    ///
    /// assert_eq!(Gf8::from(0x53).inverse(), Some(Gf8::from(0xca)));
    /// assert_eq!(Gf8::ZERO.inverse(), None);
    /// ```
    pub fn inverse(self) -> Option<Self> {
        let bits: u128 = self.0.into();
        let inverse = if M <= 64 {
            (bits as u64).invert(M, TAIL as u64)?.into()
        } else {
            bits.invert(M, TAIL)?
        };
        Some(Self(T::truncate(inverse)))
    }

    /// The trace a + a² + a⁴ + … + a^(2^(M−1)), which is 0 or 1.
    ///
    /// ```
    /// let with_trace_one = (0..=255).filter(|&a| gf2_core::Gf8::from(a).trace());
    /// assert_eq!(with_trace_one.count(), 128);
    /// ```
    pub fn trace(self) -> bool {
        // Squaring is additive, so it moves every term of the sum on to the next.
        let mut sum = self;
        for _ in 1..M {
            sum = sum.square() + self;
        }
        sum == Self::ONE
    }
}

/// The remainder of the polynomial with these bits.
impl<T: Storage, const M: u32, const TAIL: u128> From<T> for Gf<T, M, TAIL> {
    #[inline]
    fn from(bits: T) -> Self {
        let wide: u128 = bits.into();
        if wide.unbounded_shr(M) == 0 {
            return Self::checked(bits);
        }
        let remainder = Self::WIDE.mul(Backend::active(), wide, 1);
        Self::checked(T::truncate(remainder))
    }
}

impl<T: Storage, const M: u32, const TAIL: u128> Default for Gf<T, M, TAIL> {
    fn default() -> Self {
        Self::ZERO
    }
}
