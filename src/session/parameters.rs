//! Starting again with another threshold, or another budget.

use std::sync::Arc;

use super::run::Run;
use super::wording::signed;
use super::{Analysis, Command, Event, Message, Motion, Refusal, Session, Setup, Source};
use crate::format::DeadEnds;
use crate::game::Fraction;
use crate::play::counted;
use crate::runtime::Monitor;

/// With no number, the paper's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Threshold(Fraction),
    Bits(Option<u32>),
    Cap(Option<i128>),
}

impl Session {
    pub(super) fn set(&mut self, parameter: Parameter) -> Result<(), Refusal> {
        let (mut game, mut setup) = (self.game().clone(), self.setup_from_here());
        match parameter {
            Parameter::Threshold(new) => game = game.with_threshold(new).map_err(Refusal::new)?,
            Parameter::Bits(bits) => setup.bits = bits,
            Parameter::Cap(cap) => setup.cap = cap,
        }
        let budget = setup.budget(&game)?;
        let mut said = match parameter {
            Parameter::Threshold(threshold) => format!("The threshold is {}.", signed(threshold)),
            Parameter::Bits(_) => {
                format!("A sequence has at most {}.", counted(budget.bits(), "bit"))
            }
            Parameter::Cap(_) => format!("The cap is {}.", budget.cap()),
        };
        if !budget.suffices_for(&game) {
            said += " With less than the paper's bits or cap, ⊤ does not prove that Con wins.";
        }
        let is_same_game = game.threshold() == self.game().threshold();
        if !is_same_game && setup.reading.dead_ends == DeadEnds::Lose {
            // The loop that makes Dis lose a dead end was priced against the threshold as read.
            match self.source {
                Source::File(_) => {
                    self.setup.reading.threshold = Some(game.threshold());
                    self.say(Message::plain(said));
                    return self.reload();
                }
                Source::Stdin if game.threshold() < self.reloading.threshold => {
                    return Err(Refusal::new(
                        "with `--dead-ends lose` a lower threshold has the game read again, which \
                         standard input cannot be; give it with `--threshold`",
                    ));
                }
                Source::Stdin | Source::Example(_) => {}
            }
        }
        if is_same_game && budget == self.budget() {
            (self.setup.bits, self.setup.cap) = (setup.bits, setup.cap);
            self.say(Message::plain(said));
            return Ok(());
        }
        let (before, workers) = (Arc::clone(&self.analysis), self.workers.clone());
        let work = move |_: &Monitor| {
            let run = Run::new(&game, budget, setup.order, &workers);
            Ok((run, (!is_same_game).then(|| before.at_threshold(game, &workers))))
        };
        self.job("starting again", work, move |session, (run, analysis)| {
            session.setup = setup;
            let before = analysis.map(|analysis| session.change_game(analysis));
            session.restart(run);
            match before {
                Some(before) => session.tell_changes(said, before),
                None => session.say(Message::plain(said)),
            }
            Ok(())
        })
    }

    /// The setup of a new run, which keeps the order that the user has come to.
    pub(super) fn setup_from_here(&self) -> Setup {
        Setup { order: self.order(), ..self.setup }
    }

    /// Takes another game, and gives the one before. The run is the caller's to replace.
    pub(super) fn change_game(&mut self, analysis: Analysis) -> Arc<Analysis> {
        self.agenda.events.push(Event::GameChanged);
        self.playback.leave(self.analysis.game());
        std::mem::replace(&mut self.analysis, Arc::new(analysis))
    }

    /// A step of one run means nothing in another, but its end does.
    pub(super) fn restart(&mut self, run: Run) {
        let was_at_end = self.run.wants_end || self.is_end() && self.step() > 0;
        self.autoplay.stop();
        self.reread_if_reading();
        self.run = run;
        self.revision += 1;
        if was_at_end {
            self.follow_with(Command::Move(Motion::End));
        }
    }
}
