//! Which slot of the grid each vertex takes.
//!
//! This is threshold accepting (Dueck and Scheuer), a relative of simulated annealing: swap the
//! contents of two slots, and keep the swap unless it costs more than a bound that falls to 0. The
//! draws are seeded, so a game always gets the same picture.

use super::grid::Grid;
use crate::draw::diagram::Diagram;
use crate::draw::geometry::{Point, Rect, cross, point};
use crate::runtime::{Monitor, Random, Stopped};

// What a flaw costs, where an edge between neighbouring slots costs 1.
const CROSSING: f64 = 2.5;
const THROUGH_A_VERTEX: f64 = 2.5;
const NARROW_ANGLE: f64 = 1.0;
const SLANT: f64 = 0.2;
/// These two make a figure wide and low, as a page wants it.
const HEIGHT_OF_AN_EDGE: f64 = 0.08;
const DISTANCE_FROM_THE_MIDDLE: Point = point(0.01, 0.05);

/// The slot of each vertex.
pub fn place(diagram: &Diagram, grid: &Grid, monitor: &Monitor) -> Result<Vec<usize>, Stopped> {
    let count = diagram.vertices.len();
    let (mut random, mut best) = (Random::new(0), (f64::INFINITY, Vec::new()));
    for _ in 0..(48 / count).clamp(2, 5) {
        let mut search = Search::new(diagram, grid);
        // The lengths are quick to judge, and settle the rough shape.
        search.improve(600 * count, 5.0, Search::lengths_at, &mut random, monitor)?;
        search.improve(200 * count, 1.5, Search::cost_at, &mut random, monitor)?;
        let cost: f64 = (0..count).map(|v| search.cost_at(v)).sum();
        if cost < best.0 {
            best = (cost, search.slots);
        }
    }
    let slots = best.1;
    Ok(if diagram.sets.is_empty() { with_the_first_at_the_top_left(grid, slots) } else { slots })
}

struct Search<'a> {
    grid: &'a Grid<'a>,
    /// The pairs of vertices that have an edge between them.
    pairs: Vec<[usize; 2]>,
    neighbours: Vec<Vec<usize>>,
    slots: Vec<usize>,
    places: Vec<Point>,
    occupants: Vec<Option<usize>>,
    middle: Point,
}

impl<'a> Search<'a> {
    fn new(diagram: &Diagram, grid: &'a Grid) -> Self {
        let count = diagram.vertices.len();
        let ends = diagram.edges.iter().map(|mark| mark.ends).filter(|[a, b]| a != b);
        let mut pairs: Vec<_> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut neighbours = vec![Vec::new(); count];
        for &[a, b] in &pairs {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let middle = Rect::around(grid.slots.iter().copied().map(place_of)).centre();
        let (slots, places) = (vec![0; count], vec![middle; count]);
        let occupants = vec![None; grid.slots.len()];
        let mut search = Self { grid, pairs, neighbours, slots, places, occupants, middle };
        for v in 0..count {
            let free = grid.allowed[v].clone().find(|&slot| search.occupants[slot].is_none());
            search.put(Some(v), free.expect("each set has as many slots as vertices"));
        }
        search
    }

    fn put(&mut self, occupant: Option<usize>, slot: usize) {
        self.occupants[slot] = occupant;
        if let Some(v) = occupant {
            (self.slots[v], self.places[v]) = (slot, place_of(self.grid.slots[slot]));
        }
    }

    fn swap(&mut self, a: usize, b: usize) {
        let (at_a, at_b) = (self.occupants[a], self.occupants[b]);
        self.put(at_a, b);
        self.put(at_b, a);
    }

    fn improve(
        &mut self,
        swaps: usize,
        first_bound: f64,
        cost_at: fn(&Self, usize) -> f64,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<(), Stopped> {
        for left in (0..swaps).rev() {
            monitor.proceed()?;
            let v = random.below(self.slots.len());
            let allowed = &self.grid.allowed[v];
            // The nearest of a few draws, since a far jump is seldom kept.
            let draws = [(); 3].map(|()| allowed.start + random.below(allowed.len()));
            let here = self.slots[v];
            let distance =
                |slot: usize| (place_of(self.grid.slots[slot]) - self.places[v]).length();
            let others = draws.into_iter().filter(|&slot| slot != here);
            let Some(there) = others.min_by(|&a, &b| distance(a).total_cmp(&distance(b))) else {
                continue;
            };
            let cost = |search: &Self| -> f64 {
                [here, there]
                    .iter()
                    .flat_map(|&slot| search.occupants[slot])
                    .map(|v| cost_at(search, v))
                    .sum()
            };
            let before = cost(self);
            self.swap(here, there);
            if cost(self) > before + first_bound * left as f64 / swaps as f64 {
                self.swap(here, there);
            }
        }
        Ok(())
    }

    fn lengths_at(&self, v: usize) -> f64 {
        let edge = |&u: &usize| {
            let way = self.places[u] - self.places[v];
            let (across, up, length) = (way.x.abs(), way.y.abs(), way.length());
            let slant = if across == 0.0 || up == 0.0 { 0.0 } else { SLANT };
            length * length.sqrt() + slant + up * HEIGHT_OF_AN_EDGE
        };
        let off = self.places[v] - self.middle;
        self.neighbours[v].iter().map(edge).sum::<f64>()
            + point(off.x * off.x, off.y * off.y).dot(DISTANCE_FROM_THE_MIDDLE)
    }

    /// The cost of all that changes when a vertex moves.
    fn cost_at(&self, v: usize) -> f64 {
        let (places, mut cost) = (&self.places, self.lengths_at(v));
        for &[a, b] in &self.pairs {
            if a != v && b != v && passes(places[a], places[b], places[v]) {
                cost += THROUGH_A_VERTEX;
            }
        }
        for &u in &self.neighbours[v] {
            let (from, to) = (places[v], places[u]);
            for (w, &place) in places.iter().enumerate() {
                if w != u && w != v && passes(from, to, place) {
                    cost += THROUGH_A_VERTEX;
                }
            }
            for &[a, b] in &self.pairs {
                if a != v && a != u && b != v && b != u && cross([from, to], [places[a], places[b]])
                {
                    cost += CROSSING;
                }
            }
            // An angle at `v` is met from both of its edges.
            for (corner, end, share) in [(v, u, 0.5), (u, v, 1.0)] {
                for &other in self.neighbours[corner].iter().filter(|&&other| other != end) {
                    let (a, b) = (places[end] - places[corner], places[other] - places[corner]);
                    if a.cross(b).abs() < 0.55 * a.dot(b) {
                        cost += share * NARROW_ANGLE;
                    }
                }
            }
        }
        cost
    }
}

fn place_of((column, row): (usize, usize)) -> Point {
    point(column as f64, row as f64)
}

/// Whether the line from `a` to `b` comes within a third of a slot of a place between them.
fn passes(a: Point, b: Point, place: Point) -> bool {
    let (x, y, px, py) = (b.x - a.x, b.y - a.y, place.x - a.x, place.y - a.y);
    let (along, aside, square) = (x * px + y * py, x * py - y * px, x * x + y * y);
    0.0 < along && along < square && 9.0 * aside * aside < square
}

/// Mirrors the picture so that it is read in the order of the game's file.
fn with_the_first_at_the_top_left(grid: &Grid, slots: Vec<usize>) -> Vec<usize> {
    let cells: Vec<_> = slots.iter().map(|&slot| grid.slots[slot]).collect();
    let middle = Rect::around(cells.iter().copied().map(place_of)).centre();
    let is_backwards = |offset: fn(Point) -> f64| {
        let mut offsets = cells.iter().map(|&cell| offset(place_of(cell) - middle));
        offsets.find(|&offset| offset != 0.0).is_some_and(|offset| offset > 0.0)
    };
    let (flips_x, flips_y) = (is_backwards(|it| it.x), is_backwards(|it| it.y));
    let (last_column, last_row) = grid.slots[grid.slots.len() - 1];
    let mirrored = |&(column, row): &(usize, usize)| {
        let column = if flips_x { last_column - column } else { column };
        column * (last_row + 1) + if flips_y { last_row - row } else { row }
    };
    cells.iter().map(mirrored).collect()
}
