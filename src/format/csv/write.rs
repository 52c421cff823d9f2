//! Writing a table with a row for each edge, and every cell filled in.

use std::io::{self, Write};

use super::rows::protected;
use crate::format::write::{WrittenFields, buffered};
use crate::format::{GameFile, GameKind};
use crate::game::{Fraction, Objective};

pub(super) fn changes(file: &GameFile) -> io::Result<Vec<&'static str>> {
    let loss =
        "a game with no costs and no priorities: each vertex gets 1, which keeps the winners";
    Ok((file.kind == GameKind::Bare).then_some(loss).into_iter().collect())
}

pub(super) fn write(out: &mut dyn Write, file: &GameFile, separator: char) -> io::Result<()> {
    let (game, fields) = (&file.game, WrittenFields::of(file));
    let columns = [
        ("from", true),
        ("to", true),
        ("cost", fields.costs),
        ("owner", true),
        ("priority", fields.priorities || !fields.costs),
        ("label", game.has_edge_labels()),
        ("threshold", game.threshold() != Fraction::ZERO),
        ("objective", file.objective != Objective::default()),
    ];
    let write_row = |out: &mut dyn Write, cells: [&str; 8]| {
        let cells = cells.into_iter().zip(columns).filter(|(_, (_, is_written))| *is_written);
        for (index, (cell, _)) in cells.enumerate() {
            if index > 0 {
                write!(out, "{separator}")?;
            }
            match cell.contains([separator, '"']) || cell.starts_with(['#', '%']) {
                true => write!(out, "\"{}\"", cell.replace('"', "\"\""))?,
                false => out.write_all(cell.as_bytes())?,
            }
        }
        writeln!(out)
    };
    let threshold = game.threshold().to_string();
    buffered(out, |out| {
        write_row(out, columns.map(|(heading, _)| heading))?;
        for v in game.vertices() {
            let (from, priority) = (game.name(v).raw(), game.priority(v).to_string());
            for edge in game.edges(v) {
                let target = game.name(game.target(edge)).raw();
                let cells = [
                    &*protected(&from),
                    &protected(&target),
                    &game.cost(edge).to_string(),
                    game.owner(v).keyword(),
                    &priority,
                    &game.edge_label(edge).map_or_else(String::new, |it| protected(&it).into()),
                    &threshold,
                    file.objective.keyword(),
                ];
                write_row(out, cells)?;
            }
        }
        Ok(())
    })
}
