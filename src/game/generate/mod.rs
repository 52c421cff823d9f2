//! Seeded games: random ones, grid worlds, and the families that are hard for some solver.
//!
//! The same arguments give the same game in every release.

mod lower_bounds;

pub use self::lower_bounds::{gazda, robust_core, two_counters};

use super::{
    Cost, Game, GameError, MAX_EDGES, MAX_VERTICES, Names, Parts, Player, Priority, Texts, Vertex,
};
use crate::runtime::Random;

/// The ranges that the numbers of a generated game are drawn from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranges {
    /// The priorities are `0..priorities`. With 0 the game is a plain mean-payoff game.
    pub priorities: u32,
    /// The costs are `-max_cost..=max_cost`. With 0 the game is a plain parity game.
    pub max_cost: Cost,
}

/// Draws from the ranges. The graph, the priorities and the costs each have a stream of their own,
/// so that changing one range leaves the other two as they were.
struct Streams {
    ranges: Ranges,
    graph: Random,
    priorities: Random,
    costs: Random,
}

impl Streams {
    fn new(ranges: Ranges, seed: u64) -> Self {
        let stream = |index: u64| Random::new(seed.wrapping_mul(3).wrapping_add(index));
        let ranges = Ranges { max_cost: ranges.max_cost.saturating_abs(), ..ranges };
        Self { ranges, graph: stream(0), priorities: stream(1), costs: stream(2) }
    }

    fn priority(&mut self) -> Priority {
        match self.ranges.priorities {
            0 => Priority(1),
            count => Priority(self.priorities.below(count as usize) as u32),
        }
    }

    fn cost(&mut self) -> Cost {
        self.costs.between(-self.ranges.max_cost, self.ranges.max_cost)
    }

    fn finish(self, mut parts: Parts) -> Result<Game, GameError> {
        if self.ranges.max_cost == 0 {
            parts.costs = Vec::new();
        }
        parts.build()
    }
}

/// No parts yet, once it is known that so many vertices and edges are within the limits.
fn room_for(vertices: usize, degree: usize) -> Result<Parts, GameError> {
    if vertices > MAX_VERTICES || vertices.saturating_mul(degree) > MAX_EDGES {
        return Err(GameError::TooLarge);
    }
    Ok(Parts::default())
}

/// A game with random owners, in which each vertex has 1 to `degree` edges to distinct targets.
pub fn random(
    vertices: usize,
    degree: usize,
    ranges: Ranges,
    seed: u64,
) -> Result<Game, GameError> {
    let degree = degree.min(vertices).max(1);
    let (mut parts, mut streams) = (room_for(vertices, degree)?, Streams::new(ranges, seed));
    let mut last_source = vec![None; vertices];
    for v in 0..vertices as u32 {
        for _ in 0..=streams.graph.below(degree) {
            let mut u = streams.graph.below(vertices);
            while last_source[u].replace(v) == Some(v) {
                u = streams.graph.below(vertices);
            }
            parts.push_edge(Vertex::at(u), streams.cost());
        }
        parts.end_vertex(Player::BOTH[streams.graph.below(2)], streams.priority());
    }
    streams.finish(parts)
}

/// A robot, Con, on a square grid of about `vertices` cells.
///
/// He moves to a neighbouring cell, at a cost drawn for that passage. On three cells in ten a gust,
/// Dis, chooses between two neighbours for him. One cell in sixteen has a priority drawn from the
/// range, and the rest have 0. So with two priorities he must keep visiting the cells of
/// priority 1, and with more there are hazards that only a higher goal makes up for.
pub fn grid(vertices: usize, ranges: Ranges, seed: u64) -> Result<Game, GameError> {
    let side = vertices.isqrt().max(2);
    let (mut parts, mut streams) = (room_for(side * side, 4)?, Streams::new(ranges, seed));
    let mut names = Texts::default();
    for (row, column) in (0..side * side).map(|cell| (cell / side, cell % side)) {
        let around = [
            (row.wrapping_sub(1), column),
            (row, column.wrapping_sub(1)),
            (row, column + 1),
            (row + 1, column),
        ];
        let mut neighbours: Vec<_> =
            around.into_iter().filter(|&(r, c)| r < side && c < side).collect();
        let owner = if streams.graph.below(10) < 3 { Player::Dis } else { Player::Con };
        while owner == Player::Dis && neighbours.len() > 2 {
            neighbours.remove(streams.graph.below(neighbours.len()));
        }
        for (r, c) in neighbours {
            // Moving mostly costs something, or any two cells would make a cheap cycle.
            let cost = streams.cost();
            parts.push_edge(Vertex::at(r * side + c), cost / 2 + streams.ranges.max_cost / 3);
        }
        let marked = streams.graph.below(16) == 0 || ranges.priorities == 0;
        parts.end_vertex(owner, if marked { streams.priority() } else { Priority(0) });
        names.push(&format!("r{row}c{column}"));
    }
    streams.finish(Parts { names: Names::Words(names), ..parts })
}

/// A game from a function that gives each vertex's owner, priority and edges.
fn family(
    vertices: usize,
    describe: impl Fn(usize) -> (Player, usize, Vec<(usize, Cost)>),
) -> Result<Game, GameError> {
    let mut parts = room_for(vertices, 3)?;
    for (owner, priority, edges) in (0..vertices).map(describe) {
        for (target, cost) in edges {
            parts.push_edge(Vertex::at(target), cost);
        }
        parts.end_vertex(owner, Priority(priority as u32));
    }
    if parts.costs.iter().all(|&cost| cost == -1) {
        parts.costs = Vec::new();
    }
    parts.build()
}

/// A parity game on a ring in which each vertex leads to the next two, and the owners and the
/// priorities alternate. Each player wins half, so lifting has to take half of it to `⊤`.
pub fn ladder(vertices: usize) -> Result<Game, GameError> {
    let n = vertices.saturating_add(1) / 2 * 2;
    family(n, |v| (Player::BOTH[v % 2], v % 2, vec![((v + 1) % n, -1), ((v + 2) % n, -1)]))
}

/// A parity game on a path whose priorities are all distinct. Each vertex has a self-loop and an
/// edge to each neighbour, and belongs to the player whom its priority does not suit. Recursion goes
/// as deep as the path is long.
pub fn chain(vertices: usize) -> Result<Game, GameError> {
    family(vertices, |v| {
        let near = v.saturating_sub(1)..vertices.min(v + 2);
        (Player::BOTH[(v + 1) % 2], v, near.map(|u| (u, -1)).collect())
    })
}

/// One long cycle whose mean is exactly 0: `max_cost` down for half of the way, and up again.
/// Dis wins, with an energy that lifting builds up an edge at a time.
pub fn zero_cycle(vertices: usize, max_cost: Cost) -> Result<Game, GameError> {
    let slope = |v: usize| (2 * v + 1).cmp(&vertices) as Cost * max_cost.saturating_abs();
    family(vertices, |v| (Player::BOTH[v % 2], 1, vec![((v + 1) % vertices, slope(v))]))
}

/// A ring of two-cycles that each swing by `max_cost` and lose 1 a round. Con wins, and lifting
/// has to count to the cap in ones to see it.
pub fn huge_costs(vertices: usize, max_cost: Cost) -> Result<Game, GameError> {
    let (n, swing) = (vertices.saturating_add(1) / 2 * 2, max_cost.saturating_abs());
    family(n, |v| match v % 2 {
        0 => (Player::Dis, 1, vec![(v + 1, -swing), ((v + 2) % n, -1)]),
        _ => (Player::Con, 0, vec![(v - 1, swing - 1), ((v + 1) % n, swing)]),
    })
}

/// A small game with self-loops and parallel edges, whose every measure is drawn from the seed.
#[cfg(test)]
pub(crate) fn small(seed: u64, most_vertices: usize) -> Game {
    let random = &mut Random::new(seed);
    let n = 1 + random.below(most_vertices);
    let (priorities, spread, drift) =
        (1 + random.below(7), random.between(0, 3), random.between(0, 1));
    let mut parts = Parts::default();
    for _ in 0..n {
        for _ in 0..=random.below(3) {
            parts.push_edge(Vertex::at(random.below(n)), random.between(-spread, spread) - drift);
        }
        parts.end_vertex(
            Player::BOTH[random.below(2)],
            Priority(random.below(priorities + 1) as u32),
        );
    }
    parts.build().unwrap()
}
