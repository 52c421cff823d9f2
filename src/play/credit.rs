//! The move at which a credit runs out, however many rounds of a cycle that takes.

use num_bigint::BigInt;

use super::{Lasso, Leg};
use crate::game::{Edge, Game};

/// What a walk does to the running sum, counted from where it starts.
#[derive(Default)]
struct WalkCost {
    moves: BigInt,
    sum: BigInt,
    /// The highest that the sum gets, which is at least 0.
    peak: BigInt,
}

impl WalkCost {
    fn of_edge(game: &Game, edge: Edge) -> Self {
        let excess = game.excess(edge);
        Self { moves: 1.into(), sum: excess.into(), peak: excess.max(0).into() }
    }

    fn of_walk(game: &Game, edges: &[Edge]) -> Self {
        edges.iter().map(|&edge| Self::of_edge(game, edge)).fold(Self::default(), Self::then)
    }

    fn of_leg(game: &Game, leg: &Leg) -> Self {
        Self::of_walk(game, &leg.edges).repeated(leg.times.into())
    }

    fn then(self, next: Self) -> Self {
        let peak = self.peak.max(&self.sum + next.peak);
        Self { moves: self.moves + next.moves, sum: self.sum + next.sum, peak }
    }

    fn repeated(&self, times: BigInt) -> Self {
        let last_start = (&self.sum * (&times - 1_u8)).max(BigInt::ZERO);
        Self { moves: &self.moves * &times, sum: &self.sum * times, peak: last_start + &self.peak }
    }
}

/// The part of a play that a credit has paid for.
struct Balance {
    moves: BigInt,
    left: BigInt,
}

impl Balance {
    /// Pays for a walk, if what is left lasts through it.
    fn pay(&mut self, walk: WalkCost) -> bool {
        let lasts = walk.peak <= self.left;
        if lasts {
            self.moves += walk.moves;
            self.left -= walk.sum;
        }
        lasts
    }

    /// Pays for as many rounds of a walk as it can. There is no such number if it can pay for all.
    fn pay_rounds(&mut self, round: &WalkCost) -> Option<()> {
        if round.peak <= self.left {
            let gain = Some(&round.sum).filter(|&sum| *sum > BigInt::ZERO)?;
            self.pay(round.repeated((&self.left - &round.peak) / gain + 1));
        }
        Some(())
    }

    /// The number of the first of these moves that it cannot pay for.
    fn credit_runs_out_at(&mut self, game: &Game, edges: &[Edge]) -> Option<BigInt> {
        let fails = edges.iter().any(|&edge| !self.pay(WalkCost::of_edge(game, edge)));
        fails.then(|| &self.moves + 1)
    }
}

impl Lasso {
    /// The number of the first move, from 1, that brings the sum above a credit of at least 0.
    /// Both are in the units of [`Game::excess`].
    pub(crate) fn credit_runs_out_at(&self, game: &Game, credit: i128) -> Option<BigInt> {
        let mut account = Balance { moves: BigInt::ZERO, left: credit.into() };
        account.credit_runs_out_at(game, &self.stem).or_else(|| {
            let legs = self.cycle.iter().map(|leg| WalkCost::of_leg(game, leg));
            account.pay_rounds(&legs.fold(WalkCost::default(), WalkCost::then))?;
            let leg = self.cycle.iter().find(|leg| !account.pay(WalkCost::of_leg(game, leg)))?;
            account.pay_rounds(&WalkCost::of_walk(game, &leg.edges))?;
            account.credit_runs_out_at(game, &leg.edges)
        })
    }
}
