//! Credits and values with their proofs, and the checkers of those, which know no solver.
//!
//! `docs/algorithms.md` argues that what passes is true, under "The proof of the credits" and "The
//! proof of the values".

mod credits;
mod energy_cycles;
mod fault;
mod values;

pub(crate) use credits::{EnergySolution, check_credits};
pub(crate) use energy_cycles::check_energy_solution;
pub(crate) use fault::{CreditFault, ValueFault};
pub(crate) use values::{ClassGame, Secured, ValueClass, ValueSolution, check_values};
