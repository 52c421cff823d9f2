//! Where the [filling of the universal tree](super::tree_filling) goes next. The tree is far too
//! large to visit, so the walk skips every node at which nothing can be placed.

use std::collections::BTreeSet;

use crate::measure::{Sequence, TreeAddress};

/// A node and what is below it, being filled. Its vertices are a run of the filler's list:
/// `start..stay` stay at the node with `∞`, `stay..placed` are placed below it, and `placed..end`
/// are open.
#[derive(Clone, Copy)]
pub(super) struct Subtree {
    pub(super) node: Sequence,
    pub(super) start: usize,
    pub(super) stay: usize,
    pub(super) placed: usize,
    pub(super) end: usize,
    /// Whether Dis is known to win all of the open vertices.
    pub(super) all_won: bool,
    pub(super) next: Next,
}

#[derive(Clone, Copy)]
pub(super) enum Next {
    /// Place the finite energies at a node below.
    Energies(Sequence),
    /// Fill the rest of the subtree of a node below, with the open vertices up to `end`. With
    /// `must_go_on` the node after it has to be tried, even if nothing is placed.
    Below {
        node: Sequence,
        end: usize,
        must_go_on: bool,
    },
    Leave,
}

/// The nodes of the measured vertices that a component has edges to. At each, some edge becomes
/// progressive, so the walk may not skip it.
#[derive(Default)]
pub(super) struct ExitNodes(pub(super) BTreeSet<Sequence>);

impl ExitNodes {
    pub(super) fn first_after(&self, node: Sequence) -> Option<Sequence> {
        self.0.range(node..).copied().find(|&exit| exit > node)
    }

    pub(super) fn any_in_subtree(&self, node: Sequence) -> bool {
        self.0.range(node..).next().is_some_and(|exit| exit.truncate(node.len()) == node)
    }
}

impl Subtree {
    fn holds(&self, node: &Sequence) -> bool {
        node.truncate(self.node.len()) == self.node
    }

    /// Goes on to the node after a subtree below, within `k` bits.
    pub(super) fn go_past(&mut self, node: Sequence, k: u32) {
        let next = node.after_subtree(k).filter(|next| self.holds(next));
        self.next = next.map_or(Next::Leave, Next::Energies);
    }

    /// Goes on to the first exit after a subtree below, or to its ancestor that is no deeper.
    pub(super) fn go_to_exit_after(&mut self, node: Sequence, exits: &ExitNodes) {
        let exit = exits.first_after(node).map(|exit| exit.truncate(node.len()));
        self.next = exit.filter(|exit| self.holds(exit)).map_or(Next::Leave, Next::Energies);
    }

    /// Takes over what a subtree below has placed, and goes on.
    pub(super) fn go_on_after(&mut self, below: &Self, k: u32, exits: &ExitNodes) {
        let Next::Below { node, end, must_go_on } = self.next else { return };
        if below.placed > below.start || must_go_on {
            self.placed = below.placed;
            return self.go_past(node, k);
        }
        // Where nothing could be placed, nothing can be until an exit opens or more bits are left.
        self.go_to_exit_after(node, exits);
        let is_sooner =
            |node: &Sequence| !matches!(self.next, Next::Energies(exit) if exit <= *node);
        if let Some(node) = self.next_with_more_bits_left(node).filter(is_sooner) {
            self.next = Next::Below { node, end, must_go_on };
        }
    }

    /// The first later node of the same depth that has spent fewer bits.
    fn next_with_more_bits_left(&self, node: Sequence) -> Option<Sequence> {
        let spent = node.bits().checked_sub(1)?;
        let mut later = std::iter::successors(Some(node), |node| node.after_subtree(spent));
        let next = later.find(|next| next.bits() <= spent || !self.holds(next))?;
        self.holds(&next).then(|| next.first_descendant(node.len(), spent))
    }
}
