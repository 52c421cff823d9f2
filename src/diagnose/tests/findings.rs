//! `expect` lines, warnings and the effect of an edit.

use super::{answers, drawn, true_winners};
use crate::diagnose::*;
use crate::format::Claim;
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::runtime::Monitor;
use crate::solve::oracles;

fn reaches(game: &Game, from: Vertex, to: Vertex) -> bool {
    let mut seen = std::collections::BTreeSet::from([from]);
    for _ in game.vertices() {
        seen.extend(seen.clone().iter().flat_map(|&v| game.successors(v)));
    }
    seen.contains(&to)
}

#[test]
fn expect_lines_and_warnings_are_true_of_the_game() {
    let (mut ties, mut sources) = (0, 0);
    for seed in 0..300 {
        let objective = Objective::ALL[seed as usize % 5 % 3];
        let size = if objective == Objective::MeanPayoffParity { 6 } else { 3 };
        let lines = "expect con v1\nexpect value 1 v1\nexpect credit 0 v1\n";
        let answers = answers(&(drawn(seed, size, objective) + lines));
        let (game, named) = (answers.game(), Vertex(1));
        let check_report = Monitor::unmonitored(|monitor| CheckReport::of(&answers, monitor));
        let values = oracles::values(game);
        let found: Vec<_> = check_report.lines.iter().map(|line| line.claims[0].found).collect();
        let winner = true_winners(game, objective)[1];
        let credit = oracles::credits(game)[1];
        assert_eq!(found, [Claim::Winner(winner), Claim::Value(values[1]), Claim::Credit(credit)]);
        assert!(check_report.lines.iter().all(|line| line.holds() == line.explanation.is_none()));

        let is_vouched_for = |v| v == named && check_report.lines.iter().any(ExpectLine::holds);
        let (mut tied, mut cut_off) = (Vec::new(), Vec::new());
        for warning in &check_report.warnings {
            match warning {
                Warning::Tie(vertices) => tied.clone_from(vertices),
                Warning::NoWayIn(v) => cut_off.push(*v),
                Warning::NoWayInto(vertices) => cut_off.extend(vertices),
                &Warning::RepeatedEdge { from, to } => {
                    assert!(game.successors(from).filter(|&u| u == to).count() > 1);
                }
                Warning::BrokenPattern(_) => {}
                Warning::NoOddPriority => {
                    assert!(game.vertices().all(|v| game.priority(v).0 % 2 == 0))
                }
            }
        }
        let is_tied = |&v: &Vertex| {
            objective == Objective::MeanPayoffParity
                && values[v.index()] == Value::Finite(game.threshold())
                && !is_vouched_for(v)
        };
        assert_eq!(tied, game.vertices().filter(is_tied).collect::<Vec<_>>(), "seed {seed}");
        let is_cut_off = |&v: &Vertex| {
            let mut before = game.vertices().filter(|&u| reaches(game, u, v));
            before.all(|u| u.index() > 1 && reaches(game, v, u))
        };
        cut_off.sort_unstable();
        assert_eq!(cut_off, game.vertices().filter(is_cut_off).collect::<Vec<_>>(), "seed {seed}");
        (ties, sources) = (ties + tied.len(), sources + cut_off.len());
    }
    assert!(ties > 5 && sources > 30, "{ties} and {sources}");
}

#[test]
fn the_effect_of_an_edit_is_the_difference_between_the_true_answers() {
    let mut gains = 0;
    for seed in 0..120 {
        let objective = Objective::ALL[seed as usize % 3];
        let [before, after] = [seed, seed + 1000].map(|seed| answers(&drawn(seed, 3, objective)));
        let effect = Monitor::unmonitored(|monitor| Effect::between(&before, &after, monitor));
        let [won, wins] = [&before, &after].map(|it| true_winners(it.game(), objective));
        let figures = |game| -> Vec<String> {
            let spell = |credit: &Option<i128>| credit.map_or("inf".into(), |it| it.to_string());
            match objective {
                Objective::MeanPayoffParity => {
                    oracles::values(game).iter().map(Value::to_string).collect()
                }
                Objective::EnergyParity => oracles::credits(game).iter().map(spell).collect(),
                Objective::WeightedParity => Vec::new(),
            }
        };
        let kept = || (0..won.len().min(wins.len())).map(Vertex::at);
        let gained: Vec<(Vertex, Player)> = kept()
            .map(|v| (v, wins[v.index()]))
            .filter(|&(v, now)| won[v.index()] != now)
            .collect();
        assert_eq!(effect.gained, gained, "seed {seed}");
        assert_eq!(won.len() + effect.added.len(), wins.len() + effect.removed.len());
        let shifted = figures(before.game()).into_iter().zip(figures(after.game())).zip(kept());
        let shifts =
            effect.shifts.iter().map(|it| ((it.from.to_string(), it.to.to_string()), it.vertex));
        assert!(shifts.eq(shifted.filter(|((from, to), _)| from != to)), "seed {seed}");
        gains += gained.len();
    }
    assert!(gains > 50, "{gains}");
}
