use input::points;

use crate::assert_refused;

fn bits(text: &str) -> Result<(u64, Vec<u64>), input::Error> {
    let (points, _) = points::bits(text.as_bytes(), &Default::default())?;
    Ok((points.length, points.values))
}

#[test]
fn every_form_gives_the_same_bits() {
    let files = [
        "[[0, 1, 1], [1, 0, 1], [1, 1, 0], [0, 0, 0]]",
        "[\n [\n  0,\n  1,\n  1\n ],\n [1,\n0,1],[1,1,0],\n[0,0,0]\n]\n",
        "[[0. 1.\n  1.]\n [1. 0.\n  1.]\n [1. 1.\n  0.]\n [0. 0.\n  0.]]",
        "array([[0, 1, 1],\n [1, 0, 1],\n [1, 1, 0],\n [0, 0, 0]], dtype=uint8)",
        "rows = [(0, 1, 1), (1, 0, 1), (1, 1, 0), (0, 0, 0)]",
        "[array([0, 1, 1], dtype=int8), array([1, 0, 1]), [1, 1, np.int64(0)], [0, 0, 0]]",
        "My array\n{{0,1,1},{1,0,1},{1,1,0},{0,0,0}}",
        "[0 1\n 1]\n[1 0 1]\n[1 1 0]\n[0 0 0]",
        "A = [0 1 1; 1 0 1\n 1 1 0; 0 0 0];",
        "[[false,true,true],[true,false,true],[true,true,false],[false,false,false]]",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 1\n\"2\" 1 0 1\n\"3\" 1 1 0\n\"4\" 0 0 0\n",
        "   a  b  c\n0  0  1  1\n1  1  0  1\n2  1  1  0\n3  0  0  0\n",
        "id,a,b,c\n0,0,1,1\n1,1,0,1\n2,1,1,0\n3,0,0,0\n",
        "who,a,b,c\nann,0,1,1\nbob,1,0,1\ncy,1,1,0\ndi,0,0,0\n",
        "1 0 1 1\n2 1 0 1\n3 1 1 0\n4 0 0 0\n",
        "a,b,c,notes\n0,1,1,\"one, two\nthree\"\n1,0,1,\n1,1,0,x; y\n0,0,0,50% #1\n",
        "4\n0 1 1\n1 0 1\n1 1 0\n0 0 0\n",
        "4 3 2^3 2\n011\n101\n110\n000\n",
        "3 4 1\n1\n0 1 1\n1 0 1\n1 1 0\n0 0 0\n-1\n",
        "1 2 2\n2 1 2\n2 2 1\n1 1 1\n",
        "run,A,B,C\n1,1,2,2\n2,2,1,2\n3,2,2,1\n4,1,1,1\n",
        "x\ty\tz\noff\ton\ton\non\toff\ton\non\ton\toff\noff\toff\toff\n",
        "os,cpu,size\nbsd,x86,20\nmac os,arm,20\nmac os,x86,10\nbsd,arm,10\n",
        "abb\nbab\nbba\naaa\n",
    ];
    for text in files {
        assert_eq!(bits(text), Ok((3, vec![0b110, 0b101, 0b011, 0b000])), "{text:?}");
    }
}

#[test]
fn every_form_gives_the_same_symbols() {
    for text in [
        "0,1,2\n2.0,0.0,1.0\n1.0,2.0,0.0\n",
        "3 1 2\n2 3 1\n",
        "c a b\nb c a\n",
        "1 -1 0\n0 1 -1\n",
    ] {
        let (points, _) = points::symbols(text.as_bytes(), 3, &Default::default()).unwrap();
        assert_eq!(points.values, [2, 0, 1, 1, 2, 0], "{text:?}");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    assert_refused(
        bits,
        &[
            ("[[0, 1, ..., 1], [1, 0, ..., 0]]", "left out"),
            ("[[[0, 1]], [[1, 0]]]", "dimensions"),
            ("[[0, 1],\n [1]]", "line 2, column 4"),
            ("[[0, 1], [1, 0]", "not closed"),
            ("[{\"a\": 0, \"b\": 1}]", "JSON objects"),
            ("0 1\n1 0\n- 1\n", "don't-care"),
            ("3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n", "alist"),
            ("a,b\nred,on\nblue,on\ngreen,off\nred,off\n", "one level too many"),
            ("     [,1] [,2]\n[1,]    0    1\n", "as R prints"),
            ("%%MatrixMarket matrix array real general\n1 1\n1\n", "Matrix Market"),
        ],
    );
}

#[test]
fn the_account_has_all_that_was_passed_over() {
    let text = b"Trial plan\n\nid,a,b,notes\n7,1,-1,x\n8,1,1,\n9,-1,1,y\n";
    let (_, account) = points::bits(text, &Default::default()).unwrap();
    assert_eq!(account.skipped_rows, ["line 1, titles", "line 3, a header"]);
    assert_eq!(account.skipped_columns, ["column 1, labels", "columns from 4, notes"]);
    assert_eq!(account.mapped, ["+1 is 0, -1 is 1"]);
}

#[test]
fn long_rows_of_digits_are_those_of_the_slow_path() {
    for n in [1usize, 2, 63, 64, 65, 200] {
        for separator in ["", ",", " ", "\t"] {
            let row = |i: usize, quote: &str| {
                let cells: Vec<String> =
                    (0..n).map(|j| format!("{quote}{}{quote}", (i * j + i) % 3 % 2)).collect();
                cells.join(if quote.is_empty() { separator } else { ";" }) + "\n"
            };
            let file = |quote| (0..5).map(|i| row(i, quote)).collect::<String>();
            assert_eq!(bits(&file("")).unwrap(), bits(&file("\"")).unwrap());
        }
    }
}

#[test]
fn no_character_stalls_the_reading_of_an_array() {
    assert_eq!(bits("[[0,\x0c1],\x0c[1,1]]"), Ok((2, vec![0b10, 0b11])));
    for c in ('\0'..='\u{ff}').chain(['\u{2028}', '\u{feff}']) {
        for text in [format!("[[0,1],[1{c}"), format!("array([[0,1]], {c}")] {
            let closes_it = ")]}".contains(c) && text.starts_with("array");
            assert_eq!(bits(&text).is_ok(), closes_it, "{text:?}");
        }
    }
}

#[test]
fn no_comment_is_passed_over_in_silence() {
    let skipped =
        |text: &str| points::bits(text.as_bytes(), &Default::default()).unwrap().1.skipped_rows;
    assert_eq!(skipped("1,0\r\n#1,0\r\n0,1\r\n"), ["a comment on line 2"]);
    assert_eq!(skipped("% a\n1 0 // b\n0 1 # c"), ["3 comments, the first on line 1"]);
    assert_eq!(skipped("C#,a/b\n1,0\n0,1\n"), ["line 1, a header"]);

    assert_refused(bits, &[("tint,lid\n#f00,on\nblue,on\nblue,off\n#f00,off\n", "in quotes")]);
    let quoted = "tint,lid\n\"#f00\",on\nblue,on\nblue,off\n\"#f00\",off\n";
    assert_eq!(bits(quoted), Ok((2, vec![0b10, 0b11, 0b01, 0b00])));
}

#[test]
fn a_minus_is_free_only_where_no_plus_is() {
    let symbols = |text: &str| {
        let (table, mut account) = points::levels(text.as_bytes(), 2, &Default::default()).unwrap();
        (table.symbols(&[2, 2], &mut account).unwrap(), account.mapped.join("; "))
    };
    assert_eq!(symbols("-,+\n+,-\n"), (vec![1, 0, 0, 1], r#""+" is 0, "-" is 1"#.into()));
    assert_eq!(symbols("-,0\n1,1\n"), (vec![points::FREE, 0, 1, 1], r#""-" is left free"#.into()));
}

#[test]
fn columns_of_results_are_named_and_can_be_left_out() {
    let with_header = "id,a,b,latency\n7,0,1,1.5\n8,1,1,20\n9,1,0,0.25\n";
    assert_refused(bits, &[(with_header, "under \"latency\"")]);

    let keeping = |text: &str, kept: usize| {
        let options = points::Options { keep_columns: Some(kept), ..Default::default() };
        points::bits(text.as_bytes(), &options).map(|(points, _)| points.values)
    };
    for text in [with_header, "0 1 1.5\n1 1 slow\n1 0 0.25\n"] {
        assert_eq!(keeping(text, 2), Ok(vec![0b10, 0b11, 0b01]), "{text:?}");
        assert!(keeping(text, 0).is_err(), "{text:?}");
    }
    assert!(keeping("0,1\n1,1\n", 3).is_err());
}
