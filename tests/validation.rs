//! `verify` and `simulate`, as a script sees them.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

use std::process::Command;

use serde_json::{Value, json};

const MEMORY: &str = "\
left    con 1 -> middle:0
middle  con 0 -> left:+1, right:-1
right   con 0 -> middle:0
";

/// Dis wins 0 and 3, and Con wins 1 and 2.
const PARITY: &str = "0 2 0 0,1;\n1 1 1 1,0;\n2 1 0 1,2;\n3 0 0 0,2;\n";

/// The exit status and all the output of a command line, in which `game` and `given` are files.
fn run(line: &str, game: &str, given: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("game", game), ("given", given)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    let output = command.current_dir(folder.path()).args(line.split(' ')).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[track_caller]
fn says((status, text): (i32, String), expected: i32, phrases: &[&str]) {
    assert_eq!(status, expected, "{text}");
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no {phrase:?} in\n{text}"));
}

fn verify(game: &str, solution: &str) -> (i32, String) {
    run("verify game given", game, solution)
}

#[test]
fn our_own_solutions_and_measures_verify() {
    for command in ["solve game --format json", "measure game", "measure game --format json"] {
        let game = "a dis 2 -> b:-1\nb con 1 -> a:0, c:3\nc dis 1 -> c:0\n";
        says(verify(game, &run(command, game, "").1), 0, &["Dis wins from 3"]);
    }
}

#[test]
fn a_listed_winner_that_the_decompositions_do_not_prove_is_named() {
    let mut solution: Value = run("solve game --format json", MEMORY, "").1.parse().unwrap();
    solution["vertices"][2]["winner"] = json!("dis");
    says(verify(MEMORY, &solution.to_string()), 1, &["Wrong.", "right"]);
}

#[test]
fn a_region_that_is_no_trap_is_wrong() {
    let solution = "paritysol 3;\n0 0 0;\n1 1 1;\n2 1;\n3 1;\n";
    says(verify(PARITY, solution), 1, &["no trap", "3 → 0"]);
}

#[test]
fn a_losing_cycle_inside_a_winning_component_is_found() {
    let (game, solution) = ("0 2 1 1;\n1 1 1 0,2;\n2 0 1 1;\n", "paritysol 2;\n0 0;\n1 0;\n2 0;\n");
    says(verify(game, solution), 1, &["1 → 2 → 1", "top priority 1"]);
}

#[test]
fn a_partial_solution_passes_and_says_what_it_leaves_open() {
    let partial = "paritysol 3;\n0 0 0;\n3 0 0;\n";
    says(verify(PARITY, partial), 0, &["Dis wins from 2", "no winner is claimed for 2"]);
    says(run("verify game given --complete", PARITY, partial), 1, &["not all is proved"]);
    let bare = "paritysol 2;\n0 1;\n1 1;\n2 1;\n";
    says(verify("0 1 1 1:0;\n1 0 1 0:1,2:-1;\n2 0 1 1:0;\n", bare), 0, &["moves are missing"]);
}

#[test]
fn a_missing_edge_is_a_wrong_claim_and_a_missing_vertex_is_another_game() {
    says(verify(PARITY, "paritysol 3;\n0 0 3;\n"), 1, &["given:2"]);
    says(verify(PARITY, "paritysol 3;\n7 0;\n"), 2, &["given:2"]);
}

#[test]
fn a_losing_strategy_gets_a_lasso_a_reason_and_word_that_memory_is_needed() {
    for (target, reason) in [("left", "on mean"), ("right", "on parity")] {
        for line in
            ["simulate game --strategy given", "simulate game --strategy given --exhaustive"]
        {
            let outcome = run(line, MEMORY, &format!("middle -> {target}\n"));
            says(outcome, 1, &[reason, "for ever", "only with memory", "mpplift debug game"]);
        }
    }
}

#[test]
fn a_strategy_that_does_not_fit_the_game_is_refused_with_its_line() {
    for strategy in ["\nmidle -> left\n", "\nleft -> right\n"] {
        says(run("simulate game --strategy given", MEMORY, strategy), 2, &["given:2"]);
    }
}

#[test]
fn a_paritysol_file_is_played_from_what_it_claims() {
    let line = "simulate game --strategy given --exhaustive";
    says(run(line, PARITY, "paritysol 3;\n0 0 0;\n1 1 1;\n2 1;\n3 0 0;\n"), 0, &["Con's", "Dis's"]);
    says(run(line, PARITY, "paritysol 3;\n0 0 0;\n3 0 2;\n"), 1, &["It loses from 3."]);
}

#[test]
fn one_seed_gives_one_report() {
    let game = "a dis 1 -> a:-3, b:-1\nb dis 0 -> a:-2\n";
    let report =
        |seed| run(&format!("simulate game --format json --plays 3 --seed {seed}"), game, "").1;
    let opponents =
        |text: String| text.parse::<Value>().unwrap()["strategies"][0]["opponents"].take();
    assert_eq!(report(1), report(1));
    assert_ne!(opponents(report(1)), opponents(report(2)));
    assert_eq!(opponents(report(1))[0]["won"], 6);
}

#[test]
fn a_product_past_the_limit_is_refused() {
    let game = MEMORY.replace("+1", "+1000000000000");
    says(run("simulate game --exhaustive", &game, ""), 2, &["no exhaustive proof", "2000000"]);
}

#[test]
fn another_objective_is_refused_and_never_checked_in_silence() {
    let game = format!("{MEMORY}objective energy-parity\n");
    says(run("simulate game", &game, ""), 2, &["energy-parity"]);
    says(verify(&game, "paritysol 0;\n"), 2, &["energy-parity"]);
    says(run("simulate game --objective mean-payoff-parity", &game, ""), 0, &["It wins"]);
    for objective in ["energy-parity", "weighted-parity"] {
        let solution =
            run(&format!("solve game --format json --objective {objective}"), MEMORY, "").1;
        says(verify(MEMORY, &solution), 2, &[objective]);
    }
}
