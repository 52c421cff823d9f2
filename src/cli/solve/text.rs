//! A solution for people to read.

use std::io::{self, Write};

use crate::decomposition::{Decomposition, Kind, Node, Set};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::play::counted;

use super::{Answer, Report};
use crate::cli::table::NameColumn;

/// Past this depth a node is not indented further, and gives its depth instead.
const DEEPEST: usize = 12;

const MEMORY: &str = "\
Con uses memory. After each visit to a set B below, he makes the moves marked λ in place of
those in the table, until the costs since that visit average below the threshold.";

pub(super) fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let (game, names) = (&report.file.game, NameColumn::new(&report.file.game));
    let n = game.vertex_count();
    let won = report.winners.iter().filter(|&&winner| winner == Player::Con).count();
    write!(out, "Con wins {} and Dis {}", counted(won, "vertex"), n - won)?;
    match report.objective {
        Objective::MeanPayoffParity => writeln!(out, ", at threshold {}.\n", game.threshold())?,
        objective => writeln!(out, ", for {objective}.\n")?,
    }
    if report.con_uses_memory() {
        writeln!(out, "{MEMORY}\n")?;
    }
    let when_not_repaying = |v| match &report.answer {
        Answer::Proved(solution) => solution.decomposition(Player::Con).positional_move(v),
        _ => None,
    };
    let heading = match report.answer {
        Answer::Proved(_) => "winner  move",
        Answer::Credits(_) => "winner  credit",
        Answer::Winners(_) => "winner",
    };
    names.heading(out, heading)?;
    for v in game.vertices() {
        let winner = report.winners[v.index()];
        names.cell(out, v)?;
        out.write_all(if winner == Player::Con { b"Con" } else { b"Dis" })?;
        if let Some(edge) = report.chosen(v).or_else(|| when_not_repaying(v)) {
            out.write_all("     → ".as_bytes())?;
            write_target(out, game, v, edge)?;
        } else if let Answer::Credits(credits) = &report.answer {
            credits.credits[v.index()].map_or(Ok(()), |credit| write!(out, "     {credit}"))?;
        }
        out.write_all(b"\n")?;
    }
    let Answer::Proved(solution) = &report.answer else { return Ok(()) };
    let decompositions = [Player::Con, Player::Dis].map(|player| solution.decomposition(player));
    for omega in decompositions.into_iter().filter(|omega| !omega.vertices().is_empty()) {
        write_decomposition(out, game, omega, report.con_uses_memory())?;
    }
    Ok(())
}

/// The target of an edge, and its cost where another edge has the same ends.
fn write_target(out: &mut dyn Write, game: &Game, v: Vertex, edge: Edge) -> io::Result<()> {
    let target = game.target(edge);
    write_name(out, game, target)?;
    match game.successors(v).filter(|&u| u == target).nth(1) {
        Some(_) => write!(out, ":{}", game.cost(edge)),
        None => Ok(()),
    }
}

fn write_name(out: &mut dyn Write, game: &Game, v: Vertex) -> io::Result<()> {
    game.name(v).with_text(|name| out.write_all(name.as_bytes()))
}

/// A line for each node. What is indented under a node is its `R`, and what follows a layer its `U`.
fn write_decomposition(
    out: &mut dyn Write,
    game: &Game,
    omega: &Decomposition,
    with_lambda: bool,
) -> io::Result<()> {
    writeln!(out, "\n{}'s decomposition", omega.player())?;
    let mut depths: Vec<usize> = Vec::with_capacity(omega.nodes().len());
    for node in omega.nodes() {
        let depth = node.parent().map_or(1, |parent| depths[parent.id().index()] + 1);
        depths.push(depth);
        write!(out, "{:1$}", "", 2 * depth.min(DEEPEST))?;
        if depth > DEEPEST {
            write!(out, "[depth {depth}] ")?;
        }
        write_node(out, game, node)?;
        for (index, &(v, edge)) in node.lambda_changes().iter().filter(|_| with_lambda).enumerate()
        {
            write!(out, "{} {} → ", if index == 0 { "   λ:" } else { "," }, game.name(v))?;
            write_target(out, game, v, edge)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn write_node(out: &mut dyn Write, game: &Game, node: Node) -> io::Result<()> {
    let sets: &[Set] = match node.kind() {
        Kind::Peak => write!(out, "peak b = {}", node.b()).map(|()| &[Set::B, Set::T][..])?,
        Kind::Layer => write!(out, "layer b = {}", node.b()).map(|()| &[Set::T][..])?,
        Kind::MeanPayoff => write!(out, "won on the mean").map(|()| &[Set::R][..])?,
    };
    for &set in sets.iter().filter(|&&set| !node.set(set).is_empty()) {
        write!(out, "   {set:?}:")?;
        for &v in node.set(set) {
            out.write_all(b" ")?;
            write_name(out, game, v)?;
        }
    }
    Ok(())
}
