//! The edges of the selected vertex as they stand now, and what Lift would make of them.

use mpplift::internal::game::{Edge, Vertex};
use mpplift::internal::lifting::Reason;
use mpplift::internal::measure::Measurement;
use mpplift::internal::session::{Command, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::conditions::{self, Arrows, Judged};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

#[derive(Default)]
pub struct Edges {
    scroll: Scroll,
    /// The next Lift of a vertex at a revision. It takes a pass over all the vertex's edges.
    next: Option<((u64, Vertex), Option<Reason>)>,
    /// The rows on screen that show an edge.
    shown: Vec<(usize, Edge)>,
}

impl Edges {
    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        let (game, v) = (session.game(), session.selected());
        let key = (session.revision(), v);
        self.next.take_if(|(made_for, _)| *made_for != key);
        let (_, next) = self.next.get_or_insert_with(|| (key, session.reason(v)));
        let (next, now) = (next.as_ref(), session.measurement(v));
        let judged = |edge| Judged {
            game,
            edge,
            source: now,
            target: session.measurement(game.target(edge)),
        };

        // The selected edge opens into its three conditions.
        let open =
            session.selected_edge().and_then(|edge| game.edges(v).position(|other| other == edge));
        let details = session.selected_edge().map(|edge| judged(edge).lines()).unwrap_or_default();
        let first_detail = open.map_or(usize::MAX, |open| open + 2);
        let length = 1 + game.edges(v).len() + details.len();
        self.scroll.window(length, open.map(|open| open + 1 + details.len()), area);
        let arrows = Arrows::new(game, game.edges(v));
        self.shown.clear();
        self.scroll.show(length, open.map(|open| open + 1), area, buffer, |row| {
            let index = match row.checked_sub(first_detail) {
                _ if row == 0 => return prospect(now, next),
                None => row - 1,
                Some(past) if past < details.len() => {
                    return text::indented(details[past].clone(), 5);
                }
                Some(_) => row - 1 - details.len(),
            };
            let Some(edge) = game.edges(v).nth(index) else { return Line::default() };
            self.shown.push((row, edge));
            let holding = judged(edge).holding();
            let state = match (holding, next) {
                (Some(condition), _) => conditions::name(condition).into(),
                (None, Some(next)) => format!("needs {}", next.demands[index].needs),
                (None, None) => "not progressive".into(),
            };
            let is_selected = session.selected_edge() == Some(edge);
            let (pointer, style) =
                if is_selected { (" ▶ ", theme::KEY) } else { ("   ", theme::PLAIN) };
            let arrow = Span::styled(format!("{pointer}{}  ", arrows.cells(edge)), style);
            Line::from(vec![arrow, text::verdict(holding.is_some()), format!(" {state}").into()])
        });
        let note = conditions::costs_note(game);
        let keys = text::hints([("→", "next edge"), ("Esc", "none")]);
        footnote(if note.is_empty() && open.is_some() { keys } else { note.into() }, area, buffer);
    }

    pub fn gesture(&mut self, session: &Session, gesture: Gesture) -> Option<Command> {
        let (game, v, selected) = (session.game(), session.selected(), session.selected_edge());
        match gesture {
            Gesture::Down(rows) => {
                let at = game.edges(v).position(|edge| Some(edge) == selected);
                let next = at.map_or(0, |at| moved(at, rows, game.edges(v).len()));
                game.edges(v).nth(next).map(Command::SelectEdge)
            }
            Gesture::Right => Some(next_edge(session)),
            Gesture::Left => Some(Command::Select(v)),
            Gesture::Enter => selected.map(|edge| Command::Select(game.target(edge))),
            Gesture::Click(position) => {
                let clicked = self.scroll.row_at(position)?;
                let &(_, edge) = self.shown.iter().find(|(row, _)| *row == clicked)?;
                Some(Command::SelectEdge(edge))
            }
        }
    }
}

/// Selects each edge of the selected vertex in turn, and after the last none.
pub fn next_edge(session: &Session) -> Command {
    let v = session.selected();
    let next = session.game().edges(v).find(|&edge| Some(edge) > session.selected_edge());
    next.map_or(Command::Select(v), Command::SelectEdge)
}

fn prospect(now: Measurement, next: Option<&Reason>) -> Line<'static> {
    match next.filter(|next| next.changes()) {
        Some(next) => format!(" Lift would take {now} to {}.", next.after).into(),
        None => format!(" Lift would leave it at {now}.").into(),
    }
}
