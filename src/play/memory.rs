//! The state of a play as a strategy sees it: the vertex, and what the strategy remembers.

use super::debts::{Debts, Level};
use super::machine::MemoryState;
use crate::decomposition::{Decomposition, NodeId};
use crate::game::Vertex;

/// A vertex, and what a strategy remembers on arriving there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// Where the token is.
    pub vertex: Vertex,
    /// What the strategy remembers.
    pub memory: Memory,
}

/// What a strategy remembers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Memory {
    /// It is positional.
    #[default]
    Nothing,
    /// Con plays the rounds of a decomposition.
    Debts(Debts),
    /// Con saves up on energy parity, and has this reserve.
    Saving(i128),
    /// A machine is in this state.
    State(MemoryState),
}

impl Memory {
    /// Con's rounds, if he is playing them.
    pub fn debts(&self) -> Option<&Debts> {
        match self {
            Self::Debts(debts) => Some(debts),
            _ => None,
        }
    }

    /// The state of a machine. One with a single state remembers nothing, and is in that.
    pub fn state(&self) -> MemoryState {
        match self {
            Self::State(state) => *state,
            _ => MemoryState(0),
        }
    }

    /// The level whose `λ` Con is following.
    pub fn repaying(&self) -> Option<NodeId> {
        self.debts()?.repaying()
    }

    /// The levels that keep anything, from the innermost outwards.
    pub fn levels<'a>(&'a self, con: &'a Decomposition) -> impl Iterator<Item = Level> + 'a {
        self.debts().into_iter().flat_map(|debts| debts.levels(con))
    }
}
