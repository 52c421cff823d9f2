//! `lift(μ, φ, v, u)` and `Lift_v`, for any form of sequences and any width of energies.
//!
//! Where [`definition`](super::definition) searches for the least measurement that makes an edge
//! progressive, this works it out. An edge *asks* for what condition 3 needs. If its source may not
//! have that, the edge *demands* the least measurement that meets condition 1 or 2.

use std::hint::select_unpredictable;

use crate::game::{Digraph, Game, Player, Priority, Vertex, Weight};
use crate::measure::{
    Budget, Condition, Energy, Labelling, Measurement, Sequence, TreeAddress, odd_levels,
};

/// What Lift needs to know of a vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VertexData {
    pub(crate) owner: Player,
    pub(super) priority: Priority,
    /// `L(v)`.
    longest: u32,
}

impl VertexData {
    pub(crate) fn new(owner: Player, priority: Priority, d: u32) -> Self {
        Self { owner, priority, longest: odd_levels(priority, d) }
    }

    #[inline]
    fn is_even(self) -> bool {
        self.priority.favours() == Player::Dis
    }
}

/// A game and a budget, in the form that the lifting loop reads.
#[derive(Debug)]
pub(crate) struct Operator<W> {
    pub(crate) graph: Digraph,
    pub(super) reversed: Digraph,
    pub(crate) vertices: Vec<VertexData>,
    has_self_loop: Vec<bool>,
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

impl<W: Weight> Operator<W> {
    pub(crate) fn new(
        graph: Digraph,
        vertices: Vec<VertexData>,
        costs: Vec<W>,
        bits: u32,
        cap: W,
    ) -> Self {
        let has_self_loop = graph.nodes().map(|v| graph.successors(v).contains(&v)).collect();
        Self { reversed: graph.reversed(), graph, vertices, has_self_loop, costs, bits, cap }
    }

    /// The operator of a game, if its cap fits in `W`.
    pub(super) fn of(game: &Game, budget: Budget) -> Option<Self> {
        let cap = W::narrow(&budget.cap().into())?;
        // All the costs beyond the cap act alike.
        let cost = |edge| W::from_i128(game.excess(edge).clamp(-budget.cap() - 1, budget.cap()));
        let costs = game.vertices().flat_map(|v| game.edges(v)).map(cost).collect::<Option<_>>()?;
        let data = |v| VertexData::new(game.owner(v), game.priority(v), game.d());
        let vertices = game.vertices().map(data).collect();
        Some(Self::new(game.graph().clone(), vertices, costs, budget.bits(), cap))
    }

    /// `Lift_v`: the least of the edges' lifts if Dis owns `v`, and the greatest if Con does.
    ///
    /// What an edge demands rises with what it asks for. So the best edge is found first, by
    /// comparisons that need no branch, and only its lift is worked out.
    #[inline(always)]
    pub(super) fn lift_vertex<A: TreeAddress>(
        &self,
        labels: &[Label<A, W>],
        v: u32,
    ) -> Label<A, W> {
        let (source, held, edges) =
            (self.vertices[v as usize], &labels[v as usize], self.graph.row(v));
        if self.has_self_loop[v as usize] {
            return self
                .demand(labels, v, self.deciding_edge(labels, v) as usize)
                .0
                .max(held.clone());
        }
        let moves = self.graph.targets[edges.clone()].iter().zip(&self.costs[edges]);
        let asks = moves.map(|(&u, cost)| self.demand_of_edge(&labels[u as usize], cost));
        let best = asks.reduce(|best, ask| {
            let is_less = (ask.mu < best.mu) | ((ask.mu == best.mu) & (ask.phi < best.phi));
            select_unpredictable(is_less == (source.owner == Player::Dis), ask, best)
        });
        match best.filter(|best| best.mu >= held.mu) {
            Some(best) => self.least_meeting(source, held, best).0.max(held.clone()),
            None => held.clone(), // Condition 1 holds, even before truncating.
        }
    }

    /// The first edge that asks the least if Dis owns `v`, and the most if Con does.
    pub(super) fn deciding_edge<A: TreeAddress>(&self, labels: &[Label<A, W>], v: u32) -> u32 {
        let (edges, needs) = (self.graph.edges(v), |&e: &u32| self.demand(labels, v, e as usize).0);
        let deciding = match self.vertices[v as usize].owner {
            Player::Dis => edges.min_by_key(needs),
            Player::Con => edges.rev().max_by_key(needs),
        };
        deciding.expect("a game has no dead end")
    }

    /// The least measurement of `v` that makes an edge progressive, and by which condition. The
    /// paper's `lift(μ, φ, v, u)` is the greater of this and the measurement that `v` has.
    #[inline]
    pub(super) fn demand<A: TreeAddress>(
        &self,
        labels: &[Label<A, W>],
        v: u32,
        edge: usize,
    ) -> (Label<A, W>, Condition) {
        let (source, u) = (self.vertices[v as usize], self.graph.targets[edge]);
        let target = (u != v).then(|| &labels[u as usize]);
        self.demand_of(source, &labels[v as usize], &self.costs[edge], target)
    }

    /// [`demand`](Self::demand), for an edge of this cost between these labels. A self-loop has no
    /// target of its own.
    #[inline]
    fn demand_of<A: TreeAddress>(
        &self,
        source: VertexData,
        held: &Label<A, W>,
        cost: &W,
        target: Option<&Label<A, W>>,
    ) -> (Label<A, W>, Condition) {
        if target.is_none() && held.mu != A::TOP {
            self.self_loop_demand(source, held, cost)
        } else {
            self.least_meeting(source, held, self.demand_of_edge(target.unwrap_or(held), cost))
        }
    }

    /// What condition 3 asks for: the target's node, and its energy less the cost.
    #[inline(always)]
    fn demand_of_edge<A: TreeAddress>(&self, target: &Label<A, W>, cost: &W) -> Label<A, W> {
        let is_infinite = target.phi > self.cap;
        let phi = select_unpredictable(is_infinite, target.phi.clone(), target.phi.minus(cost));
        Label { mu: target.mu, phi }
    }

    /// What is asked for, if the vertex may have it, and otherwise the least that does as well.
    #[inline(always)]
    fn least_meeting<A: TreeAddress>(
        &self,
        source: VertexData,
        held: &Label<A, W>,
        Label { mu, phi }: Label<A, W>,
    ) -> (Label<A, W>, Condition) {
        if mu == A::TOP {
            self.start_of(A::TOP)
        } else if phi <= self.cap && (mu == held.mu || mu.depth() <= source.longest) {
            (Label { mu, phi: phi.max(W::zero()) }, Condition::Three)
        } else {
            self.past_the_cap(source, mu.ancestor(source.longest))
        }
    }

    /// The target of a self-loop moves with the vertex, so condition 1 never holds, and condition 3
    /// holds either everywhere or nowhere.
    fn self_loop_demand<A: TreeAddress>(
        &self,
        source: VertexData,
        held: &Label<A, W>,
        cost: &W,
    ) -> (Label<A, W>, Condition) {
        if *cost >= W::zero() {
            (Label { mu: A::ROOT, phi: W::zero() }, Condition::Three)
        } else if source.is_even() {
            self.past_the_cap(source, held.mu.first_descendant(source.longest, self.bits))
        } else {
            self.start_of(A::TOP)
        }
    }

    /// The least measurement above `(mu, cap)` that can make an edge progressive.
    #[inline]
    pub(super) fn past_the_cap<A: TreeAddress>(
        &self,
        source: VertexData,
        mu: A,
    ) -> (Label<A, W>, Condition) {
        if mu.depth() < source.longest {
            self.start_of(mu.first_descendant(mu.depth() + 1, self.bits))
        } else if source.is_even() {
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

/// Where `Lift_v`, applied again and again from the least measurement, takes a vertex while the
/// others stay as they are labelled. Only a self-loop makes that take more than one step.
pub(crate) fn lift_until_stable(
    game: &Game,
    budget: Budget,
    others: &Labelling,
    v: Vertex,
) -> Measurement {
    // The demand of one edge depends on the budget, and not on the operator's graph.
    let operator = Operator::new(Digraph::default(), vec![], vec![], budget.bits(), budget.cap());
    let label = |u: Vertex| match others[u] {
        Measurement::At { mu, phi: Energy::Finite(phi) } => Label { mu, phi },
        Measurement::At { mu, phi: Energy::Infinite } => Label { mu, phi: budget.cap() + 1 },
        Measurement::Top => Label { mu: Sequence::TOP, phi: 0 },
    };
    let source = VertexData::new(game.owner(v), game.priority(v), game.d());
    let mut held = Label { mu: Sequence::ROOT, phi: 0 };
    loop {
        let demands = game.edges(v).map(|edge| {
            let target = Some(game.target(edge)).filter(|&u| u != v).map(label);
            operator.demand_of(source, &held, &game.excess(edge), target.as_ref()).0
        });
        match if source.owner == Player::Dis { demands.min() } else { demands.max() } {
            Some(lifted) if lifted > held => held = lifted,
            _ => return operator.measurement(&held),
        }
    }
}
