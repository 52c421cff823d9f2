//! Puts the vertices on a grid, so that edges are short and straight and seldom cross.

use crate::game::{Game, Vertex};
use crate::runtime::Random;

const STEP: u32 = 10;
/// The ends are in neither one row nor one column.
const BEND: u32 = 4;
/// A vertex stands in the straight way.
const DETOUR: u32 = 16;
const CROSSING: u32 = 30;

const MOVES_PER_VERTEX: usize = 250;

/// A column and a row.
pub type Slot = (i32, i32);

/// A slot for each vertex. No column and no row is empty.
#[derive(Clone, Debug)]
pub struct Placement {
    pub slots: Vec<Slot>,
    /// How hard to follow the edges promise to be.
    pub cost: u32,
}

/// Two different vertices, and how many edges join them either way.
struct Link {
    ends: (usize, usize),
    edges: u32,
}

impl Placement {
    /// Anneals from the order of the file: a move is kept unless it costs more than a tolerance,
    /// which falls to nothing.
    pub fn new(game: &Game, columns: usize, rows: usize, seed: u64) -> Self {
        let n = game.vertex_count();
        let mut grid = Grid {
            links: links(game),
            columns: columns as i32,
            slots: (0..n).map(|at| ((at % columns) as i32, (at / columns) as i32)).collect(),
            tenants: (0..columns * rows).map(|at| (at < n).then_some(at)).collect(),
        };
        let mut cost = grid.length() + grid.crossings();
        let mut best = Self { slots: grid.slots.clone(), cost };
        let mut random = Random::new(seed);
        let moves = MOVES_PER_VERTEX * n;
        for left in (0..moves).rev() {
            let (from, to) =
                (grid.index(grid.slots[random.below(n)]), random.below(columns * rows));
            let limit = cost + random.below(1 + 6 * STEP as usize * left / moves) as u32;
            grid.swap(from, to);
            let length = Some(grid.length()).filter(|&length| length <= limit);
            match length.map(|length| length + grid.crossings()).filter(|&new| new <= limit) {
                Some(new) => cost = new,
                None => grid.swap(from, to),
            }
            if cost < best.cost {
                best = Self { slots: grid.slots.clone(), cost };
            }
        }
        best.tidy(|slot| &mut slot.0);
        best.tidy(|slot| &mut slot.1);
        best
    }

    /// Closes the gaps along one axis, and mirrors it if the file then reads more nearly forwards.
    fn tidy(&mut self, axis: impl Fn(&mut Slot) -> &mut i32) {
        let mut places: Vec<&mut i32> = self.slots.iter_mut().map(axis).collect();
        let mut used: Vec<i32> = places.iter().map(|place| **place).collect();
        let last = used.len() as i32 - 1;
        let drift: i32 = used.iter().zip(0..).map(|(place, at)| place * (2 * at - last)).sum();
        used.sort_unstable();
        used.dedup();
        for place in &mut places {
            let before = used.iter().filter(|&&other| (other - **place) * (2 * drift + 1) < 0);
            **place = before.count() as i32;
        }
    }
}

fn links(game: &Game) -> Vec<Link> {
    let ends = game.vertices().flat_map(|v| game.successors(v).map(move |u| (v.min(u), v.max(u))));
    let mut ends: Vec<_> = ends.filter(|(v, u)| v != u).collect();
    ends.sort_unstable();
    let link = |same: &[(Vertex, Vertex)]| {
        let (v, u) = same[0];
        Link { ends: (v.index(), u.index()), edges: same.len() as u32 }
    };
    ends.chunk_by(PartialEq::eq).map(link).collect()
}

struct Grid {
    links: Vec<Link>,
    columns: i32,
    slots: Vec<Slot>,
    tenants: Vec<Option<usize>>,
}

impl Grid {
    fn index(&self, (column, row): Slot) -> usize {
        (row * self.columns + column) as usize
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.tenants.swap(a, b);
        for at in [a, b] {
            if let Some(v) = self.tenants[at] {
                self.slots[v] = (at as i32 % self.columns, at as i32 / self.columns);
            }
        }
    }

    fn length(&self) -> u32 {
        let mut total = 0;
        for link in &self.links {
            let ((x, y), to) = (self.slots[link.ends.0], self.slots[link.ends.1]);
            let (dx, dy) = (to.0 - x, to.1 - y);
            let steps = dx.abs() + dy.abs();
            let taken = |k| self.tenants[self.index((x + k * dx / steps, y + k * dy / steps))];
            let flaw = match steps {
                1 => 0,
                _ if dx != 0 && dy != 0 => BEND,
                _ => (1..steps).find_map(taken).map_or(0, |_| DETOUR),
            };
            total += link.edges * (STEP * steps as u32 + flaw);
        }
        total
    }

    /// Judged on straight lines. Two links between adjacent slots never cross.
    fn crossings(&self) -> u32 {
        let side =
            |a: Slot, b: Slot, c: Slot| (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
        let is_short = |a: Slot, b: Slot| (a.0 - b.0).abs() + (a.1 - b.1).abs() == 1;
        let mut total = 0;
        for (at, long) in self.links.iter().enumerate() {
            let (a, b) = (self.slots[long.ends.0], self.slots[long.ends.1]);
            if is_short(a, b) {
                continue;
            }
            for (other_at, other) in self.links.iter().enumerate() {
                let (c, d) = (self.slots[other.ends.0], self.slots[other.ends.1]);
                let cut = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
                if cut && (at < other_at || is_short(c, d)) {
                    total += CROSSING * long.edges * other.edges;
                }
            }
        }
        total
    }
}
