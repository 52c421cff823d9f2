//! Writing a game as DOT that Graphviz draws and that reads back as the same game.

use std::io::{self, Write};

use crate::format::GameFile;
use crate::format::cursor::backslashed;
use crate::format::diagnostic::clip;
use crate::format::write::{WrittenFields, write_comment};
use crate::game::{Edge, Fraction, Objective, Player, Vertex, escape};

/// Graphviz refuses a longer string than 16,384 bytes, so one is written in pieces of this many.
/// An escape is at most six times as long as its character.
const PIECE: usize = 2000;

pub(in crate::format) fn write_game(out: &mut dyn Write, file: &GameFile) -> io::Result<()> {
    write_graph(out, file, file.objective, None, &|_| None)
}

/// Writes a game as DOT, with each vertex coloured and marked by its winner, and the moves bold.
///
/// # Errors
/// If `out` fails.
pub fn write_solution_dot(
    out: &mut dyn Write,
    file: &GameFile,
    objective: Objective,
    winners: &[Player],
    moves: impl Fn(Vertex) -> Option<Edge>,
) -> io::Result<()> {
    write_graph(out, file, objective, Some(winners), &moves)
}

fn write_graph(
    out: &mut dyn Write,
    file: &GameFile,
    objective: Objective,
    winners: Option<&[Player]>,
    moves: &dyn Fn(Vertex) -> Option<Edge>,
) -> io::Result<()> {
    let (game, fields) = (&file.game, WrittenFields::of(file));
    let id =
        |v| game.name(v).number().map_or_else(|| quoted(&game.name(v).raw()), |n| n.to_string());
    write_comment(out, "//", &file.comment)?;
    writeln!(out, "digraph game {{")?;
    if game.threshold() != Fraction::ZERO {
        writeln!(out, "  threshold=\"{}\";", game.threshold())?;
    }
    if objective != Objective::default() {
        writeln!(out, "  objective=\"{objective}\";")?;
    }
    for v in game.vertices() {
        let (id, owner) = (id(v), game.owner(v));
        let mut drawn = clip(&escape(&game.name(v).raw())).replace('&', "&amp;");
        write!(out, "  {id} [name={id}, player={}", owner.index())?;
        if fields.priorities {
            write!(out, ", priority={}", game.priority(v))?;
            drawn += &format!("\n{}", game.priority(v));
        }
        if let Some(label) = game.label(v) {
            write!(out, ", tooltip={}", quoted(label))?;
        }
        if let Some(winner) = winners.map(|winners| winners[v.index()]) {
            let colour = ["#fbd9b5", "#bcdcf5"][winner.index()];
            write!(out, ", style=filled, fillcolor=\"{colour}\"")?;
            drawn += &format!("\n{winner} wins");
        }
        let shape = ["ellipse", "box"][owner.index()];
        writeln!(out, ", shape={shape}, label={}];", quoted(&drawn))?;
    }
    for v in game.vertices() {
        let (source, chosen) = (id(v), moves(v));
        for edge in game.edges(v) {
            write!(out, "  {source} -> {}", id(game.target(edge)))?;
            if fields.costs {
                write!(out, " [cost={0}, label=\"{0}\"]", game.cost(edge))?;
            }
            let bold = if chosen == Some(edge) { " [style=bold, penwidth=3]" } else { "" };
            writeln!(out, "{bold};")?;
        }
    }
    writeln!(out, "}}")
}

fn quoted(mut text: &str) -> String {
    let mut quoted = String::new();
    loop {
        let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE));
        quoted.extend(["\"", &backslashed(piece), "\""]);
        if rest.is_empty() {
            return quoted;
        }
        quoted += " + ";
        text = rest;
    }
}
