//! Why the winner of a vertex wins.

mod attempt;
mod energy;
mod sinks;
mod solved;
mod weighted;

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

pub use attempt::{ExplainedTry, ForcedChoice, Obstacle, top_vertex};
pub use energy::EnergyReason;
pub use sinks::Attractor;
pub use weighted::{GrowingWait, WeightedReason};

use self::solved::Solved;
use super::Answers;
use crate::format::{GameFile, GameKind};
use crate::game::{Fraction, Game, Objective, Player, Value, Vertex};
use crate::play::Lasso;
use crate::runtime::{Monitor, Stopped};

/// Who wins from a vertex, and why.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub vertex: Vertex,
    pub winner: Player,
    pub reason: Reason,
}

/// The reason for a win, in the terms of the objective.
#[derive(Clone, Debug)]
pub enum Reason {
    MeanPayoff {
        conditions: Conditions,
        /// There is none if Con's memory has too many states to search.
        attempt: Option<ExplainedTry>,
        /// There is none in a plain parity game.
        value: Option<Value>,
    },
    Energy(EnergyReason),
    Weighted(WeightedReason),
}

/// The halves of Con's objective that can decide a play of this game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conditions {
    Parity,
    Mean,
    Both,
}

impl Conditions {
    fn of(file: &GameFile) -> Self {
        match file.kind {
            GameKind::Parity | GameKind::Bare if file.game.only_parity_matters() => Self::Parity,
            GameKind::MeanPayoff if file.game.top_priority().0 == 1 => Self::Mean,
            _ => Self::Both,
        }
    }
}

impl Explanation {
    /// The explanation for the objective that the file names.
    pub fn of(answers: &dyn Answers, v: Vertex, monitor: &Monitor) -> Result<Self, Stopped> {
        Explainer::new(answers, monitor).explain(answers.file().objective, v)
    }

    /// The loser's best try, if a play that repeats can show why the winner wins.
    pub fn attempt(&self) -> Option<&ExplainedTry> {
        match &self.reason {
            Reason::MeanPayoff { attempt, .. }
            | Reason::Energy(EnergyReason { attempt, .. })
            | Reason::Weighted(WeightedReason::OnParity(attempt)) => attempt.as_ref(),
            Reason::Weighted(WeightedReason::Waiting(_)) => None,
        }
    }

    /// Whether that try is also what the strategy of the game's own solution gives against the
    /// toughest opponent. It is not where the loser holds out, or Dis plays for the value.
    pub fn follows_solution(
        &self,
        answers: &dyn Answers,
        monitor: &Monitor,
    ) -> Result<bool, Stopped> {
        let mut explainer = Explainer::new(answers, monitor);
        let solved = match self.reason {
            Reason::MeanPayoff { .. } => explainer.solved(answers.game().clone())?,
            Reason::Energy(_) => explainer.solved_for_energy()?,
            Reason::Weighted(_) => return Ok(false),
        };
        self.play().map_or(Ok(false), |play| solved.gives(play, monitor))
    }

    /// The play of that try.
    pub fn play(&self) -> Option<&Lasso> {
        self.attempt().map(|attempt| &attempt.play)
    }
}

/// Makes the explanations of one game, which share whatever has to be solved for them.
pub(super) struct Explainer<'a> {
    pub(super) answers: &'a dyn Answers,
    pub(super) monitor: &'a Monitor,
    by_threshold: HashMap<Fraction, Rc<Solved>>,
    on_energy: Option<Rc<Solved>>,
    /// Con's winning set with weights, solved for parity alone.
    weighted_region: Option<Rc<solved::Region>>,
}

impl<'a> Explainer<'a> {
    pub(super) fn new(answers: &'a dyn Answers, monitor: &'a Monitor) -> Self {
        Self {
            answers,
            monitor,
            by_threshold: HashMap::new(),
            on_energy: None,
            weighted_region: None,
        }
    }

    pub(super) fn explain(
        &mut self,
        objective: Objective,
        vertex: Vertex,
    ) -> Result<Explanation, Stopped> {
        let (winner, reason) = match objective {
            Objective::MeanPayoffParity => self.mean_payoff(vertex)?,
            Objective::EnergyParity => self.energy(vertex)?,
            Objective::WeightedParity => self.weighted(vertex)?,
        };
        Ok(Explanation { vertex, winner, reason })
    }

    fn mean_payoff(&mut self, v: Vertex) -> Result<(Player, Reason), Stopped> {
        let conditions = Conditions::of(self.answers.file());
        let winner = self.answers.solution(self.monitor)?.winner(v);
        let values = match conditions {
            Conditions::Parity => None,
            _ => Some(self.answers.values(self.monitor)?),
        };
        let (attempt, value) = (self.attempt(v, winner, values)?, values.map(|all| all[v.index()]));
        Ok((winner, Reason::MeanPayoff { conditions, attempt, value }))
    }

    /// The game at some threshold, with its mean-payoff parity solution.
    pub(super) fn solved(&mut self, game: Game) -> Result<Rc<Solved>, Stopped> {
        let (threshold, solver) = (game.threshold(), self.answers.solver());
        if let Some(known) = self.by_threshold.get(&threshold) {
            return Ok(Rc::clone(known));
        }
        let solved = Rc::new(match threshold == self.answers.game().threshold() {
            true => Solved::with(game, Arc::clone(self.answers.solution(self.monitor)?), solver),
            false => Solved::new(game, solver, self.monitor)?,
        });
        self.by_threshold.insert(threshold, Rc::clone(&solved));
        Ok(solved)
    }
}
