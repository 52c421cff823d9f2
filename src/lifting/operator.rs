//! `lift(μ, φ, v, u)` and `Lift_v`, for any form of sequences and any width of energies.

use crate::game::{Digraph, Player, Priority, Weight};
use crate::measure::{Condition, Energy, Measurement, TreeAddress, odd_levels};

/// What Lift needs to know of a vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) owner: Player,
    even: bool,
    /// `L(v)`.
    longest: u32,
}

impl Site {
    pub(crate) fn new(owner: Player, priority: Priority, d: u32) -> Self {
        Self { owner, even: priority.favours() == Player::Dis, longest: odd_levels(priority, d) }
    }
}

/// A game and a budget, in the form that the lifting loop reads.
#[derive(Debug)]
pub(crate) struct Board<W> {
    pub(crate) graph: Digraph,
    pub(super) reversed: Digraph,
    pub(crate) sites: Vec<Site>,
    pub(crate) costs: Vec<W>,
    bits: u32,
    pub(crate) cap: W,
}

/// A [`Measurement`] in the form that the lifting loop writes. `∞` is the cap plus 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label<A, W> {
    pub(super) mu: A,
    pub(super) phi: W,
}

impl<W: Weight> Board<W> {
    pub(crate) fn new(graph: Digraph, sites: Vec<Site>, costs: Vec<W>, bits: u32, cap: W) -> Self {
        Self { reversed: graph.reversed(), graph, sites, costs, bits, cap }
    }

    /// `Lift_v`: the least of the edges' lifts if Dis owns `v`, and the greatest if Con does.
    #[inline]
    pub(super) fn lift_vertex<A: TreeAddress>(
        &self,
        labels: &[Label<A, W>],
        v: u32,
    ) -> Label<A, W> {
        let edges = self.graph.row(v);
        let first = self.lift(labels, v, edges.start);
        let rest = (edges.start + 1..edges.end).map(|edge| self.lift(labels, v, edge));
        match self.sites[v as usize].owner {
            Player::Dis => rest.fold(first, Ord::min),
            Player::Con => rest.fold(first, Ord::max),
        }
    }

    /// The first edge that asks the least if Dis owns `v`, and the most if Con does.
    pub(super) fn deciding_edge<A: TreeAddress>(&self, labels: &[Label<A, W>], v: u32) -> u32 {
        let (edges, needs) = (self.graph.edges(v), |&e: &u32| self.demand(labels, v, e as usize).0);
        let deciding = match self.sites[v as usize].owner {
            Player::Dis => edges.min_by_key(needs),
            Player::Con => edges.rev().max_by_key(needs),
        };
        deciding.expect("a game has no dead end")
    }

    /// `lift(μ, φ, v, u)`: the least measurement, from that of `v` up, that makes the edge
    /// progressive.
    #[inline(always)]
    pub(super) fn lift<A: TreeAddress>(
        &self,
        labels: &[Label<A, W>],
        v: u32,
        edge: usize,
    ) -> Label<A, W> {
        let held = &labels[v as usize];
        if labels[self.graph.targets[edge] as usize].mu < held.mu {
            return held.clone(); // Condition 1 holds, even before truncating.
        }
        self.demand(labels, v, edge).0.max(held.clone())
    }

    /// The least measurement of `v` that makes an edge progressive, and by which condition.
    #[inline(always)]
    pub(super) fn demand<A: TreeAddress>(
        &self,
        labels: &[Label<A, W>],
        v: u32,
        edge: usize,
    ) -> (Label<A, W>, Condition) {
        let (site, u, cost) = (self.sites[v as usize], self.graph.targets[edge], &self.costs[edge]);
        let target = &labels[u as usize];
        if target.mu == A::TOP {
            return self.start_of(A::TOP);
        }
        if u == v {
            return self.self_loop_demand(site, target, cost);
        }
        let phi = target.phi.minus(cost).max(W::zero());
        let may_share_node =
            target.mu == labels[v as usize].mu || target.mu.depth() <= site.longest;
        if may_share_node && target.phi <= self.cap && phi <= self.cap {
            (Label { mu: target.mu, phi }, Condition::Three)
        } else {
            self.past_the_cap(site, target.mu.ancestor(site.longest))
        }
    }

    /// The target of a self-loop moves with the vertex, so condition 1 never holds, and condition 3
    /// holds either everywhere or nowhere.
    fn self_loop_demand<A: TreeAddress>(
        &self,
        site: Site,
        held: &Label<A, W>,
        cost: &W,
    ) -> (Label<A, W>, Condition) {
        if *cost >= W::zero() {
            (Label { mu: A::ROOT, phi: W::zero() }, Condition::Three)
        } else if site.even {
            self.past_the_cap(site, held.mu.first_descendant(site.longest, self.bits))
        } else {
            self.start_of(A::TOP)
        }
    }

    /// The least measurement above `(mu, cap)` that can make an edge progressive.
    #[inline]
    pub(super) fn past_the_cap<A: TreeAddress>(
        &self,
        site: Site,
        mu: A,
    ) -> (Label<A, W>, Condition) {
        if mu.depth() < site.longest {
            self.start_of(mu.first_descendant(mu.depth() + 1, self.bits))
        } else if site.even {
            (Label { mu, phi: self.cap.plus(&W::from(1)) }, Condition::Two)
        } else {
            self.start_of(mu.skip(self.bits))
        }
    }

    #[inline]
    fn start_of<A: TreeAddress>(&self, mu: A) -> (Label<A, W>, Condition) {
        (Label { mu, phi: W::zero() }, if mu == A::TOP { Condition::Top } else { Condition::One })
    }

    /// The energy of a label. One that is too wide for an `i128` only keeps being finite.
    #[inline]
    pub(super) fn energy<A: TreeAddress>(&self, label: &Label<A, W>) -> Energy {
        if label.mu == A::TOP || label.phi > self.cap {
            Energy::Infinite
        } else {
            Energy::Finite(label.phi.to_i128().unwrap_or(i128::MAX))
        }
    }

    pub(super) fn measurement<A: TreeAddress>(&self, label: &Label<A, W>) -> Measurement {
        if label.mu == A::TOP {
            Measurement::Top
        } else {
            Measurement::At { mu: label.mu.sequence(), phi: self.energy(label) }
        }
    }
}
