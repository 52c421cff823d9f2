//! A move, and the reason for it.

use crate::decomposition::NodeId;
use crate::game::{Edge, Game, Vertex};
use crate::runtime::Random;

/// Where a move came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// τ of this node, towards the `B` of a peak or the `R` of a layer.
    Tau(NodeId),
    /// `λ` of this peak of Con's.
    Lambda(NodeId),
    /// From `B` of this peak, any edge that stays in its `W`: the paper's β.
    Beta(NodeId),
    /// Dis's strategy for the mean-payoff game on this node's `R`.
    MeanPayoff(NodeId),
    /// No move wins from here, so the player hopes for a slip.
    Hope,
    /// On energy parity, the move that lets Con's reserve grow.
    Saving,
    /// A positional strategy that needs no rounds.
    Positional,
    /// A rule of a machine.
    Rule,
    /// The vertex has one successor.
    Forced,
    /// A strategy file gives no move here, so the choice went to its opponent.
    Unlisted,
    /// The toughest opponent's plan.
    Toughest,
    /// A play that is being replayed.
    Recorded,
    /// A draw.
    Random,
    /// The user.
    Hand,
}

/// A move, and where it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The edge to take.
    pub edge: Edge,
    /// Why.
    pub origin: Origin,
}

impl Choice {
    /// Any edge out of a vertex, each as likely.
    pub fn random(game: &Game, v: Vertex, random: &mut Random) -> Self {
        let edge = game.edges(v).nth(random.below(game.edges(v).len()));
        Self { edge: edge.expect("a game has no dead end"), origin: Origin::Random }
    }

    /// The owner's best edge, if they all have one target.
    pub fn forced(game: &Game, v: Vertex) -> Option<Self> {
        let first = game.successors(v).next()?;
        let edge = game.best_edge(v, first).filter(|_| game.successors(v).all(|u| u == first))?;
        Some(Self { edge, origin: Origin::Forced })
    }
}

impl Origin {
    /// The origin of a move from a vertex that its owner has lost.
    pub(super) fn of_the_loser(game: &Game, v: Vertex) -> Self {
        if game.edges(v).len() == 1 { Self::Forced } else { Self::Hope }
    }
}
