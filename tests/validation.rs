//! `verify`, `simulate` and slips on the command line, as a script sees them.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::process::Command;

use common::{run, says};
use serde_json::{Value, json};

const MEMORY: &str = "\
left    con 1 -> middle:0
middle  con 0 -> left:+1, right:-1
right   con 0 -> middle:0
";

/// Dis wins 0 and 3, and Con wins 1 and 2.
const PARITY: &str = "0 2 0 0,1;\n1 1 1 1,0;\n2 1 0 1,2;\n3 0 0 0,2;\n";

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
fn a_solution_or_a_measure_of_a_later_version_is_refused() {
    for command in ["solve game --format json", "measure game --format json"] {
        let later = run(command, MEMORY, "").1.replace("\"version\": 1", "\"version\": 2");
        says(verify(MEMORY, &later), 2, &["version 2 is unknown"]);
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
    for (target, reason) in [("left", "on the mean"), ("right", "on parity")] {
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
fn a_claimed_region_that_needs_no_move_is_played_too() {
    let (game, solution) =
        ("0 1 1 0;\n1 1 1 0,1;\n2 1 1 2;\n", "paritysol 2;\n0 1 0;\n1 1 0;\n2 0;\n");
    says(run("simulate game --strategy given --exhaustive", game, solution), 1, &["loses from 2."]);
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
    says(run("simulate game", &game, ""), 0, &["for energy-parity"]);
    says(run("simulate game --objective weighted-parity", &game, ""), 2, &["weighted-parity"]);
    says(verify(&game, "paritysol 0;\n"), 2, &["energy-parity"]);
    says(run("simulate game --objective mean-payoff-parity", &game, ""), 0, &["It wins"]);
    for objective in ["energy-parity", "weighted-parity"] {
        let solution =
            run(&format!("solve game --format json --objective {objective}"), MEMORY, "").1;
        let line = "verify game given --objective mean-payoff-parity";
        says(run(line, MEMORY, &solution), 2, &[objective]);
    }
}

#[test]
fn a_random_play_that_ends_in_debt_is_undecided_and_a_player_with_no_start_is_untried() {
    let game = MEMORY.replace("+1", "+1000");
    let report: Value = run("simulate game --format json", &game, "").1.parse().unwrap();
    let (con, dis) = (&report["strategies"][0], &report["strategies"][1]);
    assert_eq!((&con["verdict"], &dis["verdict"]), (&json!("wins"), &json!("untried")));
    let random = &con["opponents"][0];
    assert_eq!((&random["lost"], &random["undecided"]), (&json!(0), &json!(300)));
}

#[test]
fn the_text_that_solve_prints_gets_one_error_which_names_the_format_to_use() {
    let text = run("solve game", MEMORY, "").1;
    let refusal = verify(MEMORY, &text);
    assert_eq!(refusal.1.matches("error").count(), 1, "{}", refusal.1);
    says(refusal, 2, &["--format json"]);
    says(run("simulate game --strategy given", MEMORY, &text), 2, &["--format paritysol"]);
}

#[test]
fn the_answer_never_replaces_the_game() {
    let folder = tempfile::tempdir().unwrap();
    let game = folder.path().join("game");
    std::fs::write(&game, MEMORY).unwrap();
    std::fs::hard_link(&game, folder.path().join("link")).unwrap();
    for line in ["solve game -o ./game", "solve link -o game", "solve - -o game"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
        command
            .current_dir(&folder)
            .args(line.split(' '))
            .stdin(std::fs::File::open(&game).unwrap());
        assert_eq!(command.output().unwrap().status.code(), Some(2), "{line}");
        assert_eq!(std::fs::read_to_string(&game).unwrap(), MEMORY);
    }
    says(run("solve game -o given", MEMORY, ""), 0, &[]);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "kept").unwrap();
    let mut permissions = file.as_file().metadata().unwrap().permissions();
    permissions.set_readonly(true);
    file.as_file().set_permissions(permissions).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    let output = command.args(["solve", "memory", "-o"]).arg(file.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "kept");
}

#[cfg(unix)]
#[test]
fn a_log_that_standard_output_adds_to_is_not_replaced() {
    let log = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&log, "kept\n").unwrap();
    let adding = std::fs::File::options().append(true).open(&log).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    command.args(["solve", "memory", "-o", "/dev/stdout"]).stdout(adding);
    assert!(command.status().unwrap().success());
    assert!(std::fs::read_to_string(&log).unwrap().starts_with("kept\nCon wins 3"));
}

#[test]
fn a_word_that_the_parser_refuses_is_escaped() {
    for line in ["solve game", "solve game --format", "solve game --threshold"] {
        let refusal = run(&format!("{line} a\u{1b}[2J\u{202e}"), MEMORY, "");
        assert!(!refusal.1.contains(['\u{1b}', '\u{202e}']), "{:?}", refusal.1);
        says(refusal, 2, &[r"a\u{1b}[2J\u{202e}"]);
    }
}

#[test]
fn a_threshold_of_rewards_that_cannot_be_turned_is_refused() {
    let game = format!("a dis 0 -> a:-1\nthreshold -{}/{}\n", i128::MAX, i128::MAX - 1);
    says(run("convert game --from-rewards --to mppg", &game, ""), 2, &["threshold"]);
}

#[test]
fn a_long_line_of_open_quotes_after_a_bad_cost_is_one_error() {
    let game = format!("a con 1 -> a:x {}\n", r#""\"#.repeat(500_000));
    says(run("solve game", &game, ""), 2, &["`x` is not a cost"]);
}

#[test]
fn every_command_takes_a_built_in_game() {
    for command in ["solve", "check", "simulate", "values", "measure", "trace", "convert --to dot"]
    {
        says(run(&format!("{command} memory"), "", ""), 0, &[]);
    }
    let beaten = run("simulate memory --strategy given", "", "middle -> left");
    says(beaten, 1, &["in the debugger:\n  mpplift debug memory -x"]);
}

#[test]
fn a_slip_on_the_command_line_gets_its_cure() {
    for (line, cure) in [
        ("slove game", "did you mean `solve`?"),
        ("slove --format json game", "did you mean `solve`?"),
        ("slove", "did you mean `solve`?"),
        ("explain game", "`mpplift debug GAME --batch -x explain`"),
        ("--threshold 1 solve game", "flags after `solve`"),
        ("game solve", "flags after `solve`"),
        ("game given", "`given` is one word too many"),
        ("memroy", "did you mean `memory`?"),
        ("solve memroy", "did you mean `memory`?"),
        ("simulate game given", "`--strategy given`"),
        ("simulate game --plays 0", "from 1 up"),
        ("solve game -o .", "it is a folder"),
        ("solve game -o absent/answer", "its folder does not exist"),
    ] {
        says(run(line, MEMORY, ""), 2, &[cure]);
    }
    let note = run("solve game --objective energy-parity --threshold 1/2", MEMORY, "");
    says(note, 0, &["counts as 2·c - 1"]);
}

#[test]
fn a_solution_in_a_markdown_fence_is_told_so() {
    let solution = run("solve game --format json", MEMORY, "").1;
    says(verify(MEMORY, &format!("```json\n{solution}```\n")), 2, &["code fence"]);
}
