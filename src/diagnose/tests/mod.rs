//! Every finding is checked against the game, with oracles that share no logic with the solvers.

mod findings;
mod plays;
mod repairs;
mod slips;

use std::fmt::Write;

use super::OnDemand;
use crate::format::{GameFile, ReadOptions, read_game};
use crate::game::generate::{Ranges, random};
use crate::game::{Fraction, Game, Objective, Player, Value};
use crate::runtime::Random;
use crate::solve::oracles;

fn read(text: &str) -> GameFile {
    read_game("g.mppg", text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn answers(text: &str) -> OnDemand {
    OnDemand::new(read(text))
}

/// The text of a small game, at a threshold that may be negative or a fraction. One in three
/// has a sink.
fn drawn(seed: u64, most_vertices: usize, objective: Objective) -> String {
    let draw = &mut Random::new(seed);
    let n = 2 + draw.below(most_vertices - 1);
    let game = random(n, 2, Ranges { priorities: 4, max_cost: 2 }, seed).unwrap();
    let (has_sink, mut text) = (draw.below(3) == 0, String::new());
    // By chance, few games would have a place to wait, a request and an answer.
    let can_stall = objective == Objective::WeightedParity && seed.is_multiple_of(2);
    for v in game.vertices() {
        let is_sink = has_sink && v.index() == n - 1;
        let edge = |e| format!("v{}:{}", if is_sink { v } else { game.target(e) }.0, game.cost(e));
        let mut edges: Vec<_> = game.edges(v).map(edge).collect();
        if can_stall && v.index() < 3 {
            edges.truncate(draw.below(2));
            edges.push(format!("v{}:{}", [2, 0, 1][v.index()] % n, draw.between(-1, 1)));
            edges.extend((v.0 == 0).then(|| format!("v0:{}", draw.between(-1, 1))));
        }
        let (owner, priority) = match (can_stall, v.0) {
            (true, 0) => ("dis", 1),
            (true, 1 | 2) => (game.owner(v).keyword(), v.0 + 1),
            _ => (game.owner(v).keyword(), game.priority(v).0),
        };
        writeln!(text, "v{} {owner} {priority} -> {}", v.0, edges.join(", ")).unwrap();
    }
    let threshold = Fraction::new(draw.between(-2, 3).into(), draw.between(1, 2).into()).unwrap();
    format!("{text}threshold {threshold}\nobjective {objective}\n")
}

/// The winners by the oracles.
fn true_winners(game: &Game, objective: Objective) -> Vec<Player> {
    let winner = |con_wins| if con_wins { Player::Con } else { Player::Dis };
    let threshold = Value::Finite(game.threshold());
    match objective {
        Objective::MeanPayoffParity => {
            oracles::values(game).iter().map(|&value| winner(value < threshold)).collect()
        }
        Objective::EnergyParity => {
            oracles::credits(game).iter().map(|credit| winner(credit.is_some())).collect()
        }
        Objective::WeightedParity => {
            oracles::weighted_winners(game, game.vertex_count() as i128 * game.cost_bound())
        }
    }
}
