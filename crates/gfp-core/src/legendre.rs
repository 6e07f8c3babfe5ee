//! The Legendre symbol, by the binary algorithm for Jacobi's, in vector lanes.
//!
//! For odd b, three rules shrink the pair in (a|b) until a is 0: (2|b) is −1 if b is 3 or 5 mod 8;
//! swapping odd a and b changes the sign if both are 3 mod 4; and (a|b) = (a − b|b).

use std::hint::select_unpredictable as select;

use gf2_core::Backend;
use num_traits::{AsPrimitive, PrimInt};

use crate::Prime;

impl Prime {
    /// The Legendre symbol: 0 if p divides x, 1 if x is another square mod p, and −1 otherwise.
    pub fn legendre(self, x: u128) -> i8 {
        match x % self.get() {
            0 => 0,
            x if self.get() == 2 || is_square([x], self.get())[0] => 1,
            _ => -1,
        }
    }

    /// Sets bit i of `out` to whether x + i is a non-zero square mod p, lowest bit first. It is
    /// many times faster than a symbol at a time.
    ///
    /// ```
    /// let mut squares = [0];
    /// gfp_core::Prime::new(7)?.fill_squares(0, &mut squares);
    /// assert_eq!(squares[0] & 0x7f, 0b001_0110);
    /// # Ok::<(), gfp_core::Error>(())
    /// ```
    pub fn fill_squares(self, x: u128, out: &mut [u64]) {
        let (x, p) = (x % self.get(), self.get());
        match p {
            2 => out.fill((u64::MAX / 3) << (1 - x)),
            // The narrowest lanes are the most to a vector. No CPU has lanes of 128 bits.
            _ if p >> 32 == 0 => self.fill_in_lanes::<u32, 64>(x, out),
            _ if p >> 64 == 0 => self.fill_in_lanes::<u64, 32>(x, out),
            _ => self.fill_in_lanes::<u128, 2>(x, out),
        }
    }

    fn fill_in_lanes<T, const LANES: usize>(self, x: u128, out: &mut [u64])
    where
        T: PrimInt + 'static,
        u128: AsPrimitive<T>,
    {
        let p: T = self.get().as_();
        let step = LANES as u128 % self.get();
        let mut lanes: [T; LANES] = std::array::from_fn(|i| self.add(x, i as u128).as_());
        let (step, wrap): (T, T) = (step.as_(), (self.get() - step).as_());
        Backend::active().vectorize(
            #[inline(always)]
            || {
                for word in out {
                    *word = 0;
                    for first in (0..64).step_by(LANES) {
                        for (i, square) in is_square(lanes, p).into_iter().enumerate() {
                            *word |= u64::from(square) << (first + i);
                        }
                        for x in &mut lanes {
                            *x = if *x >= wrap { *x - wrap } else { *x + step };
                        }
                    }
                }
            },
        );
    }
}

/// Whether each `a` is a non-zero square modulo the odd prime `p`, which it must be below.
#[inline(always)]
fn is_square<T: PrimInt, const LANES: usize>(mut a: [T; LANES], p: T) -> [bool; LANES] {
    let (zero, one) = (T::zero(), T::one());
    let bits = zero.count_zeros();
    // Bit 1 of `sign` says whether the symbol has changed sign.
    let (mut b, mut sign) = ([p; LANES], [zero; LANES]);
    loop {
        let mut unfinished = zero;
        for i in 0..LANES {
            // A finished lane has a = 0 and b = 1, or b = p if it began with 0.
            let finished = a[i] == zero;
            let twos = a[i].trailing_zeros() % bits;
            let odd = select(finished, b[i], a[i] >> twos as usize);
            let by_twos = select(twos % 2 == 1, b[i] ^ b[i] >> 1, zero);
            let by_swap = select(odd < b[i], odd & b[i], zero);
            sign[i] = sign[i] ^ by_twos ^ by_swap;
            (a[i], b[i]) = (odd.max(b[i]) - odd.min(b[i]), odd.min(b[i]));
            unfinished = unfinished | a[i];
        }
        if unfinished == zero {
            return std::array::from_fn(|i| b[i] == one && sign[i] >> 1 & one == zero);
        }
    }
}
