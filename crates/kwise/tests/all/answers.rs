//! The smallest and the fastest answer to a goal.

use kwise::{Error, Goal, Planner, Rational, bounds};
use rand_core::Rng;

use crate::{measure, rational, rng};

#[test]
fn textbook_arrays_are_found() {
    let arrays: [(u64, u64, u64, u64); 14] = [
        (2, 11, 2, 12),
        (2, 24, 7, 4096),
        (2, 256, 5, 1 << 16),
        (2, 1000, 6, 1 << 28),
        (2, 10, 8, 512),
        (3, 13, 2, 27),
        (3, 12, 5, 729),
        (3, 20, 3, 729),
        (4, 24, 7, 1 << 24),
        (6, 10, 2, 324),
        (6, 12, 5, 186_624),
        (8, 10, 3, 512),
        (10, 10, 8, 1_000_000_000),
        (256, 1000, 2, 1 << 18),
    ];
    for (d, n, k, size) in arrays {
        let space = Planner::smallest().plan_symbols(n, d, k, &Rational::zero()).unwrap();
        assert_eq!(*space.size(), size.into(), "{space:?}");
    }
}

#[test]
fn every_answer_meets_its_goal_and_is_the_best_of_its_kind() {
    let mut rng = rng(2);
    for round in 0..150 {
        let n = (rng.next_u64() >> (rng.next_u32() % 64)).max(1);
        let k = [n, 2, 3, 4, 5, 7, 12, 40][round % 8].min(n);
        let limit = Rational::new(rng.next_u32() % 4, 3u64 << (rng.next_u32() % 30));
        let goal =
            [Goal::bias, Goal::max_norm, Goal::l1][round % 3](Goal::bits(n).k(k), limit.clone());
        let Ok(plain) = kwise::plan(&goal) else { continue };
        let smallest = Planner::smallest().plan(&goal).unwrap();
        let fastest = Planner::fastest().plan(&goal).unwrap();
        for space in [&smallest, &fastest] {
            assert!(goal.bound(space) <= limit, "{space:?} for {goal:?}");
            assert_eq!(kwise::parse(&space.to_string(), n).unwrap().size(), space.size());
        }
        assert!(goal.min_size() <= *smallest.size(), "{smallest:?} for {goal:?}");
        assert!(smallest.size() <= plain.size(), "{smallest:?} for {goal:?}");
        assert!(smallest.size() <= fastest.size(), "{fastest:?} beats {smallest:?} for {goal:?}");
        assert!(fastest.seed_bits() <= 256.max(4 * smallest.seed_bits()));
        assert!(fastest.cost().unwrap() <= 1.16 * smallest.cost().unwrap(), "{goal:?}");
    }
}

#[test]
fn every_answer_over_an_alphabet_meets_its_goal() {
    let mut rng = rng(3);
    for round in 0..200 {
        let n = (rng.next_u64() >> (rng.next_u32() % 64)).max(1);
        let d = [2, 3, 4, 6, 9, 16, 60, 1000, 65_537, u64::MAX][round % 10];
        let k = (rng.next_u64() % 9 + 1).min(n);
        let bias = rational(["0", "0", "1/100"][round % 3]);
        let [plain, smallest, fastest] =
            [Planner::plain(), Planner::smallest(), Planner::fastest()]
                .map(|planner| planner.plan_symbols(n, d, k, &bias).unwrap());
        for space in [&smallest, &fastest] {
            assert_eq!(space.alphabet(), d);
            assert!(space.bias_bound_up_to(k) <= bias, "{space:?}");
            assert_eq!(kwise::parse_symbols(&space.to_string(), n).unwrap().size(), space.size());
            assert!(space.sample(&mut rng).symbol(n - 1).unwrap() < d, "{space:?}");
        }
        assert!(bounds::min_size_symbols(n, d, k, &bias) <= *smallest.size(), "{smallest:?}");
        assert!(smallest.size() <= plain.size(), "{smallest:?}");
    }
}

#[test]
fn short_smallest_spaces_are_measured() {
    for n in 2..=12 {
        for k in [2, 3, 4, 6, n] {
            for bias in ["0", "1/2", "1/4", "1/9"].map(rational) {
                let space =
                    Planner::smallest().plan(&Goal::bits(n).k(k).bias(bias.clone())).unwrap();
                assert!(measure(&space, k)[0] <= bias, "{space:?}");
            }
        }
    }
}

#[test]
fn a_cap_on_the_seed_binds_every_answer() {
    let goal = Goal::bits(1 << 20).bias(rational("1/16"));
    let within = |planner: Planner, bits: u64| planner.max_seed_bits(bits).plan(&goal);
    assert_eq!(
        within(Planner::plain(), 32).unwrap_err(),
        Error::TooManySeedBits { needed: 33, max: 32 }
    );
    assert_eq!(within(Planner::smallest(), 32).unwrap().seed_bits(), 32);
    assert_eq!(within(Planner::fastest(), 32).unwrap().seed_bits(), 32);
    assert_eq!(
        within(Planner::fastest(), 31).unwrap_err(),
        Error::TooManySeedBits { needed: 32, max: 31 }
    );
}

#[test]
fn bad_goals_are_refused_by_every_planner() {
    for planner in [Planner::smallest(), Planner::fastest()] {
        assert_eq!(planner.plan(&Goal::bits(0)).unwrap_err(), Error::EmptyPoint);
        assert!(planner.plan(&Goal::bits(5).k(0)).is_err());
        assert!(planner.plan(&Goal::bits(u64::MAX)).is_err());
        for (n, d, k) in [(0, 3, 1), (5, 1, 1), (5, 0, 1), (5, 3, 0), (u64::MAX, 6, u64::MAX)] {
            assert!(planner.plan_symbols(n, d, k, &Rational::zero()).is_err());
        }
    }
}
