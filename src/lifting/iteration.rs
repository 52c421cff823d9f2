//! The loop of the lifting algorithm (Table 1 of the paper). It allocates nothing per step.

use std::sync::Arc;

use super::operator::{Label, Operator};
use super::order::{Order, Pending};
use super::{Demand, Reason};
use crate::game::{Edge, Vertex, Weight};
use crate::measure::{Energy, Measurement, TreeAddress};

/// A Lift that changed its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many steps have been made, this one included.
    pub number: u64,
    /// The vertex that was lifted.
    pub vertex: Vertex,
    /// How far it went.
    pub change: Change,
    /// Its energy now.
    pub phi: Energy,
}

/// How far a step took its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// Only `φ` rose, perhaps to `∞`.
    Energy,
    /// To another node of the tree.
    Node,
    /// To `⊤`.
    Top,
}

/// A labelling on its way up from the least one.
#[derive(Clone, Debug)]
pub(crate) struct Iteration<A, W> {
    pub(super) operator: Arc<Operator<W>>,
    pub(super) labels: Vec<Label<A, W>>,
    pub(super) pending: Pending,
    steps: u64,
}

impl<A: TreeAddress, W: Weight> Iteration<A, W> {
    pub(crate) fn new(operator: Arc<Operator<W>>, order: Order) -> Self {
        let labels = vec![Label { mu: A::ROOT, phi: W::zero() }; operator.vertices.len()];
        Self { pending: Pending::new(order, &operator.vertices), operator, labels, steps: 0 }
    }

    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// Makes up to `limit` steps, and returns the first that `stop` accepts, if one is accepted.
    #[inline]
    pub(crate) fn run(&mut self, limit: u64, mut stop: impl FnMut(Step) -> bool) -> Option<Step> {
        for _ in 0..limit {
            let (v, lifted) = self.next_lift()?;
            let step = self.raise(v, lifted);
            if stop(step) {
                return Some(step);
            }
        }
        None
    }

    pub(super) fn step_with_reason(&mut self) -> Option<Reason> {
        let (v, _) = self.next_lift()?;
        Some(self.lift(Vertex(v)))
    }

    pub(super) fn step_with_cause(&mut self) -> Option<(Step, Edge)> {
        let (v, lifted) = self.next_lift()?;
        let cause = self.deciding_edge(v);
        Some((self.raise(v, lifted), Edge(cause)))
    }

    pub(super) fn lift(&mut self, v: Vertex) -> Reason {
        let reason = self.reason(v);
        self.lift_without_reason(v);
        reason
    }

    pub(super) fn lift_without_reason(&mut self, v: Vertex) -> bool {
        let lifted = self.operator.lift_vertex(&self.labels, v.0);
        let changes = lifted != self.labels[v.index()];
        if changes {
            self.raise(v.0, lifted);
        }
        changes
    }

    /// The next vertex in the order that Lift would change, and what to.
    #[inline(always)]
    fn next_lift(&mut self) -> Option<(u32, Label<A, W>)> {
        loop {
            let v = self.pending.take()?;
            if self.labels[v as usize].mu == A::TOP {
                continue;
            }
            let lifted = self.operator.lift_vertex(&self.labels, v);
            if lifted != self.labels[v as usize] {
                return Some((v, lifted));
            }
        }
    }

    #[inline(always)]
    pub(super) fn raise(&mut self, v: u32, to: Label<A, W>) -> Step {
        let change = match to.mu {
            mu if mu == A::TOP => Change::Top,
            mu if mu == self.labels[v as usize].mu => Change::Energy,
            _ => Change::Node,
        };
        let phi = self.operator.energy(&to);
        self.labels[v as usize] = to;
        self.pending.add(self.operator.reversed.successors(v));
        self.steps += 1;
        Step { number: self.steps, vertex: Vertex(v), change, phi }
    }

    pub(super) fn reason(&self, v: Vertex) -> Reason {
        let demand = |edge: u32| {
            let (needs, condition) = self.operator.demand(&self.labels, v.0, edge as usize);
            let target = self.measurement(Vertex(self.operator.graph.targets[edge as usize]));
            Demand { edge: Edge(edge), target, needs: self.operator.measurement(&needs), condition }
        };
        let demands: Vec<_> = self.operator.graph.edges(v.0).map(demand).collect();
        let edge = Edge(self.deciding_edge(v.0));
        let needs = demands[edge.index() - demands[0].edge.index()].needs;
        let before = self.measurement(v);
        Reason { vertex: v, before, after: before.max(needs), demands, decided_by: edge }
    }

    pub(crate) fn measurement(&self, v: Vertex) -> Measurement {
        self.operator.measurement(&self.labels[v.index()])
    }

    pub(crate) fn deciding_edge(&self, v: u32) -> u32 {
        self.operator.deciding_edge(&self.labels, v)
    }

    pub(super) fn can_lift(&self, v: Vertex) -> bool {
        self.operator.lift_vertex(&self.labels, v.0) != self.labels[v.index()]
    }

    pub(super) fn set_order(&mut self, order: Order) {
        self.pending = Pending::new(order, &self.operator.vertices);
    }

    pub(super) fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.labels[..]) + self.pending.footprint()
    }
}
