//! Decompositions in the making. Whatever builds one takes sets and their attractors out of a
//! subgame, and at times puts them back. A draft does that in place, with no copy of the game.

use super::layering::{Sketch, layered};
use super::{Decomposition, Kind, Solution};
use crate::game::{Edge, Game, Player, Priority, Vertex};

/// Where a vertex is: open, waiting, or at a rank among a player's vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Place(u32);

impl Place {
    const OPEN: Self = Self(u32::MAX);
    const QUARTER: u32 = 1 << 30;

    fn won(player: Player, rank: usize) -> Self {
        Self(player as u32 * Self::QUARTER + rank as u32)
    }

    fn waiting(level: usize) -> Self {
        Self(2 * Self::QUARTER + level as u32)
    }

    #[inline]
    fn is_since(self, mark: Mark) -> bool {
        self.0.wrapping_sub(Self::won(mark.player, mark.vertices).0)
            < Self::QUARTER - mark.vertices as u32
    }
}

/// A moment in the growth of one player's decomposition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    player: Player,
    vertices: usize,
    sketches: usize,
}

impl Mark {
    /// How many vertices the player had been given.
    pub(crate) fn given(self) -> u64 {
        self.vertices as u64
    }
}

/// What each player has been given so far. The vertices that neither has are *open*, and make the
/// current subgame, unless they are set aside to *wait*.
pub(crate) struct Draft<'g> {
    game: &'g Game,
    places: Vec<Place>,
    won: [Vec<Vertex>; 2],
    sketches: [Vec<Sketch>; 2],
    open: usize,
    /// For a vertex with many edges, the one by which it last kept out of an attractor.
    ways_out: Vec<u32>,
    work: usize,
}

/// With more edges than this, a vertex remembers its way out.
const FEW_EDGES: usize = 8;

impl<'g> Draft<'g> {
    pub(crate) fn new(game: &'g Game) -> Self {
        let n = game.vertex_count();
        Self {
            game,
            places: vec![Place::OPEN; n],
            won: [Vec::with_capacity(n), Vec::with_capacity(n)],
            sketches: Default::default(),
            open: n,
            ways_out: vec![0; n],
            work: 0,
        }
    }

    pub(crate) fn game(&self) -> &'g Game {
        self.game
    }

    #[inline]
    pub(crate) fn is_open(&self, v: Vertex) -> bool {
        self.places[v.index()] == Place::OPEN
    }

    pub(crate) fn open_count(&self) -> usize {
        self.open
    }

    /// How many vertices have been given, those taken back included.
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    pub(crate) fn mark(&self, player: Player) -> Mark {
        let (vertices, sketches) = (&self.won[player.index()], &self.sketches[player.index()]);
        Mark { player, vertices: vertices.len(), sketches: sketches.len() }
    }

    pub(crate) fn marks(&self) -> [Mark; 2] {
        Player::BOTH.map(|player| self.mark(player))
    }

    /// The vertices that the mark's player has been given since.
    pub(crate) fn since(&self, mark: Mark) -> &[Vertex] {
        &self.won[mark.player.index()][mark.vertices..]
    }

    #[inline]
    pub(crate) fn is_since(&self, v: Vertex, mark: Mark) -> bool {
        self.places[v.index()].is_since(mark)
    }

    /// Opens again what the mark's player has been given since.
    pub(crate) fn undo(&mut self, mark: Mark) {
        self.open += self.since(mark).len();
        for v in self.won[mark.player.index()].drain(mark.vertices..) {
            self.places[v.index()] = Place::OPEN;
        }
        self.sketches[mark.player.index()].truncate(mark.sketches);
    }

    /// Starts a peak, whose `B` are these open vertices of one priority. What its player is given
    /// until [`end_peak`](Self::end_peak) is its `T`, and then its `R`.
    ///
    /// An empty `lambda` stands for that of the peak around it.
    pub(crate) fn begin_peak(&mut self, top: &[Vertex], lambda: Vec<(Vertex, Edge)>) -> Mark {
        let b = self.game.priority(top[0]);
        self.add_core(b.favours(), Kind::Peak, b, top, lambda)
    }

    pub(crate) fn end_peak(&mut self, peak: Mark) {
        let player = peak.player.index();
        self.sketches[player][peak.sketches].end = self.won[player].len() as u32;
    }

    /// The `B` of a peak.
    pub(crate) fn top_of(&self, peak: Mark) -> &[Vertex] {
        let sketch = &self.sketches[peak.player.index()][peak.sketches];
        &self.since(peak)[..(sketch.core_end - sketch.start) as usize]
    }

    /// Gives Dis a trap for Con in which these moves of hers win the mean-payoff game.
    pub(crate) fn add_mean_payoff(&mut self, trap: &[Vertex], moves: Vec<(Vertex, Edge)>) -> Mark {
        let top = trap.iter().map(|&v| self.game.priority(v)).max().unwrap_or(Priority(0));
        self.add_core(Player::Dis, Kind::MeanPayoff, Priority(top.0 | 1), trap, moves)
    }

    fn add_core(
        &mut self,
        player: Player,
        kind: Kind,
        b: Priority,
        core: &[Vertex],
        moves: Vec<(Vertex, Edge)>,
    ) -> Mark {
        let mark = self.mark(player);
        core.iter().for_each(|&v| self.give(player, v));
        self.open -= core.len();
        let (start, end) = (mark.vertices as u32, (mark.vertices + core.len()) as u32);
        self.sketches[player.index()].push(Sketch { kind, b, start, core_end: end, end, moves });
        mark
    }

    #[inline]
    fn give(&mut self, player: Player, v: Vertex) {
        let won = &mut self.won[player.index()];
        self.places[v.index()] = Place::won(player, won.len());
        won.push(v);
        self.work += 1;
    }

    /// Gives the mark's player their attractor, in the open subgame, to what they got since.
    pub(crate) fn attract(&mut self, mark: Mark) {
        self.attract_if(mark, |_| true);
    }

    /// Gives a player some open vertices, and their attractor to just those.
    pub(crate) fn take_with_attractor(&mut self, player: Player, vertices: &[Vertex]) -> Mark {
        let mark = self.mark(player);
        vertices.iter().for_each(|&v| self.give(player, v));
        self.open -= vertices.len();
        self.attract(mark);
        mark
    }

    /// As [`attract`](Self::attract), but only vertices that are `allowed` may join.
    pub(super) fn attract_if(&mut self, mark: Mark, allowed: impl Fn(Vertex) -> bool) {
        self.open -= self.pull(mark, Place::OPEN, allowed, |place| place == Place::OPEN);
    }

    /// The attractor among the vertices at one place. It returns how many it took.
    fn pull(
        &mut self,
        mark: Mark,
        among: Place,
        allowed: impl Fn(Vertex) -> bool,
        is_way_out: impl Fn(Place) -> bool,
    ) -> usize {
        let (game, player) = (self.game, mark.player);
        let (reversed, before) = (game.reversed(), self.won[player.index()].len());
        let mut next = mark.vertices;
        while let Some(&u) = self.won[player.index()].get(next) {
            next += 1;
            for v in reversed.successors(u.0).iter().map(|&v| Vertex(v)) {
                if self.places[v.index()] == among
                    && allowed(v)
                    && (game.owner(v) == player || !self.has_way_out(v, &is_way_out))
                {
                    self.give(player, v);
                }
            }
        }
        next - before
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

    /// Sets the whole open subgame aside, to be taken up a part at a time. Waits nest, and each
    /// has a higher `level` than the one around it.
    pub(crate) fn suspend(&mut self, open: &[Vertex], level: usize) {
        open.iter().for_each(|v| self.places[v.index()] = Place::waiting(level));
        self.open = 0;
    }

    /// Opens those of some vertices that wait at a level, or at a higher one.
    pub(crate) fn resume(&mut self, vertices: &[Vertex], level: usize) {
        for &v in vertices {
            if self.waits(v, level) {
                self.places[v.index()] = Place::OPEN;
                self.open += 1;
            }
        }
    }

    /// Whether a vertex waits at a level, or at a higher one.
    pub(crate) fn waits(&self, v: Vertex, level: usize) -> bool {
        (Place::waiting(level).0..Place::OPEN.0).contains(&self.places[v.index()].0)
    }

    /// Gives both players their attractors, among the waiting, to what they got since the marks.
    pub(crate) fn attract_waiting(&mut self, [dis, con]: [Mark; 2], level: usize) {
        let waiting = Place::waiting(level);
        self.pull(dis, waiting, |_| true, |place| place == waiting || place.is_since(con));
        self.pull(con, waiting, |_| true, |place| place == waiting);
    }

    /// Who has been given each vertex. None may be left.
    pub(crate) fn winners(&self) -> Vec<Player> {
        self.places.iter().map(|place| Player::BOTH[(place.0 / Place::QUARTER) as usize]).collect()
    }

    pub(crate) fn into_solution(mut self) -> Solution {
        self.ways_out = Vec::new();
        let [dis, con] = Player::BOTH.map(|player| self.finish(player));
        Solution::new(self.winners(), dis, con)
    }

    /// Takes out a player's decomposition.
    pub(super) fn finish(&mut self, player: Player) -> Decomposition {
        let won = std::mem::take(&mut self.won[player.index()]);
        let sketches = std::mem::take(&mut self.sketches[player.index()]);
        // The rank of a vertex that is not the player's comes out too large for any set.
        let rank = |v: Vertex| self.places[v.index()].0.wrapping_sub(Place::won(player, 0).0);
        layered(self.game, player, &won, sketches, rank)
    }
}
