use std::collections::HashSet;

use derand::covering::CoveringArray;
use rand_core::Rng;
use verify::covering::Check;

fn unsearched(levels: &[u64], k: u64) -> CoveringArray {
    CoveringArray::with_effort(levels, k, 0, &|_| ()).unwrap()
}

/// Whether the `chosen` columns and any `more` later ones show every pattern, by the definition.
fn shows_all(rows: &[Vec<u16>], levels: &[u64], chosen: &[usize], more: u64) -> bool {
    if more == 0 {
        let pattern = |row: &Vec<u16>| chosen.iter().map(|&column| row[column]).collect();
        let shown: HashSet<Vec<u16>> = rows.iter().map(pattern).collect();
        return shown.len() as u64 == chosen.iter().map(|&column| levels[column]).product::<u64>();
    }
    let first = chosen.last().map_or(0, |last| last + 1);
    (first..levels.len()).all(|next| shows_all(rows, levels, &[chosen, &[next]].concat(), more - 1))
}

/// By the exact check, which its own tests hold against the definition.
fn assert_covers(array: &CoveringArray, levels: &[u64], k: u64) {
    let cells: Vec<u16> = array.rows().flatten().collect();
    assert_eq!(cells.len() as u64, array.size() * array.length());
    let missing = Check::new(levels, &cells, k).unwrap().missing().unwrap();
    assert_eq!(missing, None, "k = {k}, levels {levels:?}: {array}");
}

#[test]
fn small_mixed_arrays_cover_by_the_definition() {
    let mut rng = crate::rng(1);
    for round in 0..200 {
        let n = 1 + rng.next_u64() % 6;
        let levels: Vec<u64> = (0..n).map(|_| 1 + rng.next_u64() % 4).collect();
        let k = 1 + rng.next_u64() % 3;
        let effort = u64::from(round % 4 == 0);
        let array = CoveringArray::with_effort(&levels, k, effort, &|_| ()).unwrap();
        let rows: Vec<Vec<u16>> = array.rows().collect();
        assert!(shows_all(&rows, &levels, &[], k.min(n)), "k = {k}, levels {levels:?}: {array}");
    }
}

#[test]
fn the_constructions_cover_at_every_width() {
    let ranges = [(2, 2, 130), (2, 3, 130), (2, 4, 40), (3, 2, 130), (3, 3, 70), (3, 4, 12)];
    let larger = [(4, 2, 120), (4, 3, 50), (5, 3, 40), (5, 4, 8), (6, 2, 70), (6, 3, 20)];
    for (d, k, widest) in ranges.into_iter().chain(larger).chain([(9, 2, 20), (14, 2, 20)]) {
        for n in 1..=widest {
            let levels = vec![d; n];
            assert_covers(&unsearched(&levels, k), &levels, k);
        }
    }
}

#[test]
fn each_construction_covers_and_has_its_size() {
    let cases = [
        (2, 200, 3, 43, "Roux's 2 copies"),
        (2, 196, 4, 173, "Roux's 2 copies"),
        (2, 400, 3, 55, "copies"),
        (2, 12, 7, 2048, "the points of"),
        (3, 13, 3, 53, "shift register"),
        (3, 169, 3, 208, "copies"),
        (4, 84, 3, 259, "Roux's 4 copies"),
        (5, 35, 2, 45, "product"),
        (6, 8, 2, 47, "one symbol less"),
        (8, 9, 3, 512, "Bush"),
    ];
    for (d, n, k, rows, reason) in cases {
        let levels = vec![d; n];
        let array = unsearched(&levels, k);
        assert!(array.size() <= rows, "{d}^{n}: {} rows {array}", array.size());
        assert!(array.to_string().contains(reason), "{d}^{n}: {array}");
        assert_covers(&array, &levels, k);
    }
}

#[test]
fn wide_arrays_cover_random_columns() {
    let mut rng = crate::rng(2);
    for (d, n, k) in [(2, 10_000, 4), (2, 1000, 5), (3, 5000, 3), (3, 1000, 4), (6, 1000, 3)] {
        let levels = vec![d; n];
        let rows: Vec<Vec<u16>> = unsearched(&levels, k).rows().collect();
        for _ in 0..50 {
            let columns: HashSet<usize> = (0..k).map(|_| rng.next_u32() as usize % n).collect();
            assert!(shows_all(&rows, &levels, &Vec::from_iter(columns), 0), "{d}^{n}, k = {k}");
        }
    }
}

#[test]
fn one_large_column_does_not_widen_the_others() {
    let levels = [vec![2; 60], vec![20]].concat();
    let array = unsearched(&levels, 3);
    assert!(array.size() <= 20 * 10 + 33, "{} rows", array.size());
    assert_covers(&array, &levels, 3);
}

#[test]
fn searches_reach_the_optimum_in_any_order_and_on_any_threads() {
    let mut levels = [vec![10; 2], vec![4], vec![3; 2], vec![2; 7]].concat();
    for (k, optimum) in [(2, 100), (3, 400)] {
        levels.rotate_left(5);
        let rows = || CoveringArray::new(&levels, k).unwrap().rows().collect::<Vec<_>>();
        let rows = crate::on_any_threads(rows);
        assert_eq!(rows.len(), optimum);
        assert!(shows_all(&rows, &levels, &[], k));
    }
}

#[test]
fn bad_requests_are_refused_by_their_cause() {
    let cases: [(&[u64], u64, &str); 6] = [
        (&[], 2, "0 columns"),
        (&[2, 2], 0, "strength"),
        (&[2, 0], 2, "column 2 has 0 levels"),
        (&[u64::MAX], 1, "use 1 to 1024"),
        (&[10; 100], 50, "rows of 100 columns"),
        (&[30; 100_000], 2, "rows of 100000 columns"),
    ];
    for (levels, k, cause) in cases {
        let error = CoveringArray::new(levels, k).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(CoveringArray::with_effort(&[2], 1, 1001, &|_| ()).is_err());

    let with_constant_columns = [&[1024, 1024][..], &[1; 1000]].concat();
    let error = CoveringArray::new(&with_constant_columns, 2).unwrap_err().to_string();
    assert!(error.contains("rows of 1002 columns"), "{error}");
    // A search would find fewer rows, so this number is no lower bound.
    let error = CoveringArray::with_effort(&[3; 20], 6, 0, &|_| ()).unwrap_err().to_string();
    assert!(error.starts_with("the best construction found has"), "{error}");
}
