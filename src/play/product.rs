//! The product of a game and a strategy's memory: the graph of all that its opponent can do.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use foldhash::fast::RandomState;

use super::debts::Debts;
use super::{Memory, Position, Strategy};
use crate::game::{Digraph, Edge, Game, Vertex};
use crate::runtime::{Monitor, Stopped};

/// By how many positions, moves and debts in all a product may outgrow its game.
pub const PRODUCT_LIMIT: usize = 2_000_000;

/// Why a strategy was not examined to the end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unfinished {
    /// The memory adds more than two million positions, moves and debts to the game.
    #[error(
        "the product of the game and the memory outgrows the game by more than the limit of \
         {PRODUCT_LIMIT} positions, moves and debts"
    )]
    TooLarge,
    /// The monitor was interrupted.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// A position of a product.
pub(super) type State = u32;
/// A move of a product.
pub(super) type Arc = u32;

/// A one-player game. Its states are numbered breadth first, so the starts come first.
#[derive(Debug, Default)]
pub(super) struct Product {
    pub(super) graph: Digraph,
    /// The vertex of each state.
    pub(super) vertices: Vec<Vertex>,
    /// The edge of each arc.
    pub(super) edges: Vec<Edge>,
}

impl Product {
    /// All the plays from some distinct positions that follow a strategy where it has a move.
    pub(super) fn of(
        game: &Game,
        strategy: &Strategy,
        starts: impl Iterator<Item = Position>,
        monitor: &Monitor,
    ) -> Result<Self, Unfinished> {
        let allowed = |position: &Position| {
            only(game, position.vertex, strategy.choose(game, position).map(|choice| choice.edge))
        };
        if strategy.is_positional() {
            let starts = starts.map(|position| position.vertex);
            return Ok(Self::restricted(game, starts, |v| allowed(&strategy.start(v))));
        }
        let mut found = PositionIndex::default();
        starts.for_each(|start| _ = found.state(&start));
        let mut product = Self::default();
        while let Some(position) = found.position(product.vertices.len()) {
            for edge in allowed(&position) {
                let mut next = position.clone();
                strategy.advance(game, &mut next, edge);
                product.push_arc(edge, found.state(&next));
            }
            product.vertices.push(position.vertex);
            product.graph.end_node();
            monitor.report(product.vertices.len() as u64, found.positions.len() as u64)?;
            let size = found.positions.len() + product.edges.len() + found.debts;
            if size > game.vertex_count() + game.edge_count() + PRODUCT_LIMIT {
                return Err(Unfinished::TooLarge);
            }
        }
        Ok(product)
    }

    /// The same, from where the strategy starts at some distinct vertices.
    pub(super) fn from_vertices(
        game: &Game,
        strategy: &Strategy,
        starts: &[Vertex],
        monitor: &Monitor,
    ) -> Result<Self, Unfinished> {
        Self::of(game, strategy, starts.iter().map(|&v| strategy.start(v)), monitor)
    }

    /// All the plays from some distinct vertices along the allowed edges. It may have dead ends.
    pub(super) fn restricted<I: Iterator<Item = Edge>>(
        game: &Game,
        starts: impl Iterator<Item = Vertex>,
        allowed: impl Fn(Vertex) -> I,
    ) -> Self {
        let mut product = Self { vertices: starts.collect(), ..Self::default() };
        let mut states: Vec<Option<State>> = vec![None; game.vertex_count()];
        for (v, state) in product.vertices.iter().zip(0..) {
            states[v.index()] = Some(state);
        }
        while let Some(&v) = product.vertices.get(product.graph.nodes().len()) {
            for edge in allowed(v) {
                let state = *states[game.target(edge).index()].get_or_insert_with(|| {
                    product.vertices.push(game.target(edge));
                    product.vertices.len() as State - 1
                });
                product.push_arc(edge, state);
            }
            product.graph.end_node();
        }
        product
    }

    fn push_arc(&mut self, edge: Edge, target: State) {
        self.edges.push(edge);
        self.graph.targets.push(target);
    }

    pub(super) fn target(&self, arc: Arc) -> State {
        self.graph.targets[arc as usize]
    }

    /// The edges of some arcs.
    pub(super) fn walk(&self, arcs: &[Arc]) -> Vec<Edge> {
        arcs.iter().map(|&arc| self.edges[arc as usize]).collect()
    }
}

/// The positions met so far, by number. Many share a memory, which is kept once.
#[derive(Default)]
struct PositionIndex {
    positions: Vec<(Vertex, u32)>,
    states: HashMap<(Vertex, u32), State, RandomState>,
    memories: Vec<Rc<Memory>>,
    numbers: HashMap<Rc<Memory>, u32, RandomState>,
    /// The size of all the memories.
    debts: usize,
}

impl PositionIndex {
    fn state(&mut self, Position { vertex, memory }: &Position) -> State {
        let number = self.numbers.get(memory).copied().unwrap_or_else(|| {
            let (kept, fresh) = (Rc::new(memory.clone()), self.memories.len() as u32);
            self.debts += kept.debts().map_or(0, Debts::size);
            self.numbers.insert(Rc::clone(&kept), fresh);
            self.memories.push(kept);
            fresh
        });
        *self.states.entry((*vertex, number)).or_insert_with(|| {
            self.positions.push((*vertex, number));
            self.positions.len() as State - 1
        })
    }

    fn position(&self, state: usize) -> Option<Position> {
        let &(vertex, number) = self.positions.get(state)?;
        Some(Position { vertex, memory: Memory::clone(&self.memories[number as usize]) })
    }
}

/// The chosen edge out of a vertex, or all of them if none is chosen.
pub(super) fn only(
    game: &Game,
    v: Vertex,
    chosen: Option<Edge>,
) -> impl Iterator<Item = Edge> + use<> {
    game.edges(v).filter(move |&edge| chosen.is_none_or(|chosen| chosen == edge))
}

/// A shortest path of at least one arc from a node to one that `is_end`, by the arcs that are `open`
/// from their sources.
pub(super) fn shortest_path_to(
    graph: &Digraph,
    from: State,
    open: impl Fn(State, Arc) -> bool,
    is_end: impl Fn(State) -> bool,
) -> Option<Vec<Arc>> {
    let mut entered_by: Vec<Option<Arc>> = vec![None; graph.nodes().len()];
    let mut queue = VecDeque::from([from]);
    let mut at = 'search: loop {
        let source = queue.pop_front()?;
        for arc in graph.edges(source) {
            let target = graph.targets[arc as usize];
            if entered_by[target as usize].is_none() && open(source, arc) {
                entered_by[target as usize] = Some(arc);
                if is_end(target) {
                    break 'search target;
                }
                queue.push_back(target);
            }
        }
    };
    let mut path = Vec::new();
    while path.is_empty() || at != from {
        let arc = entered_by[at as usize]?;
        path.push(arc);
        at = graph.source(arc);
    }
    path.reverse();
    Some(path)
}
