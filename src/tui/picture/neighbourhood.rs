//! One vertex, with the edges into it above and the edges out of it below.
//!
//! ```text
//!   ╭── +1 ─ (a 1)
//!   ├─── 0 ─ [c 0]
//!   ▼
//! [v 3]
//!   ├── −1 ▶ [b 2] → a v
//!   ╰─── 0 ▶ (d 1) → d
//! ```

use std::ops::Range;

use crate::game::{Edge, Game, Vertex, escape};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::shape::{Form, Shape};
use super::{Heading, Scene, Spot, glyph};
use crate::tui::{text, theme};

/// The column of the line that gathers the edges.
const TRUNK: u16 = 3;
/// How many successors of a successor are named.
const ONWARD: usize = 8;

/// The edges at a vertex. They are listed once, so that a frame takes the same time at any degree.
#[derive(Debug)]
pub struct Neighbourhood {
    centre: Vertex,
    /// The edges in, and then the edges out. A self-loop is among the latter.
    edges: Vec<Edge>,
    inward: usize,
    cursor: Option<usize>,
    /// The vertex that was in the centre before.
    previous: Option<Vertex>,
    /// The view's selected edge in the last frame. The cursor follows it when it changes.
    selected_edge: Option<Edge>,
}

impl Neighbourhood {
    /// The neighbourhood of a vertex, which replaces the kept one if that is another's.
    pub fn of<'a>(kept: &'a mut Option<Self>, game: &Game, centre: Vertex) -> &'a mut Self {
        let previous = kept.take_if(|kept| kept.centre != centre).map(|old| old.centre);
        kept.get_or_insert_with(|| {
            let mut sources: Vec<Vertex> = game.predecessors(centre).collect();
            sources.dedup();
            let others = sources.into_iter().filter(|&u| u != centre).flat_map(|u| game.edges(u));
            let mut edges: Vec<Edge> = others.filter(|&edge| game.target(edge) == centre).collect();
            let inward = edges.len();
            edges.extend(game.edges(centre));
            Self { centre, edges, inward, cursor: None, previous, selected_edge: None }
        })
    }

    pub fn walk(&mut self, game: &Game, heading: Heading) -> Option<Spot> {
        let (inward, outward) = self.edges.split_at(self.inward);
        let under_cursor = |list: Range<usize>| self.cursor.filter(|at| list.contains(at));
        let next = match heading {
            Heading::Up => self.cursor.unwrap_or(self.inward).saturating_sub(1),
            Heading::Down => self.cursor.map_or(self.inward, |at| at + 1).min(self.edges.len() - 1),
            Heading::Right => {
                let chosen = under_cursor(self.inward..self.edges.len()).map(|at| &self.edges[at]);
                let away = || outward.iter().find(|&&edge| game.target(edge) != self.centre);
                return chosen.or_else(away).map(|&edge| Spot::Vertex(game.target(edge)));
            }
            Heading::Left => {
                let came_from =
                    |v: Vertex| inward.binary_search_by_key(&v, |&e| game.source(e)).ok();
                let at = under_cursor(0..self.inward).or_else(|| came_from(self.previous?));
                return inward.get(at.unwrap_or(0)).map(|&edge| Spot::Vertex(game.source(edge)));
            }
        };
        self.cursor = Some(next);
        Some(Spot::Edge(self.edges[next]))
    }

    /// Draws as much as fits, and says where the parts went.
    pub fn draw(
        &mut self,
        game: &Game,
        scene: &Scene,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Vec<(Rect, Spot)> {
        if std::mem::replace(&mut self.selected_edge, scene.selected_edge) != scene.selected_edge
            && let Some(at) = scene.selected_edge.and_then(|edge| self.position(edge))
        {
            self.cursor = Some(at);
        }
        let form = if area.height >= 14 { Form::Card } else { Form::Pill };
        let shape = Shape { form, name_width: usize::from(area.width / 2).clamp(1, 40) };
        let size = shape.size(game, self.centre);
        let (inward, outward) = self.windows(area.height.saturating_sub(size.height + 1).into());
        let shown = inward.clone().chain(outward.clone());
        let costs = shown.map(|at| text::cost(game.excess(self.edges[at])).chars().count());
        let mut canvas = Canvas {
            game,
            scene,
            area,
            buffer,
            spots: Vec::new(),
            cost_width: costs.max().unwrap_or(0),
        };

        let height = (inward.len() + outward.len()) as u16 + size.height + 1;
        let mut y = area.height.saturating_sub(height) / 2;
        for at in inward.clone() {
            canvas.branch(self, at, y);
            y += 1;
        }
        let arrow = if self.inward == 0 { " " } else { "▼" };
        canvas.write(
            TRUNK,
            y,
            Line::from(vec![arrow.into(), count(&inward, 0..self.inward, "in")]),
        );
        let place = canvas.vertex(shape, self.centre, u16::from(form == Form::Card), y + 1);
        let label = game.label(self.centre).map(|label| Span::raw(format!(" {}", escape(label))));
        let remark =
            [count(&outward, self.inward..self.edges.len(), "out"), label.unwrap_or_default()];
        canvas.write(
            place.right().saturating_sub(area.x),
            y + 1 + size.height / 2,
            Line::from_iter(remark),
        );
        y += 1 + size.height;
        for at in outward {
            canvas.branch(self, at, y);
            y += 1;
        }
        canvas.spots
    }

    fn position(&self, edge: Edge) -> Option<usize> {
        let (inward, outward) = self.edges.split_at(self.inward);
        let out = outward.binary_search(&edge).map(|at| self.inward + at);
        out.or_else(|_| inward.binary_search(&edge)).ok()
    }

    /// The edges in and out that so many rows show, with the cursor among them.
    fn windows(&self, rows: usize) -> (Range<usize>, Range<usize>) {
        let outward = self.edges.len() - self.inward;
        let above = self.inward.min(rows.saturating_sub(outward).max(rows / 3));
        let window = |list: Range<usize>, rows: usize| {
            let rows = rows.min(list.len());
            let wanted = self.cursor.unwrap_or(self.inward).saturating_sub(rows / 2);
            let first = wanted.clamp(list.start, list.end - rows);
            first..first + rows
        };
        (window(0..self.inward, above), window(self.inward..self.edges.len(), rows - above))
    }
}

/// Says how many edges of a list there are, if that cannot be seen.
fn count(shown: &Range<usize>, list: Range<usize>, way: &str) -> Span<'static> {
    let words = match (list.len(), shown.len()) {
        (0, _) => format!(" no other edge {way}"),
        (all, some) if all == some => String::new(),
        (all, 0) => format!(" {all} {way}"),
        (all, 1) => format!(" {} of {all} {way}", shown.end - list.start),
        (all, _) => {
            format!(" {}–{} of {all} {way}", shown.start - list.start + 1, shown.end - list.start)
        }
    };
    Span::styled(words, theme::MUTED)
}

/// An area to draw in, by positions that count from its corner. What falls outside is cut off.
struct Canvas<'a> {
    game: &'a Game,
    scene: &'a Scene<'a>,
    area: Rect,
    buffer: &'a mut Buffer,
    spots: Vec<(Rect, Spot)>,
    cost_width: usize,
}

impl Canvas<'_> {
    /// The row of one edge: its piece of the trunk, its cost, and the vertex at its other end.
    fn branch(&mut self, around: &Neighbourhood, at: usize, y: u16) {
        let (game, edge, is_out) = (self.game, around.edges[at], at >= around.inward);
        let look = (self.scene.edge)(edge);
        let fork = match is_out {
            false if at == 0 => "╭",
            true if at + 1 == around.edges.len() => "╰",
            _ => "├",
        };
        let line = glyph::line(Heading::Right, Heading::Right, look).to_string();
        let end =
            if is_out { glyph::arrowhead(Heading::Right, look).to_string() } else { line.clone() };
        let cost = text::cost(game.excess(edge));
        let lead = line.repeat(2 + self.cost_width - cost.chars().count());
        let cursor = if around.cursor == Some(at) { theme::SELECTED } else { theme::PLAIN };
        let spans = [
            Span::raw(fork),
            Span::styled(lead + " ", look.style),
            Span::styled(cost, look.style.patch(cursor)),
            Span::styled(format!(" {line}{end}"), look.style),
        ];
        let stem = self.write(TRUNK, y, Line::from_iter(spans));
        self.spots.push((stem, Spot::Edge(edge)));

        let other = if is_out { game.target(edge) } else { game.source(edge) };
        let x = TRUNK + stem.width;
        let name_width = usize::from(self.area.width.saturating_sub(x + 6)).clamp(1, 40);
        let place = self.vertex(Shape { form: Form::Pill, name_width }, other, x, y);
        let mut remark =
            game.label(other).map_or(String::new(), |label| format!(" {}", escape(label)));
        if other == around.centre {
            remark = " itself".into();
        } else if is_out {
            let onward = game.successors(other).take(ONWARD).map(|u| format!(" {}", game.name(u)));
            let more = if game.edges(other).len() > ONWARD { " …" } else { "" };
            remark += &format!(" →{}{more}", onward.collect::<String>());
        }
        self.write(x + place.width, y, Line::styled(remark, theme::MUTED));
    }

    fn vertex(&mut self, shape: Shape, v: Vertex, x: u16, y: u16) -> Rect {
        let size = shape.size(self.game, v);
        let place = self.inside(Rect::new(x, y, size.width, size.height));
        if !place.is_empty() {
            shape.draw(self.game, v, self.scene, place, self.buffer);
            self.spots.push((place, Spot::Vertex(v)));
        }
        place
    }

    fn write(&mut self, x: u16, y: u16, line: Line) -> Rect {
        let line = text::clip(line, self.area.width.saturating_sub(x).into());
        let place = self.inside(Rect::new(x, y, line.width() as u16, 1));
        line.render(place, self.buffer);
        place
    }

    fn inside(&self, place: Rect) -> Rect {
        let (x, y) = (self.area.x.saturating_add(place.x), self.area.y.saturating_add(place.y));
        Rect::new(x, y, place.width, place.height).intersection(self.area)
    }
}
