//! Writing a game as DOT that Graphviz draws and that reads back as the same game.

use std::io::{self, Write};

use super::edges::number_in;
use super::text::{self, can_hold, escaped, for_label, for_tooltip, quoted};
use crate::format::GameFile;
use crate::format::diagnostic::clip;
use crate::format::write::{WrittenFields, write_comment};
use crate::game::{Edge, Fraction, Objective, Player, Vertex};

pub(super) fn write_game(out: &mut dyn Write, file: &GameFile) -> io::Result<()> {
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
    // If one name needs escapes then all get them, or two could come out the same.
    let has_escapes = !game.vertices().all(|v| can_hold(&game.name(v).raw()));
    let id = |v| match game.name(v).number() {
        Some(number) => number.to_string(),
        None if has_escapes => quoted(&escaped(&game.name(v).raw())),
        None => quoted(&game.name(v).raw()),
    };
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
        let name = game.name(v).raw();
        let mut drawn = for_label(&clip(&name));
        // A `name` that repeats each id tells our reader that the ids have escapes.
        let is_repeated = has_escapes || !name.contains('\\');
        let repeated = if is_repeated { format!("name={id}, ") } else { String::new() };
        write!(out, "  {id} [{repeated}player={}", owner.index())?;
        if fields.priorities {
            write!(out, ", priority={}", game.priority(v))?;
            drawn += &format!(r"\n{}", game.priority(v));
        }
        if let Some(label) = game.label(v).or((!is_repeated).then_some("")) {
            write!(out, ", {}", tooltip(label))?;
        }
        if let Some(winner) = winners.map(|winners| winners[v.index()]) {
            let colour = ["#fbd9b5", "#bcdcf5"][winner.index()];
            write!(out, ", style=filled, fillcolor=\"{colour}\"")?;
            drawn += &format!(r"\n{winner} wins");
        }
        let shape = ["ellipse", "box"][owner.index()];
        writeln!(out, ", shape={shape}, label={}];", quoted(&drawn))?;
    }
    for v in game.vertices() {
        let (source, chosen) = (id(v), moves(v));
        for edge in game.edges(v) {
            write!(out, "  {source} -> {}", id(game.target(edge)))?;
            let cost = fields.costs.then(|| game.cost(edge));
            match (cost, game.edge_label(edge)) {
                (None, None) => {}
                (Some(cost), None) => write!(out, " [cost={cost}, label=\"{cost}\"]")?,
                (_, Some(text)) => {
                    let mut drawn = for_label(&clip(&text));
                    if let Some(cost) = cost {
                        drawn = format!(r"{cost}\n{drawn}");
                    }
                    // A label that is a number would be read as the cost.
                    if number_in(&text::drawn(drawn.as_str().into(), false)).is_some() {
                        drawn.insert_str(0, "label ");
                    }
                    let cost = cost.map(|cost| format!("cost={cost}, ")).unwrap_or_default();
                    write!(out, " [{cost}label={}, {}]", quoted(&drawn), tooltip(&text))?;
                }
            }
            let bold = if chosen == Some(edge) { " [style=bold, penwidth=3]" } else { "" };
            writeln!(out, "{bold};")?;
        }
    }
    writeln!(out, "}}")
}

/// The attributes that show a free text, and keep it exactly.
fn tooltip(text: &str) -> String {
    let (shown, exact) = (for_tooltip(text), escaped(text));
    match shown == exact {
        true => format!("tooltip={}", quoted(&shown)),
        false => format!("tooltip={}, verbatim={}", quoted(&shown), quoted(&exact)),
    }
}
