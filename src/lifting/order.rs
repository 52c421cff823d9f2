//! Which vertex to try next. Every order reaches the same measure, by a different climb.

use std::collections::VecDeque;

use crate::runtime::Random;

/// The order in which vertices are lifted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Sweeps the vertices in the game's order, again and again.
    #[default]
    RoundRobin,
    /// Keeps a queue, to which a Lift adds the predecessors of its vertex.
    Worklist,
    /// Picks uniformly among the vertices that can be lifted.
    Random {
        /// The same seed gives the same run.
        seed: u64,
    },
}

/// The vertices that may have become liftable since they were last tried, in an [`Order`].
#[derive(Clone, Debug)]
pub(super) struct Agenda {
    /// A bit for each vertex.
    pending: Vec<u64>,
    turn: Turn,
}

#[derive(Clone, Debug)]
enum Turn {
    Sweep { next: usize },
    Queue(VecDeque<u32>),
    Pool(Vec<u32>, Random),
}

impl Agenda {
    /// An agenda with all of `n` vertices on it.
    pub(super) fn new(order: Order, n: u32) -> Self {
        let turn = match order {
            Order::RoundRobin => Turn::Sweep { next: 0 },
            Order::Worklist => Turn::Queue((0..n).collect()),
            Order::Random { seed } => Turn::Pool((0..n).collect(), Random::new(seed)),
        };
        let mut pending = vec![u64::MAX; n as usize / 64];
        pending.push((1 << (n % 64)) - 1);
        Self { pending, turn }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, vertices: &[u32]) {
        let mut is_new = |&&v: &&u32| {
            let (word, bit) = (&mut self.pending[v as usize / 64], 1 << (v % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        match &mut self.turn {
            Turn::Sweep { .. } => vertices.iter().for_each(|v| _ = is_new(&v)),
            Turn::Queue(queue) => vertices.iter().filter(is_new).for_each(|&v| queue.push_back(v)),
            Turn::Pool(pool, _) => pool.extend(vertices.iter().filter(is_new)),
        }
    }

    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<u32> {
        let v = match &mut self.turn {
            Turn::Sweep { next } => {
                let v =
                    first_from(&self.pending, *next).or_else(|| first_from(&self.pending, 0))?;
                *next = v + 1;
                v as u32
            }
            Turn::Queue(queue) => queue.pop_front()?,
            Turn::Pool(pool, _) if pool.is_empty() => return None,
            Turn::Pool(pool, random) => pool.swap_remove(random.below(pool.len())),
        };
        self.pending[v as usize / 64] &= !(1 << (v % 64));
        Some(v)
    }

    pub(super) fn footprint(&self) -> usize {
        let listed = match &self.turn {
            Turn::Sweep { .. } => 0,
            Turn::Queue(queue) => queue.len(),
            Turn::Pool(pool, _) => pool.len(),
        };
        size_of_val(&self.pending[..]) + listed * size_of::<u32>()
    }
}

/// The first bit that is set, from a position that is within the words.
#[inline(always)]
fn first_from(words: &[u64], from: usize) -> Option<usize> {
    let mut index = from / 64;
    let mut word = words[index] & (u64::MAX << (from % 64));
    while word == 0 {
        index += 1;
        word = *words.get(index)?;
    }
    Some(index * 64 + word.trailing_zeros() as usize)
}
