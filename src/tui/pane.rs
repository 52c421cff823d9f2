//! Panes: their frames, which of them has the focus, and what the user does inside one.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Widget};

use super::theme;

/// What a view calls one of its panes.
pub type PaneId = &'static str;

/// What the user does inside a pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gesture {
    /// So many rows down, or up if negative: `j`, `k`, the arrows, the page keys and the wheel.
    Down(isize),
    Left,
    Right,
    /// Enter. If the view makes nothing of it, the key has its usual command.
    Enter,
    /// A click, at a position on the screen.
    Click(Position),
}

/// The panes of one view. They are known by being opened, anew in each frame, in Tab's order.
#[derive(Debug, Default)]
pub struct Panes {
    opened: Vec<(PaneId, Rect)>,
    focus: Option<PaneId>,
    zoomed: bool,
    whole: Rect,
}

impl Panes {
    /// Draws the frame of a pane, and gives the room inside it.
    ///
    /// The zoomed pane gets the whole view in place of `area`, and the others get nothing.
    pub fn open<'a>(
        &mut self,
        id: PaneId,
        title: impl Into<Line<'a>>,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Rect> {
        let focused = *self.focus.get_or_insert(id) == id;
        let area = match (self.zoomed, focused) {
            (true, true) => self.whole,
            (true, false) => Rect::ZERO,
            (false, _) => area,
        };
        self.opened.push((id, area));
        let (kind, border, heading) = if focused {
            (BorderType::Thick, theme::ACCENT, theme::KEY)
        } else {
            (BorderType::Rounded, theme::MUTED, theme::STRONG.fg(ratatui::style::Color::Reset))
        };
        let block = Block::bordered().border_type(kind).border_style(border);
        block.title(padded(title.into()).style(heading)).render(area, buffer);
        Some(area.inner(Margin::new(1, 1))).filter(|inside| !inside.is_empty())
    }

    /// The pane that the movement keys go to.
    pub fn focus(&self) -> Option<PaneId> {
        self.focus
    }

    pub fn set_focus(&mut self, id: PaneId) {
        self.focus = Some(id);
    }

    pub fn is_zoomed(&self) -> bool {
        self.zoomed
    }

    pub(super) fn toggle_zoom(&mut self) {
        self.zoomed = !self.zoomed;
    }

    /// Forgets the panes of the last frame.
    pub(super) fn begin(&mut self, whole: Rect) {
        self.opened.clear();
        self.whole = whole;
    }

    /// Moves the focus so many panes on, or back if negative.
    pub(super) fn cycle(&mut self, by: isize) {
        if let Some(at) = self.opened.iter().position(|&(id, _)| Some(id) == self.focus) {
            let next = (at as isize + by).rem_euclid(self.opened.len() as isize);
            self.focus = Some(self.opened[next as usize].0);
        }
    }

    pub(super) fn at(&self, position: Position) -> Option<PaneId> {
        self.opened.iter().find(|(_, area)| area.contains(position)).map(|&(id, _)| id)
    }

    /// How many rows a page key moves in the focused pane.
    pub(super) fn page(&self) -> isize {
        let focused = self.opened.iter().find(|&&(id, _)| Some(id) == self.focus);
        focused.map_or(1, |(_, area)| area.height.saturating_sub(3).max(1) as isize)
    }
}

/// Writes a remark, such as a legend or a key, into the bottom border of the pane around `inside`.
/// One that does not fit is left out.
pub fn footnote<'a>(note: impl Into<Line<'a>>, inside: Rect, buffer: &mut Buffer) {
    let note = padded(note.into());
    if note.width() > 2 && note.width() <= usize::from(inside.width) {
        let border = Rect { y: inside.bottom(), height: 1, ..inside };
        let width = note.width() as u16;
        let place = Rect { x: border.right() - width, width, ..border };
        note.style(theme::MUTED).render(place, buffer);
    }
}

fn padded(mut line: Line<'_>) -> Line<'_> {
    line.spans.insert(0, " ".into());
    line.spans.push(" ".into());
    line
}
