//! The peaks and the mean-payoff sets of two decompositions that are being built.
//!
//! These *cores* are runs of ranks in a [`Partition`], and every vertex between them was attracted to
//! an earlier one. That is all that a builder has to record: the layers follow from it.

use super::layering::layered;
use super::{Decomposition, Kind};
use crate::game::{Edge, Mark, Partition, Player, Priority, Vertex};

/// A peak or a mean-payoff set, by the ranks that it has in the partition.
#[derive(Clone, Debug)]
pub(crate) struct Core {
    pub(crate) kind: Kind,
    pub(super) b: Priority,
    pub(crate) start: u32,
    /// The end of `B`, or of the mean-payoff set.
    pub(crate) top_end: u32,
    pub(crate) end: u32,
    /// `λ`, or the mean-payoff strategy.
    pub(super) moves: Vec<(Vertex, Edge)>,
}

/// Each player's cores, in pre-order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cores([Vec<Core>; 2]);

/// A finished core with all that it holds, on its way from one rank to another.
pub(crate) struct DetachedCores {
    from: Mark,
    vertices: Vec<Vertex>,
    cores: Vec<Core>,
}

impl Cores {
    /// Starts a peak, whose `B` are these open vertices of one priority. What its player is given
    /// until [`end_peak`](Self::end_peak) is its `T`, and then its `R`.
    ///
    /// Where `lambda` has no move it follows that of the peak around it.
    pub(crate) fn begin_peak(
        &mut self,
        partition: &mut Partition,
        top: &[Vertex],
        lambda: Vec<(Vertex, Edge)>,
    ) -> Mark {
        let b = partition.game().priority(top[0]);
        self.add(partition, (b.favours(), Kind::Peak, b), top, lambda)
    }

    pub(crate) fn end_peak(&mut self, partition: &Partition, peak: Mark) {
        let index = self.count_before(peak);
        self.0[peak.player().index()][index].end = partition.mark(peak.player()).rank();
    }

    /// Gives Dis a trap for Con in which these moves of hers win the mean-payoff game.
    pub(crate) fn add_mean_payoff(
        &mut self,
        partition: &mut Partition,
        trap: &[Vertex],
        moves: Vec<(Vertex, Edge)>,
    ) -> Mark {
        let top = trap.iter().map(|&v| partition.game().priority(v).0).fold(0, u32::max);
        self.add(partition, (Player::Dis, Kind::MeanPayoff, Priority(top | 1)), trap, moves)
    }

    fn add(
        &mut self,
        partition: &mut Partition,
        (player, kind, b): (Player, Kind, Priority),
        vertices: &[Vertex],
        moves: Vec<(Vertex, Edge)>,
    ) -> Mark {
        let mark = partition.mark(player);
        vertices.iter().for_each(|&v| partition.give(player, v));
        let (start, end) = (mark.rank(), partition.mark(player).rank());
        self.0[player.index()].push(Core { kind, b, start, top_end: end, end, moves });
        mark
    }

    fn count_before(&self, mark: Mark) -> usize {
        self.0[mark.player().index()].partition_point(|core| core.start < mark.rank())
    }

    /// The cores that the mark's player has begun since.
    pub(crate) fn since(&self, mark: Mark) -> &[Core] {
        &self.0[mark.player().index()][self.count_before(mark)..]
    }

    pub(crate) fn forget_since(&mut self, mark: Mark) {
        let kept = self.count_before(mark);
        self.0[mark.player().index()].truncate(kept);
    }

    /// Gives a peak of Con's that has been begun its `λ`.
    pub(crate) fn set_lambda(&mut self, peak: Mark, lambda: Vec<(Vertex, Edge)>) {
        let index = self.count_before(peak);
        self.0[peak.player().index()][index].moves = lambda;
    }

    /// Takes out the cores since a mark, with a copy of the vertices, among which is no hole.
    pub(crate) fn cut(&mut self, partition: &Partition, from: Mark) -> DetachedCores {
        let kept = self.count_before(from);
        let cores = self.0[from.player().index()].split_off(kept);
        DetachedCores { from, vertices: partition.since(from).collect(), cores }
    }

    /// Gives the vertices of detached cores, which must be open, to their player again.
    pub(crate) fn paste(&mut self, partition: &mut Partition, detached: DetachedCores) -> Mark {
        let DetachedCores { from, vertices, mut cores } = detached;
        let to = partition.mark(from.player());
        vertices.into_iter().for_each(|v| partition.give(to.player(), v));
        for core in &mut cores {
            for rank in [&mut core.start, &mut core.top_end, &mut core.end] {
                *rank = *rank - from.rank() + to.rank();
            }
        }
        self.0[to.player().index()].append(&mut cores);
        to
    }

    /// Closes a player's holes in the partition, and drops the cores that have nothing left.
    pub(crate) fn close_holes(&mut self, partition: &mut Partition, player: Player) {
        let Some(renumbered) = partition.close_holes(player) else { return };
        self.0[player.index()].retain_mut(|core| {
            for rank in [&mut core.start, &mut core.top_end, &mut core.end] {
                *rank = renumbered[*rank as usize];
            }
            let ranks = core.start..core.end;
            core.moves.retain(|&(v, _)| ranks.contains(&partition.rank(player, v)));
            core.start < core.top_end
        });
    }

    /// The decomposition of what a player has been given, which must have no holes.
    pub(crate) fn decomposition(&self, partition: &Partition, player: Player) -> Decomposition {
        let (ranked, cores) = (partition.ranked(player), &self.0[player.index()]);
        layered(partition.game(), player, ranked, cores, |v| partition.rank(player, v))
    }
}
