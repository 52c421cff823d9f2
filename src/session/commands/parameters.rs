//! Starting again: with another threshold, with another budget, or as at first.

use std::sync::Arc;

use super::args::Args;
use super::reloading::reload;
use super::restart::{change_game, restart, tell_changes};
use super::spec::Spec;
use crate::format::DeadEnds;
use crate::game::Fraction;
use crate::report::{counted, signed};
use crate::runtime::Monitor;
use crate::session::breakpoints::Breakpoints;
use crate::session::message::{Message, Refusal};
use crate::session::playback::state::Playback;
use crate::session::run::Run;
use crate::session::source::{Setup, Source};
use crate::session::state::{Action, Session};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "threshold",
        usage: "A/B",
        summary: "Start again with another threshold, and say what that changes.",
        keys: &[],
        parse: |args| {
            let threshold = args.required("an integer or a fraction")?.parse();
            Ok(Parameter::Threshold(threshold.map_err(Refusal::new)?).into())
        },
    },
    Spec {
        name: "bits",
        usage: "K|paper",
        summary: "Start again with at most K bits in a sequence.",
        keys: &[],
        parse: |args| Ok(Parameter::Bits(unless_paper(args)?).into()),
    },
    Spec {
        name: "cap",
        usage: "E|paper",
        summary: "Start again with E as the largest finite energy.",
        keys: &[],
        parse: |args| Ok(Parameter::Cap(unless_paper(args)?).into()),
    },
    Spec {
        name: "reset",
        usage: "",
        summary: "Back to step 0, with no fork, mark or breakpoint.",
        keys: &[],
        parse: |_| Ok(Reset.into()),
    },
];

/// With no number, the paper's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Parameter {
    Threshold(Fraction),
    Bits(Option<u32>),
    Cap(Option<i128>),
}

impl Action for Parameter {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        // The new run keeps the order that the user has come to.
        let mut setup = Setup { order: session.run.order(), ..session.open.setup };
        let (mut game, parameter) = (session.game().clone(), *self);
        match parameter {
            Self::Threshold(new) => game = game.with_threshold(new).map_err(Refusal::new)?,
            Self::Bits(bits) => setup.bits = bits,
            Self::Cap(cap) => setup.cap = cap,
        }
        let budget = setup.budget(&game)?;
        let mut said = match parameter {
            Self::Threshold(threshold) => format!("The threshold is {}.", signed(threshold)),
            Self::Bits(_) => {
                format!("A sequence has at most {}.", counted(budget.bits(), "bit"))
            }
            Self::Cap(_) => format!("The cap is {}.", budget.cap()),
        };
        if !budget.suffices_for(&game) {
            said += " With less than the paper's bits or cap, ⊤ does not prove that Con wins.";
        }
        let is_same_game = game.threshold() == session.game().threshold();
        if !is_same_game && setup.reading.dead_ends == DeadEnds::Lose {
            // The loop that makes Dis lose a dead end was priced against the threshold as read.
            match session.open.source {
                Source::File(_) if !setup.reading.from_rewards => {
                    session.open.setup.reading.threshold = Some(game.threshold());
                    session.say(Message::plain(said));
                    return reload(session);
                }
                Source::File(_) | Source::Stdin
                    if game.threshold() < session.rereading.threshold =>
                {
                    let obstacle = match setup.reading.from_rewards {
                        true => "in which `--from-rewards` would turn it",
                        false => "which standard input cannot be",
                    };
                    return Err(Refusal::new(format!(
                        "with `--dead-ends lose` a lower threshold has the game read again, \
                         {obstacle}; give it with `--threshold`"
                    )));
                }
                Source::File(_) | Source::Stdin | Source::Example(_) => {}
            }
        }
        if is_same_game && budget == session.run.budget() {
            (session.open.setup.bits, session.open.setup.cap) = (setup.bits, setup.cap);
            session.say(Message::plain(said));
            return Ok(());
        }
        let (before, workers) = (Arc::clone(session.analysis()), session.workers.clone());
        let work = move |_: &Monitor| {
            let run = Run::new(&game, budget, &setup, &workers);
            Ok((run, (!is_same_game).then(|| before.at_threshold(game, &workers))))
        };
        session.start_job("starting again", work, move |session, (run, analysis)| {
            session.open.setup = setup;
            let before = analysis.map(|analysis| change_game(session, analysis));
            restart(session, run);
            match before {
                Some(before) => tell_changes(session, said, before),
                None => session.say(Message::plain(said)),
            }
            Ok(())
        })
    }
}

/// Forgets every fork, mark and breakpoint, and goes back to step 0.
#[derive(Debug)]
struct Reset;

impl Action for Reset {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let timeline = session.run.timeline().without_forks();
        session.show(View::Lift);
        session.run.stand_at(timeline.moment(timeline.start(), None));
        session.run.adopt(timeline, 0);
        session.run.marks.clear();
        session.follow_lifts();
        session.breakpoints = Breakpoints::default();
        session.playback = Playback::default();
        Ok(())
    }
}

fn unless_paper<T: std::str::FromStr>(args: &mut Args) -> Result<Option<T>, Refusal> {
    if args.keyword("paper") { Ok(None) } else { args.number("a number from 0 up").map(Some) }
}
