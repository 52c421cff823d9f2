//! The commands that solve, generate and describe the program, through the real binary.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::Read;
use std::process::{Command, Output, Stdio};

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    command.args(line.split(' '));
    command
}

fn printed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn run(line: &str) -> String {
    printed(command(line).output().unwrap())
}

fn on_text(line: &str, game: &str) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, game).unwrap();
    command(line).arg(file.path()).output().unwrap()
}

#[test]
fn a_seed_gives_the_same_game_in_every_release() {
    let families = ["random", "grid", "ladder", "chain", "zero-cycle", "huge-costs"];
    let games = families.map(|family| run(&format!("generate {family} -n 5 --seed 7")));
    insta::assert_snapshot!("generated", games.join("\n"));
}

#[test]
fn a_chain_of_a_hundred_thousand_priorities_is_solved_printed_and_verified() {
    let (game, solution) =
        (run("generate chain -n 100000"), tempfile::NamedTempFile::new().unwrap());
    let text = printed(on_text("solve", &game));
    assert!(text.starts_with("Con wins 100000 vertices") && text.len() < 20 << 20);
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, &game).unwrap();
    fs::write(&solution, printed(on_text("solve --format json", &game))).unwrap();
    printed(command("verify").args([file.path(), solution.path()]).output().unwrap());
}

#[test]
fn a_trace_has_a_line_for_each_step_up_to_its_limit() {
    assert_eq!(run("trace memory").lines().count(), 110);
    assert_eq!(run("trace memory --format jsonl --limit 7").lines().count(), 7);
}

#[test]
fn a_trace_into_a_closed_pipe_ends_quietly() {
    let mut tracing = command("trace memory --cap 1000000000");
    let mut child = tracing.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn values_ignore_the_threshold() {
    assert!(run("values memory").contains("left    -1/2"));
    assert_eq!(run("values memory --threshold 9 --solver lifting"), run("values memory"));
}

#[test]
fn a_paritysol_leaves_out_the_moves_that_need_memory_and_says_so() {
    let output = command("solve memory --format paritysol").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("memory, so his moves are left out"));
    assert_eq!(printed(output), "paritysol 2;\n0 1;\n1 1;\n2 1;\n");
}

#[test]
fn a_reduction_that_would_not_fit_in_memory_is_refused() {
    // Con walks up and down a path of rising priorities, whose last request has no answer.
    let n = 26_000_i32;
    let line =
        |v: i32| format!("v{v} con {v} -> v{}:-1, v{}:1\n", (v - 1).abs(), n - (n - v - 1).abs());
    let game: String = (0..=n).map(line).collect();
    let output = on_text("check", &format!("objective weighted-parity\nexpect con v0\n{game}"));
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("fewer distinct priorities"));
}

#[test]
fn the_completions_and_the_man_page_know_the_flags_of_each_command() {
    for text in ["completions bash", "completions fish", "completions zsh", "man"].map(run) {
        let text = text.replace("\\-", "-");
        assert!(["exhaustive", "from-rewards", "max-cost"].iter().all(|flag| text.contains(flag)));
    }
}
