//! What the conformance test's windows are too short to reach.

use kwise::{Error, parse, parse_symbols};
use reference::on_every_backend;

use crate::rng;

#[test]
fn large_cubes_give_the_single_bits() {
    on_every_backend(|backend| {
        for (name, max_bytes) in [
            ("bch:k=33", 1 << 26),
            ("bch:k=64", 1 << 20),
            ("bch:k=300", 1 << 26),
            ("kerdock:k=6", 0),
        ] {
            let point = parse(name, 1 << 34).unwrap().sample(&mut rng(4));
            let mut stream = point.stream();
            stream.limit_tables(max_bytes);
            let start = (5 << 26) - 64_000;
            stream.seek(start).unwrap();
            stream.reserve(1 << 22);
            let mut words = vec![0; 1 << 13];
            stream.fill(&mut words).unwrap();
            for i in (0..64 * words.len()).step_by(997) {
                let bit = (words[i / 64] >> (i % 64)) & 1 == 1;
                assert_eq!(bit, point.bit(start + i as u64).unwrap(), "{backend}: {name} at {i}");
            }
        }
    });
}

#[test]
fn long_runs_of_symbols_give_the_single_ones() {
    let names = [
        "calabro:d=6,k=20",
        "cap:d=4",
        "cap:d=9",
        "rao-hamming:d=27",
        "kerdock:k=4+trace:d=3,k=4+joffe:d=16,k=5",
    ];
    on_every_backend(|backend| {
        for name in names {
            let point = parse_symbols(name, 3_000_000).unwrap().sample(&mut rng(5));
            let mut stream = point.stream();
            stream.reserve(3_000_000);
            let mut symbols = vec![0u16; 99_991];
            for start in [0, 99_991, 2_900_009] {
                stream.seek(start).unwrap();
                stream.fill(&mut symbols).unwrap();
                for i in (0..symbols.len()).step_by(1009) {
                    let symbol = point.symbol(start + i as u64).unwrap();
                    assert_eq!(u64::from(symbols[i]), symbol, "{backend}: {name} at {start} + {i}");
                }
            }
        }
    });
}

#[test]
fn a_refused_call_leaves_a_stream_where_it_was() {
    let mut bits = parse("bch:k=4", 100).unwrap().sample(&mut rng(6)).stream();
    bits.seek(40).unwrap();
    assert!(matches!(bits.seek(101), Err(Error::PastTheEnd { .. })));
    assert!(matches!(bits.fill(&mut [0; 2]), Err(Error::PastTheEnd { .. })));
    assert_eq!(bits.position(), 40);
    let mut last = [u64::MAX];
    bits.fill(&mut last).unwrap();
    assert_eq!(last[0] >> 60, 0);
    assert_eq!(bits.remaining(), 0);

    let mut symbols = parse_symbols("calabro:d=300,k=2", 10).unwrap().sample(&mut rng(6)).stream();
    assert!(matches!(symbols.fill(&mut [0u8; 1]), Err(Error::Parameter { name: "d", .. })));
    assert!(matches!(symbols.fill(&mut [0u16; 11]), Err(Error::PastTheEnd { .. })));
    assert_eq!(symbols.position(), 0);
}
