//! What the file and the user have to say: `expect` lines, breakpoints, and the opening comment.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use crate::game::Vertex;
use crate::session::{Analysis, Command, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::pane::Gesture;
use crate::tui::preface::paragraphs;
use crate::tui::scroll::Scroll;
use crate::tui::{text, theme};

/// How many `expect` lines are listed, those that fail first, and how many vertices for each.
const LISTED: usize = 50;
const NAMED: usize = 4;
/// Every frame wraps the comment, which may be a whole game that was put aside.
const COMMENT_BYTES: usize = 8192;

#[derive(Default)]
pub struct Notes {
    scroll: Scroll,
    /// What the rest was made from. A save can change these lines and leave the game as it was.
    made_from: Weak<Analysis>,
    /// Each `expect` line by its number, with the vertices at which it fails.
    expectations: Option<Vec<(usize, Vec<Vertex>)>>,
    comment: Option<Vec<Line<'static>>>,
}

impl Notes {
    /// Whether every `expect` line holds, if there are any and they have been tested.
    pub fn expectations_hold(&mut self, session: &Session) -> Option<bool> {
        self.expectations(session)?.first().map(|(_, failing)| failing.is_empty())
    }

    fn forget_earlier_file(&mut self, session: &Session) {
        let now = Arc::downgrade(session.analysis());
        if !self.made_from.ptr_eq(&now) {
            (self.made_from, self.expectations, self.comment) = (now, None, None);
        }
    }

    fn expectations(&mut self, session: &Session) -> Option<&[(usize, Vec<Vertex>)]> {
        self.forget_earlier_file(session);
        let tested = session.analysis().tested()?;
        Some(self.expectations.get_or_insert_with(|| {
            let mut lines = BTreeMap::<usize, Vec<Vertex>>::new();
            for one in tested {
                lines.entry(one.line).or_default().extend((!one.holds()).then_some(one.vertex));
            }
            let mut lines: Vec<_> = lines.into_iter().collect();
            lines.sort_by_key(|(_, failing)| failing.is_empty());
            lines
        }))
    }

    pub fn draw(&mut self, session: &Session, area: Rect, buffer: &mut Buffer) {
        let expectations = self.expectations(session).unwrap_or_default().iter().take(LISTED);
        let expectations = expectations.map(|(line, failing)| expectation(session, *line, failing));
        let expectations: Vec<Line> = expectations.collect();
        let mut breakpoints: Vec<Line> = session
            .breakpoints()
            .all()
            .iter()
            .map(|breakpoint| {
                let (sign, style) =
                    if breakpoint.enabled { ("● ", theme::BAD) } else { ("○ ", theme::MUTED) };
                Line::from(vec![
                    Span::styled(sign, style),
                    breakpoint.describe(session.game()).into(),
                ])
            })
            .collect();
        if breakpoints.is_empty() {
            breakpoints.push(text::with_keys("No breakpoints. `b` sets one.").style(theme::MUTED));
        }
        let comment = self.comment.get_or_insert_with(|| comment(&session.file().comment));
        let paragraphs = comment.iter().map(|paragraph| vec![paragraph.clone()]);
        let notes = session
            .file()
            .notes
            .iter()
            .map(|note| text::with_keys(&format!("Note: {note}.")))
            .collect();
        let sections = [expectations, breakpoints].into_iter().chain(paragraphs).chain([notes]);
        let sections: Vec<_> = sections.filter(|lines| !lines.is_empty()).collect();
        self.scroll.prose(sections.join(&Line::default()), area, buffer);
    }

    pub fn gesture(&mut self, gesture: Gesture) -> Option<Command> {
        if let Gesture::Down(rows) = gesture {
            self.scroll.by(rows);
        }
        None
    }
}

fn comment(text: &str) -> Vec<Line<'static>> {
    let (start, rest) = text.split_at(text.floor_char_boundary(COMMENT_BYTES));
    paragraphs(start.lines().chain((!rest.is_empty()).then_some("…")))
}

fn expectation(session: &Session, line: usize, failing: &[Vertex]) -> Line<'static> {
    let names = failing.iter().take(NAMED).map(|&v| session.game().name(v).to_string());
    let names = names.collect::<Vec<_>>().join(", ");
    let outcome = match failing.len() {
        0 => "holds".into(),
        1..=NAMED => format!("fails at {names}. `T` says why."),
        count => format!("fails at {names} and {} more. `T` says why.", count - NAMED),
    };
    let mut said = text::with_keys(&format!(" expect on line {line} {outcome}"));
    said.spans.insert(0, text::verdict(failing.is_empty()));
    said
}
