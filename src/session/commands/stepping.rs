//! Moving through the run, forward and back.

use std::sync::Arc;

use crate::report::{self, lifts};
use crate::runtime::Monitor;
use crate::session::breakpoints::Breakpoint;
use crate::session::limits;
use crate::session::message::{Jump, Message, Refusal};
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::{
    Arrival, Destination, Direction, Hit, Length, Motion, Test, Trigger,
};
use crate::session::view::View;

/// How many steps `end` counts before it shows the least measure in their place. A screen goes on
/// counting behind it, and a batch has only this chance to tell their number.
const STEPS_COUNTED_ON_SCREEN: u64 = 1 << 16;
const STEPS_COUNTED_IN_BATCH: u64 = 1 << 28;

const WHY_SLOW_END: &str = "`end` counts at most 2^28 steps, and then computes the least measure as `mpplift measure` does";
const WHY_SLOW_SEEK: &str = "every step on the way is made, however many they are. Ctrl-C stops \
                               it, and `mpplift measure` gives the end without the steps";

/// A motion through the run of the lifting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InRun {
    Move(Motion),
    /// So many steps of stepping by itself.
    Tick(Direction, u64),
}

impl Action for InRun {
    fn timing(&self) -> Timing {
        match self {
            Self::Move(Motion::Goto(_) | Motion::Start | Motion::End) => Timing::AbsoluteMotion,
            Self::Move(_) | Self::Tick(..) => Timing::RelativeMotion,
        }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        match *self {
            Self::Move(motion) => move_in_run(session, motion),
            Self::Tick(direction, steps) => run_for(session, direction, steps),
        }
    }
}

impl Action for Jump {
    fn timing(&self) -> Timing {
        Timing::AbsoluteMotion
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        jump(session, *self)
    }
}

fn move_in_run(session: &mut Session, motion: Motion) -> Result<(), Refusal> {
    session.autoplay.stop();
    let now = session.run.moment().step();
    if !matches!(motion, Motion::Step(..)) {
        session.run.previous = now;
    }
    let search = |direction: Direction, count, triggers| match count {
        0 => Destination::step(now),
        _ => Destination { limit: direction.from(now, u64::MAX), triggers, count },
    };
    let any_move = Trigger { vertex: None, test: Test::Node };
    let destination = match motion {
        Motion::Step(direction, count) => Destination::step(direction.from(now, count)),
        Motion::Node(direction, count) => search(direction, count, vec![any_move]),
        Motion::Change(direction, count, v) => {
            search(direction, count, vec![Trigger { vertex: Some(v), test: Test::Changes }])
        }
        Motion::Continue(direction, count) => {
            search(direction, count, session.breakpoints.triggers())
        }
        Motion::Goto(step) => Destination::step(step),
        Motion::Start => Destination::step(0),
        Motion::End => return go_to_end(session),
    };
    let doing =
        if matches!(motion, Motion::Step(..) | Motion::Goto(_)) { "seeking" } else { "running" };
    let searched = session.breakpoints.enabled().copied().collect::<Vec<_>>();
    go_to(session, doing, destination, move |session, arrival| {
        match (arrival, motion) {
            (Arrival::AtHit(hit), Motion::Continue(..)) => announce(session, hit, &searched),
            (Arrival::AtLimit, _) => {
                let remark = shortfall(session, motion, now);
                remark.into_iter().for_each(|remark| session.say(Message::plain(remark)));
            }
            _ => {}
        }
        tell_position(session);
    })
}

/// Makes so many steps, unless a breakpoint comes first. It is one tick of stepping by itself.
fn run_for(session: &mut Session, direction: Direction, steps: u64) -> Result<(), Refusal> {
    let limit = direction.from(session.run.moment().step(), steps);
    let destination = Destination { limit, triggers: session.breakpoints.triggers(), count: 1 };
    let searched = session.breakpoints.enabled().copied().collect::<Vec<_>>();
    go_to(session, "running", destination, move |session, arrival| {
        if let Arrival::AtHit(hit) = arrival {
            session.autoplay.stop();
            announce(session, hit, &searched);
        }
    })
}

pub(super) fn jump(session: &mut Session, Jump { step, vertex }: Jump) -> Result<(), Refusal> {
    session.show(View::Lift);
    vertex.into_iter().for_each(|v| session.select(v));
    move_in_run(session, Motion::Goto(step))
}

/// Goes to the end of the run by its steps, however many they are.
pub fn count_to_end(session: &mut Session) -> Result<(), Refusal> {
    go_to(session, "counting", Destination::step(u64::MAX), |_, _| {})
}

/// Shows the best that is known of the end, if the user is waiting for it.
pub fn approach_end(session: &mut Session) {
    match session.run.length() {
        _ if !session.run.wants_end => {}
        Length::Exactly(_) => session.follow_with(InRun::Move(Motion::End)),
        Length::AtLeast(_) if session.run.previewing_end() => {}
        Length::AtLeast(_) => {
            if let Some(least) = session.run.least().get() {
                session.stand_at(session.run.moment().preview(Arc::clone(least)));
            }
        }
    }
}

fn go_to_end(session: &mut Session) -> Result<(), Refusal> {
    let (timeline, from, least) =
        (session.run.timeline().clone(), session.run.moment(), Arc::clone(session.run.least()));
    let on_screen = session.has_screen();
    let goal = match session.run.length() {
        Length::Exactly(length) => length,
        Length::AtLeast(_) if on_screen => STEPS_COUNTED_ON_SCREEN,
        Length::AtLeast(_) => STEPS_COUNTED_IN_BATCH,
    };
    let work = move |monitor: &Monitor| match timeline.seek(&from.lifting, goal, monitor)? {
        moment if moment.is_end => Ok(Some(moment)),
        _ if on_screen => Ok(None),
        _ => Ok(Some(from.preview(Arc::clone(least.wait(monitor)?)))),
    };
    session.start_job("seeking", work, |session, moment| {
        session.run.wants_end = true;
        match moment {
            Some(moment) => session.stand_at(moment),
            None => approach_end(session),
        }
        tell_position(session);
        Ok(())
    })?;
    session.set_why_slow(WHY_SLOW_END);
    Ok(())
}

fn go_to(
    session: &mut Session,
    doing: &'static str,
    destination: Destination,
    arrived: impl FnOnce(&mut Session, Arrival) + Send + 'static,
) -> Result<(), Refusal> {
    let (timeline, from) = (session.run.timeline().clone(), session.run.moment());
    let work = move |monitor: &Monitor| destination.reach(&timeline, &from, monitor);
    session.start_job(doing, work, |session, (moment, arrival)| {
        session.stand_at(moment);
        if matches!(arrival, Arrival::Interrupted) {
            session.say(Message::plain(format!("Interrupted at step {}.", session.run.step())));
        }
        arrived(session, arrival);
        Ok(())
    })?;
    session.set_why_slow(WHY_SLOW_SEEK);
    Ok(())
}

fn announce(session: &mut Session, Hit { vertex, trigger, .. }: Hit, searched: &[Breakpoint]) {
    let Breakpoint { number, trigger, .. } = searched[trigger];
    let event = Trigger { vertex: Some(vertex), ..trigger }.describe(session.game());
    if !session.selection.follows_lifts {
        session.select(vertex);
    }
    session.say(Message::plain(format!("Breakpoint {number}: {event}.")));
}

/// What to say of a motion that found less than it was asked to.
fn shortfall(session: &Session, motion: Motion, from: u64) -> Option<String> {
    let now = session.run.step();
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
            format!("No {} Lift changes {}.", other(direction), session.game().name(v))
        }
    })
}

/// Only a batch needs to be told.
pub(super) fn tell_position(session: &mut Session) {
    if !session.has_screen() {
        session.echo(position(session));
        if let Some(find) = limits::shortfall(session) {
            let (game, budget) = (session.game().clone(), session.run().budget());
            session.tell("solving", move |monitor| {
                Ok(Message::plain(report::limits::shortfall(&game, budget, &find(monitor)?)))
            });
        }
    }
}

/// The step, the Lift that made it, and at the end who wins where.
pub(super) fn position(session: &Session) -> String {
    let (game, run) = (session.game(), session.run());
    let lift = match run.last() {
        _ if run.previewing_end() => format!("the end, past step {}", run.step()),
        Some(reason) => format!("step {}: {}", run.step(), lifts::lift(game, reason)),
        None => "step 0: every vertex is at (⟨⟩, 0)".into(),
    };
    run.outcome()
        .into_iter()
        .fold(lift, |lift, end| format!("{lift}\n{}", lifts::outcome(game, end)))
}
