//! A table of edges, as a spreadsheet, pandas or R saves it.

mod header;
mod read;
mod rows;
mod write;

use super::table::{Evidence, Syntax, Writer};
use super::write::Extra;

const HOLDS: &[Extra] = &[Extra::Objective, Extra::EdgeLabels];

pub(super) const SYNTAX: Syntax = Syntax {
    keyword: "csv",
    extensions: &["csv"],
    recognise: |text| header::separator(text).map(|_| Evidence::Header),
    has_unicode_line_ends: false,
    read: read::read,
    writer: Some(Writer {
        write: |out, file| write::write(out, file, ','),
        holds: HOLDS,
        changes: write::changes,
    }),
};

pub(super) const WITH_TABS: Syntax = Syntax {
    keyword: "tsv",
    extensions: &["tsv"],
    writer: Some(Writer {
        write: |out, file| write::write(out, file, '\t'),
        holds: HOLDS,
        changes: write::changes,
    }),
    ..SYNTAX
};
