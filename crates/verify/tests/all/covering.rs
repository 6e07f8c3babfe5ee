use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use verify::Error;
use verify::covering::Check;

/// Whether some row has all these symbols, each after its column.
fn is_shown(cells: &[u16], n: usize, pattern: &[(usize, u16)]) -> bool {
    cells.chunks(n).any(|row| pattern.iter().all(|&(column, symbol)| row[column] == symbol))
}

/// Whether every way to add `more` later columns to the pattern is shown.
fn covers(levels: &[u16], cells: &[u16], pattern: &[(usize, u16)], more: usize) -> bool {
    if more == 0 {
        return is_shown(cells, levels.len(), pattern);
    }
    let first = pattern.last().map_or(0, |&(column, _)| column + 1);
    let mut next =
        (first..levels.len()).flat_map(|j| (0..levels[j]).map(move |symbol| (j, symbol)));
    next.all(|cell| covers(levels, cells, &[pattern, &[cell]].concat(), more - 1))
}

#[test]
fn the_check_agrees_with_the_definition() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut below = |bound: usize| rng.next_u32() as usize % bound;
    let mut answers = [0, 0];
    for _ in 0..400 {
        let k = 1 + below(3);
        // The wide arrays have symbols in several words.
        let n = k + below([100, 60, 8][k - 1]);
        let levels: Vec<u16> = (0..n).map(|_| 1 + below(3) as u16).collect();
        let size = below(16 * 3usize.pow(k as u32));
        let cell =
            |i: usize| if below(20) == 0 { u16::MAX } else { below(levels[i % n].into()) as u16 };
        let cells: Vec<u16> = (0..size * n).map(cell).collect();

        let wide: Vec<u64> = levels.iter().map(|&level| level.into()).collect();
        let missing = Check::new(&wide, &cells, k as u64).unwrap().missing().unwrap();
        assert_eq!(missing.is_none(), covers(&levels, &cells, &[], k));
        answers[usize::from(missing.is_none())] += 1;
        if let Some(missing) = missing {
            let columns = missing.positions.iter().map(|&column| column as usize);
            let pattern: Vec<(usize, u16)> = columns.zip(missing.pattern).collect();
            assert_eq!(pattern.len(), k);
            assert!(pattern.iter().all(|&(column, symbol)| symbol < levels[column]));
            assert!(!is_shown(&cells, n, &pattern));
        }
    }
    assert!(answers.iter().all(|&count| count > 50), "{answers:?}");
}

#[test]
fn bad_arrays_and_hopeless_checks_are_refused() {
    assert!(Check::new(&[], &[], 1).is_err());
    assert!(Check::new(&[(1 << 16) + 2], &[0, 1], 1).is_err());
    assert!(Check::new(&[2, 2], &[0, 0], 0).is_err());
    assert!(Check::new(&[2, 2], &[0, 0, 0], 1).is_err());
    assert!(Check::new(&[2, 2], &[0, 2], 1).is_err());
    let cells = vec![0; 1000 * 100];
    let refusal = Check::new(&[2; 1000], &cells, 6).unwrap().missing();
    assert!(matches!(refusal, Err(Error::TooCostly { .. })));
}
