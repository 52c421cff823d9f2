//! Energy games, in a time that in practice does not depend on the size of the costs.
//!
//! This is value iteration in long strides, after the fast value iteration of Cadilhac, Casares and
//! Ohlmann. An edge *asks* its source for the energy of its target less its gain. Each round finds
//! the nodes that have to rise, and raises them all as far as they are sure to go, in the order of
//! Dijkstra's algorithm. A node that the order never reaches is lost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::game::{Digraph, Weight};
use crate::runtime::{Monitor, Stopped, in_parallel};

/// At most so many sweeps come before the rounds.
const SWEEPS: usize = 8;

/// A game in which the *keeper* must never let a credit plus the sum of the gains fall below 0.
pub(super) struct EnergyGame<'a, W> {
    pub(super) graph: &'a Digraph,
    /// One for each edge.
    pub(super) gains: &'a [W],
    /// A node that needs more credit than this is lost.
    pub(super) cap: Option<W>,
}

/// Why a computation in one width of integers has no result.
#[derive(Clone, Debug)]
pub(super) enum Halt {
    Stopped(Stopped),
    /// The numbers need a wider type.
    TooNarrow,
}

impl From<Stopped> for Halt {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Resting,
    /// It has to rise in this round, and it is not yet known how far.
    Rising,
    Risen,
    Lost,
}

#[derive(Clone, Debug)]
struct Node<W> {
    /// Never above the least credit.
    energy: W,
    /// What it rises to, as far as is known.
    raised: W,
    /// While it rests, the edge that last let it. While it rises, the edges that it waits for.
    /// Once it is lost, where the adversary goes.
    note: u32,
    /// Its position among the rising.
    turn: u32,
    /// How many of its edges lead to a node that is not lost.
    live: u32,
    state: State,
    keeps: bool,
    suspect: bool,
}

/// A solved energy game.
pub(super) struct Credits<'a, W> {
    game: EnergyGame<'a, W>,
    nodes: Vec<Node<W>>,
}

impl<'a, W: Weight> EnergyGame<'a, W> {
    /// The least credits, where the keeper moves at the nodes that `keeps` accepts.
    pub(super) fn solve(
        self,
        keeps: impl Fn(u32) -> bool,
        monitor: &Monitor,
    ) -> Result<Credits<'a, W>, Halt> {
        let deepest = self.gains.iter().min().map_or(W::zero(), |gain| W::zero().minus(gain));
        let ceiling = W::ceiling(&deepest.max(W::zero()));
        let limit = self.cap.as_ref().map_or(&ceiling, |cap| cap.min(&ceiling));
        let keeps: Vec<_> = self.graph.nodes().map(keeps).collect();
        let turn_round =
            || self.graph.reversed_with(W::zero(), |edge| self.gains[edge as usize].clone());
        let (energies, (graph, gains)) =
            in_parallel(self.graph.targets.len(), || self.first_steps(&keeps, limit), turn_round);
        let start = |(v, energy)| Node {
            energy,
            raised: W::zero(),
            note: 0,
            turn: 0,
            live: self.graph.edges(v).len() as u32,
            state: State::Resting,
            keeps: keeps[v as usize],
            suspect: true,
        };
        let mut rounds = Rounds {
            ceiling,
            suspects: self.graph.nodes().collect(),
            nodes: self.graph.nodes().zip(energies).map(start).collect(),
            rising: Vec::new(),
            back: EnergyGame { graph: &graph, gains: &gains, cap: None },
            game: EnergyGame { cap: self.cap.clone(), ..self },
        };
        while !rounds.suspects.is_empty() {
            monitor.proceed()?;
            rounds.find_the_rising();
            rounds.raise()?;
            rounds.conclude();
        }
        Ok(Credits { nodes: rounds.nodes, game: self })
    }

    /// A few sweeps of plain value iteration. While most nodes are rising, a sweep is cheaper than
    /// a round, because it reads the game in order and needs no heap.
    fn first_steps(&self, keeps: &[bool], limit: &W) -> Vec<W> {
        let mut energies = vec![W::zero(); keeps.len()];
        for _ in 0..SWEEPS {
            let mut risen = 0;
            for (v, &keeps) in (0..).zip(keeps) {
                let asks = self.moves(v).map(|(u, gain)| energies[u as usize].minus(gain));
                let asked = if keeps { asks.min() } else { asks.max() };
                let energy = &mut energies[v as usize];
                if let Some(asked) = asked.filter(|asked| (asked > energy) & (asked <= limit)) {
                    (*energy, risen) = (asked, risen + 1);
                }
            }
            if risen <= keeps.len() / 16 {
                break;
            }
        }
        energies
    }
}

impl<W: Weight> Credits<'_, W> {
    /// The least credit with which the keeper wins from a node.
    pub(super) fn at(&self, v: u32) -> Option<&W> {
        let node = &self.nodes[v as usize];
        (node.state != State::Lost).then_some(&node.energy)
    }

    /// For each node, where its owner goes, by the best edge that leads there, if he wins it. With
    /// no cap, the adversary's moves leave only cycles that lose energy.
    pub(super) fn successors(&self) -> impl Iterator<Item = Option<u32>> {
        let graph = self.game.graph;
        graph.nodes().zip(&self.nodes).map(move |(v, node)| {
            graph.read_ahead(v as usize, v..graph.nodes().end, |_, u| self.nodes[u].keeps);
            match (node.keeps, self.at(v)) {
                (true, Some(credit)) => self.game.moves(v).find_map(|(u, gain)| {
                    self.at(u).is_some_and(|needed| needed.minus(gain) <= *credit).then_some(u)
                }),
                (false, None) => Some(node.note),
                _ => None,
            }
        })
    }
}

impl<'a, W: Weight> EnergyGame<'a, W> {
    /// For a loop over a list of nodes that will read their gains and their targets.
    #[inline]
    fn read_ahead(&self, list: &[u32], turn: usize, nodes: &[Node<W>]) {
        let read = |edge: usize, u: usize| nodes[u].keeps ^ (self.gains[edge] < nodes[u].energy);
        self.graph.read_ahead(turn, list[turn..].iter().copied(), read);
    }

    #[inline]
    fn moves(&self, v: u32) -> impl Iterator<Item = (u32, &'a W)> + Clone + use<'a, W> {
        let row = self.graph.row(v);
        self.graph.targets[row.clone()].iter().copied().zip(&self.gains[row])
    }
}

struct Rounds<'a, W> {
    game: EnergyGame<'a, W>,
    /// The same with every edge turned round.
    back: EnergyGame<'a, W>,
    nodes: Vec<Node<W>>,
    /// The nodes that may have too little energy.
    suspects: Vec<u32>,
    rising: Vec<u32>,
    ceiling: W,
}

/// Whether a rising adversary waits for the rising target of an edge: it asks for more than he has,
/// or for as much and rose first. So every cycle of waiting loses energy.
#[inline]
fn waits<W: Weight>(node: &Node<W>, asked: &W, turn_of_target: u32) -> bool {
    (asked, node.turn) > (&node.energy, turn_of_target)
}

impl<W: Weight> Rounds<'_, W> {
    /// Those that have too little energy, and those that have only just enough and depend on them.
    fn find_the_rising(&mut self) {
        let mut suspects = std::mem::take(&mut self.suspects);
        for (turn, &v) in suspects.iter().enumerate() {
            self.game.read_ahead(&suspects, turn, &self.nodes);
            self.nodes[v as usize].suspect = false;
            if let Some(asked) = self.shortfall(v) {
                self.enlist(v);
                self.nodes[v as usize].raised = asked;
            }
        }
        suspects.clear();
        self.suspects = suspects;
        let mut turn = 0;
        while let Some(&u) = self.rising.get(turn as usize) {
            self.back.read_ahead(&self.rising, turn as usize, &self.nodes);
            let energy = self.nodes[u as usize].energy.clone();
            for (v, gain) in self.back.moves(u) {
                let (node, asked) = (&self.nodes[v as usize], energy.minus(gain));
                if node.state == State::Resting
                    && asked == node.energy
                    && !(node.keeps && self.can_rest(v))
                {
                    self.enlist(v);
                }
                let node = &mut self.nodes[v as usize];
                if node.state == State::Rising && !node.keeps && waits(node, &asked, turn) {
                    node.note += 1;
                }
            }
            turn += 1;
        }
    }

    /// What the owner's best edge asks, if that is more than the node has.
    #[inline]
    fn shortfall(&self, v: u32) -> Option<W> {
        let node = &self.nodes[v as usize];
        if node.state == State::Lost {
            return None;
        }
        let moves = self.game.moves(v).map(|(u, gain)| (&self.nodes[u as usize], gain));
        let open = moves.filter(|(target, _)| target.state != State::Lost);
        let asks = open.map(|(target, gain)| target.energy.minus(gain));
        if node.keeps { asks.min() } else { asks.max() }.filter(|asked| *asked > node.energy)
    }

    #[inline]
    fn enlist(&mut self, v: u32) {
        let node = &mut self.nodes[v as usize];
        (node.state, node.note, node.turn) = (State::Rising, 0, self.rising.len() as u32);
        node.raised.clone_from(&node.energy);
        self.rising.push(v);
    }

    /// Whether the keeper has an edge that asks for less than he has, or for as much and rests.
    /// It looks on from the edge that served last, so that a round passes each at most twice.
    #[inline]
    fn can_rest(&mut self, v: u32) -> bool {
        let (node, row) = (&self.nodes[v as usize], self.game.graph.row(v));
        let last = row.start + node.note as usize;
        let found = (last..row.end).chain(row.start..last).find(|&edge| {
            let target = &self.nodes[self.game.graph.targets[edge] as usize];
            let asked = target.energy.minus(&self.game.gains[edge]);
            match target.state {
                State::Lost => false,
                State::Resting => asked <= node.energy,
                _ => asked < node.energy,
            }
        });
        found.map(|edge| self.nodes[v as usize].note = (edge - row.start) as u32).is_some()
    }

    /// A node has risen once it waits for no other, or is the keeper's and has the least rise.
    fn raise(&mut self) -> Result<(), Halt> {
        let (mut ready, mut offers) = (Vec::new(), Vec::new());
        let unoffered = self.ceiling.times(2);
        for (turn, &v) in self.rising.iter().enumerate() {
            self.game.read_ahead(&self.rising, turn, &self.nodes);
            if self.nodes[v as usize].keeps {
                let (mut best, mut waiting) = (unoffered.clone(), 0);
                for (u, gain) in self.game.moves(v) {
                    let target = &self.nodes[u as usize];
                    waiting += u32::from(target.state == State::Rising);
                    if target.state == State::Resting {
                        best = best.min(target.energy.minus(gain));
                    }
                }
                let node = &mut self.nodes[v as usize];
                if waiting > 0 && best < unoffered {
                    offers.push(Reverse((best.minus(&node.energy), v)));
                }
                (node.raised, node.note) = (best, waiting);
            }
            if self.nodes[v as usize].note == 0 {
                ready.push(v);
            }
        }
        let mut offers = BinaryHeap::from(offers);
        while let Some(u) = ready.pop().or_else(|| offers.pop().map(|Reverse((_, u))| u)) {
            let target = &mut self.nodes[u as usize];
            if target.state != State::Rising {
                continue;
            }
            if target.raised > self.ceiling {
                return Err(Halt::TooNarrow);
            }
            target.state = State::Risen;
            let (before, after, turn) = (target.energy.clone(), target.raised.clone(), target.turn);
            for (v, gain) in self.back.moves(u) {
                let (node, asked) = (&mut self.nodes[v as usize], after.minus(gain));
                match (node.state, node.keeps) {
                    (State::Rising, true) => {
                        node.note -= 1;
                        if asked < node.raised {
                            if node.note > 0 {
                                offers.push(Reverse((asked.minus(&node.energy), v)));
                            }
                            node.raised = asked;
                        }
                        ready.extend((node.note == 0).then_some(v));
                    }
                    (State::Rising, false) => {
                        if waits(node, &before.minus(gain), turn) {
                            node.note -= 1;
                            ready.extend((node.note == 0).then_some(v));
                        }
                        if asked > node.raised {
                            node.raised = asked;
                        }
                    }
                    (State::Resting, _) if asked > node.energy => self.suspect(v),
                    (State::Risen, false) if asked > node.raised => self.suspect(v),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn suspect(&mut self, v: u32) {
        if !std::mem::replace(&mut self.nodes[v as usize].suspect, true) {
            self.suspects.push(v);
        }
    }

    /// Gives the risen their energy, and the adversary the rest with his attractor to them.
    fn conclude(&mut self) {
        let mut lost = Vec::new();
        for (turn, &v) in self.rising.iter().enumerate() {
            self.game.read_ahead(&self.rising, turn, &self.nodes);
            let node = &self.nodes[v as usize];
            if node.state == State::Rising {
                let waited_for = self.game.moves(v).find(|&(u, gain)| {
                    let target = &self.nodes[u as usize];
                    target.state == State::Rising
                        && waits(node, &target.energy.minus(gain), target.turn)
                });
                self.nodes[v as usize].note = waited_for.map_or(v, |(u, _)| u);
                lost.push(v);
            } else {
                let node = &mut self.nodes[v as usize];
                std::mem::swap(&mut node.energy, &mut node.raised);
                (node.state, node.note) = (State::Resting, 0);
                if self.game.cap.as_ref().is_some_and(|cap| node.energy > *cap) {
                    lost.push(v);
                }
            }
        }
        self.rising.clear();
        lost.iter().for_each(|&v| self.nodes[v as usize].state = State::Lost);
        let mut next = 0;
        while let Some(&u) = lost.get(next) {
            self.back.read_ahead(&lost, next, &self.nodes);
            next += 1;
            for (v, _) in self.back.moves(u) {
                let node = &mut self.nodes[v as usize];
                node.live -= 1;
                match node.state {
                    State::Lost => {}
                    _ if node.keeps && node.live > 0 => self.suspect(v),
                    _ => {
                        (node.state, node.note) = (State::Lost, u);
                        lost.push(v);
                    }
                }
            }
        }
    }
}
