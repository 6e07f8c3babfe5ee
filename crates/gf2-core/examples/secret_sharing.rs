//! Splits a secret into five shares, of which any three give it back (Shamir 1979).
//!
//! It shows the arithmetic only. A real scheme draws its coefficients from a secure generator, and
//! needs arithmetic that runs in constant time.

use gf2_core::Gf128;

#[cfg_attr(test, test)]
fn main() {
    let secret = Gf128::from(u128::from_le_bytes(*b"sixteen bytes!!!"));
    let coefficients = [secret, Gf128::from(0x1234_5678 << 90), Gf128::from(0x9abc_def0 << 70)];

    // Share x is the value at x of the polynomial whose constant term is the secret.
    let horner = |x: Gf128| coefficients.iter().rev().fold(Gf128::ZERO, |sum, &c| sum * x + c);
    let shares: Vec<(Gf128, Gf128)> = (1..=5).map(Gf128::from).map(|x| (x, horner(x))).collect();

    // Lagrange's formula gives the value at 0.
    let held = [shares[0], shares[2], shares[4]];
    let term = |&(x, y): &(Gf128, Gf128)| {
        let others = held.iter().map(|&(other, _)| other).filter(|&other| other != x);
        y * others.map(|other| other / (other - x)).product::<Gf128>()
    };
    let recovered: Gf128 = held.iter().map(term).sum();

    assert_eq!(recovered, secret);
    println!("{}", String::from_utf8_lossy(&recovered.bits().to_le_bytes()));
}
