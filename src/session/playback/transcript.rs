//! A play in words, for the screen and for a batch alike.

use std::ops::RangeInclusive;

use super::state::{Play, Side};
use crate::diagnose::{CreditUse, Ending};
use crate::game::{Game, Objective, Player, Vertex, escape};
use crate::play::{Continuation, LONGEST_PLAYOUT, Mean, Origin, RoundLength, Rounds};
use crate::report::endings::{self, Turn};
use crate::report::{counted, descent, machines, signed};
use crate::session::script::quote_vertex;
use crate::session::state::Session;

impl Play {
    /// The mean cost of so many moves, of which there must be one.
    pub fn mean(&self, after: usize) -> Mean {
        Mean::new(self.playout.sum(after).into(), after.into())
    }

    /// Who made the move with this number, from 1, and where it came from.
    pub fn origin(&self, game: &Game, number: usize) -> (Player, String) {
        let v = self.playout.position(number - 1).vertex;
        let (mover, origin) = (game.owner(v), self.playout.moves()[number - 1].choice.origin);
        let omega = self.playout.strategy(mover).and_then(|own| own.decomposition_at(v));
        let line = self.playout.transition(mover, number).and_then(|made| made.rule?.line);
        match line.filter(|_| origin == Origin::Rule) {
            Some(line) => (mover, format!("rule on line {line}")),
            None if origin == Origin::Positional
                && mover == Player::Dis
                && self.is_by_least_measure() =>
            {
                (mover, "by the measure".to_owned())
            }
            None => (mover, origin.describe(omega).to_owned()),
        }
    }

    /// What the move with this number, from 1, did to the least measure, if Dis plays by it.
    pub fn descent(&self, game: &Game, number: usize) -> Option<String> {
        let edge = self.playout.moves()[number.checked_sub(1)?].choice.edge;
        Some(descent::along(game, self.least.as_ref()?, edge))
    }

    /// The state of each machine that has several, after so many moves. Con's comes first.
    pub fn machine_states(&self, after: usize) -> impl Iterator<Item = (Player, String)> {
        Player::BOTH.into_iter().rev().filter_map(move |player| {
            let machine = self.playout.strategy(player)?.machine().filter(|it| it.states() > 1)?;
            Some((
                player,
                machines::state(machine, self.playout.position(after).memory(player).state()),
            ))
        })
    }
}

pub(super) fn play_title(session: &Session) -> String {
    let from = session.playback.play().map_or(session.selected(), Play::start);
    let [dis, con] = &session.playback.settings.sides;
    format!("Play from {}: Con {con}, Dis {dis}", session.game().name(from))
}

pub(super) fn play_so_far(session: &Session) -> Vec<String> {
    [describe_moves(session, 0..=session.playback.current().cursor), play_verdict(session)].concat()
}

/// A line for each move, with the middle of a long stretch left out.
pub(super) fn describe_moves(session: &Session, numbers: RangeInclusive<usize>) -> Vec<String> {
    const ENDS: usize = 100;
    let ((first, last), describe) = (numbers.into_inner(), |number| describe_move(session, number));
    match (last + 1 - first).saturating_sub(2 * ENDS) {
        0 => (first..=last).map(describe).collect(),
        skipped => (first..first + ENDS)
            .map(describe)
            .chain([format!("… {} …", counted(skipped, "more move"))])
            .chain((last + 1 - ENDS..=last).map(describe))
            .collect(),
    }
}

fn describe_move(session: &Session, number: usize) -> String {
    let (game, play) = (session.game(), session.playback.current());
    let v = play.playout.position(number).vertex;
    let mut facts = Vec::new();
    let heading = match number.checked_sub(1) {
        None => format!("move 0: at {}", game.name(v)),
        Some(before) => {
            let edge = play.playout.moves()[before].choice.edge;
            let ((mover, origin), from) = (play.origin(game, number), game.source(edge));
            facts.push(format!("cost {}", game.cost(edge)));
            facts.push(format!("sum {}, mean {}", play.playout.sum(number), play.mean(number)));
            let label = game.edge_label(edge).map(|label| format!(" [{}]", escape(&label)));
            let (from, to, label) = (game.name(from), game.name(v), label.unwrap_or_default());
            format!("move {number}: {mover} {from} → {to}{label} ({origin})")
        }
    };
    facts.extend(session.playback.debt(number).map(|debt| format!("debt {debt}")));
    let descent = play.descent(game, number).map(|it| format!(" ({it})")).unwrap_or_default();
    facts.extend(play.measurement(number).map(|it| format!("measure {it}{descent}")));
    facts.extend(session.playback.reserve(number).map(|reserve| format!("energy {reserve}")));
    let states =
        play.machine_states(number).map(|(player, state)| format!("{player}'s memory {state}"));
    let all = [heading].into_iter().chain(facts.iter().map(signed)).chain(states);
    all.collect::<Vec<_>>().join(", ")
}

/// How the play ends, or what can be said of it so far. The first sentence is the verdict.
pub fn play_verdict(session: &Session) -> Vec<String> {
    let (game, Some(play)) = (session.game(), session.playback.play()) else { return Vec::new() };
    let turn = match &session.playback.settings.sides[game.owner(play.token()).index()] {
        _ if !play.is_waiting() => Turn::Later,
        Side::File(_) => Turn::NotInFile,
        _ => Turn::Now,
    };
    let mut lines = endings::ending(game, &Ending::of(game, &play.playout, play.cursor), turn);
    let mean = (play.cursor > 0).then(|| play.mean(play.cursor));
    let value = |value| endings::beside_value(game.name(play.token()), value, mean.as_ref());
    lines.splice(1..1, session.playback.value().map(value));
    lines.splice(1..1, session.playback.credit().map(|credit| energy(play, credit)));
    if play.playout.lacks_toughest() {
        let note = "The memory is too large to compute the toughest opponent against, so that side \
                    plays its extracted strategy.";
        lines.push(note.to_owned());
    }
    let (judged, objective) = (play.playout.objective(), session.file().objective);
    if judged != objective {
        if matches!(play.playout.continuation(), Continuation::Repeats(_)) {
            let on = if judged == Objective::EnergyParity { "energy" } else { "mean-payoff" };
            lines[0].insert_str(0, &format!("On {on} parity, "));
        }
        lines.push(format!("The strategies and the verdict are not for the file's {objective}."));
    }
    lines.extend(play.warnings.iter().map(|warning| format!("Warning: {warning}.")));
    let broken = session.playback.broken.iter();
    lines.splice(..0, broken.map(|error| format!("Playing the last good version. {error}.")));
    lines
}

pub(super) fn energy(play: &Play, credit: i128) -> String {
    endings::credit(credit, &CreditUse::of(&play.playout, credit))
}

pub(super) fn rounds(game: &Game, objective: Objective, rounds: Rounds) -> String {
    match rounds {
        Rounds::Paper if objective == Objective::EnergyParity => {
            "The paper's rounds are for mean-payoff parity; on energy parity Con counts debt."
                .to_owned()
        }
        Rounds::Debt => "After a visit to B, Con follows λ until his debt is repaid.".to_owned(),
        Rounds::Paper => {
            format!("After a visit to B, Con follows λ for {} moves.", RoundLength::of(game))
        }
    }
}

/// The first few commands that move on from a vertex.
pub(super) fn choices(game: &Game, v: Vertex) -> String {
    const SHOWN: usize = 4;
    let command =
        |edge| format!("`move {} {}`", quote_vertex(game, game.target(edge)), game.cost(edge));
    let commands: Vec<String> = game.edges(v).take(SHOWN).map(command).collect();
    commands.join(" or ") + if game.edges(v).len() > SHOWN { " or …" } else { "" }
}

pub(super) fn too_long() -> String {
    format!("A play keeps at most {LONGEST_PLAYOUT} moves; `play` starts another from here.")
}
