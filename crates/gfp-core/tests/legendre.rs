//! Primes against trial division, and Legendre symbols against Euler's criterion.

use gf2_core::Backend;
use gfp_core::{Error, Prime};
use num_bigint::BigUint;

#[test]
fn small_primes_agree_with_trial_division() {
    for n in 0..3000 {
        assert_eq!(Prime::new(n).is_ok(), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
}

#[test]
fn pseudoprimes_are_refused() {
    // The last two pass strong tests to the first 12 and the first 13 prime bases.
    let strong = [318_665_857_834_031_151_167_461, 3_317_044_064_679_887_385_961_981];
    for n in [9, 561, 18769, 600_437_059_821_397, u128::MAX].into_iter().chain(strong) {
        assert_eq!(Prime::new(n), Err(Error::NotPrime(n)));
    }
    assert_eq!(Error::NotPrime(9).to_string(), "9 is not a prime: the next is 11");
    assert_eq!(Prime::at_least(u128::MAX - 157), None);
}

#[test]
fn symbols_agree_with_eulers_criterion() {
    let near_powers =
        [(1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, (1 << 64) - 59, (1 << 64) + 13];
    for p in
        [2, 3, 5, 7, 61, 67, 65537, (1 << 89) - 1, u128::MAX - 158].into_iter().chain(near_powers)
    {
        let prime = Prime::new(p).unwrap();
        for x in [0, p / 3, p.saturating_sub(70), u128::MAX] {
            let euler = |i: u128| match (BigUint::from(x) + i) % p {
                x if x == BigUint::ZERO => 0,
                x if x.modpow(&((p - 1) / 2).into(), &p.into()) == 1u8.into() => 1,
                _ => -1,
            };
            let expected: Vec<i8> = (0..192).map(euler).collect();
            assert_eq!(prime.legendre(x), expected[0]);
            for backend in Backend::available() {
                backend.activate();
                let mut out = [0xdead; 3];
                prime.fill_squares(x, &mut out);
                for (i, &symbol) in expected.iter().enumerate() {
                    assert_eq!(
                        out[i / 64] >> (i % 64) & 1 == 1,
                        symbol == 1,
                        "{backend}: {x} + {i} mod {p}"
                    );
                }
            }
        }
    }
}
