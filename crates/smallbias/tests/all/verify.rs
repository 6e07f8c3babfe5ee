use serde_json::json;

use crate::{assert_refused, report, run, stdout, text};

#[test]
fn a_goal_sets_the_exit_status() {
    let (status, found) = report("verify -n 12 --space legendre:p=19 -k 3", b"");
    assert!(
        status == 0
            && found["size"] == "19"
            && found["bias"] == "11/19"
            && found["max_norm"] == "13/152"
            && found["universal"] == true
    );
    for (goal, status) in [
        ("--max-norm 13/152", 0),
        ("--max-norm 12/152", 1),
        ("--l1 11/19", 0),
        ("--l1 0.5", 1),
        ("--bias 0", 1),
    ] {
        assert_eq!(
            report(&format!("verify -n 12 --space legendre:p=19 -k 3 {goal}"), b"").0,
            status
        );
    }
    assert_eq!(report("verify -n 20 -k 4 --l1 0.3", b"").1["holds"], true);
    assert_eq!(report("verify -n 7 --space lfsr:d=3,m=3 --bias 1/5", b"").0, 1);
}

#[test]
fn whatever_enumerate_writes_is_read() {
    let direct = report("verify -n 13 --space lfsr:m=5 -k 3", b"").1;
    for (format, flags) in
        [("bits", ""), ("csv", ""), ("hex", "--format hex -n 13"), ("raw", "--format raw -n 13")]
    {
        let found = report(
            &format!("verify -k 3 {flags}"),
            &stdout(&format!("enumerate -n 13 --space lfsr:m=5 --format {format}")),
        )
        .1;
        assert!(
            ["size", "bias", "witness", "max_norm", "l1", "universal"]
                .iter()
                .all(|key| found[key] == direct[key]),
            "{format}"
        );
    }
    let symbols = stdout("enumerate -n 7 --space lfsr:d=3,m=3");
    assert_eq!(report("verify - --alphabet 3", &symbols).1["bias"], "1/4");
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
    let of_file = |points: &[u8], shard: &str| {
        report(&format!("verify --shard {shard}"), points).1.to_string()
    };
    assert_refused(
        "merge -",
        (of_file(b"01\n10", "1/2") + &of_file(b"01\n11", "2/2")).as_bytes(),
        "foreign",
    );
    assert_refused("merge -", b"{}", "not the report");
}

#[test]
fn the_other_questions() {
    assert_eq!(report("verify -n 2^60 --space wide:m=64", b"").1["method"], "closed-form");
    let found = report("verify -n 100 --space bch:k=3 --independence", b"").1;
    assert!(found["independence"] == 3 && found["independence_witness"] == json!([0, 1, 2, 3]));
    let found = report(
        "verify -n 2^40 --space legendre:p=2^89-1 --estimate 0,2^39 --samples 1000 --seed 1",
        b"",
    )
    .1;
    assert!(
        found["exact"] == false
            && found["estimates"][0]["low"] == 0.0
            && found.get("bias").is_none()
    );

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spectrum.svg");
    let table = text(stdout(&format!(
        "verify -n 8 --space legendre:p=67 --spectrum --plot {}",
        path.display()
    )));
    assert!(
        table.contains("test size")
            && std::fs::read_to_string(path).unwrap().contains("proven bound")
    );
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = crate::command("irreducible test 0x11").stdout(writer).status().unwrap();
    assert_eq!(status.code(), Some(1));
}
