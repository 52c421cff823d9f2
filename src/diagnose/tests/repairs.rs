//! The list of all repairs, held to brute force with the oracles.

use std::collections::HashSet;

use super::{answers, drawn, true_winners};
use crate::diagnose::*;
use crate::format::{Claim, GameFile};
use crate::game::{Change, Edit, Game, GameBuilder, Objective, Player, Priority, Vertex};
use crate::runtime::Monitor;
use crate::solve::oracles;

pub(super) fn find(answers: &OnDemand, aim: Aim, extent: Extent) -> Repairs {
    let request = Request { aim, extent, work: Request::USUAL_WORK };
    Monitor::unmonitored(|monitor| Repairs::find(answers, request, monitor, &mut |_| {}))
}

/// The edited game, made without [`Edit::applied_to`].
fn edited(game: &Game, Edit { vertex, change }: Edit) -> Game {
    let mut builder = GameBuilder::new();
    for v in game.vertices() {
        let (mut owner, mut priority) = (game.owner(v), game.priority(v));
        let mut edges: Vec<_> = game.edges(v).map(|e| (game.target(e), game.cost(e))).collect();
        let at = |edge| game.edges(v).position(|own| own == edge).unwrap();
        match change {
            _ if v != vertex => {}
            Change::Owner(new) => owner = new,
            Change::Priority(new) => priority = new,
            Change::Target(edge, u) => edges[at(edge)].0 = u,
            Change::Cost(edge, cost) => edges[at(edge)].1 = cost,
            Change::Remove(edge) => _ = edges.remove(at(edge)),
            Change::Add(u, cost) => edges.push((u, cost)),
        }
        builder.vertex(game.name(v).raw(), owner, priority);
        edges.into_iter().for_each(|(u, cost)| _ = builder.edge(v, u, cost));
    }
    builder.build().unwrap().with_threshold(game.threshold()).unwrap()
}

/// The `expect` lines that fail in a game. Only the oracle for values is quick enough for every
/// edit, so the other objectives are asked of the solvers, which their own tests hold to theirs.
fn failing(file: &GameFile, game: &Game) -> Vec<usize> {
    let solver = crate::solve::Solver::Recursive;
    let fails = |one: &&crate::format::Expectation| match (one.claim, one.vertex.index()) {
        (Claim::Winner(player), v) if file.objective == Objective::MeanPayoffParity => {
            true_winners(game, file.objective)[v] != player
        }
        (Claim::Winner(player), v) => {
            crate::solve::winners(game, file.objective, solver)[v] != player
        }
        (Claim::Value(value), v) => oracles::values(game)[v] != value,
        (Claim::Credit(credit), v) => crate::solve::energy_parity(game, solver)[v] != credit,
    };
    file.expectations.iter().filter(fails).map(|one| one.line).collect()
}

/// Every edit of a small game, with numbers from a range, the nearest to the old first.
fn every_edit(game: &Game) -> Vec<Edit> {
    let mut edits = Vec::new();
    for v in game.vertices() {
        let mut changes = vec![Change::Owner(game.owner(v).opponent())];
        changes.extend((0..6).map(|p| Change::Priority(Priority(p))));
        for edge in game.edges(v) {
            changes.extend((game.edges(v).len() > 1).then_some(Change::Remove(edge)));
            changes.extend(game.vertices().map(|u| Change::Target(edge, u)));
            changes.extend(
                [1, -1, 2, -2, 3, -3, 4, -4, 9, -9]
                    .map(|by| Change::Cost(edge, game.cost(edge) + by)),
            );
        }
        changes.extend(
            game.vertices().flat_map(|u| [-9, -1, 0, 1, 9].map(|cost| Change::Add(u, cost))),
        );
        edits.extend(changes.into_iter().map(|change| Edit { vertex: v, change }));
    }
    edits
}

/// A game with `expect` lines of one kind, of which the first is likely to fail.
fn with_claims(seed: u64) -> String {
    let objective = [0, 0, 1, 0, 0, 2, 0][seed as usize % 7];
    let objective = Objective::ALL[objective];
    let text = drawn(seed, if objective == Objective::WeightedParity { 3 } else { 4 }, objective);
    let winners = Monitor::unmonitored(|monitor| answers(&text).winners(monitor));
    let claims = match seed % 5 {
        0 => format!("value {} v0", ["1", "-1/2", "inf", "0"][seed as usize / 5 % 4]),
        1 => format!("credit {} v0", ["2", "0", "none"][seed as usize / 5 % 3]),
        2 => format!(
            "{} v0\nexpect {} v1",
            winners[0].opponent(),
            Player::BOTH[seed as usize / 5 % 2]
        ),
        _ => format!("{} v0", winners[0].opponent()),
    };
    format!("{text}expect {claims}\n")
}

#[test]
fn all_the_repairs_are_those_that_brute_force_finds() {
    let mut kinds = HashSet::new();
    for seed in 0..70 {
        let text = with_claims(seed);
        let answers = answers(&text);
        let (file, game) = (answers.file(), answers.game());
        let found = find(&answers, Aim::Expectations, Extent::All);
        assert_eq!(
            found.failing.iter().map(|one| one.line).collect::<Vec<_>>(),
            failing(file, game)
        );
        if found.failing.is_empty() {
            assert_eq!(found.repairs, []);
            continue;
        }
        let mends = |edit: &Edit| failing(file, &edited(game, *edit)).is_empty();
        let listed: Vec<Edit> = found.repairs.iter().map(|repair| repair.edit).collect();
        assert!(listed.iter().all(mends), "{text}");
        assert_eq!(listed.iter().collect::<HashSet<_>>().len(), listed.len(), "{text}");
        for edit in every_edit(game).into_iter().filter(mends) {
            let covers = |other: &Edit| match (edit.change, other.change) {
                _ if other.vertex != edit.vertex => false,
                (Change::Priority(_), Change::Priority(_)) => true,
                (Change::Cost(edge, cost), Change::Cost(same, least)) if edge == same => {
                    least.abs_diff(game.cost(edge)) <= cost.abs_diff(game.cost(edge))
                }
                (Change::Add(u, _), Change::Add(same, _)) => u == same,
                _ => edit == *other,
            };
            assert!(listed.iter().any(covers), "{text}misses {edit:?}");
            kinds.insert(edit.change.keyword());
        }
        if let Some(threshold) = found.threshold {
            assert_eq!(failing(file, &game.with_threshold(threshold).unwrap()), [0; 0], "{text}");
            kinds.insert("threshold");
        }
        let short = find(&answers, Aim::Expectations, Extent::Likeliest).repairs;
        assert!(short.len() <= 8 && short.first() == found.repairs.first(), "{text}");
    }
    assert_eq!(kinds.len(), 7, "{kinds:?}");
}

#[test]
fn a_repair_of_one_vertex_changes_its_winner_whatever_is_expected() {
    let mut repairs = 0;
    for seed in 0..40 {
        let answers =
            answers(&(drawn(seed, 5, Objective::MeanPayoffParity) + "expect value 99 v0"));
        let winner = |game: &Game| true_winners(game, Objective::MeanPayoffParity)[1];
        let found = find(&answers, Aim::OtherWinner(Vertex(1)), Extent::Likeliest).repairs;
        repairs += found.len();
        assert!(
            found
                .iter()
                .all(|it| winner(&edited(answers.game(), it.edit)) != winner(answers.game()))
        );
    }
    assert!(repairs > 60, "{repairs}");
}

#[test]
fn where_no_edit_is_enough_those_that_mend_the_most_lines_are_given() {
    let text = "a con 1 -> a:1\nb con 0 -> a:0\nc dis 2 -> c:5, d:0\nd dis 2 -> d:5, c:0\n\
                expect con a\nexpect con b\nexpect con c d\nexpect value inf d";
    let answers = answers(text);
    let found = find(&answers, Aim::Expectations, Extent::Likeliest);
    assert!(
        found.repairs.is_empty()
            && found.coverage == Coverage::Complete
            && !found.partial.is_empty()
    );
    for (repair, lines) in &found.partial {
        assert_eq!(
            (&lines[..], failing(answers.file(), &edited(answers.game(), repair.edit))),
            (&[5, 6][..], vec![7, 7])
        );
    }
}

#[test]
fn the_least_change_of_a_cost_is_exact_at_any_size() {
    let answers = answers(&format!("a con 1 -> b:{}\nb dis 1 -> a:-5\nexpect con a", i64::MAX));
    let found = find(&answers, Aim::Expectations, Extent::All).repairs;
    let costs: HashSet<_> = found
        .iter()
        .filter_map(|it| match it.edit.change {
            Change::Cost(_, cost) => Some(cost),
            _ => None,
        })
        .collect();
    assert!(costs.contains(&4) && costs.contains(&i64::MIN), "{costs:?}");
}

#[test]
fn a_search_that_runs_out_of_work_or_is_interrupted_says_so() {
    let answers = answers("a con 2 -> b:1\nb dis 0 -> a:1, b:1\nthreshold 2\nexpect con a");
    let search = |work, stops: bool| {
        let (request, monitor) =
            (Request { aim: Aim::Expectations, extent: Extent::All, work }, Monitor::default());
        Repairs::find(&answers, request, &monitor, &mut |_| {
            if stops {
                monitor.interrupt()
            }
        })
        .unwrap()
    };
    assert_eq!(search(10, false).coverage, Coverage::OutOfWork);
    let stopped = search(u64::MAX, true);
    assert_eq!((stopped.coverage, stopped.repairs.len()), (Coverage::Interrupted, 1));
}

#[test]
fn a_new_edge_gets_the_cost_that_gives_an_exact_value_on_either_side_of_its_lines_own() {
    for own in [-4, 0, 4] {
        let text =
            format!("a con 1 -> b:{own}\nb con 1 -> b:5\nexpect value 3 a\nexpect value 5 b\n");
        let found = find(&answers(&text), Aim::Expectations, Extent::All);
        let (a, edits) = (Vertex::at(0), Vec::from_iter(found.repairs.iter().map(|it| it.edit)));
        assert!(edits.contains(&Edit { vertex: a, change: Change::Add(a, 3) }), "{own}: {edits:?}");
    }
}
