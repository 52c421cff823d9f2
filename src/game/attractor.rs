//! Attractors (Section 2.1 of the paper): the vertices from which a player can force the play into
//! what they have been given. The order in which vertices are attracted yields the strategy τ.

use super::partition::{HOLE, Place};
use super::{Mark, Partition, Player, Vertex};

/// With more edges than this, a vertex remembers its way out.
const FEW_EDGES: usize = 8;

impl Partition<'_> {
    /// Gives the mark's player their attractor, in the open subgame, to what they got since.
    pub(crate) fn attract(&mut self, mark: Mark) {
        self.attract_if(mark, |_| true);
    }

    /// Gives a player some open vertices, and their attractor to just those.
    pub(crate) fn take_with_attractor(&mut self, player: Player, vertices: &[Vertex]) -> Mark {
        let mark = self.mark(player);
        vertices.iter().for_each(|&v| self.give(player, v));
        self.attract(mark);
        mark
    }

    /// Gives a player their attractor to what they got since the mark `own`, where it can only enter
    /// the open subgame at one of the `entries`. What the opponent got since `other` is a way out.
    pub(crate) fn attract_through(&mut self, entries: &[Vertex], own: Mark, other: Mark) {
        let (game, fresh) = (self.game, self.mark(own.player));
        let is_way_out = |place: Place| place == Place::OPEN || place.is_since(other);
        for &v in entries {
            if self.is_open(v)
                && game.successors(v).any(|u| self.is_since(u, own))
                && (game.owner(v) == own.player || !self.has_way_out(v, is_way_out))
            {
                self.give(own.player, v);
            }
        }
        self.attract_among(fresh, (Place::OPEN, self.open), |_| true, is_way_out);
    }

    /// As [`attract`](Self::attract), but only vertices that are `allowed` may join.
    pub(crate) fn attract_if(&mut self, mark: Mark, allowed: impl Fn(Vertex) -> bool) {
        self.attract_among(mark, (Place::OPEN, self.open), allowed, |place| place == Place::OPEN);
    }

    /// The attractor among the vertices at one place, of which there are at `most` so many.
    fn attract_among(
        &mut self,
        mark: Mark,
        (among, most): (Place, usize),
        allowed: impl Fn(Vertex) -> bool,
        is_way_out: impl Fn(Place) -> bool,
    ) {
        if most == 0 {
            return;
        }
        let (game, player) = (self.game, mark.player);
        let (reversed, before) = (game.reversed(), self.ranked[player.index()].len());
        let mut next = mark.rank;
        let busy = self.few_vertices;
        let is_busy = move |fresh: usize, given: usize| fresh > busy + (most + before - given) / 64;
        while let Some(&u) = self.ranked[player.index()].get(next) {
            let given = self.ranked[player.index()].len();
            if is_busy(given - next, given) {
                next = self.sweep(mark, among, &allowed, &is_way_out, is_busy);
                continue;
            }
            let coming = self.ranked[player.index()][next..].iter().filter(|&&u| u != HOLE);
            reversed.read_ahead(next, coming.map(|u| u.0), |_, v| self.places[v] == among);
            next += 1;
            if u == HOLE {
                continue;
            }
            for v in reversed.successors(u.0).iter().map(|&v| Vertex(v)) {
                if self.places[v.index()] == among
                    && allowed(v)
                    && (game.owner(v) == player || !self.has_way_out(v, &is_way_out))
                {
                    self.give(player, v);
                }
            }
        }
    }

    /// Tries every vertex in turn, for as long as many are attracted. That is quicker than following
    /// edges backwards: it reads the game in order, and all else that it reads fits in a cache. It
    /// returns the rank at which the last sweep began.
    fn sweep(
        &mut self,
        mark: Mark,
        among: Place,
        allowed: impl Fn(Vertex) -> bool,
        is_way_out: impl Fn(Place) -> bool,
        is_busy: impl Fn(usize, usize) -> bool,
    ) -> usize {
        const IN: u8 = 1;
        const OUT: u8 = 2;
        let side = |&place: &Place| {
            IN * u8::from(place.is_since(mark)) + OUT * u8::from(is_way_out(place))
        };
        let pack =
            |four: &[Place]| four.iter().rev().fold(0, |byte, place| byte << 2 | side(place));
        let mut sides: Vec<u8> = self.places.chunks(4).map(pack).collect();
        let (game, player) = (self.game, mark.player);
        let mut left: Vec<_> =
            game.vertices().filter(|&v| self.places[v.index()] == among && allowed(v)).collect();
        loop {
            let before = self.ranked[player.index()].len();
            left.retain(|&v| {
                let side = |u: Vertex| sides[u.index() / 4] >> (u.0 % 4 * 2);
                let leads = game.successors(v).fold(0, |leads, u| leads | side(u));
                let attracted = leads & if game.owner(v) == player { IN } else { IN | OUT } == IN;
                if attracted {
                    sides[v.index() / 4] ^= (IN | OUT) << (v.0 % 4 * 2);
                    self.give(player, v);
                }
                !attracted
            });
            let given = self.ranked[player.index()].len();
            if !is_busy(given - before, given) {
                return before;
            }
        }
    }

    #[inline]
    fn has_way_out(&mut self, v: Vertex, is_way_out: impl Fn(Place) -> bool) -> bool {
        let targets = self.game.graph().successors(v.0);
        let leads_out = |&u: &u32| is_way_out(self.places[u as usize]);
        if targets.len() <= FEW_EDGES {
            return targets.iter().any(leads_out);
        }
        // Going on from the last way out, an attractor passes each edge at most twice.
        let last = self.ways_out[v.index()] as usize;
        let found = (last..targets.len()).chain(0..last).find(|&at| leads_out(&targets[at]));
        found.map(|at| self.ways_out[v.index()] = at as u32).is_some()
    }

    /// Gives both players their attractors, among the waiting, to what they got since the marks.
    pub(crate) fn attract_waiting(&mut self, [dis, con]: [Mark; 2], level: usize) {
        let waiting = Place::waiting(level);
        let among = (waiting, self.places.len());
        self.attract_among(dis, among, |_| true, |place| place == waiting || place.is_since(con));
        self.attract_among(con, among, |_| true, |place| place == waiting);
    }
}
