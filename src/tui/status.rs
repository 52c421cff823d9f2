//! The bottom row: the keys to press, or what the session has just said.

use crate::session::{Message, Session, Tone, footer};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::{text, theme};

/// The least window that the views are laid out for.
const LEAST: Size = Size::new(60, 16);

/// Whether a window is large enough. If not, it is told the size that it needs.
pub fn has_room(screen: Rect, buffer: &mut Buffer) -> bool {
    if screen.width >= LEAST.width && screen.height >= LEAST.height {
        return true;
    }
    let (Size { width, height }, Rect { width: columns, height: rows, .. }) = (LEAST, screen);
    let text = format!(
        "Needs {width}x{height}, and is best from 80x24. This window is too small: {columns}x{rows}."
    );
    let lines = text::wrap(&Line::from(text), columns.into());
    let places = screen.rows().skip(usize::from(rows).saturating_sub(lines.len()) / 2);
    lines.into_iter().zip(places).for_each(|(line, row)| line.centered().render(row, buffer));
    false
}

/// How a message of a tone starts, and its style.
pub fn tone(tone: Tone) -> (&'static str, Style) {
    match tone {
        Tone::Echo | Tone::Plain => ("", theme::PLAIN),
        Tone::Warning => ("! ", theme::CHANGED),
        Tone::Failed | Tone::Error => ("✗ ", theme::BAD),
    }
}

/// The rows that a message takes in a screen of this width.
pub fn rows(message: &Message, width: u16) -> Vec<Line<'static>> {
    let (sign, style) = tone(message.tone);
    let sentences: Vec<&str> = message.lines.iter().map(|line| line.text.as_str()).collect();
    let line = text::with_keys(&format!(" {sign}{}", sentences.join(" "))).style(style);
    text::wrap(&line, usize::from(width.saturating_sub(1)))
}

/// Draws rows upwards from the last row of the screen, over whatever is there.
pub fn draw_over(rows: Vec<Line>, screen: Rect, buffer: &mut Buffer) {
    for (row, place) in rows.into_iter().rev().zip(screen.rows().rev()) {
        Clear.render(place, buffer);
        row.render(place, buffer);
    }
}

/// As many of the view's keys as fit. The way to help and the way out always do.
pub fn keys(session: &Session, width: u16) -> Line<'static> {
    if !session.typed().is_empty() {
        return Span::styled(format!("{}…", session.typed()), theme::KEY).into();
    }
    let keys = footer(session.view()).into_iter().map(|(key, hint)| (key.to_string(), hint));
    let (last, mut first): (Vec<_>, Vec<_>) = keys.partition(|(key, _)| key == "?" || key == "q");
    loop {
        let hints = first.iter().chain(&last).map(|(key, hint)| (key.as_str(), *hint));
        let line = text::hints(hints);
        if line.width() + 2 <= width.into() || first.pop().is_none() {
            return line;
        }
    }
}
