//! Con's strategy on energy parity, which needs just the least credit.
//!
//! He saves until his reserve covers the most that the rounds of his decomposition can cost from
//! where he is, and then plays those for good. See "Saving" in `docs/algorithms.md`.

use super::cycles::{Search, wins};
use super::extracted::Extracted;
use super::guarantee::credits_needed;
use super::product::{Product, only};
use super::{Choice, Memory, Origin, Position, Strategy, Unfinished};
use crate::decomposition::{Decomposition, Kind};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::proof::EnergySolution;
use crate::runtime::{Monitor, Stopped};

#[derive(Debug)]
pub(super) struct Saving {
    credits: Vec<Option<i128>>,
    moves: Vec<Option<Edge>>,
    pub(super) rounds: Extracted,
    /// By vertex, the reserve that covers the rounds. There is none if saving for ever wins too.
    enough: Option<Vec<i128>>,
}

impl Saving {
    pub(super) fn new(
        game: &Game,
        answer: &EnergySolution,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let con = answer.solution.decomposition(Player::Con);
        let his = |v: Vertex| answer.moves[v.index()].filter(|_| game.owner(v) == Player::Con);
        let saving =
            Product::restricted(game, con.vertices().iter().copied(), |v| only(game, v, his(v)));
        let rounds = Extracted::of(game, con.clone());
        let enough = match wins(game, &saving, Player::Dis, Objective::EnergyParity)[..] {
            [] => None,
            _ => Some(highest_rises(game, &rounds, monitor)?),
        };
        Ok(Self { credits: answer.credits.clone(), moves: answer.moves.clone(), rounds, enough })
    }

    pub(super) fn is_positional(&self) -> bool {
        self.enough.is_none()
    }

    pub(super) fn enough(&self, v: Vertex) -> Option<i128> {
        Some(self.enough.as_ref()?[v.index()])
    }

    pub(super) fn start(&self, v: Vertex) -> Memory {
        self.credits[v.index()].map_or(Memory::Nothing, |credit| self.arrive(v, credit))
    }

    fn arrive(&self, v: Vertex, reserve: i128) -> Memory {
        match self.enough(v).is_some_and(|enough| reserve >= enough) {
            true => self.rounds.start(v),
            false => Memory::Saving(reserve),
        }
    }

    pub(super) fn update(&self, game: &Game, memory: &mut Memory, edge: Edge) {
        let to = game.target(edge);
        let is_won = |v: Vertex| self.credits[v.index()].is_some();
        match memory {
            Memory::Saving(reserve) if is_won(to) => {
                *memory = self.arrive(to, *reserve - game.excess(edge));
            }
            _ if is_won(to) && is_won(game.source(edge)) => self.rounds.update(game, memory, edge),
            _ => *memory = self.start(to),
        }
    }

    pub(super) fn choose(&self, game: &Game, position: &Position) -> Option<Choice> {
        let is_saving = self.is_positional() || matches!(position.memory, Memory::Saving(_));
        match self.moves[position.vertex.index()].filter(|_| is_saving) {
            Some(edge) => Some(Choice { edge, origin: Origin::Saving }),
            None => self.rounds.choose(game, position),
        }
    }
}

/// By vertex, how high Dis can drive the running sum against the rounds that start there, or a
/// bound on that if their product is too large.
fn highest_rises(game: &Game, rounds: &Extracted, monitor: &Monitor) -> Result<Vec<i128>, Stopped> {
    let con = rounds.decomposition();
    let mut rises = vec![bound_on_rise(game, con); game.vertex_count()];
    let strategy = &Strategy::from(rounds.clone()).judged_on(Objective::EnergyParity);
    match Product::from_vertices(game, strategy, con.vertices(), monitor) {
        Ok(product) => {
            let needed = credits_needed(Search::against(game, &product, strategy, monitor), &[]);
            for (v, rise) in con.vertices().iter().zip(needed.into_iter().flatten()) {
                rises[v.index()] = rise;
            }
        }
        Err(Unfinished::TooLarge) => {}
        Err(Unfinished::Stopped(stopped)) => return Err(stopped),
    }
    Ok(rises)
}

/// A finished round costs less than nothing. An unfinished one costs at most what the nodes inside
/// its peak do, a simple path to `B`, and a simple path along `λ`. A play passes each layer once.
fn bound_on_rise(game: &Game, con: &Decomposition) -> i128 {
    let peaks = con.nodes().filter(|node| node.kind() == Kind::Peak);
    let moves = 2 * game.vertex_count() + peaks.map(|peak| peak.subgame().len()).sum::<usize>();
    game.cost_bound().saturating_mul(2 * moves as i128)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::generate::{Ranges, random};
    use crate::solve::{Solver, solve_energy_parity};

    #[test]
    fn the_bound_that_stands_in_for_a_large_product_covers_every_rise() {
        let (monitor, mut highest) = (&Monitor::default(), 0);
        for seed in 0..400 {
            let game = &random(12, 3, Ranges { priorities: 6, max_cost: 5 }, seed).unwrap();
            let answer = solve_energy_parity(game, Solver::default(), monitor).unwrap();
            let con = answer.solution.decomposition(Player::Con);
            let rises = highest_rises(game, &Extracted::of(game, con.clone()), monitor).unwrap();
            for v in con.vertices() {
                assert!(rises[v.index()] < bound_on_rise(game, con), "seed {seed}");
                highest = highest.max(rises[v.index()]);
            }
        }
        assert!(highest > 15, "{highest}");
    }
}
