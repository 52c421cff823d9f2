//! Decompositions in the making. Whatever builds one takes sets and their attractors out of a
//! subgame, and at times puts them back. A draft does that in place, with no copy of the game.

use super::layering::{Sketch, layered};
use super::{Decomposition, Kind, Solution};
use crate::game::{Edge, Game, Player, Priority, Vertex};
use crate::runtime::in_parallel;

/// Where a vertex is: open, waiting, or at a rank among a player's vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place(u32);

impl Place {
    pub(super) const OPEN: Self = Self(u32::MAX);
    const QUARTER: u32 = 1 << 30;

    pub(super) fn won(player: Player, rank: usize) -> Self {
        Self(player as u32 * Self::QUARTER + rank as u32)
    }

    /// The rank of a vertex that is not the player's comes out too large for any set.
    #[inline]
    pub(super) fn rank(self, player: Player) -> u32 {
        self.0.wrapping_sub(Self::won(player, 0).0)
    }

    pub(super) fn waiting(level: usize) -> Self {
        Self(2 * Self::QUARTER + level as u32)
    }

    #[inline]
    pub(super) fn is_since(self, mark: Mark) -> bool {
        self.0.wrapping_sub(Self::won(mark.player, mark.vertices).0)
            < Self::QUARTER - mark.vertices as u32
    }
}

/// What is left at the rank of a vertex that has been opened out of turn.
pub(super) const HOLE: Vertex = Vertex(u32::MAX);

/// A moment in the growth of one player's decomposition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub(super) player: Player,
    pub(super) vertices: usize,
    pub(super) sketches: usize,
    holes: usize,
}

impl Mark {
    /// How many vertices the player had been given.
    pub(crate) fn given(self) -> usize {
        self.vertices - self.holes
    }
}

/// What each player has been given so far. The vertices that neither has are *open*, and make the
/// current subgame, unless they are set aside to *wait*.
pub(crate) struct PartialSolution<'g> {
    pub(super) game: &'g Game,
    pub(super) places: Vec<Place>,
    pub(super) won: [Vec<Vertex>; 2],
    /// How many of each player's ranks hold a [`HOLE`].
    pub(super) holes: [usize; 2],
    pub(super) sketches: [Vec<Sketch>; 2],
    pub(super) open: usize,
    /// For a vertex with many edges, the one by which it last kept out of an attractor.
    pub(super) ways_out: Vec<u32>,
    work: usize,
}

impl<'g> PartialSolution<'g> {
    pub(crate) fn new(game: &'g Game) -> Self {
        let n = game.vertex_count();
        Self {
            game,
            places: vec![Place::OPEN; n],
            won: [Vec::with_capacity(n), Vec::with_capacity(n)],
            holes: [0; 2],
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
        let holes = self.holes[player.index()];
        Mark { player, vertices: vertices.len(), sketches: sketches.len(), holes }
    }

    pub(crate) fn marks(&self) -> [Mark; 2] {
        Player::BOTH.map(|player| self.mark(player))
    }

    /// The vertices that the mark's player has been given since.
    pub(crate) fn since(&self, mark: Mark) -> impl Iterator<Item = Vertex> {
        self.won[mark.player.index()][mark.vertices..].iter().copied().filter(|&v| v != HOLE)
    }

    pub(crate) fn count_since(&self, mark: Mark) -> usize {
        self.mark(mark.player).given() - mark.given()
    }

    #[inline]
    pub(crate) fn is_since(&self, v: Vertex, mark: Mark) -> bool {
        self.places[v.index()].is_since(mark)
    }

    /// Opens again what the mark's player has been given since.
    pub(crate) fn undo(&mut self, mark: Mark) {
        self.open += self.count_since(mark);
        for v in self.won[mark.player.index()].drain(mark.vertices..).filter(|&v| v != HOLE) {
            self.places[v.index()] = Place::OPEN;
        }
        self.holes[mark.player.index()] = mark.holes;
        self.sketches[mark.player.index()].truncate(mark.sketches);
    }

    /// Starts a peak, whose `B` are these open vertices of one priority. What its player is given
    /// until [`end_peak`](Self::end_peak) is its `T`, and then its `R`.
    ///
    /// Where `lambda` has no move it follows that of the peak around it.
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
        &self.won[peak.player.index()][sketch.start as usize..sketch.core_end as usize]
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
        let (start, end) = (mark.vertices as u32, (mark.vertices + core.len()) as u32);
        self.sketches[player.index()].push(Sketch { kind, b, start, core_end: end, end, moves });
        mark
    }

    #[inline]
    pub(super) fn give(&mut self, player: Player, v: Vertex) {
        let won = &mut self.won[player.index()];
        let left = std::mem::replace(&mut self.places[v.index()], Place::won(player, won.len()));
        self.open -= usize::from(left == Place::OPEN);
        won.push(v);
        self.work += 1;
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

    /// Who has been given each vertex. None may be left.
    pub(crate) fn winners(&self) -> Vec<Player> {
        self.places.iter().map(|place| Player::BOTH[(place.0 / Place::QUARTER) as usize]).collect()
    }

    pub(crate) fn into_solution(mut self) -> Solution {
        self.ways_out = Vec::new();
        Player::BOTH.into_iter().for_each(|player| self.close_holes(player));
        let (dis, con) = in_parallel(
            self.game.edge_count(),
            || self.finish(Player::Dis),
            || self.finish(Player::Con),
        );
        Solution::new(self.winners(), dis, con)
    }

    /// A player's decomposition.
    pub(super) fn finish(&self, player: Player) -> Decomposition {
        let rank = |v: Vertex| self.places[v.index()].rank(player);
        layered(self.game, player, &self.won[player.index()], &self.sketches[player.index()], rank)
    }
}
