//! The Lift view: one moment of the run, seen from every side.

mod columns;
mod conditions;
mod edges;
mod graph;
mod history;
mod layout;
mod limits;
mod listing;
mod node;
mod notes;
mod occupancy;
mod outline;
mod plot;
mod question;
mod table;
#[cfg(test)]
mod tests;
mod tree;
mod why;

use crate::session::{Command, LiftSetting, Session};
use ratatui::layout::Rect;

pub use self::graph::{draw as draw_graph, title as graph_title};
use self::layout::Pane;
pub use self::occupancy::Occupancy;
use super::pane::{Gesture, PaneId, Panes, footnote};
use super::recent::Recent;
use super::view::{Canvas, View};

#[derive(Default)]
pub struct LiftView {
    occupancy: Recent<Occupancy>,
    limits: limits::Limits,
    table: table::Table,
    tree: tree::TreePane,
    why: why::Why,
    edges: edges::Edges,
    history: history::HistoryPane,
    notes: notes::Notes,
}

impl View for LiftView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let Canvas { session, picture, panes, buffer } = canvas;
        let occupancy = Occupancy::latest(&mut self.occupancy, session);
        self.limits.update(session);
        for place in layout::arrange(session, panes.focus(), area) {
            let detail = match place.pane {
                Pane::Vertices => self.table.listing.describe(),
                Pane::Edges | Pane::History => {
                    format!("of {}", session.game().name(session.selected()))
                }
                Pane::Game => graph::detail(session.game()),
                Pane::Why | Pane::Tree | Pane::Notes => String::new(),
            };
            let title = place.title(&detail, panes.is_zoomed());
            let Some(inside) = panes.open(place.pane.name(), title, place.area, buffer) else {
                continue;
            };
            let has_focus = panes.focus() == Some(place.pane.name());
            match place.pane {
                Pane::Vertices => {
                    let holds = self.notes.expectations_hold(session);
                    self.table.draw(session, holds, inside, buffer);
                    footnote(
                        self.table.note(session, occupancy.as_deref(), holds, inside.width),
                        inside,
                        buffer,
                    );
                }
                Pane::Game => graph::draw(session, picture, self.limits.overflow(), inside, buffer),
                Pane::Why => self.why.draw(session, &self.limits, inside, buffer),
                Pane::Edges => self.edges.draw(session, inside, buffer),
                Pane::Tree => self.tree.draw(session, occupancy.as_ref(), inside, buffer),
                Pane::History => {
                    let shows_future =
                        (has_focus || self.table.shows_answers) && !session.practice().is_on();
                    self.history.draw(session, has_focus, shows_future, inside, buffer);
                }
                Pane::Notes => self.notes.draw(session, inside, buffer),
            }
        }
    }

    fn gesture(&mut self, session: &Session, pane: PaneId, gesture: Gesture) -> Option<Command> {
        match Pane::named(pane)? {
            Pane::Vertices => self.table.gesture(session, gesture),
            Pane::Game => None,
            Pane::Why => self.why.gesture(gesture),
            Pane::Edges => self.edges.gesture(session, gesture),
            Pane::Tree => self.tree.gesture(session, &*self.occupancy.last()?, gesture),
            Pane::History => self.history.gesture(session, gesture),
            Pane::Notes => self.notes.gesture(gesture),
        }
    }

    fn counts_costs(&self) -> bool {
        true
    }

    /// Changes a setting, and brings the pane that shows it to the front.
    fn set(&mut self, setting: LiftSetting, panes: &mut Panes) {
        let pane = if setting == LiftSetting::Unused { Pane::Tree } else { Pane::Vertices };
        panes.set_focus(pane.name());
        match setting {
            LiftSetting::Sort(key) => {
                self.table.listing.sort(key);
                self.table.shows_answers |= self.table.listing.is_by_answers();
            }
            LiftSetting::Answers => self.table.shows_answers ^= true,
            LiftSetting::Filter(filter) => self.table.listing.filter(filter),
            LiftSetting::Objectives => self.table.shows_objectives ^= true,
            LiftSetting::Unused => self.tree.shows_unused ^= true,
        }
    }

    /// Keeps the user's settings, and nothing that speaks of a vertex.
    fn for_another_game(&self) -> Option<Box<dyn View>> {
        let mut view = Self::default();
        view.table.listing = self.table.listing.for_another_game();
        view.table.shows_objectives = self.table.shows_objectives;
        view.table.shows_answers = self.table.shows_answers;
        view.tree.shows_unused = self.tree.shows_unused;
        Some(Box::new(view))
    }
}
