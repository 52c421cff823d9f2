//! The ordered tree of a labelling (Section 4 of the paper).

use super::{Energy, Labelling, Measurement, Sequence};
use crate::game::{Game, Vertex};

/// The tree whose nodes are the prefixes of a labelling's sequences, with the vertices at them.
///
/// A node that holds no vertex and has only one child is left out, the root aside, since a path
/// of them can be `d/2` long. So a node may be more than one level below its parent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrderedTree {
    /// The nodes in pre-order, which is increasing order. The first is the root.
    pub nodes: Vec<TreeNode>,
}

/// A node of an [`OrderedTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The node's address. Its length is the node's depth.
    pub sequence: Sequence,
    /// The position of the parent.
    pub parent: Option<usize>,
    /// How many earlier children the parent has. These numbers spell the node before coding, with
    /// 0 for each level that is left out.
    pub branch: usize,
    /// The position after the last node of the subtree.
    pub end: usize,
    /// The vertices here, with their energies.
    pub vertices: Vec<(Vertex, Energy)>,
}

/// A node of an ordered tree that has no addresses yet. A list of them is in pre-order.
#[derive(Clone, Debug, Default)]
pub(crate) struct UncodedNode {
    pub(crate) depth: u32,
    pub(crate) parent: Option<usize>,
    pub(crate) vertices: Vec<(Vertex, Energy)>,
}

impl OrderedTree {
    /// The tree of the vertices that are below `⊤`.
    pub fn of(labelling: &Labelling) -> Self {
        Self::of_measurements(labelling.iter().map(|(v, &measurement)| (v, measurement)))
    }

    /// The tree of some of a game's vertices.
    pub fn of_measurements(measurements: impl IntoIterator<Item = (Vertex, Measurement)>) -> Self {
        let mut occupied = std::collections::BTreeMap::from([(Sequence::EMPTY, Vec::new())]);
        for (v, measurement) in measurements {
            if let Measurement::At { mu, phi } = measurement {
                occupied.entry(mu).or_default().push((v, phi));
            }
        }
        let neighbours = occupied.keys().zip(occupied.keys().skip(1));
        let forks: Vec<_> = neighbours.map(|(a, b)| a.truncate(a.common_len(b))).collect();
        for fork in forks {
            occupied.entry(fork).or_default();
        }
        let sequences: Vec<_> = occupied.keys().copied().collect();
        let mut uncoded: Vec<UncodedNode> = Vec::new();
        for (mu, vertices) in occupied {
            let mut ancestors =
                std::iter::successors(uncoded.len().checked_sub(1), |&node| uncoded[node].parent);
            let parent =
                ancestors.find(|&node| mu.truncate(uncoded[node].depth) == sequences[node]);
            uncoded.push(UncodedNode { depth: mu.len(), parent, vertices });
        }
        Self::addressed(uncoded, sequences)
    }

    pub(super) fn addressed(uncoded: Vec<UncodedNode>, sequences: Vec<Sequence>) -> Self {
        let mut children = vec![0; uncoded.len()];
        let mut nodes: Vec<TreeNode> = Vec::with_capacity(uncoded.len());
        for (UncodedNode { parent, vertices, .. }, sequence) in uncoded.into_iter().zip(sequences) {
            let branch = parent.map_or(0, |parent| {
                children[parent] += 1;
                children[parent] - 1
            });
            nodes.push(TreeNode { sequence, parent, branch, end: nodes.len() + 1, vertices });
        }
        for node in (0..nodes.len()).rev() {
            if let Some(parent) = nodes[node].parent {
                nodes[parent].end = nodes[parent].end.max(nodes[node].end);
            }
        }
        Self { nodes }
    }

    /// The labelling that this is the tree of. A vertex that is not in the tree is at `⊤`.
    pub fn labelling(&self, game: &Game) -> Labelling {
        let mut labelling = Labelling::uniform(game, Measurement::Top);
        for node in &self.nodes {
            for &(v, phi) in &node.vertices {
                labelling[v] = Measurement::At { mu: node.sequence, phi };
            }
        }
        labelling
    }
}
