//! Data to words, for both front ends. Every name in the words is already escaped.

mod plays;
mod words;

pub use words::{counted, describe_vertices, listed, signed};
