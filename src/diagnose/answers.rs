//! What the solvers say of a game. Findings ask for it here, so that nothing is solved twice.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::decomposition::Solution;
use crate::format::GameFile;
use crate::game::{Game, Objective, Player, Value};
use crate::proof::EnergySolution;
use crate::runtime::{Monitor, Stopped};
use crate::solve::{
    Solver, solve_energy_parity, solve_monitored, values_monitored, weighted_parity_monitored,
};

/// A game with the solvers' answers. Each method waits for its answer, which is then kept.
pub(crate) trait Answers {
    fn file(&self) -> &GameFile;

    /// The winners on mean-payoff parity, with both decompositions.
    fn solution(&self, monitor: &Monitor) -> Result<&Arc<Solution>, Stopped>;

    fn values(&self, monitor: &Monitor) -> Result<&[Value], Stopped>;

    /// The winners on energy parity, with the credits and what both strategies are made of.
    fn energy(&self, monitor: &Monitor) -> Result<&EnergySolution, Stopped>;

    /// The winners on parity with weights.
    fn weighted(&self, monitor: &Monitor) -> Result<&[Player], Stopped>;

    /// Con's least initial credits on energy parity. There is none where Dis wins.
    fn credits(&self, monitor: &Monitor) -> Result<&[Option<i128>], Stopped> {
        Ok(&self.energy(monitor)?.credits)
    }

    /// The solver for whatever else has to be solved.
    fn solver(&self) -> Solver;

    fn game(&self) -> &Game {
        &self.file().game
    }

    /// Who wins each vertex, for the objective that the file names.
    fn winners(&self, monitor: &Monitor) -> Result<Vec<Player>, Stopped> {
        Ok(match self.file().objective {
            Objective::MeanPayoffParity => self.solution(monitor)?.winners().to_vec(),
            Objective::EnergyParity => self.credits(monitor)?.iter().map(winner_with).collect(),
            Objective::WeightedParity => self.weighted(monitor)?.to_vec(),
        })
    }
}

/// Who wins on energy parity at a vertex with this least credit.
pub fn winner_with(credit: &Option<i128>) -> Player {
    credit.map_or(Player::Dis, |_| Player::Con)
}

/// Answers that are computed on the thread that first asks for them.
pub struct OnDemand {
    file: GameFile,
    solver: Solver,
    solution: OnceCell<Arc<Solution>>,
    values: OnceCell<Vec<Value>>,
    energy: OnceCell<EnergySolution>,
    weighted: OnceCell<Vec<Player>>,
}

impl OnDemand {
    #[cfg(test)]
    pub fn new(file: GameFile) -> Self {
        Self::with(file, Solver::default())
    }

    pub fn with(file: GameFile, solver: Solver) -> Self {
        let (solution, values, energy, weighted) = Default::default();
        Self { file, solver, solution, values, energy, weighted }
    }
}

impl Answers for OnDemand {
    fn solver(&self) -> Solver {
        self.solver
    }

    fn file(&self) -> &GameFile {
        &self.file
    }

    fn solution(&self, monitor: &Monitor) -> Result<&Arc<Solution>, Stopped> {
        let solve = || solve_monitored(self.game(), self.solver, monitor).map(Arc::new);
        once(&self.solution, solve)
    }

    fn values(&self, monitor: &Monitor) -> Result<&[Value], Stopped> {
        Ok(once(&self.values, || values_monitored(self.game(), self.solver, monitor))?)
    }

    fn energy(&self, monitor: &Monitor) -> Result<&EnergySolution, Stopped> {
        once(&self.energy, || solve_energy_parity(self.game(), self.solver, monitor))
    }

    fn weighted(&self, monitor: &Monitor) -> Result<&[Player], Stopped> {
        let solve = || weighted_parity_monitored(self.game(), self.solver, monitor);
        Ok(once(&self.weighted, solve)?)
    }
}

/// The value of a cell, which is computed if it has none yet.
pub(super) fn once<T>(
    cell: &OnceCell<T>,
    compute: impl FnOnce() -> Result<T, Stopped>,
) -> Result<&T, Stopped> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let computed = compute()?;
    Ok(cell.get_or_init(|| computed))
}
