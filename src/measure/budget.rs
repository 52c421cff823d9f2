//! The limits that make measurements succinct.

use super::Sequence;
use crate::game::Game;

/// How many bits a sequence may have in all, and how large a finite energy may be.
///
/// Below the paper's values, the vertices that stay under `⊤` are still won by Dis, but `⊤` no
/// longer proves that Con wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    bits: u32,
    cap: i128,
}

/// A budget outside the supported range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BudgetError {
    /// More bits than [`Sequence::MAX_BITS`].
    #[error("use at most {} bits; no game needs more than ⌈lg n⌉", Sequence::MAX_BITS)]
    Bits,
    /// A negative cap, or one above 2¹²¹.
    #[error("use a cap from 0 to 2^121; no game needs more than n·C")]
    Cap,
}

impl Budget {
    /// The paper's values: `⌈lg n⌉` bits, and a cap of `n·C`.
    pub fn paper(game: &Game) -> Self {
        let n = game.vertex_count();
        Self { bits: n.next_power_of_two().ilog2(), cap: n as i128 * game.cost_bound() }
    }

    /// The same cap with another number of bits.
    ///
    /// # Errors
    /// Above [`Sequence::MAX_BITS`].
    pub fn with_bits(self, bits: u32) -> Result<Self, BudgetError> {
        (bits <= Sequence::MAX_BITS).then_some(Self { bits, ..self }).ok_or(BudgetError::Bits)
    }

    /// The same bits with another cap.
    ///
    /// # Errors
    /// Below 0 or above 2¹²¹.
    pub fn with_cap(self, cap: i128) -> Result<Self, BudgetError> {
        (0..=1 << 121).contains(&cap).then_some(Self { cap, ..self }).ok_or(BudgetError::Cap)
    }

    /// The paper's `k`.
    pub fn bits(self) -> u32 {
        self.bits
    }

    /// The largest finite energy.
    pub fn cap(self) -> i128 {
        self.cap
    }

    /// Whether `⊤` proves that Con wins. Where every cost is negative, any cap will do.
    pub fn suffices_for(self, game: &Game) -> bool {
        let paper = Self::paper(game);
        self.bits >= paper.bits && (self.cap >= paper.cap || game.only_parity_matters())
    }
}
