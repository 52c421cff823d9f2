//! The table of game formats. A new format is a module with a [`Syntax`], and an entry here.
//!
//! Telling formats apart, reading, writing, the warnings of `convert` and the command line's
//! `--input-format` and `--to` all follow from the table.

use std::io::{self, Write};

use super::diagnostic::Problems;
use super::parsed::ParsedGame;
use super::write::Extra;
use super::{GameFile, ReadOptions};

/// All that there is to say about one format.
pub(super) struct Syntax {
    /// Its name on the command line.
    pub(super) keyword: &'static str,
    /// The extensions by which the first screen lists its files. Reading goes by the content.
    pub(super) extensions: &'static [&'static str],
    /// Whether a text, from its first line that is no comment, is in this format.
    pub(super) recognise: fn(&str) -> Option<Evidence>,
    /// Whether U+0085, U+2028 and U+2029 end a line, even in a text that has `\n`.
    pub(super) has_unicode_line_ends: bool,
    /// Reads a text, and goes on after a problem where it can.
    pub(super) read: fn(&str, &ReadOptions, &mut Problems) -> ParsedGame,
    pub(super) writer: Option<Writer>,
}

/// What a format was recognised by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// What has to come first, so that any line above it is a title.
    Header,
    /// A line that could come anywhere, so that a line above it may be a mistyped statement.
    Statement,
}

pub(super) struct Writer {
    pub(super) write: fn(&mut dyn Write, &GameFile) -> io::Result<()>,
    /// What it has a place for. The rest is left out, with a warning.
    pub(super) holds: &'static [Extra],
    /// What it changes about a game, as warnings. It fails if the game cannot be written at all.
    pub(super) changes: fn(&GameFile) -> io::Result<Vec<&'static str>>,
}

macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident => $syntax:expr,)*) => {
        /// A format that holds a game.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $name,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub(super) const fn syntax(self) -> &'static Syntax {
                match self {
                    $(Self::$name => &$syntax,)*
                }
            }
        }
    };
}

// A text is in the first of these that recognises it. Add to the end.
formats! {
    /// Our own, made to be typed.
    Mppg => super::mppg::SYNTAX,
    /// PGSolver's, in which a successor may have a cost.
    Pg => super::pgsolver::SYNTAX,
    /// PGSolver's, with a vertex's weight in the place of its priority.
    PgWeights => super::pgsolver::WITH_WEIGHTS,
    /// Graphviz's.
    Dot => super::dot::SYNTAX,
    /// Our own JSON.
    Json => super::json::SYNTAX,
    /// A table of edges, with commas, semicolons or tabs between its cells.
    Csv => super::csv::SYNTAX,
    /// The same table, written with tabs.
    Tsv => super::csv::WITH_TABS,
    /// The Hanoi Omega-Automata format, with a header that says who chooses what.
    Hoa => super::hoa::SYNTAX,
}

impl Format {
    /// The formats that a game can be written in.
    pub const WRITTEN: &[Self] = {
        // `ALL`, filtered in the only way that a constant allows.
        const KEPT: &([Format; Format::ALL.len()], usize) = &{
            let (mut kept, mut count, mut at) = ([Format::Mppg; Format::ALL.len()], 0, 0);
            while at < Format::ALL.len() {
                kept[count] = Format::ALL[at];
                count += Format::ALL[at].syntax().writer.is_some() as usize;
                at += 1;
            }
            (kept, count)
        };
        KEPT.0.split_at(KEPT.1).0
    };

    /// The name that the command line uses.
    pub fn keyword(self) -> &'static str {
        self.syntax().keyword
    }

    pub(crate) fn extensions(self) -> &'static [&'static str] {
        self.syntax().extensions
    }
}
