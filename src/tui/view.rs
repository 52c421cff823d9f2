//! What the shell asks of each view.

use crate::session::{Command, LiftSetting, Select, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::pane::{Gesture, PaneId, Panes, footnote};
use super::picture::{Heading, LEGEND, Picture, Scene, Spot};

/// The pane that holds the picture, in every view. Its gestures are [`walk`]'s, and not the view's.
pub const GAME: PaneId = "Game";

/// What a view draws from, and on.
pub struct Canvas<'a> {
    pub session: &'a Session,
    /// The picture of the game, which all the views share.
    pub picture: &'a Picture,
    pub panes: &'a mut Panes,
    pub buffer: &'a mut Buffer,
}

impl Canvas<'_> {
    /// Draws the picture, with a legend that ends in how to read a vertex.
    pub fn draw_picture(&mut self, inside: Rect, scene: &Scene, legend: &str) {
        self.picture.draw(inside, self.buffer, scene);
        footnote(format!("{legend}{LEGEND}"), inside, self.buffer);
    }
}

/// A function from the session to a frame. It keeps only cursors and caches of its own.
pub trait View {
    /// Fills the room between the header and the footer, with panes from [`Panes::open`].
    ///
    /// It opens every pane in every frame, a hidden one with no room, so the focus is never lost.
    fn draw(&mut self, canvas: &mut Canvas, area: Rect);

    /// Answers a gesture in a pane: moves a cursor, and gives the command that it stands for, if any.
    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command>;

    /// Where the view stands and how far it can go, if its time is not that of the lifting.
    fn timeline(&self, _session: &Session) -> Option<(u64, u64)> {
        None
    }

    /// Whether its picture shows the costs as lifting counts them, and not as they are written.
    fn counts_costs(&self) -> bool {
        false
    }

    /// Changes a setting, if the view has it.
    fn set(&mut self, _setting: LiftSetting, _panes: &mut Panes) {}

    /// What takes the view's place when the game changes, if that is more than a new one.
    fn for_another_game(&self) -> Option<Box<dyn View>> {
        None
    }
}

/// Whether a view has room for all of its panes at once.
pub fn is_large(area: Rect) -> bool {
    area.width >= 120 && area.height >= 38
}

/// What a gesture in a picture selects.
pub fn walk(session: &Session, picture: &Picture, gesture: Gesture) -> Option<Command> {
    let towards = |heading| picture.walk(session.selected(), heading);
    let spot = match gesture {
        Gesture::Down(..0) => towards(Heading::Up),
        Gesture::Down(_) => towards(Heading::Down),
        Gesture::Left => towards(Heading::Left),
        Gesture::Right => towards(Heading::Right),
        Gesture::Click(position) => picture.hit(position),
        Gesture::Enter => None,
    };
    spot.map(|spot| match spot {
        Spot::Vertex(v) => Select::Vertex(v).into(),
        Spot::Edge(edge) => Select::Edge(edge).into(),
    })
}
