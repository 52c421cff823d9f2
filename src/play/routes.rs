//! The ways from the states of a product to its target cycles.

use std::collections::VecDeque;

use super::Lasso;
use super::cycles::TargetCycle;
use super::product::{Arc, Product, State};

/// For each state, a shortest way to the best target cycle that it can reach.
pub(super) struct Routes<'a> {
    product: &'a Product,
    targets: &'a [TargetCycle],
    routes: Vec<Option<(u32, Way)>>,
}

#[derive(Clone, Copy)]
enum Way {
    Along(Arc),
    /// The state is where this arc of the target's first leg starts.
    Arrived(u32),
}

impl<'a> Routes<'a> {
    /// The targets must be sorted by preference.
    pub(super) fn new(product: &'a Product, targets: &'a [TargetCycle]) -> Self {
        let graph = &product.graph;
        let mut routes = vec![None; graph.nodes().len()];
        let (starts, incoming) = graph.by_target((0, 0), |source, arc| (source, arc));
        let (mut queue, mut numbers) = (VecDeque::new(), 0..);
        for equals in targets.chunk_by(|a, b| a.preference == b.preference) {
            for (target, number) in equals.iter().zip(&mut numbers) {
                // Legs can only be combined from the state that they share.
                let entries = if target.legs.len() == 1 { u32::MAX } else { 1 };
                for (&arc, entry) in target.legs[0].0.iter().zip(0..entries) {
                    let state = graph.source(arc);
                    if routes[state as usize].is_none() {
                        routes[state as usize] = Some((number, Way::Arrived(entry)));
                        queue.push_back((state as usize, number));
                    }
                }
            }
            while let Some((state, number)) = queue.pop_front() {
                for &(source, arc) in &incoming[starts[state] as usize..starts[state + 1] as usize]
                {
                    if routes[source as usize].is_none() {
                        routes[source as usize] = Some((number, Way::Along(arc)));
                        queue.push_back((source as usize, number));
                    }
                }
            }
        }
        Self { product, targets, routes }
    }

    /// The position among the targets of the one that a state heads for.
    pub(super) fn target(&self, state: State) -> Option<usize> {
        self.routes[state as usize].map(|(target, _)| target as usize)
    }

    /// The play from a state to its target cycle and round it.
    pub(super) fn lasso(&self, mut state: State) -> Option<Lasso> {
        let mut stem = Vec::new();
        loop {
            match self.routes[state as usize]? {
                (_, Way::Along(arc)) => {
                    stem.push(self.product.edges[arc as usize]);
                    state = self.product.target(arc);
                }
                (target, Way::Arrived(entry)) => {
                    return Some(self.targets[target as usize].lasso(
                        self.product,
                        stem,
                        entry as usize,
                    ));
                }
            }
        }
    }
}
