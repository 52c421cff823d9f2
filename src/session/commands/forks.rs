//! Taking the run another way: by a Lift out of turn, or in another order.

use super::spec::{Binding, Spec};
use super::stepping::tell_position;
use crate::diagnose::Stable;
use crate::game::Vertex;
use crate::lifting::Order;
use crate::report::counted;
use crate::report::lifts::{self, order_name};
use crate::runtime::Monitor;
use crate::session::key::Key;
use crate::session::message::{Message, Refusal};
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::{Choice, Fork, Timeline};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "lift",
        usage: "[VERTEX]",
        summary: "Lift a vertex out of turn, which forks the run.",
        keys: &[Binding::new(Key::Enter).only(View::Lift)],
        parse: |args| Ok(ForkCommand::Lift(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "order",
        usage: "round-robin|worklist|random [SEED]",
        summary: "Go on from this step in another order.",
        keys: &[],
        parse: |args| {
            let orders: Vec<_> = Order::ALL.iter().map(|&order| (order.keyword(), order)).collect();
            let mut order = args.choice(&orders)?;
            if let Order::Random { seed } = &mut order {
                *seed = args.optional_number("a seed")?.unwrap_or(0);
            }
            Ok(ForkCommand::Order(order).into())
        },
    },
    Spec {
        name: "unfork",
        usage: "",
        summary: "Take back the last `lift` or `order`.",
        keys: &[Binding::char('U').only(View::Lift)],
        parse: |_| Ok(ForkCommand::Undo.into()),
    },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ForkCommand {
    Lift(Vertex),
    Order(Order),
    Undo,
}

impl Action for ForkCommand {
    fn timing(&self) -> Timing {
        if matches!(self, Self::Order(_)) { Timing::AtKnownStep } else { Timing::InTurn }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.show(View::Lift);
        let (at, timeline) = (session.run.moment().step(), session.run.timeline().clone());
        match *self {
            Self::Lift(v) => {
                if let Some(stable) = Stable::of(session.game(), v, |v| session.run.measurement(v))
                {
                    return Err(Refusal::new(lifts::stable(session.game(), v, stable)));
                }
                let said = format!("Lifted {}, which forks the run", session.game().name(v));
                switch(
                    session,
                    timeline.forked(Fork { at, choice: Choice::Lift(v) }),
                    at,
                    at + 1,
                    said,
                )
            }
            Self::Order(order) if order == session.run.order() => {
                session.say(Message::plain(format!("The order is {}.", order_name(order))));
                Ok(())
            }
            Self::Order(order) => {
                let said = format!("From step {at} on, the order is {}", order_name(order));
                switch(
                    session,
                    timeline.forked(Fork { at, choice: Choice::Order(order) }),
                    at,
                    at,
                    said,
                )
            }
            Self::Undo => {
                let none = || Refusal::new("the run has no fork; `lift` and `order` make one");
                let (timeline, fork) = timeline.unforked().ok_or_else(none)?;
                let said = format!("Took back the fork at step {}", fork.at);
                switch(session, timeline, fork.at, fork.at.min(at), said)
            }
        }
    }
}

/// Goes to a step of a timeline that has the first `shared` steps in common with the present one.
fn switch(
    session: &mut Session,
    timeline: Timeline,
    shared: u64,
    step: u64,
    mut said: String,
) -> Result<(), Refusal> {
    let from = session.run.moment();
    let work = move |monitor: &Monitor| {
        let checkpoint = timeline.checkpoint(shared).resume();
        let near = if from.step() <= shared { &from.lifting } else { &checkpoint };
        Ok((timeline.seek(near, step, monitor)?, timeline))
    };
    session.start_job("seeking", work, move |session, (moment, timeline)| {
        session.stand_at(moment);
        if let lost @ 1.. = session.run.adopt(timeline, shared) {
            said += &format!("; that drops {} further on", counted(lost, "mark"));
        }
        session.say(Message::plain(said + "."));
        if step > shared {
            tell_position(session);
        }
        Ok(())
    })
}

#[cfg(test)]
#[test]
fn the_usage_of_order_lists_every_order() {
    let usage = |order: &Order| match order {
        Order::Random { .. } => format!("{} [SEED]", order.keyword()),
        _ => order.keyword().to_owned(),
    };
    let usages: Vec<_> = Order::ALL.iter().map(usage).collect();
    let order = COMMANDS.iter().find(|spec| spec.name == "order").unwrap();
    assert_eq!(order.usage, usages.join("|"));
}
