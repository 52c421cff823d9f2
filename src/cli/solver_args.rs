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
    /// The recursion, and where that proves slow, tangle learning and priority promotion too
    #[default]
    Auto,
    /// McNaughton and Zielonka's recursion: fast on most games, exponential on many crafted ones
    Recursive,
    /// Tangle learning, which remembers what the recursion forgets
    Tangles,
    /// The paper's algorithm, with its pseudo-quasi-polynomial bound
    Lifting,
}

impl SolverArgs {
    pub fn solver(self) -> Solver {
        match self.solver {
            SolverName::Auto => Solver::Auto,
            SolverName::Tangles => Solver::Tangles,
            SolverName::Recursive => Solver::Recursive,
            SolverName::Lifting => Solver::Lifting,
        }
    }
}
