//! Guessing each Lift before seeing it.

use super::args::Args;
use super::spec::{Binding, Spec};
use super::stepping::tell_position;
use crate::diagnose::Judgement;
use crate::measure::{Energy, Measurement, Sequence};
use crate::report::practice::{self, HOW_TO_GUESS};
use crate::runtime::Monitor;
use crate::session::message::{Message, Refusal};
use crate::session::practice::Practice;
use crate::session::screen::{Event, ScreenCommand};
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::Moment;
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "practice",
        usage: "[on|off]",
        summary: "Guess each Lift before you see it, and keep the score.",
        keys: &[Binding::char('v')],
        parse: |args| {
            Ok(PracticeCommand::Switch(args.optional_choice(&[("on", true), ("off", false)])?)
                .into())
        },
    },
    Spec {
        name: "guess",
        usage: "[ANSWER]",
        summary: "Say where the next Lift takes its vertex: `2` or `inf` at the same node, `<0> 1`, \
                  or `top`. With no answer, be asked.",
        keys: &[Binding::char('=')],
        parse: |args| {
            Ok(answer(args)?.map_or(PracticeCommand::Invite, PracticeCommand::Guess).into())
        },
    },
];

#[derive(Clone, Debug, PartialEq, Eq)]
enum PracticeCommand {
    /// With neither, to the other.
    Switch(Option<bool>),
    /// Puts the question for the present step.
    Ask,
    /// The same, and opens the prompt for the answer.
    Invite,
    Guess(Box<Answer>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    /// At the node where the vertex is.
    Energy(Energy),
    Whole(Measurement),
}

impl Action for PracticeCommand {
    /// The keys that follow `=` are the answer, so the prompt may not wait for anything.
    fn timing(&self) -> Timing {
        if *self == Self::Invite { Timing::AtOnce } else { Timing::InTurn }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match *self {
            Self::Switch(on) if !on.unwrap_or(!session.practice.is_on) => {
                let (right, asked) = std::mem::take(&mut session.practice).score();
                session.say(Message::plain(format!(
                    "Practice is over: {}.",
                    practice::score(right, asked)
                )));
                Ok(())
            }
            Self::Switch(_) => {
                session.practice = Practice::default();
                begin(session);
                ask(session)
            }
            Self::Ask => ask(session),
            Self::Invite if session.has_screen() && !session.run.is_end() => {
                begin(session);
                session.practice.at.take_if(|(_, next)| next.is_none());
                session.events.push(Event::Screen(ScreenCommand::Prompt("guess ".into())));
                Ok(())
            }
            Self::Invite => {
                begin(session);
                ask(session)
            }
            Self::Guess(answer) => {
                begin(session);
                guess(session, *answer)
            }
        }
    }
}

/// Puts the next question on a screen, once the run has moved on.
pub fn keep_asking(session: &mut Session) {
    if session.has_screen() && session.practice.is_behind(&session.run) {
        session.practice.at = Some((session.run.revision(), None));
        if !session.run.is_end() {
            session.follow_with(PracticeCommand::Ask);
        }
    }
}

fn begin(session: &mut Session) {
    session.show(View::Lift);
    session.practice.is_on = true;
}

/// Makes the next step out of sight, and goes on with it.
fn with_next(
    session: &mut Session,
    then: impl FnOnce(&mut Session, Moment) + Send + 'static,
) -> Result<(), Refusal> {
    if session.run.is_end() {
        return Err(Refusal::new("no Lift is left to guess; `start` goes back to the first"));
    }
    let (timeline, now) = (session.run.timeline().clone(), session.run.moment());
    let work = move |monitor: &Monitor| timeline.seek(&now.lifting, now.step() + 1, monitor);
    session.start_job("seeking", work, |session, next| {
        then(session, next);
        Ok(())
    })
}

fn ask(session: &mut Session) -> Result<(), Refusal> {
    with_next(session, |session, next| {
        let Some(next) = next.last else { return };
        session.selection.vertex = next.vertex;
        session.selection.edge = None;
        if !session.has_screen() {
            let (game, [question, rule]) =
                (session.game(), practice::question(session.game(), &next));
            let edges = next.demands.iter().map(|demand| practice::given(game, demand));
            session.say(Message::panel(question, std::iter::once(rule).chain(edges)));
        }
        session.practice.at = Some((session.run.revision(), Some(next)));
    })
}

fn guess(session: &mut Session, answer: Answer) -> Result<(), Refusal> {
    with_next(session, move |session, next| {
        let Some(lift) = &next.last else { return };
        let guess = match answer {
            Answer::Whole(guess) => guess,
            Answer::Energy(phi) => {
                Measurement::At { mu: lift.before.mu().unwrap_or(Sequence::EMPTY), phi }
            }
        };
        let (game, budget) = (session.game(), session.run.budget());
        let judgement = Judgement::of(game, budget, lift, guess);
        let said = practice::judgement(game, budget, lift, guess, judgement);
        session.stand_at(next);
        let tally = &mut session.practice;
        (tally.right, tally.asked) =
            (tally.right + u64::from(judgement == Judgement::Right), tally.asked + 1);
        tally.at = Some((session.run.revision(), None));
        let score = practice::score(tally.right, tally.asked);
        session.say(Message::plain(format!("{said} That makes {score}.")));
        tell_position(session);
    })
}

/// Reads `2`, `inf`, `top`, `<0, e> 2` and `(⟨0⟩, ∞)`. A node alone has the energy 0.
fn answer(args: &mut Args) -> Result<Option<Box<Answer>>, Refusal> {
    let written = args.rest().to_lowercase();
    let text = written.trim_start_matches('(').trim_end_matches(')').trim();
    let energy = |text: &str| match text {
        "inf" | "∞" => Some(Energy::Infinite),
        _ => text.parse().ok().filter(|&phi| phi >= 0).map(Energy::Finite),
    };
    let answer = match text.split_inclusive(['>', '⟩']).next() {
        _ if written.is_empty() => return Ok(None),
        Some("top" | "t" | "⊤") => Some(Answer::Whole(Measurement::Top)),
        Some(node) if node.ends_with(['>', '⟩']) => {
            let mu = node.parse().map_err(Refusal::new)?;
            let rest = text[node.len()..].trim_start_matches([',', ' ']);
            let phi = if rest.is_empty() { Some(Energy::Finite(0)) } else { energy(rest) };
            phi.map(|phi| Answer::Whole(Measurement::At { mu, phi }))
        }
        _ => energy(text).map(Answer::Energy),
    };
    answer.map(|answer| Some(Box::new(answer))).ok_or_else(|| args.wrong(&written, HOW_TO_GUESS))
}
