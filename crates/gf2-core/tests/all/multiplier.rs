//! Slices of small elements, against one product at a time.

use gf2_core::{Error, Gf, Gf16, Lane, Monic, Multiplier, Ring};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use reference::on_every_backend;

/// Around the step of every backend, and past the length at which the output is aligned.
const LENGTHS: [usize; 14] = [0, 1, 15, 16, 31, 32, 33, 63, 64, 65, 127, 128, 129, 1301];

/// The product by shifts and sums.
fn product(a: u64, b: u64, modulus: u64) -> u64 {
    let mut product = (0..16).filter(|i| (b >> i) & 1 == 1).fold(0, |sum, i| sum ^ (a << i));
    while product != 0 && product.ilog2() >= modulus.ilog2() {
        product ^= modulus << (product.ilog2() - modulus.ilog2());
    }
    product
}

fn check<T: Lane + Into<u64>>(modulus: u64, narrow: fn(u64) -> T) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(modulus);
    let mut random = |len: usize| (0..len).map(|_| narrow(rng.next_u64())).collect::<Vec<T>>();
    let ring = Ring::new(Monic::from_bits(modulus.into()).unwrap());
    let times = |a: T, b: T| product(a.into(), b.into(), modulus);

    for (len, offset) in LENGTHS.into_iter().zip([0, 1, 7, 33].into_iter().cycle()) {
        let factor = random(1)[0];
        let multiplier = Multiplier::<T>::new(&ring, factor.into()).unwrap();
        let input = &random(len + 3)[3..];
        let before = random(offset + len + 2);
        let expected = |value: &dyn Fn(T, T) -> u64| {
            let mut all = before.clone();
            for (out, &input) in all[offset..].iter_mut().zip(input) {
                *out = narrow(value(*out, input));
            }
            all
        };
        let after = |work: &dyn Fn(&mut [T])| {
            let mut all = before.clone();
            work(&mut all[offset..][..len]);
            all
        };
        assert_eq!(after(&|out| multiplier.scale(out)), expected(&|out, _| times(out, factor)));
        assert_eq!(
            after(&|out| multiplier.mul(out, input).unwrap()),
            expected(&|_, input| times(input, factor))
        );
        assert_eq!(
            after(&|out| multiplier.mul_add(out, input).unwrap()),
            expected(&|out, input| Into::<u64>::into(out) ^ times(input, factor))
        );
    }

    for (rows, columns, len) in
        [(1, 1, 1), (2, 0, 5), (0, 3, 5), (3, 2, 200), (4, 10, 1100), (6, 35, 131)]
    {
        let entries = random(rows * columns);
        let matrix: Vec<_> =
            entries.iter().map(|&entry| Multiplier::new(&ring, entry.into()).unwrap()).collect();
        let inputs: Vec<Vec<T>> = (0..columns).map(|_| random(len)).collect();
        let mut outputs: Vec<Vec<T>> = (0..rows).map(|_| random(len)).collect();
        Multiplier::mul_matrix(&matrix, &mut outputs, &inputs).unwrap();
        for (row, output) in outputs.iter().enumerate() {
            let sum = |i: usize| {
                (0..columns).fold(0, |sum, j| sum ^ times(entries[row * columns + j], inputs[j][i]))
            };
            assert!(
                output.iter().copied().eq((0..len).map(sum).map(narrow)),
                "{rows} by {columns}"
            );
        }
    }
}

#[test]
fn slices_are_multiplied_for_any_modulus_on_every_backend() {
    on_every_backend(|_| {
        for modulus in [0x11b, 0x11d, 0x1ff, 0x13, 3] {
            check(modulus, |word| word as u8);
        }
        for modulus in [0x1_002b, 0x1_100b, 0x409, 0x11d] {
            check(modulus, |word| word as u16);
        }
    });
}

#[test]
fn a_fixed_field_gives_the_same_multiplier() {
    let ring = |modulus| Ring::new(Monic::from_bits(modulus).unwrap());
    assert_eq!(Multiplier::new(&ring(0x11d), 0xa7), Ok(Gf::<u8, 8, 0x1d>::new(0xa7).into()));
    assert_eq!(Multiplier::new(&ring(0x1_002b), 0xbeef), Ok(Gf16::new(0xbeef).into()));
    assert_eq!(Multiplier::<u8>::new(&ring(0x409), 1), Err(Error::Degree { degree: 10, max: 8 }));
}

#[test]
fn lengths_that_differ_are_refused() {
    let two = Multiplier::from(Gf16::new(2));
    let mut outputs = [vec![7; 3], vec![7; 3]];
    let refusal = |expected, found| Err(Error::Lengths { expected, found });
    assert_eq!(two.mul(&mut outputs[0], &[1; 2]), refusal(3, 2));
    assert_eq!(two.mul_add(&mut outputs[0], &[1; 4]), refusal(3, 4));
    assert_eq!(
        Multiplier::mul_matrix(&[two; 3], &mut outputs, &[[1; 3]; 2]),
        Err(Error::Matrix { entries: 3, outputs: 2, inputs: 2 })
    );
    assert_eq!(u16::from(Gf16::new(2)), 2);
    assert_eq!(
        Multiplier::mul_matrix(&[two; 4], &mut outputs, &[vec![1; 3], vec![1; 2]]),
        refusal(3, 2)
    );
    assert_eq!(outputs, [[7; 3]; 2]);
}
