//! A game with all that its file says about it.

use std::fmt;
use std::path::Path;

use super::detect::{Detected, detect};
use super::diagnostic::{Diagnostic, Problem, Problems, Span};
use super::full_width::narrowed;
use super::other_kinds::identify;
use super::rewards::from_rewards;
use super::{Format, ReadOptions, Source};
use crate::game::{Game, Names, Objective, Parts, Player, Texts, Value, Vertex, escape};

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
        let file = Self::read_as_typed(source, options).or_else(|as_typed| {
            // A name may hold `：`, so it is taken for `:` only in a text that cannot be read so.
            let Some(text) = narrowed(source.text()) else { return Err(as_typed) };
            Self::read_as_typed(&source.with_text(text), options).map_err(|narrow| {
                if narrow.error_count() <= as_typed.error_count() { narrow } else { as_typed }
            })
        })?;
        match options.from_rewards {
            true => from_rewards(&file).map_err(|error| Diagnostic::of(source, Problem::of(error))),
            false => Ok(file),
        }
    }

    fn read_as_typed(source: &Source, options: &ReadOptions) -> Result<Self, Diagnostic> {
        let text = source.text();
        let Detected { format, has_header, title } = detect(text, options.format);
        let (read, mut problems) = (format.syntax().read, Problems::default());
        let parsed = match title.clone() {
            None => read(text, options, &mut problems),
            Some(title) => {
                let mut parsed = read(&blanked(text, title.clone()), options, &mut problems);
                parsed.take_title(&text[title]);
                parsed
            }
        };
        parsed.finish(source, format, options, problems).map_err(|diagnostic| {
            let game_start = title.map_or(0, |title| title.end);
            let kind = identify(text, has_header)
                .or_else(|| identify(&blanked(text, 0..game_start), has_header));
            kind.map_or(diagnostic, |problem| Diagnostic::of(source, problem))
        })
    }

    /// The same game with its vertices named 0, 1, 2, … in order. Each old name joins its label.
    pub(crate) fn with_dense_ids(mut self) -> Self {
        let game = &self.game;
        if game.vertices().all(|v| game.name(v).number() == Some(v.index() as u64)) {
            return self;
        }
        let mut labels = Texts::default();
        for v in game.vertices() {
            let name = game.name(v).raw();
            labels.push(&game.label(v).map_or(name.clone(), |it| format!("{name}: {it}").into()));
        }
        let renamed = Parts { names: Names::Positions, labels, ..game.parts().clone() }.into_game();
        self.game = renamed.with_threshold(game.threshold()).expect("the costs are the same");
        self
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

/// A text with spaces in place of a part of it, so that the rest keeps its offsets and lines.
fn blanked(text: &str, part: Span) -> String {
    let spaces = text[part.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    [&text[..part.start], &spaces.collect::<String>(), &text[part.end..]].concat()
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
