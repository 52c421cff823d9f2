//! Where the vertices, edges and labels of a game go. Every form of figure uses this one layout.
//!
//! Vertices take places on a [`grid`], as in a textbook, by a seeded local search ([`placement`]).
//! Then each edge gets a course and each label a place ([`routing`]), and the grid is widened until
//! no label lies on another or on a line. Nothing here depends on the step that is shown.

mod choices;
mod grid;
mod placement;
mod routing;

use self::grid::Grid;
use self::routing::Routes;
use super::diagram::{Diagram, node_id};
use super::figure::{Arrow, Figure, Frame, Label, Node, Style};
use super::geometry::{Outline, Point, Rect, point};
use super::text::Text;
use crate::game::Player;
use crate::runtime::{Monitor, Stopped};

pub const MOST_VERTICES: usize = 60;
pub const MOST_EDGES: usize = 150;

/// The least distance of neighbours on the grid, and the ways in which it is stretched, in turn.
const PITCH: Point = point(70.0, 56.0);
const STRETCHES: [(f64, f64); 12] = [
    (1.0, 1.0),
    (1.15, 1.0),
    (1.15, 1.2),
    (1.35, 1.1),
    (1.35, 1.4),
    (1.6, 1.25),
    (1.6, 1.7),
    (2.0, 1.5),
    (2.0, 2.1),
    (2.5, 2.5),
    (3.0, 3.1),
    (3.6, 3.8),
];

/// How much worse routes may be, for each thing that is drawn, to save a stretch of 1.
const PRICE_OF_SPACE: f64 = 1.3;

#[derive(Clone, Debug)]
pub struct Layout {
    outlines: Vec<Outline>,
    frames: Vec<Rect>,
    routes: Routes,
}

impl Layout {
    /// There is none for a diagram that is too large, or too dense to keep its labels clear.
    pub fn of(diagram: &Diagram, monitor: &Monitor) -> Result<Option<Self>, Stopped> {
        if diagram.vertices.len() > MOST_VERTICES || diagram.edges.len() > MOST_EDGES {
            return Ok(None);
        }
        let grid = Grid::of(diagram);
        let slots = placement::place(diagram, &grid, monitor)?;
        let size = (diagram.vertices.len() + diagram.edges.len() + 3 * diagram.sets.len()) as f64;
        let mut best: Option<(f64, Self)> = None;
        for (across, up) in STRETCHES {
            let price = (across.midpoint(up) - 1.0) * size * PRICE_OF_SPACE;
            if best.as_ref().is_some_and(|(cost, _)| *cost <= price) {
                break;
            }
            let (outlines, frames) =
                spread(diagram, &grid, &slots, point(across * PITCH.x, up * PITCH.y));
            if frames.iter().any(|frame| frame.size().x > Figure::WIDEST) {
                break;
            }
            let Some(routes) = routing::route(diagram, &outlines, &frames, monitor)? else {
                continue;
            };
            if best.as_ref().is_none_or(|(cost, _)| routes.cost + price < *cost) {
                best = Some((routes.cost + price, Self { outlines, frames, routes }));
            }
        }
        Ok(best.map(|(_, layout)| layout))
    }

    /// The figure of the diagram that this was made for, or of the same at another step.
    pub fn figure(&self, diagram: &Diagram) -> Figure {
        let game = diagram.game;
        let mut figure = Figure::default();
        for (set, &rect) in diagram.sets.iter().zip(&self.frames) {
            figure.frames.push(Frame { rect, styles: vec![set.style], lines: Vec::new() });
        }
        for (mark, &outline) in diagram.vertices.iter().zip(&self.outlines) {
            let owner = if outline.is_square { Style::Con } else { Style::Dis };
            let styles = [owner].into_iter().chain(mark.is_current.then_some(Style::Current));
            let (id, inside) = (node_id(game, mark.vertex), Text::math(game.priority(mark.vertex)));
            figure.nodes.push(Node { id, outline, styles: styles.collect(), inside });
        }
        for (mark, &course) in diagram.edges.iter().zip(&self.routes.courses) {
            let styles = [Style::Move].into_iter().chain(mark.styles.iter().copied()).collect();
            figure.arrows.push(Arrow { from: mark.ends[0], to: mark.ends[1], course, styles });
        }
        let texts = (diagram.edges.iter().map(|mark| mark.lines.clone()))
            .chain(diagram.vertices.iter().map(|mark| mark.lines.clone()))
            .chain(diagram.sets.iter().map(|set| vec![set.title.clone()]));
        for (lines, spot) in texts.zip(&self.routes.spots) {
            let Some(spot) = spot else { continue };
            let (anchor, side, room) = (spot.anchor, spot.side, spot.room.size());
            figure.labels.push(Label { anchor, side, lines, style: Style::Label, room });
        }
        figure.finished(&diagram.caption)
    }
}

/// The vertices and the sets on a grid with this distance of neighbours.
fn spread(
    diagram: &Diagram,
    grid: &Grid,
    slots: &[usize],
    pitch: Point,
) -> (Vec<Outline>, Vec<Rect>) {
    let game = diagram.game;
    let priorities = diagram.vertices.iter().map(|mark| Text::math(game.priority(mark.vertex)));
    let radius = priorities.map(|it| (it.width() / 2.0 + 2.0).ceil()).fold(9.0, f64::max);
    let even = |length: f64| ((length + 2.0 * (radius - 9.0)) / 2.0).round() * 2.0;
    let (centres, frames) = grid.spread(point(even(pitch.x), even(pitch.y)), slots);
    let outlines = diagram.vertices.iter().zip(centres).map(|(mark, centre)| {
        let is_square = game.owner(mark.vertex) == Player::Con;
        // A circle looks smaller than a square of its width.
        Outline { centre, radius: if is_square { radius } else { radius + 1.0 }, is_square }
    });
    (outlines.collect(), frames)
}
