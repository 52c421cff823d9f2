//! What the shell asks of each of the three views.

use mpplift::internal::session::{Command, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::pane::{Gesture, PaneId, Panes};
use super::picture::Picture;

/// What a view draws from, and on.
pub struct Stage<'a> {
    pub session: &'a Session,
    /// The picture of the game, which all the views share.
    pub picture: &'a mut Picture,
    pub panes: &'a mut Panes,
    pub buffer: &'a mut Buffer,
}

/// A function from the session to a frame. It keeps only cursors and caches of its own, and is made
/// anew when the game changes.
pub trait View {
    /// Fills the room between the header and the footer, with panes from [`Panes::open`].
    fn draw(&mut self, stage: &mut Stage, area: Rect);

    /// Answers a gesture in a pane: moves a cursor, and gives the command that it stands for, if any.
    fn gesture(
        &mut self,
        session: &Session,
        picture: &mut Picture,
        pane: PaneId,
        gesture: Gesture,
    ) -> Option<Command>;
}
