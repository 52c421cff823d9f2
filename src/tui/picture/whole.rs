//! Draws a layout of the whole graph.

use crate::game::{Game, Vertex};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Offset, Rect};
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::layout::Layout;
use super::{Heading, Scene, Spot, glyph};
use crate::tui::{text, theme};

/// Draws a layout in the middle of an area that it fits, and says where its parts went.
pub fn draw(
    game: &Game,
    layout: &Layout,
    scene: &Scene,
    area: Rect,
    buffer: &mut Buffer,
) -> Vec<(Rect, Spot)> {
    let bounds = layout.bounds();
    let shift = Offset {
        x: i32::from(area.x + (area.width - bounds.width) / 2) - i32::from(bounds.x),
        y: i32::from(area.y + (area.height - bounds.height) / 2) - i32::from(bounds.y),
    };
    let mut spots = Vec::new();
    for (v, place) in game.vertices().zip(&layout.vertices) {
        layout.shape.draw(game, v, scene, place.offset(shift), buffer);
        spots.push((place.offset(shift), Spot::Vertex(v)));
    }

    // Where two edges cross, the later one passes over the other.
    let mut edges: Vec<_> =
        layout.routes.iter().map(|(edge, route)| (*edge, route, (scene.edge)(*edge))).collect();
    edges.sort_by_key(|&(edge, _, look)| (look.heavy, Some(edge) == scene.selected_edge));
    for (edge, route, look) in edges {
        for (number, piece) in route.pieces.iter().enumerate() {
            let at = piece.at.offset(shift);
            let symbol = if number + 1 == route.pieces.len() {
                glyph::arrowhead(piece.leaving, look)
            } else {
                glyph::line(piece.entering, piece.leaving, look)
            };
            buffer[at].reset();
            buffer[at].set_char(symbol).set_style(look.style);
            spots.push((Rect::new(at.x, at.y, 1, 1), Spot::Edge(edge)));
        }

        let first = route.pieces[0];
        if let Some(junction) = layout.shape.junction(game.owner(game.source(edge)), first.entering)
        {
            let (x, y) = first.entering.turned(2).delta();
            buffer[first.at.offset(shift).offset(Offset { x, y })].set_char(junction);
        }

        let label = route.label.offset(shift);
        let selection =
            if Some(edge) == scene.selected_edge { theme::SELECTED } else { theme::PLAIN };
        Span::styled(text::cost(game.excess(edge)), look.style.patch(selection))
            .render(label.inner(Margin::new(1, 0)), buffer);
        spots.push((label, Spot::Edge(edge)));
    }
    spots
}

/// The vertex that was drawn nearest to another in a direction, and best straight ahead.
pub fn nearest(spots: &[(Rect, Spot)], from: Vertex, heading: Heading) -> Option<Vertex> {
    let middles = spots.iter().filter_map(|&(area, spot)| match spot {
        Spot::Vertex(v) => Some((v, i32::from(area.x + area.width / 2), 3 * i32::from(area.y))),
        Spot::Edge(_) => None,
    });
    let (_, x, y) = middles.clone().find(|&(v, ..)| v == from)?;
    let (dx, dy) = heading.delta();
    let ahead = middles.filter_map(|(v, to_x, to_y)| {
        let along = (to_x - x) * dx + (to_y - y) * dy;
        let aside = ((to_x - x) * dy + (to_y - y) * dx).abs();
        (along > 0).then_some((along + 3 * aside, v))
    });
    ahead.min().map(|(_, v)| v)
}
