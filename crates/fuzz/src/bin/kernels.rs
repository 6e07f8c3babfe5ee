//! The slice kernels of every backend, against the portable one.

#![no_main]

use gf2_core::{Backend, Element, Geometric, Monic, Poly, Recurrence, Ring};

fn results<E: Element>(m: usize, offset: u64, words: &[u64]) -> Option<(Vec<Vec<E>>, Vec<u64>)> {
    let element = |words: &[u64]| E::from_words(Poly::new(words.into()).truncated(m).words());
    let all: Vec<E> = words.chunks(m.div_ceil(64)).map(element).collect::<Option<_>>()?;
    let (tail, rest) = all.split_first_chunk::<3>()?;
    let [tail, x, y] = tail;
    let ring = Ring::new(Monic::new(m, tail.clone()).ok()?);
    let (a, b) = (&rest[..rest.len() / 2], &rest[rest.len().div_ceil(2)..]);
    let mut slices = vec![a.to_vec(); 4];
    ring.mul_each(&mut slices[0], b);
    ring.scale_each(&mut slices[1], x);
    ring.square_each(&mut slices[2]);
    ring.evaluate_each(&b[..b.len().min(5)], &mut slices[3]);

    let mut streams = vec![0; 2 * (offset % 300) as usize];
    let (first, second) = streams.split_at_mut((offset % 300) as usize);
    Recurrence::new(ring.modulus().clone(), y.clone()).ok()?.fill(offset, first);
    Geometric::new(&ring, x, y).fill(offset, second);
    Some((slices, streams))
}

libfuzzer_sys::fuzz_target!(|input: (u16, u32, Vec<u64>)| {
    let (m, offset, words) = (usize::from(input.0 % 700) + 1, input.1.into(), input.2);
    let (a, b) = words.split_at(m % (words.len() + 1));
    let on = |backend: Backend| {
        backend.activate();
        let narrow = (
            results::<u64>(m % 64 + 1, offset, &words),
            results::<u128>(m % 128 + 1, offset, &words),
        );
        (narrow, results::<Poly>(m, offset, &words), Poly::new(a.into()) * Poly::new(b.into()))
    };
    let expected = on(Backend::PORTABLE);
    Backend::available().skip(1).for_each(|backend| assert!(on(backend) == expected, "{backend}"));
});
