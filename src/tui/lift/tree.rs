//! The ordered tree, with the vertices at its nodes, what has just moved, and the selected edge.

use std::iter::Peekable;
use std::sync::Arc;

use crate::diagnose::tree::UniversalTree;
use crate::game::{Edge, Vertex};
use crate::report::lifts;
use crate::session::{Command, Select, Session};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Padding, StatefulWidget};
use tui_tree_widget::{Tree, TreeItem, TreeState};

use super::conditions::EdgeEnds;
use super::node::{Marks, Painter};
use super::occupancy::{Address, Node, Occupancy};
use super::outline::{Entry, outline};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::scroll::{self, moved};
use crate::tui::text;

/// The cells that the widget takes for each level of nesting, and for a node's symbol.
const INDENT: usize = 2;

/// The eye loses its row on the way to a column further out than this.
const WIDEST: usize = 100;

#[derive(Default)]
pub struct TreePane {
    pub shows_unused: bool,
    state: TreeState<usize>,
    /// What the items were made from. They serve until it changes.
    made_from: Option<(Arc<Occupancy>, Inputs)>,
    items: Vec<TreeItem<'static, usize>>,
    /// The rows that they take in all.
    height: usize,
    /// The vertices that each item names, by its identifier.
    named: Vec<Vec<Vertex>>,
    follows_selection: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Inputs {
    revision: u64,
    selected: Vertex,
    edge: Option<Edge>,
    shows_unused: bool,
    area: Rect,
}

impl TreePane {
    pub fn draw(
        &mut self,
        session: &Session,
        occupancy: Option<&Arc<Occupancy>>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let Some(occupancy) = occupancy else { return };
        let inputs = Inputs {
            revision: session.run().revision(),
            selected: session.selected(),
            edge: session.selected_edge(),
            shows_unused: self.shows_unused,
            area,
        };
        let before = self.made_from.replace((Arc::clone(occupancy), inputs));
        if before.as_ref().is_none_or(|(old, same)| !Arc::ptr_eq(old, occupancy) || *same != inputs)
        {
            // The pane follows whichever moved last: the run or the selection.
            match before {
                Some((_, old)) if old.revision != inputs.revision => self.follows_selection = false,
                Some((_, old)) if old.selected != inputs.selected => self.follows_selection = true,
                _ => {}
            }
            self.build(session, occupancy, area);
        }
        let tree = Tree::new(&self.items).expect("rows are numbered");
        let tree = tree.node_open_symbol("▾ ").node_no_children_symbol("· ");
        // The scroll bar goes on the pane's border.
        let block = Block::new().padding(Padding::new(1, 2, 0, 0));
        let bar = (self.height > area.height.into()).then(scroll::bar);
        let area_with_border = Rect { width: area.width + 1, ..area };
        tree.block(block).experimental_scrollbar(bar).render(
            area_with_border,
            buffer,
            &mut self.state,
        );
        footnote(self.note(session), area, buffer);
    }

    fn note(&self, session: &Session) -> Line<'static> {
        let Some(edge) = session.selected_edge() else {
            return text::hints([(
                "u",
                if self.shows_unused { "hide unused" } else { "unused nodes" },
            )]);
        };
        let holding = EdgeEnds::now(session, edge).holding();
        let verdict = holding.map_or("not progressive", |it| lifts::condition(it)[1]);
        Line::from(vec![
            "v → u ".into(),
            text::verdict(holding.is_some()),
            format!(" {verdict}").into(),
        ])
    }

    fn build(&mut self, session: &Session, occupancy: &Occupancy, area: Rect) {
        let marks = Marks::of(session);
        let focus = match marks.lifted {
            Some((_, now, _)) if !self.follows_selection && marks.target.is_none() => now,
            _ => marks.selected.1,
        };
        let ends = marks.lifted.into_iter().chain(marks.target).flat_map(|(_, a, b)| [a, b]);
        let marked: Vec<Address> = ends.chain([marks.selected.1]).collect();
        let universal = UniversalTree::of(session.game(), session.run().budget());
        let rows = outline(occupancy, focus, &marked, self.shows_unused.then_some(universal));

        let width = usize::from(area.width.saturating_sub(2)).min(WIDEST);
        let occupied = |entry: &Entry| matches!(entry, Entry::Used(at) if !occupancy.vertices_at(*at).is_empty());
        let occupied = rows.iter().filter(|(_, entry)| occupied(entry)).count();
        let spare = usize::from(area.height).saturating_sub(rows.len());
        let height =
            (1 + spare / occupied.max(1)).clamp(2, 4.max(spare / 4)).min(area.height.into());
        let is_tall = area.height >= 10 && session.game().vertex_count() < spare;
        let height = if is_tall { spare } else { height };
        let painter = Painter {
            session,
            occupancy,
            marks,
            bits: self.shows_unused.then_some(universal.bits),
            is_wide: width >= 50,
            is_tall,
        };
        let paint = |entry, level: usize, height| {
            painter.paint(entry, width.saturating_sub(INDENT * level), height)
        };

        self.named.clear();
        self.state.close_all();
        let (mut painted, mut path) = (Vec::new(), Vec::new());
        for (id, &(level, entry)) in rows.iter().enumerate() {
            // The addresses tell the depth once the indentation has no more room to.
            path.truncate(level.min(width / 8));
            path.push(id);
            let (lines, named) = paint(entry, path.len(), height);
            painted.push(Painted { id, level: path.len(), lines });
            self.named.push(named);
            self.state.open(path.clone());
            if entry == Entry::Used(focus) {
                self.state.select(path.clone());
            }
        }
        self.height = painted.iter().map(|row| row.lines.len()).sum();
        // Rows that are left over go to the nodes that could not name all their vertices.
        for (Painted { id, level, lines }, &(_, entry)) in painted.iter_mut().zip(&rows) {
            let free = usize::from(area.height).saturating_sub(self.height);
            let named = &mut self.named[*id];
            if free > 0
                && matches!(entry, Entry::Used(at) if occupancy.vertices_at(at).len() > named.len())
            {
                self.height -= lines.len();
                (*lines, *named) = paint(entry, *level, lines.len() + free);
                self.height += lines.len();
            }
        }
        self.items = nest(&mut painted.into_iter().peekable(), 1);
        if self.height <= area.height.into() {
            self.state.scroll_up(usize::MAX);
        }
    }

    /// Up and down go from node to node, and left and right through the order of the measurements.
    pub fn gesture(
        &mut self,
        session: &Session,
        occupancy: &Occupancy,
        gesture: Gesture,
    ) -> Option<Command> {
        let selected = session.selected();
        let at = occupancy.position(session.run().measurement(selected).into());
        let here = &occupancy.nodes[at].vertices;
        let beside = |by| {
            let place = here.iter().position(|&(_, v)| v == selected)?;
            Some(here[moved(place, by, here.len())].1)
        };
        let vertex = match gesture {
            Gesture::Down(rows @ ..0) => {
                further(occupancy.nodes[..at].iter().rev(), rows.unsigned_abs())
            }
            Gesture::Down(rows) => further(occupancy.nodes[at + 1..].iter(), rows.unsigned_abs()),
            Gesture::Left => beside(-1),
            Gesture::Right => beside(1),
            Gesture::Click(position) => self.clicked(selected, position),
            Gesture::Enter => None,
        };
        vertex.map(|v| Select::Vertex(v).into())
    }

    /// Each click on a node selects the next of the vertices that it shows.
    fn clicked(&self, selected: Vertex, position: Position) -> Option<Vertex> {
        let named = self.named.get(*self.state.rendered_at(position)?.last()?)?;
        let next = named.iter().position(|&v| v == selected).map_or(0, |at| at + 1);
        named.get(next).or(named.first()).copied()
    }
}

/// The first vertex of the node so many on, among those that have any, or of the last.
fn further<'a>(nodes: impl Iterator<Item = &'a Node>, count: usize) -> Option<Vertex> {
    nodes.filter_map(|node| node.vertices.first()).take(count).last().map(|&(_, v)| v)
}

struct Painted {
    id: usize,
    level: usize,
    lines: Vec<Line<'static>>,
}

/// The items of the next rows at a level. The levels are as few as the indentation has room for.
fn nest(
    rows: &mut Peekable<impl Iterator<Item = Painted>>,
    level: usize,
) -> Vec<TreeItem<'static, usize>> {
    let mut items = Vec::new();
    while let Some(Painted { id, lines, .. }) = rows.next_if(|row| row.level == level) {
        items.push(TreeItem::new(id, lines, nest(rows, level + 1)).expect("rows are numbered"));
    }
    items
}
