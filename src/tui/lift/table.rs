//! The table of vertices. Only the rows on screen are ever looked at.

use crate::game::Vertex;
use crate::session::{Command, Select, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::columns::{self, Column, Extent, Fitted};
use super::listing::Listing;
use super::occupancy::Occupancy;
use crate::tui::pane::Gesture;
use crate::tui::progress::waiting_for;
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

/// The cells before the name: a breakpoint or the cursor, and what Lift has to do with the vertex.
const GUTTER: usize = 2;

#[derive(Default)]
pub struct Table {
    pub listing: Listing,
    pub shows_answers: bool,
    pub shows_objectives: bool,
    scroll: Scroll,
}

impl Table {
    pub fn draw(
        &mut self,
        session: &Session,
        holds: Option<bool>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let rows = match self.listing.rows(session) {
            Some(rows) if rows.len() > 0 => rows,
            Some(_) => {
                return self.scroll.prose(
                    [text::with_keys("None. `f` `Enter` lists them all again.")],
                    area,
                    buffer,
                );
            }
            None => {
                return self.scroll.prose(
                    [solving(session).unwrap_or_else(|| Line::styled("solving…", theme::MUTED))],
                    area,
                    buffer,
                );
            }
        };
        let body = Rect { y: area.y + 1, height: area.height - 1, ..area };
        let cursor = rows.row(session.selected());
        // A row on each side of the cursor stays in sight.
        for beside in [-1, 1] {
            self.scroll.window(rows.len(), cursor.map(|row| moved(row, beside, rows.len())), body);
        }
        let window = self.scroll.window(rows.len(), cursor, body);
        let vertices: Vec<Vertex> = window.filter_map(|row| rows.vertex(row)).collect();
        let room = usize::from(area.width).saturating_sub(GUTTER + 1);
        let fitted = columns::fit(session, &vertices, self.extent(session), holds, room);

        let headings =
            cells(&fitted, |column, width| Span::styled(column.heading(width), theme::MUTED));
        text::indented(headings, GUTTER).render(area, buffer);
        for (&v, place) in vertices.iter().zip(body.rows()) {
            let mut line = cells(&fitted, |column, _| match column.cell(session, v) {
                name if column == Column::Name && v == session.selected() => {
                    name.style(theme::SELECTED.bold())
                }
                cell => cell,
            });
            line.spans.splice(..0, gutter(session, v));
            line.render(place, buffer);
        }
        self.scroll.bar(buffer);
    }

    pub fn gesture(&mut self, session: &Session, gesture: Gesture) -> Option<Command> {
        let (rows, selected) = (self.listing.rows(session)?, session.selected());
        match gesture {
            Gesture::Down(by) => rows.below(selected, by).map(|v| Select::Vertex(v).into()),
            Gesture::Click(position) => {
                rows.vertex(self.scroll.row_at(position)?).map(|v| Select::Vertex(v).into())
            }
            Gesture::Left => Some(Select::Vertex(selected).into()),
            Gesture::Right => Some(super::edges::next_edge(session)),
            Gesture::Enter => None,
        }
    }

    fn extent(&self, session: &Session) -> Extent {
        match self {
            _ if session.practice().is_on() => Extent::Step,
            Self { shows_objectives: true, .. } => Extent::Objectives,
            Self { shows_answers: true, .. } => Extent::Answers,
            _ => Extent::Step,
        }
    }

    /// What stands out in the whole game: the liftable vertices, and whether `expect` holds.
    pub fn note(
        &self,
        session: &Session,
        occupancy: Option<&Occupancy>,
        holds: Option<bool>,
        width: u16,
    ) -> Line<'static> {
        let extent = self.extent(session);
        if let Some(solving) = (extent != Extent::Step).then(|| solving(session)).flatten() {
            return solving;
        }
        if extent == Extent::Objectives {
            return "Con 3: his credit  ≠ they differ".into();
        }
        let mut note = Line::from_iter(occupancy.map(|occupancy| match occupancy.liftable.len() {
            0 => "none liftable".to_owned(),
            count => format!("↑ {} liftable", text::grouped(count)),
        }));
        note.extend(holds.map(|holds| match holds {
            true => Span::styled("  ✓ expect", theme::GOOD),
            false => Span::styled("  ✗ expect fails", theme::BAD.bold()),
        }));
        let offer = text::indented(text::hints([("a", "answers")]), 2);
        let fits = note.width() + offer.width() + 2 <= width.into();
        if fits && extent == Extent::Step && !session.practice().is_on() {
            note.extend(offer);
        }
        note
    }
}

/// How far the first of the columns that are still being computed has come.
fn solving(session: &Session) -> Option<Line<'static>> {
    let (least, values) = (session.run().least(), session.analysis().values());
    let of_least = least.progress().map(|_| waiting_for(least));
    of_least.or_else(|| values.progress().map(|_| waiting_for(values)))
}

fn gutter(session: &Session, v: Vertex) -> [Span<'static>; GUTTER] {
    let cursor = match (session.breakpoints().is_on(v), v == session.selected()) {
        (true, _) => Span::styled("●", theme::BAD),
        (false, true) => Span::styled("▶", theme::KEY),
        (false, false) => " ".into(),
    };
    let asked = session.practice().question(session.run());
    let state = match session.run().last().filter(|_| asked.is_none()) {
        _ if asked.is_some_and(|next| next.vertex == v) => Span::styled("?", theme::CHANGED),
        Some(last) if last.vertex == v => Span::styled("*", theme::CHANGED),
        _ if session.run().can_lift(v) => Span::styled("↑", theme::GOOD),
        _ => " ".into(),
    };
    [cursor, state]
}

fn cells(fitted: &Fitted, cell: impl Fn(Column, usize) -> Span<'static>) -> Line<'static> {
    let mut line = Line::default();
    for (index, &(column, width)) in fitted.columns.iter().enumerate() {
        let Span { content, style } = cell(column, width);
        let content = Span::styled(text::shorten(content, width), style);
        let spare = width - content.width();
        let (before, after) = if column.is_numeric() { (spare, 0) } else { (0, spare) };
        let gap = if index == 0 { 1 } else { fitted.gap };
        let gap = match gap == 1 && column.starts_a_group() {
            true => Span::styled("│", theme::MUTED),
            false => " ".repeat(gap).into(),
        };
        line.extend([gap, " ".repeat(before).into(), content, " ".repeat(after).into()]);
    }
    line
}
