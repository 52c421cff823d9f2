//! `strategy`, and machines in `simulate`, as a script sees them.
#![cfg(feature = "cli")]
#![allow(clippy::unwrap_used)]

mod common;

use std::io::Write;
use std::process::{Command, Stdio};

use common::{run, says};
use serde_json::{Value, json};

const THREE_STATES: &str = "\
player con
start middle as fresh
fresh: middle -> right  then once
once:  middle -> right  then twice
twice: middle -> left   then fresh
";

fn simulate(machine: &str) -> (i32, String) {
    run("simulate memory --strategy given --exhaustive", "", machine)
}

#[test]
fn a_winning_machine_gets_its_worst_mean_beside_the_value() {
    says(simulate(THREE_STATES), 0, &["with 3 states", "  -1/6          -1/2   middle"]);
    let report = run("simulate memory --strategy given --format json", "", THREE_STATES).1;
    let guarantees = &report.parse::<Value>().unwrap()["strategies"][0]["guarantees"];
    assert_eq!(guarantees, &json!([{"from": "middle", "worst_mean": "-1/6", "value": "-1/2"}]));
}

#[test]
fn a_losing_machine_gets_a_shortest_play_with_its_memory_and_its_rules() {
    let hasty = THREE_STATES.replace("then once", "then twice");
    let phrases = ["the mean 0 is not below", "3          twice   middle → left", "lines 3 and 5."];
    says(simulate(&hasty), 1, &phrases);
    says(
        simulate(&hasty),
        1,
        &["No losing play is shorter", "given:4: no play from a start reaches"],
    );
    let report = run("simulate memory --strategy given --format json", "", &hasty).1;
    let report: Value = report.split("warning").next().unwrap().parse().unwrap();
    let third = &report["strategies"][0]["counterexample"]["cycle"][0]["moves"][2];
    assert_eq!(report["strategies"][0]["counterexample"]["command"][2], "memory");
    assert_eq!(third, &json!({"to": "left", "cost": 1, "memory": "twice", "line": 5}));
}

#[test]
fn each_slip_in_a_machine_is_reported_at_its_line() {
    for (old, new, phrases) in [
        (
            "then twice",
            "then twise",
            ["given:4", "has no move at `middle`", "did you mean `twice`?"],
        ),
        (
            "twice: middle -> left   then fresh\n",
            "",
            ["given:4", "`twice`", "`twice: middle -> left`"],
        ),
        ("twice: middle", "once: middle", ["given:5", "another move", "the other rule"]),
        (
            "once:  middle -> right",
            "once: left -> right",
            ["given:4", "no edge", "leads to middle"],
        ),
        ("player con\n", "\n", ["given:2", "whose machine", "`player con`"]),
        ("start middle as fresh", "", ["given:3", "needs a start", "`start middle as fresh`"]),
        (
            "as fresh",
            "as fresh\nstart middle as once",
            ["given:3", "two states", "the other start"],
        ),
        ("as fresh", "as", ["given:2", "the name of a state", "`start middle as fresh`"]),
        ("player", "playr", ["given:1", "expected `->`", "did you mean `player`?"]),
        ("player", "player:", ["given:1", "expected `->`", "no colon"]),
    ] {
        says(simulate(&THREE_STATES.replace(old, new)), 2, &phrases);
    }
    let printed = run("strategy memory --from middle --format json", "", "").1;
    let last_rule = printed.lines().position(|line| line.contains(r#""to": "left""#)).unwrap() + 1;
    let place = format!("given:{last_rule}");
    says(
        simulate(&printed.replace(r#""to": "left""#, r#""to": "middle""#)),
        2,
        &[&place, "no edge"],
    );
    says(
        run("simulate memory --strategy given --from left", "", THREE_STATES),
        2,
        &["no start at left"],
    );
    says(
        run("simulate memory --strategy given --player dis", "", THREE_STATES),
        2,
        &["Con's machine"],
    );
}

#[test]
fn a_line_with_no_state_holds_in_every_state_that_has_no_line_of_its_own() {
    let short = "player con\nstart middle as a\nmiddle -> right\nright -> middle then b\n\
                 b: right -> middle then c\nc: middle -> left then a\n";
    says(simulate(short), 0, &["-1/6"]);
}

#[test]
fn awkward_names_and_labels_survive_every_form() {
    let game = json!({"format": "mpplift-game", "version": 1, "vertices": [
        {"name": "as", "owner": "con", "priority": 1,
         "edges": [{"to": "start", "cost": 0, "label": "out\u{1b}[2J \"1\"\nplayer dis"}]},
        {"name": "start", "owner": "con", "priority": 0,
         "edges": [{"to": "as", "cost": 2}, {"to": "then: \"#\\", "cost": -1}]},
        {"name": "then: \"#\\", "owner": "dis", "priority": 0,
         "edges": [{"to": "start", "cost": 0}, {"to": "start", "cost": -1}]},
    ]})
    .to_string();
    for form in ["text", "json", "dot"] {
        let (status, printed) = run(&format!("strategy game --format {form}"), &game, "");
        assert!(status == 0 && printed.contains("[2J") && !printed.contains('\u{1b}'), "{printed}");
        let expected = if form == "dot" { 2 } else { 0 };
        says(run("simulate game --strategy given --exhaustive", &game, &printed), expected, &[]);
    }
    let beaten = run("simulate game --strategy given", &game, "start -> as");
    says(beaten, 1, &["label", r#"out\u{1b}[2J "1"\nplayer dis"#]);
}

#[test]
fn where_there_is_no_machine_the_refusal_gives_the_reason_and_a_way_on() {
    let dear =
        "a con 1 -> b:0\nb con 0 -> a:1000000000000, b:-1\nc con 1 -> c:-1, a:0\nd con 1 -> d:-1";
    says(run("strategy game", dear, ""), 2, &["too large", "--from", "--threshold"]);
    says(run("strategy game --from d", dear, ""), 0, &["start d"]);
    says(
        run("strategy memory --within 1/99999999999999999999999999", "", ""),
        2,
        &["looser --within"],
    );
    says(run("strategy memory --optimal", "", ""), 1, &["unbounded memory", "-1/2", "--within"]);
    says(run("strategy memory --player dis", "", ""), 1, &["Con wins", "--player con"]);
    says(run("strategy memory --within 0", "", ""), 2, &["above 0", "--optimal"]);
    says(run("strategy battery --optimal", "", ""), 2, &["--objective mean-payoff-parity"]);
    for command in ["strategy", "simulate"] {
        says(run(&format!("{command} requests"), "", ""), 2, &["weighted-parity", "no strategies"]);
    }
}

#[test]
fn an_optimal_machine_names_the_vertices_that_it_leaves_out() {
    let game = "a con 1 -> b:0\nb con 0 -> a:1, b:-1\nc dis 1 -> c:2, a:0\n";
    says(
        run("strategy game --optimal", game, ""),
        0,
        &["start c", "at most 2", "no start at a, b"],
    );
}

#[test]
fn on_energy_parity_a_machine_gets_the_credit_that_it_needs_beside_the_least() {
    let game = "a con 1 -> b:5, b:2\nb con 0 -> a:-5\nobjective energy-parity\n";
    let line = "simulate game --strategy given --exhaustive";
    says(
        run(line, game, "player con\nstart a\na -> b:5"),
        0,
        &["  5              2             a"],
    );
    let at_a_half = run(&format!("{line} --threshold 1/2"), game, "player con\nstart a\na -> b:5");
    says(at_a_half, 0, &["  9              3             a", "2·c - 1"]);
    says(run(&format!("{line} --threshold -1"), game, "a -> b:5"), 1, &["any credit runs out"]);
    let printed = run("strategy game", game, "").1;
    let other = run(&format!("{line} --objective mean-payoff-parity"), game, &printed);
    says(other, 0, &["made for energy-parity"]);
}

#[test]
fn the_manual_s_program_drives_a_machine_from_its_json() {
    let program = include_str!("../examples/drive.py");
    assert!(include_str!("../docs/strategies.md").contains(program));
    assert!(program.lines().filter(|line| !line.is_empty()).count() <= 10);
    let machine = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&machine, run("strategy memory --from middle --format json", "", "").1).unwrap();
    let mut python = Command::new(if cfg!(windows) { "python" } else { "python3" });
    python.args(["-c", program]).arg(machine.path()).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = python.spawn().expect("the tests need Python 3");
    child.stdin.take().unwrap().write_all("go\nmiddle 0\n".repeat(6).as_bytes()).unwrap();
    let said = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let moves: Vec<_> = said.lines().step_by(2).map(|line| line.split([' ', ',']).nth(1)).collect();
    assert_eq!(moves, ["left", "right", "right", "left", "right", "right"].map(Some));
}

#[test]
fn an_optimal_machine_that_misses_the_threshold_is_called_optimal_and_verify_points_to_simulate() {
    let game = "a con 1 -> a:1, a:2\n";
    let machine = run("strategy game --optimal", game, "").1;
    let simulate = |machine| run("simulate game --strategy given --exhaustive", game, machine);
    says(simulate(&machine), 1, &["It loses from a", "It is optimal all the same"]);
    assert!(!simulate("player con\nstart a\na -> a:2\n").1.contains("optimal"));
    says(run("verify game given", game, &machine), 2, &["this is a strategy", "simulate GAME"]);
}

#[test]
fn check_names_repair_also_where_no_single_edit_is_enough() {
    let game = "a dis 0 -> a:1\nb dis 0 -> b:1\nexpect con a\nexpect con b\n";
    says(run("check game", game, ""), 1, &["no single edit was found", "`mpplift repair`"]);
}
