//! The universal tree as a whole (Section 4 of the paper): how large it is, and what a Lift passes
//! over in it.

mod passage;
mod sizes;
#[cfg(test)]
mod tests;
mod universal;

pub use passage::{NoInfinity, Obstacle, Shortfall, SkippedNodes, TreeMove};
pub use sizes::{Count, Sizes};
pub use universal::{Address, UniversalTree};
