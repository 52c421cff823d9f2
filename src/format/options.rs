//! How to read a game, where its file cannot say.

use crate::game::Fraction;

/// A format that holds a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Our own, made to be typed.
    Mppg,
    /// PGSolver's, in which a successor may have a cost.
    Pg,
    /// PGSolver's, with a vertex's weight in the place of its priority.
    PgWeights,
    /// Graphviz's.
    Dot,
    /// Our own JSON.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Mppg, Self::Pg, Self::PgWeights, Self::Dot, Self::Json];

    /// The formats that a game can be written in.
    pub const WRITTEN: &[Self] = &[Self::Mppg, Self::Pg, Self::Dot, Self::Json];

    /// The name that the command line uses.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Mppg => "mppg",
            Self::Pg => "pg",
            Self::PgWeights => "pg-weights",
            Self::Dot => "dot",
            Self::Json => "json",
        }
    }
}

/// What to do with a vertex that has no edge out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeadEnds {
    /// Refuse the game.
    #[default]
    Error,
    /// Make its owner lose there, by a self-loop that the opponent wins.
    Lose,
    /// Add a self-loop that costs the vertex's weight, or what a missing cost does.
    Loop,
}

impl DeadEnds {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Error, Self::Lose, Self::Loop];

    /// The name that the command line uses.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Lose => "lose",
            Self::Loop => "loop",
        }
    }
}

/// How to read a game. Start from the default, which takes the file as it is, and set its fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, or `None` to tell it from the content.
    pub format: Option<Format>,
    /// A threshold that overrides the file's.
    pub threshold: Option<Fraction>,
    /// Whether the lowest priority seen infinitely often decides, and not the highest.
    pub min_parity: bool,
    /// What to do with a vertex that has no edge out.
    pub dead_ends: DeadEnds,
}

impl ReadOptions {
    /// The command-line words that give these options.
    #[doc(hidden)]
    pub fn flags(&self) -> Vec<String> {
        let flags = [
            self.format.map(|format| format!("--input-format={}", format.keyword())),
            self.threshold.map(|threshold| format!("--threshold={threshold}")),
            self.min_parity.then(|| "--min-parity".into()),
            (self.dead_ends != DeadEnds::Error)
                .then(|| format!("--dead-ends={}", self.dead_ends.keyword())),
        ];
        flags.into_iter().flatten().collect()
    }
}
