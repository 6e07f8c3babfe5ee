//! Architectures that have only the portable backend.

use super::portable::Portable;
use crate::kernel::bytes::{ByteSimd, Job, Scalar};

/// The backends of this architecture, each with the token that proves its instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Isa {
    Portable(Portable),
}

impl Isa {
    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self::active())
    }

    pub fn name(self) -> &'static str {
        "portable"
    }

    #[inline]
    pub fn active() -> Self {
        Self::Portable(Portable)
    }

    pub fn activate(self) {}

    #[inline(always)]
    pub fn vectorize<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    #[inline]
    pub fn vector_bits(self) -> u32 {
        128
    }

    #[inline(always)]
    pub fn run_on_bytes(self, job: impl Job) {
        Scalar.enter(|| job.run(Scalar));
    }

    /// The portable product inlines anywhere.
    #[inline(always)]
    pub fn inline(self) -> Option<Portable> {
        Some(Portable)
    }
}
