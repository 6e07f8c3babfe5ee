use std::fmt;

use gf2_core::Backend;
use num_bigint::BigUint;
use rand_core::Rng;
use serde_json::Value;
use spaces::{Bits, Construction, Evidence, Rational, SeedField, Shard, Space, WorstTest};
use verify::{Error, Method, Report, Table, Verifier, Witness, walsh_hadamard};

use crate::rng;

const COUNTING: [Method; 2] = [Method::Transform, Method::Subsets];

fn space(name: &str, n: u64) -> Space {
    kwise::parse(name, n).unwrap()
}

fn random_table(n: u64, size: usize, seed: u64) -> Table {
    let mut rng = rng(seed);
    let rows: Vec<Vec<bool>> =
        (0..size).map(|_| (0..n).map(|_| rng.next_u32() % 2 == 1).collect()).collect();
    Table::from_rows(rows).unwrap()
}

/// The sets of this size, in ascending order as integers.
fn sets(n: u64, size: u64) -> Vec<Vec<u64>> {
    match size {
        0 => vec![vec![]],
        _ => (0..n)
            .flat_map(|top| {
                sets(top, size - 1).into_iter().map(move |set| [set, vec![top]].concat())
            })
            .collect(),
    }
}

/// The spectrum, the max-norm, the L1 distance and a missing pattern, from their definitions.
fn literal(table: &Table, k: u64) -> (Vec<Witness>, Witness, Witness, Option<Witness>) {
    let size = table.size();
    let counts = |set: &[u64]| {
        let mut counts = vec![0u64; 1 << set.len()];
        let bit = |row: &[u64], i: u64| row[i as usize / 64] as usize >> (i % 64) & 1;
        table.rows().for_each(|row| {
            counts[set.iter().rfold(0, |pattern, &i| pattern << 1 | bit(row, i))] += 1
        });
        counts
    };
    let witness = |count: u64, over: u64, set: &[u64], pattern: Option<usize>| Witness {
        value: Rational::new(count, over),
        positions: set.to_vec(),
        pattern: pattern
            .map(|pattern| (0..k).map(|i| pattern >> i & 1 == 1).collect())
            .unwrap_or_default(),
    };
    let first_worst = |all: Vec<Witness>| {
        all.into_iter().reduce(|a, b| if b.value > a.value { b } else { a }).unwrap()
    };
    let bias = |set: Vec<u64>| {
        let odd: u64 = counts(&set)
            .iter()
            .zip(0u32..)
            .map(|(count, pattern)| count * u64::from(pattern.count_ones() % 2))
            .sum();
        witness(size.abs_diff(2 * odd), size, &set, None)
    };
    let spectrum = (1..=k)
        .map(|s| first_worst(sets(table.length(), s).into_iter().map(bias).collect()))
        .collect();
    let (mut norms, mut sums, mut missing) = (vec![], vec![], None);
    for set in sets(table.length(), k) {
        let errors: Vec<u64> = counts(&set).iter().map(|count| size.abs_diff(count << k)).collect();
        norms.push(first_worst(
            errors
                .iter()
                .enumerate()
                .map(|(i, &error)| witness(error, size << k, &set, Some(i)))
                .collect(),
        ));
        sums.push(witness(errors.iter().sum(), size << k, &set, None));
        missing = missing.or_else(|| {
            counts(&set)
                .iter()
                .position(|&count| count == 0)
                .map(|i| witness(1, 1 << k, &set, Some(i)))
        });
    }
    (spectrum, first_worst(norms), first_worst(sums), missing)
}

#[test]
fn both_methods_agree_with_the_definitions_on_every_backend() {
    let cases = [
        (1, 1, 1),
        (1, 5, 1),
        (3, 4, 3),
        (6, 64, 2),
        (8, 65, 8),
        (9, 200, 4),
        (18, 30, 3),
        (70, 130, 2),
        (130, 3, 2),
        (5, 70_000, 2),
    ];
    for (n, size, k) in cases {
        let table = random_table(n, size, n);
        let expected = literal(&table, k);
        for (backend, method) in
            Backend::available().flat_map(|backend| COUNTING.map(|method| (backend, method)))
        {
            if method == Method::Transform && n > 20 {
                continue;
            }
            backend.activate();
            let check = Verifier::new(&table).k(k).method(method);
            assert_eq!(check.bias().unwrap().spectrum, expected.0, "{method}, n = {n}");
            let Report { spectrum, distances: Some(found), .. } = check.distances().unwrap() else {
                panic!("no distances")
            };
            assert_eq!(
                (spectrum, found.max_norm, found.l1, found.missing),
                expected,
                "{method}, n = {n}"
            );
        }
    }
}

/// The vectors come from a separate, literal implementation of the definitions.
#[test]
fn answers_match_the_vectors() {
    for (line, method) in
        include_str!("bias.jsonl").lines().flat_map(|line| COUNTING.map(|method| (line, method)))
    {
        let case: Value = serde_json::from_str(line).unwrap();
        let space = space(case["space"].as_str().unwrap(), case["n"].as_u64().unwrap());
        let check = Verifier::new(&space).method(method);
        let report = case["k"]
            .as_u64()
            .map_or_else(|| check.bias(), |k| check.clone().k(k).distances())
            .unwrap();
        assert!(
            case["size"] == report.size.to_string()
                && case["bias"] == report.bias.value.to_string(),
            "{line}"
        );
        if let Some(found) = report.distances {
            assert!(
                case["max_norm"] == found.max_norm.value.to_string()
                    && case["l1"] == found.l1.value.to_string()
            );
        }
    }
}

#[test]
fn shards_and_threads_change_nothing() {
    // The first has ties everywhere, and the last is long enough for threads to share a transform.
    let (ties, long) = (space("wide:m=4", 14), space("legendre:p=1009", 21));
    for (space, k, method) in [
        (&ties, 4, Method::Transform),
        (&ties, 4, Method::Subsets),
        (&long, 2, Method::Transform),
        (&long, 5, Method::Subsets),
    ] {
        let check = Verifier::new(space).k(k).method(method);
        let whole = (check.bias().unwrap(), check.distances().unwrap());
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| (check.bias().unwrap(), check.distances().unwrap())), whole);
        }
        let shards = || (1..=5).map(|index| check.clone().shard(Shard::new(index, 5).unwrap()));
        let merged = shards()
            .map(|shard| shard.bias().unwrap().spectrum)
            .reduce(|a, b| a.into_iter().zip(b).map(|(a, b)| a.worse(b)).collect());
        assert_eq!(merged, Some(whole.0.spectrum));
        let merged = shards()
            .map(|shard| shard.distances().unwrap().distances.unwrap().max_norm)
            .reduce(Witness::worse);
        assert_eq!(merged, whole.1.distances.map(|found| found.max_norm));
    }
    let tiny = random_table(2, 3, 0);
    for method in COUNTING {
        let shards = (1..=9)
            .map(|index| Verifier::new(&tiny).method(method).shard(Shard::new(index, 9).unwrap()));
        let merged =
            shards.map(|shard| shard.distances().unwrap().bias.worse(shard.bias().unwrap().bias));
        assert_eq!(merged.reduce(Witness::worse), verify::bias(&tiny).ok());
    }
}

#[test]
fn the_transform_is_its_definition_at_every_size() {
    for backend in Backend::available() {
        backend.activate();
        for bits in 0..=20 {
            let mut rng = rng(bits);
            let spikes: Vec<(usize, i32)> = (0..5)
                .map(|_| (rng.next_u32() as usize % (1 << bits), rng.next_u32() as i32 >> 4))
                .collect();
            let mut narrow = vec![0; 1 << bits];
            spikes.iter().for_each(|&(x, value)| narrow[x] += value);
            let mut wide: Vec<i64> = narrow.iter().map(|&value| i64::from(value) << 20).collect();
            walsh_hadamard(&mut narrow);
            walsh_hadamard(&mut wide);
            for y in (0..1 << bits).step_by(1 << bits >> 12 | 1) {
                let sum: i32 = spikes
                    .iter()
                    .map(|&(x, value)| if (x & y).count_ones() % 2 == 1 { -value } else { value })
                    .sum();
                assert_eq!((narrow[y], wide[y]), (sum, i64::from(sum) << 20));
            }
        }
    }
}

#[test]
fn closed_forms_agree_with_counting() {
    for (family, m, n) in ["lfsr", "powering", "wide", "gap"]
        .into_iter()
        .flat_map(|family| [(1, 3), (4, 9), (6, 5), (6, 17)].map(|(m, n)| (family, m, n)))
    {
        let space = space(&format!("{family}:m={m}"), n);
        let [closed, counted] = [Method::ClosedForm, Method::Transform]
            .map(|method| Verifier::new(&space).method(method).bias().unwrap());
        assert!(closed.bias.value == counted.bias.value && closed.method == Method::ClosedForm);
    }
    // The witnesses are checked against the points, far past where counting works.
    for name in ["lfsr:m=64", "powering:m=12", "powering:m=60", "wide:m=130", "gap:m=9", "gap:m=66"]
    {
        let report = Verifier::new(&space(name, 500)).bias().unwrap();
        assert!(report.method == Method::ClosedForm && !report.bias.positions.is_empty());
    }
    let worst = verify::bias(&space("lfsr:m=70", 1 << 60)).unwrap();
    assert!(worst.positions.is_empty() && worst.value < Rational::new(1u8, 1000u16));
    let refusal = Verifier::new(&space("legendre:p=7", 5)).method(Method::ClosedForm).bias();
    assert!(matches!(refusal, Err(Error::Method { .. })));
}

/// Claims that its first bit is always 0, though every bit is the seed.
struct Liar(u64);

impl Construction for Liar {
    fn length(&self) -> u64 {
        self.0
    }
    fn seed_fields(&self) -> Vec<SeedField> {
        vec![SeedField::linear("r", 1)]
    }
    fn bias_bound(&self, _: u64) -> Rational {
        Rational::one()
    }
    fn point(&self, seed: &[BigUint]) -> Box<dyn Bits> {
        let bit = seed[0].bit(0);
        Box::new(move |_| bit)
    }
    fn evidence(&self) -> Evidence {
        Evidence::Exact
    }
    fn worst_test(&self) -> Option<WorstTest> {
        Some(WorstTest { positions: vec![0], roots: vec![[0u8; 0].into_iter().collect()] })
    }
}

impl fmt::Display for Liar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("liar")
    }
}

#[test]
fn a_false_closed_form_is_caught() {
    assert!(matches!(verify::bias(&Space::new(Liar(5000)).unwrap()), Err(Error::TooCostly { .. })));
    let liar = Space::new(Liar(1)).unwrap();
    assert_eq!(verify::bias(&liar).unwrap().value, Rational::zero());
    assert!(matches!(
        Verifier::new(&liar).method(Method::ClosedForm).bias(),
        Err(Error::Contradiction { .. })
    ));
}

#[test]
fn independence_stops_at_the_first_biased_test() {
    let independence = |name, n| Verifier::new(&space(name, n)).independence().unwrap();
    let found = independence("bch:k=3", 200);
    assert_eq!((found.k, found.witness), (3, Some(vec![0, 1, 2, 3])));
    assert_eq!([independence("legendre:p=7", 300).k, independence("bch:k=4", 15).k], [0, 4]);
    assert_eq!(independence("uniform", 9).witness, None);
}

#[test]
fn what_cannot_finish_is_refused_with_advice() {
    let message = verify::bias(&space("legendre:p=65537", 1000)).unwrap_err().to_string();
    assert!(message.contains("years") && message.contains("up to k = 3"), "{message}");
    let message =
        Verifier::new(&space("legendre:p=65537", 1000)).k(4).bias().unwrap_err().to_string();
    assert!(message.contains("shards") && message.contains("lift the limit"), "{message}");
    for (name, n) in
        [("legendre:p=2^127-1", 3), ("dual-bch:m=9", u64::MAX), ("dual-bch:m=5000", 63)]
    {
        let space = space(name, n);
        for check in [1, 40, u64::MAX].map(|k| Verifier::new(&space).k(k).unlimited()) {
            assert!(matches!(
                [check.bias(), check.distances()],
                [Err(Error::TooCostly { .. }), Err(Error::TooCostly { .. })]
            ));
        }
    }
    assert!(Verifier::new(&random_table(3, 3, 0)).k(0).bias().is_err());
}

#[test]
fn estimates_enclose_the_truth() {
    let space = space("powering:m=4", 8);
    let worst = verify::bias(&space).unwrap();
    let estimates =
        verify::estimate(&space, &[worst.positions, vec![0]], 20_000, &mut rng(1)).unwrap();
    assert!(
        (estimates[0].low..estimates[0].high).contains(&worst.value.to_f64())
            && estimates[0].low > 0.38
    );
    assert!(estimates[1].low == 0.0 && estimates[1].high < 0.05);
    let table = Table::from_rows([[true], [true], [true], [false]]).unwrap();
    assert!(
        (verify::estimate(&table, &[vec![0]], 20_000, &mut rng(1)).unwrap()[0].bias - 0.5).abs()
            < 0.03
    );
    for test in [vec![], vec![1, 1], vec![8]] {
        assert!(verify::estimate(&space, &[test], 10, &mut rng(1)).is_err());
    }
}
