//! The picture of the game: the whole graph where it fits, and else one vertex's neighbourhood.
//!
//! The whole graph is laid out once for a pane. [`placement`] puts the vertices on a grid, and
//! [`router`] leads each edge, with its cost, through the cells that are left.

mod glyph;
mod layout;
mod neighbourhood;
pub mod overview;
mod placement;
#[cfg(test)]
mod reader;
mod router;
mod shape;
#[cfg(test)]
mod tests;
mod whole;

use std::cell::RefCell;

use crate::game::{Edge, Fraction, Game, Vertex};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::Style;

use self::layout::Layout;
use self::neighbourhood::Neighbourhood;
use self::placement::Placement;

/// How to read a vertex.
pub const LEGEND: &str = "[Con π] (Dis π)";

/// How many sizes of pane keep their layouts.
const REMEMBERED: usize = 8;

/// What a view wants shown. The closures are asked only about what is on screen.
pub struct Scene<'a> {
    pub selected: Vertex,
    pub selected_edge: Option<Edge>,
    pub vertex: &'a dyn Fn(Vertex) -> VertexLook,
    pub edge: &'a dyn Fn(Edge) -> EdgeLook,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct VertexLook {
    /// Laid over the owner's colour.
    pub style: Style,
    /// One narrow character, such as a token or the letter of a set.
    pub tag: Option<char>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeLook {
    pub style: Style,
    /// A broken line with a hollow head.
    pub dashed: bool,
    pub heavy: bool,
}

/// A direction on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Up,
    Right,
    Down,
    Left,
}

impl Heading {
    const ALL: [Self; 4] = [Self::Up, Self::Right, Self::Down, Self::Left];

    fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }

    /// The heading after so many quarter turns clockwise.
    fn turned(self, quarters: usize) -> Self {
        Self::ALL[(self as usize + quarters) % 4]
    }

    fn delta(self) -> (i32, i32) {
        [(0, -1), (1, 0), (0, 1), (-1, 0)][self as usize]
    }
}

/// A part of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Vertex(Vertex),
    Edge(Edge),
}

/// The picture of one game, with the layouts made so far and what the last frame showed.
pub struct Picture {
    /// The picture shows each cost less this game's threshold, as lifting counts it.
    game: Game,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    /// For each size of pane met, the whole graph if it fits.
    layouts: Vec<(Size, Option<Layout>)>,
    /// Those from before the last edit, with their placements in the order of this game's vertices.
    earlier: Vec<(Size, Option<Layout>)>,
    /// Made for the selected vertex, and kept only while the whole graph is not shown.
    neighbourhood: Option<Neighbourhood>,
    /// Where each part was drawn. The later ones lie on top.
    spots: Vec<(Rect, Spot)>,
}

impl Picture {
    /// A picture with the costs as they are written.
    pub fn new(game: &Game) -> Self {
        Self::counted(&as_written(game))
    }

    /// A picture with the costs as lifting counts them under the game's threshold.
    pub fn counted(game: &Game) -> Self {
        Self { game: game.clone(), state: RefCell::default() }
    }

    /// The picture of the game after an edit. If it has the same vertices, they stay in place.
    pub fn edited(&self, game: &Game) -> Self {
        self.edited_and_counted(&as_written(game))
    }

    /// The same, with the costs as lifting counts them.
    pub fn edited_and_counted(&self, game: &Game) -> Self {
        let mut earlier = self.state.take().layouts;
        earlier.retain_mut(|(_, layout)| {
            let Some(Layout { placement: Placement { slots, .. }, .. }) = layout else {
                return false;
            };
            let slot = |v| Some(slots[self.game.find(&game.name(v).raw())?.index()]);
            let kept: Option<Vec<_>> = game.vertices().map(slot).collect();
            kept.filter(|kept| kept.len() == slots.len()).map(|kept| *slots = kept).is_some()
        });
        Self { game: game.clone(), state: State { earlier, ..State::default() }.into() }
    }

    pub fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &Scene) {
        let area = area.intersection(buffer.area);
        let state = &mut *self.state.borrow_mut();
        state.spots = match state.layout(&self.game, area.as_size()) {
            Some(layout) => {
                let spots = whole::draw(&self.game, layout, scene, area, buffer);
                state.neighbourhood = None;
                spots
            }
            None => Neighbourhood::of(&mut state.neighbourhood, &self.game, scene.selected)
                .draw(&self.game, scene, area, buffer),
        };
    }

    /// Whether the whole graph can be read in a pane of this size.
    pub fn fits_whole(&self, room: Size) -> bool {
        self.state.borrow_mut().layout(&self.game, room).is_some()
    }

    /// Whether the last frame showed the whole graph.
    #[cfg(test)]
    fn is_whole(&self) -> bool {
        self.state.borrow().neighbourhood.is_none()
    }

    /// What the last frame showed at a position.
    pub fn hit(&self, position: Position) -> Option<Spot> {
        let state = self.state.borrow();
        state.spots.iter().rev().find(|(area, _)| area.contains(position)).map(|&(_, spot)| spot)
    }

    /// Where an arrow key leads from a vertex.
    ///
    /// In the whole graph it is the nearest vertex that way. In a neighbourhood, up and down move
    /// a cursor over the edges, and right and left follow one forth and back.
    pub fn walk(&self, from: Vertex, heading: Heading) -> Option<Spot> {
        let state = &mut *self.state.borrow_mut();
        if state.neighbourhood.is_none() {
            return whole::nearest(&state.spots, from, heading).map(Spot::Vertex);
        }
        Neighbourhood::of(&mut state.neighbourhood, &self.game, from).walk(&self.game, heading)
    }
}

fn as_written(game: &Game) -> Game {
    game.with_threshold(Fraction::ZERO).expect("a threshold of 0 fits every game")
}

impl State {
    /// A layout made for a pane of much the same size serves again if it fits, so that the picture
    /// stays put from view to view.
    fn layout(&mut self, game: &Game, room: Size) -> Option<&Layout> {
        let cells = |size: Size| u64::from(size.width) * u64::from(size.height);
        let serves = |(made_for, layout): &(Size, Option<Layout>)| {
            let alike = 2 * cells(*made_for) >= cells(room);
            *made_for == room || layout.as_ref().is_some_and(|layout| alike && layout.fits(room))
        };
        let at = self.layouts.iter().position(serves).unwrap_or_else(|| {
            if self.layouts.len() == REMEMBERED {
                self.layouts.remove(0);
            }
            let earlier = self.earlier.iter().find(|earlier| serves(earlier));
            let earlier = earlier.and_then(|(_, layout)| Some(&layout.as_ref()?.placement));
            self.layouts.push((room, Layout::new(game, room, earlier)));
            self.layouts.len() - 1
        });
        self.layouts[at].1.as_ref()
    }
}
