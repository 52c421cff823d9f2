//! Breadth-first search along some of the edges of a game.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::game::{Edge, Game, Vertex};

/// The vertices that can be reached from some others, each with a shortest way to it.
pub struct Search {
    /// The nearest come first.
    pub reached: Vec<Vertex>,
    /// The edge by which each vertex was reached. A start has none.
    arrivals: HashMap<Vertex, Option<Edge>, RandomState>,
}

impl Search {
    /// Follows the edges that are `open`, each of which is given with its source.
    pub fn new(
        game: &Game,
        starts: impl IntoIterator<Item = Vertex>,
        open: impl Fn(Vertex, Edge) -> bool,
    ) -> Self {
        let mut search = Self { reached: Vec::new(), arrivals: HashMap::default() };
        starts.into_iter().for_each(|start| search.arrive(start, None));
        let mut next = 0;
        while let Some(&v) = search.reached.get(next) {
            for edge in game.edges(v).filter(|&edge| open(v, edge)) {
                search.arrive(game.target(edge), Some(edge));
            }
            next += 1;
        }
        search
    }

    fn arrive(&mut self, v: Vertex, by: Option<Edge>) {
        self.arrivals.entry(v).or_insert_with(|| {
            self.reached.push(v);
            by
        });
    }

    pub fn has(&self, v: Vertex) -> bool {
        self.arrivals.contains_key(&v)
    }

    /// The way from a start to a vertex that was reached.
    pub fn path(&self, game: &Game, to: Vertex) -> Vec<Edge> {
        let before = |&edge: &Edge| self.arrivals[&game.source(edge)];
        let mut path: Vec<Edge> = std::iter::successors(self.arrivals[&to], before).collect();
        path.reverse();
        path
    }
}
