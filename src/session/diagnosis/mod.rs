//! Debugging a game rather than a run: its `expect` lines, its likely slips, why a player wins,
//! and what an edit changed.

mod checkup;
mod corollaries;
mod edit;
mod expectation;
mod explanation;
#[cfg(test)]
mod tests;
mod warning;

pub use checkup::Checkup;
pub(super) use edit::edit_summary;
pub use expectation::Tested;

use std::sync::Arc;

use self::expectation::test_expectations;
use self::explanation::explain;
use super::command::{Binding, Spec};
use super::{Analysis, Command, Message, Refusal, Session, Tone};
use crate::game::{Fraction, Game, Objective, Player, Vertex};
use crate::report::listed;
use crate::runtime::{Monitor, Stopped};

/// A question about the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiagnosisCommand {
    Explain(Vertex),
    Replay(Vertex),
    Check,
}

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "explain",
        usage: "[VERTEX]",
        summary: "Say why the winner wins, with the opponent's best try.",
        keys: &[Binding::char('x', "explain").hint("explain")],
        parse: |args| Ok(Command::Diagnose(DiagnosisCommand::Explain(args.vertex_or_selected()?))),
    },
    Spec {
        name: "replay",
        usage: "[VERTEX]",
        summary: "Open that best try in the Play view.",
        keys: &[Binding::char('X', "replay")],
        parse: |args| Ok(Command::Diagnose(DiagnosisCommand::Replay(args.vertex_or_selected()?))),
    },
    Spec {
        name: "check",
        usage: "",
        summary: "Test the game's expect lines, and warn of likely slips.",
        keys: &[Binding::char('T', "check")],
        parse: |_| Ok(Command::Diagnose(DiagnosisCommand::Check)),
    },
];

impl Session {
    /// What each `expect` line claims of each vertex, in the order of the vertices, once it is known.
    pub fn expectations(&self) -> Option<&[Tested]> {
        expectation::tested(self.analysis())
    }

    pub(super) fn diagnose(&mut self, command: DiagnosisCommand) -> Result<(), Refusal> {
        let analysis = Arc::clone(self.analysis());
        match command {
            DiagnosisCommand::Explain(v) => self.job(
                "solving",
                move |monitor| explain(&analysis, v, monitor),
                move |session, explanation| {
                    session.select(v);
                    let mut lines = explanation.lines;
                    lines.extend(explanation.play.and(session.replay_hint()));
                    session.say(Message::panel(explanation.title, lines));
                    Ok(())
                },
            ),
            DiagnosisCommand::Replay(v) => self.job(
                "solving",
                move |monitor| explain(&analysis, v, monitor),
                |session, explanation| {
                    let none =
                        "no one play shows why the winner wins here; `explain` says it in words";
                    session.replay(explanation.play.ok_or_else(|| Refusal::new(none))?)
                },
            ),
            DiagnosisCommand::Check => self.job(
                "checking",
                move |monitor| Checkup::of(&analysis, monitor),
                |session, checkup| {
                    let mut lines = checkup.findings();
                    if let Some(v) = checkup.first_failure() {
                        session.select(v);
                        lines.extend(session.replay_hint());
                    }
                    lines.extend(checkup.warnings().iter().cloned());
                    let tone = if checkup.passed() { Tone::Plain } else { Tone::Failed };
                    session.say(Message::panel(checkup.summary(), lines).toned(tone));
                    Ok(())
                },
            ),
        }
    }

    /// Only a screen has keys.
    fn replay_hint(&self) -> Option<String> {
        let name = self.game().name(self.selected());
        self.workers.attached().then(|| format!("Press X to replay the play from {name}."))
    }
}

/// Who wins each vertex, for the objective that the file names.
fn winners(analysis: &Analysis, monitor: &Monitor) -> Result<Vec<Player>, Stopped> {
    Ok(match analysis.file().objective {
        Objective::MeanPayoffParity => analysis.solution().wait(monitor)?.winners().to_vec(),
        Objective::EnergyParity => {
            let winner = |credit: &Option<i128>| credit.map_or(Player::Dis, |_| Player::Con);
            analysis.credits().wait(monitor)?.iter().map(winner).collect()
        }
        Objective::WeightedParity => analysis.weighted().wait(monitor)?.clone(),
    })
}

/// A threshold above `a/b` with no value in between, as a value's denominator is at most `n`.
fn just_above(threshold: Fraction, game: &Game) -> Option<Fraction> {
    let (a, b, n) = (threshold.numerator(), threshold.denominator(), game.vertex_count() as i128);
    Fraction::new(a.checked_mul(n)?.checked_add(1)?, b.checked_mul(n)?)
}
