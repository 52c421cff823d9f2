//! The built-in orders, which say what vertex to try next. Every order reaches the same measure.
//!
//! To add one, give [`Order`] a variant and list it in [`Order::ALL`]. The compiler then asks for its
//! keyword, its summary and its [`Queue`], all in this file. `CONTRIBUTING.md` lists
//! the few steps outside it. Runs are replayed, so an order has to be
//! deterministic. One that reads the measurements is a [`LiftOrder`](super::LiftOrder) instead.

use std::collections::VecDeque;

use super::VertexData;
use crate::runtime::Random;

/// The order in which vertices are lifted. For one of your own, see [`LiftOrder`](super::LiftOrder).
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

impl Order {
    /// Every built-in order. The random one has the seed 0.
    pub const ALL: &[Self] = &[Self::RoundRobin, Self::Worklist, Self::Random { seed: 0 }];

    /// The name that the command line and the debugger use, such as `round-robin`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::RoundRobin => "round-robin",
            Self::Worklist => "worklist",
            Self::Random { .. } => "random",
        }
    }

    /// What `--help` says of it.
    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::RoundRobin => "Sweep the vertices in file order, again and again",
            Self::Worklist => "Queue the predecessors of each lifted vertex",
            Self::Random { .. } => "Pick any vertex that can be lifted",
        }
    }
}

/// The vertices that may have become liftable since they were last tried, in an [`Order`].
#[derive(Clone, Debug)]
pub(super) struct Pending {
    /// A bit for each vertex, so that none is in the queue twice.
    bits: Vec<u64>,
    queue: Queue,
}

/// What an order keeps, besides the bits, to say which pending vertex is next.
#[derive(Clone, Debug)]
enum Queue {
    RoundRobin { next: usize },
    Worklist(VecDeque<u32>),
    Random(Vec<u32>, Random),
}

impl Pending {
    /// Every vertex is pending. An order may go by their owners and priorities.
    pub(super) fn new(order: Order, vertices: &[VertexData]) -> Self {
        let n = vertices.len() as u32;
        let queue = match order {
            Order::RoundRobin => Queue::RoundRobin { next: 0 },
            Order::Worklist => Queue::Worklist((0..n).collect()),
            Order::Random { seed } => Queue::Random((0..n).collect(), Random::new(seed)),
        };
        let mut bits = vec![u64::MAX; n as usize / 64];
        bits.push((1 << (n % 64)) - 1);
        Self { bits, queue }
    }

    /// Makes some vertices pending. `is_new` sets the bit of each, and has to see them all.
    #[inline(always)]
    pub(super) fn add(&mut self, vertices: &[u32]) {
        let mut is_new = |&&v: &&u32| {
            let (word, bit) = (&mut self.bits[v as usize / 64], 1 << (v % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        match &mut self.queue {
            Queue::RoundRobin { .. } => vertices.iter().for_each(|v| _ = is_new(&v)),
            Queue::Worklist(queue) => {
                vertices.iter().filter(is_new).for_each(|&v| queue.push_back(v))
            }
            Queue::Random(pool, _) => pool.extend(vertices.iter().filter(is_new)),
        }
    }

    /// Removes the vertex to try next.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Option<u32> {
        let v = match &mut self.queue {
            Queue::RoundRobin { next } => {
                let v = first_from(&self.bits, *next).or_else(|| first_from(&self.bits, 0))?;
                *next = v + 1;
                v as u32
            }
            Queue::Worklist(queue) => queue.pop_front()?,
            Queue::Random(pool, _) if pool.is_empty() => return None,
            Queue::Random(pool, random) => pool.swap_remove(random.below(pool.len())),
        };
        self.bits[v as usize / 64] &= !(1 << (v % 64));
        Some(v)
    }

    /// About how many bytes a clone takes. The debugger spaces its checkpoints by this.
    pub(super) fn footprint(&self) -> usize {
        let words_of_32_bits = match &self.queue {
            Queue::RoundRobin { .. } => 0,
            Queue::Worklist(queue) => queue.len(),
            Queue::Random(pool, _) => pool.len(),
        };
        size_of_val(&self.bits[..]) + words_of_32_bits * size_of::<u32>()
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
