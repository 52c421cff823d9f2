//! Energy games, in a time that in practice does not depend on the size of the costs.
//!
//! This is value iteration in long strides, after the fast value iteration of Cadilhac, Casares and
//! Ohlmann. An edge *asks* its source for the energy of its target less its gain. Each round finds
//! the nodes that have to rise, and raises them all as far as they are sure to go, in the order of
//! Dijkstra's algorithm. A node that the order never reaches is lost.
//! A *node* here is a vertex of the subgame that is solved. `docs/algorithms.md` has the argument.

mod rounds;
#[cfg(test)]
mod tests;

use self::rounds::{Node, Rounds, State};
use crate::game::{Digraph, FITS_IN_CACHE, Weight};
use crate::runtime::{Monitor, Stopped, in_parallel};

/// What bears on the speed and never on the credits.
#[derive(Clone, Copy, Debug)]
struct Tuning {
    /// At most so many sweeps come before the rounds.
    sweeps: usize,
    /// A game of more nodes than this is read ahead.
    fits_in_cache: usize,
    /// Each edge counts as this many when it is decided whether a second thread pays.
    thread_factor: usize,
}

const TUNING: Tuning = Tuning { sweeps: 8, fits_in_cache: FITS_IN_CACHE, thread_factor: 1 };

/// A game in which the *keeper* must never let a credit plus the sum of the gains fall below 0.
pub(super) struct EnergyGame<'a, W> {
    pub(super) graph: &'a Digraph,
    /// One for each edge.
    pub(super) gains: &'a [W],
    /// A node that needs more credit than this is lost.
    pub(super) cap: Option<W>,
}

/// Why a computation in one width of integers has no result.
#[derive(Clone, Debug)]
pub(super) enum Halt {
    Stopped(Stopped),
    /// The numbers need a wider type.
    TooNarrow,
}

impl From<Stopped> for Halt {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

/// A solved energy game.
pub(super) struct Credits<'a, W> {
    game: EnergyGame<'a, W>,
    nodes: Vec<Node<W>>,
    /// Where the adversary goes from each node that is lost.
    refutations: Vec<u32>,
    tuning: Tuning,
}

impl<'a, W: Weight> EnergyGame<'a, W> {
    /// The least credits, where the keeper moves at the nodes that `keeps` accepts.
    pub(super) fn solve(
        self,
        keeps: impl Fn(u32) -> bool,
        monitor: &Monitor,
    ) -> Result<Credits<'a, W>, Halt> {
        self.solve_with(keeps, TUNING, monitor)
    }

    fn solve_with(
        self,
        keeps: impl Fn(u32) -> bool,
        tuning: Tuning,
        monitor: &Monitor,
    ) -> Result<Credits<'a, W>, Halt> {
        let deepest = self.gains.iter().min().map_or(W::zero(), |gain| W::zero().minus(gain));
        let overflow_bound = W::ceiling(&deepest.max(W::zero()));
        let limit = self.cap.as_ref().map_or(&overflow_bound, |cap| cap.min(&overflow_bound));
        let keeps: Vec<_> = self.graph.nodes().map(keeps).collect();
        let turn_round =
            || self.graph.reversed_with(W::zero(), |edge| self.gains[edge as usize].clone());
        let (energies, (graph, gains)) = in_parallel(
            self.gains.len() * tuning.thread_factor,
            || self.sweep(&keeps, limit, tuning.sweeps),
            turn_round,
        );
        let back = EnergyGame { graph: &graph, gains: &gains, cap: None };
        let rounds = Rounds::new(&self, back, (energies, keeps), overflow_bound, tuning);
        let (nodes, refutations) = rounds.run(monitor)?;
        Ok(Credits { game: self, nodes, refutations, tuning })
    }

    /// A few sweeps of plain value iteration. While most nodes are rising, a sweep is cheaper than
    /// a round, because it reads the game in order and needs no heap.
    fn sweep(&self, keeps: &[bool], limit: &W, most: usize) -> Vec<W> {
        let mut energies = vec![W::zero(); keeps.len()];
        for _ in 0..most {
            let mut risen = 0;
            for (v, &keeps) in (0..).zip(keeps) {
                let asks = self.moves(v).map(|(u, gain)| energies[u as usize].minus(gain));
                let asked = if keeps { asks.min() } else { asks.max() };
                let energy = &mut energies[v as usize];
                if let Some(asked) = asked.filter(|asked| (asked > energy) & (asked <= limit)) {
                    (*energy, risen) = (asked, risen + 1);
                }
            }
            if risen <= keeps.len() / 16 {
                break;
            }
        }
        energies
    }
}

impl<W: Weight> Credits<'_, W> {
    /// The least credit with which the keeper wins from a node.
    pub(super) fn at(&self, v: u32) -> Option<&W> {
        let node = &self.nodes[v as usize];
        (node.state != State::Lost).then_some(&node.energy)
    }

    /// For each node, where its owner goes, by the best edge that leads there, if he wins it. With
    /// no cap, the adversary's moves leave only cycles that lose energy.
    pub(super) fn successors(&self) -> impl Iterator<Item = Option<u32>> {
        let graph = self.game.graph;
        graph.nodes().zip(&self.nodes).map(move |(v, node)| {
            graph.read_ahead_past(
                self.tuning.fits_in_cache,
                v as usize,
                v..graph.nodes().end,
                |_, u| self.nodes[u].keeps,
            );
            match (node.keeps, self.at(v)) {
                (true, Some(credit)) => self.game.moves(v).find_map(|(u, gain)| {
                    self.at(u).is_some_and(|needed| needed.minus(gain) <= *credit).then_some(u)
                }),
                (false, None) => Some(self.refutations[v as usize]),
                _ => None,
            }
        })
    }
}

impl<'a, W: Weight> EnergyGame<'a, W> {
    /// The target and the gain of each edge of a node.
    #[inline]
    fn moves(&self, v: u32) -> impl Iterator<Item = (u32, &'a W)> + Clone + use<'a, W> {
        let row = self.graph.row(v);
        self.graph.targets[row.clone()].iter().copied().zip(&self.gains[row])
    }
}
