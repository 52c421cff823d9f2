//! Progress measures (Sections 3.1 and 4 of the paper): measurements, their order, the edges that
//! they make progressive, ordered trees and their succinct coding.

mod budget;
mod coding;
mod measurement;
mod packed;
mod progressive;
mod sequence;
#[cfg(test)]
mod tests;
mod tree;
mod universal;

pub use budget::{Budget, BudgetError};
pub(crate) use measurement::odd_levels;
pub use measurement::{Energy, Labelling, Measurement, longest};
pub(crate) use packed::Packed;
pub use progressive::{Condition, MeasureFault, check_measure, progressive};
pub use sequence::{BitString, ParseSequenceError, Sequence};
pub(crate) use tree::UncodedNode;
pub use tree::{OrderedTree, TreeNode};
pub(crate) use universal::TreeAddress;
