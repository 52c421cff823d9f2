//! The choice of a solver.

use super::cost_function::CostFunction;
use super::method::Method;
use super::partial_solution::PartialSolution;
use super::recursive::Recursion;
use super::tangles::{TangleLearning, Tangles};
use super::{auto, by_lifting};
use crate::game::{Game, Player};
use crate::runtime::{Monitor, Stopped};

/// A way to solve a game. Each gives the same winners, with decompositions that prove them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// McNaughton and Zielonka's recursion, which is the proof that decompositions exist. It is the
    /// fastest on most games, and exponential on many that are made to be hard.
    Recursive,
    /// Lifts, within a budget that grows until it suffices. It keeps the paper's bound.
    Lifting,
    /// Starts with the recursion. Once that has spent a budget of work, tangle learning and priority
    /// promotion take turns with it. The same game always gets the same decomposition.
    #[default]
    Auto,
    /// Van Dijk's tangle learning, carried over to costs.
    Tangles,
}

impl Solver {
    pub(super) fn decompose<'g>(
        self,
        game: &'g Game,
        cost_fn: &CostFunction,
        monitor: &Monitor,
    ) -> Result<PartialSolution<'g>, Stopped> {
        let known = &mut Tangles::default();
        match self {
            Self::Recursive => Recursion::new(game, cost_fn, monitor).run(monitor),
            Self::Lifting => by_lifting::decompose(game, cost_fn, monitor),
            Self::Auto => auto::decompose(game, cost_fn, auto::budget(game), known, monitor),
            Self::Tangles => {
                TangleLearning::new(PartialSolution::new(game), known, cost_fn, monitor)
                    .run(monitor)
            }
        }
    }

    pub(super) fn winners(
        self,
        game: &Game,
        cost_fn: &CostFunction,
        monitor: &Monitor,
    ) -> Result<Vec<Player>, Stopped> {
        Ok(self.decompose(game, cost_fn, monitor)?.winners())
    }
}
