//! Where a player has lost at once, and how long they can keep away from there.

use std::cell::OnceCell;

use super::solved::{Region, Solved};
use crate::diagnose::answers::once;
use crate::diagnose::search::Search;
use crate::game::{Edge, Game, Player, Vertex};
use crate::runtime::{Monitor, Stopped};
use crate::solve::winners_monitored;

/// How the winner forces the play from one vertex to where the loser wins no play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attractor {
    /// The vertices on the way, by the most moves that it takes from them. So the first step has
    /// the sinks, and the last has only the start.
    pub steps: Vec<Vec<Vertex>>,
}

/// Some vertices that no edge leaves, and the attractor to them of the loser's opponent.
pub(super) struct Sinks {
    loser: Player,
    /// For each vertex of the attractor, in how many moves the play is forced into a sink.
    distances: Vec<Option<u32>>,
    outside: OnceCell<Box<Region>>,
}

impl Sinks {
    /// The vertices from which the player loses even if all the moves are theirs.
    pub(super) fn hopeless(
        solved: &Solved,
        loser: Player,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let game = &solved.game;
        let mut parts = game.parts().clone();
        parts.owners.fill(loser);
        let alone =
            parts.into_game().with_threshold(game.threshold()).expect("the costs are the same");
        let winners = winners_monitored(&alone, solved.objective(), solved.solver, monitor)?;
        Ok(Self::new(game, loser, |v| winners[v.index()] != loser))
    }

    pub(super) fn new(game: &Game, loser: Player, is_sink: impl Fn(Vertex) -> bool) -> Self {
        let mut distances: Vec<_> = game.vertices().map(|v| is_sink(v).then_some(0)).collect();
        let mut queue: Vec<_> =
            game.vertices().filter(|v| distances[v.index()].is_some()).collect();
        let needed = |v| if game.owner(v) == loser { game.edges(v).len() } else { 1 };
        let mut edges_needed: Vec<usize> = game.vertices().map(needed).collect();
        let mut next = 0;
        while let Some(&u) = queue.get(next) {
            for v in game.predecessors(u) {
                if distances[v.index()].is_none() {
                    edges_needed[v.index()] -= 1;
                    if edges_needed[v.index()] == 0 {
                        distances[v.index()] = distances[u.index()].map(|moves| moves + 1);
                        queue.push(v);
                    }
                }
            }
            next += 1;
        }
        Self { loser, distances, outside: OnceCell::new() }
    }

    pub(super) fn contains(&self, v: Vertex) -> bool {
        self.distances[v.index()] == Some(0)
    }

    pub(super) fn attracts(&self, v: Vertex) -> bool {
        self.distances[v.index()].is_some()
    }

    /// The game without the attractor. The winner cannot leave it, and the loser need not.
    pub(super) fn outside(&self, solved: &Solved, monitor: &Monitor) -> Result<&Region, Stopped> {
        let (game, objective) = (&solved.game, solved.objective());
        let solve = || Region::new(game, objective, solved.solver, |v| !self.attracts(v), monitor);
        Ok(once(&self.outside, || solve().map(Box::new))?)
    }

    /// The move at an attracted vertex that is not a sink: the winner hurries, and the loser delays.
    fn step(&self, game: &Game, v: Vertex) -> Option<Edge> {
        let nearer = self.distances[v.index()]?.checked_sub(1)?;
        game.edges(v).find(|&edge| self.distances[game.target(edge).index()] == Some(nearer))
    }

    /// The longest that the loser can make the way from an attracted vertex, and where it ends.
    pub(super) fn longest_way(&self, game: &Game, mut at: Vertex) -> (Vec<Edge>, Vertex) {
        let mut way = Vec::new();
        while let Some(edge) = self.step(game, at) {
            way.push(edge);
            at = game.target(edge);
        }
        (way, at)
    }

    /// The part of the attractor that a play from an attracted vertex can meet.
    pub(super) fn attractor(&self, game: &Game, from: Vertex) -> Attractor {
        let is_played = |v, edge| match game.owner(v) == self.loser {
            true => !self.contains(v),
            false => self.step(game, v) == Some(edge),
        };
        let distance = |v: Vertex| self.distances[v.index()].expect("it is attracted") as usize;
        let mut steps = vec![Vec::new(); distance(from) + 1];
        for v in Search::new(game, [from], is_played).reached {
            steps[distance(v)].push(v);
        }
        Attractor { steps }
    }
}
