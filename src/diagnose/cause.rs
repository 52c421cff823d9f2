//! Why a vertex has its measurement: the chain of Lifts that led to it.

use crate::game::{Edge, Game, Vertex};
use crate::lifting::Reason;
use crate::measure::{Budget, Energy, Measurement, Sequence, longest};

/// Why a vertex has its measurement.
#[derive(Debug, Default)]
pub struct Chain {
    /// The latest first. There are none if the vertex was never lifted.
    pub causes: Vec<Cause>,
    /// Whether the last cause has no earlier one.
    pub whole: bool,
}

#[derive(Debug)]
pub enum Cause {
    Lift {
        step: u64,
        reason: Box<Reason>,
    },
    Cycle(Cycle),
    /// Lifts along the path that are left out, the latest of which is at this step.
    Omitted {
        step: u64,
        vertex: Vertex,
        lifts: usize,
    },
}

/// All the rounds that a chain makes of one cycle.
#[derive(Debug)]
pub struct Cycle {
    pub edges: Vec<Edge>,
    pub rounds: u64,
    /// The steps of the earliest and the latest Lift in those rounds.
    pub first: u64,
    pub last: u64,
    /// How many of the Lifts came of an energy that passed the cap.
    pub overflows: u64,
    /// How many of the others moved a vertex in the tree.
    pub moves: u64,
}

impl Cause {
    /// The step of its latest Lift.
    pub fn step(&self) -> u64 {
        match self {
            Self::Lift { step, .. } | Self::Omitted { step, .. } => *step,
            Self::Cycle(cycle) => cycle.last,
        }
    }
}

/// Why the edge that decided a Lift asked for as much as it did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiftCause {
    /// It is a self-loop of negative cost, which no finite energy pays for.
    NegativeLoop,
    TargetAtTop,
    /// The target's sequence is too long for the vertex's priority, which truncates it to this.
    Truncated(Sequence),
    TargetAtInfinity,
    /// The energy that would pay for the edge is this, which is past the cap.
    PastCap(i128),
    /// The vertex got just the energy that pays for the edge.
    Energy,
}

impl LiftCause {
    pub fn of(game: &Game, budget: Budget, reason: &Reason) -> Self {
        let (v, edge) = (reason.vertex, reason.decided_by);
        match reason.deciding().target {
            _ if game.target(edge) == v => Self::NegativeLoop,
            Measurement::Top => Self::TargetAtTop,
            Measurement::At { mu, .. } if mu.len() > longest(game, v) => {
                Self::Truncated(mu.truncate(longest(game, v)))
            }
            Measurement::At { phi: Energy::Infinite, .. } => Self::TargetAtInfinity,
            Measurement::At { phi: Energy::Finite(phi), .. } => match phi - game.excess(edge) {
                needed if needed > budget.cap() => Self::PastCap(needed),
                _ => Self::Energy,
            },
        }
    }
}
