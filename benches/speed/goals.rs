//! Streams from a goal, set-up included, as `generate --format raw --threads 1` reads them.

use std::hint::black_box;

use gf2_core::Backend;
use kwise::{AnySpace, Goal, Planner, Rational};

use crate::harness::{Bench, Case};
use crate::peer::Peer;
use crate::points::{WORDS, space, xoshiro};
use crate::{Aligned, rng};

/// The most bits that a case reads, and the most symbols.
const MAX_BITS: u64 = 1 << 34;
const MAX_SYMBOLS: u64 = 1 << 30;
/// A slow space reads fewer: a power of two that its cost puts at under so many nanoseconds. That
/// gives its set-up no more to spread over, so the figure is no better for it.
const MAX_TIME: f64 = 1.2e9;
/// The target of the smallest space, unless the plain one has a lower.
const SMALLEST: f64 = 0.25;

pub fn run(bench: &mut Bench) {
    bits(bench);
    symbols(bench);
    pieces(bench);
    limits(bench);
}

/// The goal with the length 2^log_n, and perhaps a k and the bias 2^−log_bias, with its name.
pub fn goal(log_n: u32, k: Option<u64>, log_bias: Option<u32>) -> (String, Goal) {
    let mut name = format!("n = 2^{log_n}");
    let mut goal = Goal::bits(1 << log_n);
    if let Some(k) = k {
        name += &format!(", k = {k}");
        goal = goal.k(k);
    }
    if let Some(log_bias) = log_bias {
        name += &format!(", bias 2^-{log_bias}");
        goal = goal.bias(two_to_the_minus(log_bias));
    }
    (name, goal)
}

fn two_to_the_minus(exponent: u32) -> Rational {
    Rational::new(1u8, num_bigint::BigUint::from(1u8) << exponent)
}

/// How many positions of a space a case reads.
pub fn positions(space: &AnySpace, max_time: f64) -> u64 {
    let most = if space.alphabet() == 2 { MAX_BITS } else { MAX_SYMBOLS };
    let affordable = (max_time / space.cost().expect("a planned space has a cost")) as u64;
    most.min(space.length()).min(1 << affordable.max(1).ilog2())
}

/// Samples a point and reads so many positions into one buffer, again and again.
pub fn read(space: &AnySpace, count: u64, words: &mut [u64]) {
    match space {
        AnySpace::Bits(space) => {
            let mut stream = space.sample(&mut rng(1)).stream();
            stream.reserve(count);
            while stream.position() < count {
                let len = (count - stream.position()).div_ceil(64).min(words.len() as u64);
                stream.fill(black_box(&mut words[..len as usize])).expect("the point is long");
            }
        }
        AnySpace::Symbols(space) => {
            let bytes: &mut [u8] = bytemuck::cast_slice_mut(words);
            let mut stream = space.sample(&mut rng(1)).stream();
            stream.reserve(count);
            while stream.position() < count {
                let len = (count - stream.position()).min(bytes.len() as u64);
                stream.fill(black_box(&mut bytes[..len as usize])).expect("the symbols fit");
            }
        }
    }
}

/// Times planning a space and reading it, against an ordinary generator.
pub fn stream(case: Case<'_, '_>, max_time: f64, plan: impl Fn() -> AnySpace) {
    let space = plan();
    let (case, per_step) = match &space {
        AnySpace::Bits(_) => (case.work(8 * WORDS, "byte").beside(xoshiro()), 64 * WORDS),
        AnySpace::Symbols(space) => {
            let given = [8 * WORDS as u64, space.alphabet()];
            let peer = Peer::program("xoshiro256++, scaled", "rust-peers", "scaled", &[&given]);
            (case.work(8 * WORDS, "symbol").beside(peer), 8 * WORDS)
        }
    };
    let mut words = Aligned::zeros(WORDS);
    case.about(&space).run(|case| {
        // The costs are those of vectors.
        let slowdown = if Backend::active() == Backend::PORTABLE { 16.0 } else { 1.0 };
        let count = positions(&space, max_time / slowdown);
        case.time_long(count as f64 / per_step as f64, || read(&plan(), count, &mut words));
    });
}

fn bits(bench: &mut Bench) {
    let (name, l1) = goal(34, Some(40), None);
    let l1 = (name + ", L1 2^-10", l1.l1(two_to_the_minus(10)));
    // Each goal, with the targets of its plain and its fastest space.
    let goals = [
        (goal(34, None, Some(4)), 4.0, 4.0),
        (goal(34, None, Some(20)), 4.0, 4.0),
        (goal(34, None, Some(32)), 1.0, 2.0),
        (goal(40, None, Some(40)), 0.5, 2.0),
        (goal(60, None, Some(64)), 0.5, 2.0),
        (goal(60, None, Some(128)), 0.25, 1.3),
        (goal(34, Some(2), None), 1.5, 1.5),
        (goal(34, Some(4), None), 1.5, 1.5),
        (goal(60, Some(12), None), 1.5, 1.5),
        (goal(34, Some(16), None), 1.0, 1.0),
        (goal(34, Some(32), None), 1.0, 1.0),
        (goal(34, Some(64), None), 0.5, 0.5),
        (goal(34, Some(256), None), 0.03, 0.5),
        (goal(34, Some(1024), None), 0.003, 0.3),
        (goal(34, Some(20), Some(20)), 0.5, 4.0),
        (l1, 0.5, 4.0),
        (goal(34, Some(100), Some(40)), 0.1, 2.0),
        (goal(34, Some(1000), Some(40)), 0.003, 2.0),
    ];
    for ((name, goal), plain, fastest) in goals {
        for (group, planner, target) in [
            ("goal", Planner::plain(), plain),
            ("smallest", Planner::smallest(), SMALLEST.min(plain)),
            ("fastest", Planner::fastest(), fastest),
        ] {
            let Some(case) = bench.case(group, &name) else { continue };
            let plan = || AnySpace::Bits(planner.plan(&goal).expect("a space"));
            stream(case.target_by_width(target), MAX_TIME, plan);
        }
    }
}

fn symbols(bench: &mut Bench) {
    for d in [6, 3, 5, 256] {
        for (group, planner, target) in [
            ("goal", Planner::plain(), 1.0),
            ("smallest", Planner::smallest(), SMALLEST),
            ("fastest", Planner::fastest(), 2.0),
        ] {
            let Some(case) = bench.case(group, format!("n = 2^30, d = {d}, k = 4")) else {
                continue;
            };
            let plan = || planner.plan_symbols(1 << 30, d, 4, &Rational::zero()).expect("a space");
            stream(case.target_by_width(target), MAX_TIME / 8.0, || AnySpace::Symbols(plan()));
        }
    }
    for name in ["lfsr:d=3,m=25", "lfsr:d=5,m=17", "powering:d=3,m=25", "powering:d=5,m=17"] {
        let Some(case) = bench.case("symbols", name) else { continue };
        let parse = || AnySpace::parse(name, 1 << 30).expect("a valid name");
        stream(case.target_by_width(0.1), MAX_TIME / 8.0, parse);
    }
}

/// The names of each family's typical space.
pub fn typical_names() -> impl Iterator<Item = &'static str> {
    let of_bits = kwise::families().map(|family| family.examples());
    let of_symbols = kwise::symbol_families().map(|family| family.examples());
    of_bits.chain(of_symbols).filter_map(|examples| examples.last().copied())
}

/// Every family in the registry, and some harder cases: a stream that is read 8 KiB at a time and
/// told nothing in advance, against one fill of as much.
fn pieces(bench: &mut Bench) {
    const PIECE_WORDS: usize = 1024;

    let harder = [
        "lfsr:m=128",
        "dual-bch:m=121",
        "wide:m=362",
        "bch:k=32",
        "bch:k=65",
        "bch:k=1024",
        "reed-solomon:k=1024,m=64",
    ];
    for name in typical_names().chain(harder) {
        let Some(case) = bench.case("pieces", name) else { continue };
        let mut spaces =
            [34, 20, 16, 10].into_iter().filter_map(|log_n| AnySpace::parse(name, 1 << log_n).ok());
        // Some families have only short points.
        let Some(space) = spaces.next() else { continue };
        // 64 MiB of words at the most.
        let per_word = if let AnySpace::Bits(_) = space { 64 } else { 1 };
        let count = positions(&space, 5e7).min(per_word << 23);
        let mut whole = Aligned::zeros((count / per_word) as usize);
        let mut piece = Aligned::zeros(PIECE_WORDS.min(whole.len()));
        macro_rules! compare {
            ($space:expr, $unit:expr) => {{
                let point = $space.sample(&mut rng(1));
                let peer = Peer::local("one fill", || point.fill(0, black_box(&mut whole)).is_ok());
                case.work(count as usize / $unit.0, $unit.1)
                    .beside(peer)
                    .target(0.8)
                    .fastest_only()
                    .run(|case| {
                        case.time(|| {
                            let mut stream = point.stream();
                            while stream.position() < count {
                                stream.fill(black_box(&mut piece[..])).expect("the point is long");
                            }
                        });
                    });
            }};
        }
        match &space {
            AnySpace::Bits(space) => compare!(space, (8, "byte")),
            AnySpace::Symbols(space) => compare!(space, (1, "symbol")),
        }
    }
}

/// The headline spaces against a loop that does only what bounds them. The ratio is our share of
/// the machine's limit.
fn limits(bench: &mut Bench) {
    let cases = [
        ("lfsr:m=54", "products", 1.0),
        ("lfsr:m=124", "products", 2.0),
        ("dual-bch:m=121", "products", 5.0 * 64.0 / 121.0),
        ("dual-bch:m=362", "products", 37.0 * 64.0 / 362.0),
        ("reed-solomon:k=1024,m=64", "products", 5.0),
        ("bch:k=5", "stores", 1.0),
        ("bch:k=33", "stores", 1.0),
    ];
    for (name, job, per_word) in cases {
        let Some(case) = bench.case("limit", name) else { continue };
        let given = [(per_word * WORDS as f64) as u64];
        let peer =
            Peer::program(&format!("only {job}, {per_word:.1} a word"), "limits", job, &[&given]);
        let space = AnySpace::Bits(space(name, MAX_BITS));
        let count = positions(&space, MAX_TIME / 4.0);
        let mut words = Aligned::zeros(WORDS);
        case.work(8 * WORDS, "byte").beside(peer).fastest_only().run(|case| {
            case.time_long(count as f64 / (64 * WORDS) as f64, || read(&space, count, &mut words));
        });
    }
}
