//! The tangles that have been learnt.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use crate::game::{Digraph, Edge, Game, Player, Priority, Vertex};

/// The position of a tangle in [`Tangles`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TangleId(u32);

/// A strongly connected set in which one player wins every play that stays inside.
#[derive(Debug)]
pub(super) struct Tangle {
    pub(super) player: Player,
    /// In the game's order.
    pub(super) vertices: Vec<Vertex>,
    /// For each of the vertices, where the player may go from it. The opponent's have no entries.
    pub(super) moves: Digraph,
    /// Where the opponent's edges leave the set.
    pub(super) escapes: Vec<Vertex>,
    pub(super) reason: Reason,
}

/// Why the player wins inside a tangle. A decomposition is read off this.
#[derive(Debug)]
pub(super) enum Reason {
    /// These moves of Dis's leave no cycle with a mean below the threshold.
    MeanPayoff(Vec<(Vertex, Edge)>),
    /// A play sees the `top` priority again and again, or ends in one of the `inner` tangles.
    Parity {
        top: Priority,
        /// Con's mean-payoff strategy. It is empty for Dis, and where only parity matters.
        lambda: Vec<(Vertex, Edge)>,
        /// In the order in which they were attracted.
        inner: Vec<TangleId>,
    },
}

/// Tangles are facts about the arena and its costs, so they hold in every subgame that they lie in.
#[derive(Debug, Default)]
pub(in crate::solve) struct Tangles {
    all: Vec<Tangle>,
    /// For each vertex, the tangles that have it as an escape.
    escaping_to: Vec<Vec<TangleId>>,
    /// By a hash of the player and the vertices.
    by_hash: std::collections::HashMap<u64, Vec<TangleId>, FixedState>,
}

impl TangleId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Index<TangleId> for Tangles {
    type Output = Tangle;

    fn index(&self, id: TangleId) -> &Tangle {
        &self.all[id.index()]
    }
}

impl Tangles {
    pub(super) fn make_room_for(&mut self, game: &Game) {
        self.escaping_to.resize(game.vertex_count(), Vec::new());
    }

    pub(super) fn ids(&self) -> impl ExactSizeIterator<Item = TangleId> + use<> {
        (0..self.all.len() as u32).map(TangleId)
    }

    pub(super) fn escaping_to(&self, v: Vertex) -> &[TangleId] {
        &self.escaping_to[v.index()]
    }

    /// Whether a player has a tangle with just these vertices. Its escapes are then the same.
    pub(super) fn has(&self, player: Player, vertices: &[Vertex]) -> bool {
        let same = |&id: &TangleId| (self[id].player, &self[id].vertices[..]) == (player, vertices);
        self.by_hash.get(&hash(player, vertices)).is_some_and(|ids| ids.iter().any(same))
    }

    pub(super) fn add(&mut self, tangle: Tangle) -> TangleId {
        let id = TangleId(self.all.len() as u32);
        tangle.escapes.iter().for_each(|v| self.escaping_to[v.index()].push(id));
        self.by_hash.entry(hash(tangle.player, &tangle.vertices)).or_default().push(id);
        self.all.push(tangle);
        id
    }
}

fn hash(player: Player, vertices: &[Vertex]) -> u64 {
    FixedState::default().hash_one((player, vertices))
}
