//! The bar that shows the whole run, and where in it the session stands.

use crate::session::{Direction, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::text::grouped;
use super::{progress, theme};

#[derive(Debug, Default)]
pub struct Timeline {
    bar: Rect,
    /// The step at the right end of the bar.
    last: u64,
}

impl Timeline {
    /// Draws the run of the lifting, or in its place a play, as its move and its number of moves.
    pub fn draw(
        &mut self,
        session: &Session,
        play: Option<(u64, u64)>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let (now, last) = play.unwrap_or((session.run().step(), session.run().length().steps()));
        let activity = activity(session);
        let widths = [Constraint::Fill(1), Constraint::Length(activity.width() as u16)];
        let [bar, rest] = Layout::horizontal(widths).horizontal_margin(1).areas(area);
        *self = Self { bar, last: last.max(now) };
        activity.render(rest, buffer);
        if bar.is_empty() {
            return;
        }

        let here = self.column(now);
        let mut put = |x: u16, symbol: char, style: Style| {
            buffer[(x, bar.y)].set_char(symbol).set_style(Style::reset().patch(style));
        };
        for x in bar.left()..bar.right() {
            if x < here { put(x, '━', theme::ACCENT) } else { put(x, '─', theme::MUTED) }
        }
        if play.is_none() {
            for step in session.run().hits(session.breakpoints().triggers()) {
                put(self.column(step), '×', theme::BAD);
            }
            for fork in session.run().forks() {
                put(self.column(fork.at), '┳', theme::CHANGED);
            }
            for (name, step) in session.run().marks() {
                let initial = name.chars().next().filter(char::is_ascii_graphic);
                put(self.column(step), initial.unwrap_or('◆'), theme::CHANGED);
            }
        }
        put(here, '●', theme::KEY);
    }

    /// Only the last step is in the last column, so that the bar is full just when the run is over.
    fn column(&self, step: u64) -> u16 {
        let span = u128::from(self.bar.width - 1) * u128::from(step.min(self.last));
        self.bar.x + (span / u128::from(self.last.max(1))) as u16
    }

    pub fn contains(&self, position: Position) -> bool {
        self.bar.contains(position)
    }

    /// The first step that is drawn in a column of the screen, or in the nearest one of the bar.
    pub fn step_at(&self, x: u16) -> u64 {
        let columns = self.bar.width.saturating_sub(1);
        let span = u128::from(self.last) * u128::from(x.saturating_sub(self.bar.x).min(columns));
        span.div_ceil(u128::from(columns).max(1)) as u64
    }
}

/// What the session is doing by itself, if anything.
fn activity(session: &Session) -> Line<'static> {
    let (doing, key, effect) = if let Some(busy) = session.busy() {
        let figures = progress::figures(busy.progress, busy.counts_vertices());
        (format!("{}…{figures}", busy.doing), "Esc", "stop")
    } else if let Some(direction) = session.autoplay().direction() {
        let sign = if direction == Direction::Forward { '▶' } else { '◀' };
        (format!("{sign} {}/s", grouped(session.autoplay().speed())), "+ -", "speed")
    } else {
        return Line::default();
    };
    let mut line = Line::from(Span::styled(format!("  {doing}  "), theme::CHANGED));
    line.extend(super::text::hints([(key, effect)]));
    line
}
