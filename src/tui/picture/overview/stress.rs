//! Places for the vertices of a whole model, such that distances on the page follow those in the
//! graph. This is stress minimisation by stochastic gradient descent, after Zheng, Pawar and
//! Goodman. It shows a grid as a grid, and a ladder as a ladder.

use std::collections::VecDeque;

use crate::game::{Game, Vertex};
use crate::runtime::{Monitor, Random, Stopped};

const ROUNDS: i32 = 30;

/// A place in the unit square.
pub type Point = [f64; 2];

/// A place for each vertex, with the longer side of the drawing across. It takes quadratic time.
pub fn places(game: &Game, monitor: &Monitor) -> Result<Vec<Point>, Stopped> {
    let (mut pairs, random) = (distances(game), &mut Random::new(0));
    let mut draw = || random.below(1 << 20) as f64 / f64::from(1 << 20);
    let mut places: Vec<Point> = game.vertices().map(|_| [draw(), draw()]).collect();
    let longest = pairs.iter().map(|&(.., distance)| distance).fold(1.0, f64::max);
    for round in 0..ROUNDS {
        monitor.report(round as u64, ROUNDS as u64)?;
        // The step falls from one that satisfies any pair to one that nudges only neighbours.
        let step = longest.powi(2)
            * (0.1 / longest.powi(2)).powf(f64::from(round) / f64::from(ROUNDS - 1));
        (1..pairs.len()).for_each(|last| pairs.swap(last, random.below(last + 1)));
        for &(a, b, distance) in &pairs {
            let apart = [0, 1].map(|axis| places[a][axis] - places[b][axis]);
            let length = (apart[0].powi(2) + apart[1].powi(2)).sqrt().max(1e-9);
            let pull = (step / distance.powi(2)).min(1.0) * (length - distance) / (2.0 * length);
            for axis in [0, 1] {
                places[a][axis] -= pull * apart[axis];
                places[b][axis] += pull * apart[axis];
            }
        }
    }
    Ok(normalised(places))
}

/// Each pair of vertices with its distance, whichever way the edges point.
fn distances(game: &Game) -> Vec<(usize, usize, f64)> {
    let mut pairs = Vec::new();
    for from in game.vertices() {
        let mut distances = vec![None::<u32>; game.vertex_count()];
        distances[from.index()] = Some(0);
        let mut queue = VecDeque::<(Vertex, u32)>::from([(from, 0)]);
        while let Some((v, distance)) = queue.pop_front() {
            for u in game.successors(v).chain(game.predecessors(v)) {
                distances[u.index()].get_or_insert_with(|| {
                    queue.push_back((u, distance + 1));
                    distance + 1
                });
            }
        }
        pairs.extend((0..from.index()).map(|other| (from.index(), other, distances[other])));
    }
    // Parts that no edge joins lie a little further apart than any others.
    let far = pairs.iter().filter_map(|&(.., distance)| distance).max().unwrap_or(0) + 1;
    pairs.into_iter().map(|(a, b, distance)| (a, b, distance.unwrap_or(far).into())).collect()
}

/// Turned so that they spread most from left to right, with the first vertex towards the top left,
/// and stretched to fill the unit square.
fn normalised(mut places: Vec<Point>) -> Vec<Point> {
    let mean =
        |of: &dyn Fn(&Point) -> f64| places.iter().map(of).sum::<f64>() / places.len() as f64;
    let (x, y) = (mean(&|p| p[0]), mean(&|p| p[1]));
    let spread = mean(&|p| (p[0] - x).powi(2) - (p[1] - y).powi(2));
    let (sin, cos) = (f64::atan2(2.0 * mean(&|p| (p[0] - x) * (p[1] - y)), spread) / 2.0).sin_cos();
    places.iter_mut().for_each(|p| *p = [p[0] * cos + p[1] * sin, p[1] * cos - p[0] * sin]);
    for axis in [0, 1] {
        let all = places.iter().map(|p| p[axis]);
        let (low, high) = (all.clone().fold(f64::MAX, f64::min), all.fold(f64::MIN, f64::max));
        // A path has no breadth, and its rounding errors are not to be blown up.
        let (middle, breadth) = (low.midpoint(high), (high - low).max(2.0));
        let sign = if places[0][axis] > middle { -1.0 } else { 1.0 };
        places.iter_mut().for_each(|p| p[axis] = 0.5 + sign * (p[axis] - middle) / breadth);
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::generate::{Ranges, grid};

    #[test]
    fn the_neighbours_in_a_grid_are_much_nearer_than_most_pairs() {
        let game = grid(64, Ranges { priorities: 2, max_cost: 1 }, 0).unwrap();
        let places = Monitor::unmonitored(|monitor| places(&game, monitor));
        assert!(places.iter().flatten().all(|x| (-1e-9..=1.0 + 1e-9).contains(x)));
        let mean_length = |pairs: Vec<(Vertex, Vertex)>| {
            let ends = pairs.iter().map(|(v, u)| (places[v.index()], places[u.index()]));
            ends.map(|(p, q)| f64::hypot(p[0] - q[0], p[1] - q[1])).sum::<f64>()
                / pairs.len() as f64
        };
        let edges = game.vertices().flat_map(|v| game.successors(v).map(move |u| (v, u)));
        let pairs = game.vertices().flat_map(|v| game.vertices().map(move |u| (v, u)));
        assert!(2.5 * mean_length(edges.collect()) < mean_length(pairs.collect()));
    }
}
