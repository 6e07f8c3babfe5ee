//! Bounds by parts, and what a report says that it rests on.

use kwise::Goal;
use spaces::Rational;
use verify::{Error, Evidence, Findings, Method, Question, Verifier};

fn fraction(text: &str) -> Rational {
    text.parse().unwrap()
}

#[test]
fn the_bound_lies_between_the_bias_and_the_stated_bound() {
    for (name, n, k) in [
        ("bch:k=3/dual-bch:m=6", 40, 3),
        ("bch:k=4/legendre:p=67", 15, 4),
        ("bch:k=2/dual-bch:m=6", 15, 4),
        ("wide:m=6/dual-bch:m=5", 16, 16),
        ("bch:k=5/wide:m=5/legendre:p=31", 16, 5),
        ("powering:m=5", 12, 3),
    ] {
        let space = kwise::parse(name, n).unwrap();
        let verifier = Verifier::new(&space).k(k);
        let whole = verifier.bias().unwrap();
        let by_parts = verifier.method(Method::Parts).bias().unwrap();
        assert!(whole.bias.value <= by_parts.bias.value, "{name}");
        assert!(by_parts.bias.value <= space.bias_bound_up_to(k), "{name}");
        assert_eq!(by_parts.evidence(), Evidence::Measured, "{name}");
    }
}

/// Its inner space is too large for any test to be measured.
fn huge(goal: &Goal) -> Result<Findings, Error> {
    let space = kwise::parse("bch:k=8/legendre:p=2^61-1", 20).unwrap();
    Verifier::new(&space).goal(goal).findings(Question::Bias)
}

#[test]
fn a_theorem_is_the_fallback_and_says_so() {
    let goal = Goal::bits(20).k(8);
    for goal in [goal.clone().bias(fraction("2^-10")), goal.l1(fraction("2^-10"))] {
        let found = huge(&goal).unwrap();
        let report = found.report();
        assert_eq!(report.method, Method::Parts);
        assert_eq!(report.parts[0].evidence, Evidence::Measured);
        assert_eq!(report.parts[1].evidence, Evidence::Theorem);
        assert_eq!(report.evidence(), Evidence::Theorem);
        assert_eq!(found.holds(), Some(true));
        #[cfg(feature = "serde")]
        {
            let stored = serde_json::to_string(&found).unwrap();
            assert_eq!(serde_json::from_str::<Findings>(&stored).unwrap(), found);
        }
    }
}

#[test]
fn a_bound_above_the_goal_is_no_verdict() {
    let goal = Goal::bits(20).k(8).bias(fraction("2^-50"));
    assert!(matches!(huge(&goal), Err(Error::TooCostly { .. })));

    let space = kwise::parse("bch:k=3/legendre:p=67", 40).unwrap();
    let goal = Goal::bits(40).k(3).bias(fraction("1/1000"));
    let forced = Verifier::new(&space).goal(&goal).method(Method::Parts).findings(Question::Bias);
    assert!(matches!(forced, Err(Error::Undecided { .. })));
}

#[test]
fn short_tests_can_rule_a_goal_out() {
    let space = kwise::parse("legendre:p=1009", 300_000).unwrap();
    let goal = Goal::bits(300_000).bias(fraction("1/2000"));
    let found = Verifier::new(&space).goal(&goal).findings(Question::Bias).unwrap();
    let tests = found.report().parts[0].short_tests.clone().unwrap();
    assert_eq!(tests.bias, fraction("1/1009"));
    assert_eq!(found.holds(), Some(false));
}

#[test]
fn an_exact_answer_is_never_a_bound() {
    let space = kwise::parse("bch:k=8/legendre:p=2^61-1", 20).unwrap();
    assert!(matches!(Verifier::new(&space).k(8).bias(), Err(Error::TooCostly { .. })));
    let shard = Verifier::new(&space).k(8).shard("1/2".parse().unwrap());
    assert!(matches!(shard.findings(Question::Bias), Err(Error::TooCostly { .. })));
    assert!(matches!(shard.method(Method::Parts).bias(), Err(Error::Method { .. })));
}
