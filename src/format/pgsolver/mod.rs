//! PGSolver's formats for games and for solutions.

mod read;
mod solution;
mod statement;
mod write;

pub(super) use read::read;
pub(super) use solution::read_paritysol;
pub(super) use statement::COMMENTS;
pub use write::write_paritysol;
pub(super) use write::{Ids, check_costs_fit, label_text, plain_label, write_game};
