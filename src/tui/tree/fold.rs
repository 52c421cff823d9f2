//! Which nodes of the universal tree get a column of the screen, and which are folded together.
//!
//! The columns are in the order of the tree, so that further right is greater. Between the nodes
//! that are shown, each run of the others is one fold.

use std::collections::{BTreeSet, VecDeque};

use crate::diagnose::tree::{Address, UniversalTree};
use crate::measure::Sequence;

/// What a column shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Node(Sequence),
    /// The nodes from the first up to the address, all under one node that is shown.
    Fold(Sequence, Address),
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub part: Part,
    /// Its row among the levels that are shown. That of the root is 0.
    pub level: usize,
    /// The column that it hangs from.
    pub parent: Option<usize>,
}

/// The levels of a tree that are shown.
pub struct Levels {
    pub tree: UniversalTree,
    /// Their depths, from the root's to the last of the tree.
    pub depths: Vec<u32>,
}

impl Levels {
    /// At most so many levels under the root, and at least one. Those of the `wanted` nodes come
    /// first, in the order given.
    pub fn new(tree: UniversalTree, most: usize, wanted: &[Sequence]) -> Self {
        let mut depths = BTreeSet::from([0, tree.height]);
        let mut others = wanted.iter().map(Sequence::len).chain(1..tree.height);
        while let Some(depth) = others.next().filter(|_| depths.len() <= most) {
            depths.insert(depth);
        }
        Self { tree, depths: depths.into_iter().collect() }
    }

    /// The columns that show these nodes and their ancestors, as far as their levels are shown.
    pub fn columns(&self, nodes: &[Sequence]) -> Vec<Column> {
        let ancestors = |node: &Sequence| {
            let node = *node;
            self.depths
                .iter()
                .filter(move |&&it| it <= node.len())
                .map(move |&it| node.truncate(it))
        };
        let shown: BTreeSet<_> =
            nodes.iter().flat_map(ancestors).chain([Sequence::EMPTY]).collect();
        let mut columns: Vec<Column> = Vec::new();
        // The columns of the nodes whose subtrees are not finished.
        let mut path: Vec<(usize, Sequence)> = Vec::new();
        // The first node that no column has yet.
        let mut next = Address::At(Sequence::EMPTY);
        for address in shown.into_iter().map(Address::At).chain([Address::Top]) {
            while let Some(&(parent, above)) = path.last() {
                let end = self.tree.after_subtree(&above);
                if let Address::At(first) = next
                    && next < end.min(address)
                {
                    next = end.min(address);
                    let level = path.len();
                    let is_one =
                        self.tree.after(&first) == next && first.len() == self.depths[level];
                    let part = if is_one { Part::Node(first) } else { Part::Fold(first, next) };
                    columns.push(Column { part, level, parent: Some(parent) });
                }
                if address < end {
                    break;
                }
                path.pop();
            }
            if let Address::At(node) = address {
                let parent = path.last().map(|&(parent, _)| parent);
                columns.push(Column { part: Part::Node(node), level: path.len(), parent });
                path.push((columns.len() - 1, node));
                next = self.tree.after(&node);
            }
        }
        columns
    }

    /// Up to `most` more nodes to show if there is room, the most telling first: the children of
    /// the nodes that are shown, taken in turns, and then theirs.
    pub fn spare(&self, shown: &[Column], most: usize) -> Vec<Sequence> {
        let first_child = |node: &Sequence| {
            self.depths.contains(&(node.len() + 1)).then(|| node.first_child(self.tree.bits))
        };
        let nodes = shown.iter().filter_map(|column| match column.part {
            Part::Node(node) => Some(node),
            Part::Fold(..) => None,
        });
        let mut turns: VecDeque<Sequence> = nodes.filter_map(|node| first_child(&node)).collect();
        let (mut spare, mut opened) = (Vec::new(), 0);
        while spare.len() < most {
            if let Some(node) = turns.pop_front() {
                turns.extend(node.next_sibling(self.tree.bits));
                if shown.iter().all(|column| column.part != Part::Node(node)) {
                    spare.push(node);
                }
            } else if let Some(node) = spare.get(opened) {
                turns.extend(first_child(node));
                opened += 1;
            } else {
                break;
            }
        }
        spare
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    fn all_nodes(tree: UniversalTree) -> Vec<Sequence> {
        let next = |node: &Sequence| match tree.after(node) {
            Address::At(next) => Some(next),
            Address::Top => None,
        };
        std::iter::successors(Some(Sequence::EMPTY), next).collect()
    }

    #[test]
    fn the_columns_hold_every_node_once_in_order_and_under_its_ancestor() {
        for seed in 0..300 {
            let random = &mut Random::new(seed);
            let (bits, height) = (random.below(4) as u32, 1 + random.below(5) as u32);
            let tree = UniversalTree { bits, height };
            let nodes = all_nodes(tree);
            let wanted: Vec<_> = (0..seed % 6).map(|_| nodes[random.below(nodes.len())]).collect();
            let levels = Levels::new(tree, 1 + random.below(5), &wanted);
            let columns = levels.columns(&wanted);
            let mut held = Vec::new();
            for column in &columns {
                let start = held.len();
                match column.part {
                    Part::Node(node) => {
                        assert_eq!(levels.depths[column.level], node.len());
                        held.push(node);
                    }
                    Part::Fold(first, end) => {
                        held.extend(
                            nodes.iter().filter(|&&it| first <= it && Address::At(it) < end),
                        );
                    }
                }
                assert!(held.len() > start && column.level < levels.depths.len());
                if let Some(Part::Node(above)) = column.parent.map(|parent| columns[parent].part) {
                    assert_eq!(levels.depths[column.level - 1], above.len());
                    assert!(held[start..].iter().all(|node| node.truncate(above.len()) == above));
                }
            }
            assert_eq!(held, nodes, "seed {seed}");
            let is_shown = |&node| columns.iter().any(|column| column.part == Part::Node(node));
            assert!(wanted.iter().all(|it| is_shown(it) == levels.depths.contains(&it.len())));
        }
    }

    #[test]
    fn with_room_enough_nothing_stays_folded() {
        let levels = Levels::new(UniversalTree { bits: 2, height: 3 }, 3, &[]);
        let columns = levels.columns(&levels.spare(&levels.columns(&[]), 1000));
        let parts = all_nodes(levels.tree).into_iter().map(Part::Node);
        assert!(columns.iter().map(|column| column.part).eq(parts));
    }
}
