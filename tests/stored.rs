//! The files in `stored/` were written or read by some release, and every later one has to open them.
//! They are never written again: a new version of a format gets a file of its own.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

use std::process::Command;

/// What a command line that succeeds prints, when it is run among the stored files.
fn run(line: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpplift"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored"));
    let output = command.args(line.split(' ')).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{line}\n{out}{err}");
    out
}

#[track_caller]
fn prints(line: &str, phrases: &[&str]) {
    let text = run(line);
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no {phrase:?} in\n{text}"));
}

#[test]
fn each_stored_game_is_still_the_same_game() {
    // PGSolver's format has the threshold in its costs, so this one text holds all that they share.
    let expected = include_str!("stored/game.pg").lines().filter(|line| line.ends_with("\";"));
    let expected: Vec<&str> = expected.collect();
    assert_eq!(expected.len(), 6);
    for game in ["game.mppg", "game.json", "game.dot", "game.pg"] {
        prints(&format!("convert {game} --to pg"), &expected);
    }
}

#[test]
fn a_stored_game_keeps_what_it_says_besides() {
    let claims = ["threshold 1/2", "expect con goal", "value -1/2 path", "credit none pay"];
    for game in ["game.mppg", "game.json"] {
        prints(&format!("convert {game} --to mppg"), &claims);
        prints(&format!("check {game}"), &["expect lines hold"]);
    }
    prints("convert game.json --to json", &[r#""start": "door""#, r#""label": "the way in""#]);
}

#[test]
fn a_stored_json_solution_still_proves_every_winner() {
    let proved = ["Dis wins from 3 vertices", "Con wins from 3 vertices"];
    prints("verify game.mppg solution.json --complete", &proved);
}

#[test]
fn each_stored_measure_and_paritysol_file_still_proves_where_dis_wins() {
    for file in ["measure.json", "measure.txt", "solution.sol"] {
        prints(
            &format!("verify game.mppg {file}"),
            &["proved      Dis wins from 3 vertices: door"],
        );
    }
}

#[test]
fn each_stored_machine_still_wins_as_it_did() {
    for file in ["machine.txt", "machine.json"] {
        let line = format!("simulate game.mppg --strategy {file} --exhaustive");
        prints(&line, &["states, from goal, path, rest", "It wins", "  1/3 "]);
    }
    let line = "simulate game.mppg --strategy strategy.txt --exhaustive";
    prints(line, &["Dis's strategy", "from door, pay, even", "It wins"]);
}

#[test]
fn labels_and_awkward_names_are_still_as_they_were_stored() {
    for game in ["labelled.csv", "labelled.tsv", "labelled.dot", "labelled.json"] {
        let edges = r#"{"name": "=a\\", "owner": "con", "priority": 1, "edges": [{"to": "b, \"c\"", "cost": -2, "label": "go & see; \\N"}]}"#;
        prints(
            &format!("convert {game} --to json"),
            &[edges, r#""label": "3"}"#, r#""threshold": "1/2""#],
        );
    }
}

#[test]
fn a_stored_drawing_still_has_the_answer_that_was_printed_for_it() {
    let proved = ["Dis wins from 1 vertex: 0", "Con wins from 2 vertices: 1, 2"];
    prints("verify drawing.dot printed.txt --complete", &proved);
}

/// A strategy or a solution names the vertices that were made of an automaton.
#[test]
fn a_stored_automaton_still_has_the_vertices_that_its_controller_names() {
    prints("simulate request.ehoa --strategy controller.txt --exhaustive", &["It wins"]);
    prints("convert request.ehoa --to csv", &["0[ask],0{0},con,0,give"]);
    prints("convert arena.hoa --to mppg", &["0  dis 3 -> 1, 2\n", "2  con 4 -> 0\n"]);
}
