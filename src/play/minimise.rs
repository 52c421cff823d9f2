//! From a strategy to the machine with the fewest memory states that plays as it does.
//!
//! See "Machines" in `docs/algorithms.md`.

use std::collections::{HashSet, VecDeque};
use std::ops::Range;

use foldhash::fast::RandomState;

use super::product::{Product, State};
use super::{Machine, MemoryState, Rule, Strategy, Unfinished};
use crate::game::{Game, Vertex};
use crate::runtime::{Monitor, Stopped};

/// The least machine that makes a strategy's moves from some distinct vertices.
///
/// The strategy must have a move at each of its player's vertices that a play reaches.
pub(super) fn least_machine(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Machine, Unfinished> {
    let product = &Product::from_vertices(game, strategy, starts, monitor)?;
    let (memories, distinct) = match strategy.is_positional() {
        true => (vec![MemoryState(0); product.vertices.len()], product.graph.nodes().collect()),
        false => number_memories(game, product, &equivalent_states(product, monitor)?, starts),
    };
    let mut rules = Vec::new();
    for state in distinct {
        let (v, memory) = (product.vertices[state as usize], memories[state as usize]);
        for arc in product.graph.edges(state) {
            let (edge, next) =
                (product.edges[arc as usize], memories[product.target(arc) as usize]);
            // A label says what a controller has to do, even where it has no choice.
            let is_move = || game.edges(v).len() > 1 || game.edge_label(edge).is_some();
            if next != memory || (game.owner(v) == strategy.player() && is_move()) {
                rules.push(Rule::new(memory, edge, next));
            }
        }
    }
    let starts = starts.iter().copied().zip(memories);
    Ok(Machine::new(game, strategy.player(), starts, rules).expect("a strategy is a function"))
}

/// The memory of each state, and one state of each block.
///
/// A machine knows its vertex, so only the blocks of one vertex need different numbers. A block
/// takes the number of the one that it is first reached from if it can, which saves a rule.
fn number_memories(
    game: &Game,
    product: &Product,
    blocks: &Partition,
    starts: &[Vertex],
) -> (Vec<MemoryState>, Vec<State>) {
    let (mut numbers, mut distinct) = (vec![None; blocks.ranges.len()], Vec::new());
    let mut taken = HashSet::with_hasher(RandomState::default());
    let mut least_free = vec![0; game.vertex_count()];
    for start in 0..starts.len() as State {
        let mut queue = VecDeque::from([(start, 0)]);
        while let Some((state, mut number)) = queue.pop_front() {
            let slot = &mut numbers[blocks.block_of[state as usize] as usize];
            if slot.is_some() {
                continue;
            }
            let v = product.vertices[state as usize];
            while !taken.insert((v, number)) {
                number = least_free[v.index()];
                least_free[v.index()] += 1;
            }
            *slot = Some(MemoryState(number));
            distinct.push(state);
            queue.extend(product.graph.successors(state).iter().map(|&next| (next, number)));
        }
    }
    let number = |&block: &u32| numbers[block as usize].expect("every state is reached");
    (blocks.block_of.iter().map(number).collect(), distinct)
}

/// The blocks of states from which the same plays go on. This is Hopcroft's algorithm.
fn equivalent_states(product: &Product, monitor: &Monitor) -> Result<Partition, Stopped> {
    let graph = &product.graph;
    // A state's first edge tells its vertex, and the strategy's move if there is one.
    let first_edge = |state: State| product.edges[graph.row(state).start];
    let mut partition = Partition::by_key(graph.nodes().collect(), first_edge);
    let (starts, incoming) =
        graph.by_target((0, 0), |state, arc| (product.edges[arc as usize].0, state));
    let (mut splitter, mut arcs) = (0, Vec::new());
    // Each split adds its smaller half as a new block, which this loop then comes to.
    while let Some(range) = partition.ranges.get(splitter) {
        monitor.proceed()?;
        arcs.clear();
        for &state in &partition.states[range.start as usize..range.end as usize] {
            let state = state as usize;
            arcs.extend_from_slice(&incoming[starts[state] as usize..starts[state + 1] as usize]);
        }
        arcs.sort_unstable_by_key(|&(edge, _)| edge);
        for same_edge in arcs.chunk_by(|a, b| a.0 == b.0) {
            partition.split_off(same_edge.iter().map(|&(_, source)| source));
        }
        splitter += 1;
    }
    Ok(partition)
}

/// Blocks of states, each of which is a run of one list.
struct Partition {
    states: Vec<State>,
    /// Where each state is in the list.
    places: Vec<u32>,
    block_of: Vec<u32>,
    ranges: Vec<Range<u32>>,
    /// During a split, how many states have been moved to the front of each block.
    marked: Vec<u32>,
    /// During a split, the blocks that have such states.
    touched: Vec<usize>,
}

impl Partition {
    fn by_key<K: Ord>(mut states: Vec<State>, key: impl Fn(State) -> K) -> Self {
        states.sort_by_cached_key(|&state| key(state));
        let (mut places, mut block_of) = (vec![0; states.len()], vec![0; states.len()]);
        let (mut ranges, mut end) = (Vec::new(), 0);
        for block in states.chunk_by(|&a, &b| key(a) == key(b)) {
            let start = end;
            for &state in block {
                (places[state as usize], block_of[state as usize]) = (end, ranges.len() as u32);
                end += 1;
            }
            ranges.push(start..end);
        }
        let marked = vec![0; states.len()];
        Self { states, places, block_of, ranges, marked, touched: Vec::new() }
    }

    /// Splits each block into those of some distinct states that it holds, and the others.
    fn split_off(&mut self, states: impl Iterator<Item = State>) {
        for state in states {
            let block = self.block_of[state as usize] as usize;
            if self.marked[block] == 0 {
                self.touched.push(block);
            }
            let front = self.ranges[block].start + self.marked[block];
            let other = self.states[front as usize];
            self.states.swap(front as usize, self.places[state as usize] as usize);
            self.places.swap(state as usize, other as usize);
            self.marked[block] += 1;
        }
        while let Some(block) = self.touched.pop() {
            let Range { start, end } = self.ranges[block];
            let middle = start + std::mem::take(&mut self.marked[block]);
            let mut halves = [start..middle, middle..end];
            halves.sort_by_key(ExactSizeIterator::len);
            let [smaller, larger] = halves;
            if !smaller.is_empty() {
                for place in smaller.clone() {
                    self.block_of[self.states[place as usize] as usize] = self.ranges.len() as u32;
                }
                self.ranges[block] = larger;
                self.ranges.push(smaller);
            }
        }
    }
}
