//! The top row: the game, the views, the step, and the paper's parameters.

use crate::report::lifts::order_name;
use crate::session::{Length, Session, View};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::text::{self, grouped};
use super::theme;

const SHORTEST_TITLE: usize = 16;
/// The tabs have their whole names only if this many cells stay for the parameters.
const FIRST_PARAMETERS: usize = 18;

#[derive(Debug, Default)]
pub struct Header {
    tabs: Vec<(View, Rect)>,
}

impl Header {
    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        // The step always shows. What room it leaves goes to the title, and then to the parameters.
        let step = step(session);
        let room = usize::from(area.width).saturating_sub(step.width() + 6);
        let tabs = tabs(session.view(), room.saturating_sub(SHORTEST_TITLE.min(room / 3)));
        let room = room.saturating_sub(tabs.iter().map(Line::width).sum());
        let title = match session.rereading().broken() {
            None => Span::styled(session.source().title(), theme::STRONG),
            Some(_) => Span::styled(format!("✗ {}", session.source().title()), theme::BAD.bold()),
        };
        let title = text::clip(title.into(), room.min(SHORTEST_TITLE.max(room / 2)));
        let mut room = room - title.width();

        let mut left = text::indented(title, 1);
        left.push_span("  ");
        self.tabs.clear();
        for (&view, tab) in View::ALL.iter().zip(tabs) {
            let (x, width) = (area.x + left.width() as u16, tab.width() as u16);
            self.tabs.push((view, Rect { x, width, ..area }));
            left.extend(tab);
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

/// A tab for each view, with its key marked. Where they do not fit, the others' names are cut.
fn tabs(shown: View, room: usize) -> Vec<Line<'static>> {
    let tab = |view: View, letters: usize| {
        let (word, key) = (view.keyword(), view.key());
        let name = word[..1].to_uppercase() + &word[1..];
        if view == shown {
            return Line::from(Span::styled(format!(" {name} "), theme::KEY.reversed()));
        }
        let name = if name.len() > letters { &name[..letters.min(3)] } else { &name };
        let gap = if letters == usize::MAX { " " } else { "" };
        let (before, after) =
            match name.find(key).or_else(|| word[..name.len()].find(key.to_ascii_lowercase())) {
                Some(at) => (&word[..at], name[at + 1..].to_owned()),
                None if letters == 1 => ("", String::new()),
                None => ("", format!(":{name}")),
            };
        Line::from(vec![
            Span::styled(format!(" {before}"), theme::MUTED),
            Span::styled(key.to_string(), theme::KEY),
            Span::styled(format!("{after}{gap}"), theme::MUTED),
        ])
    };
    let all = |letters| View::ALL.iter().map(|&view| tab(view, letters)).collect::<Vec<_>>();
    let within = |letters, spare: usize| {
        Some(all(letters)).filter(|it| it.iter().map(Line::width).sum::<usize>() + spare <= room)
    };
    within(usize::MAX, FIRST_PARAMETERS).or_else(|| within(6, 0)).unwrap_or_else(|| all(1))
}

fn step(session: &Session) -> Line<'static> {
    let in_proof = (session.view() == View::Proof).then(|| session.run().proof().now());
    if let Some((proof, at)) = in_proof.flatten() {
        let length = Span::styled(format!(" / {}", proof.steps.len() - 1), theme::MUTED);
        return Line::from(vec![Span::styled(format!("step {at}"), theme::STRONG), length]);
    }
    let length = match session.run().length() {
        _ if session.run().previewing_end() => "+, still counting".into(),
        Length::Exactly(steps) => format!(" / {steps}"),
        Length::AtLeast(steps) => format!(" / {}+", steps.max(session.run().step())),
    };
    let step = Span::styled(format!("step {}", session.run().step()), theme::STRONG);
    Line::from(vec![step, Span::styled(length, theme::MUTED)])
}

/// The most telling first.
fn parameters(session: &Session) -> [String; 7] {
    let (game, budget) = (session.game(), session.run().budget());
    [
        format!("n={}", grouped(game.vertex_count())),
        format!("d={}", game.d()),
        format!("θ={}", text::signed(game.threshold())),
        format!("cap={}", budget.cap()),
        format!("bits={}", budget.bits()),
        format!("C={}", game.cost_bound()),
        format!(" {}", order_name(session.run().order())),
    ]
}
