//! Debugging a game rather than a run: its `expect` lines, its likely slips, why a player wins,
//! and what an edit changed.

mod checkup;
mod corollaries;
mod edit;
mod expectation;
mod explanation;
#[cfg(test)]
mod tests;
mod warning;

pub use checkup::Checkup;
pub(super) use edit::edit_summary;
pub use expectation::{Tested, tested};
pub(super) use explanation::explain;

use self::expectation::test_expectations;
use super::analysis::Analysis;
use crate::game::{Fraction, Game, Objective, Player};
use crate::report::listed;
use crate::runtime::{Monitor, Stopped};

/// Who wins each vertex, for the objective that the file names.
fn winners(analysis: &Analysis, monitor: &Monitor) -> Result<Vec<Player>, Stopped> {
    Ok(match analysis.file().objective {
        Objective::MeanPayoffParity => analysis.solution().wait(monitor)?.winners().to_vec(),
        Objective::EnergyParity => {
            let winner = |credit: &Option<i128>| credit.map_or(Player::Dis, |_| Player::Con);
            analysis.credits().wait(monitor)?.iter().map(winner).collect()
        }
        Objective::WeightedParity => analysis.weighted().wait(monitor)?.clone(),
    })
}

/// A threshold above `a/b` with no value in between, as a value's denominator is at most `n`.
fn just_above(threshold: Fraction, game: &Game) -> Option<Fraction> {
    let (a, b, n) = (threshold.numerator(), threshold.denominator(), game.vertex_count() as i128);
    Fraction::new(a.checked_mul(n)?.checked_add(1)?, b.checked_mul(n)?)
}
