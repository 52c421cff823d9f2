//! Moving through the run, forward and back.

use std::sync::Arc;

use super::timeline::{Hit, Timeline};
use super::trigger::{Test, Trigger};
use super::{Command, Jump, Length, Message, Moment, Refusal, Session, View, wording};
use crate::game::Vertex;
use crate::runtime::{Monitor, Stopped};

/// How many steps `end` counts before it shows the least measure in their place. A screen goes on
/// counting behind it, and a batch has only this chance to tell their number.
const PATIENCE_ON_SCREEN: u64 = 1 << 16;
const PATIENCE_IN_BATCH: u64 = 1 << 28;

const OUTLOOK_OF_END: &str = "`end` counts at most 2^28 steps, and then computes the least measure as `mpplift measure` does";
const OUTLOOK_OF_TRIP: &str = "every step on the way is made, however many they are. Ctrl-C stops \
                               it, and `mpplift measure` gives the end without the climb";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

/// A way to another step. One that finds less than its count ends at the end or at the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Step(Direction, u64),
    /// To a Lift that moves a vertex to another node of the tree.
    Node(Direction, u64),
    /// To a Lift of this vertex.
    Change(Direction, u64, Vertex),
    /// To a breakpoint.
    Continue(Direction, u64),
    Goto(u64),
    Start,
    End,
}

/// A motion, in the terms of a timeline: to the `count`th hit, but no further than `limit`.
struct Trip {
    limit: u64,
    triggers: Vec<Trigger>,
    count: u64,
}

enum Arrival {
    AtLimit,
    AtHit(Hit),
    Interrupted,
}

impl Direction {
    /// The step that is so many steps away.
    fn from(self, step: u64, steps: u64) -> u64 {
        match self {
            Self::Forward => step.saturating_add(steps),
            Self::Back => step.saturating_sub(steps),
        }
    }
}

impl Trip {
    fn to(limit: u64) -> Self {
        Self { limit, triggers: Vec::new(), count: 0 }
    }

    /// An interrupted trip forward keeps the way that it has made.
    fn make(
        &self,
        timeline: &Timeline,
        from: &Moment,
        monitor: &Monitor,
    ) -> Result<(Moment, Arrival), Stopped> {
        let (Self { limit, triggers, count }, near) = (self, &from.lifting);
        let mut reached = from.step();
        let found = if triggers.is_empty() {
            Ok(None)
        } else if *limit < from.step() {
            timeline.search_back(near, *limit, triggers, *count, monitor).map(Some)
        } else {
            let mut lifting = near.clone();
            let found = timeline.search_forward(&mut lifting, *limit, triggers, *count, monitor);
            reached = lifting.steps();
            found.map(Some)
        };
        let arrived = found.and_then(|found| {
            let hit = found.filter(|found| found.count == *count).and_then(|found| found.hit);
            let moment = timeline.seek(near, hit.map_or(*limit, |hit| hit.step), monitor)?;
            Ok((moment, hit.map_or(Arrival::AtLimit, Arrival::AtHit)))
        });
        if arrived.is_ok() || *limit <= from.step() {
            return arrived;
        }
        if triggers.is_empty() {
            reached = reached.max(timeline.checkpoint(*limit).steps());
        }
        Ok((timeline.seek(near, reached, &Monitor::default())?, Arrival::Interrupted))
    }
}

impl Session {
    pub(super) fn travel(&mut self, motion: Motion) -> Result<(), Refusal> {
        self.autoplay.stop();
        let now = self.run.moment.step();
        if !matches!(motion, Motion::Step(..)) {
            self.run.previous = now;
        }
        let search = |direction: Direction, count, triggers| match count {
            0 => Trip::to(now),
            _ => Trip { limit: direction.from(now, u64::MAX), triggers, count },
        };
        let any_move = Trigger { vertex: None, test: Test::Node };
        let trip = match motion {
            Motion::Step(direction, count) => Trip::to(direction.from(now, count)),
            Motion::Node(direction, count) => search(direction, count, vec![any_move]),
            Motion::Change(direction, count, v) => {
                search(direction, count, vec![Trigger { vertex: Some(v), test: Test::Changes }])
            }
            Motion::Continue(direction, count) => {
                search(direction, count, self.breakpoints.triggers())
            }
            Motion::Goto(step) => Trip::to(step),
            Motion::Start => Trip::to(0),
            Motion::End => return self.go_to_end(),
        };
        let doing = if matches!(motion, Motion::Step(..) | Motion::Goto(_)) {
            "seeking"
        } else {
            "running"
        };
        let numbers = self.breakpoints.numbered();
        self.make_trip(doing, trip, move |session, arrival| {
            match (arrival, motion) {
                (Arrival::AtHit(hit), Motion::Continue(..)) => session.announce(hit, &numbers),
                (Arrival::AtLimit, _) => {
                    let remark = session.shortfall(motion, now);
                    remark.into_iter().for_each(|remark| session.say(Message::plain(remark)));
                }
                _ => {}
            }
            session.tell_position();
        })
    }

    /// Makes so many steps, unless a breakpoint comes first. It is one beat of playing by itself.
    pub(super) fn run_for(&mut self, direction: Direction, steps: u64) -> Result<(), Refusal> {
        let limit = direction.from(self.run.moment.step(), steps);
        let trip = Trip { limit, triggers: self.breakpoints.triggers(), count: 1 };
        let numbers = self.breakpoints.numbered();
        self.make_trip("running", trip, move |session, arrival| {
            if let Arrival::AtHit(hit) = arrival {
                session.autoplay.stop();
                session.announce(hit, &numbers);
            }
        })
    }

    pub(super) fn jump(&mut self, Jump { step, vertex }: Jump) -> Result<(), Refusal> {
        self.show(View::Lift);
        vertex.into_iter().for_each(|v| self.select(v));
        self.travel(Motion::Goto(step))
    }

    /// Goes to the end of the run by its steps, however many they are.
    pub(super) fn count_to_end(&mut self) -> Result<(), Refusal> {
        self.make_trip("counting", Trip::to(u64::MAX), |_, _| {})
    }

    /// Shows the best that is known of the end, if the user is waiting for it.
    pub(super) fn approach_end(&mut self) {
        match self.length() {
            _ if !self.run.wants_end => {}
            Length::Exactly(_) => self.follow_with(Command::Move(Motion::End)),
            Length::AtLeast(_) if self.previewing_end() => {}
            Length::AtLeast(_) => {
                if let Some(least) = self.run.least.get() {
                    self.stand_at(self.run.moment.preview(Arc::clone(least)));
                }
            }
        }
    }

    fn go_to_end(&mut self) -> Result<(), Refusal> {
        let (timeline, from, least) =
            (self.run.timeline.clone(), self.moment(), Arc::clone(&self.run.least));
        let on_screen = self.workers.attached();
        let goal = match self.length() {
            Length::Exactly(length) => length,
            Length::AtLeast(_) if on_screen => PATIENCE_ON_SCREEN,
            Length::AtLeast(_) => PATIENCE_IN_BATCH,
        };
        let work = move |monitor: &Monitor| match timeline.seek(&from.lifting, goal, monitor)? {
            moment if moment.is_end => Ok(Some(moment)),
            _ if on_screen => Ok(None),
            _ => Ok(Some(from.preview(Arc::clone(least.wait(monitor)?)))),
        };
        self.job("seeking", work, |session, moment| {
            session.run.wants_end = true;
            match moment {
                Some(moment) => session.stand_at(moment),
                None => session.approach_end(),
            }
            session.tell_position();
            Ok(())
        })?;
        self.foretell(OUTLOOK_OF_END);
        Ok(())
    }

    fn make_trip(
        &mut self,
        doing: &'static str,
        trip: Trip,
        arrived: impl FnOnce(&mut Self, Arrival) + Send + 'static,
    ) -> Result<(), Refusal> {
        let (timeline, from) = (self.run.timeline.clone(), self.moment());
        let work = move |monitor: &Monitor| trip.make(&timeline, &from, monitor);
        self.job(doing, work, |session, (moment, arrival)| {
            session.stand_at(moment);
            if matches!(arrival, Arrival::Interrupted) {
                session.say(Message::plain(format!("Interrupted at step {}.", session.step())));
            }
            arrived(session, arrival);
            Ok(())
        })?;
        self.foretell(OUTLOOK_OF_TRIP);
        Ok(())
    }

    /// `numbers` are those of the breakpoints that were searched for.
    fn announce(&mut self, Hit { vertex, trigger, .. }: Hit, numbers: &[(u32, Trigger)]) {
        let (number, trigger) = numbers[trigger];
        let event = Trigger { vertex: Some(vertex), ..trigger }.describe(self.game());
        if !self.following {
            self.select(vertex);
        }
        self.say(Message::plain(format!("Breakpoint {number}: {event}.")));
    }

    /// What to say of a motion that found less than it was asked to.
    fn shortfall(&self, motion: Motion, from: u64) -> Option<String> {
        let now = self.step();
        let other = |direction| if direction == Direction::Forward { "later" } else { "earlier" };
        Some(match motion {
            Motion::Step(_, 0) | Motion::Node(_, 0) | Motion::Change(_, 0, _) => return None,
            Motion::Continue(_, 0) | Motion::Start | Motion::End => return None,
            Motion::Goto(step) if step == now => return None,
            Motion::Step(..) | Motion::Continue(..) if now != from => return None,
            Motion::Step(Direction::Back, _) | Motion::Continue(Direction::Back, _) => {
                "This is the start of the run.".into()
            }
            Motion::Step(..) | Motion::Continue(..) | Motion::Goto(_) => {
                format!("The run ends at step {now}.")
            }
            Motion::Node(direction, _) => {
                format!("No {} Lift moves a vertex to another node.", other(direction))
            }
            Motion::Change(direction, _, v) => {
                format!("No {} Lift changes {}.", other(direction), self.game().name(v))
            }
        })
    }

    /// Only a batch needs to be told.
    pub(super) fn tell_position(&mut self) {
        if !self.workers.attached() {
            self.echo(self.position());
        }
    }

    /// The step, the Lift that made it, and at the end who wins where.
    pub(super) fn position(&self) -> String {
        let lift = match self.last() {
            _ if self.previewing_end() => format!("the end, past step {}", self.step()),
            Some(reason) => format!("step {}: {}", self.step(), wording::lift(self.game(), reason)),
            None => "step 0: every vertex is at (⟨⟩, 0)".into(),
        };
        self.outcome().into_iter().fold(lift, |lift, outcome| format!("{lift}\n{outcome}"))
    }
}
