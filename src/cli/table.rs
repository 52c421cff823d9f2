//! Columns of text with a row for each vertex, written as they are made.

use std::fmt::Display;
use std::io::{self, Write};

use crate::game::{Game, Vertex};
use crate::report::columns;

/// A longer name pushes its own row out, and not the whole column.
const WIDEST: usize = 32;

/// The column of names.
pub struct NameColumn<'g> {
    game: &'g Game,
    width: usize,
}

impl<'g> NameColumn<'g> {
    const HEADING: &'static str = "vertex";

    pub fn new(game: &'g Game) -> Self {
        let widths = game.vertices().map(|v| game.name(v).with_text(columns));
        let width = widths.filter(|&width| width <= WIDEST).fold(Self::HEADING.len(), usize::max);
        Self { game, width }
    }

    pub fn heading(&self, out: &mut dyn Write, rest: impl Display) -> io::Result<()> {
        writeln!(out, "{:1$}  {rest}", Self::HEADING, self.width)
    }

    /// Writes a name, and the spaces up to the next column.
    pub fn cell(&self, out: &mut dyn Write, v: Vertex) -> io::Result<()> {
        self.game.name(v).with_text(|name| {
            out.write_all(name.as_bytes())?;
            out.write_all(&[b' '; WIDEST + 2][..self.width.saturating_sub(columns(name)) + 2])
        })
    }
}
