//! One frame: the header, the view, what lies over it, the timeline and the status line.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::{App, Mode};
use crate::tui::pane::footnote;
use crate::tui::tour::Caption;
use crate::tui::view::Canvas;
use crate::tui::{status, text, theme};

impl App {
    pub fn draw(&mut self, frame: &mut Frame) {
        let screen = frame.area();
        let row = Constraint::Length(1);
        let [header, body, timeline, footer] =
            Layout::vertical([row, Constraint::Fill(1), row, row]).areas(screen);
        let buffer = frame.buffer_mut();
        if !status::has_room(screen, buffer) {
            return;
        }
        self.header.draw(&self.session, header, buffer);
        let caption =
            self.session.tour_stop().map(|stop| Caption::new(stop, self.hides_tour, body));
        let view = caption.as_ref().map_or(body, |caption| caption.view);
        if let Mode::Help(help) = &mut self.mode {
            help.draw(body.union(timeline), buffer);
        } else {
            self.draw_view(view, buffer);
            caption.into_iter().for_each(|caption| caption.draw(buffer));
            let play = self.views.get(self.session.view()).0.timeline(&self.session);
            self.timeline.draw(&self.session, play, timeline, buffer);
        }

        // While a line is being typed, its hint takes the row above it.
        let (field, hint) = match &mut self.mode {
            Mode::Keys => (None, Some(status::keys(&self.session, screen.width))),
            Mode::Help(help) => (None, Some(help.hints())),
            Mode::Panel(panel) => {
                panel.draw(view, buffer);
                (None, Some(panel.keys()))
            }
            Mode::Prompt(prompt) => (Some(&prompt.field), prompt.suggestions(screen.width.into())),
            Mode::Find(find) => (Some(&find.field), Some(find.hint())),
            Mode::SaveCopy(field) => {
                let offer = "This game has no file to edit. `Enter` saves one and opens it, `Esc` does not.";
                (Some(&*field), Some(text::with_keys(offer)))
            }
        };
        let rows = match &self.said {
            Some(message) => status::rows(message, screen.width),
            None => hint.into_iter().map(|hint| text::indented(hint, 1)).collect(),
        };
        let height = screen.height - 1 - u16::from(field.is_some());
        status::draw_over(rows, Rect { y: body.y, height, ..screen }, buffer);
        if let Some(field) = field {
            field.draw(frame, footer);
        }
    }

    fn draw_view(&mut self, area: Rect, buffer: &mut Buffer) {
        let session = &self.session;
        let (view, panes) = self.views.get(session.view());
        let picture = self.pictures.of(view);
        panes.begin(area);
        view.draw(&mut Canvas { session, picture, panes, buffer }, area);
        if let Some(diagnostic) = self.diagnostic() {
            draw_diagnostic(diagnostic, area, buffer);
        }
    }
}

/// Lays what is wrong with the file over the foot of the view.
fn draw_diagnostic(diagnostic: &str, view: Rect, buffer: &mut Buffer) {
    let width = usize::from(view.width - 4);
    // Only a sentence may be wrapped. A source line has to stay above its underline.
    let fit = |line: Line<'static>| match line.spans.len() {
        1 => text::wrap(&line, width),
        _ => vec![text::clip(line, width)],
    };
    let lines: Vec<Line> = text::diagnostic(diagnostic).into_iter().flat_map(fit).collect();
    let height = (lines.len() + 2).clamp(8, (view.height / 2).max(8).into()) as u16;
    let area = Rect { y: view.bottom() - height, height, ..view };
    Clear.render(area, buffer);
    let title = " ✗ The file has an error, so this is the last good game ";
    let block = Block::bordered().border_type(BorderType::Thick).border_style(theme::BAD);
    block.title(Span::styled(title, theme::BAD.bold())).render(area, buffer);
    for (line, row) in lines.into_iter().zip(area.inner(Margin::new(2, 1)).rows()) {
        line.render(row, buffer);
    }
    footnote(text::hints([("e", "edit"), ("Esc", "hide")]), area.inner(Margin::new(1, 1)), buffer);
}
