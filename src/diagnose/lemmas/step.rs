//! One step of a construction: its sets, its moves, and what it claims of them.

use std::sync::Arc;

use crate::game::{Edge, Player, Priority, Vertex};
use crate::measure::Sequence;

/// Some vertices, in increasing order.
pub(super) type Vertices = Arc<[Vertex]>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Construction {
    /// Lemma 4: from the least measure to Dis's decomposition.
    #[default]
    Dis,
    /// Lemma 5: from her decomposition back to a measure.
    Measure,
    /// Lemma 6: the succinct coding of that measure's tree.
    Coding,
    /// Lemma 8: Con's decomposition, by repeated lifting.
    Con,
}

impl Construction {
    pub const ALL: [Self; 4] = [Self::Dis, Self::Measure, Self::Coding, Self::Con];
}

/// The part that a vertex has in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// In the subgame at hand, and in none of its named sets yet.
    W,
    B,
    T,
    R,
    U,
    /// Lifting takes it to `⊤`.
    Top,
    /// Lifting leaves it below `⊤`, in a step of Con's construction.
    Below,
    /// It was given its node in an earlier step.
    Placed,
    /// Under a sibling before the middle one, under the middle one, or under one after it.
    Before,
    Middle,
    After,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub construction: Construction,
    /// How many calls of the procedure lie around this one.
    pub depth: usize,
    /// In the first step of an inner call, the step and the set that its subgame comes from.
    pub origin: Option<(usize, Role)>,
    pub claim: Claim,
    /// No vertex is in two of them.
    pub(super) sets: Vec<(Role, Vertices)>,
    /// The edges that the claim is about, in increasing order.
    pub moves: Vec<Edge>,
}

/// What a step says of its sets. "The subgame" is their union.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Dis's set is empty, so the construction has nothing to work on.
    NothingBelowTop,
    /// `W` is below `⊤`. The moves are progressive, and are one edge of each vertex of Dis's in
    /// `W` and every edge of Con's there.
    Trap,
    /// The moves are a cycle among those. It starts at its least measurement. If that has `∞`,
    /// its priority is even and the top one. Otherwise the cycle keeps to its node, and `sum ≥ 0`.
    Cycle { edges: Vec<Edge>, sum: i128 },
    /// The top priority suits Dis, and `B` holds its vertices. The moves stay in the subgame.
    EvenTop { b: Priority },
    /// The top priority is odd. `R` has the finite energies at the least node in use, and is a
    /// trap for Con. The moves are Dis's there, and leave no negative cycle.
    LeastFinite { b: Priority, node: Sequence },
    /// The top priority is odd, and the least node in use has only `∞`. `R` is its subtree, and
    /// is a trap for Con whose top priority `inner` is even.
    LeastInfinite { b: Priority, node: Sequence, inner: Priority },
    /// `T` is the rest of the player's attractor to `B` or to `R`, and the moves are τ.
    Attract { player: Player, to: Role },
    /// The procedure would take too long, and its other calls are left out.
    CutShort,
    /// The player's decomposition of `W` passed the checker. The moves are Dis's strategy.
    Decomposed { player: Player },

    /// The least measure is put aside, and `W` gets one from the decomposition alone.
    Rebuild,
    /// `B` goes to this node of the rebuilt tree, at `∞`. The moves in these three are Dis's.
    PlaceTop { node: usize, b: Priority },
    /// The part of a `T` that τ takes to `B` or to `R` in at most so many moves goes to a leaf.
    PlaceTransient { node: usize, distance: usize, to: Role },
    /// A mean-payoff set `R` goes to a leaf. No energy there is above `bound = (|R| − 1)·C`.
    PlaceMean { node: usize, highest: i128, bound: i128 },
    /// The rebuilt measure passed the checker.
    Rebuilt,

    /// The rebuilt tree has at most as many leaves as `W` has vertices.
    Leaves,
    /// The halving with this index.
    Halve(usize),
    /// Where an address has `j` bits, `2^j` is at most the number of leaves.
    Coded,
    /// The rebuilt measure keeps to the budget of the run, and is nowhere below the least one.
    Ceiling,
    /// It has more bits or energy than the budget of the run allows.
    OverBudget,

    /// Lifting within the paper's budget takes `Top` to `⊤`, which is a trap for Dis. `Below` is
    /// what only the lower budget of the run took there.
    ReachTop,
    /// The top priority is even. `B` has it, `T` is the rest of Dis's attractor, and the moves are
    /// her τ. `R` is not empty.
    Avoid { b: Priority },
    /// Lifting on that `R` alone takes `Top` to `⊤`, and not `Below`. `Top` is not empty.
    LiftAgain,
    /// The top priority suits Con, and `B` holds its vertices. The moves are λ, which makes every
    /// cycle of the subgame negative.
    OddTop { b: Priority },
}

impl Step {
    pub(super) fn new<const N: usize>(
        construction: Construction,
        claim: Claim,
        sets: [(Role, &Vertices); N],
    ) -> Self {
        let sets = sets.into_iter().map(|(role, set)| (role, Arc::clone(set))).collect();
        Self { construction, depth: 0, origin: None, claim, sets, moves: Vec::new() }
    }

    pub(super) fn with_moves(mut self, moves: impl IntoIterator<Item = Edge>) -> Self {
        self.moves.extend(moves);
        self.moves.sort_unstable();
        self
    }

    /// The vertices that have a role, in increasing order.
    pub fn set(&self, role: Role) -> &[Vertex] {
        self.sets.iter().find(|(it, _)| *it == role).map_or(&[], |(_, set)| set)
    }

    /// The roles that some vertex has. The first is the one that the step is about.
    pub fn roles(&self) -> impl Iterator<Item = Role> {
        self.sets.iter().filter(|(_, set)| !set.is_empty()).map(|&(role, _)| role)
    }
}
