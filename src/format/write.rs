//! Writing a game in any format, and saying what that format cannot hold.

use std::io::{self, BufWriter, Write};

use super::table::Writer;
use super::{Format, GameFile};
use crate::game::{Objective, escape};

/// Writes a game. What the format has no place for is left out.
///
/// # Errors
/// If `out` fails, or, before anything is written, if the format cannot hold the game at all.
pub fn write_game(out: &mut dyn Write, file: &GameFile, format: Format) -> io::Result<()> {
    (writer(format)?.write)(out, file)
}

/// What a format cannot hold of a game, and what becomes of it.
///
/// # Errors
/// If it cannot hold the game at all.
pub fn losses(file: &GameFile, format: Format) -> io::Result<Vec<&'static str>> {
    let writer = writer(format)?;
    let left_out = Extra::ALL.iter().filter(|it| !writer.holds.contains(it) && it.is_in(file));
    Ok((writer.changes)(file)?.into_iter().chain(left_out.map(|extra| extra.loss())).collect())
}

fn writer(format: Format) -> io::Result<&'static Writer> {
    let only_read = || format!("{} is only read; write pg or json instead", format.keyword());
    format.syntax().writer.as_ref().ok_or_else(|| io::Error::other(only_read()))
}

/// What a file may say besides its graph, its numbers and its threshold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extra {
    Objective,
    Expectations,
    Start,
    Labels,
    EdgeLabels,
    Comment,
}

impl Extra {
    pub(super) const ALL: &[Self] = &[
        Self::Objective,
        Self::Expectations,
        Self::Start,
        Self::Labels,
        Self::EdgeLabels,
        Self::Comment,
    ];

    pub(super) fn is_in(self, file: &GameFile) -> bool {
        match self {
            Self::Objective => file.objective != Objective::default(),
            Self::Expectations => !file.expectations.is_empty(),
            Self::Start => file.start.is_some(),
            Self::Labels => file.game.vertices().any(|v| file.game.label(v).is_some()),
            Self::EdgeLabels => file.game.has_edge_labels(),
            Self::Comment => !file.comment.is_empty(),
        }
    }

    fn loss(self) -> &'static str {
        match self {
            Self::Objective => "an objective: give `--objective` when you solve the result",
            Self::Expectations => "`expect` lines: they are left out",
            Self::Start => "a start vertex: it is left out",
            Self::Labels => "labels of vertices: they are left out",
            Self::EdgeLabels => "labels of edges: they are left out",
            Self::Comment => "a comment that other programs would read: it is left out",
        }
    }
}

/// Which of priorities and costs have to be written for a game to read back as the same kind.
#[derive(Clone, Copy, Debug)]
pub(super) struct WrittenFields {
    pub(super) priorities: bool,
    pub(super) costs: bool,
}

impl WrittenFields {
    pub(super) fn of(file: &GameFile) -> Self {
        let game = &file.game;
        Self {
            priorities: file.kind.has_priorities()
                || game.vertices().any(|v| game.priority(v).0 != 1),
            costs: file.kind.has_costs() || game.cost_range() != (-1, -1),
        }
    }
}

/// Writes an opening comment, if there is one, and an empty line after it.
pub(super) fn write_comment(out: &mut dyn Write, mark: &str, comment: &str) -> io::Result<()> {
    for line in comment.lines() {
        writeln!(out, "{}", format!("{mark} {}", escape(line)).trim_end())?;
    }
    if comment.is_empty() { Ok(()) } else { writeln!(out) }
}

/// A buffer in front of `out`, so that many small writes are not each a dynamic call.
pub(super) type Buffer<'a> = BufWriter<&'a mut dyn Write>;

pub(super) fn buffered(
    out: &mut dyn Write,
    write: impl FnOnce(&mut Buffer) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer: Buffer = BufWriter::with_capacity(1 << 16, out);
    write(&mut buffer)?;
    buffer.flush()
}
