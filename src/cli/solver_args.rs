//! The flag that chooses a solver.

use crate::solve::Solver;

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct SolverArgs {
    /// How to solve. The winners are the same
    #[arg(long, value_enum, default_value_t)]
    solver: SolverName,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum SolverName {
    /// The faster on nearly every game, but exponential on some crafted ones
    #[default]
    Recursive,
    /// The paper's algorithm, with its pseudo-quasi-polynomial bound
    Lifting,
}

impl SolverArgs {
    pub fn solver(self) -> Solver {
        match self.solver {
            SolverName::Recursive => Solver::Recursive,
            SolverName::Lifting => Solver::Lifting,
        }
    }
}
