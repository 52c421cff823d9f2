//! The loser's best try in words: the play, where they are forced, and what the winner chose.

use std::collections::HashSet;

use super::{counted, listed, placed, signed};
use crate::diagnose::{Attractor, Conditions, ExplainedTry, ForcedChoice, Obstacle, top_vertex};
use crate::format::GameFile;
use crate::game::{Edge, Game, Player, Vertex};
use crate::play::Lasso;

/// A cycle of more edges than this is summed up without its terms.
const SPELLED: usize = 10;
/// Of an attractor with more steps, those in the middle are left out.
const STEPS: usize = 6;

/// `he`, `his` and `him`, or the same for Dis.
fn pronouns(player: Player) -> [&'static str; 3] {
    match player {
        Player::Con => ["he", "his", "him"],
        Player::Dis => ["she", "her", "her"],
    }
}

fn has_choice(game: &Game, player: Player) -> bool {
    game.vertices().any(|v| game.owner(v) == player && game.edges(v).len() > 1)
}

/// The line that opens a best try.
pub(super) fn heading(game: &Game, winner: Player) -> String {
    let (loser, [_, whose, _]) = (winner.opponent(), pronouns(winner));
    match has_choice(game, loser) {
        true => format!("{loser}'s best try against {whose} strategy:"),
        false => format!("{loser} has no choice anywhere, so {winner}'s strategy gives one play:"),
    }
}

/// A play, and the sums of its cycle.
pub(super) fn play(file: &GameFile, lasso: &Lasso, conditions: Conditions) -> [String; 2] {
    let (game, verdict) = (&file.game, lasso.verdict(&file.game));
    let mut sums = Vec::new();
    if conditions != Conditions::Mean {
        let top = placed(file, top_vertex(game, lasso));
        sums.push(format!("top priority {} at {top}", verdict.top));
    }
    if conditions != Conditions::Parity {
        sums.push(signed(format!("mean {}{}", verdict.mean, terms(game, lasso))));
    }
    [format!("  {}", lasso.describe(game)), format!("  On the cycle: {}.", sums.join(", "))]
}

/// ` (costs +3 +5 0 over 3 moves)`, for a cycle that is short enough.
fn terms(game: &Game, lasso: &Lasso) -> String {
    let moves = lasso.cycle_moves();
    if moves == 1 || moves > SPELLED as u128 {
        return String::new();
    }
    let edges = (0..moves as usize).map(|at| lasso.edge_at(lasso.stem.len() + at));
    let costs = addends(edges.map(|edge| game.cost(edge).into()));
    format!(" (costs {costs} over {})", counted(moves, "move"))
}

/// `+3 −5 0`.
pub(super) fn addends(numbers: impl Iterator<Item = i128>) -> String {
    let addend = |number| if number == 0 { "0".into() } else { signed(format!("{number:+}")) };
    numbers.map(addend).collect::<Vec<_>>().join(" ")
}

/// Why the loser can do no better, and the winner's choices that brought that about.
pub(super) fn circumstances(
    file: &GameFile,
    winner: Player,
    attempt: &ExplainedTry,
) -> Vec<String> {
    let (game, loser) = (&file.game, winner.opponent());
    let mut lines = Vec::new();
    if attempt.hopeless && has_choice(game, winner) {
        let (start, [_, whose, _]) = (game.name(attempt.play.start(game)), pronouns(winner));
        lines.push(format!("No play from {start} wins for {loser}, even with {whose} help."));
    }
    if let Some(attractor) = &attempt.attractor {
        lines.extend(unavoidable(file, loser, attractor));
    }
    if let Some(forced_choice) = &attempt.forced_choice {
        lines.extend(forced(file, loser, forced_choice));
    }
    lines.extend(choices(file, winner, &attempt.play));
    lines
}

fn unavoidable(file: &GameFile, loser: Player, Attractor { steps }: &Attractor) -> Vec<String> {
    let [_, _, him] = pronouns(loser);
    let sinks = listed(steps[0].iter().map(|&v| placed(file, v)));
    let sinks = if steps[0].len() == 1 { sinks } else { format!("all of {sinks}") };
    let mut lines = vec![format!(
        "{loser} cannot avoid {sinks}, where no play wins for {him}. It takes at most:"
    )];
    for (moves, step) in steps.iter().enumerate().skip(1) {
        if moves < STEPS || moves + 1 == steps.len() {
            let names = listed(step.iter().map(|&v| placed(file, v)));
            lines.push(format!("  {} from {names}", counted(moves, "move")));
        } else if moves == STEPS {
            lines.push("  …".into());
        }
    }
    lines
}

fn forced(file: &GameFile, loser: Player, forced_choice: &ForcedChoice) -> Vec<String> {
    let (game, [he, his, _]) = (&file.game, pronouns(loser));
    let mut groups: Vec<(Obstacle, Vec<String>)> = Vec::new();
    for &(edge, obstacle) in &forced_choice.choices {
        let target = target(game, forced_choice.vertex, edge);
        match groups.iter_mut().find(|(other, _)| *other == obstacle) {
            Some((_, targets)) => targets.push(target),
            None => groups.push((obstacle, vec![target])),
        }
    }
    let place = placed(file, forced_choice.vertex);
    let mut lines =
        vec![format!("{loser}'s first choice is at {place}, and each of {his} edges loses:")];
    for (obstacle, targets) in groups {
        let what = match (obstacle, loser) {
            (Obstacle::Sink(sink), _) => format!("{he} holds out until {}", placed(file, sink)),
            (Obstacle::Mean(value), Player::Con) => {
                format!(
                    "Dis can force an even top priority, or a mean of at least {}",
                    signed(value)
                )
            }
            (Obstacle::Mean(value), Player::Dis) => {
                format!("Con can hold the mean to {}", signed(value))
            }
            (Obstacle::Priority(top), _) => {
                let (priority, top) = (game.priority(top), placed(file, top));
                format!("{his} best cycle has the top priority {priority}, at {top}")
            }
        };
        lines.push(format!("  → {}: {what}", targets.join(", ")));
    }
    if let more @ 1.. = game.edges(forced_choice.vertex).len() - forced_choice.choices.len() {
        lines.push(format!("  and {more} more"));
    }
    lines
}

/// The target of an edge, with its cost if another edge has the same ends.
fn target(game: &Game, v: Vertex, edge: Edge) -> String {
    let u = game.target(edge);
    match game.successors(v).filter(|&other| other == u).count() {
        1 => game.name(u).to_string(),
        _ => format!("{}:{}", game.name(u), game.cost(edge)),
    }
}

/// The edges that the winner picks in a play, where there was a choice. A wrong edge is often one.
fn choices(file: &GameFile, winner: Player, lasso: &Lasso) -> Option<String> {
    chosen(file, winner, lasso.stem.iter().copied().chain(lasso.cycle_edges()))
}

/// The same, of some edges that are played.
pub(super) fn chosen(
    file: &GameFile,
    winner: Player,
    played: impl Iterator<Item = Edge>,
) -> Option<String> {
    let game = &file.game;
    let is_chosen = |&edge: &Edge| {
        let v = game.source(edge);
        game.owner(v) == winner && game.edges(v).len() > 1
    };
    let mut seen = HashSet::new();
    let chosen: Vec<Edge> = played.filter(is_chosen).filter(|&edge| seen.insert(edge)).collect();
    let describe = |&edge: &Edge| {
        let v = game.source(edge);
        let line = file.line(v).map(|line| format!(" (line {line})")).unwrap_or_default();
        format!("{} → {}{line}", game.name(v), target(game, v, edge))
    };
    let list = listed(chosen.iter().map(describe));
    (!chosen.is_empty()).then(|| format!("On the way {winner} chooses {list}."))
}
