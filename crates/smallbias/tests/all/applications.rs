use serde_json::json;

use crate::{json, report, run, status, stdout, text};

#[test]
fn polynomials_and_primes() {
    assert_eq!(status("irreducible test [233,74,0]"), 0);
    let (exit_status, found) = report("irreducible test 1+x^2", b"");
    assert_eq!(exit_status, 1);
    assert_eq!(found["factors"], json!([{ "polynomial": "0x3", "multiplicity": 2 }]));
    assert_eq!(status("irreducible test 0"), 1);
    assert_eq!(status("irreducible test t"), 0);
    assert_eq!(json("irreducible find -m 8", b"")["polynomial"], "0x11b");
    for method in ["random", "expander"] {
        let found = json(&format!("irreducible find -m 200 --method {method} --seed 1"), b"");
        assert!(found["coins"].as_u64() > Some(198));
        let polynomial = found["polynomial"].as_str().unwrap();
        assert_eq!(status(&format!("irreducible test {polynomial}")), 0);

        let found = json(&format!("prime --bits 100 --method {method} --seed 1"), b"");
        let prime: u128 = found["prime"].as_str().unwrap().parse().unwrap();
        assert_eq!(prime.ilog2(), 99);
        // That space takes only a prime.
        assert!(spaces::legendre::new(1, prime).is_ok());
    }
}

#[test]
fn a_covering_array_passes_verify() {
    let output = run("universal -n 70 -k 3", b"");
    assert!(text(output.stderr).contains("exhaustive check"));
    assert_eq!(json("verify -k 3", &output.stdout)["universal"], true);
}

#[test]
fn problems_from_files() {
    let cut = json("cut -", b"5 9 1\n9 70 1\n70 5 -2.5\n");
    assert_eq!(cut["vertices"], 3);
    assert_eq!(cut["edges"], 3);
    assert_eq!(cut["guarantee"], "-1/4");
    assert_eq!(cut["weight"], "2");
    assert_eq!(cut["side"][0], cut["side"][2]);
    assert_ne!(cut["side"][0], cut["side"][1]);
    assert_eq!(json("cut -", b"1 2\n2 3\n1 3\n")["weight"], 2);

    let balance = json("balance -", b"2 4\n1 2\n2 3 4\n");
    assert_eq!(balance["discrepancy"], 1);
    assert_eq!(balance["colouring"].as_array().unwrap().len(), 4);

    assert_eq!(json("codeword -", b"1100\n0010\n")["codeword"], json!([1, 1, 1, 0]));
}

#[test]
fn fingerprints_replay_and_see_trailing_zeros() {
    let first = json("fingerprint -", b"data");
    let replay = format!("fingerprint - --seed {}", first["seed"].as_str().unwrap());
    let again = |bytes: &[u8]| json(&replay, bytes)["files"][0]["fingerprint"].clone();
    assert_eq!(again(b"data"), first["files"][0]["fingerprint"]);
    assert_ne!(again(b"data\0"), again(b"data"));
}

/// The commands that `--help` lists.
fn command_names() -> Vec<String> {
    let help = text(stdout("--help"));
    let (_, list) = help.split_once("Commands:\n").unwrap();
    let mut names = vec![];
    for line in list.lines().take_while(|line| !line.is_empty()) {
        let continues_a_description = line.starts_with("   ");
        if !continues_a_description {
            names.push(line.split_whitespace().next().unwrap().to_string());
        }
    }
    names
}

#[test]
fn every_command_has_an_example_and_completes() {
    let script = text(stdout("completions bash"));
    let names = command_names();
    assert!(names.len() > 12);
    for name in names.iter().filter(|&name| name != "help") {
        assert!(script.contains(name), "{name}");
        let help = text(stdout(&format!("{name} --help")));
        assert!(help.contains(&format!("  smallbias {name} ")), "{name}");
    }
}

#[test]
fn a_width_supplies_what_a_crc_or_taps_leave_out() {
    for (written, width, whole) in
        [("0x04C11DB7", 32, "0x104c11db7"), ("[16,15,13,4]", 16, "0x1a011")]
    {
        let hint = text(run(&format!("irreducible test {written}"), b"").stderr);
        assert!(hint.contains(&format!("--width {width}")), "{hint}");
        let found = json(&format!("irreducible test {written} --width {width}"), b"");
        assert_eq!((&found["polynomial"], &found["primitive"]), (&json!(whole), &json!(true)));
    }
    assert!(run("irreducible test 0x11b", b"").stderr.is_empty());
}

#[test]
fn a_report_says_how_its_file_was_read() {
    let cut = json("cut -", "from,to\nZoë,b\nb,c\n".as_bytes());
    assert_eq!(cut["names"], json!(["Zoë", "b", "c"]));
    assert_eq!(cut["read"]["skipped_rows"], json!(["line 1, a header"]));
    for command in ["verify -", "verify - --independence", "codeword -", "balance -"] {
        assert_eq!(json(command, b"[[1, 2], [2, 1]]")["read"]["wrappers"], json!(["brackets"]));
    }
}
