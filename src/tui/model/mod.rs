//! The Model view: the whole game with its winners, and the repairs that are on offer. While a
//! repair is previewed, the picture and the table show the game as it would be.

mod graph;
mod repairs;
mod table;
#[cfg(test)]
mod tests;

use ratatui::layout::{Constraint, Layout, Rect};

use self::graph::Graph;
use super::pane::{Gesture, PaneId};
use super::scroll::{Scroll, moved};
use super::view::{Canvas, View};
use crate::game::{Player, Vertex};
use crate::session::{Command, Preview, RepairCommand, RepairList, Select, Session};

const REPAIRS: PaneId = "Repairs";
const OVERVIEW: PaneId = "Overview";
const WINNERS: PaneId = "Winners";

#[derive(Default)]
pub struct ModelView {
    graph: Graph,
    list: Scroll,
    table: Scroll,
    /// The number of the list that the last frame showed.
    listed: Option<u64>,
}

/// The game that the view shows: the session's, or what the previewed repair would make of it.
#[derive(Clone, Copy)]
struct Shown<'a> {
    session: &'a Session,
    list: Option<&'a RepairList>,
    preview: Option<&'a Preview>,
}

impl<'a> Shown<'a> {
    fn of(session: &'a Session) -> Self {
        let list = session.repairs();
        Self { session, list, preview: list.and_then(RepairList::preview) }
    }

    fn winner_now(self, v: Vertex) -> Option<Player> {
        self.session.analysis().winner(self.session.file().objective, v)
    }

    /// The other winner that the previewed repair gives a vertex.
    fn new_winner(self, v: Vertex) -> Option<Player> {
        let gained = &self.preview?.effect.gained;
        gained.binary_search_by_key(&v, |&(u, _)| u).ok().map(|at| gained[at].1)
    }

    /// Whether some repair on the list changes this vertex's line.
    fn is_suspect(self, v: Vertex) -> bool {
        self.list.is_some_and(|list| list.found.offered().any(|repair| repair.edit.vertex == v))
    }
}

impl View for ModelView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let shown = Shown::of(canvas.session);
        // A new list takes the focus, and one that is gone gives it up.
        let listed = shown.list.map(|list| list.serial);
        if std::mem::replace(&mut self.listed, listed) != listed
            || (listed.is_none() && canvas.panes.focus() == Some(REPAIRS))
        {
            canvas.panes.set_focus(if listed.is_some() { REPAIRS } else { OVERVIEW });
        }
        let height = shown.list.map_or(0, |list| repairs::height(list, area));
        let [top, rest] =
            Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(area);
        let width = table::width(shown).min(area.width * 9 / 20);
        let [left, right] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)]).areas(rest);

        if let Some(list) = shown.list {
            let title = repairs::title(canvas.session, list);
            if let Some(inside) = canvas.panes.open(REPAIRS, title, top, canvas.buffer) {
                repairs::draw(canvas.session, list, &mut self.list, inside, canvas.buffer);
            }
        }
        let after = shown
            .list
            .zip(shown.preview)
            .map(|(list, _)| format!(" after edit {}", list.cursor + 1));
        let title = format!("{OVERVIEW}{}", after.unwrap_or_default());
        if let Some(inside) = canvas.panes.open(OVERVIEW, title, left, canvas.buffer) {
            self.graph.draw(shown, inside, canvas.buffer);
        }
        if let Some(inside) = canvas.panes.open(WINNERS, WINNERS, right, canvas.buffer) {
            table::draw(shown, &mut self.table, inside, canvas.buffer);
        }
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        let select = |row| Select::Vertex(Vertex::at(row)).into();
        let preview = |row: usize| RepairCommand::Preview(row + 1).into();
        match (pane, gesture) {
            (OVERVIEW, _) => self.graph.gesture(session, gesture),
            (REPAIRS, Gesture::Down(rows)) => {
                let list = session.repairs()?;
                Some(preview(moved(list.cursor, rows, list.found.offered().count())))
            }
            (REPAIRS, Gesture::Click(position)) => self.list.row_at(position).map(preview),
            (WINNERS, Gesture::Down(rows)) => {
                Some(select(moved(session.selected().index(), rows, session.game().vertex_count())))
            }
            (WINNERS, Gesture::Click(position)) => self.table.row_at(position).map(select),
            _ => None,
        }
    }

    fn for_another_game(&self) -> Option<Box<dyn View>> {
        Some(Box::new(Self { graph: self.graph.for_another_game(), ..Self::default() }))
    }
}
