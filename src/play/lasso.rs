//! Plays that repeat for ever, and who wins them.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use num_bigint::BigInt;
use num_rational::Ratio;

use super::{Position, Strategy};
use crate::game::{Edge, Fraction, Game, Objective, Player, Priority, Vertex};

/// An exact mean cost. It prints as `3` or `-1/2`.
pub type Mean = Ratio<BigInt>;

/// A fraction as a mean.
pub fn exact(fraction: Fraction) -> Mean {
    Mean::new_raw(fraction.numerator().into(), fraction.denominator().into())
}

/// A closed walk, taken some number of times over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leg {
    /// The edges, of which there is at least one.
    pub edges: Vec<Edge>,
    /// At least 1. To pay for one dear edge, Con may have to go round very many times.
    pub times: u128,
}

impl Leg {
    fn moves(&self) -> u128 {
        self.times.saturating_mul(self.edges.len() as u128)
    }
}

/// An infinite play: a stem, and then a cycle for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lasso {
    /// The moves before the cycle.
    pub stem: Vec<Edge>,
    /// The cycle, as one or more legs that all start where the stem ends.
    pub cycle: Vec<Leg>,
}

/// What decides a play.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The highest priority that recurs.
    pub top: Priority,
    /// The mean cost.
    pub mean: Mean,
    /// Whether the costs suit Con: the mean is strictly below the threshold, or on energy parity
    /// not above it.
    pub cheap: bool,
    /// Mean-payoff parity or energy parity.
    pub objective: Objective,
}

impl Verdict {
    /// The verdict on a play that repeats these edges, of which there must be one.
    pub fn of_cycle(game: &Game, edges: &[Edge]) -> Self {
        Self::of_legs(game, [(edges, 1)])
    }

    fn of_legs<'a>(game: &Game, legs: impl IntoIterator<Item = (&'a [Edge], u128)>) -> Self {
        let (mut top, mut sum, mut moves) = (Priority(0), BigInt::ZERO, BigInt::ZERO);
        for (edges, times) in legs {
            top = edges.iter().map(|&edge| game.priority(game.target(edge))).fold(top, Ord::max);
            let once: i128 = edges.iter().map(|&edge| i128::from(game.cost(edge))).sum();
            sum += BigInt::from(once) * times;
            moves += BigInt::from(edges.len()) * times;
        }
        let threshold = game.threshold();
        let cheap = &sum * threshold.denominator() < &moves * threshold.numerator();
        Self { top, mean: Mean::new(sum, moves), cheap, objective: Objective::MeanPayoffParity }
    }

    /// The verdict on the same play for an objective. Some credit covers the running sum of a play
    /// that repeats exactly if its mean is not above the threshold.
    pub fn on(self, game: &Game, objective: Objective) -> Self {
        let is_tie = self.mean == exact(game.threshold());
        let cheap = if is_tie { objective == Objective::EnergyParity } else { self.cheap };
        Self { cheap, objective, ..self }
    }

    /// Whether the top priority is odd.
    pub fn odd(&self) -> bool {
        self.top.favours() == Player::Con
    }

    /// Con if the play is both odd and cheap, and otherwise Dis.
    pub fn winner(&self) -> Player {
        if self.odd() && self.cheap { Player::Con } else { Player::Dis }
    }
}

impl Lasso {
    pub(super) fn simple(stem: Vec<Edge>, edges: Vec<Edge>) -> Self {
        Self { stem, cycle: vec![Leg { edges, times: 1 }] }
    }

    /// Plays until the position repeats, or gives up after `limit` moves.
    ///
    /// Where the strategy has no move, `otherwise` gives one, which must depend on the position
    /// alone.
    pub(super) fn follow(
        game: &Game,
        strategy: &Strategy,
        position: &mut Position,
        limit: usize,
        mut otherwise: impl FnMut(&Position) -> Edge,
    ) -> Option<Self> {
        let (mut seen, mut edges) = (HashMap::with_hasher(RandomState::default()), Vec::new());
        while edges.len() <= limit {
            if let Some(first) = seen.insert(position.clone(), edges.len()) {
                let cycle = edges.split_off(first);
                return Some(Self::simple(edges, cycle));
            }
            let chosen = strategy.choose(game, position);
            let edge = chosen.map_or_else(|| otherwise(position), |choice| choice.edge);
            strategy.advance(game, position, edge);
            edges.push(edge);
        }
        None
    }

    /// The vertex that the play starts from.
    pub fn start(&self, game: &Game) -> Vertex {
        game.source(self.edge_at(0))
    }

    /// The number of moves in the cycle. It saturates.
    pub fn cycle_moves(&self) -> u128 {
        self.cycle.iter().map(Leg::moves).fold(0, u128::saturating_add)
    }

    /// The number of moves until the cycle has closed once. It saturates.
    pub fn moves(&self) -> u128 {
        self.cycle_moves().saturating_add(self.stem.len() as u128)
    }

    /// The move of the infinite play with this number, from 0.
    pub fn edge_at(&self, number: usize) -> Edge {
        let Some(past_stem) = number.checked_sub(self.stem.len()) else { return self.stem[number] };
        let mut offset = past_stem as u128 % self.cycle_moves();
        for leg in &self.cycle {
            if offset < leg.moves() {
                return leg.edges[offset as usize % leg.edges.len()];
            }
            offset -= leg.moves();
        }
        unreachable!("the offset is below the sum of the legs")
    }

    /// The edges of the cycle, with each leg once.
    pub(crate) fn cycle_edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.cycle.iter().flat_map(|leg| leg.edges.iter().copied())
    }

    /// [`verdict`](Self::verdict), on mean-payoff parity or on energy parity.
    pub(crate) fn verdict_on(&self, game: &Game, objective: Objective) -> Verdict {
        self.verdict(game).on(game, objective)
    }

    /// Who wins the play on mean-payoff parity, and why.
    pub(crate) fn verdict(&self, game: &Game) -> Verdict {
        Verdict::of_legs(game, self.cycle.iter().map(|leg| (&leg.edges[..], leg.times)))
    }
}
