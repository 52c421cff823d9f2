//! Strategy decompositions (Section 2 of the paper): their shape, their checker, and the
//! translations to and from progress measures.

mod solution;
mod tree;

pub use solution::Solution;
pub use tree::{Decomposition, Kind, Node, NodeId, NodeParts, Set};
