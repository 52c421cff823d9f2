//! How to read a game, where its file cannot say.

use super::Format;
use crate::game::Fraction;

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
    /// Whether the file has rewards, and Even needs an even top priority and a mean reward of at
    /// least the threshold. Even's part is then given to Con.
    pub from_rewards: bool,
}

impl ReadOptions {
    /// The command-line words that give these options.
    #[doc(hidden)]
    pub fn flags(&self) -> Vec<String> {
        let flags = [
            self.format.map(|format| format!("--input-format={}", format.keyword())),
            self.threshold.map(|threshold| format!("--threshold={threshold}")),
            self.min_parity.then(|| "--min-parity".into()),
            self.from_rewards.then(|| "--from-rewards".into()),
            (self.dead_ends != DeadEnds::Error)
                .then(|| format!("--dead-ends={}", self.dead_ends.keyword())),
        ];
        flags.into_iter().flatten().collect()
    }
}
