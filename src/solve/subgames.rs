//! Solving many subgames of one game, and keeping the tangles that are learnt from one to the next.
//!
//! A tangle says only who wins the plays that stay inside it. So it holds in every subgame that it
//! lies in, whoever wins by the edges that leave that subgame.

use super::Solver;
use super::cost_function::{Affine, CostFunction};
use super::partial_solution::PartialSolution;
use super::tangles::Tangles;
use super::tree_filling::leaving;
use crate::game::{Extractor, Game, Player, Priority, Vertex};
use crate::runtime::{Monitor, Stopped};

/// Solving in place takes a pass over the whole game, so a subgame of less than one part in this
/// many is copied out. Its vertices then have other numbers, and it learns for itself.
const WORTH_A_PASS: usize = 4;

pub(super) struct SubgameSolver<'g> {
    game: &'g Game,
    cost_fn: CostFunction,
    solver: Solver,
    known: Tangles,
    extractor: Extractor,
}

impl<'g> SubgameSolver<'g> {
    pub(super) fn new(game: &'g Game, solver: Solver) -> Self {
        let (cost_fn, known) = (CostFunction::of(game), Tangles::default());
        Self { game, cost_fn, solver, known, extractor: Extractor::default() }
    }

    /// The winner of each of some vertices, where a play that leaves them for a vertex `u` is won
    /// by `outside(u)`.
    pub(super) fn winners(
        &mut self,
        vertices: &[Vertex],
        outside: impl Fn(Vertex) -> Player,
        monitor: &Monitor,
    ) -> Result<Vec<Player>, Stopped> {
        if vertices.len() * WORTH_A_PASS < self.game.vertex_count() {
            return self.winners_in_a_copy(vertices, outside, monitor);
        }
        let mut start = PartialSolution::new(self.game);
        let (marks, partition) = (start.marks(), &mut start.partition);
        partition.suspend(&self.game.vertices().collect::<Vec<_>>(), 0);
        partition.suspend(vertices, 1);
        for u in self.game.vertices() {
            if !partition.waits(u, 1) {
                partition.give(outside(u), u);
            }
        }
        partition.attract_waiting(marks, 1);
        partition.resume(vertices, 1);
        let solved = self.solver.complete(start, &self.cost_fn, &mut self.known, monitor)?;
        let winner = |&v| if solved.is_given(Player::Dis, v) { Player::Dis } else { Player::Con };
        Ok(vertices.iter().map(winner).collect())
    }

    /// In the copy, each edge that left leads to a sink of its winner's.
    fn winners_in_a_copy(
        &mut self,
        vertices: &[Vertex],
        outside: impl Fn(Vertex) -> Player,
        monitor: &Monitor,
    ) -> Result<Vec<Player>, Stopped> {
        let open = self.extractor.with_exits_as_loops(self.game, vertices.into());
        let (mut parts, n) = (open.parts(self.game), vertices.len());
        for position in leaving(self.game, &open) {
            let winner = outside(self.game.target(open.edges[position]));
            parts.graph.targets[position] = (n + winner.index()) as u32;
        }
        for (sink, priority) in [(n, 0), (n + 1, 1)] {
            parts.push_edge(Vertex::at(sink), self.game.cost_range().0);
            parts.end_vertex(Player::Con, Priority(priority));
        }
        let (game, maps) =
            (parts.into_game(), vec![self.cost_fn.exact[0].clone(), Affine::new(0, -1)]);
        let classes = game.vertices().map(|v| u32::from(v.index() >= n)).collect();
        let cost_fn = CostFunction::new(&game, maps, classes);
        let mut winners = self.solver.winners(&game, &cost_fn, monitor)?;
        winners.truncate(n);
        Ok(winners)
    }
}
