//! A solution for people to read.

use std::io::{self, Write};

use crate::decomposition::{Decomposition, Kind, Node, Set};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::report::counted;

use super::{Answer, Report};
use crate::cli::play_args::excess_formula;
use crate::cli::table::NameColumn;

/// Past this depth a node is not indented further, and gives its depth instead.
const DEEPEST: usize = 12;

const WITHOUT_MEMORY: &str = "\
Con needs no memory. The moves marked (λ) are those that keep the mean down. He makes them all the
time, in place of the decomposition's τ or β, since he wins on parity by them too.";

const NESTED: &str = "
A peak also holds the lines indented under it. Its λ has the marked moves of the peaks around it,
unless one further in marks another. While he repays, the peaks inside it are forgotten.";

/// How to read Con's strategy off the table and his decomposition.
fn with_memory(game: &Game, con: &Decomposition) -> String {
    let is_nested = con.nodes().any(|node| node.parent().is_some_and(|it| it.kind() == Kind::Peak));
    format!(
        "Con uses memory: he keeps a debt for a peak below for as long as the play stays in it. The debt\n\
         starts at 0. Every move of cost c adds {}, also on the way to B, but it never falls below -1.\n\
         He makes the table's moves until the play visits the peak's B. Then he repays: he makes the moves\n\
         marked λ in their place, until a move leaves the debt at -1. Then it starts again at 0.{}\n\
         `mpplift strategy` prints his strategy as a machine.",
        excess_formula(game),
        if is_nested { NESTED } else { "" }
    )
}

pub(super) fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let (game, names) = (&report.file.game, NameColumn::new(&report.file.game));
    let n = game.vertex_count();
    let won = report.winners.iter().filter(|&&winner| winner == Player::Con).count();
    write!(out, "Con wins {} and Dis {}", counted(won, "vertex"), n - won)?;
    match report.objective {
        Objective::MeanPayoffParity => writeln!(out, ", at threshold {}.\n", game.threshold())?,
        objective => writeln!(out, ", for {objective}.\n")?,
    }
    let con = match &report.answer {
        Answer::Proved(solution) => Some(solution.decomposition(Player::Con)),
        _ => None,
    };
    let when_not_repaying = |v| con?.positional_move(v);
    let is_lambda = |v| report.chosen(v).zip(when_not_repaying(v)).is_some_and(|(a, b)| a != b);
    if let Some(start) = report.file.start {
        writeln!(
            out,
            "{} wins from the start, {}.\n",
            report.winners[start.index()],
            game.name(start)
        )?;
    }
    if let Some(con) = con.filter(|_| report.con_uses_memory()) {
        writeln!(out, "{}\n", with_memory(game, con))?;
    } else if game.vertices().any(is_lambda) {
        writeln!(out, "{WITHOUT_MEMORY}\n")?;
    }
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
            if is_lambda(v) {
                out.write_all("  (λ)".as_bytes())?;
            }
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
