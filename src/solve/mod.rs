//! Answers without the climb: winners and decompositions, the least measure, values, and the two
//! objectives of the paper's conclusion.
//!
//! Each function has a twin that reports to a [`Watch`], and that stops when it is interrupted.

mod by_lifting;
mod energy;
mod energy_parity;
mod least_measure;
mod levels;
mod mean_payoff;
#[cfg(test)]
mod oracles;
mod ranking;
mod recursive;
mod small_lifting;
mod tariff;
#[cfg(test)]
mod tests;
mod values;
mod weighted_parity;

pub use energy_parity::{energy_parity, energy_parity_watched};
pub use least_measure::{least_measure, least_measure_watched};
pub use values::{values, values_watched};
pub use weighted_parity::{weighted_parity, weighted_parity_watched};

use crate::decomposition::{Draft, Solution};
use crate::game::{Game, Interrupted, Objective, Player, Watch};
use levels::Levels;
use tariff::Tariff;

/// A way to solve a game. Each gives the same winners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// Follows the proof that decompositions exist. It is the faster on nearly every game, and
    /// exponential in the number of priorities on some that are made to be hard.
    #[default]
    Recursive,
    /// Lifts, within a budget that grows until it suffices. It keeps the paper's bound.
    Lifting,
}

impl Solver {
    fn decompose<'g>(
        self,
        game: &'g Game,
        tariff: &Tariff,
        watch: &Watch,
    ) -> Result<Draft<'g>, Interrupted> {
        match self {
            Self::Recursive => recursive::decompose(game, tariff, watch),
            Self::Lifting => by_lifting::decompose(game, tariff, watch),
        }
    }

    fn winners(
        self,
        game: &Game,
        tariff: &Tariff,
        watch: &Watch,
    ) -> Result<Vec<Player>, Interrupted> {
        Ok(self.decompose(game, tariff, watch)?.winners())
    }
}

/// The winners of the mean-payoff parity game, with the decompositions that prove them.
pub fn solve(game: &Game, solver: Solver) -> Solution {
    Watch::unwatched(|watch| solve_watched(game, solver, watch))
}

/// [`solve`], under a watch.
pub fn solve_watched(game: &Game, solver: Solver, watch: &Watch) -> Result<Solution, Interrupted> {
    Ok(solver.decompose(game, &Tariff::of(game), watch)?.into_solution())
}

/// Roughly how many bytes the big integers of an objective's reduction can take. Each priority adds
/// about a bit to each number, and there are a few numbers for each vertex and each edge.
pub fn reduction_bytes(game: &Game, objective: Objective) -> u64 {
    let copies = match objective {
        Objective::EnergyParity if !game.only_parity_matters() => 1,
        Objective::WeightedParity => 4,
        _ => return 0,
    };
    let bits = u64::from(Levels::of(game, game.vertices()).top().0);
    copies * bits * (game.vertex_count() + game.edge_count()) as u64 / 3
}

/// The winner of each vertex, for any objective.
pub fn winners(game: &Game, objective: Objective, solver: Solver) -> Vec<Player> {
    Watch::unwatched(|watch| winners_watched(game, objective, solver, watch))
}

/// [`winners`], under a watch.
pub fn winners_watched(
    game: &Game,
    objective: Objective,
    solver: Solver,
    watch: &Watch,
) -> Result<Vec<Player>, Interrupted> {
    let costs = Tariff::of(game);
    match objective {
        Objective::MeanPayoffParity => solver.winners(game, &costs, watch),
        Objective::EnergyParity => energy_parity::winners(game, costs, solver, watch),
        Objective::WeightedParity => weighted_parity_watched(game, solver, watch),
    }
}
