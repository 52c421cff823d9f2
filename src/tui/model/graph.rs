//! The picture of the Model view: the usual one for a game that fits it whole, the overview for a
//! larger one, and a neighbourhood past that.

use std::collections::HashSet;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::Shown;
use crate::game::{Change, Edge, Edit, Game, Player};
use crate::session::{Command, Lazy, Select, Session};
use crate::tui::pane::{Gesture, footnote};
use crate::tui::picture::overview::{self, Marks, Overview, Point};
use crate::tui::picture::{EdgeLook, Heading, Picture, Scene, VertexLook};
use crate::tui::view::walk;
use crate::tui::{text, theme};

#[derive(Default)]
pub(super) struct Graph {
    overview: Overview,
    /// The places of the overview, which are found in the background, and the game they are for.
    places: Option<(Game, Arc<Lazy<Vec<Point>>>)>,
    /// Whether those are from before an edit, and may not fit the game.
    is_stale: bool,
    /// The usual picture, and the edit that it shows.
    picture: Option<(Option<Edit>, Picture)>,
    shows_overview: bool,
}

impl Graph {
    /// If the game still has the same vertices, they will stay in place.
    pub(super) fn for_another_game(&self) -> Self {
        Self {
            overview: self.overview.clone(),
            places: self.places.clone(),
            is_stale: true,
            ..Self::default()
        }
    }

    pub(super) fn draw(&mut self, shown: Shown, area: Rect, buffer: &mut Buffer) {
        let session = shown.session;
        let edit = shown.list.zip(shown.preview).map(|(list, _)| list.current().edit);
        let game = shown.preview.map_or(session.game(), |preview| &preview.game);
        // The edges of a play are numbered as in the game that has not been edited.
        let play = session.playback().play().filter(|_| edit.is_none());
        let moves = play.iter().flat_map(|play| play.playout().moves().iter().take(PLAYED));
        let mut marked: HashSet<Edge> = moves.map(|one| one.choice.edge).collect();
        marked.extend(edit.and_then(|edit| edit.new_edge(session.game())));

        let winner = |v| shown.new_winner(v).or_else(|| shown.winner_now(v));
        let tag = |v| match play {
            _ if shown.is_suspect(v) => Some('!'),
            Some(play) if play.token() == v => Some('@'),
            _ => None,
        };
        let style = |v| {
            if edit.is_some_and(|edit| edit.vertex == v) || play.is_some_and(|it| it.token() == v) {
                theme::CHANGED
            } else {
                theme::PLAIN
            }
        };
        let edge = |edge| match marked.contains(&edge) {
            true => EdgeLook { style: theme::CHANGED, dashed: false, heavy: true },
            false => EdgeLook::default(),
        };
        let renumbers =
            edit.is_some_and(|it| matches!(it.change, Change::Add(..) | Change::Remove(_)));
        let (selected, selected_edge) =
            (session.selected(), session.selected_edge().filter(|_| !renumbers));

        let picture = match self.picture.take() {
            Some((shows, picture)) if shows == edit => picture,
            Some((_, picture)) => picture.edited(game),
            None => Picture::new(game),
        };
        let picture = &self.picture.insert((edit, picture)).1;
        let is_whole = session.magnification() == 0 && picture.fits_whole(area.as_size());
        self.shows_overview = !is_whole && overview::can_show(session.game());
        if !self.shows_overview {
            let mark = |v| winner(v).map(|it| if it == Player::Con { '●' } else { '○' });
            let vertex = |v| VertexLook {
                style: style(v),
                tag: mark(v).filter(|_| tag(v) != Some('@')).or(tag(v)),
            };
            picture.draw(
                area,
                buffer,
                &Scene { selected, selected_edge, vertex: &vertex, edge: &edge },
            );
        } else if let Some(places) = self.places(session).get() {
            let vertex = |v| VertexLook { style: style(v), tag: tag(v) };
            let scene = Scene { selected, selected_edge, vertex: &vertex, edge: &edge };
            let marks = Marks { places, magnification: session.magnification(), winner: &winner };
            self.overview.draw(game, &scene, &marks, area, buffer);
        } else {
            Line::styled(" Laying out the model…", theme::MUTED).render(area, buffer);
        }

        let more = match (shown.list.is_some() && self.shows_overview, play.is_some()) {
            (true, _) => "  ! suspect",
            (false, true) => "  @ token",
            (false, false) => "",
        };
        let legends = [
            format!("won by ● Con ○ Dis  owned by [Con] (Dis){more}"),
            format!("won by ● Con ○ Dis{more}"),
        ];
        let legend =
            legends.into_iter().find(|it| text::spelled_width(it) + 2 <= area.width.into());
        footnote(legend.unwrap_or_default(), area, buffer);
    }

    fn places(&mut self, session: &Session) -> Arc<Lazy<Vec<Point>>> {
        let game = session.game();
        if std::mem::take(&mut self.is_stale) {
            let is_same = |old: &Game| {
                old.vertex_count() == game.vertex_count()
                    && game.vertices().all(|v| old.name(v).raw() == game.name(v).raw())
            };
            self.places.take_if(|(old, _)| !is_same(old));
        }
        let (_, places) = self.places.get_or_insert_with(|| {
            let theirs = game.clone();
            (
                game.clone(),
                Arc::new(session.lazy(move |monitor| overview::places(&theirs, monitor))),
            )
        });
        Arc::clone(places)
    }

    pub(super) fn gesture(&mut self, session: &Session, gesture: Gesture) -> Option<Command> {
        if !self.shows_overview {
            // The edges of a previewed game are not the session's to select.
            let (edit, picture) = self.picture.as_ref()?;
            return edit.is_none().then(|| walk(session, picture, gesture))?;
        }
        let (heading, steps) = match gesture {
            Gesture::Click(at) => return self.overview.hit(at).map(|v| Select::Vertex(v).into()),
            Gesture::Down(rows) => {
                (if rows < 0 { Heading::Up } else { Heading::Down }, rows.unsigned_abs())
            }
            Gesture::Left => (Heading::Left, 1),
            Gesture::Right => (Heading::Right, 1),
            Gesture::Enter => return None,
        };
        // With all of the model in sight there is nothing to pan to, and the keys select.
        if session.magnification() == 0 {
            return self
                .overview
                .nearest(session.selected(), heading)
                .map(|v| Select::Vertex(v).into());
        }
        self.overview.pan(heading, steps);
        None
    }
}

/// How many moves of a long play are marked.
const PLAYED: usize = 5_000;
