//! A Reed–Solomon erasure code: ten shards of data and four of parity, of which any four may be lost.
//!
//! At each offset, shard i holds the value at i of one polynomial of degree below ten. Any ten values
//! fix that polynomial, so encoding and rebuilding are the same step: from ten shards to some others.

use gf2_core::{Error, Gf8, Multiplier};

const DATA: usize = 10;
const PARITY: usize = 4;

/// What the value at `known[i]` contributes to that at `wanted`, by Lagrange's formula.
fn weight(known: &[usize], i: usize, wanted: usize) -> Gf8 {
    let place = |shard: usize| Gf8::new(shard as u8);
    let others = known.iter().filter(|&&other| other != known[i]).map(|&other| place(other));
    others.map(|other| (place(wanted) - other) / (place(known[i]) - other)).product()
}

/// The `wanted` shards, from the ten `shards` that have the numbers `known`.
fn interpolate(known: &[usize], shards: &[&[u8]], wanted: &[usize]) -> Result<Vec<Vec<u8>>, Error> {
    let mut matrix = vec![];
    for &shard in wanted {
        matrix.extend((0..DATA).map(|i| Multiplier::from(weight(known, i, shard))));
    }
    let mut found = vec![vec![0; shards[0].len()]; wanted.len()];
    Multiplier::mul_matrix(&matrix, &mut found, shards)?;
    Ok(found)
}

#[cfg_attr(test, test)]
fn main() -> Result<(), Error> {
    let file: Vec<u8> = (0..10_000u32).flat_map(|i| (i * i).to_le_bytes()).collect();
    let numbers: Vec<usize> = (0..DATA + PARITY).collect();

    let mut shards: Vec<&[u8]> = file.chunks(file.len() / DATA).collect();
    let parity = interpolate(&numbers[..DATA], &shards, &numbers[DATA..])?;
    shards.extend(parity.iter().map(Vec::as_slice));

    let lost = [0, 3, 7, 12];
    let kept: Vec<usize> = numbers.into_iter().filter(|shard| !lost.contains(shard)).collect();
    let survivors: Vec<&[u8]> = kept.iter().map(|&shard| shards[shard]).collect();
    let rebuilt = interpolate(&kept, &survivors, &lost)?;

    assert_eq!(rebuilt, lost.map(|shard| shards[shard]));
    println!("rebuilt the shards {lost:?}");
    Ok(())
}
