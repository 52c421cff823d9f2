//! A region: a player's attractor, within a subgame, that takes his tangles as well as vertices.

use super::store::{TangleId, Tangles};
use crate::game::{Game, Player, Vertex};

/// Where a vertex is while a subgame is split into regions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    /// Not in the subgame, or in a region of a higher priority.
    Outside,
    /// In the subgame, and in no region yet.
    Rest,
    Region,
}

/// How a vertex came into the region. It keeps the edges with which it was first taken.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    /// It is one of those that the region is attracted to.
    Target,
    /// It is the player's and moves to this vertex, or the opponent's and cannot keep out.
    Attracted(Vertex),
    /// It is at this position in a tangle.
    InTangle(TangleId, u32),
}

/// The positions of an escape and of a vertex that last kept a tangle out of a region. They most
/// likely will again, so they are tried first.
#[derive(Clone, Copy, Debug, Default)]
struct Obstacles {
    escape: u32,
    vertex: u32,
}

/// The region in hand, and the room that computing it takes.
pub(super) struct Region<'g> {
    game: &'g Game,
    pub(super) sides: Vec<Side>,
    /// Valid for the vertices of the region.
    pub(super) entries: Vec<Entry>,
    /// In the order in which they were taken.
    pub(super) vertices: Vec<Vertex>,
    /// For each tangle that was taken, how many vertices had been before.
    turns: Vec<u32>,
    /// For each vertex, the position of the edge by which it last kept out of a region.
    ways_out: Vec<u32>,
    obstacles: Vec<Obstacles>,
    /// About how many vertices and edges have been looked at.
    pub(super) work: usize,
}

/// The first position that passes a test, going round from the one that passed last.
#[inline]
fn find_from<T: Copy>(last: &mut u32, items: &[T], test: impl Fn(T) -> bool) -> bool {
    let from = *last as usize;
    let found = items[from..].iter().position(|&item| test(item)).map(|at| from + at);
    let found = found.or_else(|| items[..from].iter().position(|&item| test(item)));
    found.map(|at| *last = at as u32).is_some()
}

impl<'g> Region<'g> {
    pub(super) fn new(game: &'g Game) -> Self {
        let n = game.vertex_count();
        Self {
            game,
            sides: vec![Side::Outside; n],
            entries: vec![Entry::Target; n],
            vertices: Vec::new(),
            turns: Vec::new(),
            ways_out: vec![0; n],
            obstacles: Vec::new(),
            work: 0,
        }
    }

    #[inline]
    pub(super) fn side(&self, v: Vertex) -> Side {
        self.sides[v.index()]
    }

    pub(super) fn put(&mut self, vertices: &[Vertex], side: Side) {
        vertices.iter().for_each(|v| self.sides[v.index()] = side);
    }

    /// Takes the region out of the subgame.
    pub(super) fn close(&mut self) {
        self.vertices.iter().for_each(|v| self.sides[v.index()] = Side::Outside);
    }

    #[inline]
    fn take(&mut self, v: Vertex, entry: Entry) {
        self.sides[v.index()] = Side::Region;
        self.entries[v.index()] = entry;
        self.vertices.push(v);
    }

    /// Makes a new region of the player's attractor to some vertices of the rest.
    pub(super) fn attract(&mut self, player: Player, targets: &[Vertex], known: &Tangles) {
        let (game, reversed) = (self.game, self.game.reversed());
        self.obstacles.resize(known.ids().len(), Obstacles::default());
        self.turns.resize(known.ids().len(), 0);
        self.vertices.clear();
        targets.iter().for_each(|&v| self.take(v, Entry::Target));
        let mut next = 0;
        while let Some(&u) = self.vertices.get(next) {
            next += 1;
            let (sources, escaping) = (reversed.successors(u.0), known.escaping_to(u));
            self.work += 1 + sources.len() + escaping.len();
            for v in sources.iter().map(|&v| Vertex(v)) {
                if self.side(v) == Side::Rest && (game.owner(v) == player || !self.can_keep_out(v))
                {
                    self.take(v, Entry::Attracted(u));
                }
            }
            for &id in escaping {
                if known[id].player == player {
                    self.try_tangle(id, known);
                }
            }
        }
    }

    /// Whether a vertex has an edge to the rest.
    #[inline]
    pub(super) fn can_keep_out(&mut self, v: Vertex) -> bool {
        let (targets, sides) = (self.game.graph().successors(v.0), &self.sides);
        find_from(&mut self.ways_out[v.index()], targets, |u| sides[u as usize] == Side::Rest)
    }

    /// Takes a tangle that lies within the subgame, if it has no escape to the rest.
    fn try_tangle(&mut self, id: TangleId, known: &Tangles) {
        let (tangle, sides, last) = (&known[id], &self.sides, &mut self.obstacles[id.index()]);
        let is = |side| move |v: Vertex| sides[v.index()] == side;
        if is(Side::Outside)(tangle.vertices[last.vertex as usize])
            || find_from(&mut last.escape, &tangle.escapes, is(Side::Rest))
            || find_from(&mut last.vertex, &tangle.vertices, is(Side::Outside))
        {
            return;
        }
        let before = self.vertices.len();
        self.work += tangle.vertices.len();
        for (position, &v) in (0..).zip(&tangle.vertices) {
            if self.side(v) == Side::Rest {
                self.take(v, Entry::InTangle(id, position));
            }
        }
        if self.vertices.len() > before {
            self.turns[id.index()] = before as u32;
        }
    }

    /// A number that orders the tangles of the region as they were taken.
    pub(super) fn turn_of(&self, id: TangleId) -> u32 {
        self.turns[id.index()]
    }
}
