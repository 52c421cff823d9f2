//! Questions about the run.

use std::sync::Arc;

use super::spec::{Binding, Spec};
use super::stepping::position;
use crate::diagnose::{Cause, Chain, EdgeState, Stable, Winners};
use crate::game::{Game, Vertex};
use crate::measure::Budget;
use crate::report::{causes, lifts, tables};
use crate::runtime::{Monitor, Stopped};
use crate::session::analysis::Analysis;
use crate::session::message::{Line, Message, Refusal};
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::{Choice, Fork, History, Length, Moment, trace};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "why",
        usage: "[VERTEX]",
        summary: "Follow the causes of a measurement back.",
        keys: &[Binding::char('y').hint("why").only(View::Lift), Binding::char('y')],
        parse: |args| Ok(Question::Why(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "print",
        usage: "[VERTEX]",
        summary: "A vertex's measurement, and which of its edges are progressive.",
        keys: &[],
        parse: |args| Ok(Question::Print(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "history",
        usage: "[VERTEX]",
        summary: "The Lifts of a vertex so far, with its energy steps folded.",
        keys: &[Binding::char('H')],
        parse: |args| Ok(Question::History(args.vertex_or_selected()?).into()),
    },
    Spec {
        name: "vertices",
        usage: "",
        summary: "The measurement of every vertex.",
        keys: &[],
        parse: |_| Ok(Question::Vertices.into()),
    },
    Spec {
        name: "winners",
        usage: "[VERTEX]",
        summary: "The value, and who wins on each of the three objectives.",
        keys: &[],
        parse: |args| Ok(Question::Winners(args.optional_vertex()?).into()),
    },
    Spec {
        name: "status",
        usage: "",
        summary: "The step, the parameters of the run, and its forks.",
        keys: &[],
        parse: |_| Ok(Question::Status.into()),
    },
];

/// A panel lists at most so many vertices or edges. A batch prints them all.
const MOST_ON_SCREEN: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Why(Vertex),
    Print(Vertex),
    History(Vertex),
    Vertices,
    Winners(Option<Vertex>),
    Status,
}

impl Action for Question {
    fn timing(&self) -> Timing {
        match self {
            Self::Why(_) | Self::History(_) => Timing::AtKnownStep,
            Self::Print(_) | Self::Vertices | Self::Winners(_) | Self::Status => Timing::InTurn,
        }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.autoplay.stop();
        let run = session.run();
        let (now, timeline, budget) = (run.moment(), run.timeline().clone(), run.budget());
        let (game, analysis) = (session.game().clone(), Arc::clone(session.analysis()));
        let most = if session.has_screen() { MOST_ON_SCREEN } else { usize::MAX };
        match *self {
            Self::Why(v) => session.tell("tracing", move |monitor| {
                let chain = trace(v, &timeline, &now.lifting, budget, monitor)?;
                let (name, held) = (game.name(v), now.measurement(v));
                Ok(if chain.causes.is_empty() {
                    Message::plain(format!("{name} is at {held} because it has not been lifted."))
                } else {
                    Message::panel(format!("Why {name} is at {held}"), links(&game, budget, &chain))
                })
            }),
            Self::History(v) => session.tell("replaying", move |monitor| {
                let mut history = History::new(v);
                history.extend(&timeline, &mut timeline.start(), now.step(), monitor)?;
                let (name, stays) = (game.name(v), history.stays.iter());
                let lines = stays.map(|it| Line::leading_to(it.first, Some(v), lifts::stay(it)));
                Ok(if history.stays.is_empty() {
                    Message::plain(format!("{name} has not been lifted yet."))
                } else {
                    Message::panel(format!("The Lifts of {name} up to step {}", now.step()), lines)
                })
            }),
            Self::Print(v) => {
                let is_hidden = session.practice().is_on();
                session.tell("looking", move |_| Ok(print(v, &now, is_hidden, most)));
            }
            Self::Vertices => session.tell("looking", move |_| Ok(vertices(&now, most))),
            Self::Winners(v) => {
                session.tell("solving", move |monitor| winners(&analysis, v, most, monitor))
            }
            Self::Status => session.say(status(session)),
        }
        Ok(())
    }
}

/// A line for each cause, the latest first, and one for where the chain ends.
fn links(game: &Game, budget: Budget, chain: &Chain) -> Vec<Line> {
    let line = |cause: &Cause| {
        let vertex = match cause {
            Cause::Lift { reason, .. } => reason.vertex,
            Cause::Cycle(cycle) => game.source(cycle.edges[0]),
            Cause::Omitted { vertex, .. } => *vertex,
        };
        Line::leading_to(cause.step(), Some(vertex), causes::cause(game, budget, cause))
    };
    let more = "The chain goes on. Go to one of these steps and ask again to follow it.";
    chain.causes.iter().map(line).chain((!chain.whole).then(|| more.to_owned().into())).collect()
}

fn status(session: &Session) -> Message {
    let (game, run) = (session.game(), session.run());
    let mut lines: Vec<Line> = position(session).lines().map(|it| it.to_owned().into()).collect();
    lines.push(lifts::parameters(game, run.budget(), run.order()).into());
    lines.extend(session.run.forks().iter().map(|&Fork { at, choice }| {
        let what = match choice {
            Choice::Lift(v) => format!("{} is lifted out of turn", game.name(v)),
            Choice::Order(order) => format!("the order becomes {}", lifts::order_name(order)),
        };
        Line::leading_to(at, None, format!("After step {at}, {what}."))
    }));
    if let (Length::Exactly(length), false) = (session.run.length(), session.run.is_end()) {
        lines.push(Line::leading_to(length, None, format!("The run ends at step {length}.")));
    }
    Message::panel(session.open.source.title(), lines)
}

/// In practice, the result of its next Lift `is_hidden`.
fn print(v: Vertex, now: &Moment, is_hidden: bool, most: usize) -> Message {
    let (game, labelling) = (now.lifting.game(), |v| now.measurement(v));
    let edges = game.edges(v).map(|edge| lifts::edge(game, &EdgeState::of(game, edge, labelling)));
    let prospect = match Stable::of(game, v, labelling) {
        None if is_hidden => "It can be lifted.".into(),
        None => format!("Lift would take it to {}.", now.lifting.reason(v).after),
        Some(stable) => lifts::stable(game, v, stable) + ".",
    };
    let (name, owner, priority) = (game.name(v), game.owner(v), game.priority(v));
    let title = format!("{name} is at {} ({owner}, priority {priority})", now.measurement(v));
    let lines = edges.take(most).chain(left_out(game.edges(v).len(), most));
    Message::panel(title, lines.chain([prospect]))
}

fn vertices(now: &Moment, most: usize) -> Message {
    let game = now.lifting.game();
    let rows = game.vertices().take(most).map(|v| (v, now.measurement(v), now.can_lift(v)));
    let lines = tables::measurements(game, rows);
    Message::panel("Vertices", lines.into_iter().chain(left_out(game.vertex_count(), most)))
}

fn winners(
    analysis: &Analysis,
    only: Option<Vertex>,
    most: usize,
    monitor: &Monitor,
) -> Result<Message, Stopped> {
    let game = analysis.game();
    let (solution, weighted) =
        (analysis.solution().wait(monitor)?, analysis.weighted().wait(monitor)?);
    let (values, credits) =
        (analysis.values().wait(monitor)?, &analysis.energy().wait(monitor)?.credits);
    let row = |&vertex: &Vertex| Winners {
        vertex,
        value: values[vertex.index()],
        mean_payoff_parity: solution.winner(vertex),
        credit: credits[vertex.index()],
        weighted_parity: weighted[vertex.index()],
    };
    let listed: Vec<_> = only.map_or_else(|| game.vertices().collect(), |v| vec![v]);
    let lines = tables::winners(game, listed.iter().take(most).map(row));
    Ok(Message::panel("Winners", lines.into_iter().chain(left_out(listed.len(), most))))
}

fn left_out(count: usize, most: usize) -> Option<String> {
    (count > most).then(|| format!("… and {} more, which `--batch` prints", count - most))
}
