//! Files of points: a table that is read is the same once it is written cleanly.

#![no_main]

use verify::symbols::SymbolTable;
use verify::{Layout, ReadOptions, Table, Values};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, length], bytes)) = bytes.split_first_chunk() else { return };
    let mut options = ReadOptions::default();
    let part = |shift: u8| usize::from(choice >> shift & 3);
    options.layout = [Layout::Text, Layout::Text, Layout::Hex, Layout::Raw][part(0)];
    options.values = [None, None, Some(Values::Bits), Some(Values::Signs)][part(2)];
    (options.skip_rows, options.skip_columns) = (part(4).checked_sub(2), part(6).checked_sub(2));
    options.length = length.checked_sub(128).map(u64::from);
    if let Ok(table) = Table::read(bytes, &options) {
        let line = |row: &[u64]| {
            let bits =
                (0..table.length() as usize).map(|i| (row[i / 64] >> (i % 64) & 1).to_string());
            bits.collect::<String>() + "\n"
        };
        let clean: String = table.rows().map(line).collect();
        assert_eq!(Table::read(clean.as_bytes(), &ReadOptions::default()), Ok(table));
    }
    if let Ok(table) = SymbolTable::read(bytes, 6, &options) {
        assert!(table.size() > 0 && table.length() > 0);
    }
});
