//! Our JSON documents: games, solutions, values, machines, measures and the steps of a trace.

mod certificate;
mod decomposition_reader;
mod game;
mod layout;
mod machine;
mod proof_reader;
mod proof_writer;
mod results;
mod scalar;

use super::detect::is_json;
use super::table::{Evidence, Syntax, Writer};
use super::write::Extra;
pub(super) use certificate::read_certificate;
pub use layout::write_json;
pub(super) use machine::{read_machine, write_machine};
pub use proof_writer::{write_proved_credits_json, write_value_solution_json};
pub use results::{
    check_fits_json, write_credits_json, write_measure_json, write_solution_json, write_step_json,
    write_values_json, write_winners_json,
};

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "json",
    extensions: &[],
    recognise: |text| is_json(text).then_some(Evidence::Header),
    has_unicode_line_ends: false,
    read: |text, _, problems| game::read(text, problems),
    writer: Some(Writer {
        write: game::write_game,
        holds: Extra::ALL,
        changes: |_| Ok(Vec::new()),
    }),
};

/// The version of every document.
const VERSION: u32 = 1;

const GAME: &str = "mpplift-game";
const SOLUTION: &str = "mpplift-solution";
const MEASURE: &str = "mpplift-measure";
const VALUES: &str = "mpplift-values";
const STRATEGY: &str = "mpplift-strategy";
const STEP: &str = "mpplift-step";
