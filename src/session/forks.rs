//! Taking the run another way: by a Lift out of turn, or in another order.

use super::breakpoints::Breakpoints;
use super::run::Survey;
use super::timeline::Timeline;
use super::wording::{order_name, why_not};
use super::{Choice, Fork, Message, Refusal, Session, View};
use crate::game::Vertex;
use crate::lifting::Order;
use crate::play::counted;
use crate::runtime::Monitor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForkCommand {
    Lift(Vertex),
    Order(Order),
    Undo,
}

impl Session {
    pub(super) fn fork(&mut self, command: ForkCommand) -> Result<(), Refusal> {
        self.show(View::Lift);
        let (at, timeline) = (self.run.moment.step(), &self.run.timeline);
        match command {
            ForkCommand::Lift(v) if !self.can_lift(v) => {
                Err(Refusal::new(why_not(self.game(), v, &self.run.moment)))
            }
            ForkCommand::Lift(v) => {
                let said = format!("Lifted {}, which forks the run", self.game().name(v));
                self.switch(timeline.forked(Fork { at, choice: Choice::Lift(v) }), at, at + 1, said)
            }
            ForkCommand::Order(order) if order == self.order() => {
                self.say(Message::plain(format!("The order is {}.", order_name(order))));
                Ok(())
            }
            ForkCommand::Order(order) => {
                let said = format!("From step {at} on, the order is {}", order_name(order));
                self.switch(
                    timeline.forked(Fork { at, choice: Choice::Order(order) }),
                    at,
                    at,
                    said,
                )
            }
            ForkCommand::Undo => {
                let none = || Refusal::new("the run has no fork; `lift` and `order` make one");
                let (timeline, fork) = timeline.unforked().ok_or_else(none)?;
                let said = format!("Took back the fork at step {}", fork.at);
                self.switch(timeline, fork.at, fork.at.min(at), said)
            }
        }
    }

    /// Forgets every fork, mark and breakpoint, and goes back to step 0.
    pub(super) fn reset(&mut self) {
        let timeline = self.run.timeline.without_forks();
        self.show(View::Lift);
        self.following = true;
        self.stand_at(timeline.moment(timeline.start(), None));
        self.adopt(timeline, 0);
        self.run.marks.clear();
        self.breakpoints = Breakpoints::default();
        self.playback = super::Playback::default();
    }

    /// Goes to a step of a timeline that has the first `shared` steps in common with the present one.
    fn switch(
        &mut self,
        timeline: Timeline,
        shared: u64,
        step: u64,
        mut said: String,
    ) -> Result<(), Refusal> {
        let from = self.moment();
        let work = move |monitor: &Monitor| {
            let checkpoint = timeline.checkpoint(shared).resume();
            let near = if from.step() <= shared { &from.lifting } else { &checkpoint };
            Ok((timeline.seek(near, step, monitor)?, timeline))
        };
        self.job("seeking", work, move |session, (moment, timeline)| {
            session.stand_at(moment);
            if let lost @ 1.. = session.adopt(timeline, shared) {
                said += &format!("; that drops {} further on", counted(lost, "mark"));
            }
            session.say(Message::plain(said + "."));
            if step > shared {
                session.tell_position();
            }
            Ok(())
        })
    }

    /// Says how many marks were on the steps that are gone.
    fn adopt(&mut self, timeline: Timeline, shared: u64) -> usize {
        let run = &mut self.run;
        (run.timeline, run.survey) = (timeline, Survey::default());
        run.previous = run.previous.min(shared);
        run.marks.extract_if(.., |_, step| *step > shared).count()
    }
}
