//! Which nodes of the universal tree the tree pane shows, and how they nest.

use std::collections::BTreeSet;

use crate::diagnose::tree::UniversalTree;
use crate::measure::Sequence;

use super::occupancy::{Address, Occupancy};

/// How many used nodes are taken on each side of the one in focus. No pane shows more.
const REACH: usize = 40;
/// The nodes on the way to a used one are filled in down to this depth.
const FILLED_IN: u32 = 6;
/// With so many bits left a node has seven children, and all of them are shown.
const FEW_BITS: u32 = 2;

/// A row of the outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Used(Address),
    /// A node of the universal tree that no vertex is at or under.
    Unused(Sequence),
    /// Some unused siblings that are not shown.
    Gap,
    /// So many used nodes that are too far from the focus.
    Beyond(usize),
}

/// The rows in pre-order, each with its level of nesting.
///
/// They are the used nodes near `focus`, the `marked` ones, and of a `universal` tree the unused ones
/// around both.
pub fn outline(
    occupancy: &Occupancy,
    focus: Address,
    marked: &[Address],
    universal: Option<UniversalTree>,
) -> Vec<(usize, Entry)> {
    let at = occupancy.position(focus);
    let near = at.saturating_sub(REACH)..occupancy.nodes.len().min(at + REACH + 1);
    let wanted =
        occupancy.nodes[near.clone()].iter().map(|node| node.address).chain(marked.iter().copied());
    let mut nodes = BTreeSet::from([Sequence::EMPTY]);
    for address in wanted {
        if let Address::At(node) = address {
            nodes.extend(
                (1..node.len().min(FILLED_IN)).map(|depth| node.truncate(depth)).chain([node]),
            );
        }
    }
    if let Some(universal) = universal {
        let near: Vec<_> = nodes.iter().flat_map(|node| around(universal, node)).collect();
        nodes.extend(near);
    }

    let mut rows = Vec::new();
    let mut path: Vec<Sequence> = Vec::new();
    for node in nodes.into_iter().map(Some).chain([None]) {
        while let Some(left) = path.pop_if(|above| node.is_none_or(|node| !is_under(node, *above)))
        {
            let next = universal.and_then(|universal| left.next_sibling(universal.bits));
            if next.is_some_and(|next| node.is_none_or(|node| !is_under(node, next))) {
                rows.push((path.len(), Entry::Gap));
            }
        }
        let Some(node) = node else { break };
        let next_used = occupancy.nodes[occupancy.position(Address::At(node))].address;
        let is_used = matches!(next_used, Address::At(used) if is_under(used, node));
        rows.push((
            path.len(),
            if is_used { Entry::Used(Address::At(node)) } else { Entry::Unused(node) },
        ));
        path.push(node);
    }
    if near.start > 1 {
        rows.insert(1, (1, Entry::Beyond(near.start - 1)));
    }
    if let beyond @ 1.. = (occupancy.nodes.len() - near.end).saturating_sub(1) {
        rows.push((1, Entry::Beyond(beyond)));
    }
    rows.push((0, Entry::Used(Address::Top)));
    rows
}

/// Whether a node is another, or extends it.
fn is_under(node: Sequence, above: Sequence) -> bool {
    node.truncate(above.len()) == above
}

/// Where a vertex at a node can go next, down or sideways, and the children if they are few.
fn around(tree: UniversalTree, node: &Sequence) -> impl Iterator<Item = Sequence> + use<> {
    let first = (node.len() < tree.height).then(|| node.first_child(tree.bits));
    let shown = if tree.bits.saturating_sub(node.bits()) <= FEW_BITS { usize::MAX } else { 1 };
    let children = std::iter::successors(first, move |child| child.next_sibling(tree.bits));
    children.take(shown).chain(node.after_subtree(tree.bits))
}
