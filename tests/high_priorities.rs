//! Every command takes the highest priority that other solvers write, 2³¹ − 1.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::process::Command;

use serde_json::Value;

/// From `b` and `d` Con wins by the top priority. Dis's `a` and `c` need the longest sequences.
const GAME: &str = "\
a con TOP0 -> a:-1, c:0
b con TOP3 -> d:1, a:0
c dis TOP2 -> a:2, c:-1
d dis TOP1 -> b:-2
";

/// The exit status, the output and the errors of a command on the game with these priorities.
fn run(line: &str, priorities: [u32; 4]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let numbered =
        |text: String, (at, p): (usize, &u32)| text.replace(&format!("TOP{at}"), &p.to_string());
    let game = priorities.iter().enumerate().fold(GAME.to_owned(), numbered);
    fs::write(folder.path().join("game"), game).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    let output = command.current_dir(&folder).args(line.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

const LOW: [u32; 4] = [0, 1, 2, 3];
const HIGH: [u32; 4] = [0, 1, (1 << 31) - 2, (1 << 31) - 1];

#[test]
fn the_answers_are_those_of_low_priorities_in_the_same_order() {
    for command in [
        "solve",
        "solve --solver lifting",
        "solve --min-parity",
        "solve --objective energy-parity",
        "solve --objective weighted-parity",
        "values",
    ] {
        let [low, high] = [LOW, HIGH].map(|priorities| {
            let (status, out, err) = run(&format!("{command} game --format json"), priorities);
            assert_eq!(status, 0, "{command}: {err}");
            serde_json::from_str::<Value>(&out).unwrap()["vertices"].take()
        });
        assert_eq!(low, high, "{command}");
    }
}

#[test]
fn every_other_command_ends_well() {
    for (line, words) in [
        ("trace game --limit 50", "ε×1073741823"),
        ("measure game", "ε×1073741823"),
        ("simulate game --exhaustive", "Con"),
        ("check game", "game"),
        ("convert game --to pg", "2147483647"),
        ("convert game --to mppg --from-rewards", "b  dis 4"),
        ("convert game --to mppg --min-parity", "a  con 4"),
    ] {
        let (status, out, err) = run(line, HIGH);
        assert!(status == 0 && out.contains(words), "{line}\n{out}{err}");
    }
}

#[test]
fn json_refuses_a_sequence_of_a_billion_strings_and_names_the_cure() {
    for line in ["trace game --format jsonl", "measure game --format json"] {
        let (status, out, err) = run(line, HIGH);
        assert!(status == 2 && err.contains("--format text"), "{line}\n{err}");
        assert!(out.lines().all(|line| serde_json::from_str::<Value>(line).is_ok()));
        // What counts is the length of a sequence, and not the size of a priority.
        assert_eq!(run(line, LOW.map(|p| p + (1 << 31) - 4)).0, 0, "{line}");
    }
}
