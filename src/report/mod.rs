//! Data to words, for both front ends. Every name in the words is already escaped.

mod attempt;
pub mod causes;
mod check_report;
pub mod descent;
mod effect;
pub mod endings;
mod explanation;
pub mod lemmas;
pub mod lifts;
pub mod limits;
pub mod machines;
mod objectives;
pub mod orders;
mod plays;
pub mod practice;
mod proofs;
pub mod repairs;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod tree;
mod warning;
mod words;

pub use effect::describe_value;
pub use words::{columns, counted, counted_cost, describe_vertices, listed, placed, signed};
