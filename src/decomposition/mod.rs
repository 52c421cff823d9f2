//! Strategy decompositions (Section 2 of the paper): their shape, their checker, and the
//! translations to and from progress measures. `cores.rs` and `layering.rs` put one together, for
//! Lemma 4 and for the solvers alike.

mod assemble;
mod check;
mod cores;
mod fault;
mod from_measure;
mod layering;
mod solution;
#[cfg(test)]
mod tests;
mod to_measure;
mod tree;

pub use check::{check_decomposition, check_solution};
pub(crate) use check::{check_winners, check_with};
pub(crate) use cores::Cores;
pub(crate) use fault::describe_cycle;
pub use fault::{Fault, Flaw};
pub(crate) use from_measure::add_measure;
pub use from_measure::from_measure;
pub use solution::Solution;
pub use to_measure::to_measure;
pub use tree::{Decomposition, Kind, Node, NodeId, NodeParts, Set};
