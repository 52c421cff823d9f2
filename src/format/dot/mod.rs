//! Graphviz's DOT: with the attributes that Game Graph Gym uses, or as a drawing.
//!
//! `lexer` and `parser` make a `Graph` as Graphviz would. `vertices` and `edges` say what game it is.

mod attributes;
mod edges;
mod graph;
mod lexer;
mod machine;
mod parser;
mod text;
mod vertices;
mod write;

use super::table::{Evidence, Syntax, Writer};
use super::write::Extra;
pub(super) use machine::write_machine;
pub(super) use parser::has_header;
pub use write::write_solution_dot;

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "dot",
    extensions: &["dot", "gv"],
    recognise: |text| has_header(text).then_some(Evidence::Header),
    has_unicode_line_ends: false,
    read: |text, _, problems| parser::read(text, problems),
    writer: Some(Writer {
        write: write::write_game,
        holds: &[Extra::Objective, Extra::Labels, Extra::EdgeLabels, Extra::Comment],
        changes: |_| Ok(Vec::new()),
    }),
};
