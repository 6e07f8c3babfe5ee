//! Verification, and the use of a second thread.

use std::hint::black_box;

use rayon::ThreadPoolBuilder;
use verify::{Table, Verifier, walsh_hadamard};

use crate::harness::Bench;
use crate::peer::Peer;
use crate::points::space;
use crate::{Aligned, random_words};

pub fn run(bench: &mut Bench) {
    for exponent in [20, 26] {
        let Some(case) = bench.case("transform", format!("2^{exponent} entries")) else { continue };
        let bits = random_words(1 << (exponent - 6), 1);
        let peer = Peer::program("FFHT", "ffht", "", &[&bits]);
        case.work(1, "transform").beside(peer).target(1.2).run(|case| {
            let sign = |i: usize| 1 - 2 * (bits[i / 64] >> (i % 64) & 1) as i32;
            let mut data = Aligned::new((0..1 << exponent).map(sign));
            walsh_hadamard(&mut data);
            case.check(&data.iter().step_by(1021).map(|&sum| sum as u64).collect::<Vec<_>>());
            case.time(|| walsh_hadamard(black_box(&mut data)));
        });
    }

    let short = space("powering:m=12", 28);
    let long = Table::from_words(1000, random_rows(4096, 1000)).expect("whole rows");
    let many = space("powering:m=12", 1024).points().expect("they can be listed");
    let is_rare = |row: spaces::Row<'_>| (row.words()[15] == 0x5eed).then_some(());
    on_two_threads(bench, "all tests, 2^24 points of 28 bits", Some(3e9), || {
        verify::bias(&short).is_ok()
    });
    on_two_threads(bench, "k = 3, 4,096 points of 1,000 bits", Some(1e9), || {
        Verifier::new(&long).k(3).bias().is_ok()
    });
    on_two_threads(bench, "search 2^24 points of 1,024 bits", None, || {
        many.find_row(is_rare).is_ok()
    });

    if let Some(case) = bench.case("verify", "k = 2, 4,096 points of 1,000 bits") {
        case.work(1, "check").run(|case| case.time(|| Verifier::new(&long).k(2).bias().is_ok()));
    }
    for megabytes in [10, 100] {
        let Some(case) = bench.case("verify", format!("read {megabytes} MB")) else { continue };
        let line = |word: &u64| format!("{word:064b}\n");
        let text: String = random_words(megabytes * 1_000_000 / 65, 1).iter().map(line).collect();
        case.work(text.len(), "byte").fastest_only().run(|case| {
            case.time(|| Table::read(text.as_bytes(), &Default::default()).expect("a clean file"));
        });
    }
}

/// Random rows of n bits.
pub fn random_rows(rows: usize, n: usize) -> Vec<u64> {
    let mut words = random_words(rows * n.div_ceil(64), 1);
    let last_words = words.iter_mut().rev().step_by(n.div_ceil(64));
    last_words.for_each(|word| *word >>= n.wrapping_neg() % 64);
    words
}

fn on_two_threads(
    bench: &mut Bench,
    name: &str,
    limit: Option<f64>,
    job: impl Fn() -> bool + Sync,
) {
    let Some(case) = bench.case("two-threads", name) else { return };
    let pool = ThreadPoolBuilder::new()
        .num_threads(2)
        .start_handler(crate::pin)
        .build()
        .expect("two threads");
    let case = case.work(1, "job").beside(Peer::local("one thread", &job)).target(1.7);
    let case = limit.into_iter().fold(case, |case, limit| case.limit(limit));
    case.fastest_only().run(|case| case.time(|| assert!(pool.install(&job))));
}
