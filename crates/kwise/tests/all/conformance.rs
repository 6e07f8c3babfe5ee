//! What every family in the registry must pass, on each of its examples.

use std::f64::consts::TAU;

use kwise::{AnySpace, Rational, Seed};
use reference::on_every_backend;

use crate::{measure, rng};

/// The most seed bits of a space that is enumerated.
const MAX_SEED_BITS: u64 = 13;
/// The first example of the one family whose bound is 1 wherever it can be enumerated. The tests of
/// `spaces` hold that bound against its terms.
const NO_SMALL_PROMISE: &str = "lfsr-walk:m=1";
/// A space is sampled at the first of these lengths that it takes, and at the next.
const LENGTHS: [u64; 8] = [u64::MAX, (1 << 34) + 5, 1_000_003, 20_000, 1000, 23, 7, 3];

/// The examples of each family. Those of a linear family come nested too.
fn examples() -> Vec<Vec<String>> {
    let of_bits = kwise::families().map(|family| (family.name(), family.examples()));
    let of_symbols = kwise::symbol_families().map(|family| (family.name(), family.examples()));
    let mut all = vec![];
    for (family, examples) in of_bits.chain(of_symbols) {
        assert!(!examples.is_empty(), "{family} has no examples");
        let mut names: Vec<String> = examples.iter().map(|name| name.to_string()).collect();
        let nested = format!("{}/dual-bch:m=7", examples[0]);
        if kwise::parse(&nested, 7).is_ok() {
            names.push(nested);
        }
        all.push(names);
    }
    all
}

fn spaces(name: &str, lengths: impl IntoIterator<Item = u64>) -> impl Iterator<Item = AnySpace> {
    lengths.into_iter().filter_map(move |n| AnySpace::parse(name, n).ok())
}

/// A point of either kind.
enum Point {
    Bits(kwise::Point),
    Symbols(kwise::SymbolPoint),
}

impl Point {
    fn sample(space: &AnySpace) -> Self {
        match space {
            AnySpace::Bits(space) => Self::Bits(space.sample(&mut rng(space.length()))),
            AnySpace::Symbols(space) => Self::Symbols(space.sample(&mut rng(space.length()))),
        }
    }

    fn all(space: &AnySpace) -> Vec<Self> {
        match space {
            AnySpace::Bits(space) => space.points().unwrap().iter().map(Self::Bits).collect(),
            AnySpace::Symbols(space) => space.points().unwrap().iter().map(Self::Symbols).collect(),
        }
    }

    fn seed(&self) -> &Seed {
        match self {
            Self::Bits(point) => point.seed(),
            Self::Symbols(point) => point.seed(),
        }
    }

    fn value(&self, position: u64) -> u64 {
        match self {
            Self::Bits(point) => point.bit(position).unwrap().into(),
            Self::Symbols(point) => point.symbol(position).unwrap(),
        }
    }

    fn window(&self, start: u64, count: u64) -> Vec<u64> {
        match self {
            Self::Bits(point) => {
                let mut words = vec![0xdead; count.div_ceil(64) as usize];
                point.fill(start, &mut words).unwrap();
                unpacked(&words, count)
            }
            Self::Symbols(point) => {
                let mut symbols = vec![0xdead; count as usize];
                point.fill(start, &mut symbols).unwrap();
                symbols
            }
        }
    }

    /// The same from a stream that expects so many positions, for each window in turn.
    fn streamed(&self, reserved: u64, windows: &[(u64, u64)]) -> Vec<Vec<u64>> {
        macro_rules! read {
            ($point:expr, $per_word:expr) => {{
                let mut stream = $point.stream();
                stream.seek(windows[0].0).unwrap();
                stream.reserve(reserved);
                let read = |&(start, count): &(u64, u64)| {
                    let mut words = vec![0xdead_u64; count.div_ceil($per_word) as usize];
                    stream.seek(start).unwrap();
                    stream.fill(&mut words).unwrap();
                    words
                };
                windows.iter().map(read).collect::<Vec<_>>()
            }};
        }
        match self {
            Self::Bits(point) => {
                let pairs = read!(point, 64).into_iter().zip(windows);
                pairs.map(|(words, &(_, count))| unpacked(&words, count)).collect()
            }
            Self::Symbols(point) => read!(point, 1),
        }
    }
}

fn unpacked(words: &[u64], count: u64) -> Vec<u64> {
    (0..count).map(|i| (words[i as usize / 64] >> (i % 64)) & 1).collect()
}

/// The largest |E ω^⟨α, r⟩| over the tests α with up to k entries that are not 0.
fn symbol_bias(rows: &[Vec<u64>], d: u64, k: u64) -> f64 {
    let n = rows[0].len() as u32;
    let mut worst: f64 = 0.0;
    for test in 1..d.pow(n) {
        let alpha: Vec<u64> = (0..n).map(|i| test / d.pow(i) % d).collect();
        if alpha.iter().filter(|&&entry| entry != 0).count() as u64 > k {
            continue;
        }
        let mut counts = vec![0.0; d as usize];
        for row in rows {
            let sum: u64 = row.iter().zip(&alpha).map(|(value, entry)| value * entry).sum();
            counts[(sum % d) as usize] += 1.0;
        }
        let sum = |part: fn(f64) -> f64| -> f64 {
            (0..d).map(|j| counts[j as usize] * part(TAU * j as f64 / d as f64)).sum()
        };
        worst = worst.max(sum(f64::cos).hypot(sum(f64::sin)) / rows.len() as f64);
    }
    worst
}

fn assert_size_and_bound(space: &AnySpace) {
    let points = Point::all(space);
    assert_eq!(*space.size(), points.len().into(), "{space:?}");
    let rows: Vec<Vec<u64>> = points.iter().map(|point| point.window(0, space.length())).collect();
    for k in [1, 2, space.test_size(), space.length()] {
        let bound = space.bias_bound_up_to(k);
        match space {
            AnySpace::Bits(space) => assert!(measure(space, k)[0] <= bound, "{space:?}, k = {k}"),
            AnySpace::Symbols(space) => {
                let bias = symbol_bias(&rows, space.alphabet(), k);
                assert!(bias <= bound.to_f64() + 1e-9, "{space:?}, k = {k}");
            }
        }
    }
}

#[test]
fn every_family_has_its_size_and_keeps_its_bound() {
    for names in examples() {
        let mut promises = 0;
        for space in names.iter().flat_map(|name| spaces(name, 1..=8)) {
            let tests = u128::from(space.alphabet()).saturating_pow(space.length() as u32);
            if space.seed_bits() <= MAX_SEED_BITS && tests <= 256 {
                assert_size_and_bound(&space);
                let promises_something =
                    space.bias_bound_up_to(space.test_size()) < Rational::one();
                promises += u32::from(space.length() > 1 && promises_something);
            }
        }
        let is_excused = names[0] == NO_SMALL_PROMISE;
        assert!(promises > 0 || is_excused, "no bound of {names:?} was put to the test");
    }
}

#[test]
fn every_family_agrees_with_its_reference() {
    for name in examples().concat() {
        let longest = spaces(&name, LENGTHS).next();
        assert!(longest.is_some(), "{name} is no space");
        for space in spaces(&name, [7]).chain(longest) {
            assert_eq!(space.to_string(), name);
            let n = space.length();
            let definition = reference::define(&name, n);
            assert_eq!(*space.size(), definition.size(), "{space:?}");

            let point = Point::sample(&space);
            let expected = definition.point(point.seed().fields());
            let spread = (0..24).map(|i| (n - 1) / 23 * i);
            for position in (0..n.min(12)).chain(spread).chain([n - 1]) {
                assert_eq!(point.value(position), expected(position), "{space:?} at {position}");
            }
        }
    }
}

#[test]
fn every_family_fills_its_single_values_on_every_backend() {
    let names = examples().concat();
    on_every_backend(|backend| {
        for space in names.iter().flat_map(|name| spaces(name, LENGTHS).take(2)) {
            let n = space.length();
            let point = Point::sample(&space);
            let long = if space.alphabet() == 2 { 20_000 } else { 1500 };
            for (start, count) in [(0, 130), (n / 3, long), (n.saturating_sub(200), 200)] {
                let count = count.min(n - start);
                let window = point.window(start, count);
                for i in (0..count).filter(|i| i % 61 == 0 || *i < 8 || count - i < 8) {
                    let value = point.value(start + i);
                    assert_eq!(window[i as usize], value, "{backend}: {space:?} at {start} + {i}");
                }
            }
        }
    });
}

#[test]
fn every_family_streams_its_single_values_on_every_backend() {
    let names = examples().concat();
    on_every_backend(|backend| {
        for space in names.iter().flat_map(|name| spaces(name, LENGTHS).take(2)) {
            let n = space.length();
            let point = Point::sample(&space);
            let unit = if space.alphabet() == 2 { 64 * 129 } else { 701 };
            // On from the start, a jump ahead and one back within the tables, and then to the end.
            let first = n / 3;
            let starts = [0, 1, 2, 500, 501, 7].map(|units| first.saturating_add(units * unit));
            let starts =
                starts.into_iter().chain([n.saturating_sub(unit)]).filter(|&start| start < n);
            let windows: Vec<(u64, u64)> =
                starts.map(|start| (start, unit.min(n - start))).collect();
            for (values, &(start, count)) in
                point.streamed(1000 * unit, &windows).iter().zip(&windows)
            {
                for i in (0..count).step_by(unit as usize / 12 + 1).chain([count - 1]) {
                    let value = point.value(start + i);
                    assert_eq!(values[i as usize], value, "{backend}: {space:?} at {start} + {i}");
                }
            }
        }
    });
}
