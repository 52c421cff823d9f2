//! Why a Lift gave what it gave, as data.

use crate::game::{Edge, Vertex};
use crate::measure::{Condition, Measurement};

/// One application of `Lift_v`, edge by edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// `v`.
    pub vertex: Vertex,
    /// Its measurement before the Lift.
    pub before: Measurement,
    /// Its measurement after the Lift: the deciding demand, unless it was that high already.
    pub after: Measurement,
    /// What each edge asks for, in the order of the edges.
    pub demands: Vec<Demand>,
    /// The first edge with the least demand if Dis owns `v`, or with the greatest if Con does.
    pub decided_by: Edge,
}

impl Reason {
    /// Whether the Lift changes its vertex, and so is a step.
    pub fn changes(&self) -> bool {
        self.after != self.before
    }

    /// The demand of the edge that decided.
    pub fn deciding(&self) -> &Demand {
        &self.demands[self.decided_by.index() - self.demands[0].edge.index()]
    }
}

/// What one edge asks of its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Demand {
    /// The edge.
    pub edge: Edge,
    /// The measurement of its target at the time.
    pub target: Measurement,
    /// The least measurement that makes the edge progressive. On a negative self-loop, where the
    /// target moves too, it is the least one from the present measurement up.
    pub needs: Measurement,
    /// The condition that holds at that measurement.
    pub condition: Condition,
}
