//! Where a session's game comes from, and how it is to be read and lifted.

use std::path::{Path, PathBuf};

use super::examples::Example;
use super::message::Refusal;
use crate::format::{Diagnostic, GameFile, GameText, ReadOptions, read_game};
use crate::game::{Game, escape};
use crate::lifting::Order;
use crate::measure::Budget;
use crate::solve::Solver;

/// Where a game comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Example(&'static Example),
    File(PathBuf),
    /// Standard input, or any other stream that cannot be read twice.
    Stdin,
}

impl Source {
    /// The game's file, if it has one to edit and to read again.
    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    /// A short name, safe to print.
    pub fn title(&self) -> String {
        match self {
            Self::Example(example) => example.file_name(),
            Self::File(path) => printable(path.file_name().map_or(path, Path::new)),
            Self::Stdin => "stdin".into(),
        }
    }

    /// The text that a game was read from, unless that was a stream or has changed since.
    pub fn text(&self, file: &GameFile, options: &ReadOptions) -> Option<GameText> {
        let bytes = match self {
            Self::Example(example) => example.text.into(),
            Self::File(path) => std::fs::read(path).ok()?,
            Self::Stdin => return None,
        };
        GameText::of(file, bytes, options)
    }

    /// Reads the game.
    ///
    /// # Errors
    /// With all that is wrong with it.
    pub fn read(&self, options: &ReadOptions) -> Result<GameFile, Diagnostic> {
        match self {
            Self::Example(it) => read_game(&it.file_name(), it.text.as_bytes(), options),
            Self::File(path) => GameFile::open(path, options),
            Self::Stdin => GameFile::open(Path::new("-"), options),
        }
    }
}

/// Inside the debugger `-` names a file, since standard input may be the keyboard.
pub(super) fn never_stdin(path: &Path) -> PathBuf {
    if path == Path::new("-") { Path::new(".").join(path) } else { path.into() }
}

pub(super) fn printable(path: &Path) -> String {
    escape(&path.to_string_lossy()).into_owned()
}

/// What a session keeps to when its game changes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup {
    pub reading: ReadOptions,
    /// With none, the paper's value for whatever the game is.
    pub bits: Option<u32>,
    pub cap: Option<i128>,
    /// The order at step 0.
    pub order: Order,
    pub solver: Solver,
}

impl Setup {
    pub(super) fn budget(&self, game: &Game) -> Result<Budget, Refusal> {
        let paper = Budget::paper(game);
        let budget = paper.with_bits(self.bits.unwrap_or(paper.bits()));
        let budget = budget.and_then(|budget| budget.with_cap(self.cap.unwrap_or(paper.cap())));
        budget.map_err(|error| Refusal::new(format!("that is out of range; {error}")))
    }
}
