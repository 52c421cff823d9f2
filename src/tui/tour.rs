//! The text of a stop of the tour, over the live view that it speaks of.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::pane::footnote;
use super::{text, theme};
use crate::session::STOPS;

/// The rows that a view has in the least window.
const LEAST_VIEW: u16 = 13;
/// Sentences are hard to read in rows longer than this.
const WIDEST: u16 = 112;

/// The text of one stop, wrapped for one frame.
pub struct Caption {
    stop: usize,
    /// There are none if the text is put away, and only its title is left.
    rows: Vec<Line<'static>>,
    area: Rect,
    /// What is left for the view. In a small window the text covers some of that too.
    pub view: Rect,
}

impl Caption {
    pub fn new(stop: usize, is_put_away: bool, body: Rect) -> Self {
        let width = (body.width - 4).min(WIDEST).into();
        let rows = if is_put_away {
            Vec::new()
        } else {
            text::wrap(&text::with_keys(STOPS[stop].text), width)
        };
        let height = if is_put_away { 1 } else { rows.len() as u16 + 2 };
        let area = Rect { height: height.min(body.height), ..body };
        let height = (body.height - area.height).max(LEAST_VIEW).min(body.height);
        Self { stop, rows, area, view: Rect { y: body.bottom() - height, height, ..body } }
    }

    pub fn draw(self, buffer: &mut Buffer) {
        let title = format!(" Tour {}/{}: {} ", self.stop + 1, STOPS.len(), STOPS[self.stop].title);
        let title = Span::styled(title, theme::CHANGED);
        Clear.render(self.area, buffer);
        if self.rows.is_empty() {
            let mut line = Line::from(title);
            line.extend(text::hints([("Esc", "text")]));
            return line.render(self.area, buffer);
        }
        let block = Block::bordered().border_type(BorderType::Double);
        block.border_style(theme::CHANGED.not_bold()).title(title).render(self.area, buffer);
        let inside = self.area.inner(Margin::new(1, 1));
        for (row, place) in self.rows.into_iter().zip(inside.rows()) {
            text::indented(row, 1).render(place, buffer);
        }
        let next = if self.stop + 1 < STOPS.len() { "next" } else { "finish" };
        let keys = [("]", next), ("[", "back"), ("Esc", "more room"), (":tour off", "leave")];
        footnote(text::hints(keys), inside, buffer);
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::tui::testing::Screen;

    #[test]
    fn every_stop_has_its_whole_text_and_its_view_in_a_window_of_80_by_24() {
        let mut screen = Screen::example("memory", 80, 24);
        for (index, stop) in STOPS.iter().enumerate() {
            let caption = Caption::new(index, false, Rect::new(0, 1, 80, 21));
            assert!(!caption.area.intersects(caption.view), "{}", stop.title);
            screen.press("]").shows(stop.title).hides("✗ the tour");
            assert_eq!(screen.session().source().title(), format!("{}.mppg", stop.game));
        }
    }

    #[test]
    fn under_the_text_the_chart_still_gives_its_number() {
        Screen::example("memory", 80, 24).command("tour 1").shows("mean is").shows("1/2 ≥ θ");
    }

    #[test]
    fn a_stop_has_a_live_view_under_its_text() {
        for (width, height) in [(80, 24), (160, 48)] {
            let mut screen = Screen::example("memory", width, height);
            assert_snapshot!(format!("stop_{width}"), screen.command("tour 2").press("s").text());
            screen.press("\x1b").hides("reserve").shows("Esc text").press("\x1b").shows("reserve");
        }
    }

    #[test]
    fn the_tour_ends_in_the_game_and_at_the_step_that_it_began_from() {
        let mut screen = Screen::example("layers", 80, 24);
        screen
            .press("7sb]]]s[")
            .shows("Tour 2/")
            .command("tour off")
            .shows("layers")
            .shows("step 7 ");
        screen.command(&format!("tour {}", STOPS.len())).press("]").hides("Tour ").shows("step 7 ");
        assert_eq!(screen.session().breakpoints().all().len(), 1);
        screen.press("[").shows("no tour is under way");
    }
}
