use derand::fingerprint::Fingerprinter;

use crate::{assert_refused, json, report, run, status, stdout, text};

#[test]
fn a_goal_sets_the_exit_status() {
    let check = "verify -n 12 --space legendre:p=19 -k 3";
    let (exit_status, found) = report(check, b"");
    assert_eq!(exit_status, 0);
    assert_eq!(found["size"], "19");
    assert_eq!(found["bias"], "11/19");
    assert_eq!(found["max_norm"], "13/152");
    assert_eq!(found["universal"], true);
    for (goal, expected) in [
        ("--max-norm 13/152", 0),
        ("--max-norm 12/152", 1),
        ("--l1 11/19", 0),
        ("--l1 0.5", 1),
        ("--bias 0", 1),
    ] {
        assert_eq!(status(&format!("{check} {goal}")), expected, "{goal}");
    }
    assert_eq!(json("verify -n 20 -k 4 --l1 0.3", b"")["holds"], true);
    assert_eq!(status("verify -n 7 --space lfsr:d=3,m=3 --bias 1/5"), 1);
}

#[test]
fn whatever_enumerate_writes_is_read() {
    let direct = json("verify -n 13 --space lfsr:m=5 -k 3", b"");
    for (format, flags) in
        [("bits", ""), ("csv", ""), ("hex", "--format hex -n 13"), ("raw", "--format raw -n 13")]
    {
        let points = stdout(&format!("enumerate -n 13 --space lfsr:m=5 --format {format}"));
        let found = json(&format!("verify -k 3 {flags}"), &points);
        for key in ["size", "bias", "witness", "max_norm", "l1", "universal"] {
            assert_eq!(found[key], direct[key], "{key} from {format}");
        }
    }
    let symbols = stdout("enumerate -n 7 --space lfsr:d=3,m=3");
    assert_eq!(json("verify - --alphabet 3", &symbols)["bias"], "1/4");
}

/// The first release took the digest from `derand`, and its shards must merge with today's.
#[test]
fn the_digest_of_a_file_is_its_fingerprint() {
    let fingerprinter = Fingerprinter::new(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c834);
    // A chunk has 16 words, and a group 1,024.
    for words in [1u64, 15, 16, 17, 1023, 1024, 1025, 3000] {
        let points: Vec<u8> = (1..=words).flat_map(|i| (i * i).to_le_bytes()).collect();
        let found = json("verify - --format raw -n 64 -k 1 --shard 1/2", &points);
        assert_eq!(found["part"]["job"]["digest"], format!("{:032x}", fingerprinter.of(&points)));
    }
}

#[test]
fn shards_merge_into_the_whole_report() {
    let shard = |check: &str, shard: &str| {
        run(&format!("verify {check} --shard {shard} --json"), b"").stdout
    };
    for check in ["-n 40 --space legendre:p=67 -k 5 --max-norm 0.01", "-n 16 --space powering:m=6"]
    {
        let parts = ["2/3", "3/3", "1/3"].map(|part| shard(check, part));
        assert_eq!(report("merge -", &parts.concat()), report(&format!("verify {check}"), b""));
        assert_refused("merge -", &parts[..2].concat(), "1/3 is missing");
        assert_refused("merge -", &[parts.concat(), shard(check, "2/3")].concat(), "repeated");
        for foreign in [shard(check, "1/2"), shard("-n 16 --space powering:m=5", "1/3")] {
            assert_refused("merge -", &[parts[..2].concat(), foreign].concat(), "foreign");
        }
    }
    let of_one_file = json("verify --shard 1/2", b"01\n10");
    let of_another = json("verify --shard 2/2", b"01\n11");
    assert_refused("merge -", format!("{of_one_file}{of_another}").as_bytes(), "foreign");
    assert_refused("merge -", b"{}", "not the report");
}

#[test]
fn the_other_questions() {
    assert_eq!(json("verify -n 2^60 --space wide:m=64", b"")["method"], "closed-form");

    let found = json("verify -n 100 --space bch:k=3 --independence", b"");
    assert_eq!(found["independence"], 3);
    assert_eq!(found["independence_witness"], serde_json::json!([0, 1, 2, 3]));

    let latin_square =
        b"a,b,c\nlo,lo,lo\nlo,mid,mid\nlo,top,top\nmid,lo,mid\nmid,mid,top\nmid,top,lo\n\
                         top,lo,top\ntop,mid,lo\ntop,top,mid\n";
    assert_refused("verify - --independence", latin_square, "alphabet");
    let found = json("verify - --alphabet 3 --independence", latin_square);
    assert_eq!(found["independence"], 2);
    assert_eq!(found["independence_witness"], serde_json::json!([0, 1, 2]));

    let line = "verify -n 2^40 --space legendre:p=2^89-1 --estimate 0,2^39 --samples 1000 --seed 1";
    let found = json(line, b"");
    assert_eq!(found["exact"], false);
    assert_eq!(found["estimates"][0]["low"], 0.0);
    assert_eq!(found.get("bias"), None);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spectrum.svg");
    let table = text(stdout(&format!(
        "verify -n 8 --space legendre:p=67 --spectrum --plot {}",
        path.display()
    )));
    assert!(table.contains("test size"));
    assert!(std::fs::read_to_string(path).unwrap().contains("proven bound"));
}

#[test]
fn every_report_says_what_it_rests_on() {
    for (check, method, evidence) in [
        ("-n 12 --space legendre:p=19 -k 3", "subsets", "measured"),
        ("-n 1000 -k 4", "linear", "measured"),
        ("-n 100 --alphabet 6 -k 3", "linear", "measured"),
        ("-n 3 --alphabet 6 -k 2 --bias 1/7", "characters", "measured"),
        ("-n 5 --alphabet 4 -k 2 --bias 1/5", "characters", "measured"),
        ("-n 100 --space bch:k=3/legendre:p=67 -k 3 --method parts", "parts", "measured"),
        ("-n 500 --space lfsr:m=64", "closed-form", "witness"),
        ("-n 2^60 --space wide:m=64", "closed-form", "theorem"),
        ("-n 1000 --space dual-bch:m=74 --bias 2^-32", "parts", "theorem"),
        ("-n 1000 --alphabet 3 --bias 2^-20", "parts", "theorem"),
    ] {
        let found = json(&format!("verify {check}"), b"");
        assert_eq!(found["method"], method, "{check}");
        assert_eq!(found["evidence"], evidence, "{check}");
        assert_eq!(found["holds"], true, "{check}");
        assert_eq!(found["exact"], method != "parts", "{check}");
        assert_eq!(found["parts"].is_array(), method == "parts", "{check}");
    }
    let words = text(stdout("verify -n 1000 --space dual-bch:m=74 --bias 2^-32"));
    assert!(words.contains("not measured"), "{words}");
    assert!(words.contains("yes, by theorem"), "{words}");
    assert_refused("verify - --method parts", b"01\n10\n", "a file has no parts");
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = crate::command("irreducible test 0x11").stdout(writer).status().unwrap();
    assert_eq!(status.code(), Some(1));
}
