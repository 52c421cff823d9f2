//! What a Lift passes over when it moves a vertex to another node, and why nothing there would do.

use super::{Address, Count, UniversalTree};
use crate::game::{Edge, Game, Player, Vertex};
use crate::lifting::Reason;
use crate::measure::{Budget, Energy, Measurement, Sequence, longest};

/// A move in the tree. At each node from the one that was left to just before the one that was
/// reached, the deciding edge cannot be progressive. If Dis owns the vertex, nor can any other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeMove {
    pub vertex: Vertex,
    pub edge: Edge,
    /// The measurement of the edge's target.
    pub target: Measurement,
    pub from: Sequence,
    pub to: Address,
    /// The nodes strictly between the two.
    pub passed: Count,
    /// These cover the nodes from `from` up to `to`, in order.
    pub stretches: Vec<SkippedNodes>,
}

/// Consecutive nodes that fail for one reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SkippedNodes {
    pub first: Sequence,
    pub end: Address,
    pub nodes: Count,
    pub obstacle: Obstacle,
}

/// Why an edge `(v, u)` is not progressive with `v` at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// `u` is at `⊤`.
    TargetAtTop,
    /// The node is less than `μ(u)`, also when that is truncated to the priority of `v`.
    Behind,
    /// The node is `μ(u)` truncated. No finite energy will do there, and `v` may not take `∞`.
    Level(Shortfall, NoInfinity),
    /// The node has more strings than the priority of `v` allows.
    TooDeep,
    /// The edge is a self-loop of negative cost. Only `∞` would do, which `v` may not take.
    NegativeLoop(NoInfinity),
}

/// Why no finite energy makes an edge progressive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// It would take this energy, which is above the cap.
    PastTheCap(i128),
    /// The target's energy is `∞`.
    TargetInfinite,
    /// The target is further down, and energies are compared only within a node.
    TargetDeeper,
}

/// Why `∞` does not make an edge progressive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoInfinity {
    OddPriority,
    /// The priority is even, but the node is not as deep as the vertex can go.
    TooShallow,
}

impl TreeMove {
    /// The move that a Lift made, unless it stayed at its node.
    pub fn of(game: &Game, budget: Budget, lift: &Reason) -> Option<Self> {
        let (from, to) = (lift.before.mu()?, Address::from(lift.after));
        if to == Address::At(from) {
            return None;
        }
        let (tree, edge, target) =
            (UniversalTree::of(game, budget), lift.decided_by, lift.deciding().target);
        let mut stretches = Vec::new();
        let mut next = Address::At(from);
        for (limit, obstacle) in obstacles(game, tree, lift) {
            let end = limit.min(to);
            if let Address::At(first) = next
                && next < end
            {
                stretches.push(SkippedNodes {
                    first,
                    end,
                    nodes: tree.between(next, end),
                    obstacle,
                });
                next = end;
            }
        }
        let passed = tree.between(tree.after(&from), to);
        Some(Self { vertex: lift.vertex, edge, target, from, to, passed, stretches })
    }
}

/// The obstacles in the order of the tree, each with the address at which it ends.
fn obstacles(game: &Game, tree: UniversalTree, lift: &Reason) -> Vec<(Address, Obstacle)> {
    let (v, edge) = (lift.vertex, lift.decided_by);
    let no_infinity = match game.priority(v).favours() {
        Player::Con => NoInfinity::OddPriority,
        Player::Dis => NoInfinity::TooShallow,
    };
    if game.target(edge) == v {
        return vec![(Address::Top, Obstacle::NegativeLoop(no_infinity))];
    }
    let Measurement::At { mu, phi } = lift.deciding().target else {
        return vec![(Address::Top, Obstacle::TargetAtTop)];
    };
    let seen = mu.truncate(longest(game, v));
    let shortfall = match phi {
        _ if seen != mu => Shortfall::TargetDeeper,
        Energy::Infinite => Shortfall::TargetInfinite,
        Energy::Finite(phi) => Shortfall::PastTheCap(phi - game.excess(edge)),
    };
    vec![
        (Address::At(seen), Obstacle::Behind),
        (tree.after(&seen), Obstacle::Level(shortfall, no_infinity)),
        (Address::Top, Obstacle::TooDeep),
    ]
}
