//! The forms that a point comes in.

use std::collections::HashMap;
use std::io::{Read, Seek, SeekFrom};

use kwise::values::{Coin, Float, Integer, Law, ValueGoal, Values};
use kwise::{AnySpace, Error, Planner, Rational, bounds, parse};
use rand_core::{Rng, TryRng, UnwrapErr};
use reference::on_every_backend;

use crate::{measure, rational, rng};

const N: u64 = 70_003;

fn bits_of(point: &kwise::Point) -> Vec<bool> {
    point.to_bitvec(0..point.length()).unwrap().into_iter().collect()
}

#[test]
fn signs_and_bools_are_the_bits_in_pieces_of_any_length() {
    on_every_backend(|backend| {
        for name in ["lfsr:m=40", "bch:k=6", "legendre:p=1000003"] {
            let point = parse(name, N).unwrap().sample(&mut rng(1));
            let bits = bits_of(&point);
            let mut stream = point.stream();
            for len in [0, 1, 5, 58, 64, 63, 1000, 40_000, 129, 7] {
                let start = stream.position();
                let expected = &bits[start as usize..][..len];
                let signs: Vec<i8> = expected.iter().map(|&bit| if bit { -1 } else { 1 }).collect();
                let mut bytes = vec![0_i8; len];
                let mut floats = vec![0.0_f32; len];
                let mut doubles = vec![0.0_f64; len];
                let mut bools = vec![false; len];
                stream.fill_signs(&mut bytes).unwrap();
                point.fill_signs(start, &mut floats).unwrap();
                point.fill_signs(start, &mut doubles).unwrap();
                point.fill_bools(start, &mut bools).unwrap();
                assert!(bytes == signs, "{backend}: {name} at {start}");
                assert!(floats.into_iter().eq(signs.iter().map(|&sign| f32::from(sign))));
                assert!(doubles.into_iter().eq(signs.iter().map(|&sign| f64::from(sign))));
                assert!(bools == expected);
                assert_eq!(stream.position(), start + len as u64);
            }
            stream.seek(N - 3).unwrap();
            assert!(matches!(stream.fill_bools(&mut [false; 4]), Err(Error::PastTheEnd { .. })));
            assert!(stream.into_iter().eq(bits[N as usize - 3..].iter().copied()));
        }
    });
}

#[test]
fn iterators_jump_and_end() {
    let point = parse("wide:m=20", N).unwrap().sample(&mut rng(2));
    let bits = bits_of(&point);
    for step in [1, 63, 65, 20_000, usize::MAX] {
        assert!(point.iter().step_by(step).eq(bits.iter().copied().step_by(step)), "{step}");
    }
    assert_eq!(point.iter().skip(3).size_hint(), (N as usize - 3, Some(N as usize - 3)));

    let dice = kwise::calabro::new(N, 6, 3).unwrap().sample(&mut rng(2));
    let mut symbols = vec![0; N as usize];
    dice.fill(0, &mut symbols).unwrap();
    assert!(dice.iter().eq(symbols));
}

#[test]
fn bytes_are_a_file_and_a_generator_that_ends() {
    let point = parse("lfsr:m=40", 5 * N).unwrap().sample(&mut rng(3));
    let pack = |bits: &[bool]| bits.iter().rfold(0, |byte, &bit| 2 * byte + u8::from(bit));
    let expected: Vec<u8> = bits_of(&point).chunks(8).map(pack).collect();
    let mut bytes = point.bytes();
    for start in [0, 30_001, 1, expected.len()] {
        let mut rest = vec![];
        bytes.seek(SeekFrom::Start(start as u64)).unwrap();
        bytes.read_to_end(&mut rest).unwrap();
        assert!(rest == expected[start..], "from {start}");
    }
    assert!(bytes.seek(SeekFrom::Current(-1_000_000)).is_err());
    bytes.seek(SeekFrom::Start(u64::MAX)).unwrap();
    assert_eq!(bytes.read(&mut [0]).unwrap(), 0);
    assert!(bytes.try_next_u32().is_err());

    // The last byte has padding, so a generator never gives it.
    let start = bytes.seek(SeekFrom::End(-8)).unwrap() as usize;
    assert!(matches!(bytes.try_next_u64(), Err(Error::PastTheEnd { .. })));
    assert_eq!(UnwrapErr(bytes).next_u32().to_le_bytes(), expected[start..][..4]);
}

/// The coins are SHAKE256 of the key, whose first bytes for the empty one are in FIPS 202's examples.
#[test]
fn keys_keep_their_seeds() {
    let point = parse("uniform", 128).unwrap().point_from_key("");
    let mut bytes = vec![];
    point.bytes().read_to_end(&mut bytes).unwrap();
    assert_eq!(bytes, 0x46b9_dd2b_0ba8_8d13_233b_3feb_743e_eb24_u128.to_be_bytes());
}

#[test]
fn a_key_gives_a_valid_seed_in_every_family() {
    let of_bits = kwise::families().map(|family| family.examples());
    let of_symbols = kwise::symbol_families().map(|family| family.examples());
    for name in of_bits.chain(of_symbols).map(|examples| examples[examples.len() - 1]) {
        let space = AnySpace::parse(name, 7).unwrap();
        let seeds: Vec<_> =
            (0..8).map(|run| space.point_from_key(format!("run {run}")).seed().clone()).collect();
        assert!(seeds.iter().all(|seed| space.point(seed).is_ok()), "{name}");
        assert!(seeds.iter().any(|seed| *seed != seeds[0]), "{name}");
    }
}

/// The worst L1 distance of two values from independent ones with these probabilities.
fn distance_of_pairs<L: Law<Value: Into<u64>>>(
    goal: &ValueGoal<L>,
    law: &[&str],
) -> (Rational, Rational) {
    let space = goal.plan(Planner::smallest()).unwrap();
    let points = kwise::SymbolSpace::from(space.space().clone()).points().unwrap();
    let values = |point: kwise::SymbolPoint| {
        space.point(point.seed()).unwrap().iter().map(Into::into).collect()
    };
    let rows: Vec<Vec<u64>> = points.iter().map(values).collect();
    let mut worst = Rational::zero();
    for (i, j) in [(0, 1), (0, 2), (1, 4), (2, 3), (3, rows[0].len() - 1)] {
        let mut counts: HashMap<(usize, usize), u64> = HashMap::new();
        rows.iter()
            .for_each(|row| *counts.entry((row[i] as usize, row[j] as usize)).or_default() += 1);
        let mut distance = Rational::zero();
        for pair in (0..law.len()).flat_map(|a| (0..law.len()).map(move |b| (a, b))) {
            let found = Rational::new(counts.get(&pair).copied().unwrap_or(0), rows.len());
            let wanted = rational(law[pair.0]) * rational(law[pair.1]);
            distance = distance + (found.clone().max(wanted.clone()) - found.min(wanted));
        }
        worst = worst.max(distance);
    }
    (worst, space.l1_bound().clone())
}

#[test]
fn values_keep_their_guarantee() {
    let coins = |p: &str, n: u64| ValueGoal::new(Coin::new(&rational(p)).unwrap(), n).k(2);
    let zero = (Rational::zero(), Rational::zero());
    assert_eq!(distance_of_pairs(&coins("3/10", 6), &["7/10", "3/10"]), zero);
    assert_eq!(distance_of_pairs(&coins("1", 6), &["0", "1"]), zero);
    let integers = ValueGoal::new(Integer::new(1_u8..4).unwrap(), 9).k(2);
    assert_eq!(distance_of_pairs(&integers, &["0", "1/3", "1/3", "1/3"]), zero);

    for (goal, law) in
        [(coins("1/4", 3000), ["3/4", "1/4"]), (coins("333/1000", 6), ["667/1000", "333/1000"])]
    {
        let (distance, bound) = distance_of_pairs(&goal.l1(rational("1")), &law);
        assert!(Rational::zero() < distance);
        assert!(distance <= bound);
        assert!(bound <= Rational::one());
    }
}

#[test]
fn values_are_their_outcomes_however_they_are_read() {
    let point = parse("wide:m=20", N).unwrap().sample(&mut rng(4));
    let bits = bits_of(&point);
    for b in [1, 7, 53, 64] {
        let numbers = bits
            .chunks_exact(b)
            .map(|bits| bits.iter().rfold(0, |x, &bit| 2 * x + u128::from(bit)));
        let expected: Vec<i64> = numbers.map(|x| ((x * 1000) >> b) as i64 - 500).collect();
        let values = Values::from_bits(Integer::new(-500..500).unwrap(), &point, b as u32).unwrap();
        assert!(values.iter().eq(expected.iter().copied()));
        let last = expected.len() - 1;
        assert_eq!(values.get(last as u64), Ok(expected[last]));
        assert!(values.get(last as u64 + 1).is_err());
        let mut rest = vec![0; last];
        values.fill(1, &mut rest).unwrap();
        assert!(rest == expected[1..]);
        assert!(values.fill(2, &mut rest).is_err());
    }

    let symbols = kwise::joffe::new(100, 1 << 53, 2).unwrap().sample(&mut rng(4));
    let floats = Values::from_symbols(Float::new(), &symbols).unwrap();
    assert!(floats.iter().eq(symbols.iter().map(|symbol| symbol as f64 / 2f64.powi(53))));
    assert!(Values::from_symbols(Float::with_bits(24).unwrap(), &symbols).is_err());
    assert!(Integer::new(5..5).is_err());
    assert!(Integer::new(0..1_u128 << 64).is_err());
}

#[test]
fn the_l1_distance_is_within_that_from_the_biases() {
    for name in ["legendre:p=31", "dual-bch:m=5", "bch:k=2", "wide:m=3"] {
        let space = parse(name, 7).unwrap();
        let spectrum: Vec<Rational> = (1..=4).map(|k| measure(&space, k)[0].clone()).collect();
        let bound = bounds::l1_from_spectrum(&spectrum);
        assert!(measure(&space, 4)[2] <= bound, "{name}");
        assert!(bound < Rational::new(4u8, 1u8) * &spectrum[3], "{name}");
    }
}

#[test]
fn a_space_takes_the_modulus_that_a_search_finds() {
    let mut coins = irreducible::Coins::new(rng(5));
    let search = irreducible::Search::for_irreducible(6).unwrap();
    let modulus = search.run(&mut coins).found.unwrap();
    let space = spaces::powering::with_modulus(10, &modulus).unwrap();
    assert_eq!(measure(&space, 10)[0], space.bias_bound());
    for name in [
        "wide:m=4,modulus=0x15",
        "wide:m=4,modulus=0x3",
        "wide:m=1,modulus=2",
        "wide:m=0,modulus=1",
    ] {
        assert!(parse(name, 10).is_err(), "{name}");
    }
}
