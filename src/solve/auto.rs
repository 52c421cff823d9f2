//! The default solver: the recursion, and where that proves slow, three methods in turns.
//!
//! Each method is exponential on some crafted family, and none that we know defeats all three. The
//! turns are counted in operations and not in time, so a game always gets the same decomposition.
//! See "The default solver" in `docs/algorithms.md`.

use super::cost_function::CostFunction;
use super::method::Method;
use super::partial_solution::PartialSolution;
use super::promotion::Promotion;
use super::recursive::Recursion;
use super::tangles::{TangleLearning, Tangles};
use crate::game::Game;
use crate::runtime::{Monitor, Stopped, in_parallel};

/// The recursion has had its chance, so it gets one part in this many of what the others get.
const SHARE_OF_RECURSION: usize = 8;

/// The work that the recursion may do on its own: 16 passes over the game, and on a small game a
/// fraction of a millisecond. Random games, grids and games from synthesis take up to 10.
pub(super) fn budget(game: &Game) -> usize {
    16 * (game.vertex_count() + game.edge_count()) + 30_000
}

/// See [`Solver::complete`](super::Solver::complete). Each turn has the same budget as the first.
pub(super) fn complete<'g>(
    start: PartialSolution<'g>,
    cost_fn: &CostFunction,
    budget: usize,
    known: &mut Tangles,
    monitor: &Monitor,
) -> Result<PartialSolution<'g>, Stopped> {
    let mut recursion = Recursion::new(start, cost_fn, monitor);
    if recursion.run_until(budget, monitor)? {
        return Ok(recursion.finish());
    }
    let start = recursion.decided_part();
    let mut tangles = TangleLearning::new(start.clone(), known, cost_fn, monitor);
    let (before, quiet) = (start.work_on_edges(), &monitor.inner());
    let mut promotion = Promotion::new(start, cost_fn, monitor);
    let mut spent = 0_usize;
    loop {
        spent = spent.saturating_add(budget.max(1));
        let (others, by_tangles) = in_parallel(
            budget / 3,
            || -> Result<bool, Stopped> {
                let share = budget.saturating_add(spent / SHARE_OF_RECURSION);
                Ok(promotion.run_until(before.saturating_add(spent), quiet)?
                    || recursion.run_until(share, quiet)?)
            },
            || tangles.run_until(spent, monitor),
        );
        // Where several end in one turn, this order and not the clock says whose answer is taken.
        if by_tangles? {
            return Ok(tangles.finish());
        } else if others? {
            return Ok(if promotion.is_done() { promotion.finish() } else { recursion.finish() });
        }
    }
}
