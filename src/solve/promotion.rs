//! Benerecetti, Dell'Erba and Mogavero's priority promotion, carried over to costs.
//! `docs/algorithms.md` has the argument.
//!
//! The game is split into *regions* from the top, each a peak with its attractor. A region that the
//! opponent cannot leave for the open subgame is *closed*. It is then *promoted*: it becomes a layer
//! of the lowest region that he can escape to, and the regions below that one are opened again. With
//! no escape it is won.

use std::cmp::Reverse;

use super::cost_function::CostFunction;
use super::mean_payoff::{MeanPayoff, Split};
use super::method::{Method, STEP};
use super::partial_solution::PartialSolution;
use crate::game::{Mark, Player, Vertex};
use crate::runtime::{Monitor, Stopped};

#[derive(Clone, Copy)]
struct Region {
    player: Player,
    /// Where the partition stood when it was begun.
    marks: [Mark; 2],
    /// The position in the order that follows its priority.
    below: usize,
}

pub(super) struct Promotion<'g, 'a> {
    partial: PartialSolution<'g>,
    mean_payoff: MeanPayoff<'a>,
    /// The vertices that were open at the start, by falling priority.
    order: Vec<Vertex>,
    /// From the highest.
    regions: Vec<Region>,
    /// Whether the lowest region has grown since it was last found to leak.
    has_grown: bool,
    /// The work besides attractors and energy games.
    overhead: usize,
}

impl<'g, 'a> Promotion<'g, 'a> {
    /// Goes on from a partial solution in which no open vertex is in either player's attractor.
    pub(super) fn new(
        mut partial: PartialSolution<'g>,
        cost_fn: &'a CostFunction,
        monitor: &'a Monitor,
    ) -> Self {
        partial.partition.never_sweep();
        let game = partial.game();
        let mut order: Vec<_> = game.vertices().filter(|&v| partial.is_open(v)).collect();
        order.sort_by_key(|&v| Reverse(game.priority(v)));
        let mean_payoff = MeanPayoff::new(cost_fn, monitor);
        Self { partial, mean_payoff, order, regions: Vec::new(), has_grown: false, overhead: 0 }
    }

    /// Begins the region of the highest open priority.
    fn descend(&mut self) {
        let (game, from) = (self.partial.game(), self.regions.last().map_or(0, |last| last.below));
        let is_open = |v: &Vertex| self.partial.is_open(*v);
        let first = self.order[from..].iter().position(is_open);
        let first = from + first.expect("the lowest region of all is closed, so a vertex is open");
        let b = game.priority(self.order[first]);
        let count = self.order[first..].iter().take_while(|&&v| game.priority(v) == b).count();
        let top: Vec<_> =
            self.order[first..first + count].iter().copied().filter(is_open).collect();
        let (marks, below) = (self.partial.marks(), first + count);
        self.regions.push(Region { player: b.favours(), marks, below });
        self.overhead += STEP + (below - from) / 4;
        let peak = self.partial.begin_peak(&top, Vec::new());
        self.partial.partition.attract(peak);
        self.has_grown = true;
    }

    /// Promotes the lowest region if it is closed, or else what Dis wins of it on the mean.
    fn try_to_promote(&mut self, Region { player, marks, .. }: Region) -> Result<(), Stopped> {
        let (game, partial, peak) = (self.partial.game(), &self.partial, marks[player.index()]);
        let can_leave = |&v: &Vertex| game.successors(v).any(|u| partial.is_open(u));
        let leaks = |v: &Vertex| match game.owner(*v) == player {
            true => !game.successors(*v).any(|u| partial.is_since(u, peak)),
            false => can_leave(v),
        };
        if partial.top_of(peak).iter().any(leaks) {
            return Ok(());
        }
        if player == Player::Con && self.mean_payoff.matters() {
            let Split { dis, moves: [sigma, lambda] } =
                self.mean_payoff.solve(game, partial.since(peak).collect())?;
            if dis.iter().filter(|&&v| game.owner(v) == Player::Con).any(can_leave) {
                return Ok(());
            } else if !dis.is_empty() {
                self.partial.undo(peak);
                let trap = self.partial.add_mean_payoff(&dis, sigma);
                self.promote(trap);
                return Ok(());
            }
            self.partial.cores.set_lambda(peak, lambda);
        }
        self.partial.end_peak(peak);
        self.promote(peak);
        Ok(())
    }

    /// Moves what the mark's player has been given since to the lowest region that it escapes to.
    fn promote(&mut self, start: Mark) {
        let (game, partial, player) = (self.partial.game(), &self.partial, start.player());
        let opponents = partial.since(start).filter(|&v| game.owner(v) != player);
        let ranks = opponents.flat_map(|v| game.successors(v)).map(|u| partial.rank(player, u));
        let last_escape = ranks.filter(|&rank| rank < start.rank()).max();
        let kept = self.regions.partition_point(|region| {
            last_escape.is_some_and(|rank| region.marks[player.index()].rank() <= rank)
        });
        let layer = self.partial.cores.cut(&self.partial.partition, start);
        self.regions[kept].marks.into_iter().for_each(|mark| self.partial.undo(mark));
        self.regions.truncate(kept);
        let mark = self.partial.cores.paste(&mut self.partial.partition, layer);
        self.partial.partition.attract(mark);
        self.has_grown = true;
    }
}

impl<'g> Method<'g> for Promotion<'g, '_> {
    fn step(&mut self) -> Result<(), Stopped> {
        match self.regions.last() {
            Some(&lowest) if std::mem::take(&mut self.has_grown) => self.try_to_promote(lowest)?,
            _ => self.descend(),
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.regions.is_empty() && self.partial.open_count() == 0
    }

    fn work(&self) -> usize {
        self.partial.work_on_edges() + self.mean_payoff.work() + self.overhead
    }

    fn decided(&self) -> (usize, usize) {
        let marks = self.regions.first().map_or(self.partial.marks(), |highest| highest.marks);
        (marks.iter().map(|mark| mark.given()).sum(), self.partial.game().vertex_count())
    }

    fn finish(self) -> PartialSolution<'g> {
        self.partial
    }
}
