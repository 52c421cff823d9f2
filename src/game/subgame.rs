//! Copying out the part of a game that some of its vertices induce.

use super::{Digraph, Edge, Game, Parts, Vertex};

/// The graph that some vertices induce, with its nodes and edges numbered afresh.
#[derive(Debug)]
pub(crate) struct Subgame {
    /// The vertex that each node stands for.
    pub(crate) vertices: Vec<Vertex>,
    /// The edge of the game that each edge stands for.
    pub(crate) edges: Vec<Edge>,
    pub(crate) graph: Digraph,
}

impl Subgame {
    /// The columns of the subgame as a game of its own, with no names.
    pub(crate) fn parts(&self, game: &Game) -> Parts {
        Parts {
            owners: self.vertices.iter().map(|&v| game.owner(v)).collect(),
            priorities: self.vertices.iter().map(|&v| game.priority(v)).collect(),
            costs: self.edges.iter().map(|&edge| game.cost(edge)).collect(),
            graph: self.graph.clone(),
            ..Parts::default()
        }
    }
}

/// Makes subgames, each in time proportional to its own size.
#[derive(Debug, Default)]
pub(crate) struct Extractor {
    /// The node of each vertex. Between calls none has one.
    nodes: Vec<u32>,
}

const OUTSIDE: u32 = u32::MAX;

impl Extractor {
    /// The subgame without the edges that leave it.
    pub(crate) fn induced(&mut self, game: &Game, vertices: Vec<Vertex>) -> Subgame {
        self.extract(game, vertices, false)
    }

    /// The subgame in which an edge that leaves it has become a self-loop.
    pub(crate) fn with_exits_as_loops(&mut self, game: &Game, vertices: Vec<Vertex>) -> Subgame {
        self.extract(game, vertices, true)
    }

    fn extract(&mut self, game: &Game, vertices: Vec<Vertex>, keep_exits: bool) -> Subgame {
        if vertices.iter().copied().eq(game.vertices()) {
            let edges = (0..game.edge_count() as u32).map(Edge).collect();
            return Subgame { vertices, edges, graph: game.graph().clone() };
        }
        self.nodes.resize(self.nodes.len().max(game.vertex_count()), OUTSIDE);
        let mut room = 0;
        for (node, &v) in vertices.iter().enumerate() {
            self.nodes[v.index()] = node as u32;
            room += game.edges(v).len();
        }
        let (mut graph, mut edges) = (Digraph::default(), Vec::with_capacity(room));
        graph.starts.reserve(vertices.len());
        graph.targets.reserve(room);
        for (node, &v) in vertices.iter().enumerate() {
            for edge in game.edges(v) {
                let target = self.nodes[game.target(edge).index()];
                if target != OUTSIDE || keep_exits {
                    graph.targets.push(if target == OUTSIDE { node as u32 } else { target });
                    edges.push(edge);
                }
            }
            graph.end_node();
        }
        vertices.iter().for_each(|v| self.nodes[v.index()] = OUTSIDE);
        Subgame { vertices, edges, graph }
    }
}
