//! Each play of an explanation is a real play, which the winner could play and wins.

use std::collections::HashMap;

use num_rational::Ratio;

use super::{answers, drawn, true_winners};
use crate::diagnose::*;
use crate::game::{Edge, Fraction, Game, GameBuilder, Objective, Player, Value, Vertex};
use crate::play::Lasso;
use crate::runtime::Monitor;
use crate::solve::oracles;

/// Where some edges lead from a vertex. They must form a walk.
fn walk(game: &Game, from: Vertex, edges: &[Edge]) -> Vertex {
    edges.iter().fold(from, |at, &edge| {
        assert!(game.edges(at).any(|own| own == edge), "the play jumps");
        game.target(edge)
    })
}

/// The stem and the cycle of a play from a vertex, move by move.
fn unrolled(game: &Game, from: Vertex, play: &Lasso) -> (Vec<Edge>, Vec<Edge>) {
    let cycle: Vec<_> =
        play.cycle.iter().flat_map(|leg| leg.edges.repeat(leg.times as usize)).collect();
    let entry = walk(game, from, &play.stem);
    assert_eq!(walk(game, entry, &cycle), entry);
    (play.stem.clone(), cycle)
}

fn top(game: &Game, edges: &[Edge]) -> u32 {
    edges.iter().map(|&edge| game.priority(game.target(edge)).0).max().unwrap()
}

fn excess(game: &Game, edges: &[Edge]) -> i128 {
    edges.iter().map(|&edge| game.excess(edge)).sum()
}

fn mean(game: &Game, edges: &[Edge]) -> Fraction {
    let sum = edges.iter().map(|&edge| i128::from(game.cost(edge))).sum();
    Fraction::new(sum, edges.len() as i128).unwrap()
}

/// The game in which a player always moves as in some edges, and with other owners if given.
fn restricted(game: &Game, player: Player, played: &[Edge], owner: Option<Player>) -> Game {
    let mut moves = HashMap::new();
    for &edge in played.iter().filter(|&&edge| game.owner(game.source(edge)) == player) {
        assert_eq!(*moves.entry(game.source(edge)).or_insert(edge), edge, "it is not positional");
    }
    let mut builder = GameBuilder::new();
    for v in game.vertices() {
        builder.vertex(game.name(v).raw(), owner.unwrap_or(game.owner(v)), game.priority(v));
        for edge in game.edges(v).filter(|edge| moves.get(&v).is_none_or(|only| only == edge)) {
            builder.edge(v, game.target(edge), game.cost(edge));
        }
    }
    builder.build().unwrap().with_threshold(game.threshold()).unwrap()
}

/// Whether the winner can force a play into some vertices in so many moves.
fn is_forced(game: &Game, winner: Player, v: Vertex, goal: &[Vertex], moves: usize) -> bool {
    let mut next =
        game.successors(v).map(|u| moves > 0 && is_forced(game, winner, u, goal, moves - 1));
    goal.contains(&v) || if game.owner(v) == winner { next.any(|it| it) } else { next.all(|it| it) }
}

/// How often each part of an explanation was met, so that no check is idle.
#[derive(Debug, Default)]
struct Seen {
    plays: usize,
    attractors: usize,
    hopeless: usize,
    choices: usize,
    spendings: usize,
    waits: usize,
}

struct Case<'a> {
    game: &'a Game,
    objective: Objective,
    winners: Vec<Player>,
    values: Vec<Value>,
    /// For each player, who wins each vertex if all the moves are that player's.
    alone: [Vec<Player>; 2],
}

impl Case<'_> {
    fn check(&self, explanation: &Explanation, seen: &mut Seen) {
        let (game, v) = (self.game, explanation.vertex);
        assert_eq!(explanation.winner, self.winners[v.index()]);
        if let Some(attempt) = explanation.attempt() {
            self.check_play(v, attempt);
            self.check_circumstances(v, attempt, seen);
            seen.plays += 1;
        }
        match &explanation.reason {
            Reason::MeanPayoff { attempt, value, .. } => {
                assert!(attempt.is_some());
                assert_eq!(*value, Some(self.values[v.index()]));
            }
            Reason::Energy(EnergyReason { credit, spending, attempt }) => {
                let credits = oracles::credits(game);
                assert_eq!(*credit, credits[v.index()]);
                assert!(attempt.is_some());
                let Some(credit) = *credit else { return };
                assert_eq!(excess(game, spending), credit);
                for spent in 0..=spending.len() {
                    let (at, way) = (walk(game, v, &spending[..spent]), &spending[..spent]);
                    assert_eq!(credits[at.index()], Some(credit - excess(game, way)));
                }
                seen.spendings += usize::from(credit > 0);
                let Some(attempt) = attempt else { return };
                let (stem, cycle) = unrolled(game, v, &attempt.play);
                let moves = [stem, cycle].concat();
                assert!((0..=moves.len()).all(|made| excess(game, &moves[..made]) <= credit));
            }
            Reason::Weighted(WeightedReason::OnParity(attempt)) => assert!(attempt.is_some()),
            Reason::Weighted(WeightedReason::Waiting(wait)) => {
                self.check_wait(v, wait);
                seen.waits += 1;
            }
        }
    }

    fn check_play(&self, v: Vertex, attempt: &ExplainedTry) {
        let (game, winner) = (self.game, self.winners[v.index()]);
        let (stem, cycle) = unrolled(game, v, &attempt.play);
        let (odd, sum) = (top(game, &cycle) % 2 == 1, excess(game, &cycle));
        let con_wins = match self.objective {
            Objective::MeanPayoffParity => odd && sum < 0,
            Objective::EnergyParity => odd && sum <= 0,
            Objective::WeightedParity => odd,
        };
        assert_eq!(con_wins, winner == Player::Con);
        let verdict = attempt.play.verdict(game);
        assert_eq!(verdict.top.0, top(game, &cycle));
        assert_eq!(game.priority(top_vertex(game, &attempt.play)), verdict.top);
        assert_eq!(
            verdict.mean,
            Ratio::new(
                mean(game, &cycle).numerator().into(),
                mean(game, &cycle).denominator().into()
            )
        );

        let mut played = [&stem[..], &cycle].concat();
        if let Some(cheap) = &attempt.cheap_instead {
            let (stem, other) = unrolled(game, v, cheap);
            assert!(odd && top(game, &other).is_multiple_of(2) && excess(game, &other) < 0);
            played.extend([stem, other].concat());
        }
        if self.objective == Objective::MeanPayoffParity || winner == Player::Dis {
            assert!(played.iter().all(|&edge| self.winners[game.target(edge).index()] == winner));
        }
        if winner == Player::Dis && self.objective == Objective::MeanPayoffParity {
            // There is one reason: her moves hold him to the value, on parity just if that is ∞.
            let value = self.values[v.index()];
            assert_eq!(oracles::values(&restricted(game, winner, &played, None))[v.index()], value);
            assert_eq!(odd, value != Value::Infinite);
            assert!(
                !odd || attempt.play.cycle.len() > 1 || Value::Finite(mean(game, &cycle)) == value
            );
        }
    }

    fn check_circumstances(&self, v: Vertex, attempt: &ExplainedTry, seen: &mut Seen) {
        let (game, winner) = (self.game, self.winners[v.index()]);
        let is_hopeless = |u: &Vertex| self.alone[winner.opponent().index()][u.index()] == winner;
        assert!(!attempt.hopeless || is_hopeless(&v));
        seen.hopeless += usize::from(attempt.hopeless);
        if let Some(Attractor { steps }) = &attempt.attractor {
            assert!(steps[0].iter().all(is_hopeless) && steps[steps.len() - 1] == [v]);
            for (moves, step) in steps.iter().enumerate() {
                assert!(step.iter().all(|&u| is_forced(game, winner, u, &steps[0], moves)));
            }
            let held_out = &attempt.play.stem[..steps.len() - 1];
            assert!(steps[0].contains(&walk(game, v, held_out)));
            seen.attractors += 1;
        }
        let Some(ForcedChoice { vertex, choices }) = &attempt.forced_choice else { return };
        let (stem, cycle) = unrolled(game, v, &attempt.play);
        let mut visited = stem.iter().chain(&cycle).map(|&edge| game.source(edge));
        let first = visited.find(|&u| game.owner(u) != winner && game.edges(u).len() > 1);
        assert_eq!(first, Some(*vertex));
        assert!(game.edges(*vertex).eq(choices.iter().map(|&(edge, _)| edge)));
        for &(edge, obstacle) in choices {
            let u = game.target(edge);
            assert_eq!(self.winners[u.index()], winner);
            match obstacle {
                Obstacle::Sink(sink) => {
                    let sinks: Vec<_> = game.vertices().filter(is_hopeless).collect();
                    assert!(
                        is_hopeless(&sink)
                            && is_forced(game, winner, u, &sinks, game.vertex_count())
                    );
                }
                Obstacle::Mean(value) => assert_eq!(self.values[u.index()], Value::Finite(value)),
                Obstacle::Priority(top) => {
                    assert_eq!(game.priority(top).favours(), winner);
                    assert_eq!(self.values[u.index()] == Value::Infinite, winner == Player::Dis);
                }
            }
            seen.choices += 1;
        }
    }

    fn check_wait(&self, v: Vertex, play: &GrowingWait) {
        let (game, GrowingWait { stem, request, approach, wait, back }) = (self.game, play);
        assert_eq!((walk(game, v, stem), self.winners[v.index()]), (*request, Player::Dis));
        let base = walk(game, *request, approach);
        assert_eq!((walk(game, base, wait), walk(game, base, back)), (base, *request));
        let asked = game.priority(*request).0;
        let answers = |edge: &Edge| top(game, &[*edge]) % 2 == 1 && top(game, &[*edge]) > asked;
        assert!(asked % 2 == 0 && !approach.iter().chain(wait).any(answers));
        assert!(back.iter().any(answers) && excess(game, wait) != 0);
        // Con's moves are those of a strategy that wins on parity.
        let played = [&stem[..], approach, wait, back].concat();
        let values = oracles::values(&restricted(game, Player::Con, &played, None));
        assert_ne!(values[v.index()], Value::Infinite);
    }
}

fn explain_everything(objective: Objective, games: u64, most_vertices: usize) -> Seen {
    let mut seen = Seen::default();
    for seed in 0..games {
        let text = drawn(seed, most_vertices, objective);
        let answers = answers(&text);
        let game = answers.game();
        let alone = |player| true_winners(&restricted(game, player, &[], Some(player)), objective);
        let (winners, values) = (true_winners(game, objective), oracles::values(game));
        let case = Case { game, objective, winners, values, alone: Player::BOTH.map(alone) };
        for v in game.vertices() {
            let explanation = Monitor::unmonitored(|monitor| Explanation::of(&answers, v, monitor));
            // The test prints this only if it fails.
            println!("{text}{}\n", explanation.describe(answers.file()).join("\n"));
            case.check(&explanation, &mut seen);
        }
    }
    seen
}

#[test]
fn explanations_of_mean_payoff_parity_are_true_at_any_threshold() {
    let seen = explain_everything(Objective::MeanPayoffParity, 400, 6);
    assert!(seen.attractors > 20 && seen.hopeless > 100 && seen.choices > 200, "{seen:?}");
}

#[test]
fn explanations_of_energy_parity_are_true_at_any_threshold() {
    let seen = explain_everything(Objective::EnergyParity, 150, 4);
    assert!(seen.plays > 350 && seen.spendings > 20, "{seen:?}");
}

#[test]
fn explanations_of_parity_with_weights_are_true_at_any_threshold() {
    let seen = explain_everything(Objective::WeightedParity, 150, 4);
    assert!(seen.plays > 300 && seen.waits > 30, "{seen:?}");
}
