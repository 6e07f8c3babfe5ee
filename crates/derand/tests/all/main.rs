//! Each application against brute force, or against the direct way.

mod balance;
mod covering;
mod cuts;
mod fingerprints;
mod limits;
mod search;
mod universal;
mod verification;

use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The answer, which must be the same on one thread and on three.
fn on_any_threads<T: PartialEq + std::fmt::Debug + Send>(f: impl Fn() -> T + Sync) -> T {
    let on = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let one = on(1).install(&f);
    let three = on(3).install(&f);
    assert_eq!(one, three);
    one
}

/// The compiler does the checking.
const _: () = {
    const fn is_shared<T: Send + Sync + Clone + std::fmt::Debug>() {}
    is_shared::<(gf2_core::Field<gf2_core::Poly>, gf2_core::Recurrence<u64>)>();
    is_shared::<gfp_core::Extension>();
    is_shared::<(spaces::Space, spaces::Point, spaces::Points, kwise::SymbolSpace, kwise::Goal)>();
    is_shared::<kwise::PolynomialHash<u64>>();
    is_shared::<(verify::Verifier<'_>, verify::Report, derand::Error)>();
    is_shared::<(derand::search::Search, derand::cut::Graph, derand::universal::Universal)>();
};
