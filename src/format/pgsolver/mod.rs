//! PGSolver's formats for games and for solutions.

mod label;
mod printed;
mod read;
mod solution;
mod statement;
mod vertex;
mod write;

use super::table::{Syntax, Writer};
use super::write::Extra;
pub(super) use printed::{is_printed_answer, read_printed_answer};
pub(super) use solution::read_paritysol;
pub(super) use statement::COMMENTS;
use write::Ids;
pub use write::{has_gaps_in_ids, write_paritysol};

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "pg",
    extensions: &["pg", "gm"],
    recognise: read::recognise,
    has_unicode_line_ends: true,
    read: |text, _, problems| read::read(text, false, problems),
    writer: Some(Writer {
        write: write::write_game,
        holds: &[Extra::Start, Extra::Labels],
        changes: write::changes,
    }),
};

/// Nothing in a text tells it from the other, which comes first in the table.
pub(super) const WITH_WEIGHTS: Syntax = Syntax {
    keyword: "pg-weights",
    read: |text, _, problems| read::read(text, true, problems),
    writer: None,
    ..SYNTAX
};
