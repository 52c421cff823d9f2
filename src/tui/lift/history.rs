//! The Lifts of the selected vertex over the whole run: a plot, and a list to jump from.

use crate::diagnose::NodeStay;
use crate::game::Vertex;
use crate::session::{Command, History, Jump, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::plot::Plot;
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::{Scroll, moved};
use crate::tui::{text, theme};

#[derive(Default)]
pub struct HistoryPane {
    scroll: Scroll,
    plot: Plot,
    /// The stay that the user moved to, and the vertex and step at which that was.
    cursor: Option<((Vertex, u64), usize)>,
}

impl HistoryPane {
    /// Unless it `shows_future`, it ends at the present step.
    pub fn draw(
        &mut self,
        session: &Session,
        has_focus: bool,
        shows_future: bool,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let (history, step) = (session.run().history(session.selected()), session.run().step());
        let begun = history.stays.partition_point(|stay| stay.first <= step);
        let shown = if shows_future { history.stays.len() } else { begun };
        if shown == 0 {
            self.plot = Plot::default();
            let note = match (history.whole, shows_future || session.run().is_end()) {
                (true, true) => "It is never lifted: it stays at (⟨⟩, 0).".into(),
                (false, _) if shows_future || history.until < step => {
                    format!("It is not lifted up to step {}…", history.until)
                }
                _ => "Not lifted yet. Its energy φ is plotted here as it rises.".into(),
            };
            return self.scroll.prose([Line::styled(note, theme::MUTED)], area, buffer);
        }
        let rows = history.stays.len().min(u16::MAX.into()) as u16;
        let [plot, list] = match (area.width, area.height) {
            (78.., ..24) => {
                Layout::horizontal([Fill(1), Length(42.max(area.width / 2))]).areas(area)
            }
            (_, ..6) if has_focus => [Rect::ZERO, area],
            (_, ..6) => [area, Rect::ZERO],
            _ => Layout::vertical([Fill(1), Length(rows.min(area.height * 2 / 5))]).areas(area),
        };
        self.plot.draw(session, &history, shows_future, plot, buffer);
        let cursor = self.cursor(session, &history).min(shown - 1);
        let steps_width =
            history.stays.last().map_or(0, |last| 2 * last.last.to_string().len() + 1);
        self.scroll.show(shown, Some(cursor), list, buffer, |index| {
            let stay = &history.stays[index];
            let text = match stay.from.mu() {
                // How the present stay ends is still to come.
                Some(mu) if !shows_future && stay.last > step => {
                    format!(
                        "{:<steps_width$}  {mu} φ {} → …",
                        format!("{}–", stay.first),
                        stay.from.phi()
                    )
                }
                _ => describe(stay, steps_width),
            };
            let pointer =
                if index == cursor && (has_focus || stay.first <= step) { " ▶ " } else { "   " };
            let style = if stay.first <= step { theme::PLAIN } else { theme::MUTED };
            Line::from(vec![Span::styled(pointer, theme::KEY), Span::styled(text, style)])
        });
        if has_focus {
            footnote(text::hints([("Enter", "go there"), ("→", "to its end")]), area, buffer);
        } else if !history.whole {
            footnote(format!("known up to step {}", history.until), area, buffer);
        } else {
            footnote(self.plot.legend(area.width), area, buffer);
        }
    }

    /// Until the user moves it, the cursor is at the stay that the run has come to.
    fn cursor(&self, session: &Session, history: &History) -> usize {
        match self.cursor {
            Some((at, stay)) if at == (session.selected(), session.run().step()) => {
                moved(stay, 0, history.stays.len())
            }
            _ => history
                .stays
                .partition_point(|stay| stay.first <= session.run().step())
                .saturating_sub(1),
        }
    }

    pub fn gesture(&mut self, session: &Session, gesture: Gesture) -> Option<Command> {
        let history = session.run().history(session.selected());
        let cursor = self.cursor(session, &history);
        let step = match gesture {
            Gesture::Down(rows) => {
                let stay = moved(cursor, rows, history.stays.len());
                self.cursor = Some(((session.selected(), session.run().step()), stay));
                return None;
            }
            Gesture::Enter | Gesture::Left => history.stays.get(cursor)?.first,
            Gesture::Right => history.stays.get(cursor)?.last,
            Gesture::Click(position) => match self.plot.step_at(position) {
                Some(step) => step,
                None => history.stays.get(self.scroll.row_at(position)?)?.first,
            },
        };
        Some(Jump { step, vertex: Some(history.vertex) }.into())
    }
}

/// A run of energy steps is one row: `4–13  ⟨⟩ φ 1…3  ×3`.
fn describe(stay: &NodeStay, steps_width: usize) -> String {
    let NodeStay { first, last, lifts, nodes, from, to } = stay;
    let steps = if first == last { first.to_string() } else { format!("{first}–{last}") };
    let rise = match from.mu() {
        None => "⊤".into(),
        Some(mu) if *lifts == 1 => format!("{mu} φ {}", to.phi()),
        Some(mu) if *nodes == 1 => format!("{mu} φ {} → {}, {lifts} Lifts", from.phi(), to.phi()),
        Some(mu) => format!("{nodes} nodes from {mu}, {lifts} Lifts"),
    };
    format!("{steps:<steps_width$}  {rise}")
}
