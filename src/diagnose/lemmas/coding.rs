//! The succinct coding of an ordered tree (Lemma 6), read back from the coded tree as halvings.

use std::ops::Range;

use super::calls::split;
use super::{Claim, Construction, Placement, Role, Step};
use crate::game::Vertex;
use crate::measure::{Budget, Energy, Labelling, Measurement, OrderedTree};

/// The halvings that give a tree its strings, those with the fewest bits spent first.
pub struct Coding {
    pub halvings: Vec<Halving>,
    /// For each position in the tree and for its end, the number of leaves before it.
    leaves_before: Vec<usize>,
    /// For each node, the halvings that it is one of the siblings of.
    taken_part: Vec<Vec<usize>>,
    /// For each bit of an address, the sides that get it, from the left.
    halves: Vec<Vec<Half>>,
}

/// One side of a halving.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Half {
    pub halving: usize,
    pub bit: bool,
    pub leaves: Range<usize>,
}

/// Two or more siblings whose strings agree so far. That of the middle one ends here, those before
/// it go on with a 0, and those after it with a 1. Each side has at most half of their leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Halving {
    /// The positions of the siblings and their subtrees.
    pub nodes: Range<usize>,
    /// The position of the middle sibling.
    pub middle: usize,
    /// The bits in the address of each sibling so far.
    pub spent: u32,
}

impl Halving {
    /// The positions before the middle sibling, in its subtree, and after it.
    pub fn sides(&self, tree: &OrderedTree) -> [Range<usize>; 3] {
        let end = tree.nodes[self.middle].end;
        [self.nodes.start..self.middle, self.middle..end, end..self.nodes.end]
    }

    pub(super) fn side_of(&self, position: usize, rebuilt: &Placement) -> Option<Role> {
        let roles = [Role::Before, Role::Middle, Role::After];
        let mut sides = self.sides(&rebuilt.tree).into_iter().zip(roles);
        sides.find(|(side, _)| side.contains(&position)).map(|(_, role)| role)
    }
}

impl Coding {
    /// The coding of the rebuilt measure, with its steps and its comparison with the least measure.
    pub(super) fn of(
        tree: &OrderedTree,
        budget: Budget,
        least: &Labelling,
        steps: &mut Vec<Step>,
    ) -> Self {
        let coding = Self::read_from(tree);
        let all: Vec<Vertex> = least.iter().map(|(v, _)| v).collect();
        let (top, w) = split(&all, |v| least[v].is_top());
        let step =
            |claim| Step::new(Construction::Coding, claim, [(Role::W, &w), (Role::Top, &top)]);
        if w.is_empty() {
            steps.push(step(Claim::NothingBelowTop));
            return coding;
        }
        steps.push(step(Claim::Leaves));
        let halve = |index| Step::new(Construction::Coding, Claim::Halve(index), []);
        steps.extend((0..coding.halvings.len()).map(halve));
        steps.push(step(Claim::Coded));

        let mut measurements = tree.nodes.iter().flat_map(|node| {
            node.vertices.iter().map(|&(v, phi)| (v, Measurement::At { mu: node.sequence, phi }))
        });
        let is_capped = |phi| phi == Energy::Infinite || phi <= Energy::Finite(budget.cap());
        if coding.bits() <= budget.bits() && measurements.clone().all(|it| is_capped(it.1.phi())) {
            assert!(measurements.all(|(v, it)| least[v] <= it), "no measure is below the least");
            steps.push(step(Claim::Ceiling));
        } else {
            steps.push(step(Claim::OverBudget));
        }
        coding
    }

    fn read_from(tree: &OrderedTree) -> Self {
        let mut leaves_before = vec![0];
        let mut children = vec![Vec::new(); tree.nodes.len()];
        for (position, node) in tree.nodes.iter().enumerate() {
            leaves_before.push(leaves_before[position] + usize::from(node.end == position + 1));
            if let Some(parent) = node.parent {
                children[parent].push(position);
            }
        }
        let bits = |position: usize| tree.nodes[position].sequence.bits();
        let mut groups: Vec<(&[usize], u32)> =
            children.iter().enumerate().map(|(parent, all)| (&all[..], bits(parent))).collect();
        let mut found = Vec::new();
        while let Some((siblings, spent)) = groups.pop() {
            if let [first, .., last] = *siblings {
                let at = siblings.iter().position(|&sibling| bits(sibling) == spent);
                let at = at.expect("the string of one sibling ends here");
                let nodes = first..tree.nodes[last].end;
                found.push((Halving { nodes, middle: siblings[at], spent }, siblings));
                groups.extend([(&siblings[..at], spent + 1), (&siblings[at + 1..], spent + 1)]);
            }
        }
        // Of two with as many bits spent, one that lies under the other starts later.
        found.sort_by_key(|(halving, _)| (halving.spent, halving.nodes.start));
        let mut taken_part = vec![Vec::new(); tree.nodes.len()];
        for (index, (_, siblings)) in found.iter().enumerate() {
            siblings.iter().for_each(|&sibling| taken_part[sibling].push(index));
        }
        let halvings: Vec<_> = found.into_iter().map(|(halving, _)| halving).collect();
        let mut halves = vec![Vec::new(); halvings.last().map_or(0, |it| it.spent as usize + 1)];
        for (index, halving) in halvings.iter().enumerate() {
            let [before, _, after] = halving.sides(tree);
            for (bit, side) in [(false, before), (true, after)] {
                let leaves = leaves_before[side.start]..leaves_before[side.end];
                let half = (!leaves.is_empty()).then_some(Half { halving: index, bit, leaves });
                halves[halving.spent as usize].extend(half);
            }
        }
        halves.iter_mut().for_each(|row| row.sort_by_key(|half| half.leaves.start));
        Self { halvings, leaves_before, taken_part, halves }
    }

    /// The most bits that an address has.
    pub fn bits(&self) -> u32 {
        self.halves.len() as u32
    }

    /// The side that gives a leaf the bit after `spent` others, if its address is that long.
    pub fn half(&self, spent: u32, leaf: usize) -> Option<&Half> {
        let row = self.halves.get(spent as usize)?;
        let half = row.get(row.partition_point(|half| half.leaves.end <= leaf))?;
        half.leaves.contains(&leaf).then_some(half)
    }

    /// The numbers of the leaves among some positions, counted from the left of the tree.
    pub fn leaves(&self, nodes: &Range<usize>) -> Range<usize> {
        self.leaves_before[nodes.start]..self.leaves_before[nodes.end]
    }

    pub fn leaf_count(&self) -> usize {
        self.leaves_before[self.leaves_before.len() - 1]
    }

    /// The position of the leaf with a number.
    pub fn leaf(&self, number: usize) -> usize {
        self.leaves_before.partition_point(|&before| before <= number) - 1
    }

    /// How many of the first `done` halvings a node took part in, and whether its string is whole.
    pub fn progress(&self, position: usize, done: usize) -> (usize, bool) {
        let all = &self.taken_part[position];
        let so_far = all.partition_point(|&index| index < done);
        (so_far, so_far == all.len())
    }
}
