//! What Con remembers: the rounds of his strategy (Section 2.3 of the paper).
//!
//! A *level* is a peak of his decomposition. A round at a level lasts until the play has visited
//! its `B` and Con has then followed its `λ` for long enough to repay what the visit cost.

use std::fmt;
use std::iter::successors;

use crate::decomposition::{Decomposition, Kind, Node, NodeId, Set};
use crate::game::{Game, Vertex};

/// How long Con follows `λ` after a visit to `B`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounds {
    /// Until the round has cost less than nothing.
    #[default]
    Debt,
    /// For the paper's [`RoundLength`].
    Paper,
}

/// The paper's `n + (2n + 3ⁿ + 2)·n·C` moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoundLength {
    /// So many moves.
    Moves(u64),
    /// More moves than 64 bits count, which no play reaches.
    Astronomical,
}

impl RoundLength {
    /// The length in a game.
    pub fn of(game: &Game) -> Self {
        let moves = || {
            let (n, c) = (game.vertex_count() as u64, u64::try_from(game.cost_bound()).ok()?);
            let factor = 3_u64.checked_pow(n.try_into().ok()?)?.checked_add(2 * n + 2)?;
            factor.checked_mul(n)?.checked_mul(c)?.checked_add(n)
        };
        moves().map_or(Self::Astronomical, Self::Moves)
    }
}

impl fmt::Display for RoundLength {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Moves(moves) => moves.fmt(f),
            Self::Astronomical => f.pad("over 10^19"),
        }
    }
}

/// What Con remembers at one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    /// The peak.
    pub node: NodeId,
    /// What the round has cost so far, in units of [`Game::excess`], and never below −1. The
    /// paper's rounds keep none.
    pub debt: i128,
    /// Whether he is following this level's `λ`.
    pub repaying: bool,
}

/// What Con remembers of his rounds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Debts {
    /// The debts of the levels that hold the play, from the outermost to the one that is repaying.
    /// Neighbours with one debt share an entry, which names the innermost of them: levels that are
    /// entered together stay equal, and there can be many thousands.
    debts: Vec<(NodeId, i128)>,
    repaying: bool,
    /// In rounds of a set length, the moves made along `λ`.
    repaid: u64,
    /// In growing rounds, the number that have ended at any level.
    finished: u64,
}

impl Debts {
    /// The level whose `λ` Con is following.
    pub fn repaying(&self) -> Option<NodeId> {
        self.debts.last().filter(|_| self.repaying).map(|&(node, _)| node)
    }

    /// In rounds of a set length, how many moves he has followed `λ` for.
    pub fn repaid(&self) -> u64 {
        self.repaid
    }

    /// In growing rounds, the number of this one, from 1. He follows `λ` for as many moves.
    pub fn round(&self) -> u64 {
        self.finished + 1
    }

    /// The levels that keep anything, from the innermost outwards.
    pub fn levels<'a>(&'a self, con: &'a Decomposition) -> impl Iterator<Item = Level> + 'a {
        let innermost = self.debts.last().map(|&(node, _)| con.node(node));
        innermost.into_iter().flat_map(levels_around).map(|level| {
            let entry = self.debts.partition_point(|&(innermost, _)| innermost < level.id());
            let repaying = self.repaying() == Some(level.id());
            Level { node: level.id(), debt: self.debts[entry].1, repaying }
        })
    }

    /// How many entries it holds.
    pub(super) fn size(&self) -> usize {
        self.debts.len()
    }

    /// Books an edge in rounds that count debt, and ends the round if that repays it.
    pub(super) fn pay(&mut self, excess: i128) {
        for (_, debt) in &mut self.debts {
            *debt = (*debt + excess).max(-1);
        }
        if let Some((_, debt @ -1)) = self.debts.last_mut().filter(|_| self.repaying) {
            (*debt, self.repaying) = (0, false);
        }
    }

    /// Books an edge in the paper's rounds, and ends the round if it was the last.
    pub(super) fn count(&mut self, length: RoundLength) {
        self.repaid += u64::from(self.repaying);
        if length == RoundLength::Moves(self.repaid) {
            (self.repaid, self.repaying) = (0, false);
        }
    }

    /// Books an edge in growing rounds, and ends the round if it was the last.
    pub(super) fn count_growing(&mut self) {
        let was_repaying = self.repaying;
        self.count(RoundLength::Moves(self.round()));
        self.finished += u64::from(was_repaying && !self.repaying);
    }

    /// Forgets the levels that the play has left, opens those that it has entered, and starts to
    /// repay on a visit to `B`.
    pub(super) fn arrive(&mut self, con: &Decomposition, v: Vertex) {
        if let Some(&(innermost, _)) = self.debts.last() {
            let kept = levels_around(con.node(innermost)).find(|level| level.set_of(v).is_some());
            self.keep_up_to(kept.map(|level| level.id()));
        }
        if let Some((home, set)) = con.home(v).filter(|_| !self.repaying) {
            let entered = levels_around(home).next().map(|level| level.id());
            let is_new = |&level: &NodeId| self.debts.last().is_none_or(|last| last.0 != level);
            self.debts.extend(entered.filter(is_new).map(|level| (level, 0)));
            self.repaying = set == Set::B;
        }
        self.debts.dedup_by(|inner, outer| {
            let equal = inner.1 == outer.1;
            if equal {
                outer.0 = inner.0;
            }
            equal
        });
    }

    fn keep_up_to(&mut self, level: Option<NodeId>) {
        if level == self.debts.last().map(|&(innermost, _)| innermost) {
            return;
        }
        (self.repaid, self.repaying) = (0, false);
        let Some(level) = level else { return self.debts.clear() };
        let entry = self.debts.partition_point(|&(innermost, _)| innermost < level);
        self.debts.truncate(entry + 1);
        self.debts[entry].0 = level;
    }
}

/// The peaks that hold a node, itself included, from the innermost outwards.
fn levels_around(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    successors(Some(node), Node::parent).filter(|node| node.kind() == Kind::Peak)
}
