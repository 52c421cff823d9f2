//! A game with all that its file says about it.

use std::fmt;
use std::path::Path;

use super::detect::detect;
use super::diagnostic::{Diagnostic, Problems};
use super::{Format, ReadOptions, Source, dot, json, mppg, pgsolver};
use crate::game::{Game, Objective, Player, Value, Vertex, escape};

/// Reads a game in any format and encoding, packed or not. `origin` names it in messages.
///
/// # Errors
/// With every problem that was found, up to a limit.
pub fn read_game(
    origin: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<GameFile, Diagnostic> {
    GameFile::read(&Source::from_bytes(origin, bytes.to_vec())?, options)
}

/// A game, and what its file says besides.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GameFile {
    /// The name of the input, safe to print.
    pub origin: String,
    /// The game, with the threshold of the options or else of the file.
    pub game: Game,
    /// The objective that the file names, or the default.
    pub objective: Objective,
    /// What the `expect` lines claim, one vertex at a time.
    pub expectations: Vec<Expectation>,
    /// The vertex that the file names as the start.
    pub start: Option<Vertex>,
    /// The comment that opens the file, without its marks. It is not escaped.
    pub comment: String,
    /// The format that was read.
    pub format: Format,
    /// Whether the file gave priorities, and costs.
    pub kind: GameKind,
    /// What the user should be told about how the file was read. Each is safe to print.
    pub notes: Vec<String>,
    pub(super) lines: Vec<u32>,
}

impl GameFile {
    /// Reads the game in a file, or on standard input for `-`.
    ///
    /// # Errors
    /// With every problem that was found, up to a limit.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Diagnostic> {
        Self::read(&Source::open(path)?, options)
    }

    /// Reads the game in a text.
    ///
    /// # Errors
    /// With every problem that was found, up to a limit.
    #[doc(hidden)]
    pub fn read(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let text = source.text();
        let format = options.format.map_or_else(|| detect(text), Ok);
        let format = format.map_err(|problem| Diagnostic::of(source, problem))?;
        let mut problems = Problems::default();
        let parsed = match format {
            Format::Mppg => mppg::read(text, &mut problems),
            Format::Pg | Format::PgWeights => pgsolver::read(text, format, &mut problems),
            Format::Dot => dot::read(text, &mut problems),
            Format::Json => json::read(text, &mut problems),
        };
        parsed.finish(source, format, options, problems)
    }

    /// A game that comes from no file.
    pub fn from_game(origin: &str, game: Game) -> Self {
        Self {
            origin: escape(origin).into_owned(),
            kind: GameKind::of(true, !game.parts().costs.is_empty()),
            game,
            objective: Objective::default(),
            expectations: Vec::new(),
            start: None,
            comment: String::new(),
            format: Format::Mppg,
            notes: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// The line that defines a vertex, from 1.
    pub fn line(&self, v: Vertex) -> Option<usize> {
        self.lines.get(v.index()).map(|&line| line as usize)
    }
}

/// Which of priorities and costs a file gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GameKind {
    /// Both.
    MeanPayoffParity,
    /// No cost, so that every cost is −1.
    Parity,
    /// No priority, so that every priority is 1.
    MeanPayoff,
    /// Neither.
    Bare,
}

impl GameKind {
    pub(super) fn of(has_priorities: bool, has_costs: bool) -> Self {
        match (has_priorities, has_costs) {
            (true, true) => Self::MeanPayoffParity,
            (true, false) => Self::Parity,
            (false, true) => Self::MeanPayoff,
            (false, false) => Self::Bare,
        }
    }

    /// Whether the file gave priorities.
    pub fn has_priorities(self) -> bool {
        matches!(self, Self::MeanPayoffParity | Self::Parity)
    }

    /// Whether the file gave costs.
    pub fn has_costs(self) -> bool {
        matches!(self, Self::MeanPayoffParity | Self::MeanPayoff)
    }
}

impl fmt::Display for GameKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::MeanPayoffParity => "mean-payoff parity game",
            Self::Parity => "plain parity game",
            Self::MeanPayoff => "plain mean-payoff game",
            Self::Bare => "bare graph",
        })
    }
}

/// What an `expect` line claims of one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expectation {
    /// The vertex.
    pub vertex: Vertex,
    /// The claim.
    pub claim: Claim,
    /// The line, from 1.
    pub line: usize,
}

/// What an `expect` line can claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// `expect con`: who wins, under the file's objective.
    Winner(Player),
    /// `expect value 1/2`: the value.
    Value(Value),
    /// `expect credit 3`: Con's least initial credit, or with `none`, that none is enough.
    Credit(Option<i128>),
}
