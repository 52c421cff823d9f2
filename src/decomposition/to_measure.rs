//! From Dis's decomposition to a succinct progress measure (Lemmas 5 and 6 of the paper).

use super::{Decomposition, Kind, Node, Set};
use crate::game::{CycleSign, Game, Vertex, potential};
use crate::measure::{Energy, OrderedTree, UncodedNode, odd_levels};

/// The ordered tree of a progress measure that keeps the set of Dis's decomposition below `⊤`,
/// coded in at most `⌈lg n⌉` bits.
///
/// Each peak is a node that holds its `B` at `∞`. Its children are, in the order of the ranks, a
/// leaf for each distance along a `τ`, a leaf with energies for each mean-payoff set, and the inner
/// peaks. The priority `d` has no string to compare, so its vertices are all at the root. This way
/// a layer may have `b = d + 1`, which the paper's construction does not allow.
///
/// The decomposition must be Dis's, and pass the checker.
pub fn to_measure(game: &Game, omega: &Decomposition) -> OrderedTree {
    let mut tree = Tree { game, omega, nodes: vec![UncodedNode::default()] };
    // The nodes that are not finished, each with the node of the tree that its parts go under.
    let mut path: Vec<(Node, usize)> = Vec::new();
    for next in omega.nodes().map(Some).chain([None]) {
        let parent = next.and_then(|node| node.parent()).map(|parent| parent.id());
        while let Some((node, under)) = path.pop_if(|(node, _)| Some(node.id()) != parent) {
            if node.kind() == Kind::Layer {
                tree.add_transient(node, under);
            }
        }
        let (Some(node), mut under) = (next, path.last().map_or(0, |&(_, under)| under)) else {
            break;
        };
        match node.kind() {
            Kind::Peak => {
                let top = node.set(Set::B).iter().map(|&v| (v, Energy::Infinite));
                under = tree.add(under, odd_levels(node.b(), game.d()), top).unwrap_or(under);
                tree.add_transient(node, under);
            }
            Kind::MeanPayoff => tree.add_mean_payoff(node, under),
            Kind::Layer => {}
        }
        path.push((node, under));
    }
    OrderedTree::coded(tree.nodes)
}

struct Tree<'a> {
    game: &'a Game,
    omega: &'a Decomposition,
    nodes: Vec<UncodedNode>,
}

impl Tree<'_> {
    /// Adds a last child to a node, unless all of its vertices belong at the root.
    fn add(
        &mut self,
        parent: usize,
        depth: u32,
        vertices: impl Iterator<Item = (Vertex, Energy)>,
    ) -> Option<usize> {
        let (at_root, mut vertices): (Vec<_>, Vec<_>) =
            vertices.partition(|&(v, _)| self.game.priority(v).0 == self.game.d());
        self.nodes[0].vertices.extend(at_root.into_iter().map(|(v, _)| (v, Energy::Infinite)));
        vertices.sort_unstable();
        (!vertices.is_empty()).then(|| {
            self.nodes.push(UncodedNode { depth, parent: Some(parent), vertices });
            self.nodes.len() - 1
        })
    }

    fn add_leaf(&mut self, parent: usize, vertices: impl Iterator<Item = (Vertex, Energy)>) {
        self.add(parent, self.nodes[parent].depth + 1, vertices);
    }

    /// A leaf for each number of moves that τ may need to get out of `T`.
    fn add_transient(&mut self, node: Node, parent: usize) {
        let (game, ranks) = (self.game, node.ranks_of(Set::T));
        let mut distances: Vec<(u32, Vertex)> = Vec::with_capacity(ranks.len());
        for &v in node.set(Set::T) {
            let chosen = self.omega.positional_move(v);
            let edges = game.edges(v).filter(|&edge| chosen.is_none_or(|chosen| chosen == edge));
            let next = edges.filter_map(|edge| self.omega.rank(game.target(edge)));
            let within = next.filter_map(|r| distances.get(r.checked_sub(ranks.start)? as usize));
            distances.push((within.map(|&(distance, _)| distance + 1).fold(0, u32::max), v));
        }
        distances.sort_unstable();
        for same in distances.chunk_by(|a, b| a.0 == b.0) {
            self.add_leaf(parent, same.iter().map(|&(_, v)| (v, Energy::Finite(0))));
        }
    }

    /// A leaf with the least energies that Dis's strategy needs.
    fn add_mean_payoff(&mut self, node: Node, parent: usize) {
        let (graph, edges) = node.restricted_to(self.game, |v| self.omega.positional_move(v));
        let (backwards, costs) =
            graph.reversed_with(0, |edge| self.game.excess(edges[edge as usize]));
        let lows = potential(&backwards, |edge| costs[edge as usize], CycleSign::Negative);
        let energies = lows.expect("the strategy allows no negative cycle").into_iter();
        let vertices = node.subgame().iter().copied();
        self.add_leaf(parent, vertices.zip(energies.map(|low| Energy::Finite(-low))));
    }
}
