//! Guessing a Lift, in words.

use super::lifts::{cost, rule};
use super::words::counted;
use crate::diagnose::Judgement;
use crate::game::{Game, Player};
use crate::lifting::{Demand, Reason};
use crate::measure::{Budget, Measurement, longest};

pub const HOW_TO_GUESS: &str = "a φ such as 7 or inf, a node and a φ such as <0> 7, or top";

/// The question, and the rule that the answer has to meet. Neither tells the result.
pub fn question(game: &Game, next: &Reason) -> [String; 2] {
    let (name, priority) = (game.name(next.vertex), game.priority(next.vertex));
    [
        format!("Lift takes {name} (π={priority}) from {} to…?", next.before),
        rule(game.owner(next.vertex)).to_owned(),
    ]
}

/// An edge, with what is needed to work out its demand.
pub fn given(game: &Game, &Demand { edge, target, .. }: &Demand) -> String {
    format!("→ {} at {target}, {}", game.name(game.target(edge)), cost(game, &[edge]))
}

pub fn judgement(
    game: &Game,
    budget: Budget,
    lift: &Reason,
    guess: Measurement,
    judgement: Judgement,
) -> String {
    let fault = match judgement {
        Judgement::Right => return format!("✓ Right: {guess}."),
        Judgement::TooManyBits => format!("has more than {}", counted(budget.bits(), "bit")),
        Judgement::TooDeep => {
            let (priority, most) = (game.priority(lift.vertex), longest(game, lift.vertex));
            format!("is too deep: π = {priority} allows {}", counted(most, "string"))
        }
        Judgement::PastCap => format!("is past the cap of {}", budget.cap()),
        Judgement::InfiniteTooEarly => "has ∞ at a node that is not as deep as π allows".into(),
        Judgement::NotAbove => format!("is not above {}, and a Lift only raises", lift.before),
        Judgement::TooLow(_) if game.owner(lift.vertex) == Player::Dis => {
            "is too low: no edge would be progressive".into()
        }
        Judgement::TooLow(edge) => {
            format!(
                "is too low: the edge to {} would not be progressive",
                game.name(game.target(edge))
            )
        }
        Judgement::TooHigh => "is too high: Lift takes the least that will do".into(),
    };
    format!("✗ It is {}. Your {guess} {fault}.", lift.after)
}

pub fn score(right: u64, asked: u64) -> String {
    format!("{right} of {asked} right")
}
