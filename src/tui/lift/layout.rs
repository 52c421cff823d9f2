//! Where each pane of the Lift view goes. In a small window several share a slot, and the one with
//! the focus comes to the front.

use crate::session::Session;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use crate::tui::pane::PaneId;
use crate::tui::view::GAME;
use crate::tui::{text, theme};

/// In Tab's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pane {
    Vertices,
    Game,
    Why,
    Edges,
    Tree,
    History,
    Notes,
}

impl Pane {
    const ALL: [Self; 7] = [
        Self::Vertices,
        Self::Game,
        Self::Why,
        Self::Edges,
        Self::Tree,
        Self::History,
        Self::Notes,
    ];

    pub fn name(self) -> PaneId {
        match self {
            Self::Vertices => "Vertices",
            Self::Game => GAME,
            Self::Why => "Why",
            Self::Edges => "Edges",
            Self::Tree => "Ordered tree",
            Self::History => "History",
            Self::Notes => "Notes",
        }
    }

    pub fn named(name: PaneId) -> Option<Self> {
        Self::ALL.into_iter().find(|pane| pane.name() == name)
    }
}

pub struct Place {
    pub pane: Pane,
    /// Empty while another pane of the slot is in front.
    pub area: Rect,
    behind: Vec<Pane>,
}

impl Place {
    /// The pane's name and what it is about, and then the panes behind it if they fit.
    pub fn title(&self, detail: &str, is_zoomed: bool) -> Line<'static> {
        let mut title = Line::from(self.pane.name());
        if !detail.is_empty() {
            let room = if is_zoomed {
                48
            } else {
                usize::from(self.area.width).saturating_sub(title.width() + 5)
            };
            title.push_span(format!(" {}", text::shorten(detail, room)));
        }
        for other in self.behind.iter().filter(|_| !is_zoomed) {
            let tab = Span::styled(format!(" · {}", other.name()), theme::MUTED.not_bold());
            if title.width() + tab.width() + 4 <= self.area.width.into() {
                title.push_span(tab);
            }
        }
        title
    }
}

type Slots = Vec<(Rect, &'static [Pane])>;

/// The picture needs this much, with its border, for any of the built-in games.
const PICTURE: (u16, u16) = (42, 13);

pub fn arrange(session: &Session, focus: Option<PaneId>, area: Rect) -> Vec<Place> {
    // The table has a border, a heading, and a row for each vertex.
    let table = session.game().vertex_count().saturating_add(3).min(u16::MAX.into()) as u16;
    let slots = match (area.width, area.height) {
        (150.., 38..) => large(area, table),
        (100.., 28..) => medium(area, table),
        _ => small(area, table),
    };
    let focus = focus.and_then(Pane::named);
    let called_for = session.selected_edge().map(|_| Pane::Edges);
    let mut places = Vec::new();
    for (area, panes) in slots {
        let wanted = [focus, called_for].into_iter().flatten().find(|pane| panes.contains(pane));
        let front = wanted.unwrap_or(panes[0]);
        places.extend(panes.iter().map(|&pane| Place {
            pane,
            area: if pane == front { area } else { Rect::ZERO },
            behind: panes.iter().copied().filter(|&other| other != pane).collect(),
        }));
    }
    places.sort_by_key(|place| place.pane);
    places
}

fn small(area: Rect, table: u16) -> Slots {
    let height =
        area.height.saturating_sub(8).max(area.height / 2).min(PICTURE.1.max(area.height * 3 / 5));
    let [top, bottom] = Layout::vertical([Length(height), Fill(1)]).areas(area);
    let width =
        area.width.saturating_sub(38).min(PICTURE.0.max(area.width / 2)).max(area.width * 2 / 5);
    let [game, right] = Layout::horizontal([Length(width), Fill(1)]).areas(top);
    let [why, tree] = Layout::horizontal([Fill(3), Fill(2)]).areas(bottom);
    let mut slots: Slots =
        vec![(game, &[Pane::Game]), (why, &[Pane::Why, Pane::Edges]), (tree, &[Pane::Tree])];
    if right.height >= table.saturating_add(5) {
        let [vertices, history] = Layout::vertical([Length(table), Fill(1)]).areas(right);
        slots.push((vertices, &[Pane::Vertices]));
        slots.push((history, &[Pane::History, Pane::Notes]));
    } else {
        slots.push((right, &[Pane::Vertices, Pane::History, Pane::Notes]));
    }
    slots
}

fn medium(area: Rect, table: u16) -> Slots {
    let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).areas(area);
    let [game, why] = Layout::vertical([Fill(5), Fill(3)]).areas(left);
    let table = Length(table.min(area.height * 2 / 5));
    let [vertices, tree, history] =
        Layout::vertical([table, Fill(1), Length(why.height.min(area.height * 3 / 10))])
            .areas(right);
    vec![
        (game, &[Pane::Game]),
        (why, &[Pane::Why, Pane::Edges]),
        (vertices, &[Pane::Vertices]),
        (tree, &[Pane::Tree]),
        (history, &[Pane::History, Pane::Notes]),
    ]
}

fn large(area: Rect, table: u16) -> Slots {
    let [left, right] = Layout::horizontal([Fill(9), Fill(11)]).areas(area);
    let [game, why, edges] = Layout::vertical([Fill(2), Fill(1), Fill(1)]).areas(left);
    let table = Length(table.min(game.height));
    let [vertices, middle, history] = Layout::vertical([table, Fill(3), Fill(2)]).areas(right);
    let [tree, notes] = Layout::horizontal([Fill(3), Fill(2)]).areas(middle);
    vec![
        (game, &[Pane::Game]),
        (why, &[Pane::Why]),
        (edges, &[Pane::Edges]),
        (vertices, &[Pane::Vertices]),
        (tree, &[Pane::Tree]),
        (history, &[Pane::History]),
        (notes, &[Pane::Notes]),
    ]
}
