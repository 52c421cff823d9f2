//! A mean-payoff parity game (Section 1.1 of the paper).

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::names::plain_number;
use super::{
    Cost, Digraph, Edge, Fraction, GameError, Name, Names, Parts, Player, Priority, Vertex,
};

/// With at most 2²⁸ vertices, or 2³² states of a product, sums of such costs fit in an `i128`.
const MAX_EXCESS: u128 = 1 << 94;

/// A mean-payoff parity game: a graph with no dead end, and a threshold.
///
/// Con wins a play if the highest priority seen infinitely often is odd and the mean cost is
/// strictly below the threshold. Otherwise Dis wins.
///
/// A game never changes, and cloning one copies nothing. A method that takes a [`Vertex`] or an
/// [`Edge`] panics if it comes from a larger game.
#[derive(Clone, Debug)]
pub struct Game {
    arena: Arc<Arena>,
    threshold: Fraction,
}

#[derive(Debug)]
struct Arena {
    parts: Parts,
    top_priority: Priority,
    cheapest: Cost,
    dearest: Cost,
    reversed: OnceLock<Digraph>,
    by_name: OnceLock<HashMap<Box<str>, Vertex>>,
}

impl Game {
    /// Wraps parts that are known to make a game.
    pub(super) fn new(parts: Parts) -> Self {
        let arena = Arena {
            top_priority: parts.priorities.iter().copied().max().unwrap_or(Priority(0)),
            cheapest: parts.costs.iter().copied().min().unwrap_or(-1),
            dearest: parts.costs.iter().copied().max().unwrap_or(-1),
            reversed: OnceLock::new(),
            by_name: OnceLock::new(),
            parts,
        };
        Self { arena: Arc::new(arena), threshold: Fraction::ZERO }
    }

    /// The same game with another threshold.
    ///
    /// # Errors
    /// If the threshold is `a/b` and some cost `c` has `|b·c − a|` above 2⁹⁴.
    pub fn with_threshold(&self, threshold: Fraction) -> Result<Self, GameError> {
        let fits = |cost: Cost| {
            let scaled = threshold.denominator().checked_mul(cost.into());
            let excess = scaled.and_then(|scaled| scaled.checked_sub(threshold.numerator()));
            excess.is_some_and(|excess| excess.unsigned_abs() <= MAX_EXCESS)
        };
        if fits(self.arena.cheapest) && fits(self.arena.dearest) {
            Ok(Self { arena: Arc::clone(&self.arena), threshold })
        } else {
            Err(GameError::ThresholdTooLarge(threshold))
        }
    }

    /// The mean cost that Con has to stay strictly below.
    pub fn threshold(&self) -> Fraction {
        self.threshold
    }

    /// The paper's `n`.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.arena.parts.owners.len()
    }

    /// The paper's `m`.
    pub fn edge_count(&self) -> usize {
        self.graph().targets.len()
    }

    /// Every vertex, in the order in which they were given.
    #[inline]
    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    /// The vertex at a position.
    pub fn vertex(&self, index: usize) -> Option<Vertex> {
        (index < self.vertex_count()).then(|| Vertex::at(index))
    }

    /// The vertex with exactly this name.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        if let Names::Positions = self.arena.parts.names {
            return self.vertex(plain_number(name)?.try_into().ok()?);
        }
        let index = || self.vertices().map(|v| (self.name(v).raw().into(), v)).collect();
        self.arena.by_name.get_or_init(index).get(name).copied()
    }

    /// The name of a vertex. A PGSolver vertex is named by its id.
    pub fn name(&self, v: Vertex) -> Name<'_> {
        self.arena.parts.names.get(v.index())
    }

    /// The free text that a file keeps beside the name, exactly as it was given.
    pub fn label(&self, v: Vertex) -> Option<&str> {
        self.arena.parts.labels.get(v.index()).filter(|label| !label.is_empty())
    }

    /// The free text that a file keeps on an edge, or the condition of an automaton's transition,
    /// such as `ask & !give`. It is not escaped. A condition is worked out anew on each call.
    pub fn edge_label(&self, edge: Edge) -> Option<String> {
        self.arena.parts.edge_labels.get(edge.index())
    }

    /// Whether some edge may have a label.
    pub(crate) fn has_edge_labels(&self) -> bool {
        self.arena.parts.edge_labels.exist()
    }

    /// The player who moves at a vertex.
    #[inline]
    pub fn owner(&self, v: Vertex) -> Player {
        self.arena.parts.owners[v.index()]
    }

    /// π(v).
    #[inline]
    pub fn priority(&self, v: Vertex) -> Priority {
        self.arena.parts.priorities[v.index()]
    }

    /// The edges out of a vertex, in the order in which they were given. There is at least one.
    #[inline]
    pub fn edges(
        &self,
        v: Vertex,
    ) -> impl DoubleEndedIterator<Item = Edge> + ExactSizeIterator + Clone + use<> {
        self.graph().edges(v.0).map(Edge)
    }

    /// The targets of [`edges`](Self::edges).
    #[inline]
    pub fn successors(&self, v: Vertex) -> impl ExactSizeIterator<Item = Vertex> + Clone + '_ {
        self.graph().successors(v.0).iter().map(|&u| Vertex(u))
    }

    /// The sources of the edges into a vertex, once for each edge, in the order of the vertices.
    #[inline]
    pub fn predecessors(&self, v: Vertex) -> impl ExactSizeIterator<Item = Vertex> + Clone + '_ {
        self.reversed().successors(v.0).iter().map(|&u| Vertex(u))
    }

    /// Where an edge starts. This takes a binary search.
    pub fn source(&self, edge: Edge) -> Vertex {
        Vertex(self.graph().source(edge.0))
    }

    /// Where an edge ends.
    #[inline]
    pub fn target(&self, edge: Edge) -> Vertex {
        Vertex(self.graph().targets[edge.index()])
    }

    /// The cost of an edge, as it was given. In a plain parity game it is −1.
    #[inline]
    pub fn cost(&self, edge: Edge) -> Cost {
        self.arena.parts.costs.get(edge.index()).copied().unwrap_or(-1)
    }

    /// The cost `b·c − a` that an edge has once the threshold `a/b` is moved to 0.
    ///
    /// Lifting, decompositions and Con's debt all count in these units.
    #[inline]
    pub fn excess(&self, edge: Edge) -> i128 {
        self.excess_of(self.cost(edge))
    }

    #[inline]
    fn excess_of(&self, cost: Cost) -> i128 {
        self.threshold.denominator() * i128::from(cost) - self.threshold.numerator()
    }

    /// The highest priority of any vertex.
    pub fn top_priority(&self) -> Priority {
        self.arena.top_priority
    }

    /// The paper's `d`: the least even number that is at least 2 and at least every priority.
    pub fn d(&self) -> u32 {
        self.top_priority().d()
    }

    /// The paper's `C`: the largest absolute [`excess`](Self::excess), and at least 1.
    pub fn cost_bound(&self) -> i128 {
        let (cheapest, dearest) = self.cost_range();
        self.excess_of(cheapest).abs().max(self.excess_of(dearest).abs()).max(1)
    }

    /// The least and the greatest cost.
    pub(crate) fn cost_range(&self) -> (Cost, Cost) {
        (self.arena.cheapest, self.arena.dearest)
    }

    /// Whether every edge is cheaper than the threshold, so that only parity matters.
    pub(crate) fn only_parity_matters(&self) -> bool {
        self.excess_of(self.arena.dearest) < 0
    }

    /// Of the edges from `v` to `u`, the best for the owner of `v`.
    pub fn best_edge(&self, v: Vertex, u: Vertex) -> Option<Edge> {
        let parallel = self.edges(v).filter(|&edge| self.target(edge) == u);
        match self.owner(v) {
            Player::Con => parallel.min_by_key(|&edge| self.cost(edge)),
            Player::Dis => parallel.rev().max_by_key(|&edge| self.cost(edge)),
        }
    }

    /// The columns that the game is made of.
    pub(crate) fn parts(&self) -> &Parts {
        &self.arena.parts
    }

    /// The bare graph, whose nodes and edges are numbered as the game's.
    #[inline]
    pub(crate) fn graph(&self) -> &Digraph {
        &self.arena.parts.graph
    }

    /// The bare graph with every edge turned round.
    #[inline]
    pub(crate) fn reversed(&self) -> &Digraph {
        self.arena.reversed.get_or_init(|| self.graph().reversed())
    }
}
