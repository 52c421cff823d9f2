//! `/`: selects a vertex by its name or label while it is being typed.

use crate::game::{Game, Vertex};
use crate::session::{Key, Select, Session};
use ratatui::text::{Line, Span};

use super::console::Input;
use super::prompt::{Field, Typed};
use super::{text, theme};

pub struct Find {
    pub field: Field,
    /// What was selected before, and is again after Esc.
    origin: Vertex,
    has_match: bool,
}

impl Find {
    pub fn new(session: &Session) -> Self {
        Self { field: Field::new(" /", ""), origin: session.selected(), has_match: true }
    }

    pub fn input(&mut self, input: &Input, session: &mut Session) -> Option<Typed> {
        let (game, selected) = (session.game(), session.selected());
        let before = self.field.text().to_owned();
        let (earlier, later) =
            (game.vertices().take(selected.index()), game.vertices().skip(selected.index() + 1));
        let mut others = later.chain(earlier);
        let mut typed = None;
        let found = match input.key() {
            Some(Key::Tab | Key::Down) => others.find(matcher(game, &before)),
            Some(Key::BackTab | Key::Up) => others.rfind(matcher(game, &before)),
            _ => {
                typed = self.field.input(input);
                match (&typed, self.field.text()) {
                    (Some(Typed::Cancelled), _) => Some(self.origin),
                    (_, text) if text == before => None,
                    (_, text) => {
                        let found = if text.is_empty() { None } else { first(game, text) };
                        self.has_match = found.is_some() || text.is_empty();
                        found.or(Some(self.origin))
                    }
                }
            }
        };
        if let Some(v) = found {
            session.execute(Select::Vertex(v));
        }
        typed
    }

    pub fn hint(&self) -> Line<'static> {
        if self.has_match {
            text::hints([("Tab", "next match"), ("Enter", "keep"), ("Esc", "go back")])
        } else {
            Span::styled("✗ no name or label has that in it", theme::BAD).into()
        }
    }
}

/// The vertex with just this name, or else the first that matches.
pub fn first(game: &Game, text: &str) -> Option<Vertex> {
    game.find(text).or_else(|| game.vertices().find(matcher(game, text)))
}

/// Whether a vertex has the text in its name or its label, in any case.
pub fn matcher<'a>(game: &'a Game, text: &str) -> impl Fn(&Vertex) -> bool + use<'a> {
    let text = text.to_lowercase();
    move |&v| {
        let has_it = |within: &str| within.to_lowercase().contains(&text);
        has_it(&game.name(v).raw()) || game.label(v).is_some_and(has_it)
    }
}
