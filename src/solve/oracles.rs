//! Slow answers from the definitions, which share no logic with the solvers.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use crate::game::{Edge, Fraction, Game, Player, Value, Vertex};

/// The simple cycles that start at their least vertex, along the allowed edges.
fn cycles(game: &Game, allowed: &[Vec<Edge>]) -> Vec<Vec<Edge>> {
    let mut paths: Vec<Vec<Edge>> = allowed.iter().flatten().map(|&edge| vec![edge]).collect();
    let mut cycles = Vec::new();
    while let Some(path) = paths.pop() {
        let (first, at) = (game.source(path[0]), game.target(path[path.len() - 1]));
        if at == first {
            cycles.push(path);
        } else if at > first && path.iter().all(|&edge| game.source(edge) != at) {
            paths.extend(allowed[at.index()].iter().map(|&edge| [&path[..], &[edge]].concat()));
        }
    }
    cycles
}

fn reach(game: &Game, allowed: &[Vec<Edge>], from: Vertex, top: u32) -> BTreeSet<Vertex> {
    let mut seen = BTreeSet::from([from]);
    for _ in game.vertices() {
        let edges = seen.iter().flat_map(|v| &allowed[v.index()]);
        let next: Vec<_> = edges.map(|&edge| game.target(edge)).collect();
        seen.extend(next.into_iter().filter(|&u| game.priority(u).0 <= top));
    }
    seen
}

/// Values by trying every positional strategy of Dis. Against one, Con picks an odd vertex, and the
/// cheapest cycle that he can go to and return from without seeing a higher priority.
pub(crate) fn values(game: &Game) -> Vec<Value> {
    let mut strategies = vec![Vec::<Vec<Edge>>::new()];
    for v in game.vertices() {
        let options = match game.owner(v) {
            Player::Dis => game.edges(v).map(|edge| vec![edge]).collect(),
            Player::Con => vec![game.edges(v).collect()],
        };
        let longer = |start: &Vec<_>| {
            options.iter().map(|option| [start, &[option.clone()][..]].concat()).collect::<Vec<_>>()
        };
        strategies = strategies.iter().flat_map(longer).collect();
    }
    let against = |allowed: &Vec<Vec<Edge>>| {
        let mut best = vec![Value::Infinite; game.vertex_count()];
        for cycle in cycles(game, allowed) {
            let sum = cycle.iter().map(|&edge| i128::from(game.cost(edge))).sum();
            let mean = Value::Finite(Fraction::new(sum, cycle.len() as i128).unwrap());
            let on = game.source(cycle[0]);
            for odd in game.vertices().filter(|&v| game.priority(v).0 % 2 == 1) {
                let top = game.priority(odd).0;
                if cycle.iter().all(|&edge| game.priority(game.source(edge)).0 <= top)
                    && reach(game, allowed, odd, top).contains(&on)
                    && reach(game, allowed, on, top).contains(&odd)
                {
                    let leads_there = |&v: &Vertex| reach(game, allowed, v, u32::MAX).contains(&on);
                    for v in game.vertices().filter(leads_there) {
                        best[v.index()] = best[v.index()].min(mean);
                    }
                }
            }
        }
        best
    };
    let greater = |a: Vec<Value>, b: Vec<Value>| a.iter().zip(b).map(|(&a, b)| a.max(b)).collect();
    strategies.iter().map(against).reduce(greater).unwrap()
}

/// A parity game on explicit states.
struct States {
    moves: Vec<Vec<usize>>,
    owners: Vec<Player>,
    priorities: Vec<u32>,
}

impl States {
    /// The winner from each start, where `describe` gives a state's owner, priority and successors.
    fn winners<S: Clone + Eq + Hash>(
        starts: Vec<S>,
        describe: impl Fn(&S) -> (Player, u32, Vec<S>),
    ) -> Vec<Player> {
        let (count, mut found) = (starts.len(), starts);
        let mut numbers: HashMap<_, _> = found.iter().cloned().zip(0..).collect();
        let mut states = Self { moves: vec![], owners: vec![], priorities: vec![] };
        while let Some((owner, priority, next)) = found.get(states.moves.len()).map(&describe) {
            let number = |state: S| {
                *numbers.entry(state.clone()).or_insert_with(|| {
                    found.push(state);
                    found.len() - 1
                })
            };
            states.moves.push(next.into_iter().map(number).collect());
            states.owners.push(owner);
            states.priorities.push(priority);
        }
        let won = states.zielonka(vec![true; found.len()]);
        won[..count].iter().map(|winner| winner.unwrap()).collect()
    }

    fn without_attractor(
        &self,
        live: &[bool],
        player: Player,
        goal: impl Fn(usize) -> bool,
    ) -> Vec<bool> {
        let mut rest: Vec<_> = (0..live.len()).map(|s| live[s] && !goal(s)).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for s in (0..live.len()).rev() {
                let mut next = self.moves[s].iter().filter(|&&t| live[t]).map(|&t| rest[t]);
                let own = self.owners[s] == player;
                if rest[s] && if own { next.any(|out| !out) } else { next.all(|out| !out) } {
                    (rest[s], changed) = (false, true);
                }
            }
        }
        rest
    }

    fn zielonka(&self, live: Vec<bool>) -> Vec<Option<Player>> {
        let top = (0..live.len()).filter(|&s| live[s]).map(|s| self.priorities[s]).max();
        let Some(top) = top else { return vec![None; live.len()] };
        let (player, other) = (Player::BOTH[top as usize % 2], Player::BOTH[1 - top as usize % 2]);
        let inner =
            self.zielonka(self.without_attractor(&live, player, |s| self.priorities[s] == top));
        if !inner.contains(&Some(other)) {
            return live.iter().map(|live| live.then_some(player)).collect();
        }
        let rest = self.zielonka(self.without_attractor(&live, other, |s| inner[s] == Some(other)));
        rest.iter().zip(live).map(|(winner, live)| winner.or(live.then_some(other))).collect()
    }
}

/// Least credits, with the energy written into the state. A negative energy is a sink for Dis.
pub(crate) fn credits(game: &Game) -> Vec<Option<i128>> {
    let full = 2 * game.vertex_count() as i128 * game.cost_bound();
    let starts = game.vertices().flat_map(|v| (0..=full).map(move |energy| (v, energy))).collect();
    let winners = States::winners(starts, |&(v, energy)| {
        let after = |edge| (game.target(edge), (energy - game.excess(edge)).clamp(-1, full));
        match energy {
            -1 => (Player::Dis, 0, vec![(v, energy)]),
            _ => (game.owner(v), game.priority(v).0, game.edges(v).map(after).collect()),
        }
    });
    let least = |own: &[Player]| own.iter().position(|&w| w == Player::Con).map(|at| at as i128);
    winners.chunks(full as usize + 1).map(least).collect()
}

/// Winners with weights, with the open requests written into the state: for each even priority, the
/// least and the greatest cost since one was made. When a cost passes the bound all are dropped,
/// at an even priority above every other.
pub(crate) fn weighted_winners(game: &Game, bound: i128) -> Vec<Player> {
    let none = vec![None::<(i128, i128)>; game.d() as usize / 2 + 1];
    let starts = game.vertices().map(|v| (v, none.clone(), false)).collect();
    States::winners(starts, |(v, open, overflowed)| {
        let (priority, mut open) = (game.priority(*v).0, open.clone());
        if priority % 2 == 1 {
            open[..=priority as usize / 2].fill(None);
        } else {
            let (low, high) = open[priority as usize / 2].unwrap_or_default();
            open[priority as usize / 2] = Some((low.min(0), high.max(0)));
        }
        let after = |edge| {
            let add = |(low, high)| (low + game.excess(edge), high + game.excess(edge));
            let open: Vec<_> = open.iter().map(|range| range.map(add)).collect();
            let over = open.iter().flatten().any(|&(low, high)| low < -bound || high > bound);
            (game.target(edge), if over { none.clone() } else { open }, over)
        };
        let priority = if *overflowed { game.d() + 2 } else { priority };
        (game.owner(*v), priority, game.edges(*v).map(after).collect())
    })
}
