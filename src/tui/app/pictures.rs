//! The pictures of the game that the views share.

use crate::game::{Fraction, Game};
use crate::tui::picture::Picture;
use crate::tui::view::View;

pub struct Pictures {
    written: Picture,
    /// There is none where lifting counts the costs as they are written.
    counted: Option<Picture>,
}

impl Pictures {
    pub fn new(game: &Game) -> Self {
        Self { written: Picture::new(game), counted: counted(game) }
    }

    /// The pictures after an edit, in which the vertices stay in place if they can.
    pub fn edited(&self, game: &Game) -> Self {
        let latest = self.counted.as_ref().unwrap_or(&self.written);
        let counted = counted(game).map(|_| latest.edited_and_counted(game));
        Self { written: self.written.edited(game), counted }
    }

    pub fn of(&self, view: &dyn View) -> &Picture {
        self.counted.as_ref().filter(|_| view.counts_costs()).unwrap_or(&self.written)
    }
}

fn counted(game: &Game) -> Option<Picture> {
    (game.threshold() != Fraction::ZERO).then(|| Picture::counted(game))
}
