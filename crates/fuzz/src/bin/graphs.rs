//! Graphs: whatever is read has a cut that meets the guarantee.

#![no_main]

use derand::cut::{Format, Graph, ReadOptions, max_cut};
use smallbias_fuzz::count;

/// Graphs of this many vertices or more are only read, to keep each run short.
const TOO_MANY_VERTICES: usize = 100;

/// The options that two bytes stand for.
fn options(choice: u8, format: u8) -> ReadOptions {
    use Format::{Adjacency, Dimacs, Edges, Gset, MatrixMarket, Metis};

    let formats = [Gset, Dimacs, MatrixMarket, Edges, Metis, Adjacency];
    let mut options = ReadOptions::default();
    options.format = formats.get(usize::from(!format % 16)).copied();
    options.skip_rows = count(choice, 0);
    options.skip_columns = count(choice, 2);
    options.weight_column = count(choice, 4).map(|column| 3 * column);
    options.names = choice >> 6 == 3;
    options
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, format], bytes)) = bytes.split_first_chunk() else { return };
    let Ok((graph, _)) = Graph::read_with_account(bytes, &options(choice, format)) else { return };
    if graph.ids().len() >= TOO_MANY_VERTICES {
        return;
    }
    let cut = max_cut(&graph);
    assert!(cut.weight >= cut.guarantee());
    assert_eq!(cut.message.len(), graph.ids().len());
});
