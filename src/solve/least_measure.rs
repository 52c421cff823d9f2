//! The least succinct progress measure, found without lifting step by step.
//!
//! The measurement of a vertex depends only on the vertices that it can reach. So the strongly
//! connected components are measured one at a time, each after those that it leads to. A vertex that
//! is alone in its component is simply lifted, and a larger one [fills the tree](super::tree_filling).
//!
//! See "The least measure" in `docs/algorithms.md`.

use super::Solver;
use super::tree_filling::TreeFiller;
use crate::game::{Game, Vertex};
use crate::lifting::lift_until_stable;
use crate::measure::{Budget, Labelling};
use crate::runtime::{Monitor, Stopped};

/// The labelling at which lifting within this budget ends.
pub fn least_measure(game: &Game, budget: Budget) -> Labelling {
    Monitor::unmonitored(|monitor| least_measure_monitored(game, budget, monitor))
}

/// [`least_measure`], under a monitor.
pub fn least_measure_monitored(
    game: &Game,
    budget: Budget,
    monitor: &Monitor,
) -> Result<Labelling, Stopped> {
    least_measure_by(game, budget, Solver::default(), monitor)
}

/// [`least_measure_monitored`], with a choice of the solver that says where Dis can still win.
pub(crate) fn least_measure_by(
    game: &Game,
    budget: Budget,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Labelling, Stopped> {
    let (mut filler, mut done) = (TreeFiller::new(game, budget, solver, monitor.inner()), 0);
    for component in game.graph().components().iter() {
        let report =
            |placed: usize| monitor.report((done + placed) as u64, game.vertex_count() as u64);
        report(0)?;
        match *component {
            [v] => {
                filler.measure[Vertex(v)] =
                    lift_until_stable(game, budget, &filler.measure, Vertex(v))
            }
            _ => filler.fill(component.iter().map(|&v| Vertex(v)).collect(), report)?,
        }
        done += component.len();
    }
    Ok(filler.measure)
}
