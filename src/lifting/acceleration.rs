//! Many steps at once. While no vertex leaves its node, lifting is value iteration in an energy
//! game, so a solver of those can say where all those steps end.
//!
//! See "Skipping runs of energy steps" in `docs/algorithms.md`.

use super::Iteration;
use super::operator::Label;
use crate::game::{Digraph, Weight};
use crate::measure::TreeAddress;

impl<A: TreeAddress, W: Weight> Iteration<A, W> {
    /// The graph and the gains of that game, in which Dis must keep the sum from falling.
    ///
    /// Only an edge within a node keeps its cost. One that meets condition 1 becomes a self-loop that
    /// is free, and any other a self-loop that loses energy.
    pub(crate) fn energy_game(&self) -> (Digraph, Vec<W>) {
        let operator = &self.operator;
        let (mut graph, mut gains) = (operator.graph.clone(), operator.costs.clone());
        for v in operator.graph.nodes() {
            let source = &self.labels[v as usize];
            for edge in operator.graph.row(v) {
                let target = &self.labels[operator.graph.targets[edge] as usize];
                if target.mu != source.mu
                    || !self.has_finite_energy(source)
                    || !self.has_finite_energy(target)
                {
                    graph.targets[edge] = v;
                    gains[edge] = W::from(if target.mu < source.mu { 0 } else { -1 });
                }
            }
        }
        (graph, gains)
    }

    /// Takes each vertex to its least credit in that game, or past the cap if it has none. No
    /// vertex passes the least progress measure.
    pub(crate) fn accelerate<'a>(&mut self, credit: impl Fn(u32) -> Option<&'a W>)
    where
        W: 'a,
    {
        for v in self.operator.graph.nodes() {
            let held = &self.labels[v as usize];
            if self.has_finite_energy(held) {
                let to = match credit(v) {
                    Some(phi) => Label { mu: held.mu, phi: phi.clone() },
                    None => {
                        self.operator.past_the_cap(self.operator.vertices[v as usize], held.mu).0
                    }
                };
                if to > *held {
                    self.raise(v, to);
                    self.pending.add(&[v]);
                }
            }
        }
    }

    fn has_finite_energy(&self, label: &Label<A, W>) -> bool {
        label.mu != A::TOP && label.phi <= self.operator.cap
    }
}
