//! The small types that name the parts of a game.

use std::fmt;

/// The cost of an edge.
pub type Cost = i64;

/// A vertex, numbered from 0 in the order in which the game lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(pub(crate) u32);

impl Vertex {
    /// The vertex at a position. Whether a game has it is for the caller to know.
    pub(crate) fn at(index: usize) -> Self {
        debug_assert!(u32::try_from(index).is_ok());
        Self(index as u32)
    }

    /// The position of the vertex in its game.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge. Parallel edges are distinct, so a strategy picks an edge and not a successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge(pub(crate) u32);

impl Edge {
    /// The position of the edge in its game, where edges are grouped by source.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The priority π(v) of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Priority(pub u32);

impl Priority {
    /// The highest priority that a game may have: 2³¹ − 1, as in other solvers.
    pub const MAX: Self = Self(i32::MAX as u32);

    /// The paper's `d`, where this is the top priority.
    pub(crate) fn d(self) -> u32 {
        self.0.max(2).next_multiple_of(2)
    }

    /// The player whom this priority suits: Dis if it is even, Con if it is odd.
    #[inline]
    pub fn favours(self) -> Player {
        if self.0.is_multiple_of(2) { Player::Dis } else { Player::Con }
    }
}

impl fmt::Display for Priority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Player {
    /// Player 0, or Even. She wins by an even top priority, *or* a mean of at least the threshold.
    Dis,
    /// Player 1, or Odd. He wins by an odd top priority *and* a mean below the threshold.
    Con,
}

impl Player {
    /// Both players, Dis first.
    pub const BOTH: [Self; 2] = [Self::Dis, Self::Con];

    /// The other player.
    #[inline]
    pub fn opponent(self) -> Self {
        match self {
            Self::Dis => Self::Con,
            Self::Con => Self::Dis,
        }
    }

    /// 0 for Dis and 1 for Con, as PGSolver numbers them.
    #[inline]
    pub fn index(self) -> usize {
        self as usize
    }

    /// `"dis"` or `"con"`, as files spell them.
    pub fn keyword(self) -> &'static str {
        ["dis", "con"][self.index()]
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["Dis", "Con"][self.index()])
    }
}
