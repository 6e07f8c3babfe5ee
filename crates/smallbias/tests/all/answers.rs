//! The three answers to a goal.

use crate::{assert_refused, json, run, stdout, text};

fn stderr(line: &str) -> String {
    text(run(line, b"").stderr)
}

#[test]
fn plan_shows_all_three_whichever_is_asked_for() {
    for (flag, role) in [("", "plain"), ("--smallest", "smallest"), ("--fastest", "fastest")] {
        let plan = json(&format!("plan -n 2^34 -k 256 --bias 2^-10 {flag}"), b"");
        assert_eq!(plan["space"], plan[role]["space"]);
        assert!(plan["smallest"]["seed_bits"].as_u64() <= plan["plain"]["seed_bits"].as_u64());
        assert!(
            plan["fastest"]["nanoseconds_per_position"].as_f64()
                < plan["plain"]["nanoseconds_per_position"].as_f64()
        );
    }
}

#[test]
fn plan_says_when_a_space_is_optimal() {
    let goal = "plan -n 13 --alphabet 3 -k 2";
    assert_eq!(json(goal, b"")["min_size"], "27");
    assert!(
        text(stdout(goal)).ends_with(
            "at most 27.00 times the points of the best space. --smallest is optimal.\n"
        )
    );
    assert!(
        text(stdout(&format!("{goal} --smallest")))
            .ends_with("The choice is optimal: no space is smaller.\n")
    );
}

#[test]
fn a_far_better_answer_gets_one_line() {
    assert!(
        stderr("enumerate -n 10 --alphabet 3 -k 2")
            .contains("--smallest would take rao-hamming:d=3")
    );
    assert!(stderr("verify -n 10 --alphabet 3 -k 2").contains("--smallest"));
    assert!(stderr("plan -n 2^20 --bias 1/16 --max-seed-bits 32").contains("--smallest"));
    assert!(stderr("generate -n 2^34 -k 2000 --count 2^26 --format raw").contains("--fastest"));
    assert!(!stderr("enumerate -n 10 --alphabet 3 -k 2 --smallest").contains("note"));
    assert!(!stderr("enumerate -n 10 -k 2").contains("note"));
}

#[test]
fn a_product_is_written_and_checked() {
    let rows = text(stdout("enumerate -n 4 --alphabet 6 -k 2 --smallest"));
    assert_eq!(rows.lines().count(), 72);
    assert_eq!(json("verify --alphabet 6 -k 2", rows.as_bytes())["bias"], "0");
}

#[test]
fn flags_that_cannot_be_met_are_refused() {
    assert_refused("generate -n 100 -k 4 --smallest --fastest", b"", "cannot be used with");
    assert_refused("generate -n 100 -k 4 --fastest --max-seed-bits 5", b"", "5");
    assert_refused("generate -n 100 --space bch:k=4 --smallest", b"", "none to pick");
    assert_refused("verify - --fastest", b"01\n10\n", "no space to pick");
}

#[test]
fn raw_symbols_take_the_fewest_bytes() {
    for (d, width) in [(256u64, 1), (257, 2), (65_537, 4), ((1 << 32) + 1, 8)] {
        let line = format!("generate -n 5 --space zero-sum:d={d},k=4 --seed 0xfedcba98");
        let symbols = text(stdout(&line));
        let bytes = |symbol: &str| symbol.parse::<u64>().unwrap().to_le_bytes()[..width].to_vec();
        let expected: Vec<u8> = symbols.split_whitespace().flat_map(bytes).collect();
        assert_eq!(stdout(&format!("{line} --format raw")), expected);
    }
}
