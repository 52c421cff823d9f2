//! Counting in the universal tree without building it. `docs/algorithms.md` derives the formulas.

use num_bigint::BigUint;

use super::Count;
use crate::game::{Game, Priority};
use crate::measure::{Budget, Measurement, Sequence};

/// A node of the universal tree, or the place after all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Address {
    At(Sequence),
    Top,
}

impl From<Measurement> for Address {
    fn from(measurement: Measurement) -> Self {
        measurement.mu().map_or(Self::Top, Self::At)
    }
}

/// The paper's `S(n, d)`: every sequence of at most `height` strings with at most `bits` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UniversalTree {
    pub bits: u32,
    /// The number of levels under the root, one for each odd priority below `d`.
    pub height: u32,
}

impl UniversalTree {
    pub fn of(game: &Game, budget: Budget) -> Self {
        Self { bits: budget.bits(), height: game.d() / 2 }
    }

    /// The odd priority of the level at a depth of at least 1.
    pub fn priority_at(self, depth: u32) -> Priority {
        Priority(2 * (self.height - depth) + 1)
    }

    pub fn bits_left(self, node: &Sequence) -> u32 {
        self.bits - node.bits()
    }

    /// The next node in the order: the first child, if there is one.
    pub fn after(self, node: &Sequence) -> Address {
        if node.len() < self.height {
            Address::At(node.first_child(self.bits))
        } else {
            self.after_subtree(node)
        }
    }

    pub fn after_subtree(self, node: &Sequence) -> Address {
        node.after_subtree(self.bits).map_or(Address::Top, Address::At)
    }

    /// The number of nodes, the root among them.
    pub fn size(self) -> Count {
        self.rank(Address::Top).into()
    }

    /// The number of nodes from `first` up to `end`, which is not counted.
    pub fn between(self, first: Address, end: Address) -> Count {
        (self.rank(end) - self.rank(first)).into()
    }

    /// The number of nodes that come before an address.
    fn rank(self, address: Address) -> BigUint {
        let Address::At(node) = address else { return descendants(self.bits, self.height) + 1u32 };
        // On the way down, strings end. Those that go on with a 0 instead are passed each time.
        let passed = |bits, from: u32, to: u32| {
            let lost = descendants(bits, self.height - from) - descendants(bits, self.height - to);
            (lost - (to - from)) / 2u32
        };
        let (mut rank, mut bits, mut depth) = (BigUint::from(node.len()), self.bits, 0);
        for (index, bit) in node.placed_bits() {
            if index > depth {
                rank += passed(bits, depth, index);
                depth = index;
            }
            if bit {
                let levels = self.height - depth;
                rank += descendants(bits - 1, levels) + 1u32 + descendants(bits, levels - 1);
            }
            bits -= 1;
        }
        rank + passed(bits, depth, node.len())
    }
}

/// The number of nodes under one that has so many bits and levels left: the sum over `j ≤ bits` of
/// `2^j · C(levels + j, j + 1)`, which counts those that spend just `j` bits.
fn descendants(bits: u32, levels: u32) -> BigUint {
    let mut term = BigUint::from(levels);
    let mut sum = term.clone();
    for j in 1..=u64::from(bits) {
        term = term * (2 * (u64::from(levels) + j)) / (j + 1);
        sum += &term;
    }
    sum
}
