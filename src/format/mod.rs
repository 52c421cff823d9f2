//! From bytes to games, solutions and strategies and back, with diagnostics.
//!
//! A [`Source`] unpacks and decodes, and `table.rs` lists the formats of games.
//! Each format's reader fills a `ParsedGame` and collects
//! problems, and `ParsedGame::finish` applies the rules that all formats share.

mod amend;
mod answer;
mod certificate;
mod claim_reader;
mod csv;
mod cursor;
mod dead_ends;
mod detect;
mod diagnostic;
mod dot;
mod field;
mod full_width;
mod game_file;
mod hoa;
mod json;
mod measure_text;
mod mppg;
mod name_table;
mod options;
mod other_kinds;
mod parsed;
mod pgsolver;
mod priorities;
mod rewards;
mod shell;
mod source;
mod strategy;
mod suggest;
mod symbols;
mod table;
#[cfg(test)]
mod tests;
mod unpack;
mod write;

pub use amend::GameText;
pub use answer::{Answer, write_answer};
pub use certificate::{Certificate, Numbers, Refusal, Regions, read_certificate};
pub use cursor::quote_name;
pub use diagnostic::Diagnostic;
pub use dot::write_solution_dot;
pub use game_file::{Claim, Expectation, GameFile, GameKind, read_game};
pub use json::{
    check_fits_json, write_credits_json, write_json, write_measure_json, write_proved_credits_json,
    write_solution_json, write_step_json, write_value_solution_json, write_winners_json,
};
pub use measure_text::write_measure_text;
pub use options::{DeadEnds, ReadOptions};
pub use pgsolver::{has_gaps_in_ids, write_paritysol};
pub use shell::shell_word;
pub use source::Source;
pub use strategy::{StrategyFile, StrategyFormat, read_strategy, write_strategy};
pub use suggest::{describe_vertices, nearest, nearest_vertex, spelling_difference};
pub use table::Format;
pub use write::{losses, write_game};
