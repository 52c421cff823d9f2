//! The winning conditions that one arena can be played for.

use std::fmt;

/// What Con has to achieve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// An odd top priority, and a mean cost strictly below the threshold.
    #[default]
    MeanPayoffParity,
    /// An odd top priority, and a running sum that never exceeds an initial credit.
    EnergyParity,
    /// Almost every even priority is answered by a higher odd one, at a bounded cost.
    WeightedParity,
}

impl Objective {
    /// Every objective.
    pub const ALL: &[Self] = &[Self::MeanPayoffParity, Self::EnergyParity, Self::WeightedParity];

    /// The name that files and the command line use, such as `energy-parity`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::MeanPayoffParity => "mean-payoff-parity",
            Self::EnergyParity => "energy-parity",
            Self::WeightedParity => "weighted-parity",
        }
    }

    /// Whether its answers come with strategies and proofs, and not only with the winners.
    pub(crate) fn has_strategies(self) -> bool {
        match self {
            Self::MeanPayoffParity | Self::EnergyParity => true,
            Self::WeightedParity => false,
        }
    }

    /// The objective with this keyword, in any case.
    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|objective| objective.keyword().eq_ignore_ascii_case(word))
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.keyword())
    }
}
