//! `.mppg`, the format that is made to be typed.

mod read;
mod write;

use super::table::{Syntax, Writer};
use super::write::Extra;
pub(super) use read::{KEYWORDS, has_arrow, is_vertex};
pub(super) use write::{name_column, spelt};

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "mppg",
    extensions: &["mppg"],
    recognise: read::recognise,
    has_unicode_line_ends: true,
    read: |text, _, problems| read::read(text, problems),
    writer: Some(Writer {
        write: write::write,
        holds: &[Extra::Objective, Extra::Expectations, Extra::Labels, Extra::Comment],
        changes: |file| {
            Ok(Vec::from_iter(
                Extra::Labels.is_in(file).then_some("labels: each becomes a comment"),
            ))
        },
    }),
};
