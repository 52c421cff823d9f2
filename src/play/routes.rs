//! The ways from the states of a product to its goals.

use std::collections::VecDeque;

use super::Lasso;
use super::goals::Goal;
use super::product::{Arc, Product, State};

/// For each state, a shortest way to the best goal that it can reach.
pub(super) struct Routes<'a> {
    product: &'a Product,
    goals: &'a [Goal],
    routes: Vec<Option<(u32, Way)>>,
}

#[derive(Clone, Copy)]
enum Way {
    Along(Arc),
    /// The state is where this arc of the goal's first leg starts.
    Arrived(u32),
}

impl<'a> Routes<'a> {
    /// The goals must be sorted by merit.
    pub(super) fn new(product: &'a Product, goals: &'a [Goal]) -> Self {
        let graph = &product.graph;
        let mut routes = vec![None; graph.nodes().len()];
        let (starts, incoming) = graph.by_target((0, 0), |source, arc| (source, arc));
        let (mut queue, mut numbers) = (VecDeque::new(), 0..);
        for equals in goals.chunk_by(|a, b| a.merit == b.merit) {
            for (goal, number) in equals.iter().zip(&mut numbers) {
                // Legs can only be combined from the state that they share.
                let entries = if goal.legs.len() == 1 { u32::MAX } else { 1 };
                for (&arc, entry) in goal.legs[0].0.iter().zip(0..entries) {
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
        Self { product, goals, routes }
    }

    /// The position among the goals of the one that a state heads for.
    pub(super) fn goal(&self, state: State) -> Option<usize> {
        self.routes[state as usize].map(|(goal, _)| goal as usize)
    }

    /// The play from a state to its goal and round it.
    pub(super) fn lasso(&self, mut state: State) -> Option<Lasso> {
        let mut stem = Vec::new();
        loop {
            match self.routes[state as usize]? {
                (_, Way::Along(arc)) => {
                    stem.push(self.product.edges[arc as usize]);
                    state = self.product.target(arc);
                }
                (goal, Way::Arrived(entry)) => {
                    return Some(self.goals[goal as usize].lasso(
                        self.product,
                        stem,
                        entry as usize,
                    ));
                }
            }
        }
    }
}
