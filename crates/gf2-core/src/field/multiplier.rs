//! Products of slices by constants, over GF(2^8) and GF(2^16).

use core::fmt::Debug;

use crate::kernel::bytes::{ByteMap, Column, Combine, MAX_OUTPUTS, Maps, Operand, Scale};
use crate::kernel::{bytes_of, bytes_of_mut};
use crate::{Backend, Error, Gf, Ring, Storage};

/// The inputs of a matrix that are summed in one pass.
const MAX_INPUTS: usize = 16;

/// The elements of the slices that a [`Multiplier`] works on: `u8` or `u16`. The trait is sealed.
pub trait Lane: Storage + sealed::Lane {}

mod sealed {
    use super::*;

    pub trait Lane: Sized {
        type Maps: Copy + Debug + Eq + Send + Sync;

        /// The maps that take bit i to `images[i]`.
        fn maps(images: [u16; 16]) -> Self::Maps;
        fn bytes(slice: &[Self]) -> &[u8];
        fn bytes_mut(slice: &mut [Self]) -> &mut [u8];
        fn scale(maps: &Self::Maps, operand: Operand<'_>, output: &mut [u8]);
        /// Adds to each output, or sets it to, the sum of the inputs times `entry(row, column)`.
        fn combine(
            entry: impl Fn(usize, usize) -> Self::Maps,
            inputs: &[impl AsRef<[Self]>],
            outputs: &mut [&mut [u8]],
        );
    }
}

macro_rules! lane {
    ($integer:ty, $planes:literal, $bytes:expr, $bytes_mut:expr) => {
        impl Lane for $integer {}

        impl sealed::Lane for $integer {
            type Maps = Maps<$planes>;

            #[inline]
            fn maps(images: [u16; 16]) -> Self::Maps {
                maps(images)
            }

            #[inline]
            fn bytes(slice: &[Self]) -> &[u8] {
                $bytes(slice)
            }

            #[inline]
            fn bytes_mut(slice: &mut [Self]) -> &mut [u8] {
                $bytes_mut(slice)
            }

            fn scale(maps: &Self::Maps, operand: Operand<'_>, output: &mut [u8]) {
                Backend::active().isa().run_on_bytes(Scale { maps, operand, output });
            }

            fn combine(
                entry: impl Fn(usize, usize) -> Self::Maps,
                inputs: &[impl AsRef<[Self]>],
                outputs: &mut [&mut [u8]],
            ) {
                // It is not generic, so the kernel is compiled once, with this crate.
                fn pass(columns: &[Column<'_, $planes>], outputs: &mut [&mut [u8]], adds: bool) {
                    Backend::active().isa().run_on_bytes(Combine { columns, outputs, adds });
                }
                let mut columns = [(&[][..], [[[ByteMap::ZERO; _]; _]; MAX_OUTPUTS]); MAX_INPUTS];
                for (inputs, first) in inputs.chunks(MAX_INPUTS).zip((0..).step_by(MAX_INPUTS)) {
                    for (i, (input, column)) in inputs.iter().zip(&mut columns).enumerate() {
                        column.0 = Self::bytes(input.as_ref());
                        for row in 0..outputs.len() {
                            column.1[row] = entry(row, first + i);
                        }
                    }
                    pass(&columns[..inputs.len()], outputs, first > 0);
                }
            }
        }
    };
}

lane!(u8, 1, core::convert::identity, core::convert::identity);
lane!(u16, 2, bytes_of, bytes_of_mut);

#[inline]
fn maps<const P: usize>(images: [u16; 16]) -> Maps<P> {
    // Planes are counted in the order of memory.
    let lowest_bit =
        |plane: usize| 8 * if cfg!(target_endian = "big") { P - 1 - plane } else { plane };
    let map = |to: usize, from: usize| {
        ByteMap::new(core::array::from_fn(|bit| {
            (images[lowest_bit(from) + bit] >> lowest_bit(to)) as u8
        }))
    };
    core::array::from_fn(|to| core::array::from_fn(|from| map(to, from)))
}

/// A constant, ready to multiply slices of `u8` or `u16` in a field of up to that many bits.
///
/// This is the inner loop of erasure codes and secret sharing. Any modulus, length and alignment will do.
/// It runs on GFNI, on PSHUFB or on NEON's lookups, as the [active](Backend::active) backend allows.
///
/// ```
/// use gf2_core::{Gf, Multiplier};
///
/// // The field of most Reed–Solomon codes.
/// type Byte = Gf<u8, 8, 0x1d>;
///
/// let mut parity = [1, 0, 0];
/// Multiplier::from(Byte::new(2)).mul_add(&mut parity, &[1, 0x80, 7])?;
/// assert_eq!(parity, [3, 0x1d, 14]);
/// # Ok::<(), gf2_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplier<T: Lane> {
    maps: T::Maps,
}

fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::Lengths { expected, found }) }
}

impl<T: Lane> Multiplier<T> {
    /// The constant `factor` of a field or ring that is chosen at run time.
    ///
    /// ```
    /// use gf2_core::{Field, Monic, Multiplier};
    ///
    /// let field = Field::with_modulus(Monic::from_bits(0x1100b)?)?;
    /// let mut words: [u16; 2] = [1, 0x8000];
    /// Multiplier::new(&field, 2)?.scale(&mut words);
    /// assert_eq!(words, [2, 0x100b]);
    /// # Ok::<(), gf2_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the degree is above the bits of `T`.
    pub fn new(ring: &Ring<u64>, factor: u64) -> Result<Self, Error> {
        let degree = ring.degree();
        let max = 8 * size_of::<T>();
        if degree > max {
            return Err(Error::Degree { degree, max });
        }
        Ok(Self::modulo(degree as u32, *ring.modulus().tail() as u32, ring.reduce(factor) as u32))
    }

    /// For the modulus t^degree + tail, and a reduced factor.
    #[inline]
    fn modulo(degree: u32, tail: u32, factor: u32) -> Self {
        let modulus = (1 << degree) | tail;
        let mut images = [0; 16];
        let mut image = factor;
        for place in &mut images[..8 * size_of::<T>()] {
            *place = image as u16;
            image = (image << 1) ^ (modulus * (image >> (degree - 1)));
        }
        Self { maps: T::maps(images) }
    }

    /// Multiplies each element by the constant.
    pub fn scale(&self, slice: &mut [T]) {
        T::scale(&self.maps, Operand::Output, T::bytes_mut(slice));
    }

    /// Sets `output` to the constant times `input`.
    ///
    /// # Errors
    ///
    /// If the lengths differ. Nothing is then written.
    #[inline]
    pub fn mul(&self, output: &mut [T], input: &[T]) -> Result<(), Error> {
        check_length(output.len(), input.len())?;
        T::scale(&self.maps, Operand::Replacing(T::bytes(input)), T::bytes_mut(output));
        Ok(())
    }

    /// Adds the constant times `input` to `output`.
    ///
    /// # Errors
    ///
    /// If the lengths differ. Nothing is then written.
    #[inline]
    pub fn mul_add(&self, output: &mut [T], input: &[T]) -> Result<(), Error> {
        check_length(output.len(), input.len())?;
        T::scale(&self.maps, Operand::Added(T::bytes(input)), T::bytes_mut(output));
        Ok(())
    }

    /// Sets each output to the sum of the inputs, each times its entry in that output's row of a matrix.
    /// `matrix` has the rows one after another.
    ///
    /// ```
    /// use gf2_core::{Gf8, Multiplier};
    ///
    /// let matrix = [1, 1, 1, 1, 2, 4].map(|entry| Multiplier::from(Gf8::new(entry)));
    /// let data = [[1, 0], [1, 0], [1, 1]];
    /// let mut parity = [[0; 2]; 2];
    /// Multiplier::mul_matrix(&matrix, &mut parity, &data)?;
    /// assert_eq!(parity, [[1, 1], [7, 4]]);
    /// # Ok::<(), gf2_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless there is one entry for each output and input, and all the slices have one length. Nothing
    /// is then written.
    pub fn mul_matrix(
        matrix: &[Self],
        outputs: &mut [impl AsMut<[T]>],
        inputs: &[impl AsRef<[T]>],
    ) -> Result<(), Error> {
        let entries = matrix.len();
        if entries != outputs.len().saturating_mul(inputs.len()) {
            return Err(Error::Matrix { entries, outputs: outputs.len(), inputs: inputs.len() });
        }
        let of_outputs = outputs.iter_mut().map(|output| output.as_mut().len());
        let mut lengths = of_outputs.chain(inputs.iter().map(|input| input.as_ref().len()));
        let first = lengths.next().unwrap_or(0);
        lengths.try_for_each(|length| check_length(first, length))?;

        if inputs.is_empty() {
            outputs.iter_mut().for_each(|output| T::bytes_mut(output.as_mut()).fill(0));
            return Ok(());
        }
        for (outputs, rows) in
            outputs.chunks_mut(MAX_OUTPUTS).zip(matrix.chunks(MAX_OUTPUTS * inputs.len()))
        {
            let count = outputs.len();
            let mut bytes: [&mut [u8]; MAX_OUTPUTS] = Default::default();
            for (bytes, output) in bytes.iter_mut().zip(outputs) {
                *bytes = T::bytes_mut(output.as_mut());
            }
            T::combine(
                |row, column| rows[row * inputs.len() + column].maps,
                inputs,
                &mut bytes[..count],
            );
        }
        Ok(())
    }
}

impl<T: Lane, const M: u32, const TAIL: u128> From<Gf<T, M, TAIL>> for Multiplier<T> {
    #[inline]
    fn from(factor: Gf<T, M, TAIL>) -> Self {
        Self::modulo(M, TAIL as u32, factor.bits().into() as u32)
    }
}
