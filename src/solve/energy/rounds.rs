//! The rounds of the energy solver: find the nodes that have to rise, raise them, and conclude.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{EnergyGame, Halt, Tuning};
use crate::game::Weight;
use crate::runtime::Monitor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Resting,
    /// It has to rise in this round, and it is not yet known how far.
    Rising,
    /// It is known how far it rises in this round.
    Settled,
    Lost,
}

#[derive(Clone, Debug)]
pub(super) struct Node<W> {
    /// Never above the least credit.
    pub(super) energy: W,
    /// What it rises to, as far as is known.
    raised: W,
    /// While it rises, how many of its edges lead to a node that it waits for.
    waiting: u32,
    /// Its position among the rising.
    turn: u32,
    /// How many of its edges lead to a node that is not lost.
    live: u32,
    pub(super) state: State,
    /// Whether the keeper moves here.
    pub(super) keeps: bool,
    /// Whether it is listed among those that may have too little energy.
    suspect: bool,
}

pub(super) struct Rounds<'a, W> {
    game: &'a EnergyGame<'a, W>,
    /// The same with every edge turned round.
    back: EnergyGame<'a, W>,
    nodes: Vec<Node<W>>,
    /// The nodes that may have too little energy.
    suspects: Vec<u32>,
    rising: Vec<u32>,
    /// For each node of the keeper's, the position of the edge that last let it rest.
    resting_edges: Vec<u32>,
    /// Where the adversary goes from each node that is lost.
    refutations: Vec<u32>,
    /// Past this energy a sum could overflow, so the work starts again in wider integers.
    overflow_bound: W,
    tuning: Tuning,
}

/// Whether a rising adversary waits for the rising target of an edge: it asks for more than he has,
/// or for as much and rose first. So every cycle of waiting loses energy.
#[inline]
fn waits<W: Weight>(node: &Node<W>, asked: &W, turn_of_target: u32) -> bool {
    (asked, node.turn) > (&node.energy, turn_of_target)
}

impl<'a, W: Weight> Rounds<'a, W> {
    /// Starts from energies that are at most the least credits, with the keeper's nodes marked.
    pub(super) fn new(
        game: &'a EnergyGame<'a, W>,
        back: EnergyGame<'a, W>,
        (energies, keeps): (Vec<W>, Vec<bool>),
        overflow_bound: W,
        tuning: Tuning,
    ) -> Self {
        let start = |(v, energy)| Node {
            energy,
            raised: W::zero(),
            waiting: 0,
            turn: 0,
            live: game.graph.edges(v).len() as u32,
            state: State::Resting,
            keeps: keeps[v as usize],
            suspect: true,
        };
        Self {
            nodes: game.graph.nodes().zip(energies).map(start).collect(),
            suspects: game.graph.nodes().collect(),
            rising: Vec::new(),
            resting_edges: vec![0; keeps.len()],
            refutations: vec![0; keeps.len()],
            game,
            back,
            overflow_bound,
            tuning,
        }
    }

    /// The nodes with their least credits, and where the adversary goes from those that are lost.
    pub(super) fn run(mut self, monitor: &Monitor) -> Result<(Vec<Node<W>>, Vec<u32>), Halt> {
        while !self.suspects.is_empty() {
            monitor.proceed()?;
            self.find_the_rising();
            self.raise()?;
            self.conclude();
        }
        Ok((self.nodes, self.refutations))
    }

    /// For a loop over a list of nodes that will read their gains and their targets in `game`.
    #[inline]
    fn read_ahead(&self, game: &EnergyGame<W>, list: &[u32], turn: usize) {
        let nodes = &self.nodes;
        let read = |edge: usize, u: usize| nodes[u].keeps ^ (game.gains[edge] < nodes[u].energy);
        let coming = list[turn..].iter().copied();
        game.graph.read_ahead_past(self.tuning.fits_in_cache, turn, coming, read);
    }

    /// Those that have too little energy, and those that have only just enough and depend on them.
    fn find_the_rising(&mut self) {
        let mut suspects = std::mem::take(&mut self.suspects);
        for (turn, &v) in suspects.iter().enumerate() {
            self.read_ahead(self.game, &suspects, turn);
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
            self.read_ahead(&self.back, &self.rising, turn as usize);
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
                    node.waiting += 1;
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
        (node.state, node.waiting, node.turn) = (State::Rising, 0, self.rising.len() as u32);
        node.raised.clone_from(&node.energy);
        self.rising.push(v);
    }

    /// Whether the keeper has an edge that asks for less than he has, or for as much and rests.
    /// It looks on from the edge that served last, so that a round passes each at most twice.
    #[inline]
    fn can_rest(&mut self, v: u32) -> bool {
        let (node, row) = (&self.nodes[v as usize], self.game.graph.row(v));
        let last = row.start + self.resting_edges[v as usize] as usize;
        let found = (last..row.end).chain(row.start..last).find(|&edge| {
            let target = &self.nodes[self.game.graph.targets[edge] as usize];
            let asked = target.energy.minus(&self.game.gains[edge]);
            match target.state {
                State::Lost => false,
                State::Resting => asked <= node.energy,
                _ => asked < node.energy,
            }
        });
        found.map(|edge| self.resting_edges[v as usize] = (edge - row.start) as u32).is_some()
    }

    /// A node has risen once it waits for no other, or is the keeper's and has the least rise.
    fn raise(&mut self) -> Result<(), Halt> {
        let (mut ready, mut offers) = (Vec::new(), Vec::new());
        let unoffered = self.overflow_bound.times(2);
        for (turn, &v) in self.rising.iter().enumerate() {
            self.read_ahead(self.game, &self.rising, turn);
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
                (node.raised, node.waiting) = (best, waiting);
            }
            if self.nodes[v as usize].waiting == 0 {
                ready.push(v);
            }
        }
        let mut offers = BinaryHeap::from(offers);
        while let Some(u) = ready.pop().or_else(|| offers.pop().map(|Reverse((_, u))| u)) {
            let target = &mut self.nodes[u as usize];
            if target.state != State::Rising {
                continue;
            }
            if target.raised > self.overflow_bound {
                return Err(Halt::TooNarrow);
            }
            target.state = State::Settled;
            let (before, after, turn) = (target.energy.clone(), target.raised.clone(), target.turn);
            for (v, gain) in self.back.moves(u) {
                let (node, asked) = (&mut self.nodes[v as usize], after.minus(gain));
                match (node.state, node.keeps) {
                    (State::Rising, true) => {
                        node.waiting -= 1;
                        if asked < node.raised {
                            if node.waiting > 0 {
                                offers.push(Reverse((asked.minus(&node.energy), v)));
                            }
                            node.raised = asked;
                        }
                        ready.extend((node.waiting == 0).then_some(v));
                    }
                    (State::Rising, false) => {
                        if waits(node, &before.minus(gain), turn) {
                            node.waiting -= 1;
                            ready.extend((node.waiting == 0).then_some(v));
                        }
                        if asked > node.raised {
                            node.raised = asked;
                        }
                    }
                    (State::Resting, _) if asked > node.energy => self.suspect(v),
                    (State::Settled, false) if asked > node.raised => self.suspect(v),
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
            self.read_ahead(self.game, &self.rising, turn);
            let node = &self.nodes[v as usize];
            if node.state == State::Rising {
                let waited_for = self.game.moves(v).find(|&(u, gain)| {
                    let target = &self.nodes[u as usize];
                    target.state == State::Rising
                        && waits(node, &target.energy.minus(gain), target.turn)
                });
                self.refutations[v as usize] = waited_for.map_or(v, |(u, _)| u);
                lost.push(v);
            } else {
                let node = &mut self.nodes[v as usize];
                std::mem::swap(&mut node.energy, &mut node.raised);
                node.state = State::Resting;
                if self.game.cap.as_ref().is_some_and(|cap| node.energy > *cap) {
                    lost.push(v);
                }
            }
        }
        self.rising.clear();
        lost.iter().for_each(|&v| self.nodes[v as usize].state = State::Lost);
        let mut next = 0;
        while let Some(&u) = lost.get(next) {
            self.read_ahead(&self.back, &lost, next);
            next += 1;
            for (v, _) in self.back.moves(u) {
                let node = &mut self.nodes[v as usize];
                node.live -= 1;
                match node.state {
                    State::Lost => {}
                    _ if node.keeps && node.live > 0 => self.suspect(v),
                    _ => {
                        (node.state, self.refutations[v as usize]) = (State::Lost, u);
                        lost.push(v);
                    }
                }
            }
        }
    }
}
