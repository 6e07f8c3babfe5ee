//! Set systems: whatever is read has a colouring that meets the guarantee.

#![no_main]

use derand::balance::{Format, ReadOptions, SetSystem, balance};
use smallbias_fuzz::count;

/// Systems of this many elements or more are only read, to keep each run short.
const TOO_MANY_ELEMENTS: usize = 100;

/// The options that two bytes stand for.
fn options(choice: u8, format: u8) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = [Format::Sets, Format::Hmetis].get(usize::from(!format % 4)).copied();
    options.skip_rows = count(choice, 0);
    options.skip_columns = count(choice, 2);
    options.names = choice >> 6 == 3;
    options
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, format], bytes)) = bytes.split_first_chunk() else { return };
    let options = options(choice, format);
    let Ok((sets, _)) = SetSystem::read_with_account(bytes, &options) else { return };
    if sets.ids().len() >= TOO_MANY_ELEMENTS {
        return;
    }
    let found = balance(&sets).expect("it is small");
    assert!(found.discrepancy <= found.guarantee);
    assert_eq!(found.colouring.len(), sets.ids().len());
});
