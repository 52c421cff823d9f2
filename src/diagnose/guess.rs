//! What is right or wrong with a guess at the result of a Lift.

use crate::game::{Edge, Game};
use crate::lifting::Reason;
use crate::measure::{Budget, Energy, Measurement, longest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    TooManyBits,
    /// The sequence is longer than the vertex's priority allows.
    TooDeep,
    PastCap,
    /// Only a sequence of full length may go with `∞`.
    InfiniteTooEarly,
    /// A Lift only raises.
    NotAbove,
    /// This edge would not be progressive. If Dis owns the vertex, no other would be either.
    TooLow(Edge),
    /// A lower measurement meets the owner's rule.
    TooHigh,
}

impl Judgement {
    pub fn of(game: &Game, budget: Budget, lift: &Reason, guess: Measurement) -> Self {
        let longest = longest(game, lift.vertex);
        match guess {
            _ if guess == lift.after => Self::Right,
            Measurement::At { mu, .. } if mu.bits() > budget.bits() => Self::TooManyBits,
            Measurement::At { mu, .. } if mu.len() > longest => Self::TooDeep,
            Measurement::At { phi: Energy::Finite(phi), .. } if phi > budget.cap() => Self::PastCap,
            Measurement::At { mu, phi: Energy::Infinite } if mu.len() < longest => {
                Self::InfiniteTooEarly
            }
            _ if guess <= lift.before => Self::NotAbove,
            _ if guess > lift.after => Self::TooHigh,
            // The result is the least that the deciding edge can do with.
            _ => Self::TooLow(lift.decided_by),
        }
    }
}
