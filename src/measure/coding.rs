//! The succinct coding of ordered trees (Lemma 6 of the paper, after Jurdziński and Lazić).

use super::{BitString, OrderedTree, Sequence, UncodedNode};

impl OrderedTree {
    /// Gives the nodes of a tree addresses that keep their order, in at most `lg(leaves)` bits each.
    pub(crate) fn coded(uncoded: Vec<UncodedNode>) -> Self {
        let mut children = vec![Vec::new(); uncoded.len()];
        let mut leaves = vec![0; uncoded.len()];
        for (node, given) in uncoded.iter().enumerate().rev() {
            leaves[node] = leaves[node].max(1);
            if let Some(parent) = given.parent {
                leaves[parent] += leaves[node];
                children[parent].push(node);
            }
        }
        let mut sequences = vec![Sequence::EMPTY; uncoded.len()];
        for (parent, siblings) in children.iter_mut().enumerate() {
            siblings.reverse();
            code_siblings(siblings, &leaves, BitString::default(), &mut |child, string| {
                let sequence = sequences[parent].child(string).expect("each bit halves the leaves");
                sequences[child] = sequence.padded(uncoded[child].depth);
            });
        }
        Self::addressed(uncoded, sequences)
    }
}

/// The sibling that holds the median leaf gets `prefix`. Those before it go on with a 0 and those
/// after it with a 1, and each of these sides has at most half of the leaves.
fn code_siblings(
    siblings: &[usize],
    leaves: &[usize],
    prefix: BitString,
    assign: &mut impl FnMut(usize, BitString),
) {
    let total: usize = siblings.iter().map(|&node| leaves[node]).sum();
    let mut passed = 0;
    let median = siblings.iter().position(|&node| {
        passed += leaves[node];
        2 * passed > total
    });
    if let Some(median) = median {
        code_siblings(&siblings[..median], leaves, prefix.then(false), assign);
        assign(siblings[median], prefix);
        code_siblings(&siblings[median + 1..], leaves, prefix.then(true), assign);
    }
}
