//! Questions about the run, and their answers in words.

use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::cause::Chain;
use super::wording::{self, order_name, signed};
use super::{Analysis, Choice, Fork, History, Length, Line, Message, Moment, Session};
use crate::game::{Objective, Vertex};
use crate::runtime::{Monitor, Stopped};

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

impl Session {
    pub(super) fn answer(&mut self, question: Question) {
        self.autoplay.stop();
        let (now, timeline, budget) = (self.moment(), self.run.timeline.clone(), self.budget());
        let (game, analysis) = (self.game().clone(), Arc::clone(&self.analysis));
        let most = if self.workers.attached() { MOST_ON_SCREEN } else { usize::MAX };
        match question {
            Question::Why(v) => self.tell("tracing", move |monitor| {
                let chain = Chain::of(v, &timeline, &now.lifting, budget, monitor)?;
                let (name, held) = (game.name(v), now.measurement(v));
                Ok(if chain.causes.is_empty() {
                    Message::plain(format!("{name} is at {held} because it has not been lifted."))
                } else {
                    let title = format!("Why {name} is at {held}");
                    Message::panel(title, wording::chain(&game, budget, &chain))
                })
            }),
            Question::History(v) => self.tell("replaying", move |monitor| {
                let mut history = History::new(v);
                history.extend(&timeline, &mut timeline.start(), now.step(), monitor)?;
                let (name, spells) = (game.name(v), history.spells.iter());
                let lines = spells.map(|it| Line::leading_to(it.first, Some(v), it.to_string()));
                Ok(if history.spells.is_empty() {
                    Message::plain(format!("{name} has not been lifted yet."))
                } else {
                    Message::panel(format!("The Lifts of {name} up to step {}", now.step()), lines)
                })
            }),
            Question::Print(v) => self.tell("looking", move |_| Ok(print(v, &now, most))),
            Question::Vertices => self.tell("looking", move |_| Ok(vertices(&now, most))),
            Question::Winners(v) => {
                self.tell("solving", move |monitor| winners(&analysis, v, most, monitor))
            }
            Question::Status => self.say(self.status()),
        }
    }

    fn status(&self) -> Message {
        let (game, budget) = (self.game(), self.budget());
        let mut lines: Vec<Line> = self.position().lines().map(|it| it.to_owned().into()).collect();
        lines.push(Line::from(format!(
            "n = {}, d = {}, C = {}, threshold {}, bits {}, cap {}, order {}",
            game.vertex_count(),
            game.d(),
            game.cost_bound(),
            signed(game.threshold()),
            budget.bits(),
            budget.cap(),
            order_name(self.order()),
        )));
        lines.extend(self.forks().iter().map(|&Fork { at, choice }| {
            let what = match choice {
                Choice::Lift(v) => format!("{} is lifted out of turn", game.name(v)),
                Choice::Order(order) => format!("the order becomes {}", order_name(order)),
            };
            Line::leading_to(at, None, format!("After step {at}, {what}."))
        }));
        if let (Length::Exactly(length), false) = (self.length(), self.is_end()) {
            lines.push(Line::leading_to(length, None, format!("The run ends at step {length}.")));
        }
        Message::panel(self.source.title(), lines)
    }
}

fn print(v: Vertex, now: &Moment, most: usize) -> Message {
    let game = now.lifting.game();
    let edges = game.edges(v).map(|edge| wording::edge(game, v, edge, now));
    let prospect = if now.can_lift(v) {
        format!("Lift would take it to {}.", now.lifting.reason(v).after)
    } else {
        wording::why_not(game, v, now) + "."
    };
    let (name, owner, priority) = (game.name(v), game.owner(v), game.priority(v));
    let title = format!("{name} is at {} ({owner}, priority {priority})", now.measurement(v));
    let lines = edges.take(most).chain(left_out(game.edges(v).len(), most));
    Message::panel(title, lines.chain([prospect]))
}

fn vertices(now: &Moment, most: usize) -> Message {
    let game = now.lifting.game();
    let row = |v| {
        let (owner, priority) = (game.owner(v).to_string(), game.priority(v).to_string());
        let remark = if now.can_lift(v) { "can be lifted" } else { "" };
        [game.name(v).to_string(), owner, priority, now.measurement(v).to_string(), remark.into()]
    };
    let rows = game.vertices().take(most).map(row);
    let lines = table(["vertex", "owner", "priority", "measurement", ""], rows);
    Message::panel("Vertices", lines.into_iter().chain(left_out(game.vertex_count(), most)))
}

fn winners(
    analysis: &Analysis,
    only: Option<Vertex>,
    most: usize,
    monitor: &Monitor,
) -> Result<Message, Stopped> {
    let game = analysis.game();
    analysis.solution().wait(monitor)?;
    analysis.weighted().wait(monitor)?;
    let (values, credits) = (analysis.values().wait(monitor)?, analysis.credits().wait(monitor)?);
    let row = |v: Vertex| {
        let [mean, energy, weighted] =
            analysis.winners(v).map(|winner| winner.map(|it| it.to_string()).unwrap_or_default());
        let credit = credits[v.index()].map(|credit| format!(", credit {credit}"));
        let energy = energy + &credit.unwrap_or_default();
        let remark = if analysis.objectives_differ(v) { "they differ" } else { "" };
        let value = signed(values[v.index()]);
        [game.name(v).to_string(), value, mean, energy, weighted, remark.into()]
    };
    let listed: Vec<_> = only.map_or_else(|| game.vertices().collect(), |v| vec![v]);
    let [mean, energy, weighted] = std::array::from_fn(|index| Objective::ALL[index].keyword());
    let rows = listed.iter().take(most).copied().map(row);
    let lines = table(["vertex", "value", mean, energy, weighted, ""], rows);
    Ok(Message::panel("Winners", lines.into_iter().chain(left_out(listed.len(), most))))
}

fn left_out(count: usize, most: usize) -> Option<String> {
    (count > most).then(|| format!("… and {} more, which `--batch` prints", count - most))
}

/// Lines whose columns are aligned.
fn table<const N: usize>(head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> Vec<String> {
    let rows: Vec<_> = std::iter::once(head.map(str::to_owned)).chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).fold(0, Ord::max));
    let line = |row: &[String; N]| {
        let pad =
            |(cell, width): (&String, usize)| cell.clone() + &" ".repeat(width + 2 - cell.width());
        row.iter().zip(widths).map(pad).collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
