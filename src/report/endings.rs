//! The end of a play in words.

use num_bigint::Sign;

use super::words::{counted, signed};
use crate::diagnose::{CreditUse, Ending};
use crate::game::{Game, Name, Value};
use crate::play::{Mean, exact};

/// Why a play waits for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// The moves before the choice have not all been seen.
    Later,
    Now,
    /// The same, because a strategy file has no move.
    NotInFile,
}

/// Some sentences, of which the first is the verdict.
pub fn ending(game: &Game, ending: &Ending, turn: Turn) -> Vec<String> {
    let mut lines = Vec::new();
    match ending {
        Ending::Repeats { lasso, verdict } => {
            lines.push(signed(verdict.describe(game)));
            lines.push(format!("For ever: {}", lasso.describe_cycle(game)));
            lines.extend(lasso.describe_stem(game).map(|stem| format!("Reached by: {stem}")));
            let (moves, mean) = (counted(lasso.cycle_moves(), "move"), signed(&verdict.mean));
            lines.push(format!(
                "The cycle has {moves}, mean {mean} and top priority {}.",
                verdict.top
            ));
        }
        Ending::Waiting { at, after, period } => {
            let (name, mover) = (game.name(*at), game.owner(*at));
            lines.push(match turn {
                Turn::Later => format!("You choose for {mover} at {name}, after move {after}."),
                Turn::Now => format!("Your move, for {mover} at {name}."),
                Turn::NotInFile => {
                    format!("The file has no move at {name}, so you choose for {mover}.")
                }
            });
            lines.extend(period.iter().map(|(period, verdict)| {
                let (way, reason) = (period.describe_cycle(game), signed(verdict.reason(game)));
                format!("Going round {way} for ever would win for {}: {reason}.", verdict.winner())
            }));
        }
        Ending::Growing { round } => {
            lines.push(format!("Con's rounds grow without end. This is round {round}."));
        }
        Ending::Open { moves, is_random, lately } => {
            lines.push(match is_random {
                true => "A finite random play is evidence and not proof.".to_owned(),
                false => {
                    format!("No state repeats in {moves} moves, so this is evidence and not proof.")
                }
            });
            lines.extend(lately.iter().map(|(moves, verdict)| {
                let (moves, reason) = (counted(moves, "move"), signed(verdict.reason(game)));
                format!("{} is ahead over the last {moves}: {reason}.", verdict.winner())
            }));
        }
    }
    lines
}

/// The value of the token's vertex, beside the mean of the moves so far, if there are any.
pub fn beside_value(name: Name, value: Value, mean: Option<&Mean>) -> String {
    let (Value::Finite(finite), Some(mean)) = (value, mean) else {
        return format!("The value of {name} is {}.", signed(value));
    };
    let gap = mean - exact(finite);
    let side = match gap.numer().sign() {
        Sign::Plus => format!("{gap} above"),
        Sign::Minus => format!("{} below", -gap),
        Sign::NoSign => "just".to_owned(),
    };
    signed(format!("The mean so far is {mean}, which is {side} the value {value}."))
}

pub fn credit(credit: i128, usage: &CreditUse) -> String {
    match usage {
        CreditUse::RunsOut(number) => format!("The credit {credit} runs out at move {number}."),
        CreditUse::Lasts => format!("The credit {credit} never runs out."),
        CreditUse::LastsSoFar => format!("The credit {credit} has not run out so far."),
    }
}
