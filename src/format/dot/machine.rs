//! A machine as DOT: the positions that its plays reach, in a box for each memory state.

use std::collections::HashSet;
use std::io::{self, Write};

use super::text::{for_label, quoted};
use crate::format::diagnostic::clip;
use crate::format::write::write_comment;
use crate::game::{Game, Vertex};
use crate::play::{Controller, MemoryState, Transition};

pub(in crate::format) fn write_machine(
    out: &mut dyn Write,
    game: &Game,
    controller: &Controller,
) -> io::Result<()> {
    let machine = &controller.machine;
    let id = |memory: MemoryState, v: Vertex| format!("m{}v{}", memory.0, v.index());
    let shown = |text: &str| for_label(&clip(text));
    let mut positions: Vec<_> = machine.positions(game).map(|it| (it.memory, it.vertex)).collect();
    positions.sort_unstable();
    let starts: HashSet<_> = machine.starts().iter().collect();

    let key = "Con moves at the boxes. The machine's moves are bold, and a start has two borders.";
    write_comment(out, "//", &format!("{}\n{key}", controller.summary(game)))?;
    writeln!(out, "digraph strategy {{")?;
    for of_one_state in positions.chunk_by(|a, b| a.0 == b.0) {
        let memory = of_one_state[0].0;
        let kind = if machine.states() > 1 { "cluster" } else { "state" };
        writeln!(out, "  subgraph {kind}_{} {{", memory.0)?;
        writeln!(
            out,
            "    label={}; style=rounded; color=gray50;",
            quoted(&shown(&machine.name(memory)))
        )?;
        for &(_, v) in of_one_state {
            let label = quoted(&format!("{}\\n{}", shown(&game.name(v).raw()), game.priority(v)));
            let shape = ["ellipse", "box"][game.owner(v).index()];
            let borders = if starts.contains(&(v, memory)) { ", peripheries=2" } else { "" };
            writeln!(out, "    {} [shape={shape}, label={label}{borders}];", id(memory, v))?;
        }
        writeln!(out, "  }}")?;
    }
    for &(memory, v) in &positions {
        let bold = if game.owner(v) == machine.player() { ", penwidth=2.5" } else { "" };
        for Transition { edge, next, .. } in machine.transitions(game, memory, v) {
            let cost = (game.cost_range() != (-1, -1)).then(|| game.cost(edge).to_string());
            let words = cost.into_iter().chain(game.edge_label(edge).map(|label| shown(&label)));
            let label = quoted(&format!(" {}", Vec::from_iter(words).join("\\n")));
            let (from, to) = (id(memory, v), id(next, game.target(edge)));
            writeln!(out, "  {from} -> {to} [label={label}{bold}];")?;
        }
    }
    writeln!(out, "}}")
}
