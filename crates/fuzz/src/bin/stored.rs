//! The serde forms: whatever is read is written back stably, and can be used.

#![no_main]

use kwise::hash::{BytesHash, PolynomialHash};
use kwise::{AnyPoint, AnySpace, Goal};
use serde::Serialize;
use serde::de::DeserializeOwned;
use verify::{Findings, Report};

/// The value in the text, once it is seen to be written the same after another reading.
fn read<T: Serialize + DeserializeOwned>(text: &str) -> Option<T> {
    let value: T = serde_json::from_str(text).ok()?;
    let written = serde_json::to_string(&value).expect("it was read");
    let again: T = serde_json::from_str(&written).expect("it was written");
    assert_eq!(serde_json::to_string(&again).ok(), Some(written));
    Some(value)
}

/// Asks everything that is worked out from a report's fields.
fn consult(findings: &Findings) {
    let _ = (findings.holds(), findings.independence());
    let _ = (findings.report().evidence(), findings.report().l1_bound());
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    read::<AnySpace>(text);
    read::<Goal>(text);
    read::<Report>(text);
    if let Some(point) = read::<AnyPoint>(text) {
        assert!(point.value(0).is_ok_and(|value| value < point.space().alphabet()));
    }
    if let Some(hash) = read::<PolynomialHash<u128>>(text) {
        assert!(hash.hash(1).is_ok());
    }
    if let Some(hash) = read::<BytesHash>(text) {
        assert!(hash.below(text.as_bytes(), 6).is_ok_and(|value| value < 6));
    }

    let shards: Vec<Findings> = text.lines().filter_map(read).collect();
    shards.iter().for_each(consult);
    if let Ok(whole) = Findings::merge(shards) {
        consult(&whole);
    }
});
