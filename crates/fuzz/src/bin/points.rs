//! Files of points: a table that is read is the same once it is written cleanly.

#![no_main]

use verify::symbols::SymbolTable;
use verify::{Layout, ReadOptions, Table, Values};

/// The options that two bytes stand for. Each pair of bits in `choice` sets one.
fn options(choice: u8, length: u8) -> ReadOptions {
    let part = |shift: u8| usize::from((choice >> shift) & 3);
    let mut options = ReadOptions::default();
    // Each keeps its default for half of the inputs.
    options.layout = [Layout::Text, Layout::Text, Layout::Hex, Layout::Raw][part(0)];
    options.values = [None, None, Some(Values::Bits), Some(Values::Signs)][part(2)];
    options.skip_rows = smallbias_fuzz::count(choice, 4);
    options.skip_columns = smallbias_fuzz::count(choice, 6);
    options.length = length.checked_sub(128).map(u64::from);
    options.keep_columns = (120..128).contains(&length).then(|| usize::from(length % 8));
    options
}

/// The table as lines of `0` and `1`.
fn write_cleanly(table: &Table) -> String {
    let mut text = String::new();
    for row in table.rows() {
        for i in 0..table.length() as usize {
            let bit = (row[i / 64] >> (i % 64)) & 1;
            text.push(if bit == 1 { '1' } else { '0' });
        }
        text.push('\n');
    }
    text
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, length], bytes)) = bytes.split_first_chunk() else { return };
    let options = options(choice, length);
    if let Ok(table) = Table::read(bytes, &options) {
        let clean = write_cleanly(&table);
        assert_eq!(Table::read(clean.as_bytes(), &ReadOptions::default()), Ok(table));
    }
    if let Ok(table) = SymbolTable::read(bytes, 6, &options) {
        assert!(table.size() > 0);
        assert!(table.length() > 0);
    }
});
