//! Graphs: whatever is read has a cut that meets the guarantee.

#![no_main]

use derand::cut::{Graph, max_cut};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(graph) = Graph::read(bytes, None).ok().filter(|graph| graph.ids().len() < 100) {
        let cut = max_cut(&graph);
        assert!(cut.weight >= cut.guarantee() && cut.message.len() == graph.ids().len());
    }
});
