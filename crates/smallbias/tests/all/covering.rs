use serde_json::json;
use tempfile::NamedTempFile;

use crate::{assert_refused, report, run, stdout, text};

const MODEL: &str = "# A form\r\nFile system: FAT 32, Größe, \"x\"\r\n\r\n\
                     Input: =1+1, -1, @a, -, (none), \r\nCopy: <file system>\r\n";

fn file(bytes: &[u8]) -> (NamedTempFile, String) {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let path = file.path().display().to_string();
    (file, path)
}

#[test]
fn every_kind_of_array_passes_verify_until_a_row_goes() {
    let (_file, model) = file(MODEL.as_bytes());
    let model = format!("--model {model}");
    let kinds = [("-n 9", ""), ("-n 4", "--alphabet 3"), ("", "--levels 2^3,12,1,3"), ("", &model)];
    for (length, columns) in kinds {
        for format in ["bits", "csv"] {
            let array =
                text(stdout(&format!("universal -k 2 {length} {columns} --format {format}")));
            let check = format!("verify - --covering -k 2 {columns}");
            let (status, found) = report(&check, array.as_bytes());
            assert_eq!((status, &found["holds"]), (0, &json!(true)), "{columns}");

            // These arrays are the smallest there are.
            let (shorter, _) = array.trim_end_matches('\n').rsplit_once('\n').unwrap();
            let (status, found) = report(&check, shorter.as_bytes());
            assert_eq!((status, &found["universal"]), (1, &json!(false)), "{columns}");
        }
    }
}

#[test]
fn a_model_reads_alike_in_every_encoding() {
    let suite = |bytes: &[u8]| text(run("universal -k 2 --model -", bytes).stdout);
    let expected = suite(MODEL.as_bytes());
    assert!(expected.starts_with("File system\tInput\tCopy\n"));
    let marked = format!("\u{feff}{MODEL}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = MODEL.chars().map(|c| c as u8).collect();
    for bytes in [marked.as_bytes(), &utf16, &latin1] {
        assert_eq!(suite(bytes), expected);
    }
}

#[test]
fn formulas_stay_text_in_csv() {
    let output = run("universal -k 1 --model - --format csv", b"@A: =1+1, -1, +x, a\"b");
    assert_eq!(text(output.stdout), "'@A\n'=1+1\n-1\n'+x\n\"a\"\"b\"\n");
    assert!(text(output.stderr).contains("apostrophe"));
}

#[test]
fn a_suite_in_a_file_named_csv_is_csv() {
    let folder = tempfile::tempdir().unwrap();
    for (name, expected) in [("plan.CSV", "A,B\nx,y\n"), ("plan.txt", "A\tB\nx\ty\n")] {
        let path = folder.path().join(name);
        run(&format!("universal -k 2 --model - -o {}", path.display()), b"A: x\nB: y");
        assert_eq!(std::fs::read_to_string(path).unwrap(), expected);
    }
}

#[test]
fn a_missing_pattern_is_named_in_the_users_words() {
    let (_file, model) = file(b"OS: mac, bsd\nCPU type: arm, x86\n");
    let line = format!("verify - --covering -k 2 --model {model}");
    let suite = b"Id,CPU type,OS\n1,arm,mac\n2,x86,mac\n3,arm,bsd\n4,-,bsd\n";
    assert!(text(run(&line, suite).stdout).contains("OS = bsd, CPU type = x86"));
    let (_, found) = report(&line, b"mac arm\nmac x86\nbsd x86\n");
    assert_eq!(found["missing"]["values"], json!(["bsd", "arm"]));
    assert_refused(&line, b"OS,CPU type\nmac,sparc\n", "\"sparc\" is no value of \"CPU type\"");
    assert_refused(&line, b"OS,CPU type\nmac,86\n", "which has \"arm\", \"x86\". A spreadsheet");
    assert_refused(&line, b"OS,CPU\nmac,arm\n", "no column \"CPU type\"");

    let from_one = run("verify - --covering -k 2 --levels 3,2", b"1 1\n1 2\n2 1\n2 2\n3 1\n");
    assert!(text(from_one.stdout).contains("the pattern 3 2 at 0 1"));
}

#[test]
fn a_space_is_checked_from_its_points() {
    assert_eq!(report("verify --covering -k 3 -n 19 --space legendre:p=19", b"").0, 0);
    assert_eq!(report("verify --covering -k 4 -n 19 --space legendre:p=19", b"").0, 1);
}

#[test]
fn what_a_plain_model_lacks_is_refused_by_name() {
    let cases = [
        ("IF [A] = \"x:y\" THEN [B] = 1;", "line 2, column 1: constraints"),
        ("[A] <> [B];", "constraints"),
        ("NOT ([A] = 1);", "constraints"),
        ("{ A, B } @ 2", "sub-models"),
        ("B: 1 (10), 2", "weights"),
        ("B: 1, ~2", "line 2, column 7: negative values"),
        ("B: 1 | one, 2", "aliases"),
        ("B @ 3: 1, 2", "strengths"),
        ("$B: 1, 2", "result parameters"),
        ("a: 1, 2", "already a parameter"),
        ("B: 1, <A>", "repeated"),
        ("B:", "no values"),
        ("B", "Name: value"),
    ];
    for (line, cause) in cases {
        assert_refused("universal -k 2 --model -", format!("A: 1, 2\n{line}\n").as_bytes(), cause);
    }
}

#[test]
fn bad_requests_are_refused_by_their_cause() {
    let cases = [
        ("universal -k 2 --levels 3,,2", "no number of levels"),
        ("universal -k 2 --levels 3^99999999999", "2^20"),
        ("universal -k 2 -n 1e12 --alphabet 3", "2^20"),
        ("universal -k 9 --levels 10^20", "rows of 20 columns"),
        ("universal -k 2 --levels 3,3 --format hex", "hex"),
        ("universal -k 2 -n 5 --effort 1001", "effort"),
        ("universal -k 2 --model -", "no parameters"),
        ("verify - -k 2 --levels 3,3", "--covering"),
    ];
    for (line, cause) in cases {
        assert_refused(line, b"", cause);
    }
}
