//! The size of the universal tree, beside that of the tree of plain small progress measures.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::UniversalTree;
use crate::game::{Game, Player};
use crate::measure::{Budget, longest};

/// A number of nodes, as its decimal digits. There can be thousands of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count(String);

impl Count {
    pub fn digits(&self) -> &str {
        &self.0
    }

    pub fn is_one(&self) -> bool {
        self.0 == "1"
    }
}

impl From<BigUint> for Count {
    fn from(number: BigUint) -> Self {
        Self(number.to_string())
    }
}

impl Ord for Count {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Count {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The sizes of two trees that serve for games with `n` vertices and priorities up to `d`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sizes {
    pub n: usize,
    pub d: u32,
    /// The nodes of the universal tree.
    pub succinct: Count,
    /// The nodes of the tree of Jurdziński's small progress measures (2000). There a level counts
    /// from 0 to the number of vertices that have its odd priority.
    pub plain: Count,
}

/// Some levels of the plain tree, under one node.
struct Levels {
    /// The nodes on the last of them.
    last: BigUint,
    all: BigUint,
}

impl Sizes {
    pub fn of(game: &Game, budget: Budget) -> Self {
        let odd = game.vertices().filter(|&v| game.priority(v).favours() == Player::Con);
        let mut depths: Vec<u32> = odd.map(|v| longest(game, v)).collect();
        depths.sort_unstable();
        let counted = depths.chunk_by(u32::eq).map(|same| (same[0], same.len()));
        Self::new(game.vertex_count(), UniversalTree::of(game, budget), counted)
    }

    /// For a game that has ten vertices of each priority from 1 to an even `d`.
    pub fn with_ten_of_each(d: u32) -> Self {
        let n = 10 * d as usize;
        let tree = UniversalTree { bits: n.next_power_of_two().ilog2(), height: d / 2 };
        Self::new(n, tree, (1..=tree.height).map(|depth| (depth, 10)))
    }

    /// `counted` has the depths whose priority some vertices have, from the top, with their number.
    fn new(n: usize, tree: UniversalTree, counted: impl Iterator<Item = (u32, usize)>) -> Self {
        let unbranched = |levels: u32| Levels { last: 1u32.into(), all: levels.into() };
        let (mut parts, mut reached) = (Vec::new(), 0);
        for (depth, vertices) in counted {
            let children = BigUint::from(vertices + 1);
            parts.push(unbranched(depth - 1 - reached));
            parts.push(Levels { last: children.clone(), all: children });
            reached = depth;
        }
        parts.push(unbranched(tree.height - reached));
        let plain = (stacked(&parts).all + 1u32).into();
        Self { n, d: 2 * tree.height, succinct: tree.size(), plain }
    }
}

/// Each part hung under every last node of the one before. Halving keeps the products balanced.
fn stacked(parts: &[Levels]) -> Levels {
    if let [Levels { last, all }] = parts {
        return Levels { last: last.clone(), all: all.clone() };
    }
    let (upper, lower) = parts.split_at(parts.len() / 2);
    let (upper, lower) = (stacked(upper), stacked(lower));
    Levels { all: upper.all + &upper.last * lower.all, last: upper.last * lower.last }
}
