//! Answers without stepping: winners and decompositions, the least measure, values, and the two
//! objectives of the paper's conclusion.
//!
//! A function named `…_monitored` reports to a [`Monitor`], and stops when that is interrupted.
//! `solver.rs` chooses among the methods, and `docs/algorithms.md` argues each of them.

mod auto;
mod by_lifting;
mod cost_function;
mod energy;
mod energy_parity;
mod failed_peak;
#[cfg(test)]
mod growth_tests;
#[cfg(test)]
mod hard_tests;
mod least_measure;
mod levels;
mod mean_payoff;
mod method;
mod nudges;
#[cfg(test)]
pub(crate) mod oracles;
mod partial_solution;
mod priority_lists;
mod promotion;
mod recursive;
mod small_lifting;
mod solver;
mod subgames;
mod tangles;
#[cfg(test)]
mod tests;
mod tree_filling;
mod tree_walk;
mod value_classes;
pub(crate) mod values;
mod weighted_parity;

pub(crate) use energy_parity::solve_energy_parity;
pub use energy_parity::{energy_parity, energy_parity_monitored};
pub(crate) use least_measure::least_measure_by;
pub use least_measure::{least_measure, least_measure_monitored};
pub use solver::Solver;
pub(crate) use value_classes::solve_values;
pub(crate) use values::simplest_between;
pub use values::{values, values_monitored};
pub use weighted_parity::{weighted_parity, weighted_parity_monitored};

use crate::decomposition::Solution;
use crate::game::{Game, Objective, Player};
use crate::runtime::{Monitor, Stopped};
use cost_function::CostFunction;
use levels::Levels;

/// The winners of the mean-payoff parity game, with the decompositions that prove them.
pub fn solve(game: &Game, solver: Solver) -> Solution {
    Monitor::unmonitored(|monitor| solve_monitored(game, solver, monitor))
}

/// [`solve`], under a monitor.
pub fn solve_monitored(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Solution, Stopped> {
    Ok(solver.decompose(game, &CostFunction::of(game), monitor)?.into_solution())
}

/// Roughly how many bytes the big integers of an objective's reduction can take, if all of the
/// priorities nest. Each then adds about a bit to each number. It is quick, and often far too high.
pub fn reduction_bytes(game: &Game, objective: Objective) -> u64 {
    let copies = match objective {
        Objective::EnergyParity if !game.only_parity_matters() => 1,
        Objective::WeightedParity => 4,
        _ => return 0,
    };
    copies * nudges::bytes_for(game, Levels::of(game, game.vertices()).top().0.into())
}

/// The winner of each vertex, for any objective.
pub fn winners(game: &Game, objective: Objective, solver: Solver) -> Vec<Player> {
    Monitor::unmonitored(|monitor| winners_monitored(game, objective, solver, monitor))
}

/// [`winners`], under a monitor.
pub fn winners_monitored(
    game: &Game,
    objective: Objective,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<Player>, Stopped> {
    match objective {
        Objective::MeanPayoffParity => solver.winners(game, &CostFunction::of(game), monitor),
        Objective::EnergyParity => {
            Ok(energy_parity::decompose(game, solver, monitor)?.winners().to_vec())
        }
        Objective::WeightedParity => weighted_parity_monitored(game, solver, monitor),
    }
}
