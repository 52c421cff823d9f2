//! A line being typed, with history and completion.

use crate::game::escape;
use crate::session::{Completion, Key, Session, complete};
use crossterm::event::{Event, KeyEvent};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;
use tui_input::InputRequest;
use tui_input::backend::crossterm::EventHandler;
use unicode_width::UnicodeWidthStr;

use super::console::{self, Input};
use super::{text, theme};

/// How the typing of a line ended.
pub enum Typed {
    Entered(String),
    Cancelled,
}

/// One line of text after a label.
pub struct Field {
    label: &'static str,
    line: tui_input::Input,
}

impl Field {
    pub fn new(label: &'static str, text: &str) -> Self {
        Self { label, line: text.into() }
    }

    pub fn text(&self) -> &str {
        self.line.value()
    }

    pub fn input(&mut self, input: &Input) -> Option<Typed> {
        match input {
            Input::Key(event) => return self.key(*event),
            Input::Paste(text) => {
                for c in escape(&text.trim().replace(['\r', '\n', '\t'], " ")).chars() {
                    self.line.handle(InputRequest::InsertChar(c));
                }
            }
            Input::Click(_) | Input::Drag(_) | Input::Wheel(..) => {}
        }
        None
    }

    fn key(&mut self, event: KeyEvent) -> Option<Typed> {
        match console::key(event) {
            Some(Key::Enter | Key::Ctrl('j')) => {
                return Some(Typed::Entered(self.line.to_string()));
            }
            Some(Key::Esc) => return Some(Typed::Cancelled),
            Some(Key::Backspace) if self.line.value().is_empty() => return Some(Typed::Cancelled),
            // The editor takes a character typed with AltGr for a control key.
            Some(Key::Char(c)) if event.modifiers != crossterm::event::KeyModifiers::ALT => {
                self.line.handle(InputRequest::InsertChar(c))
            }
            _ => self.line.handle_event(&Event::Key(event)),
        };
        None
    }

    pub fn draw(&self, frame: &mut Frame, area: Rect) {
        let label = self.label.width() as u16;
        frame.render_widget(Span::styled(self.label, theme::KEY), area);
        let area = Rect { x: area.x + label, width: area.width.saturating_sub(label), ..area };
        let hidden = self.line.visual_scroll(usize::from(area.width.saturating_sub(1)));
        let line = Paragraph::new(escape(self.line.value())).scroll((0, hidden as u16));
        frame.render_widget(line, area);
        let cursor = self.line.visual_cursor().saturating_sub(hidden) as u16;
        frame.set_cursor_position((area.x.saturating_add(cursor), area.y));
    }
}

/// The `:` prompt.
pub struct Prompt {
    pub field: Field,
    /// What was typed last, which completion and history both start from.
    stem: String,
    completion: Completion,
    /// The candidate that Tab has come to.
    chosen: Option<usize>,
    /// How many lines back Up has come, among those that start with the stem.
    recalled: usize,
}

impl Prompt {
    pub fn new(text: &str, session: &Session) -> Self {
        let (field, completion) = (Field::new(" :", text), complete(session, text));
        Self { field, stem: text.into(), completion, chosen: None, recalled: 0 }
    }

    pub fn input(&mut self, input: &Input, session: &Session, history: &[String]) -> Option<Typed> {
        match input.key() {
            Some(Key::Tab) => self.complete(1, session),
            Some(Key::BackTab) => self.complete(-1, session),
            Some(Key::Up | Key::Ctrl('p')) => self.recall(self.recalled + 1, history),
            Some(Key::Down | Key::Ctrl('n')) => {
                self.recall(self.recalled.saturating_sub(1), history)
            }
            _ => {
                let before = self.field.line.to_string();
                let typed = self.field.input(input);
                if self.field.line.value() != before {
                    let line = std::mem::take(&mut self.field.line);
                    *self = Self::new(line.value(), session);
                    self.field.line = line;
                }
                return typed;
            }
        }
        None
    }

    fn complete(&mut self, by: isize, session: &Session) {
        let Completion { start, candidates } = &self.completion;
        if candidates.is_empty() {
            return;
        }
        let next = self.chosen.map_or(by.min(0), |chosen| chosen as isize + by);
        let chosen = next.rem_euclid(candidates.len() as isize) as usize;
        let line = format!("{}{}", &self.stem[..*start], candidates[chosen]);
        if candidates.len() == 1 {
            *self = Self::new(&format!("{line} "), session);
        } else {
            (self.field.line, self.chosen) = (line.into(), Some(chosen));
        }
    }

    fn recall(&mut self, back: usize, history: &[String]) {
        let earlier = history.iter().rev().filter(|line| line.starts_with(&self.stem));
        if let Some(line) = [&self.stem].into_iter().chain(earlier).nth(back) {
            (self.field.line, self.recalled, self.chosen) = (line.as_str().into(), back, None);
        }
    }

    /// What Tab would complete to, in `width` cells, with the chosen one in sight.
    pub fn suggestions(&self, width: usize) -> Option<Line<'static>> {
        let candidates = &self.completion.candidates;
        let mut line = Line::from(Span::styled("Tab", theme::KEY));
        let first = self.chosen.unwrap_or(0).saturating_sub(2);
        for (index, candidate) in candidates.iter().enumerate().skip(first).take(width) {
            let style = if self.chosen == Some(index) { theme::SELECTED } else { theme::MUTED };
            line.extend(["  ".into(), Span::styled(escape(candidate).into_owned(), style)]);
        }
        (!candidates.is_empty()).then(|| text::clip(line, width - 1))
    }
}
