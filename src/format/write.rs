//! Writing a game in any format, and saying what that format cannot hold.

use std::io::{self, BufWriter, Write};

use super::{Format, GameFile, dot, json, mppg, pgsolver};
use crate::game::{Fraction, Objective, escape};

/// Writes a game. [`losses`] tells beforehand what will not read back.
///
/// # Errors
/// If `out` fails, or, before anything is written, if the format cannot hold the game at all.
pub fn write_game(out: &mut dyn Write, file: &GameFile, format: Format) -> io::Result<()> {
    match format {
        Format::Mppg => mppg::write(out, file),
        Format::Pg => pgsolver::write_game(out, file),
        Format::PgWeights => Err(io::Error::other("pg-weights is only read; write pg instead")),
        Format::Dot => dot::write_game(out, file),
        Format::Json => json::write_game(out, file),
    }
}

/// What a format cannot hold of a game, and what becomes of it.
///
/// # Errors
/// If it cannot hold the game at all.
pub fn losses(file: &GameFile, format: Format) -> io::Result<Vec<&'static str>> {
    let game = &file.game;
    let (mppg, dot, pg) = (format == Format::Mppg, format == Format::Dot, format == Format::Pg);
    if pg {
        pgsolver::check_costs_fit(game)?;
    }
    let has_labels = || game.vertices().any(|v| game.label(v).is_some());
    let renamed = pg && !pgsolver::Ids::of(game).are_names;
    let altered = |v| {
        let text = pgsolver::label_text(game, v, renamed);
        text.is_some_and(|text| pgsolver::plain_label(&text) != text)
    };
    let losses = [
        (renamed, "names: the vertices are numbered from 0, and each name becomes a label"),
        (renamed && has_labels(), "both a name and a label: the labels are left out"),
        (
            pg && game.vertices().any(altered),
            "quotes or control characters in a label: each `\"` becomes `'`, and the others are escaped",
        ),
        (
            pg && game.threshold() != Fraction::ZERO,
            "a threshold: for a/b each cost c becomes b·c − a, which keeps the winners and changes the values",
        ),
        (
            pg && file.objective != Objective::default(),
            "an objective: give `--objective` when you solve the result",
        ),
        (
            pg && !file.kind.has_priorities(),
            "a game without priorities: each vertex gets 1, which keeps the winners",
        ),
        ((pg || dot) && !file.expectations.is_empty(), "`expect` lines: they are left out"),
        ((mppg || dot) && file.start.is_some(), "a start vertex: it is left out"),
        (mppg && has_labels(), "labels: each becomes a comment"),
        (pg && !file.comment.is_empty(), "a comment that other solvers would read: it is left out"),
    ];
    Ok(losses.into_iter().filter_map(|(applies, loss)| applies.then_some(loss)).collect())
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
