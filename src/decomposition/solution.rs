//! A solved game: the winners, and the two decompositions that prove them.

use super::Decomposition;
use crate::game::{Player, Vertex};

/// The winner of each vertex, with each player's decomposition of their winning set.
#[derive(Clone, Debug)]
pub struct Solution {
    winners: Vec<Player>,
    decompositions: [Decomposition; 2],
}

impl Solution {
    /// A claimed solution, which only the checker can vouch for.
    pub(crate) fn new(winners: Vec<Player>, dis: Decomposition, con: Decomposition) -> Self {
        Self { winners, decompositions: [dis, con] }
    }

    /// The player who wins from a vertex.
    pub fn winner(&self, v: Vertex) -> Player {
        self.winners[v.index()]
    }

    /// The winners, in the order of the vertices.
    pub fn winners(&self) -> &[Player] {
        &self.winners
    }

    /// A player's decomposition.
    pub fn decomposition(&self, player: Player) -> &Decomposition {
        &self.decompositions[player.index()]
    }
}
