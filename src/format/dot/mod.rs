//! Graphviz's DOT, with the attributes that Game Graph Gym uses.

mod attributes;
mod graph;
mod lexer;
mod parser;
mod write;

pub(super) use parser::{has_header, read};
pub(super) use write::write_game;
pub use write::write_solution_dot;
