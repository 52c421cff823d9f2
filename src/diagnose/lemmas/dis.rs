//! From a progress measure to Dis's decomposition, as the proof of Lemma 4 goes.

use std::collections::HashMap;

use super::calls::{Call, Procedure, split};
use super::{Claim, Construction, Role, Step};
use crate::decomposition::{Decomposition, from_measure};
use crate::game::{Edge, Game, Player, Vertex};
use crate::measure::{Energy, Labelling, progressive};
use crate::runtime::{Monitor, Stopped};

/// Dis's decomposition of what the least measure keeps below `⊤`.
pub(super) fn decompose(
    game: &Game,
    least: &Labelling,
    allowance: usize,
    steps: &mut Vec<Step>,
    monitor: &Monitor,
) -> Result<Decomposition, Stopped> {
    let (top, w) = split(&game.vertices().collect::<Vec<_>>(), |v| least[v].is_top());
    let step = |claim| Step::new(Construction::Dis, claim, [(Role::W, &w), (Role::Top, &top)]);
    if w.is_empty() {
        steps.push(step(Claim::NothingBelowTop));
        return Ok(from_measure(game, least));
    }
    let measure = Measure { game, least };
    let cons = w.iter().filter(|&&v| game.owner(v) == Player::Con).flat_map(|&v| game.edges(v));
    steps.push(step(Claim::Trap).with_moves(measure.strategy(&w, &w)).with_moves(cons));

    let mut edges = measure.cycle(&w);
    let lowest = (0..edges.len()).min_by_key(|&at| least[game.source(edges[at])]);
    edges.rotate_left(lowest.unwrap_or(0));
    let sum = edges.iter().map(|&edge| game.excess(edge)).sum();
    steps.push(step(Claim::Cycle { edges: edges.clone(), sum }).with_moves(edges));

    let body = |procedure: &mut Procedure, call: Call| {
        match call.b.favours() {
            Player::Dis => measure.even(procedure, &call),
            Player::Con => measure.odd(procedure, &call),
        }
        Ok(())
    };
    let shortcut = || Ok(from_measure(game, least));
    Procedure::run((game, Player::Dis), &w, (allowance, steps, monitor), body, shortcut)
}

/// The least measure. Restricted to the subgame of any call, it is still a progress measure.
struct Measure<'a> {
    game: &'a Game,
    least: &'a Labelling,
}

impl Measure<'_> {
    fn even(&self, procedure: &mut Procedure, call: &Call) {
        let (b, others) = split(&call.w, |v| self.game.priority(v) == call.b);
        let (claim, on_b) = (Claim::EvenTop { b: call.b }, self.strategy(&b, &call.w));
        procedure.say(call, claim, [(Role::B, &b), (Role::W, &others)], on_b.clone());
        procedure.peak(call, &b, &on_b, &[]);
    }

    fn odd(&self, procedure: &mut Procedure, call: &Call) {
        let lowest = *call.w.iter().min_by_key(|&&v| self.least[v]).expect("it is not empty");
        let node = self.least[lowest].mu().expect("the subgame is below ⊤");
        if self.least[lowest].phi() == Energy::Infinite {
            let is_under = |v| self.least[v].mu().map(|mu| mu.truncate(node.len())) == Some(node);
            let (r, others) = split(&call.w, is_under);
            let claim = Claim::LeastInfinite { b: call.b, node, inner: self.game.priority(lowest) };
            procedure.say(call, claim, [(Role::R, &r), (Role::W, &others)], []);
            procedure.layer(call, &r, None);
        } else {
            let (r, others) = split(&call.w, |v| {
                self.least[v].mu() == Some(node) && self.least[v].phi() != Energy::Infinite
            });
            let (claim, strategy) = (Claim::LeastFinite { b: call.b, node }, self.strategy(&r, &r));
            procedure.say(call, claim, [(Role::R, &r), (Role::W, &others)], strategy.clone());
            procedure.layer(call, &r, Some(strategy));
        }
    }

    /// The first progressive edge from a vertex into a set.
    fn edge(&self, v: Vertex, into: &[Vertex]) -> Edge {
        let serves = |&edge: &Edge| {
            let u = self.game.target(edge);
            into.binary_search(&u).is_ok()
                && progressive(self.game, edge, &self.least[v], &self.least[u]).is_some()
        };
        self.game.edges(v).find(serves).expect("the measure holds in the subgame")
    }

    /// That edge for each vertex of Dis's in a set.
    fn strategy(&self, on: &[Vertex], into: &[Vertex]) -> Vec<Edge> {
        let hers = on.iter().filter(|&&v| self.game.owner(v) == Player::Dis);
        hers.map(|&v| self.edge(v, into)).collect()
    }

    /// The cycle that those edges lead to from the greatest measurement.
    fn cycle(&self, w: &[Vertex]) -> Vec<Edge> {
        let mut v = *w.iter().max_by_key(|&&v| self.least[v]).expect("it is not empty");
        let (mut walk, mut met) = (Vec::new(), HashMap::new());
        loop {
            if let Some(first) = met.insert(v, walk.len()) {
                return walk.split_off(first);
            }
            let edge = self.edge(v, w);
            walk.push(edge);
            v = self.game.target(edge);
        }
    }
}
