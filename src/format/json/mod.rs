//! Our JSON documents: games, solutions, values, measures and the steps of a trace.

mod certificate;
mod decomposition_reader;
mod game;
mod layout;
mod proof_reader;
mod proof_writer;
mod results;
mod scalar;

pub(super) use certificate::read_certificate;
pub(super) use game::{read, write_game};
pub use layout::write_json;
pub use proof_writer::{write_proved_credits_json, write_value_solution_json};
pub use results::{
    check_fits_json, write_credits_json, write_measure_json, write_solution_json, write_step_json,
    write_values_json, write_winners_json,
};

/// The version of every document.
const VERSION: u32 = 1;

const GAME: &str = "mpplift-game";
const SOLUTION: &str = "mpplift-solution";
const MEASURE: &str = "mpplift-measure";
const VALUES: &str = "mpplift-values";
const STEP: &str = "mpplift-step";
