//! PGSolver's formats for games and for solutions.

mod read;
mod statement;

pub(super) use read::read;
pub(super) use statement::COMMENTS;
