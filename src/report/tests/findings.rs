//! Findings in words. `diagnose` tests that they are true.

use crate::diagnose::{Answers, CheckReport, Effect, Explanation, OnDemand};
use crate::format::{ReadOptions, read_game};
use crate::runtime::Monitor;

fn answers(text: &str) -> OnDemand {
    OnDemand::new(read_game("g.mppg", text.as_bytes(), &ReadOptions::default()).unwrap())
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/games/{name}.mppg", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn explained(text: &str, name: &str) -> String {
    let answers = answers(text);
    let v = answers.game().find(name).unwrap();
    let explanation = Monitor::unmonitored(|monitor| Explanation::of(&answers, v, monitor));
    explanation.describe(answers.file()).join("\n")
}

#[derive(Debug)]
struct Checked {
    passed: bool,
    summary: String,
    failures: Vec<String>,
    warnings: Vec<String>,
}

fn checked(text: &str) -> Checked {
    let answers = answers(text);
    let check_report = Monitor::unmonitored(|monitor| CheckReport::of(&answers, monitor));
    Checked {
        passed: check_report.passed(),
        summary: check_report.summary(),
        failures: check_report.describe_failures(answers.file()),
        warnings: check_report.describe_warnings(answers.file()),
    }
}

fn edited(before: &str, after: &str) -> String {
    let (before, after) = (answers(before), answers(after));
    let effect = Monitor::unmonitored(|monitor| Effect::between(&before, &after, monitor));
    effect.describe(before.game(), after.game())
}

#[test]
fn a_loss_is_put_down_to_parity_to_the_mean_or_to_both_at_once() {
    let games = [
        "a con 2 -> a:-1",
        "a con 1 -> b:2\nb dis 0 -> a:-1, a:-4",
        "a con 0 -> odd:0, cheap:0\nodd con 1 -> odd:1\ncheap con 0 -> cheap:-1",
    ];
    insta::assert_snapshot!("losses", games.map(|game| explained(game, "a")).join("\n\n"));
}

#[test]
fn a_tie_is_called_one() {
    let text = explained(&example("zero-mean"), "spend");
    assert!(text.contains("a tie goes to Dis") && text.contains("any higher threshold"), "{text}");
}

#[test]
fn a_win_for_con_shows_the_best_try_of_dis_and_the_margin() {
    insta::assert_snapshot!("win", explained(&example("threshold"), "home"));
}

#[test]
fn a_plain_game_is_explained_by_its_own_half_of_the_objective() {
    assert!(!explained(&example("parity"), "a").contains("mean"));
    assert!(!explained(&example("mean-payoff"), "leak").contains("priority"));
}

#[test]
fn the_other_objectives_are_explained_in_their_own_terms() {
    insta::assert_snapshot!("energy", explained(&example("battery"), "out"));
    insta::assert_snapshot!("weights", explained(&example("requests"), "ask"));
}

#[test]
fn a_failed_expect_prints_the_explanation() {
    let text = "a con 1 -> b:2\nb dis 0 -> a:-1\nexpect dis a\nexpect con b a";
    let check_report = checked(text);
    assert!(!check_report.passed);
    assert_eq!(check_report.summary, "1 of 2 expect lines fails");
    let mut failures = check_report.failures.iter();
    assert_eq!(
        failures.next().unwrap(),
        "✗ g.mppg:4: expected Con to win from a, but Dis does; it also fails at b"
    );
    let rest: Vec<&str> = failures.map(|line| &line[2..]).collect();
    assert_eq!(rest.join("\n"), explained(text, "a"));
}

#[test]
fn expect_follows_the_objective_and_tests_credits() {
    let cycle = "a con 1 -> b:3\nb dis 0 -> a:-3\n";
    assert!(!checked(&format!("{cycle}expect con a")).passed);
    assert!(checked(&format!("{cycle}objective energy-parity\nexpect con a")).passed);
    let credit = |c| checked(&format!("{cycle}objective energy-parity\nexpect credit {c} a"));
    assert!(credit(3).passed);
    assert!(credit(2).failures[0].ends_with("the least that is enough is 3"));
}

#[test]
fn each_likely_slip_gets_a_warning_that_an_expect_silences() {
    for (text, warning, expect) in [
        ("a con 1 -> a:-1\nb con 1 -> a:0, b:-1", "g.mppg:2: nothing leads to b", "con b"),
        (
            "a con 1 -> a:-1\nb con 1 -> c\nc con 1 -> b, a",
            "g.mppg:2: b and c are reached only",
            "con c",
        ),
        ("a con 1 -> a:-1, a:-1", "g.mppg:1: the edge a -> a is repeated", "con a"),
        ("a con 1 -> a:2\nthreshold 2", "g.mppg:1: a mean of exactly the threshold 2", "dis a"),
        ("a con 2 -> a:-1", "g.mppg: no priority is odd", "dis a"),
    ] {
        let check_report = checked(text);
        let [only] = &check_report.warnings[..] else { panic!("{check_report:?}") };
        assert!(check_report.passed && only.contains(warning), "{only}");
        assert_eq!(checked(&format!("{text}\nexpect {expect}")).warnings, [""; 0]);
    }
}

#[test]
fn an_expect_that_fails_silences_nothing() {
    assert_eq!(checked("a con 1 -> a:-1, a:-1\nexpect dis a").warnings.len(), 1);
}

#[test]
fn a_slip_at_very_many_vertices_is_counted_and_not_listed() {
    let text: String = (0..500).map(|at| format!("v{at} con 1 -> v0:-1\n")).collect();
    let check_report = checked(&text);
    assert_eq!(check_report.warnings.len(), 11);
    assert!(check_report.warnings[10].contains("489 more vertices that nothing leads to"));
}

#[test]
fn an_edit_is_told_by_its_winners_values_vertices_and_expect_lines() {
    let before = "idle con 1 -> busy:2\nbusy dis 0 -> idle:-1\nexpect con idle";
    let summaries = [
        edited(before, &before.replace(":2", ":0")),
        edited(before, &before.replace("busy", "work")),
        edited(&example("memory"), &example("memory")),
        edited(&example("battery"), &example("battery").replace("site:+3", "site:+4")),
    ];
    insta::assert_snapshot!("edits", summaries.join("\n"));
}

#[test]
fn a_vertex_that_a_failing_expect_names_needs_no_way_in() {
    let check_report = checked("a con 1 -> a:-1\nspare con 1 -> a:0\nexpect dis spare");
    assert!(!check_report.passed && check_report.warnings.is_empty(), "{check_report:?}");
}

#[test]
fn energy_parity_is_explained_at_the_threshold() {
    let battery = example("battery") + "threshold 1";
    let forced = "a con 1 -> b:5\nb con 1 -> b:-1\nthreshold 1/2\nobjective energy-parity";
    let texts = [explained(&battery, "out"), explained(forced, "a")];
    insta::assert_snapshot!("energy_at_a_threshold", texts.join("\n\n"));
}

#[test]
fn a_loss_on_parity_alone_is_not_put_down_to_the_mean() {
    let text = explained("a dis 1 -> a:5, b:0\nb dis 2 -> a:-9", "a");
    assert!(text.contains("fails on parity") && !text.contains("fails on the mean"), "{text}");
}

#[test]
fn the_loser_holds_out_and_is_told_where_he_is_forced() {
    let tank = "\
        low    con 0 -> use0:0, use1:1
        high   con 0 -> use1:0, use2:1
        use0   dis 0 -> low:0, empty:0
        use1   dis 0 -> high:0, low:0
        use2   dis 1 -> high:0
        empty  dis 2 -> empty:0
        threshold 2";
    let slips = [("high   con 0", "high   con 2"), ("use2:1", "use2:9")];
    let texts = slips.map(|(right, wrong)| explained(&tank.replace(right, wrong), "high"));
    let cornered = tank
        .replace("use1:0, use2:1", "use0:0, use1:0, use2:1")
        .replace("low    con", "low    dis");
    let cornered = explained(
        &cornered.replace("use2   dis 1 -> high", "use2   dis 1 -> high:0, use1"),
        "high",
    );
    insta::assert_snapshot!("holding_out", [&texts[..], &[cornered]].concat().join("\n\n"));
}
