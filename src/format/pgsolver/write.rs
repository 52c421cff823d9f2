//! Writing PGSolver's games and solutions.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::format::GameFile;
use crate::format::write::{Buffer, Extra, WrittenFields, buffered};
use crate::game::{Cost, Edge, Fraction, Game, Player, Vertex, escape};

/// The ids of a game's vertices: their names if all are numbers, and otherwise their positions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ids<'a> {
    game: &'a Game,
    pub(super) are_names: bool,
}

impl<'a> Ids<'a> {
    pub(super) fn of(game: &'a Game) -> Self {
        Self { game, are_names: game.vertices().all(|v| game.name(v).number().is_some()) }
    }

    #[inline]
    fn id(self, v: Vertex) -> u64 {
        self.are_names.then(|| self.game.name(v).number()).flatten().unwrap_or(v.0.into())
    }

    pub(super) fn find(self, id: u64) -> Option<Vertex> {
        let in_place = usize::try_from(id).ok().and_then(|index| self.game.vertex(index));
        let by_name = || self.are_names.then(|| self.game.find(itoa::Buffer::new().format(id)))?;
        in_place.filter(|&v| self.id(v) == id).or_else(by_name)
    }

    fn highest(self) -> u64 {
        self.game.vertices().map(|v| self.id(v)).max().unwrap_or(0)
    }
}

/// What goes into a vertex's label: its name, if it is `renamed` to a number.
fn label_text(game: &Game, v: Vertex, renamed: bool) -> Option<Cow<'_, str>> {
    if renamed { Some(game.name(v).raw()) } else { game.label(v).map(Cow::Borrowed) }
}

/// A label as every solver reads it. To most, the first quote ends it.
fn plain_label(text: &str) -> String {
    escape(text).replace('"', "'")
}

/// Refuses a game whose threshold cannot be moved into its costs.
fn check_costs_fit(game: &Game) -> io::Result<()> {
    let fits = |edge| Cost::try_from(game.excess(edge)).is_ok();
    if !game.vertices().flat_map(|v| game.edges(v)).all(fits) {
        return Err(io::Error::other(
            "pg has no threshold, and moving it into the costs takes one past 64 bits; write \
             another format, or give `--threshold 0`",
        ));
    }
    Ok(())
}

/// Whether a game would be written with ids that leave out some number, as Oink does not allow.
pub fn has_gaps_in_ids(game: &Game) -> bool {
    Ids::of(game).highest() >= game.vertex_count() as u64
}

pub(super) fn changes(file: &GameFile) -> io::Result<Vec<&'static str>> {
    let game = &file.game;
    check_costs_fit(game)?;
    let renamed = !Ids::of(game).are_names;
    let altered = |v| label_text(game, v, renamed).is_some_and(|text| plain_label(&text) != text);
    let changes = [
        (renamed, "names: the vertices are numbered from 0, and each name becomes a label"),
        (renamed && Extra::Labels.is_in(file), "both a name and a label: the labels are left out"),
        (
            game.vertices().any(altered),
            "quotes or control characters in a label: each `\"` becomes `'`, and the others are escaped",
        ),
        (
            game.threshold() != Fraction::ZERO,
            "a threshold: for a/b each cost c becomes b·c − a, which keeps the winners and changes the values",
        ),
        (
            !file.kind.has_priorities(),
            "a game without priorities: each vertex gets 1, which keeps the winners",
        ),
    ];
    Ok(changes.into_iter().filter_map(|(applies, change)| applies.then_some(change)).collect())
}

pub(super) fn write_game(out: &mut dyn Write, file: &GameFile) -> io::Result<()> {
    let (game, ids) = (&file.game, Ids::of(&file.game));
    let has_costs = WrittenFields::of(file).costs || game.threshold() != Fraction::ZERO;
    check_costs_fit(game)?;
    buffered(out, |out| {
        writeln!(out, "parity {};", ids.highest())?;
        if let Some(start) = file.start {
            writeln!(out, "start {};", ids.id(start))?;
        }
        for v in game.vertices() {
            number(out, b"", ids.id(v))?;
            number(out, b" ", game.priority(v).0)?;
            number(out, b" ", game.owner(v).index())?;
            for (index, edge) in game.edges(v).enumerate() {
                number(out, if index == 0 { b" " } else { b"," }, ids.id(game.target(edge)))?;
                if has_costs {
                    number(out, b":", game.excess(edge) as Cost)?;
                }
            }
            if let Some(text) = label_text(game, v, !ids.are_names) {
                write!(out, " \"{}\"", plain_label(&text))?;
            }
            out.write_all(b";\n")?;
        }
        Ok(())
    })
}

/// Writes winners and positional moves as `paritysol`. If some name is no number, the vertices
/// are numbered from 0, as in a game that is written as PGSolver's.
///
/// # Errors
/// If `out` fails.
pub fn write_paritysol(
    out: &mut dyn Write,
    game: &Game,
    winners: &[Player],
    moves: impl Fn(Vertex) -> Option<Edge>,
) -> io::Result<()> {
    let ids = Ids::of(game);
    buffered(out, |out| {
        writeln!(out, "paritysol {};", ids.highest())?;
        for (v, winner) in game.vertices().zip(winners) {
            number(out, b"", ids.id(v))?;
            number(out, b" ", winner.index())?;
            if let Some(edge) = moves(v) {
                number(out, b" ", ids.id(game.target(edge)))?;
            }
            out.write_all(b";\n")?;
        }
        Ok(())
    })
}

#[inline]
fn number(out: &mut Buffer, before: &[u8], number: impl itoa::Integer) -> io::Result<()> {
    out.write_all(before)?;
    out.write_all(itoa::Buffer::new().format(number).as_bytes())
}
