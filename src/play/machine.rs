//! A strategy as a finite machine, which a program can run without any of this crate.

use std::collections::{HashSet, VecDeque};
use std::iter::successors;

use foldhash::fast::RandomState;

use super::product::only;
use crate::game::{Cost, Edge, Game, Player, Vertex};

/// A memory state of a [`Machine`]. The states are numbered from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemoryState(pub u32);

/// With this memory, this edge leads to that memory.
///
/// Where the machine's player has a choice, the one rule for the vertex and the memory is the move.
/// Elsewhere a rule only updates the memory. Edges with the same ends and cost count as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The memory before the edge.
    pub memory: MemoryState,
    /// The edge.
    pub edge: Edge,
    /// The memory after it.
    pub next: MemoryState,
    /// The line, from 1, of the file that the rule was read from.
    pub line: Option<u32>,
}

impl Rule {
    /// A rule that comes from no file.
    pub fn new(memory: MemoryState, edge: Edge, next: MemoryState) -> Self {
        Self { memory, edge, next, line: None }
    }
}

/// One move of a play, as a [`Machine`] sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The memory before the move.
    pub memory: MemoryState,
    /// The move.
    pub edge: Edge,
    /// The memory after it.
    pub next: MemoryState,
    /// The rule that fired. With none, the memory stays as it is.
    pub rule: Option<Rule>,
}

/// A vertex and a memory that some play of a [`Machine`] comes to.
#[derive(Clone, Copy, Debug)]
pub struct Reached {
    pub memory: MemoryState,
    pub vertex: Vertex,
    /// The last rule that changed the memory on a shortest such play.
    pub entered_by: Option<Rule>,
    /// Where that play starts.
    pub start: Vertex,
}

/// Two rules of a would-be [`Machine`] that cannot both hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("two rules for one memory state give two moves at a vertex, or two states after an edge")]
pub struct ConflictingRules(pub Rule, pub Rule);

/// A strategy with finitely many memory states.
///
/// It is made for one game, and its methods may panic if they are given another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    player: Player,
    states: u32,
    /// Sorted by vertex.
    starts: Vec<(Vertex, MemoryState)>,
    /// Sorted by source, and then by [`key`].
    rules: Vec<Rule>,
    /// The rules at `v` are those from `first_rule[v]` up to `first_rule[v + 1]`.
    first_rule: Vec<u32>,
    /// Empty, unless a file has named the states.
    names: Vec<String>,
}

fn key(game: &Game, memory: MemoryState, edge: Edge) -> (MemoryState, Vertex, Cost) {
    (memory, game.target(edge), game.cost(edge))
}

impl Machine {
    /// The machine with these starts and rules. Of two starts at one vertex, the first counts.
    ///
    /// # Errors
    /// If two rules contradict each other. A rule may be repeated.
    pub fn new(
        game: &Game,
        player: Player,
        starts: impl IntoIterator<Item = (Vertex, MemoryState)>,
        rules: impl IntoIterator<Item = Rule>,
    ) -> Result<Self, ConflictingRules> {
        let (mut starts, mut given) = (Vec::from_iter(starts), Vec::from_iter(rules));
        starts.sort_by_key(|&(v, _)| v);
        starts.dedup_by_key(|&mut (v, _)| v);
        // The edges of a game are numbered in the order of their sources.
        given.sort_by_key(|rule| rule.edge);
        let (mut rules, mut first_rule) = (Vec::<Rule>::with_capacity(given.len()), vec![0]);
        let (key, mut rest) = (|rule: &Rule| key(game, rule.memory, rule.edge), &mut given[..]);
        for v in game.vertices() {
            let last = game.edges(v).next_back();
            let count = rest.iter().take_while(|rule| Some(rule.edge) <= last).count();
            let (here, first) = (rest.split_off_mut(..count).unwrap_or_default(), rules.len());
            here.sort_by_key(key);
            for &mut rule in here {
                match rules[first..].last().filter(|earlier| earlier.memory == rule.memory) {
                    Some(earlier) if (key(earlier), earlier.next) == (key(&rule), rule.next) => {}
                    Some(earlier) if game.owner(v) == player || key(earlier) == key(&rule) => {
                        return Err(ConflictingRules(*earlier, rule));
                    }
                    _ => rules.push(rule),
                }
            }
            first_rule.push(rules.len() as u32);
        }
        let mentioned = rules.iter().flat_map(|rule| [rule.memory, rule.next]);
        let last = mentioned.chain(starts.iter().map(|&(_, memory)| memory)).max();
        let states = last.map_or(1, |last| last.0.saturating_add(1));
        Ok(Self { player, states, starts, rules, first_rule, names: Vec::new() })
    }

    /// The same machine, with a name for each state.
    pub(crate) fn with_names(self, names: Vec<String>) -> Self {
        Self { names, ..self }
    }

    /// Whose strategy it is.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The number of its memory states, which is 1 for a positional strategy.
    pub fn states(&self) -> usize {
        self.states as usize
    }

    /// The name that a file gave a state, or else `m0`, `m1` and so on. It is not escaped.
    pub fn name(&self, state: MemoryState) -> String {
        self.names.get(state.0 as usize).cloned().unwrap_or_else(|| format!("m{}", state.0))
    }

    /// The vertices that a play may start from, in order, each with the memory that it starts in.
    pub fn starts(&self) -> &[(Vertex, MemoryState)] {
        &self.starts
    }

    pub(crate) fn start_vertices(&self) -> Vec<Vertex> {
        self.starts.iter().map(|&(v, _)| v).collect()
    }

    /// The memory that a play from a vertex starts in. With one state, any vertex will do.
    pub fn start(&self, v: Vertex) -> Option<MemoryState> {
        match self.states {
            1 => Some(MemoryState(0)),
            _ => Some(self.starts[self.starts.binary_search_by_key(&v, |&(v, _)| v).ok()?].1),
        }
    }

    /// Every rule, in the order of the vertices.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rules for the edges out of a vertex, with some memory.
    pub fn rules_at(&self, memory: MemoryState, v: Vertex) -> &[Rule] {
        let [start, end] = [v.index(), v.index() + 1].map(|at| self.first_rule[at] as usize);
        let rules = &self.rules[start..end];
        let rules = &rules[rules.partition_point(|rule| rule.memory < memory)..];
        &rules[..rules.partition_point(|rule| rule.memory == memory)]
    }

    /// The player's move: that of the rule, or the best edge to the only successor. There is none
    /// at the opponent's vertices, nor where the rules leave a choice open.
    pub fn choose(&self, game: &Game, memory: MemoryState, v: Vertex) -> Option<Edge> {
        if game.owner(v) != self.player {
            return None;
        }
        let by_rule = self.rules_at(memory, v).first().map(|rule| rule.edge);
        by_rule.or_else(|| Some(super::Choice::forced(game, v)?.edge))
    }

    /// What an edge does to the memory, whoever chose it.
    pub fn step(&self, game: &Game, memory: MemoryState, edge: Edge) -> Transition {
        self.step_from(game, memory, game.source(edge), edge)
    }

    /// [`step`](Self::step), without the search for the edge's source.
    pub(super) fn step_from(
        &self,
        game: &Game,
        memory: MemoryState,
        v: Vertex,
        edge: Edge,
    ) -> Transition {
        let (rules, sought) = (self.rules_at(memory, v), key(game, memory, edge));
        let found = rules.binary_search_by_key(&sought, |rule| key(game, memory, rule.edge));
        let rule = found.ok().map(|at| rules[at]);
        Transition { memory, edge, next: rule.map_or(memory, |rule| rule.next), rule }
    }

    /// The endless play from a start, or no move at all from any other vertex. Wherever the machine
    /// has no move, `opponent` is asked for an edge out of the vertex.
    ///
    /// # Panics
    /// If `opponent` gives an edge out of another vertex.
    pub fn play<'a>(
        &'a self,
        game: &'a Game,
        from: Vertex,
        mut opponent: impl FnMut(Vertex) -> Edge + 'a,
    ) -> impl Iterator<Item = Transition> + 'a {
        let mut at = self.start(from).map(|memory| (memory, from));
        std::iter::from_fn(move || {
            let (memory, v) = at?;
            let edge = self.choose(game, memory, v).unwrap_or_else(|| opponent(v));
            assert_eq!(game.source(edge), v, "the opponent's edge starts at another vertex");
            let made = self.step_from(game, memory, v, edge);
            at = Some((made.next, game.target(edge)));
            Some(made)
        })
    }

    /// The moves that can be made at a vertex with some memory.
    pub(crate) fn transitions(
        &self,
        game: &Game,
        memory: MemoryState,
        v: Vertex,
    ) -> impl Iterator<Item = Transition> {
        only(game, v, self.choose(game, memory, v))
            .map(move |it| self.step_from(game, memory, v, it))
    }

    /// Where its plays from its starts come to, breadth first. They stop where it has no move.
    pub(crate) fn positions(&self, game: &Game) -> impl Iterator<Item = Reached> {
        let start = |&(vertex, memory)| Reached { memory, vertex, entered_by: None, start: vertex };
        let mut queue: VecDeque<Reached> = self.starts.iter().map(start).collect();
        let mut seen: HashSet<_, RandomState> = self.starts.iter().copied().collect();
        std::iter::from_fn(move || {
            let reached @ Reached { memory, vertex, entered_by, start } = queue.pop_front()?;
            if game.owner(vertex) != self.player || self.choose(game, memory, vertex).is_some() {
                for Transition { edge, next, rule, .. } in self.transitions(game, memory, vertex) {
                    let (vertex, entered_by) =
                        (game.target(edge), if next == memory { entered_by } else { rule });
                    if seen.insert((vertex, next)) {
                        queue.push_back(Reached { memory: next, vertex, entered_by, start });
                    }
                }
            }
            Some(reached)
        })
    }

    /// What the machine makes of a given walk from one of its starts.
    pub(crate) fn follow<'a>(
        &'a self,
        game: &'a Game,
        mut walk: impl Iterator<Item = Edge> + 'a,
    ) -> impl Iterator<Item = Transition> + 'a {
        let first = walk.next().and_then(|e| Some(self.step(game, self.start(game.source(e))?, e)));
        successors(first, move |last| Some(self.step(game, last.next, walk.next()?)))
    }
}
