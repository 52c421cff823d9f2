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
        self.complete(PartialSolution::new(game), cost_fn, &mut Tangles::default(), monitor)
    }

    /// Solves the open subgame, no vertex of which may be in either player's attractor. `known`
    /// holds tangles of this arena and these costs, and may gain more.
    pub(super) fn complete<'g>(
        self,
        start: PartialSolution<'g>,
        cost_fn: &CostFunction,
        known: &mut Tangles,
        monitor: &Monitor,
    ) -> Result<PartialSolution<'g>, Stopped> {
        match self {
            Self::Recursive => Recursion::new(start, cost_fn, monitor).run(monitor),
            Self::Lifting => by_lifting::complete(start, cost_fn, monitor),
            Self::Auto => {
                let budget = auto::budget(start.game());
                auto::complete(start, cost_fn, budget, known, monitor)
            }
            Self::Tangles => TangleLearning::new(start, known, cost_fn, monitor).run(monitor),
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
