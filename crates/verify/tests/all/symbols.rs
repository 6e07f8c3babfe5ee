use std::f64::consts::TAU;

use spaces::Rational;
use verify::Error;
use verify::symbols::{SymbolBias, SymbolTable};

fn bias(name: &str, n: u64, k: u64) -> (SymbolBias, Rational) {
    let space = kwise::parse_symbols(name, n).unwrap();
    (SymbolTable::of(&space).unwrap().bias(k).unwrap(), space.bias_bound_up_to(k))
}

#[test]
fn rational_biases_are_exact() {
    let cases = [
        ("lfsr:d=5,m=2", 5, 5),
        ("calabro:d=6,k=2", 4, 2),
        ("calabro:d=12,k=2", 3, 2),
        ("calabro:d=3,k=2", 4, 3),
    ];
    for (name, n, k) in cases {
        let (found, bound) = bias(name, n, k);
        assert!(found.lower == bound && found.upper == bound, "{name}: {found:?}");
    }
    // Here the worst test is rational, and others are only enclosed.
    let (found, bound) = bias("calabro-prime:d=6,k=2,p=7", 4, 2);
    assert!(found.lower == bound && found.upper.to_f64() - bound.to_f64() < 1e-10);
    let (found, _) = bias("legendre:d=2,p=67", 8, 8);
    assert_eq!(found.upper, verify::bias(&spaces::legendre::new(8, 67).unwrap()).unwrap().value);
}

#[test]
fn irrational_biases_are_enclosed_and_within_their_bounds() {
    for (name, k) in
        [("legendre:d=3,p=103", 4), ("legendre:d=5,p=101", 2), ("calabro-prime:d=9,k=2,p=13", 2)]
    {
        let (found, bound) = bias(name, 4, k);
        let space = kwise::parse_symbols(name, 4).unwrap();
        let angle = |point: kwise::SymbolPoint| {
            let terms = found
                .positions
                .iter()
                .zip(&found.coefficients)
                .map(|(&i, c)| c * point.symbol(i).unwrap());
            terms.sum::<u64>() as f64 * TAU / space.alphabet() as f64
        };
        let angles: Vec<f64> = space.points().unwrap().iter().map(angle).collect();
        let [x, y] =
            [f64::cos, f64::sin].map(|part| angles.iter().map(|&angle| part(angle)).sum::<f64>());
        let (lower, upper) = (found.lower.to_f64(), found.upper.to_f64());
        assert!(
            (lower..upper).contains(&(x.hypot(y) / angles.len() as f64)) && upper - lower < 1e-10
        );
        assert!(found.upper <= bound);
    }
}

#[test]
fn large_cases_are_refused() {
    let table = SymbolTable::of(&kwise::parse_symbols("legendre:d=3,p=103", 60).unwrap()).unwrap();
    assert!(matches!(table.bias(60), Err(Error::TooCostly { .. })));
    assert!(matches!(
        SymbolTable::of(&kwise::parse_symbols("calabro:d=6,k=4", 1000).unwrap()),
        Err(Error::TooCostly { .. })
    ));
}
