//! A window on more rows than a pane can show.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Scrollbar, ScrollbarOrientation, ScrollbarState, StatefulWidget, Widget};

use super::{text, theme};

/// Which rows of a list are on screen. Only those are ever formatted, so a list may be any length.
#[derive(Debug, Default)]
pub struct Scroll {
    first: usize,
    area: Rect,
    length: usize,
}

impl Scroll {
    /// Moves the window down, or up if negative.
    pub fn by(&mut self, rows: isize) {
        self.first = self.first.saturating_add_signed(rows);
    }

    /// The rows of a list that `area` shows, after the least move that brings `cursor` among them.
    pub fn window(&mut self, length: usize, cursor: Option<usize>, area: Rect) -> Range<usize> {
        let height = usize::from(area.height);
        if let Some(cursor) = cursor {
            self.first = self.first.max((cursor + 1).saturating_sub(height)).min(cursor);
        }
        *self = Self { first: self.first.min(length.saturating_sub(height)), area, length };
        self.first..length.min(self.first + height)
    }

    /// Draws the rows of a list that are on screen, and its scroll bar.
    pub fn show<'a>(
        &mut self,
        length: usize,
        cursor: Option<usize>,
        area: Rect,
        buffer: &mut Buffer,
        mut row: impl FnMut(usize) -> Line<'a>,
    ) {
        for (index, place) in self.window(length, cursor, area).zip(area.rows()) {
            text::clip(row(index), area.width.into()).render(place, buffer);
        }
        self.bar(buffer);
    }

    /// Draws sentences, wrapped and with a margin.
    pub fn prose<'a>(
        &mut self,
        lines: impl IntoIterator<Item = Line<'a>>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let width = usize::from(area.width.saturating_sub(2));
        let rows: Vec<Line> = lines.into_iter().flat_map(|line| text::wrap(&line, width)).collect();
        self.show(rows.len(), None, area, buffer, |index| text::indented(rows[index].clone(), 1));
    }

    /// Draws a scroll bar on the pane's right border, if some rows are out of sight.
    pub fn bar(&self, buffer: &mut Buffer) {
        let hidden = self.length.saturating_sub(self.area.height.into());
        let border = Rect { x: self.area.right(), width: 1, ..self.area }.intersection(buffer.area);
        if hidden > 0 && !border.is_empty() {
            bar().render(border, buffer, &mut ScrollbarState::new(hidden + 1).position(self.first));
        }
    }

    /// The row that was drawn at a position on the screen.
    pub fn row_at(&self, position: Position) -> Option<usize> {
        let row = self.area.contains(position).then(|| usize::from(position.y - self.area.y))?;
        Some(self.first + row).filter(|&row| row < self.length)
    }
}

/// A thumb alone, to be drawn over a border.
pub fn bar() -> Scrollbar<'static> {
    let bar = Scrollbar::new(ScrollbarOrientation::VerticalRight).thumb_style(theme::MUTED);
    bar.begin_symbol(None).end_symbol(None).track_symbol(None)
}

/// Where a cursor in a list of `length` rows lands after moving down, or up if negative.
pub fn moved(cursor: usize, rows: isize, length: usize) -> usize {
    cursor.saturating_add_signed(rows).min(length.saturating_sub(1))
}
