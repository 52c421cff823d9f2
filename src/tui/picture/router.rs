//! Leads an edge through the free cells, by A* search.
//!
//! The cost is written *in* the line, and laying it is one of the moves of the search. So it covers
//! nothing, and there is no doubt whose it is. Edges never share a cell, except to cross squarely.

use ratatui::layout::{Position, Rect, Size};

use super::Heading;
use super::shape::Shape;

// What a reader pays for each feature of an edge. A cell is about twice as tall as it is wide.
const ACROSS: u32 = 3;
const DOWN: u32 = 6;
const BEND: u32 = 16;
const CROSSING: u32 = 60;
/// For each cell that runs right beside another line.
const CROWDED: u32 = 3;
/// For each cell that runs along a vertex, where it also takes the room of other edges' ends.
const ALONG_VERTEX: u32 = 8;

/// An edge to be drawn.
#[derive(Clone, Copy, Debug)]
pub struct EdgeToRoute {
    pub from: Rect,
    pub to: Rect,
    pub label_width: u16,
    /// How far right of the middle it would leave or reach a top or bottom side.
    pub lane: i32,
}

/// A cell of an edge, with the headings in which the edge enters and leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub at: Position,
    pub entering: Heading,
    pub leaving: Heading,
}

#[derive(Clone, Debug)]
pub struct Route {
    /// From the cell beside the source to the arrowhead, without the cells of the label.
    pub pieces: Vec<Piece>,
    /// The cost, with a blank cell on either side.
    pub label: Rect,
    /// The pieces just before and after the label are `pieces[gap - 1]` and `pieces[gap]`.
    gap: usize,
    /// What a reader pays, beyond the distance between the ends.
    pub effort: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cell {
    Free,
    /// Outside the pane, or kept blank beside a label.
    Blank,
    Vertex,
    /// A corner, an arrowhead, a label, or a line next to a label.
    Drawn,
    /// A line that another may cross.
    Horizontal,
    Vertical,
}

/// The cells of a pane, inside a blank border one cell thick that spares every bounds check.
#[derive(Clone, Debug)]
pub struct RoutingGrid {
    shape: Shape,
    size: Size,
    cells: Vec<Cell>,
}

impl RoutingGrid {
    pub fn new(size: Size, shape: Shape, vertices: &[Rect]) -> Self {
        let cells = vec![Cell::Blank; usize::from(size.width + 2) * usize::from(size.height + 2)];
        let mut grid = Self { shape, size, cells };
        grid.fill(Rect::from((Position::ORIGIN, size)), Cell::Free);
        vertices.iter().for_each(|&vertex| grid.fill(vertex, Cell::Vertex));
        grid
    }

    pub fn lay(&mut self, route: &Route) {
        for (number, piece) in route.pieces.iter().enumerate() {
            let at = self.index(piece.at);
            let crossable = piece.entering == piece.leaving
                && self.cells[at] == Cell::Free
                && ![route.gap - 1, route.gap, route.pieces.len() - 1].contains(&number);
            self.cells[at] = match (crossable, piece.entering.is_vertical()) {
                (false, _) => Cell::Drawn,
                (true, true) => Cell::Vertical,
                (true, false) => Cell::Horizontal,
            };
        }
        self.fill(route.label, Cell::Blank);
        self.fill(
            Rect { x: route.label.x + 1, width: route.label.width - 2, ..route.label },
            Cell::Drawn,
        );
    }

    /// The easiest route for an edge. Each state that is searched takes one unit of `work`.
    pub fn route(&self, edge_to_route: EdgeToRoute, work: &mut usize) -> Option<Route> {
        let mut search = Search {
            grid: self,
            edge_to_route,
            visits: vec![None; self.cells.len() * 8],
            queue: Vec::new(),
            bucket: 0,
        };
        for heading in Heading::ALL {
            for port in self.shape.side(edge_to_route.from, heading).positions() {
                let at = self.beside(self.index(port), heading);
                let paid = off_centre(port, edge_to_route.from, heading, edge_to_route.lane);
                search.reach(State { at, heading, labelled: false }, paid, None, None);
            }
        }
        search.run(work)
    }

    fn fill(&mut self, area: Rect, cell: Cell) {
        for row in area.rows() {
            let start = self.index(row.as_position());
            self.cells[start..start + usize::from(row.width)].fill(cell);
        }
    }

    fn stride(&self) -> usize {
        self.size.width as usize + 2
    }

    fn index(&self, at: Position) -> usize {
        (at.y as usize + 1) * self.stride() + at.x as usize + 1
    }

    /// The position of a cell that is inside the border.
    fn position(&self, at: usize) -> Position {
        Position { x: (at % self.stride() - 1) as u16, y: (at / self.stride() - 1) as u16 }
    }

    fn beside(&self, at: usize, heading: Heading) -> usize {
        match heading {
            Heading::Up => at - self.stride(),
            Heading::Right => at + 1,
            Heading::Down => at + self.stride(),
            Heading::Left => at - 1,
        }
    }

    /// The price of passing straight through a cell.
    fn passing_cost(&self, at: usize, heading: Heading) -> u32 {
        let (step, aside) = if heading.is_vertical() { (DOWN, 1) } else { (ACROSS, self.stride()) };
        let crowding = |cell| match cell {
            Cell::Free | Cell::Blank => 0,
            Cell::Vertex => ALONG_VERTEX,
            _ if heading.is_vertical() => 3 * CROWDED,
            _ => CROWDED / 3,
        };
        match self.cells[at] {
            Cell::Free => {
                step + crowding(self.cells[at - aside]) + crowding(self.cells[at + aside])
            }
            _ => step + CROSSING,
        }
    }
}

/// An edge about to enter a cell.
#[derive(Clone, Copy, Debug)]
struct State {
    at: usize,
    heading: Heading,
    labelled: bool,
}

impl State {
    fn index(self) -> usize {
        self.at * 8 + self.heading as usize * 2 + self.labelled as usize
    }

    fn from_index(index: usize) -> Self {
        Self { at: index / 8, heading: Heading::ALL[index / 2 % 4], labelled: index % 2 == 1 }
    }
}

/// The best way to a state so far.
#[derive(Clone, Copy, Debug)]
struct Visit {
    paid: u32,
    before: Option<u32>,
    label: Option<Rect>,
    expanded: bool,
}

struct Search<'a> {
    grid: &'a RoutingGrid,
    edge_to_route: EdgeToRoute,
    visits: Vec<Option<Visit>>,
    /// States by their estimated total, which is a small number.
    queue: Vec<Vec<State>>,
    bucket: usize,
}

impl Search<'_> {
    fn run(mut self, work: &mut usize) -> Option<Route> {
        while self.bucket < self.queue.len() {
            let Some(state) = self.queue[self.bucket].pop() else {
                self.bucket += 1;
                continue;
            };
            let visit = self.visits[state.index()].as_mut()?;
            if std::mem::replace(&mut visit.expanded, true) {
                continue;
            }
            *work = work.checked_sub(1)?;
            let visit = *visit;
            if self.arrival(state).is_some()
                && let Some(route) = self.trace(state, visit)
            {
                return Some(route);
            }
            self.expand(state, visit);
        }
        None
    }

    fn expand(&mut self, state: State, visit: Visit) {
        let (grid, State { at, heading, labelled }) = (self.grid, state);
        let paid = visit.paid + grid.passing_cost(at, heading);
        let onward = |heading| State { at: grid.beside(at, heading), heading, labelled };
        self.reach(onward(heading), paid, Some(state), visit.label);
        if grid.cells[at] != Cell::Free {
            return;
        }
        for turned in [heading.turned(1), heading.turned(3)] {
            self.reach(onward(turned), paid + BEND, Some(state), visit.label);
        }
        if !labelled && let Some((label, beyond, price)) = self.label_after(state) {
            let next = State { at: beyond, heading, labelled: true };
            self.reach(next, paid + price, Some(state), Some(label));
        }
    }

    /// The label laid after one straight cell, which shows whether the edge is dashed. It comes
    /// with the cell where the line goes on, and a price that is least half-way between the ends.
    fn label_after(&self, state: State) -> Option<(Rect, usize, u32)> {
        let (grid, width) = (self.grid, self.edge_to_route.label_width + 2);
        let Position { x, y } = grid.position(state.at);
        let label = match state.heading {
            Heading::Up => Rect::new(x.checked_sub(width / 2)?, y.checked_sub(1)?, width, 1),
            Heading::Down => Rect::new(x.checked_sub(width / 2)?, y + 1, width, 1),
            Heading::Left => Rect::new(x.checked_sub(width)?, y, width, 1),
            Heading::Right => Rect::new(x + 1, y, width, 1),
        };
        if label.right() > grid.size.width || label.y >= grid.size.height {
            return None;
        }
        let start = grid.index(label.as_position());
        let [left, text @ .., right] = &grid.cells[start..start + usize::from(width)] else {
            return None;
        };
        let shared = |cell| cell == Cell::Blank && state.heading.is_vertical();
        let clear = |cell| cell == Cell::Free || shared(cell);
        if !clear(*left) || !clear(*right) || text.iter().any(|&cell| cell != Cell::Free) {
            return None;
        }
        let (mut beyond, mut price) = (grid.beside(state.at, state.heading), 0);
        for _ in 0..if state.heading.is_vertical() { 1 } else { width } {
            price += grid.passing_cost(beyond, state.heading);
            beyond = grid.beside(beyond, state.heading);
        }
        let mut behind = self.way_back(state).take(usize::from(width) + 4);
        if grid.cells[beyond] != Cell::Free
            || behind.any(|state| label.contains(grid.position(state.at)))
        {
            return None;
        }
        let middle = Position::new(label.x + width / 2, label.y);
        let lopsided = distance(middle, self.edge_to_route.from)
            .abs_diff(distance(middle, self.edge_to_route.to));
        Some((label, beyond, price + lopsided / 3))
    }

    fn reach(&mut self, state: State, paid: u32, before: Option<State>, label: Option<Rect>) {
        let passable = match self.grid.cells[state.at] {
            Cell::Free => true,
            Cell::Horizontal => state.heading.is_vertical(),
            Cell::Vertical => !state.heading.is_vertical(),
            Cell::Blank | Cell::Vertex | Cell::Drawn => false,
        };
        if !passable || self.visits[state.index()].is_some_and(|old| old.paid <= paid) {
            return;
        }
        let at = self.grid.position(state.at);
        if label.is_some_and(|label| label.contains(at)) {
            return;
        }
        let before = before.map(|before| before.index() as u32);
        self.visits[state.index()] = Some(Visit { paid, before, label, expanded: false });
        let left = self.arrival(state).unwrap_or_else(|| self.estimate(at, state.heading));
        let bucket = self.bucket.max((paid + left) as usize);
        if self.queue.len() <= bucket {
            self.queue.resize_with(bucket + 1, Vec::new);
        }
        self.queue[bucket].push(state);
    }

    /// What is left to pay with nothing in the way.
    fn estimate(&self, at: Position, heading: Heading) -> u32 {
        let (dx, dy) = offset(at, self.edge_to_route.to);
        let (hx, hy) = heading.delta();
        let (ahead, aside) = (dx * hx + dy * hy, dx * hy + dy * hx);
        let bends = if ahead < 0 { 2 } else { u32::from(aside != 0) };
        ACROSS * dx.unsigned_abs() + DOWN * dy.unsigned_abs() + BEND * bends
    }

    /// The price of an arrowhead here, if the edge can end so.
    fn arrival(&self, state: State) -> Option<u32> {
        let (grid, edge_to_route) = (self.grid, &self.edge_to_route);
        let ahead = grid.beside(state.at, state.heading);
        if grid.cells[ahead] != Cell::Vertex || grid.cells[state.at] != Cell::Free {
            return None;
        }
        let (port, side) = (grid.position(ahead), state.heading.turned(2));
        (state.labelled && grid.shape.side(edge_to_route.to, side).contains(port)).then(|| {
            grid.passing_cost(state.at, state.heading)
                + off_centre(port, edge_to_route.to, side, edge_to_route.lane)
        })
    }

    fn way_back(&self, state: State) -> impl Iterator<Item = State> {
        std::iter::successors(Some(state), |state| {
            Some(State::from_index(self.visits[state.index()]?.before? as usize))
        })
    }

    /// The route that ends in a state, unless it runs into itself.
    fn trace(&self, last: State, visit: Visit) -> Option<Route> {
        let (mut pieces, mut leaving, mut gap) = (Vec::<Piece>::new(), last.heading, 0);
        let label = visit.label?;
        for state in self.way_back(last) {
            let at = self.grid.position(state.at);
            if label.contains(at) || pieces.iter().any(|piece| piece.at == at) {
                return None;
            }
            pieces.push(Piece { at, entering: state.heading, leaving });
            leaving = state.heading;
            gap += usize::from(!state.labelled);
        }
        pieces.reverse();
        let apart = self
            .edge_to_route
            .from
            .positions()
            .map(|at| distance(at, self.edge_to_route.to))
            .min()?;
        let effort = (visit.paid + self.arrival(last)?).saturating_sub(apart);
        Some(Route { pieces, label, gap, effort })
    }
}

/// The price of touching a vertex away from the middle of a side.
fn off_centre(port: Position, vertex: Rect, side: Heading, lane: i32) -> u32 {
    if side.is_vertical() {
        let wanted = i32::from(vertex.x + vertex.width / 2) + lane;
        2 * i32::from(port.x).abs_diff(wanted).min(4)
    } else {
        u32::from(port.y - vertex.y)
    }
}

/// The shortest move from a cell into an area.
fn offset(at: Position, area: Rect) -> (i32, i32) {
    let towards = |at: u16, start: u16, length: u16| match at {
        _ if at < start => i32::from(start - at),
        _ if at < start + length => 0,
        _ => -i32::from(at - (start + length - 1)),
    };
    (towards(at.x, area.x, area.width), towards(at.y, area.y, area.height))
}

fn distance(at: Position, area: Rect) -> u32 {
    let (dx, dy) = offset(at, area);
    ACROSS * dx.unsigned_abs() + DOWN * dy.unsigned_abs()
}
