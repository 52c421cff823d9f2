//! Van Dijk's tangle learning, in its recursive form, carried over to costs. `docs/algorithms.md`
//! has the argument.
//!
//! A *tangle* is a set in which one player wins every play that stays inside, so the opponent has to
//! take one of its *escapes*. A *round* splits the open subgame into regions from the top priority
//! down, with attractors that also take tangles, and learns new ones where a region does not leak.
//! A tangle with no escape left is won.

mod decompose;
mod learning;
mod region;
mod store;

use std::cmp::Reverse;

pub(super) use self::store::Tangles;

use self::decompose::give_tangle;
use self::learning::{Learner, Win};
use self::region::{Region, Side};
use self::store::TangleId;
use super::cost_function::CostFunction;
use super::mean_payoff::{MeanPayoff, Split};
use super::method::Method;
use super::partial_solution::PartialSolution;
use crate::game::{Player, Vertex};
use crate::runtime::{Monitor, Stopped};

/// A region that the opponent can leave for a lower one, or in which Dis wins on the mean.
struct Leaking {
    player: Player,
    vertices: Vec<Vertex>,
    leaks: Vec<Vertex>,
}

pub(super) struct TangleLearning<'g, 'a> {
    partial: PartialSolution<'g>,
    known: &'a mut Tangles,
    mean_payoff: MeanPayoff<'a>,
    region: Region<'g>,
    learner: Learner<'g>,
    /// The vertices that were open when the round began, by falling priority.
    open: Vec<Vertex>,
    /// The regions that this round has yet to split.
    leaking: Vec<Leaking>,
    /// For each tangle, how many escapes its player has yet to be given.
    escapes_left: Vec<u32>,
    /// The tangles with none.
    won: Vec<TangleId>,
    depths: Vec<u32>,
}

impl<'g, 'a> TangleLearning<'g, 'a> {
    /// Goes on from a partial solution in which no open vertex is in either player's attractor.
    pub(super) fn new(
        partial: PartialSolution<'g>,
        known: &'a mut Tangles,
        cost_fn: &'a CostFunction,
        monitor: &'a Monitor,
    ) -> Self {
        let game = partial.game();
        let mut open: Vec<_> = game.vertices().filter(|&v| partial.is_open(v)).collect();
        open.sort_by_key(|&v| Reverse(game.priority(v)));
        known.make_room_for(game);
        let mut solver = Self {
            partial,
            known,
            mean_payoff: MeanPayoff::new(cost_fn, monitor),
            region: Region::new(game),
            learner: Learner::new(game),
            open,
            leaking: Vec::new(),
            escapes_left: Vec::new(),
            won: Vec::new(),
            depths: vec![0; game.vertex_count()],
        };
        solver.known.ids().for_each(|id| solver.count_escapes(id));
        solver
    }

    fn count_escapes(&mut self, id: TangleId) {
        let tangle = &self.known[id];
        let left = tangle.escapes.iter().filter(|&&v| !self.partial.is_given(tangle.player, v));
        let left = left.count() as u32;
        self.escapes_left.push(left);
        self.won.extend((left == 0).then_some(id));
    }

    /// Gives out the tangles that are won, and those that are won once these are.
    fn give_what_is_won(&mut self) {
        while let Some(id) = self.won.pop() {
            let player = self.known[id].player;
            // Only one that was learnt in another subgame can have a vertex of the opponent's.
            if self.known[id].vertices.iter().any(|&v| self.partial.is_given(player.opponent(), v))
            {
                continue;
            }
            let before = self.partial.mark(player);
            give_tangle(&mut self.partial, self.known, id, &mut self.depths);
            for &other in self.partial.since(before).flat_map(|v| self.known.escaping_to(v)) {
                if self.known[other].player == player {
                    self.escapes_left[other.index()] -= 1;
                    self.won.extend((self.escapes_left[other.index()] == 0).then_some(other));
                }
            }
        }
    }

    /// Splits a subgame into regions, from the top.
    fn split(&mut self, subgame: &[Vertex]) -> Result<(), Stopped> {
        let game = self.partial.game();
        self.region.put(subgame, Side::Rest);
        let mut top = Vec::new();
        for same in subgame.chunk_by(|&v, &u| game.priority(v) == game.priority(u)) {
            top.clear();
            top.extend(same.iter().filter(|&&v| self.region.side(v) == Side::Rest));
            let Some(player) = top.first().map(|&v| game.priority(v).favours()) else { continue };
            self.region.attract(player, &top, self.known);
            let mut leaks = top.clone();
            leaks.retain(|&v| match game.owner(v) == player {
                true => game.successors(v).all(|u| self.region.side(u) != Side::Region),
                false => self.region.can_keep_out(v),
            });
            if leaks.is_empty() {
                leaks = self.learn(&top)?;
            }
            self.region.close();
            if !leaks.is_empty() && leaks.len() < self.region.vertices.len() {
                let vertices = self.region.vertices.clone();
                self.leaking.push(Leaking { player, vertices, leaks });
            }
        }
        self.region.work += subgame.len();
        Ok(())
    }

    /// Learns from a region that does not leak. If it is Con's, this returns what he loses of it on
    /// the mean.
    fn learn(&mut self, top: &[Vertex]) -> Result<Vec<Vertex>, Stopped> {
        let (game, b) = (self.partial.game(), self.partial.game().priority(top[0]));
        let mut split = Split::default();
        if b.favours() == Player::Con && self.mean_payoff.matters() {
            let mut vertices = self.region.vertices.clone();
            vertices.sort_unstable();
            split = self.mean_payoff.solve(game, vertices)?;
        }
        let Split { dis, moves: [sigma, lambda] } = split;
        let (starts, win) = match dis.is_empty() {
            true => (top, Win::Parity { top: b, lambda: &lambda }),
            false => (&dis[..], Win::MeanPayoff(&sigma)),
        };
        for id in self.learner.learn(&mut self.region, starts, win, self.known) {
            self.count_escapes(id);
        }
        Ok(dis)
    }

    /// What is left of a region without the opponent's attractor to its leaks, by falling priority.
    fn without_leaks(&mut self, Leaking { player, mut vertices, leaks }: Leaking) -> Vec<Vertex> {
        self.region.put(&vertices, Side::Rest);
        self.region.attract(player.opponent(), &leaks, self.known);
        self.region.close();
        vertices.retain(|&v| self.region.side(v) == Side::Rest);
        vertices.sort_unstable_by_key(|&v| (Reverse(self.partial.game().priority(v)), v));
        vertices
    }
}

impl<'g> Method<'g> for TangleLearning<'g, '_> {
    fn step(&mut self) -> Result<(), Stopped> {
        if let Some(leaking) = self.leaking.pop() {
            let subgame = self.without_leaks(leaking);
            return self.split(&subgame);
        }
        self.give_what_is_won();
        let mut open = std::mem::take(&mut self.open);
        open.retain(|&v| self.partial.is_open(v));
        self.split(&open)?;
        self.open = open;
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    fn work(&self) -> usize {
        self.region.work + self.mean_payoff.work()
    }

    fn decided(&self) -> (usize, usize) {
        let n = self.partial.game().vertex_count();
        (n - self.partial.open_count(), n)
    }

    fn finish(self) -> PartialSolution<'g> {
        self.partial
    }
}
