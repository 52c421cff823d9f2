//! A measure as its tree, listed in rows, in which a vertex can be looked up.

use crate::game::{Game, Vertex};
use crate::measure::{Measurement, OrderedTree};

/// The rows are in the order of the tree: one for each vertex, and one for a node that holds none.
/// The vertices at `⊤` come last, as if at a node after all the others.
pub struct Placement {
    pub tree: OrderedTree,
    pub at_top: Vec<Vertex>,
    /// For each node, and for `⊤`.
    first_rows: Vec<usize>,
    /// For each vertex.
    rows: Vec<usize>,
}

impl Placement {
    pub(super) fn new(game: &Game, tree: OrderedTree) -> Self {
        let (mut rows, mut first_rows) = (vec![None; game.vertex_count()], Vec::new());
        let mut next = 0;
        for node in &tree.nodes {
            first_rows.push(next);
            (next..).zip(&node.vertices).for_each(|(row, (v, _))| rows[v.index()] = Some(row));
            next += node.vertices.len().max(1);
        }
        first_rows.push(next);
        let at_top: Vec<_> = game.vertices().filter(|v| rows[v.index()].is_none()).collect();
        (next..).zip(&at_top).for_each(|(row, v)| rows[v.index()] = Some(row));
        Self { tree, at_top, first_rows, rows: rows.into_iter().flatten().collect() }
    }

    /// The position of a vertex's node, unless it is at `⊤`.
    pub fn position(&self, v: Vertex) -> Option<usize> {
        Some(self.row(self.row_of(v)).0).filter(|&position| position < self.tree.nodes.len())
    }

    pub fn measurement(&self, v: Vertex) -> Measurement {
        self.position(v).map_or(Measurement::Top, |position| {
            let node = &self.tree.nodes[position];
            let (_, phi) = node.vertices[self.row_of(v) - self.first_row(position)];
            Measurement::At { mu: node.sequence, phi }
        })
    }

    pub fn first_row(&self, position: usize) -> usize {
        self.first_rows[position]
    }

    pub fn row_of(&self, v: Vertex) -> usize {
        self.rows[v.index()]
    }

    /// The position of the node in a row, and the vertex there.
    pub fn row(&self, row: usize) -> (usize, Option<Vertex>) {
        let position = self.first_rows.partition_point(|&first| first <= row) - 1;
        let index = row - self.first_row(position);
        let vertex = match self.tree.nodes.get(position) {
            Some(node) => node.vertices.get(index).map(|&(v, _)| v),
            None => self.at_top.get(index).copied(),
        };
        (position, vertex)
    }
}
