//! Tries a few grids and shapes of vertex for a pane, and keeps the one that is easiest to read.

use std::collections::HashSet;
use std::slice;

use crate::game::{Edge, Game, Vertex};
use ratatui::layout::{Rect, Size};

use super::placement::Placement;
use super::router::{EdgeToRoute, Route, RoutingGrid};
use super::shape::{Form, Shape};
use crate::tui::text;

const MOST_VERTICES: usize = 16;
const MOST_EDGES: usize = 48;
/// How many states the router may search for one pane. This is what keeps a layout quick.
const WORK: usize = 400_000;
const GRIDS: usize = 6;
const PLANS: usize = 8;
/// How often the edges are routed anew, with the one that found no way going first.
const RETRIES: usize = 4;
/// A picture whose edges take more effort than this on average is worse than a neighbourhood.
const TANGLED: u32 = 220;

/// What each row of vertices costs a reader, who would rather read across.
const ROW: u32 = 30;

/// Each shape with what it costs a reader for each vertex, in the router's units.
const SHAPES: [(Shape, u32); 3] = [
    (Shape { form: Form::Card, name_width: 24 }, 0),
    (Shape { form: Form::Pill, name_width: 24 }, 40),
    (Shape { form: Form::Pill, name_width: 7 }, 120),
];

/// The place of every vertex and edge.
#[derive(Clone, Debug)]
pub struct Layout {
    pub shape: Shape,
    pub placement: Placement,
    /// In the order of the game's vertices.
    pub vertices: Vec<Rect>,
    pub routes: Vec<(Edge, Route)>,
}

impl Layout {
    /// The whole graph in a pane of this size, if it can be read there.
    ///
    /// An `earlier` placement of the same vertices is kept if the edges find their ways in it.
    pub fn new(game: &Game, room: Size, earlier: Option<&Placement>) -> Option<Self> {
        if game.vertex_count() > MOST_VERTICES || game.edge_count() > MOST_EDGES {
            return None;
        }
        let kept = earlier.and_then(|placement| Self::best(game, slice::from_ref(placement), room));
        kept.or_else(|| Self::best(game, &placements(game, room), room))
    }

    fn best(game: &Game, placements: &[Placement], room: Size) -> Option<Self> {
        let mut plans = Vec::new();
        for placement in placements {
            let shapes = shapes(game);
            plans.extend(
                shapes.filter_map(|(shape, cost)| Plan::new(game, placement, shape, cost, room)),
            );
        }
        plans.sort_by_key(|plan| plan.estimate);
        plans.dedup_by(|a, b| a.vertices == b.vertices);

        let mut work = WORK;
        let routed =
            plans.iter().take(PLANS).filter_map(|plan| Some((plan, plan.route(game, &mut work)?)));
        let effort =
            |routes: &[(Edge, Route)]| routes.iter().map(|(_, route)| route.effort).sum::<u32>();
        let (plan, mut routes) = routed.min_by_key(|(plan, routes)| plan.cost + effort(routes))?;
        plan.improve(game, &mut routes, &mut (WORK / 4));
        let layout = Self {
            shape: plan.shape,
            placement: plan.placement.clone(),
            vertices: plan.vertices.clone(),
            routes,
        };
        (effort(&layout.routes) <= TANGLED * game.edge_count() as u32).then_some(layout)
    }

    /// The least area that holds everything.
    pub fn bounds(&self) -> Rect {
        let lines = self.routes.iter().flat_map(|(_, route)| {
            let pieces = route.pieces.iter().map(|piece| Rect::new(piece.at.x, piece.at.y, 1, 1));
            pieces.chain([route.label])
        });
        self.vertices.iter().copied().chain(lines).reduce(Rect::union).unwrap_or_default()
    }

    pub fn fits(&self, room: Size) -> bool {
        let bounds = self.bounds();
        bounds.width <= room.width && bounds.height <= room.height
    }
}

/// The shapes that keep the names apart, and cut them only if that saves room.
fn shapes(game: &Game) -> impl Iterator<Item = (Shape, u32)> {
    let names = |shape: Shape| game.vertices().map(|v| shape.name(game, v)).collect::<HashSet<_>>();
    SHAPES.into_iter().filter(move |&(shape, _)| names(shape).len() == game.vertex_count())
}

/// Placements on the grids whose proportions are nearest the pane's.
fn placements(game: &Game, room: Size) -> Vec<Placement> {
    let n = game.vertex_count();
    let (width, height) = (usize::from(room.width), usize::from(room.height));
    let grids = (1..=n).flat_map(|rows| [0, 1].map(|spare| (n.div_ceil(rows) + spare, rows)));
    let mut grids: Vec<_> = grids
        .filter(|&(columns, rows)| 9 * columns <= width + 3 && 4 * rows <= height + 3)
        .collect();
    // The room that a slot has in its tighter direction, where a row is worth three columns.
    let slack =
        |&(columns, rows): &(usize, usize)| ((width + 6) / columns).min(3 * (height + 3) / rows);
    grids.sort_by_key(|grid| std::cmp::Reverse(slack(grid)));
    let seeded = grids.into_iter().take(GRIDS).zip(0..);
    seeded.map(|((columns, rows), seed)| Placement::new(game, columns, rows, seed)).collect()
}

/// Vertices in their places, waiting for edges.
struct Plan<'a> {
    placement: &'a Placement,
    shape: Shape,
    size: Size,
    vertices: Vec<Rect>,
    /// What the shape and the crowding cost a reader.
    cost: u32,
    /// A guess at the whole cost, by which plans take their turns.
    estimate: u32,
}

impl<'a> Plan<'a> {
    fn new(
        game: &Game,
        placement: &'a Placement,
        shape: Shape,
        cost: u32,
        room: Size,
    ) -> Option<Self> {
        let sizes: Vec<Size> = game.vertices().map(|v| shape.size(game, v)).collect();
        let placed = || placement.slots.iter().zip(&sizes);
        let label = edges(game).map(|(_, edge)| label_width(game, edge)).max()?;
        let across = Spacing { least: 3, enough: label + 4, most: label + 14, margin: 3 };
        let down = Spacing { least: 3, enough: 3, most: 5, margin: 1 };
        let columns =
            across.spread(placed().map(|(slot, size)| (slot.0, size.width)), room.width)?;
        let rows = down.spread(placed().map(|(slot, size)| (slot.1, size.height)), room.height)?;
        let place = |(&(column, row), size): (&(i32, i32), &Size)| {
            let (x, y) = (columns.middles[column as usize], rows.middles[row as usize]);
            Rect::new(x - size.width / 2, y - size.height / 2, size.width, size.height)
        };
        let crowding = u32::from(columns.shortfall + 3 * rows.shortfall);
        let cost = (cost + crowding) * sizes.len() as u32 + ROW * rows.middles.len() as u32;
        Some(Self {
            placement,
            shape,
            size: Size::new(columns.length, rows.length),
            vertices: placed().map(place).collect(),
            cost,
            estimate: cost + 2 * placement.cost + 3 * crowding * game.edge_count() as u32,
        })
    }

    fn edge_to_route(&self, game: &Game, edge: Edge) -> EdgeToRoute {
        let (v, u) = (game.source(edge), game.target(edge));
        let ends = |&(source, other): &(Vertex, Edge)| {
            [(v, u), (u, v)].contains(&(source, game.target(other)))
        };
        // Edges that join the same two vertices run side by side.
        let bundle: Vec<Edge> = edges(game).filter(ends).map(|(_, edge)| edge).collect();
        let before = bundle.partition_point(|&other| other < edge) as i32;
        EdgeToRoute {
            from: self.vertices[v.index()],
            to: self.vertices[u.index()],
            label_width: label_width(game, edge),
            lane: 4 * before - 2 * (bundle.len() as i32 - 1),
        }
    }

    /// Routes the short edges first, since they have the least choice.
    fn route(&self, game: &Game, work: &mut usize) -> Option<Vec<(Edge, Route)>> {
        let mut unrouted: Vec<_> =
            edges(game).map(|(_, edge)| (edge, self.edge_to_route(game, edge))).collect();
        unrouted.sort_by_key(|(_, EdgeToRoute { from, to, .. })| {
            let aligned = from.y == to.y || from.x + from.width / 2 == to.x + to.width / 2;
            (!aligned, from == to, from.x.abs_diff(to.x) + 3 * from.y.abs_diff(to.y))
        });
        for _ in 0..RETRIES {
            let mut grid = RoutingGrid::new(self.size, self.shape, &self.vertices);
            let laid = unrouted.iter().map_while(|&(edge, edge_to_route)| {
                let route = grid.route(edge_to_route, work)?;
                grid.lay(&route);
                Some((edge, route))
            });
            let routes: Vec<_> = laid.collect();
            match routes.len() {
                0 => break,
                all if all == unrouted.len() => return Some(routes),
                stuck => unrouted[..=stuck].rotate_right(1),
            }
        }
        None
    }

    /// Routes each edge once more, now that it can see all the others.
    fn improve(&self, game: &Game, routes: &mut Vec<(Edge, Route)>, work: &mut usize) {
        for _ in 0..routes.len() {
            let (edge, old) = routes.remove(0);
            let mut grid = RoutingGrid::new(self.size, self.shape, &self.vertices);
            routes.iter().for_each(|(_, route)| grid.lay(route));
            routes.push((edge, grid.route(self.edge_to_route(game, edge), work).unwrap_or(old)));
        }
    }
}

fn edges(game: &Game) -> impl Iterator<Item = (Vertex, Edge)> {
    game.vertices().flat_map(|v| game.edges(v).map(move |edge| (v, edge)))
}

fn label_width(game: &Game, edge: Edge) -> u16 {
    text::cost(game.excess(edge)).chars().count() as u16
}

/// The gaps between the columns, or between the rows.
struct Spacing {
    least: u16,
    /// Room for a straight edge with its cost.
    enough: u16,
    most: u16,
    /// Room outside for an edge to go round.
    margin: u16,
}

/// Columns, or rows, spread over a length.
struct Spread {
    middles: Vec<u16>,
    length: u16,
    /// How much more room each gap and the margin would like.
    shortfall: u16,
}

impl Spacing {
    /// Gives room to the gaps until it is enough, then to the margins, and then to both alike.
    fn spread(&self, items: impl Iterator<Item = (i32, u16)>, room: u16) -> Option<Spread> {
        let mut tracks = Vec::new();
        for (track, extent) in items {
            tracks.resize(tracks.len().max(track as usize + 1), 0);
            tracks[track as usize] = extent.max(tracks[track as usize]);
        }
        let gaps = tracks.len() as u16 - 1;
        let spare = room.checked_sub(tracks.iter().sum())?;
        let tight = spare.checked_div(gaps).unwrap_or(self.most).min(self.enough);
        let even = spare.saturating_sub(2 * self.margin) / gaps.max(1);
        let gap = tight.max(even.min((spare + 2 * self.margin) / (gaps + 2)).min(self.most));
        if gap < self.least {
            return None;
        }
        let outside = (spare - gap * gaps).min(2 * self.most);
        let mut next = outside.div_ceil(2);
        let mut middles = Vec::new();
        for extent in tracks {
            middles.push(next + extent / 2);
            next += extent + gap;
        }
        let wanted = self.enough + self.margin;
        let shortfall = 2 * wanted.saturating_sub(gap) + self.margin.saturating_sub(outside / 2);
        Some(Spread { middles, length: next - gap + outside / 2, shortfall })
    }
}
