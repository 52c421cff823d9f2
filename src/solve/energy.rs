//! Energy games, in a time that in practice does not depend on the size of the costs.
//!
//! This is value iteration in long strides, after the fast value iteration of Cadilhac, Casares and
//! Ohlmann. An edge *asks* its source for the energy of its target less its gain. Each round finds
//! the nodes that have to rise, and raises them all as far as they are sure to go, in the order of
//! Dijkstra's algorithm. A node that the order never reaches is lost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::game::{Digraph, Interrupted, Watch, Weight};

/// A game in which the *keeper* must never let a credit plus the sum of the gains fall below 0.
pub(super) struct EnergyGame<'a, W> {
    pub(super) graph: &'a Digraph,
    /// One for each edge.
    pub(super) gains: &'a [W],
    /// A node that needs more credit than this is lost.
    pub(super) cap: Option<W>,
}

/// Why a computation in one width of integers has no result.
#[derive(Clone, Copy, Debug)]
pub(super) enum Halt {
    Interrupted,
    /// The numbers need a wider type.
    TooNarrow,
}

impl From<Interrupted> for Halt {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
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
        watch: &Watch,
    ) -> Result<Credits<'a, W>, Halt> {
        let blank = |v| Node {
            energy: W::zero(),
            raised: W::zero(),
            note: 0,
            turn: 0,
            state: State::Resting,
            keeps: keeps(v),
            suspect: false,
        };
        let arrival = |source, edge: u32| (source, self.gains[edge as usize].clone());
        let (starts, entries) = self.graph.by_target((0, W::zero()), arrival);
        let arrivals = &Arrivals { starts, entries };
        let in_debt = |&v: &u32| {
            let mut loses = self.moves(v).map(|(_, gain)| *gain < W::zero());
            if keeps(v) { loses.all(|loses| loses) } else { loses.any(|loses| loses) }
        };
        let deepest = self.gains.iter().min().map_or(W::zero(), |gain| W::zero().minus(gain));
        let mut rounds = Rounds {
            ceiling: W::ceiling(&deepest.max(W::zero())),
            suspects: self.graph.nodes().filter(in_debt).collect(),
            nodes: self.graph.nodes().map(blank).collect(),
            rising: Vec::new(),
            game: self,
        };
        while !rounds.suspects.is_empty() {
            watch.proceed()?;
            rounds.find_the_rising(arrivals);
            rounds.raise(arrivals)?;
            rounds.conclude(arrivals);
        }
        Ok(Credits { game: rounds.game, nodes: rounds.nodes })
    }
}

impl<W: Weight> Credits<'_, W> {
    /// The least credit with which the keeper wins from a node.
    pub(super) fn at(&self, v: u32) -> Option<&W> {
        let node = &self.nodes[v as usize];
        (node.state != State::Lost).then_some(&node.energy)
    }

    /// Where the owner of a node goes, by the best edge that leads there, if he wins it. With no
    /// cap, the adversary's moves leave only cycles that lose energy.
    pub(super) fn successor(&self, v: u32) -> Option<u32> {
        let node = &self.nodes[v as usize];
        match (node.keeps, self.at(v)) {
            (true, Some(credit)) => self.game.moves(v).find_map(|(u, gain)| {
                self.at(u).is_some_and(|needed| needed.minus(gain) <= *credit).then_some(u)
            }),
            (false, None) => Some(node.note),
            _ => None,
        }
    }
}

impl<'a, W> EnergyGame<'a, W> {
    #[inline]
    fn moves(&self, v: u32) -> impl Iterator<Item = (u32, &'a W)> + Clone + use<'a, W> {
        let row = self.graph.row(v);
        self.graph.targets[row.clone()].iter().copied().zip(&self.gains[row])
    }
}

/// The source and the gain of each edge, grouped by target.
struct Arrivals<W> {
    starts: Vec<u32>,
    entries: Vec<(u32, W)>,
}

impl<W> Arrivals<W> {
    #[inline]
    fn at(&self, u: u32) -> &[(u32, W)] {
        &self.entries[self.starts[u as usize] as usize..self.starts[u as usize + 1] as usize]
    }
}

struct Rounds<'a, W> {
    game: EnergyGame<'a, W>,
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
    fn find_the_rising(&mut self, arrivals: &Arrivals<W>) {
        let mut suspects = std::mem::take(&mut self.suspects);
        for v in suspects.drain(..) {
            self.nodes[v as usize].suspect = false;
            if let Some(asked) = self.shortfall(v) {
                self.enlist(v);
                self.nodes[v as usize].raised = asked;
            }
        }
        self.suspects = suspects;
        let mut turn = 0;
        while let Some(&u) = self.rising.get(turn as usize) {
            let energy = self.nodes[u as usize].energy.clone();
            for &(v, ref gain) in arrivals.at(u) {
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
    #[inline]
    fn can_rest(&mut self, v: u32) -> bool {
        self.has_edge(v, |node, target, gain| match target.state {
            State::Lost => false,
            State::Resting => target.energy.minus(gain) <= node.energy,
            _ => target.energy.minus(gain) < node.energy,
        })
    }

    /// Looks on from the edge that served last, so that a round passes each edge at most twice.
    #[inline]
    fn has_edge(&mut self, v: u32, serves: impl Fn(&Node<W>, &Node<W>, &W) -> bool) -> bool {
        let (node, row) = (&self.nodes[v as usize], self.game.graph.row(v));
        let last = row.start + node.note as usize;
        let found = (last..row.end).chain(row.start..last).find(|&edge| {
            let target = &self.nodes[self.game.graph.targets[edge] as usize];
            serves(node, target, &self.game.gains[edge])
        });
        found.map(|edge| self.nodes[v as usize].note = (edge - row.start) as u32).is_some()
    }

    /// A node has risen once it waits for no other, or is the keeper's and has the least rise.
    fn raise(&mut self, arrivals: &Arrivals<W>) -> Result<(), Halt> {
        let (mut ready, mut offers) = (Vec::new(), Vec::new());
        let unoffered = self.ceiling.times(2);
        for &v in &self.rising {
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
            for &(v, ref gain) in arrivals.at(u) {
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
    fn conclude(&mut self, arrivals: &Arrivals<W>) {
        let mut lost = Vec::new();
        for &v in &self.rising {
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
            next += 1;
            for &(v, _) in arrivals.at(u) {
                let Node { state, keeps, .. } = self.nodes[v as usize];
                if state == State::Lost {
                } else if keeps && self.has_edge(v, |_, target, _| target.state != State::Lost) {
                    self.suspect(v);
                } else {
                    let node = &mut self.nodes[v as usize];
                    (node.state, node.note) = (State::Lost, u);
                    lost.push(v);
                }
            }
        }
    }
}
