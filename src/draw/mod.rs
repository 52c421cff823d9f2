//! Data to figures, tables and a page, for slides and papers.
//!
//! A [`diagram`] says what a picture of a game shows, the [`layout`] gives all of it a place, and
//! the [`figure`] that results is spelled as [`svg`] or [`tikz`]. The functions here return text.
//! The `export` command writes it.

mod diagram;
mod dot;
mod figure;
mod geometry;
mod latex;
mod layout;
mod page;
mod pictures;
mod svg;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tikz;
mod tree;

pub use diagram::ShownPlay;
pub use page::page;
pub use pictures::{
    Picture, PictureForm, decomposition_picture, game_pictures, play_picture, tree_pictures,
};
pub use table::{TableForm, TableOptions, lifts_table};

use crate::format::GameFile;
use crate::lifting::Reason;
use crate::measure::{Budget, Labelling};
use crate::runtime::Stopped;

/// A part of a run: the labelling at one step, and the Lifts after it.
pub struct Excerpt<'a> {
    pub file: &'a GameFile,
    /// A name for the game that is safe to print.
    pub title: &'a str,
    pub budget: Budget,
    /// There is none at the end of a run whose steps are not counted yet.
    pub first: Option<u64>,
    pub labelling: Labelling,
    /// The Lift that led to the first step.
    pub last_lift: Option<Reason>,
    pub lifts: &'a mut dyn Iterator<Item = Reason>,
}

/// What was drawn.
#[derive(Clone, Debug, Default)]
pub struct Drawn {
    /// The content of a file, or of one for each step.
    pub files: Vec<String>,
    /// Sentences on where it differs from what was asked for.
    pub notes: Vec<String>,
}

/// Why nothing was drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NotDrawn {
    Stopped(Stopped),
    /// With the limit that it passes, and the cure.
    TooLarge(String),
}

impl From<Stopped> for NotDrawn {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}
