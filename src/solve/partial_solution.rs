//! The working state of a solver: what each player has been given, and the decomposition of it.

use std::ops::Deref;

use crate::decomposition::{Cores, Solution, add_measure};
use crate::game::{Edge, Game, Mark, Partition, Player, Vertex};
use crate::measure::OrderedTree;
use crate::runtime::in_parallel;

/// A [`Partition`], which it can be read as, with the [`Cores`] of both decompositions.
#[derive(Clone)]
pub(super) struct PartialSolution<'g> {
    pub(super) partition: Partition<'g>,
    pub(super) cores: Cores,
}

impl<'g> Deref for PartialSolution<'g> {
    type Target = Partition<'g>;

    fn deref(&self) -> &Partition<'g> {
        &self.partition
    }
}

impl<'g> PartialSolution<'g> {
    pub(super) fn new(game: &'g Game) -> Self {
        Self { partition: Partition::new(game), cores: Cores::default() }
    }

    /// See [`Cores::begin_peak`].
    pub(super) fn begin_peak(&mut self, top: &[Vertex], lambda: Vec<(Vertex, Edge)>) -> Mark {
        self.cores.begin_peak(&mut self.partition, top, lambda)
    }

    pub(super) fn end_peak(&mut self, peak: Mark) {
        self.cores.end_peak(&self.partition, peak);
    }

    /// The `B` of a peak.
    pub(super) fn top_of(&self, peak: Mark) -> &[Vertex] {
        let core = &self.cores.since(peak)[0];
        &self.ranked(peak.player())[core.start as usize..core.top_end as usize]
    }

    /// See [`Cores::add_mean_payoff`].
    pub(super) fn add_mean_payoff(&mut self, trap: &[Vertex], moves: Vec<(Vertex, Edge)>) -> Mark {
        self.cores.add_mean_payoff(&mut self.partition, trap, moves)
    }

    /// See [`add_measure`].
    pub(super) fn add_measure(
        &mut self,
        tree: &OrderedTree,
        progressive_edge: impl Fn(Vertex) -> Option<Edge>,
    ) {
        add_measure(&mut self.partition, &mut self.cores, tree, progressive_edge);
    }

    /// Opens again what the mark's player has been given since.
    pub(super) fn undo(&mut self, mark: Mark) {
        self.partition.undo(mark);
        self.cores.forget_since(mark);
    }

    /// No vertex may be left.
    pub(super) fn into_solution(self) -> Solution {
        let Self { mut partition, mut cores } = self;
        partition.finish();
        Player::BOTH.into_iter().for_each(|player| cores.close_holes(&mut partition, player));
        let of = |player| cores.decomposition(&partition, player);
        let size = partition.game().edge_count();
        let (dis, con) = in_parallel(size, || of(Player::Dis), || of(Player::Con));
        Solution::new(partition.winners(), dis, con)
    }
}
