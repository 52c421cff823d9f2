use num_traits::Signed;

use super::*;
use crate::format::{GameFile, ReadOptions, read_game};
use crate::game::Value;
use crate::game::generate::{Ranges, random};
use crate::session::{Event, Example, Session, View};

fn analysis(text: &str) -> Analysis {
    Analysis::new(read_game("g.mppg", text.as_bytes(), &ReadOptions::default()).unwrap())
}

fn example(name: &str) -> &'static str {
    Example::find(name).unwrap().text
}

fn explained(text: &str, name: &str) -> String {
    let analysis = analysis(text);
    let v = analysis.game().find(name).unwrap();
    Monitor::unmonitored(|monitor| explain(&analysis, v, monitor)).lines.join("\n")
}

fn checked(text: &str) -> Checkup {
    Monitor::unmonitored(|monitor| Checkup::of(&analysis(text), monitor))
}

fn edited(before: &str, after: &str) -> String {
    Monitor::unmonitored(|monitor| edit_summary(&analysis(before), &analysis(after), monitor))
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
    let text = explained(example("zero-mean"), "spend");
    assert!(text.contains("a tie goes to Dis") && text.contains("any higher threshold"), "{text}");
}

#[test]
fn a_win_for_con_shows_the_best_try_of_dis_and_the_margin() {
    insta::assert_snapshot!("win", explained(example("threshold"), "home"));
}

#[test]
fn a_plain_game_is_explained_by_its_own_half_of_the_objective() {
    assert!(!explained(example("parity"), "a").contains("mean"));
    assert!(!explained(example("mean-payoff"), "leak").contains("priority"));
}

#[test]
fn the_other_objectives_are_explained_in_their_own_terms() {
    insta::assert_snapshot!("energy", explained(example("battery"), "out"));
    insta::assert_snapshot!("weights", explained(example("requests"), "ask"));
}

#[test]
fn the_play_of_an_explanation_starts_at_its_vertex_and_bears_the_winner_out() {
    let mut plays = [0; 3];
    for seed in 0..150 {
        let ranges = Ranges { priorities: 4, max_cost: 3 };
        let game = random(2 + seed as usize % 6, 3, ranges, seed).unwrap();
        let kind = seed as usize / 6 % 3;
        let objective = Objective::ALL[kind];
        let mut file = GameFile::from_game("random", game.clone());
        file.objective = objective;
        let analysis = Analysis::new(file);
        let winners = Monitor::unmonitored(|monitor| winners(&analysis, monitor));
        for v in game.vertices() {
            let explanation = Monitor::unmonitored(|monitor| explain(&analysis, v, monitor));
            let Some(play) = explanation.play else {
                assert_ne!(objective, Objective::MeanPayoffParity, "seed {seed}");
                continue;
            };
            let mut token = v;
            for edge in (0..=play.moves() as usize).map(|number| play.edge_at(number)) {
                assert_eq!(game.source(edge), token, "seed {seed}");
                token = game.target(edge);
            }
            let (verdict, con_wins) = (play.verdict(&game), winners[v.index()] == Player::Con);
            let is_borne_out = match objective {
                Objective::MeanPayoffParity => con_wins == (verdict.odd() && verdict.cheap),
                Objective::EnergyParity => {
                    con_wins == (verdict.odd() && !verdict.mean.is_positive())
                }
                // Dis can also win by waiting longer and longer on a cycle whose cost drifts.
                Objective::WeightedParity if con_wins => verdict.odd(),
                Objective::WeightedParity => !verdict.odd() || verdict.mean.abs().is_positive(),
            };
            assert!(is_borne_out, "seed {seed}: {:#?}", explanation.lines);
            plays[kind] += 1;
        }
    }
    assert!(plays.iter().all(|&count| count > 150), "{plays:?}");
}

#[test]
fn a_failed_expect_prints_the_explanation() {
    let text = "a con 1 -> b:2\nb dis 0 -> a:-1\nexpect dis a\nexpect con b a";
    let checkup = checked(text);
    assert!(!checkup.passed());
    assert_eq!(checkup.summary(), "1 of 2 expect lines fails");
    let mut failures = checkup.failures();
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
    assert!(!checked(&format!("{cycle}expect con a")).passed());
    assert!(checked(&format!("{cycle}objective energy-parity\nexpect con a")).passed());
    let credit = |c| checked(&format!("{cycle}objective energy-parity\nexpect credit {c} a"));
    assert!(credit(3).passed());
    assert!(credit(2).failures().next().unwrap().ends_with("the least that is enough is 3"));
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
        let checkup = checked(text);
        let [only] = checkup.warnings() else { panic!("{checkup:?}") };
        assert!(checkup.passed() && only.contains(warning), "{only}");
        assert_eq!(checked(&format!("{text}\nexpect {expect}")).warnings(), [""; 0]);
    }
}

#[test]
fn a_tie_is_warned_of_exactly_where_the_value_is_the_threshold() {
    let mut ties = 0;
    for seed in 0..200 {
        let game = random(5, 2, Ranges { priorities: 2, max_cost: 1 }, seed).unwrap();
        let threshold = Fraction::new(seed as i128 % 3 - 1, 1 + seed as i128 % 2).unwrap();
        let game = game.with_threshold(threshold).unwrap();
        let analysis = Analysis::new(GameFile::from_game("random", game.clone()));
        let values = crate::solve::values(&game, crate::solve::Solver::Lifting);
        let tied = game.vertices().filter(|v| values[v.index()] == Value::Finite(threshold));
        let tied = listed(tied.map(|v| game.name(v)));
        let checkup = Monitor::unmonitored(|monitor| Checkup::of(&analysis, monitor));
        let warned = checkup
            .warnings()
            .iter()
            .find_map(|warning| Some(warning.split_once(" gives ")?.1.split_once(" to Dis")?.0));
        assert_eq!(warned.unwrap_or_default(), tied, "seed {seed}");
        ties += usize::from(warned.is_some());
    }
    assert!(ties > 20, "{ties}");
}

#[test]
fn an_expect_that_fails_silences_nothing() {
    assert_eq!(checked("a con 1 -> a:-1, a:-1\nexpect dis a").warnings().len(), 1);
}

#[test]
fn a_slip_at_very_many_vertices_is_counted_and_not_listed() {
    let text: String = (0..500).map(|at| format!("v{at} con 1 -> v0:-1\n")).collect();
    let checkup = checked(&text);
    assert_eq!(checkup.warnings().len(), 11);
    assert!(checkup.warnings()[10].contains("489 more vertices that nothing leads to"));
}

#[test]
fn an_edit_is_told_by_its_winners_values_vertices_and_expect_lines() {
    let before = "idle con 1 -> busy:2\nbusy dis 0 -> idle:-1\nexpect con idle";
    let summaries = [
        edited(before, &before.replace(":2", ":0")),
        edited(before, &before.replace("busy", "work")),
        edited(example("memory"), example("memory")),
        edited(example("battery"), &example("battery").replace("site:+3", "site:+4")),
    ];
    insta::assert_snapshot!("edits", summaries.join("\n"));
}

#[test]
fn one_key_explains_and_one_replays() {
    let mut session = Session::of_example("server");
    session.press(crate::session::Key::Char('x'));
    session.settle();
    let title = |event: &Event| match event {
        Event::Said(message) => message.title.clone(),
        _ => None,
    };
    assert_eq!(session.poll().iter().find_map(title).unwrap(), "Why Con wins from idle");
    session.press(crate::session::Key::Char('X'));
    session.settle();
    session.poll();
    assert_eq!(session.view(), View::Play);
}
