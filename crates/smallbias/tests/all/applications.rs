use serde_json::json;

use crate::{report, run, stdout, text};

#[test]
fn polynomials_and_primes() {
    assert_eq!(report("irreducible test [233,74,0]", b"").0, 0);
    let (status, found) = report("irreducible test 1+x^2", b"");
    assert!(status == 1 && found["factors"] == json!([{ "polynomial": "0x3", "multiplicity": 2 }]));
    assert_eq!([report("irreducible test 0", b"").0, report("irreducible test t", b"").0], [1, 0]);
    assert_eq!(report("irreducible find -m 8", b"").1["polynomial"], "0x11b");
    for method in ["random", "expander"] {
        let found = report(&format!("irreducible find -m 200 --method {method} --seed 1"), b"").1;
        assert!(
            found["coins"].as_u64() > Some(198)
                && report(
                    &format!("irreducible test {}", found["polynomial"].as_str().unwrap()),
                    b""
                )
                .0 == 0
        );
        let prime = report(&format!("prime --bits 100 --method {method} --seed 1"), b"").1["prime"]
            .as_str()
            .unwrap()
            .parse::<u128>()
            .unwrap();
        assert!(prime.ilog2() == 99 && spaces::legendre::new(1, prime).is_ok());
    }
}

#[test]
fn a_covering_array_passes_verify() {
    let output = run("universal -n 70 -k 3", b"");
    assert!(text(output.stderr).contains("exhaustive check"));
    assert_eq!(report("verify -k 3", &output.stdout).1["universal"], true);
}

#[test]
fn problems_from_files() {
    let cut = report("cut -", b"5 9 1\n9 70 1\n70 5 -2.5\n").1;
    assert!(
        cut["vertices"] == 3
            && cut["edges"] == 3
            && cut["guarantee"] == "-1/4"
            && cut["weight"] == "2"
    );
    assert!(cut["side"][0] == cut["side"][2] && cut["side"][0] != cut["side"][1]);
    assert_eq!(report("cut -", b"1 2\n2 3\n1 3\n").1["weight"], 2);
    let balance = report("balance -", b"2 4\n1 2\n2 3 4\n").1;
    assert!(balance["discrepancy"] == 1 && balance["colouring"].as_array().unwrap().len() == 4);
    assert_eq!(report("codeword -", b"1100\n0010\n").1["codeword"], json!([1, 1, 1, 0]));
}

#[test]
fn fingerprints_replay_and_see_trailing_zeros() {
    let first = report("fingerprint -", b"data").1;
    let again = |bytes: &[u8]| {
        report(&format!("fingerprint - --seed {}", first["seed"].as_str().unwrap()), bytes).1["files"][0]["fingerprint"].clone()
    };
    assert!(
        again(b"data") == first["files"][0]["fingerprint"] && again(b"data\0") != again(b"data")
    );
}

#[test]
fn every_command_has_an_example_and_completes() {
    let script = text(stdout("completions bash"));
    let help = text(stdout("--help"));
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(names.len() > 12);
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(
            script.contains(name)
                && text(stdout(&format!("{name} --help")))
                    .contains(&format!("  smallbias {name} "))
        );
    }
}
