use kwise::Goal;
use spaces::{Rational, Shard};
use verify::{Error, Findings, MergeError, Method, Question, Source, Table, Verifier};

fn fraction(text: &str) -> Rational {
    text.parse().unwrap()
}

fn shards(verifier: &Verifier<'_>, question: Question, count: u64) -> Vec<Findings> {
    let part = |index| verifier.clone().shard(Shard::new(index, count).unwrap()).findings(question);
    (1..=count).map(|index| part(index).unwrap()).collect()
}

#[test]
fn a_goal_holds_up_to_its_very_limit() {
    let space = spaces::legendre::new(12, 19).unwrap();
    let goal = || Goal::bits(12).k(3);
    let cases = [
        (goal().bias(fraction("11/19")), true),
        (goal().bias(fraction("10/19")), false),
        (goal().max_norm(fraction("13/152")), true),
        (goal().max_norm(fraction("12/152")), false),
        (goal().l1(fraction("11/19")), true),
        (goal().l1(fraction("10/19")), false),
    ];
    for (goal, holds) in cases {
        // The goal alone asks for the distances.
        let findings = Verifier::new(&space).goal(&goal).findings(Question::Bias).unwrap();
        assert_eq!(findings.holds(), Some(holds), "{goal:?}");
    }
}

#[test]
fn a_goal_for_another_check_is_refused() {
    let space = spaces::legendre::new(12, 19).unwrap();
    let shorter = Goal::bits(8);
    assert!(Verifier::new(&space).goal(&shorter).findings(Question::Bias).is_err());
    let goal = Goal::bits(12).k(3);
    assert!(Verifier::new(&space).goal(&goal).k(2).findings(Question::Bias).is_err());
}

#[test]
fn merged_shards_are_the_whole() {
    let space = spaces::legendre::new(12, 19).unwrap();
    let table = Table::from_words(12, vec![0x123, 0xabc, 0x5a5, 0xf0f, 0x777]).unwrap();
    let goal = Goal::bits(12).k(4).bias(fraction("1/2"));
    for source in [Source::Space(&space), Source::Table(&table)] {
        for method in [Method::Transform, Method::Subsets] {
            for question in [Question::Spectrum, Question::Distances] {
                let verifier = Verifier::new(source).goal(&goal).method(method);
                let parts = shards(&verifier, question, 5);
                let merged = Findings::merge(parts.into_iter().rev());
                assert_eq!(merged, Ok(verifier.findings(question).unwrap()));
            }
        }
    }
}

#[test]
fn a_merge_names_what_is_wrong() {
    let space = spaces::legendre::new(12, 19).unwrap();
    let verifier = Verifier::new(&space).k(3).method(Method::Subsets);
    let halves = shards(&verifier, Question::Bias, 2);
    let after_first = |part: &Findings| Findings::merge([halves[0].clone(), part.clone()]);

    assert_eq!(Findings::merge([]), Err(MergeError::Empty));
    let missing = Findings::merge([halves[1].clone()]);
    assert!(
        matches!(missing, Err(MergeError::Missing { shard, given: 1, .. }) if shard.index() == 1)
    );
    assert!(matches!(after_first(&halves[0]), Err(MergeError::Repeated { place: 1, .. })));
    let whole = verifier.findings(Question::Bias).unwrap();
    assert!(matches!(after_first(&whole), Err(MergeError::NotAShard { place: 1, .. })));

    let goal = Goal::bits(12).k(3);
    let other_checks = [
        shards(&verifier, Question::Bias, 3),
        shards(&verifier, Question::Distances, 2),
        shards(&verifier.clone().k(2), Question::Bias, 2),
        shards(&verifier.clone().goal(&goal), Question::Bias, 2),
        shards(&verifier.clone().method(Method::Transform), Question::Bias, 2),
    ];
    for parts in other_checks {
        assert!(matches!(after_first(&parts[1]), Err(MergeError::Foreign { place: 1, .. })));
    }
}

#[test]
fn a_goal_within_the_enclosure_of_a_bias_is_not_called() {
    let space = kwise::parse_symbols("legendre:d=5,p=101", 4).unwrap();
    let found = verify::symbols::SymbolTable::of(&space).unwrap().bias(2).unwrap();
    assert_eq!(found.meets(&found.upper), Ok(true));
    assert_eq!(found.meets(&found.lower), Err(Error::TooClose));
    assert_eq!(found.meets(&Rational::zero()), Ok(false));
    assert!(!found.refutes(&found.lower));
}

#[cfg(feature = "serde")]
#[test]
fn stored_findings_read_back_the_same() {
    let table = Table::from_words(5, vec![0b00011, 0b01101, 0b10110]).unwrap();
    let goal = Goal::bits(5).k(3).l1(fraction("1/2"));
    for part in shards(&Verifier::new(&table).goal(&goal), Question::Distances, 2) {
        let json = serde_json::to_string(&part).unwrap();
        assert_eq!(serde_json::from_str::<Findings>(&json).unwrap(), part);

        let later = json.replace(r#""version":1"#, r#""version":2"#);
        let later: Findings = serde_json::from_str(&later).unwrap();
        assert!(matches!(Findings::merge([later]), Err(MergeError::LaterRelease { .. })));
    }
}
