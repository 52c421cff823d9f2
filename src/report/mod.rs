//! Data to words, for both front ends. Every name in the words is already escaped.

pub mod causes;
pub mod endings;
pub mod lifts;
mod plays;
mod proofs;
pub mod tables;
mod words;

pub use words::{counted, describe_vertices, listed, signed};
