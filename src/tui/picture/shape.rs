//! How a vertex is drawn, and where edges may touch it.

use crate::game::{Game, Player, Vertex};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

use super::{Heading, Scene};
use crate::tui::{text, theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The name over the priority, in a double square frame for Con and a round one for Dis.
    Card,
    /// One row, `[name 1]` for Con and `(name 1)` for Dis, after a cell for the tag.
    Pill,
}

/// The form that the vertices of a picture have, and the width to which their names are cut.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub form: Form,
    pub name_width: usize,
}

impl Shape {
    pub fn name(self, game: &Game, v: Vertex) -> String {
        text::shorten(game.name(v), self.name_width)
    }

    pub fn size(self, game: &Game, v: Vertex) -> Size {
        let name = text::cells(self.name(game, v)) as u16;
        let priority = game.priority(v).to_string().len() as u16;
        match self.form {
            Form::Card => Size::new(name.max(priority + 2) + 4, 4),
            Form::Pill => Size::new(name + priority + 4, 1),
        }
    }

    /// The cells of a vertex's outline where an edge may leave with a heading, or arrive against it.
    pub fn side(self, area: Rect, heading: Heading) -> Rect {
        let span = match self.form {
            Form::Card if heading.is_vertical() => area.inner(Margin::new(1, 0)),
            Form::Card => area.inner(Margin::new(0, 1)),
            Form::Pill if heading.is_vertical() => after_tag(area),
            Form::Pill => area,
        };
        match heading {
            Heading::Up => Rect { height: 1, ..span },
            Heading::Down => Rect { y: span.bottom() - 1, height: 1, ..span },
            Heading::Left => Rect { width: 1, ..span },
            Heading::Right => Rect { x: span.right() - 1, width: 1, ..span },
        }
    }

    /// What joins the outline to an edge that leaves it.
    pub fn junction(self, owner: Player, heading: Heading) -> Option<char> {
        let junctions = match owner {
            Player::Con => ['╧', '╟', '╤', '╢'],
            Player::Dis => ['┴', '├', '┬', '┤'],
        };
        (self.form == Form::Card).then_some(junctions[heading as usize])
    }

    pub fn draw(self, game: &Game, v: Vertex, scene: &Scene, area: Rect, buffer: &mut Buffer) {
        let (look, owner) = ((scene.vertex)(v), game.owner(v));
        let outline = theme::player(owner).patch(look.style);
        let selection = if v == scene.selected { theme::SELECTED } else { Style::new() };
        let name = Span::styled(self.name(game, v), theme::STRONG.patch(look.style));
        match self.form {
            Form::Card => {
                let frame = match owner {
                    Player::Con => BorderType::Double,
                    Player::Dis => BorderType::Rounded,
                };
                Block::bordered().border_type(frame).border_style(outline).render(area, buffer);
                let priority = Line::styled(format!("π={}", game.priority(v)), look.style);
                let rows = [Line::from(name).style(look.style.patch(selection)), priority];
                for (row, place) in rows.into_iter().zip(area.inner(Margin::new(1, 1)).rows()) {
                    row.centered().render(place, buffer);
                }
            }
            Form::Pill => {
                let (open, close) = match owner {
                    Player::Con => ("[", "]"),
                    Player::Dis => ("(", ")"),
                };
                let rest = format!(" {}{close}", game.priority(v));
                let spans = [Span::styled(open, outline), name, Span::styled(rest, outline)];
                Line::from_iter(spans).style(selection).render(after_tag(area), buffer);
            }
        }
        if let (Some(tag), Some(cell)) = (look.tag, buffer.cell_mut(area.as_position())) {
            cell.set_char(tag).set_style(outline.bold());
        }
    }
}

fn after_tag(area: Rect) -> Rect {
    Rect { x: area.x + 1, width: area.width.saturating_sub(1), ..area }
}
