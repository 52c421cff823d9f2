//! Why the winner of a vertex wins, in plain sentences.

use std::cmp::Ordering;

use super::{attempt, objectives, signed};
use crate::diagnose::{Conditions, ExplainedTry, Explanation, Reason};
use crate::format::GameFile;
use crate::game::{Game, Player, Value, Vertex};
use crate::play::exact;

impl Explanation {
    pub fn title(&self, game: &Game) -> String {
        format!("Why {} wins from {}", self.winner, game.name(self.vertex))
    }

    /// The explanation, a sentence or a play to a line.
    pub fn describe(&self, file: &GameFile) -> Vec<String> {
        let (winner, game) = (self.winner, &file.game);
        let (goal, body) = match &self.reason {
            Reason::MeanPayoff { conditions, attempt, value } => {
                let mut body = mean_payoff(file, winner, *conditions, attempt.as_ref());
                body.extend(value.map(|value| margin(game, self.vertex, value)));
                (goal(game, *conditions), body)
            }
            Reason::Energy(reason) => objectives::energy(file, winner, reason),
            Reason::Weighted(reason) => objectives::weighted(file, winner, reason),
        };
        let name = game.name(self.vertex);
        let opening = match winner {
            Player::Con => format!("Con wins from {name}: whatever Dis does, he gets {goal}."),
            Player::Dis => format!("Dis wins from {name}: Con needs {goal}, and she can stop him."),
        };
        [vec![opening], body].concat()
    }
}

fn goal(game: &Game, conditions: Conditions) -> String {
    let threshold = signed(game.threshold());
    match conditions {
        Conditions::Parity => "an odd top priority".into(),
        Conditions::Mean => format!("a mean cost below {threshold}"),
        Conditions::Both => format!("an odd top priority and a mean cost below {threshold}"),
    }
}

fn mean_payoff(
    file: &GameFile,
    winner: Player,
    conditions: Conditions,
    attempt: Option<&ExplainedTry>,
) -> Vec<String> {
    let game = &file.game;
    let Some(attempt) = attempt else {
        return vec![
            "Con's strategy has too many states of memory to search for Dis's best try.".into(),
        ];
    };
    let mut lines = vec![attempt::heading(game, winner)];
    lines.extend(attempt::play(file, &attempt.play, conditions));
    lines.push(signed(failure(game, attempt, conditions)));
    if let Some(cheap) = &attempt.cheap_instead {
        let other = cheap.verdict(game);
        lines.push(format!(
            "He cannot have both at once. This play has the mean {}, but the even top priority {}:",
            signed(&other.mean),
            other.top
        ));
        lines.push(format!("  {}", cheap.describe(game)));
    }
    lines.extend(attempt::circumstances(file, winner, attempt));
    lines
}

/// What the best try fails on.
fn failure(game: &Game, attempt: &ExplainedTry, conditions: Conditions) -> String {
    let (verdict, threshold) = (attempt.play.verdict(game), game.threshold());
    let (top, mean) = (verdict.top, &verdict.mean);
    match (verdict.winner(), conditions) {
        (Player::Con, Conditions::Parity) => {
            format!("Dis fails on parity: {top} is odd, and she needs an even top priority.")
        }
        (Player::Con, Conditions::Mean) => {
            format!("Dis fails on the mean: {mean} is below {threshold}.")
        }
        (Player::Con, Conditions::Both) => format!(
            "Dis fails on parity and on the mean: {top} is odd, and {mean} is below {threshold}."
        ),
        (Player::Dis, _) if !verdict.odd() => format!(
            "Con fails on parity: {top} is even, and so is the top of every cycle that he can reach."
        ),
        (Player::Dis, _) if *mean == exact(threshold) => {
            format!(
                "Con fails on the mean: {mean} is exactly the threshold, and a tie goes to Dis."
            )
        }
        (Player::Dis, _) => format!("Con fails on the mean: {mean} is not below {threshold}."),
    }
}

/// How far the threshold would have to move for the other player to win.
fn margin(game: &Game, v: Vertex, value: Value) -> String {
    let (name, threshold) = (game.name(v), game.threshold());
    let Value::Finite(value) = value else {
        return format!(
            "No threshold would help Con: Dis can win from {name} on parity alone, so its value \
             is ∞."
        );
    };
    let gap = exact(value) - exact(threshold);
    let change = match value.cmp(&threshold) {
        Ordering::Less => {
            format!("for Dis to win, the threshold would have to fall by {}, to {value}", -gap)
        }
        Ordering::Equal => "any higher threshold would make Con win".into(),
        Ordering::Greater => format!(
            "for Con to win, the threshold would have to rise by more than {gap}, to above {value}"
        ),
    };
    format!("The value of {name} is {}: {}.", signed(value), signed(change))
}
