//! The forms that serde gives to the answers, which never change.

use std::fmt::Debug;

use kwise::Goal;
use serde::Serialize;
use serde::de::DeserializeOwned;
use verify::symbols::SymbolTable;
use verify::{Independence, Method, Question, Table, Verifier};

#[track_caller]
fn assert_stored<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T, json: &str) {
    assert_eq!(serde_json::to_string(value).unwrap(), json.replace([' ', '\n'], ""));
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), *value);
}

#[test]
fn a_report_keeps_its_form() {
    let table = Table::from_words(2, vec![0b00, 0b11]).unwrap();
    let verifier = Verifier::new(&table).method(Method::Subsets);
    let json = r#"{"size":"2","k":"2","method":"subsets","bias":{"value":"1","positions":[0,1]},
        "spectrum":[{"value":"0","positions":[0]},{"value":"1","positions":[0,1]}],
        "distances":{"max_norm":{"value":"1/4","positions":[0,1],"pattern":[0,0]},
                     "l1":{"value":"1","positions":[0,1]},
                     "missing":{"value":"1/4","positions":[0,1],"pattern":[1,0]}}}"#;
    assert_stored(&verifier.distances().unwrap(), json);
}

#[test]
fn findings_by_parts_keep_their_form() {
    let space = kwise::parse("bch:k=3/wide:m=3", 16).unwrap();
    let goal = Goal::bits(16).k(3).bias("1/4".parse().unwrap());
    let verifier = Verifier::new(&space).goal(&goal).method(Method::Parts);
    let json = r#"{"job":{"version":1,"space":"bch:k=3/wide:m=3","digest":null,"n":"16","size":"64",
                          "k":"3","method":"parts","bias_bound":"1/8","goal":["bias","1/4"]},
        "shard":null,"bias":{"value":"1/8","positions":[]},"spectrum":[],"distances":null,"missing":null,
        "parts":[{"space":"bch:k=3","n":"16","k":"3","bias":"0","evidence":"measured"},
                 {"space":"wide:m=3","n":"5","k":"5","bias":"1/8","evidence":"measured"}]}"#;
    assert_stored(&verifier.findings(Question::Bias).unwrap(), json);
}

#[test]
fn a_part_keeps_the_form_of_its_short_tests() {
    let json = r#"{"space":"legendre:p=65537","n":"1000","k":"1000","bias":"1","evidence":"theorem",
                   "short_tests":{"k":"2","bias":"3/65537","witness":[0,1]}}"#;
    let part: verify::Part = serde_json::from_str(json).unwrap();
    assert_eq!(part.length, 1000);
    assert_stored(&part, json);
}

#[test]
fn the_other_answers_keep_their_forms() {
    let table = Table::from_words(2, vec![0b00, 0b11]).unwrap();
    let independence: Independence = Verifier::new(&table).independence().unwrap();
    assert_stored(&independence, r#"{"k":1,"witness":[0,1]}"#);

    let symbols = SymbolTable::from_rows(3, [[0, 0], [1, 2], [2, 1]]).unwrap();
    let json = r#"{"lower":"1","upper":"1","positions":[0,1],"coefficients":[1,1]}"#;
    assert_stored(&symbols.bias(2).unwrap(), json);

    let json = r#"{"bias":0.5,"low":0.25,"high":0.75}"#;
    assert_stored(&serde_json::from_str::<verify::Estimate>(json).unwrap(), json);
}
