//! A long answer, such as the chain of `why`, laid over the foot of the view.

use crate::session::{Jump, Message};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::scroll::{Scroll, moved};
use super::{status, text, theme};

/// Sentences are hard to read in rows longer than this.
const WIDEST: usize = 130;

pub struct Panel {
    message: Message,
    /// The lines that lead to a moment of the run.
    stops: Vec<usize>,
    /// The stop under the cursor.
    cursor: usize,
    follows_cursor: bool,
    /// The message wrapped to `width`, each row with the line that it is part of.
    rows: Vec<(usize, Line<'static>)>,
    width: usize,
    scroll: Scroll,
    area: Rect,
}

impl Panel {
    pub fn new(message: Message) -> Self {
        let stops = (0..message.lines.len()).filter(|&i| message.lines[i].jump.is_some()).collect();
        let (rows, scroll, area) = Default::default();
        Self { message, stops, cursor: 0, follows_cursor: false, rows, width: 0, scroll, area }
    }

    /// Moves the cursor, or the text once the cursor can go no further.
    pub fn down(&mut self, rows: isize) {
        let cursor = moved(self.cursor, rows, self.stops.len());
        self.follows_cursor = cursor != self.cursor;
        self.cursor = cursor;
        if !self.follows_cursor {
            self.scroll.by(rows);
        }
    }

    /// Where the line under the cursor leads.
    pub fn jump(&self) -> Option<Jump> {
        self.message.lines[*self.stops.get(self.cursor)?].jump
    }

    pub fn contains(&self, position: Position) -> bool {
        self.area.contains(position)
    }

    pub fn jump_at(&self, position: Position) -> Option<Jump> {
        self.message.lines[self.rows[self.scroll.row_at(position)?].0].jump
    }

    pub fn page(&self) -> isize {
        self.area.height.saturating_sub(3).max(1) as isize
    }

    pub fn keys(&self) -> Line<'static> {
        let moving: &[_] = match self.stops.len() {
            0 if self.rows.len() + 2 <= self.area.height.into() => &[],
            0 => &[("↑ ↓", "scroll")],
            _ => &[("↑ ↓", "choose"), ("Enter", "go to that step")],
        };
        text::hints(moving.iter().copied().chain([("Esc", "close")]))
    }

    pub fn draw(&mut self, view: Rect, buffer: &mut Buffer) {
        self.wrap(usize::from(view.width.saturating_sub(6)).min(WIDEST));
        let height = (self.rows.len() + 2).min(view.height.into()) as u16;
        self.area = Rect { y: view.bottom() - height, height, ..view };
        Clear.render(self.area, buffer);
        let (sign, style) = status::tone(self.message.tone);
        let border = theme::ACCENT.patch(style);
        let title = format!(" {sign}{} ", self.message.title.as_deref().unwrap_or("Note"));
        let block = Block::bordered().border_type(BorderType::Thick).border_style(border);
        block.title(Span::styled(title, border.bold())).render(self.area, buffer);

        let inside = self.area.inner(Margin::new(1, 1));
        let (rows, current) = (&self.rows, self.stops.get(self.cursor).copied());
        let first = current.map(|line| rows.partition_point(|(of, _)| *of < line));
        if self.follows_cursor {
            let last = rows.iter().rposition(|(of, _)| Some(*of) == current);
            self.scroll.window(rows.len(), last, inside);
        }
        self.scroll.show(rows.len(), first.filter(|_| self.follows_cursor), inside, buffer, |i| {
            let (line, row) = &rows[i];
            let starts = i == 0 || rows[i - 1].0 != *line;
            let gutter = match self.message.lines[*line].jump {
                _ if self.stops.is_empty() => Span::raw(" "),
                _ if first == Some(i) => Span::styled(" ▶ ", theme::KEY),
                Some(_) if starts => Span::styled(" · ", theme::MUTED),
                _ => Span::raw("   "),
            };
            let style = if Some(*line) == current { theme::STRONG } else { theme::PLAIN };
            Line::from_iter([gutter].into_iter().chain(row.spans.clone())).style(style)
        });
    }

    fn wrap(&mut self, width: usize) {
        if std::mem::replace(&mut self.width, width) != width {
            let wrapped = self.message.lines.iter().enumerate().flat_map(|(index, line)| {
                let rows = text::wrap(&text::with_keys(&line.text), width);
                rows.into_iter().map(move |row| (index, row))
            });
            self.rows = wrapped.collect();
        }
    }
}
