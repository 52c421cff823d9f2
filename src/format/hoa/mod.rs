//! HOA, the format of Spot and of the synthesis competition. The controller is Con, and he wins a
//! play if the automaton accepts it.
//!
//! `header` and `body` read an automaton, whose labels are formulas. `compile` turns those into
//! decision diagrams, `choices` finds what each player can choose in each state, and `arena` lays that out
//! as a game. `docs/algorithms.md` argues that it has the same winner, under "From an automaton to a
//! game".

mod acceptance;
mod arena;
mod body;
mod choices;
mod compile;
mod conditions;
mod diagrams;
mod formula;
mod header;
mod lexer;

use super::ReadOptions;
use super::diagnostic::{Problem, Problems};
use super::parsed::ParsedGame;
use super::table::{Evidence, Syntax};
use lexer::Lexer;

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "hoa",
    extensions: &["hoa", "ehoa"],
    recognise: |text| header::opens(&mut Lexer::new(text)).then_some(Evidence::Header),
    has_unicode_line_ends: false,
    read,
    writer: None,
};

fn read(text: &str, options: &ReadOptions, problems: &mut Problems) -> ParsedGame {
    let read = || -> Result<ParsedGame, Problem> {
        let (mut lexer, mut labels) = (Lexer::new(text), formula::Labels::default());
        let header = header::read(&mut lexer, &mut labels)?;
        let states = body::read(&mut lexer, &header, &mut labels)?;
        let choices = choices::find(&header, &states, labels.formulas, text.len())?;
        Ok(arena::lay_out(header, &states, choices, options.dead_ends))
    };
    problems.keep(read()).unwrap_or_default()
}
