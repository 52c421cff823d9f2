//! The top row: the game, the views, the step, and the paper's parameters.

use crate::session::{Length, Session, View, order_name};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::text::{self, grouped};
use super::theme;

const TABS: [(View, &str); 3] =
    [(View::Lift, "Lift"), (View::Decomposition, "Decomposition"), (View::Play, "Play")];
const TABS_WIDTH: usize = 27;
const SHORTEST_TITLE: usize = 16;

#[derive(Debug, Default)]
pub struct Header {
    tabs: Vec<(View, Rect)>,
}

impl Header {
    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        // The step always shows. What room it leaves goes to the title, and then to the parameters.
        let step = step(session);
        let room = usize::from(area.width).saturating_sub(step.width() + TABS_WIDTH + 6);
        let title = match session.broken() {
            None => Span::styled(session.source().title(), theme::STRONG),
            Some(_) => Span::styled(format!("✗ {}", session.source().title()), theme::BAD.bold()),
        };
        let title = text::clip(title.into(), room.min(SHORTEST_TITLE.max(room / 2)));
        let mut room = room - title.width();

        let mut left = text::indented(title, 1);
        left.push_span("  ");
        self.tabs.clear();
        for (view, name) in TABS {
            let (x, width) = (area.x + left.width() as u16, name.len() as u16 + 2);
            self.tabs.push((view, Rect { x, width, ..area }));
            if view == session.view() {
                left.push_span(Span::styled(format!(" {name} "), theme::KEY.reversed()));
            } else {
                let (key, rest) = name.split_at(1);
                left.push_span(Span::styled(format!(" {key}"), theme::KEY));
                left.push_span(Span::styled(format!("{rest} "), theme::MUTED));
            }
        }
        left.render(area, buffer);

        let mut right = Line::default();
        for parameter in parameters(session) {
            let Some(rest) = room.checked_sub(text::spelled_width(&parameter) + 1) else { break };
            right.push_span(Span::styled(parameter + " ", theme::MUTED));
            room = rest;
        }
        right.push_span("  ");
        right.extend(step);
        right.push_span(" ");
        right.right_aligned().render(area, buffer);
    }

    pub fn view_at(&self, position: Position) -> Option<View> {
        self.tabs.iter().find(|(_, area)| area.contains(position)).map(|&(view, _)| view)
    }
}

fn step(session: &Session) -> Line<'static> {
    let length = match session.length() {
        _ if session.previewing_end() => "+, still counting".into(),
        Length::Exactly(steps) => format!(" / {steps}"),
        Length::AtLeast(steps) => format!(" / {}+", steps.max(session.step())),
    };
    let step = Span::styled(format!("step {}", session.step()), theme::STRONG);
    Line::from(vec![step, Span::styled(length, theme::MUTED)])
}

/// The most telling first.
fn parameters(session: &Session) -> [String; 7] {
    let (game, budget) = (session.game(), session.budget());
    [
        format!("n={}", grouped(game.vertex_count())),
        format!("d={}", game.d()),
        format!("θ={}", text::signed(game.threshold())),
        format!("cap={}", budget.cap()),
        format!("bits={}", budget.bits()),
        format!("C={}", game.cost_bound()),
        format!(" {}", order_name(session.order())),
    ]
}
