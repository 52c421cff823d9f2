//! Decompositions of an energy parity game. They are those of the paper, but for the cycles that a
//! mean-payoff strategy may allow: one of cost 0 goes to the player whom its top priority suits.

use std::collections::VecDeque;

use crate::decomposition::{Decomposition, Fault, Flaw, Solution, check_winners, check_with};
use crate::game::{CycleSign, Digraph, Edge, Game, Player, nesting, potential};
use crate::runtime::{Monitor, in_parallel};

/// Checks that two decompositions prove the winners of the energy parity game.
pub(crate) fn check_energy_solution(game: &Game, solution: &Solution) -> Result<(), Fault> {
    check_winners(game, solution)?;
    let check = |player| check_energy_decomposition(game, solution.decomposition(player));
    let (dis, con) = in_parallel(game.edge_count(), || check(Player::Dis), || check(Player::Con));
    dis.and(con)
}

/// Checks that a decomposition's player wins the energy parity game from every vertex in it.
pub(super) fn check_energy_decomposition(game: &Game, omega: &Decomposition) -> Result<(), Fault> {
    check_with(game, omega, every_cycle_is_won)
}

fn every_cycle_is_won(
    game: &Game,
    player: Player,
    graph: &Digraph,
    edges: &[Edge],
) -> Result<(), Flaw> {
    let sign = if player == Player::Dis { 1 } else { -1 };
    let weights: Vec<_> = edges.iter().map(|&edge| sign * game.excess(edge)).collect();
    let p = potential(graph, |edge| weights[edge as usize], CycleSign::Negative)
        .map_err(|cycle| Flaw::Cycle(cycle.iter().map(|&edge| edges[edge as usize]).collect()))?;
    // No edge has negative slack, so the cycles of cost 0 are those whose edges all have none.
    let mut tight = TightEdges::default();
    for v in graph.nodes() {
        for edge in graph.row(v) {
            let u = graph.targets[edge];
            if p[u as usize] == p[v as usize] + weights[edge] {
                tight.push(u, edges[edge]);
            }
        }
        tight.graph.end_node();
    }
    tight.cycle_won_by(game, player.opponent()).map_or(Ok(()), |cycle| Err(Flaw::ZeroCycle(cycle)))
}

/// A graph of some of a game's edges, in which every cycle costs 0.
#[derive(Default)]
pub(super) struct TightEdges {
    pub(super) graph: Digraph,
    edges: Vec<Edge>,
}

impl TightEdges {
    /// Adds an edge out of the next node.
    pub(super) fn push(&mut self, target: u32, edge: Edge) {
        self.graph.targets.push(target);
        self.edges.push(edge);
    }

    /// A simple cycle whose top priority suits a player. It starts at that priority.
    pub(super) fn cycle_won_by(&self, game: &Game, player: Player) -> Option<Vec<Edge>> {
        let of_source = |edge: &Edge| game.priority(game.source(*edge));
        // A node with no edge is on no cycle, whatever its priority.
        let priorities: Vec<_> = (self.graph.nodes())
            .map(|v| self.edges[self.graph.row(v)].first().map_or(game.top_priority(), of_source))
            .collect();
        let priority = |v: u32| priorities[v as usize];
        let components = Monitor::unmonitored(|monitor| {
            nesting::with_top_priority_for(&self.graph, priority, player, monitor)
        });
        let top = *components.first()?.iter().max_by_key(|&&v| priority(v))?;

        let (mut entered_by, mut queue) = (vec![None; priorities.len()], VecDeque::from([top]));
        while let Some(v) = queue.pop_front() {
            for edge in self.graph.edges(v) {
                let u = self.graph.targets[edge as usize];
                if priority(u) <= priority(top) && entered_by[u as usize].is_none() {
                    entered_by[u as usize] = Some((v, self.edges[edge as usize]));
                    queue.push_back(u);
                }
            }
        }
        let earlier = |&(v, _): &(u32, Edge)| entered_by[v as usize].filter(|_| v != top);
        let backwards = std::iter::successors(entered_by[top as usize], earlier);
        let mut cycle: Vec<_> = backwards.map(|(_, edge)| edge).collect();
        cycle.reverse();
        Some(cycle)
    }
}
