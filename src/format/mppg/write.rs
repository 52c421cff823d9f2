//! Writing `.mppg`, laid out as a person would type it.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::format::write::{WrittenFields, write_comment};
use crate::format::{Claim, GameFile, quote_name};
use crate::game::{Fraction, Game, Objective, Vertex, escape};

/// One long name does not push every line to the right.
const WIDEST_COLUMN: usize = 24;

/// The name of a vertex as the formats that are made of lines spell it.
pub(in crate::format) fn spelt(game: &Game, v: Vertex) -> Cow<'_, str> {
    match game.name(v).raw() {
        Cow::Borrowed(name) => quote_name(name),
        number => number,
    }
}

/// Gives each vertex's spelt name, padded to make a column.
pub(in crate::format) fn name_column(game: &Game) -> impl Fn(Vertex) -> String {
    let widths = game.vertices().map(|v| spelt(game, v).width());
    let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    move |v| {
        let name = spelt(game, v);
        format!("{name}{:1$}", "", width.saturating_sub(name.width()))
    }
}

pub(in crate::format) fn write(out: &mut dyn Write, file: &GameFile) -> io::Result<()> {
    let (game, fields) = (&file.game, WrittenFields::of(file));
    let (name, digits) = (name_column(game), game.top_priority().to_string().len());
    write_comment(out, "#", &file.comment)?;
    for v in game.vertices() {
        write!(out, "{}  {}", name(v), game.owner(v).keyword())?;
        if fields.priorities {
            write!(out, " {:digits$}", game.priority(v))?;
        }
        for (index, edge) in game.edges(v).enumerate() {
            let lead = if index == 0 { " ->" } else { "," };
            write!(out, "{lead} {}", spelt(game, game.target(edge)))?;
            match game.cost(edge) {
                _ if !fields.costs => {}
                0 => write!(out, ":0")?,
                cost => write!(out, ":{cost:+}")?,
            }
        }
        match game.label(v) {
            Some(label) => writeln!(out, "  # {}", escape(label))?,
            None => writeln!(out)?,
        }
    }
    let lines = keyword_lines(file);
    if lines.is_empty() { Ok(()) } else { writeln!(out, "\n{}", lines.join("\n")) }
}

fn keyword_lines(file: &GameFile) -> Vec<String> {
    let (game, mut lines) = (&file.game, Vec::new());
    if file.objective != Objective::default() {
        lines.push(format!("objective {}", file.objective));
    }
    if game.threshold() != Fraction::ZERO {
        lines.push(format!("threshold {}", game.threshold()));
    }
    for alike in file.expectations.chunk_by(|one, next| one.claim == next.claim) {
        let claim = match alike[0].claim {
            Claim::Winner(player) => player.keyword().to_owned(),
            Claim::Value(value) => format!("value {value}"),
            Claim::Credit(Some(credit)) => format!("credit {credit}"),
            Claim::Credit(None) => "credit none".to_owned(),
        };
        let names: Vec<_> = alike.iter().map(|one| spelt(game, one.vertex)).collect();
        lines.push(format!("expect {claim} {}", names.join(" ")));
    }
    lines
}
