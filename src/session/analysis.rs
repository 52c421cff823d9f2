//! The answers about a game that do not depend on any run of the lifting.

use std::sync::{Arc, OnceLock};

use super::background::{Lazy, Workers};
use crate::decomposition::Solution;
use crate::diagnose::{Answers, Tested, test_expectations, winner_with};
use crate::format::{Claim, Expectation, GameFile};
use crate::game::{Game, Objective, Player, Value, Vertex};
use crate::proof::EnergySolution;
use crate::runtime::{Monitor, Stopped};
use crate::solve::{
    Solver, reduction_bytes, solve_energy_parity, solve_monitored, values_monitored,
    weighted_parity_monitored,
};

/// A game, and all that the solvers say of it. Each answer is computed once it is asked for.
pub struct Analysis {
    file: GameFile,
    solver: Solver,
    solution: Arc<Lazy<Arc<Solution>>>,
    values: Arc<Lazy<Vec<Value>>>,
    energy: Arc<Lazy<EnergySolution>>,
    weighted: Arc<Lazy<Vec<Player>>>,
    /// Whether the two other objectives would take too much memory to be solved unasked.
    costly: OnceLock<bool>,
    /// The file's `expect` lines, once they are tested.
    tested: OnceLock<Vec<Tested>>,
}

impl Analysis {
    pub(super) fn on(file: GameFile, solver: Solver, workers: &Workers) -> Self {
        fn answer<T: Send + Sync + 'static>(
            game: &Game,
            (solver, workers): (Solver, &Workers),
            solve: fn(&Game, Solver, &Monitor) -> Result<T, Stopped>,
        ) -> Arc<Lazy<T>> {
            let game = game.clone();
            Arc::new(Lazy::new(workers, move |monitor| solve(&game, solver, monitor)))
        }
        let means = (solver, workers);
        let shared = |game: &Game, solver, monitor: &Monitor| {
            solve_monitored(game, solver, monitor).map(Arc::new)
        };
        Self {
            solution: answer(&file.game, means, shared),
            values: answer(&file.game, means, values_monitored),
            energy: answer(&file.game, means, solve_energy_parity),
            weighted: answer(&file.game, means, weighted_parity_monitored),
            costly: OnceLock::new(),
            tested: OnceLock::new(),
            solver,
            file,
        }
    }

    /// The analysis of the same arena at another threshold, where the values are the same.
    pub(super) fn at_threshold(&self, game: Game, workers: &Workers) -> Self {
        let mut file = self.file.clone();
        file.game = game;
        Self { values: Arc::clone(&self.values), ..Self::on(file, self.solver, workers) }
    }

    /// The analysis of the same game, written in another way.
    pub(super) fn reworded(&self, file: GameFile) -> Self {
        Self {
            file,
            solver: self.solver,
            solution: Arc::clone(&self.solution),
            values: Arc::clone(&self.values),
            energy: Arc::clone(&self.energy),
            weighted: Arc::clone(&self.weighted),
            costly: self.costly.clone(),
            tested: OnceLock::new(),
        }
    }

    pub fn file(&self) -> &GameFile {
        &self.file
    }

    pub fn solver(&self) -> Solver {
        self.solver
    }

    pub fn game(&self) -> &Game {
        &self.file.game
    }

    /// The winners on mean-payoff parity, with both decompositions.
    pub fn solution(&self) -> &Lazy<Arc<Solution>> {
        &self.solution
    }

    pub fn values(&self) -> &Lazy<Vec<Value>> {
        &self.values
    }

    /// The winners on energy parity, with Con's least initial credits.
    pub(crate) fn energy(&self) -> &Lazy<EnergySolution> {
        &self.energy
    }

    /// The credits once they are known, for a caller that no user has asked to solve for them.
    pub fn known_credits(&self) -> Option<&[Option<i128>]> {
        self.unasked(&self.energy).map(|answer| &answer.credits[..])
    }

    /// The winners on parity with weights.
    pub fn weighted(&self) -> &Lazy<Vec<Player>> {
        &self.weighted
    }

    /// Who wins a vertex, once that is known.
    pub fn winner(&self, objective: Objective, v: Vertex) -> Option<Player> {
        Some(match objective {
            Objective::MeanPayoffParity => self.solution.get()?.winner(v),
            Objective::EnergyParity => winner_with(&self.known_credits()?[v.index()]),
            Objective::WeightedParity => self.unasked(&self.weighted)?[v.index()],
        })
    }

    /// Every `expect` claim beside the truth, in the order of the vertices, once that is known.
    pub fn tested(&self) -> Option<&[Tested]> {
        let is_known = |one: &Expectation| match one.claim {
            Claim::Winner(_) => self.winner(self.file.objective, one.vertex).is_some(),
            Claim::Value(_) => self.values.get().is_some(),
            Claim::Credit(_) => self.known_credits().is_some(),
        };
        if self.tested.get().is_none() && self.file.expectations.iter().all(is_known) {
            let tested = test_expectations(self, &Monitor::default()).ok()?;
            self.tested.get_or_init(|| tested);
        }
        self.tested.get().map(Vec::as_slice)
    }

    fn unasked<'a, T: Send + Sync + 'static>(&self, answer: &'a Lazy<T>) -> Option<&'a T> {
        if self.is_costly() { answer.peek() } else { answer.get() }
    }

    fn is_costly(&self) -> bool {
        let bytes = || reduction_bytes(self.game(), Objective::WeightedParity);
        *self.costly.get_or_init(|| bytes() > 1 << 30)
    }

    /// Whether the file's objective or its `expect` lines need what is not solved unasked.
    pub(super) fn has_costly_questions(&self) -> bool {
        let has_credits =
            self.file.expectations.iter().any(|it| matches!(it.claim, Claim::Credit(_)));
        (has_credits || self.file.objective != Objective::MeanPayoffParity) && self.is_costly()
    }

    /// The winners of a vertex that are known, in the order of [`Objective::ALL`].
    pub fn winners(&self, v: Vertex) -> [Option<Player>; 3] {
        std::array::from_fn(|index| self.winner(Objective::ALL[index], v))
    }

    /// Whether the objectives are known not to have one winner at a vertex.
    pub fn objectives_differ(&self, v: Vertex) -> bool {
        let winners = self.winners(v);
        Player::BOTH.iter().all(|&player| winners.contains(&Some(player)))
    }
}

impl Answers for Analysis {
    fn solver(&self) -> Solver {
        self.solver
    }

    fn file(&self) -> &GameFile {
        &self.file
    }

    fn solution(&self, monitor: &Monitor) -> Result<&Arc<Solution>, Stopped> {
        self.solution.wait(monitor)
    }

    fn values(&self, monitor: &Monitor) -> Result<&[Value], Stopped> {
        Ok(self.values.wait(monitor)?)
    }

    fn energy(&self, monitor: &Monitor) -> Result<&EnergySolution, Stopped> {
        self.energy.wait(monitor)
    }

    fn weighted(&self, monitor: &Monitor) -> Result<&[Player], Stopped> {
        Ok(self.weighted.wait(monitor)?)
    }
}
