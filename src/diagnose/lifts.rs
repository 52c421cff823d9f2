//! What a labelling says: of an edge, of a vertex, and at the end of a run of who wins.

use crate::game::{Edge, Game, Player, Value, Vertex};
use crate::measure::{Budget, Condition, Measurement, progressive};

/// What the least measure shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub at_top: Vec<Vertex>,
    /// Dis wins from these, whatever the budget.
    pub below_top: Vec<Vertex>,
    /// Whether the budget is large enough for `⊤` to prove that Con wins.
    pub is_conclusive: bool,
}

impl Outcome {
    pub fn of(game: &Game, budget: Budget, least: impl Fn(Vertex) -> Measurement) -> Self {
        let (at_top, below_top) = game.vertices().partition(|&v| least(v).is_top());
        Self { at_top, below_top, is_conclusive: budget.suffices_for(game) }
    }
}

/// An edge under a labelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeState {
    pub edge: Edge,
    pub target: Measurement,
    /// What makes it progressive, if it is.
    pub holding: Option<Condition>,
}

impl EdgeState {
    pub fn of(game: &Game, edge: Edge, labelling: impl Fn(Vertex) -> Measurement) -> Self {
        let (source, target) = (labelling(game.source(edge)), labelling(game.target(edge)));
        Self { edge, target, holding: progressive(game, edge, &source, &target) }
    }
}

/// Why Lift leaves a vertex where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stable {
    AtTop,
    /// Dis owns it, and this edge is progressive.
    OneProgressive(Edge),
    /// Con owns it.
    AllProgressive,
}

impl Stable {
    /// There is no reason where the vertex can be lifted.
    pub fn of(game: &Game, v: Vertex, labelling: impl Fn(Vertex) -> Measurement) -> Option<Self> {
        let is_progressive = |edge| EdgeState::of(game, edge, &labelling).holding.is_some();
        match game.owner(v) {
            _ if labelling(v).is_top() => Some(Self::AtTop),
            Player::Dis => game.edges(v).find(|&it| is_progressive(it)).map(Self::OneProgressive),
            Player::Con => game.edges(v).all(is_progressive).then_some(Self::AllProgressive),
        }
    }
}

/// The Lifts that a vertex gets at one node of the tree: the one that brings it there, and those
/// that add to its energy. In a very long history a stay takes in several nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeStay {
    /// The steps of its first and last Lift.
    pub first: u64,
    pub last: u64,
    pub lifts: u64,
    pub nodes: u64,
    /// The measurements after its first and last Lift.
    pub from: Measurement,
    pub to: Measurement,
}

impl NodeStay {
    /// This and the next as one.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let (lifts, nodes) = (self.lifts + next.lifts, self.nodes + next.nodes);
        Self { last: next.last, to: next.to, lifts, nodes, ..*self }
    }
}

/// A vertex under each of the three objectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Winners {
    pub vertex: Vertex,
    pub value: Value,
    pub mean_payoff_parity: Player,
    /// Con's least credit on energy parity. There is none where Dis wins.
    pub credit: Option<i128>,
    pub weighted_parity: Player,
}

impl Winners {
    pub fn energy_parity(&self) -> Player {
        self.credit.map_or(Player::Dis, |_| Player::Con)
    }

    pub fn differ(&self) -> bool {
        [self.energy_parity(), self.weighted_parity] != [self.mean_payoff_parity; 2]
    }
}
