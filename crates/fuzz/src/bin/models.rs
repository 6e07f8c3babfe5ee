//! A model, and after a zero byte a suite: whatever is read has only the model's values.

#![no_main]

use input::model::Model;
use input::points::FREE;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let end = bytes.iter().rposition(|&byte| byte == 0).unwrap_or(bytes.len());
    let Ok(model) = Model::read(&bytes[..end]) else { return };
    let levels = model.levels();
    assert!(!levels.contains(&0));

    let Some(suite) = bytes.get(end + 1..) else { return };
    let Ok((symbols, _)) = model.suite(suite, &Default::default()) else { return };
    assert_eq!(symbols.len() % levels.len(), 0);
    for (&symbol, &level) in symbols.iter().zip(levels.iter().cycle()) {
        assert!(symbol < level || symbol == FREE);
    }
});
