//! What can be wrong with claimed credits and values. `report/proofs.rs` words it.

use super::Secured;
use crate::decomposition::Fault;
use crate::game::{Edge, Game, Player, Vertex};

/// Why an [`EnergySolution`](super::EnergySolution) does not prove what it claims.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CreditFault {
    /// The decompositions do not prove the winners.
    Winners(Fault),
    /// The vertex has a credit although Dis wins it, or none although Con does.
    NotTheWinners(Vertex),
    /// Its credit is below 0.
    Negative(Vertex),
    /// Its owner needs a move that stays in Con's winning set, and has none.
    NoMove(Vertex),
    /// Con's moves allow this edge, and the credit of its source does not pay for it and its target.
    TooLittle(Edge),
    /// Dis's moves allow this edge, and less than the credit of its source pays for it and its target.
    TooMuch(Edge),
    /// The player's moves allow this cycle of cost 0, whose first priority is its top and suits the
    /// opponent.
    ZeroCycle(Player, Vec<Edge>),
}

/// Why a [`ValueSolution`](super::ValueSolution) does not prove what it claims.
#[derive(Clone, Debug)]
pub(crate) enum ValueFault {
    InTwoClasses(Vertex),
    /// What is claimed of the vertex is not what its class proves, if it is in one.
    NotItsClass(Vertex, Option<Secured>),
    /// This class is not worse for Con than the one before it.
    OutOfOrder(Secured),
    /// By this edge its owner reaches a class that is better for him.
    BetterEdge(Edge),
    /// No cycle in the class can have the value as its mean.
    NoSuchMean(Secured),
    /// The player has no decomposition of the whole class.
    Uncovered(Secured, Player),
    /// A decomposition fails in this game, which is the class at the threshold that it is for.
    Class(Secured, Box<Game>, Fault),
}
