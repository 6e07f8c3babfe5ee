//! The choice of an instruction set, at run time.

use core::fmt;
use core::str::FromStr;

use super::arch::{Isa, portable};
use super::simd::Simd;
use crate::Error;

/// A set of kernels that this CPU can run. Every backend gives the same results.
///
/// | Name | Needs |
/// | --- | --- |
/// | `portable` | Nothing |
/// | `pclmulqdq` | x86-64 with PCLMULQDQ |
/// | `vpclmulqdq-256` | x86-64 with VPCLMULQDQ, AVX2 and BMI2 |
/// | `vpclmulqdq-512` | The same with AVX-512 |
/// | `pmull` | AArch64 with PMULL |
///
/// The fastest is active unless another is forced, as tests and benchmarks do:
///
/// ```
/// use gf2_core::Backend;
///
/// assert_eq!(Backend::active(), Backend::detect());
/// "portable".parse::<Backend>()?.activate();
/// assert_eq!(Backend::active(), Backend::PORTABLE);
/// # Ok::<(), gf2_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Backend(Isa);

impl Backend {
    /// The backend that every CPU has.
    pub const PORTABLE: Self = Self(Isa::Portable(portable::Portable));

    /// The backends of this CPU, from the slowest to the fastest.
    ///
    /// ```
    /// use gf2_core::Backend;
    ///
    /// assert_eq!(Backend::available().next(), Some(Backend::PORTABLE));
    /// assert_eq!(Backend::available().last(), Some(Backend::detect()));
    /// ```
    pub fn available() -> impl Iterator<Item = Self> {
        Isa::available().map(Self)
    }

    /// The fastest backend of this CPU.
    pub fn detect() -> Self {
        Self::available().last().unwrap_or(Self::PORTABLE)
    }

    /// The backend that operators use, and that rings and fields take when they are built.
    #[inline]
    pub fn active() -> Self {
        Self(Isa::active())
    }

    /// Makes this the active backend of the whole process.
    pub fn activate(self) {
        self.0.activate();
    }

    /// The name in the table above.
    ///
    /// ```
    /// assert_eq!(gf2_core::Backend::PORTABLE.name(), "portable");
    /// ```
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Runs a caller's loop in a function that is compiled for this backend's vectors, so that the
    /// compiler can use them: AVX-512 on `vpclmulqdq-512`, and AVX2 where the CPU has it on the
    /// other x86-64 backends but `portable`.
    ///
    /// Only code that is inlined gains, so mark the closure and its callees `#[inline(always)]`.
    ///
    /// ```
    /// let words = [0b1011_u64; 100];
    /// let ones: u32 = gf2_core::Backend::active()
    ///     .vectorize(#[inline(always)] || words.iter().map(|word| word.count_ones()).sum());
    /// assert_eq!(ones, 300);
    /// ```
    #[inline(always)]
    pub fn vectorize<R>(self, f: impl FnOnce() -> R) -> R {
        self.0.vectorize(f)
    }

    /// The width in bits of the integer vectors that go with this backend, as in
    /// [`vectorize`](Self::vectorize). It is 128 for `portable`.
    ///
    /// ```
    /// assert_eq!(gf2_core::Backend::PORTABLE.vector_bits(), 128);
    /// ```
    #[inline]
    #[doc(hidden)]
    pub fn vector_bits(self) -> u32 {
        self.0.vector_bits()
    }

    /// The carry-less product of two words, on this backend.
    ///
    /// ```
    /// assert_eq!(gf2_core::Backend::PORTABLE.clmul(0b11, 0b111), 0b1001);
    /// ```
    #[inline]
    pub fn clmul(self, a: u64, b: u64) -> u128 {
        match self.0.inline() {
            Some(s) => s.clmul_scalar(a, b),
            // `enter` keeps the long emulated product out of the caller.
            None => portable::Portable.enter(|| portable::clmul(a, b)),
        }
    }

    #[inline(always)]
    pub(crate) fn isa(self) -> Isa {
        self.0
    }
}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::available().find(|backend| backend.name() == name).ok_or(Error::Backend)
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Backend({self})")
    }
}
