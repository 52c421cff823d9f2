//! A subgame that shrinks and grows in place (Section 2.1 of the paper).
//!
//! The paper's proofs take sets and their attractors out of a game, and go on in the subgame that is
//! left. A [`Partition`] does that with no copy of the game, and can put the sets back.

use super::{Game, Player, Vertex};

/// Where a vertex is: open, waiting, or at a rank among a player's vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place(u32);

impl Place {
    pub(super) const OPEN: Self = Self(u32::MAX);
    /// The ranks of Dis, those of Con, and the levels of waiting each have so many numbers.
    const QUARTER: u32 = 1 << 30;

    fn given(player: Player, rank: usize) -> Self {
        Self(player as u32 * Self::QUARTER + rank as u32)
    }

    pub(super) fn waiting(level: usize) -> Self {
        Self(2 * Self::QUARTER + level as u32)
    }

    #[inline]
    fn rank(self, player: Player) -> u32 {
        self.0.wrapping_sub(Self::given(player, 0).0)
    }

    #[inline]
    pub(super) fn is_since(self, mark: Mark) -> bool {
        self.0.wrapping_sub(Self::given(mark.player, mark.rank).0)
            < Self::QUARTER - mark.rank as u32
    }
}

/// What is left at the rank of a vertex that has been [reopened](Partition::reopen).
pub(super) const HOLE: Vertex = Vertex(u32::MAX);

/// A moment in the growth of one player's set. What he is given later is *since* the mark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub(super) player: Player,
    pub(super) rank: usize,
    holes: usize,
}

impl Mark {
    pub(crate) fn player(self) -> Player {
        self.player
    }

    /// The rank of the next vertex that the player is given.
    pub(crate) fn rank(self) -> u32 {
        self.rank as u32
    }

    /// How many vertices the player had been given.
    pub(crate) fn given(self) -> usize {
        self.rank - self.holes
    }
}

/// The vertices that each player has been given so far, *ranked* in the order of giving. Those that
/// neither has are *open*, and make the current subgame, unless they are set aside to *wait*.
#[derive(Clone)]
pub(crate) struct Partition<'g> {
    pub(super) game: &'g Game,
    pub(super) places: Vec<Place>,
    pub(super) ranked: [Vec<Vertex>; 2],
    /// How many of each player's ranks hold a [`HOLE`].
    holes: [usize; 2],
    pub(super) open: usize,
    /// For a vertex with many edges, the one by which it last kept out of an attractor.
    pub(super) ways_out: Vec<u32>,
    /// An attractor that has no more vertices than this to follow up goes on breadth first.
    pub(super) few_vertices: usize,
    work: usize,
    edges_per_vertex: usize,
}

impl<'g> Partition<'g> {
    /// Every vertex is open.
    pub(crate) fn new(game: &'g Game) -> Self {
        let n = game.vertex_count();
        Self {
            game,
            places: vec![Place::OPEN; n],
            ranked: [Vec::with_capacity(n), Vec::with_capacity(n)],
            holes: [0; 2],
            open: n,
            ways_out: vec![0; n],
            few_vertices: if cfg!(test) { 4 } else { 256 } + n / 512,
            work: 0,
            edges_per_vertex: game.edge_count() / n.max(1),
        }
    }

    /// Keeps attractors breadth first, for a caller that computes many of a middling size.
    pub(crate) fn never_sweep(&mut self) {
        self.few_vertices = self.places.len();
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

    /// The same, with the edges that so many vertices have on average.
    pub(crate) fn work_on_edges(&self) -> usize {
        self.work.saturating_mul(self.edges_per_vertex + 1)
    }

    pub(crate) fn is_given(&self, player: Player, v: Vertex) -> bool {
        self.rank(player, v) < Place::QUARTER
    }

    pub(crate) fn mark(&self, player: Player) -> Mark {
        Mark { player, rank: self.ranked(player).len(), holes: self.holes[player.index()] }
    }

    pub(crate) fn marks(&self) -> [Mark; 2] {
        Player::BOTH.map(|player| self.mark(player))
    }

    /// A player's vertices by rank. The rank of one that was reopened holds no vertex of the game.
    pub(crate) fn ranked(&self, player: Player) -> &[Vertex] {
        &self.ranked[player.index()]
    }

    /// The rank of a vertex. If it is not the player's, that comes out too large for any set.
    #[inline]
    pub(crate) fn rank(&self, player: Player, v: Vertex) -> u32 {
        self.places[v.index()].rank(player)
    }

    /// The vertices that the mark's player has been given since.
    pub(crate) fn since(&self, mark: Mark) -> impl Iterator<Item = Vertex> {
        self.ranked(mark.player)[mark.rank..].iter().copied().filter(|&v| v != HOLE)
    }

    pub(crate) fn count_since(&self, mark: Mark) -> usize {
        self.mark(mark.player).given() - mark.given()
    }

    #[inline]
    pub(crate) fn is_since(&self, v: Vertex, mark: Mark) -> bool {
        self.places[v.index()].is_since(mark)
    }

    /// Gives a player an open or waiting vertex, at his next rank.
    #[inline]
    pub(crate) fn give(&mut self, player: Player, v: Vertex) {
        let ranked = &mut self.ranked[player.index()];
        let left =
            std::mem::replace(&mut self.places[v.index()], Place::given(player, ranked.len()));
        self.open -= usize::from(left == Place::OPEN);
        ranked.push(v);
        self.work += 1;
    }

    /// Opens again what the mark's player has been given since.
    pub(crate) fn undo(&mut self, mark: Mark) {
        self.open += self.count_since(mark);
        for v in self.ranked[mark.player.index()].drain(mark.rank..).filter(|&v| v != HOLE) {
            self.places[v.index()] = Place::OPEN;
        }
        self.holes[mark.player.index()] = mark.holes;
    }

    /// Opens one vertex of a player's. The others keep their ranks, so it leaves a *hole*.
    pub(crate) fn reopen(&mut self, player: Player, v: Vertex) {
        let place = std::mem::replace(&mut self.places[v.index()], Place::OPEN);
        self.ranked[player.index()][place.rank(player) as usize] = HOLE;
        self.holes[player.index()] += 1;
        self.open += 1;
    }

    /// Ranks a player's vertices afresh if there are holes, and then returns the new rank for each
    /// old one, the rank past the last included.
    pub(crate) fn close_holes(&mut self, player: Player) -> Option<Vec<u32>> {
        if std::mem::take(&mut self.holes[player.index()]) == 0 {
            return None;
        }
        let (ranked, mut kept) = (&mut self.ranked[player.index()], 0);
        let mut renumbered = vec![0];
        renumbered.extend(ranked.iter().map(|&v| {
            kept += u32::from(v != HOLE);
            kept
        }));
        ranked.retain(|&v| v != HOLE);
        for (rank, v) in ranked.iter().enumerate() {
            self.places[v.index()] = Place::given(player, rank);
        }
        Some(renumbered)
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

    /// Frees what only attractors need. None may be computed afterwards.
    pub(crate) fn finish(&mut self) {
        self.ways_out = Vec::new();
    }
}
