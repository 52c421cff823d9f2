//! The edges of the selected vertex as they stand now, and what Lift would make of them.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::game::{Edge, Vertex, escape};
use crate::lifting::Reason;
use crate::measure::Measurement;
use crate::report::lifts;
use crate::session::{Command, Select, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conditions::{self, Arrows, EdgeEnds};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

/// The most rows that the label of the selected edge takes. That of another takes one.
const LABEL_ROWS: usize = 4;

#[derive(Default)]
pub struct Edges {
    scroll: Scroll,
    /// The next Lift of a vertex at a revision. It takes a pass over all the vertex's edges.
    next: Option<((u64, Vertex), Option<Reason>)>,
    /// The labels of that vertex's edges, as far as they were shown. One may take a while to write.
    labels: RefCell<HashMap<Edge, Option<String>>>,
    /// The rows on screen that show an edge.
    shown: Vec<(usize, Edge)>,
}

impl Edges {
    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        let (game, v) = (session.game(), session.selected());
        let key = (session.run().revision(), v);
        if self.next.take_if(|(made_for, _)| *made_for != key).is_some() {
            self.labels.get_mut().clear();
        }
        let (_, next) = self.next.get_or_insert_with(|| (key, session.run().reason(v)));
        let (next, now) = (next.as_ref(), session.run().measurement(v));
        // The next Lift is what a student is to guess.
        let is_hidden = session.practice().is_on();
        let next = next.filter(|_| !is_hidden);
        let judged = |edge| EdgeEnds::now(session, edge);

        let (degree, selected) = (game.edges(v).len(), session.selected_edge());
        let cursor = selected.and_then(|edge| game.edges(v).position(|other| other == edge));
        let arrows = Arrows::new(game, game.edges(v));
        let label = |edge| {
            let shown = |label: String| {
                text::shorten(format!("[{}]", escape(&label)), LABEL_ROWS * usize::from(area.width))
            };
            let mut labels = self.labels.borrow_mut();
            labels.entry(edge).or_insert_with(|| game.edge_label(edge).map(shown)).clone()
        };
        let row_of = |index: usize, edge: Edge, label: Option<String>| {
            let holding = judged(edge).holding();
            let state = match (holding, next) {
                (Some(condition), _) => {
                    lifts::condition(condition)[usize::from(area.width < 64)].into()
                }
                (None, Some(next)) => format!("needs {}", next.demands[index].needs),
                (None, None) => "not progressive".into(),
            };
            let (pointer, style) =
                if selected == Some(edge) { (" ▶ ", theme::KEY) } else { ("   ", theme::PLAIN) };
            let arrow = Span::styled(format!("{pointer}{}  ", arrows.cells(edge)), style);
            Line::from(vec![
                arrow,
                text::verdict(holding.is_some()),
                format!(" {}", label.unwrap_or(state)).into(),
            ])
        };

        // Every edge opens into its three conditions if there is room, and else the selected one.
        let open = if (4 + usize::from(game.has_edge_labels())) * degree < area.height.into() {
            0..degree
        } else {
            cursor.map_or(0..0, |at| at..at + 1)
        };
        let mut opened: Vec<(Edge, Line)> = Vec::new();
        for (index, edge) in game.edges(v).enumerate().skip(open.start).take(open.len()) {
            opened.push((edge, row_of(index, edge, None)));
            let most = if selected == Some(edge) { LABEL_ROWS } else { 1 };
            let rows = label(edge).map(|label| label_rows(&label, most, area.width.into()));
            opened.extend(rows.into_iter().flatten().map(|line| (edge, line)));
            opened.extend(
                judged(edge).lines().into_iter().map(|line| (edge, text::indented(line, 4))),
            );
        }
        let added = opened.len() - open.len();
        let length = 1 + degree + added;
        self.scroll.window(length, cursor.map(|_| open.start + opened.len()), area);
        self.shown.clear();
        self.scroll.show(length, cursor.map(|_| open.start + 1), area, buffer, |row| {
            let Some(index) = row.checked_sub(1) else {
                return if is_hidden {
                    format!(" It is at {now}.").into()
                } else {
                    prospect(now, next)
                };
            };
            let closed = |index| {
                game.edges(v).nth(index).map(|edge| (edge, row_of(index, edge, label(edge))))
            };
            let entry = match index.checked_sub(open.start) {
                None => closed(index),
                Some(within) => opened.get(within).cloned().or_else(|| closed(index - added)),
            };
            self.shown.extend(entry.as_ref().map(|(edge, _)| (row, *edge)));
            entry.map(|(_, line)| line).unwrap_or_default()
        });
        let note = conditions::costs_note(game);
        let keys = text::hints([("→", "next edge"), ("Esc", "none")]);
        footnote(note.map(Line::from).or(cursor.map(|_| keys)).unwrap_or_default(), area, buffer);
    }

    pub fn gesture(&mut self, session: &Session, gesture: Gesture) -> Option<Command> {
        let (game, v, selected) = (session.game(), session.selected(), session.selected_edge());
        match gesture {
            Gesture::Down(rows) => {
                let at = game.edges(v).position(|edge| Some(edge) == selected);
                let next = at.map_or(0, |at| moved(at, rows, game.edges(v).len()));
                game.edges(v).nth(next).map(|edge| Select::Edge(edge).into())
            }
            Gesture::Right => Some(next_edge(session)),
            Gesture::Left => Some(Select::Vertex(v).into()),
            Gesture::Enter => selected.map(|edge| Select::Vertex(game.target(edge)).into()),
            Gesture::Click(position) => {
                let clicked = self.scroll.row_at(position)?;
                let &(_, edge) = self.shown.iter().find(|(row, _)| *row == clicked)?;
                Some(Select::Edge(edge).into())
            }
        }
    }
}

/// Selects each edge of the selected vertex in turn, and after the last none.
pub fn next_edge(session: &Session) -> Command {
    let v = session.selected();
    let next = session.game().edges(v).find(|&edge| Some(edge) > session.selected_edge());
    next.map_or(Select::Vertex(v), Select::Edge).into()
}

/// A label under its edge, on at most so many rows.
fn label_rows(label: &str, most: usize, width: usize) -> Vec<Line<'static>> {
    let line = Line::from(format!("    {label}"));
    if most == 1 {
        return vec![text::clip(line, width)];
    }
    let mut rows = text::wrap(&line, width.saturating_sub(2).max(8));
    if rows.len() > most {
        rows.truncate(most);
        rows[most - 1].push_span("…");
    }
    rows
}

fn prospect(now: Measurement, next: Option<&Reason>) -> Line<'static> {
    match next.filter(|next| next.changes()) {
        Some(next) => format!(" Lift would take {now} to {}.", next.after).into(),
        None => format!(" Lift would leave it at {now}.").into(),
    }
}
