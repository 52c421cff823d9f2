//! The overview: a whole model of up to a few hundred vertices, with a mark for each vertex, a
//! dotted line for each edge, and names where there is room. It can be magnified and panned.

mod dots;
mod stress;

use std::collections::HashSet;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::Widget;

pub use self::stress::{Point, places};

use self::dots::{Cell, Stroke, on_screen};
use super::{Heading, Scene, Spot, whole};
use crate::game::{Game, Player, Vertex};
use crate::tui::{text, theme};

/// The most vertices and edges that an overview shows.
const MOST_VERTICES: usize = 600;
const MOST_EDGES: usize = 6_000;
const WIDEST_NAME: usize = 18;

pub fn can_show(game: &Game) -> bool {
    game.vertex_count() <= MOST_VERTICES && game.edge_count() <= MOST_EDGES
}

/// What an overview shows beyond a [`Scene`], whose tags go before the names.
pub struct Marks<'a> {
    pub places: &'a [Point],
    /// Each step doubles the area.
    pub magnification: u8,
    pub winner: &'a dyn Fn(Vertex) -> Option<Player>,
}

/// The part of the model that is in the pane, and what the last frame showed.
#[derive(Clone, Debug, Default)]
pub struct Overview {
    /// The point in the middle of the pane.
    centre: Point,
    /// The vertex that was last brought into sight, and at which magnification.
    followed: Option<(Vertex, u8)>,
    /// How much of the unit square a cell is.
    cell_size: Point,
    spots: Vec<(Rect, Vertex)>,
}

impl Overview {
    /// Moves the pane over the model, by so many steps.
    pub fn pan(&mut self, heading: Heading, steps: usize) {
        let (x, y) = heading.delta();
        for (axis, cells) in [(0, 8 * x), (1, 3 * y)] {
            self.centre[axis] += f64::from(cells) * steps as f64 * self.cell_size[axis];
        }
    }

    /// The vertex whose mark or name the last frame showed at a position.
    pub fn hit(&self, position: Position) -> Option<Vertex> {
        self.spots.iter().find(|(area, _)| area.contains(position)).map(|&(_, v)| v)
    }

    /// The vertex that the last frame showed nearest to another in a direction.
    pub fn nearest(&self, from: Vertex, heading: Heading) -> Option<Vertex> {
        let marks = self.spots.iter().filter(|(area, _)| area.width == 1);
        whole::nearest(
            &marks.map(|&(area, v)| (area, Spot::Vertex(v))).collect::<Vec<_>>(),
            from,
            heading,
        )
    }

    pub fn draw(
        &mut self,
        game: &Game,
        scene: &Scene,
        marks: &Marks,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let cells = self.cells(scene.selected, marks, area);
        // Only the edges that stand out get heads, which would hide the others.
        let mut edges: Vec<_> = game
            .vertices()
            .flat_map(|v| game.edges(v).map(move |e| (v, e, (scene.edge)(e))))
            .collect();
        edges.sort_by_key(|&(v, _, look)| (look.heavy, v == scene.selected));
        let mut heads = Vec::new();
        for (v, edge, look) in edges {
            let (from, to) = (cells[v.index()], cells[game.target(edge).index()]);
            let stroke = match (look.heavy, v == scene.selected) {
                (true, _) => Stroke {
                    style: look.style,
                    spacing: if look.dashed { 3 } else { 1 },
                    is_thick: true,
                },
                (false, true) => Stroke { style: theme::ACCENT, spacing: 1, is_thick: false },
                (false, false) => Stroke { style: theme::MUTED, spacing: 2, is_thick: false },
            };
            if from != to {
                dots::line(from, to, stroke, area, buffer);
            }
            let head = dots::arrowhead(from, to).filter(|_| look.heavy || v == scene.selected);
            heads.extend(head.map(|(cell, head)| (cell, head, stroke.style)));
        }
        let mut taken: HashSet<Cell> = cells.iter().copied().collect();
        for &(cell, head, style) in &heads {
            on_screen(cell, area).map(|at| buffer[at].set_char(head).set_style(style));
        }

        self.spots.clear();
        for v in game.vertices() {
            let Some(at) = on_screen(cells[v.index()], area) else { continue };
            let (mark, style) = match (marks.winner)(v) {
                Some(Player::Con) => ('●', theme::player(Player::Con)),
                Some(Player::Dis) => ('○', theme::player(Player::Dis)),
                None => ('?', theme::MUTED),
            };
            buffer[at].reset();
            buffer[at].set_char(mark).set_style(style);
            self.spots.push((Rect::new(at.x, at.y, 1, 1), v));
        }

        let importance = |&v: &Vertex| {
            let is_next = game.predecessors(v).any(|u| u == scene.selected);
            (v != scene.selected, (scene.vertex)(v).tag.is_none(), !is_next)
        };
        let mut named: Vec<Vertex> = self.spots.iter().map(|&(_, v)| v).collect();
        named.sort_by_cached_key(importance);
        taken.extend(heads.iter().map(|&(cell, ..)| cell));
        for v in named {
            let is_needed = v == scene.selected;
            let label = label(game, scene, v);
            if let Some(place) =
                room_for(label.width() as i32, cells[v.index()], is_needed, &mut taken, area)
            {
                place.positions().for_each(|at| buffer[at].reset());
                label.render(place, buffer);
                self.spots.insert(0, (place, v));
            }
        }
    }

    /// A cell of its own for each vertex, after a move that keeps a new selection in sight.
    fn cells(&mut self, selected: Vertex, marks: &Marks, area: Rect) -> Vec<Cell> {
        let scale = 2_f64.powf(f64::from(marks.magnification) / 2.0);
        // The names at the sides need room beyond their marks.
        let spans = [area.width.saturating_sub(9), area.height.saturating_sub(1)]
            .map(|it| f64::from(it.max(1)));
        self.cell_size = spans.map(|span| 1.0 / (span * scale));
        let (place, sight) = (marks.places[selected.index()], 0.5 / scale);
        let before = self.followed.replace((selected, marks.magnification));
        let is_hidden = [0, 1].iter().any(|&axis| (place[axis] - self.centre[axis]).abs() > sight);
        if before.is_none_or(|(v, was)| was != marks.magnification || (v != selected && is_hidden))
        {
            self.centre = place;
        }
        self.centre = self.centre.map(|middle| middle.clamp(sight, 1.0 - sight));

        // Cells are counted from the model's corner first, so that panning moves nothing else.
        let in_cells =
            |p: Point| [0, 1].map(|axis| (p[axis] / self.cell_size[axis]).round() as i32);
        let ([x, y], mut taken) = (in_cells(self.centre), HashSet::new());
        let middle = (i32::from(area.width - 1) / 2 - x, (spans[1] / 2.0).round() as i32 - y);
        let cell = |&place: &Point| {
            let [x, y] = in_cells(place);
            let mut beside = (0..40).map(|k| x + if k % 2 == 0 { k / 2 } else { -k / 2 - 1 });
            (beside.find(|&x| taken.insert((x, y))).unwrap_or(x) + middle.0, y + middle.1)
        };
        marks.places.iter().map(cell).collect()
    }
}

/// `[name]` for Con and `(name)` for Dis, after the tag.
fn label(game: &Game, scene: &Scene, v: Vertex) -> Span<'static> {
    let (look, name) = ((scene.vertex)(v), text::shorten(game.name(v), WIDEST_NAME));
    let tag = look.tag.map(String::from).unwrap_or_default();
    let words = match game.owner(v) {
        Player::Con => format!("{tag}[{name}]"),
        Player::Dis => format!("{tag}({name})"),
    };
    let selection = if v == scene.selected { theme::SELECTED } else { Style::new() };
    Span::styled(words, look.style.patch(selection))
}

/// A place beside a mark that touches no other mark or name. A name that is needed may cover some.
fn room_for(
    width: i32,
    (x, y): Cell,
    is_needed: bool,
    taken: &mut HashSet<Cell>,
    area: Rect,
) -> Option<Rect> {
    let starts = [(x + 1, y), (x - width, y), (x - width / 2, y + 1), (x - width / 2, y - 1)];
    let fits = |&(left, row): &Cell| {
        on_screen((left, row), area).and(on_screen((left + width - 1, row), area)).is_some()
    };
    let is_free = |&(left, row): &Cell| {
        (left - 1..=left + width).all(|at| (at, row) == (x, y) || !taken.contains(&(at, row)))
    };
    let mut starts = starts.into_iter().filter(fits);
    let (left, row) =
        starts.clone().find(is_free).or_else(|| starts.next().filter(|_| is_needed))?;
    taken.extend((left..left + width).map(|at| (at, row)));
    on_screen((left, row), area).map(|at| Rect::new(at.x, at.y, width as u16, 1))
}
