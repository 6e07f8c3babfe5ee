//! What a name, a length and a key mean for good. A line of `pins.tsv` never changes.

use kwise::values::{Coin, Float, Integer, Law, ValueGoal};
use kwise::{AnyPoint, AnySpace, Planner};

use crate::rational;

const KEY: &str = "pinned";
/// A line has the values of so many positions at the end of the point, or all of a shorter one.
const BITS: u64 = 96;
const SYMBOLS: u64 = 10;

struct Pin {
    name: &'static str,
    n: u64,
    size: &'static str,
    /// On the tests that the space is made for.
    bias_bound: &'static str,
    seed: &'static str,
    values: Vec<u64>,
}

impl Pin {
    fn read(line: &'static str) -> Self {
        let cells: Vec<&str> = line.split('\t').collect();
        let [name, n, size, bias_bound, seed, values] = cells[..] else { panic!("{line}") };
        let values = match values.contains(' ') {
            true => values.split(' ').map(|symbol| symbol.parse().unwrap()).collect(),
            false => values.chars().map(|bit| u64::from(bit == '1')).collect(),
        };
        Self { name, n: n.parse().unwrap(), size, bias_bound, seed, values }
    }

    fn space(&self) -> AnySpace {
        AnySpace::parse(self.name, self.n).unwrap()
    }

    fn positions(&self, alphabet: u64) -> std::ops::Range<u64> {
        let count = if alphabet == 2 { BITS } else { SYMBOLS };
        self.n.saturating_sub(count)..self.n
    }
}

fn pins() -> impl Iterator<Item = Pin> {
    include_str!("pins.tsv").lines().skip(1).map(Pin::read)
}

fn fill(point: &AnyPoint, positions: std::ops::Range<u64>) -> Vec<u64> {
    if let Some(bits) = point.as_bits() {
        return bits.to_bitvec(positions).unwrap().into_iter().map(u64::from).collect();
    }
    let mut symbols = vec![0; positions.clone().count()];
    point.as_symbols().unwrap().fill(positions.start, &mut symbols).unwrap();
    symbols
}

#[test]
fn every_family_is_pinned() {
    let is_pinned = |family: &str, of_bits: bool| {
        pins().any(|pin| {
            let has_bits = !pin.name.contains("d=");
            pin.name.split(':').next() == Some(family) && has_bits == of_bits
        })
    };
    for family in kwise::families() {
        assert!(is_pinned(family.name(), true), "{}", family.usage());
    }
    for family in kwise::symbol_families() {
        assert!(is_pinned(family.name(), false), "{}", family.usage());
    }
}

#[test]
fn a_name_and_a_key_keep_their_meaning_on_every_backend() {
    reference::on_every_backend(|backend| {
        for pin in pins() {
            let space = pin.space();
            assert_eq!(space.to_string(), pin.name);
            assert_eq!(space.size().to_string(), pin.size, "{space:?}");
            let bias_bound = space.bias_bound_up_to(space.test_size());
            assert_eq!(bias_bound, rational(pin.bias_bound), "{space:?}");

            let point = space.point_from_key(KEY);
            assert_eq!(point.seed().to_string(), pin.seed, "{backend}: {space:?}");
            let positions = pin.positions(space.alphabet());
            let singly: Vec<u64> = positions.clone().map(|i| point.value(i).unwrap()).collect();
            assert_eq!(singly, pin.values, "{backend}: {space:?}");
            assert_eq!(fill(&point, positions), pin.values, "{backend}: {space:?}");
        }
    });
}

#[test]
fn the_pins_are_what_the_definitions_give() {
    for pin in pins() {
        let seed: kwise::Seed = pin.seed.parse().unwrap();
        let definition = reference::define(pin.name, pin.n);
        let last = definition.point(seed.fields())(pin.n - 1);
        assert_eq!(definition.size().to_string(), pin.size, "{}", pin.name);
        assert_eq!(Some(&last), pin.values.last(), "{}", pin.name);
    }
}

/// The words are those of SHAKE256 on the empty string, in FIPS 202's examples.
#[test]
fn a_key_keeps_its_hash() {
    let hash = kwise::BytesHash::sample(2, &mut kwise::KeyRng::new("")).unwrap();
    assert_eq!(hash.coefficients(), [0x138d_a80b_2bdd_b946, 0x24eb_3e74_eb3f_3b23]);
    assert_eq!(hash.x(), 0x821b_b862_ea52_cd3f);
}

/// The space under a plain goal's values, and the first of them.
fn plain<L: Law>(goal: ValueGoal<L>, count: usize) -> (String, Vec<L::Value>) {
    let space = goal.plan(Planner::plain()).unwrap();
    let values = space.point_from_key(KEY).iter().take(count).collect();
    (space.space().to_string(), values)
}

#[test]
fn a_plain_goal_in_values_keeps_its_space_and_its_values() {
    let heads = |(space, coins): (String, Vec<bool>)| {
        (space, (0..coins.len()).filter(|&i| coins[i]).collect::<Vec<_>>())
    };
    let coins = ValueGoal::new(Coin::new(&rational("1/10")).unwrap(), 1_000_000);
    let dice = ValueGoal::new(Integer::new(1..7).unwrap(), 1 << 40);
    let nearly = rational("2^-10");

    let found = heads(plain(coins.clone().k(4), 50));
    assert_eq!(found, ("calabro:d=10,k=4".into(), vec![0, 37, 46]));
    let found = heads(plain(coins.k(40).l1(nearly.clone()), 50));
    assert_eq!(found, ("bch:k=720/dual-bch:m=750".into(), vec![0, 5, 8, 10, 25, 36]));
    let found = plain(dice.clone().k(3), 10);
    assert_eq!(found, ("calabro:d=6,k=3".into(), vec![4, 4, 3, 5, 3, 3, 2, 4, 5, 1]));
    let found = plain(dice.k(50).l1(nearly), 10);
    assert_eq!(found, ("bch:k=1000/dual-bch:m=1032".into(), vec![1, 2, 1, 2, 5, 4, 2, 3, 5, 2]));
    let found = plain(ValueGoal::new(Integer::new(-5i64..1 << 40).unwrap(), 1000).k(2), 2);
    assert_eq!(found, ("calabro:d=1099511627781,k=2".into(), vec![811209867514, 591872209662]));
    let found = plain(ValueGoal::new(Float::new(), 1000).k(2), 2);
    assert_eq!(
        found,
        ("calabro:d=9007199254740992,k=2".into(), vec![0.36888114305473785, 0.36715002103507033])
    );
}
