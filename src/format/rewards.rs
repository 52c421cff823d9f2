//! From the convention of most other papers to ours.

use super::{Claim, Expectation, GameFile, GameKind, priorities};
use crate::game::{Fraction, GameError, Objective, Priority, Value};

/// Why a game of rewards could not be turned into one of costs.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum RewardsError {
    /// The least 64-bit integer has no negation.
    #[error("the reward {} cannot be negated in 64 bits; scale the rewards down", i64::MIN)]
    Unnegatable,
    /// There is no winning condition to turn.
    #[error(
        "the game has no rewards and no priorities, so there is nothing to turn; give it either"
    )]
    Bare,
    /// The result is past a limit.
    #[error(transparent)]
    Game(#[from] GameError),
}

/// Takes a game in which Even (`dis` in the file) needs an even top priority and a mean reward of
/// at least the threshold, and gives the game in which Con plays that part, with the same winners.
///
/// # Errors
/// If a reward, a priority or the threshold leaves its range.
pub(super) fn from_rewards(file: &GameFile) -> Result<GameFile, RewardsError> {
    let (game, kind) = (&file.game, file.kind);
    if kind == GameKind::Bare {
        return Err(RewardsError::Bare);
    }
    let mut parts = game.parts().clone();
    parts.owners.iter_mut().for_each(|owner| *owner = owner.opponent());
    for priority in &mut parts.priorities {
        *priority = Priority(if kind.has_priorities() { priority.0 + 1 } else { 1 });
    }
    let renumbering = priorities::bring_within_limit(&mut parts.priorities);
    if !kind.has_costs() {
        parts.costs.clear();
    }
    for cost in &mut parts.costs {
        *cost = cost.checked_neg().ok_or(RewardsError::Unnegatable)?;
    }
    // A value p/q has q ≤ n, so if it is above −a/b it is so by at least 1/(b·n).
    let (a, b) = (game.threshold().numerator(), game.threshold().denominator());
    let threshold = if !kind.has_costs() {
        Some(Fraction::ZERO)
    } else if file.objective == Objective::MeanPayoffParity {
        let n = game.vertex_count() as i128;
        let numerator = a.checked_mul(-n).and_then(|negated| negated.checked_add(1));
        numerator.zip(b.checked_mul(n)).and_then(|(a, b)| Fraction::new(a, b))
    } else {
        Fraction::new(-a, b)
    };
    let threshold = threshold.ok_or(GameError::ThresholdTooLarge(game.threshold()))?;
    let turned = |&one: &Expectation| {
        let claim = match one.claim {
            Claim::Winner(player) => Claim::Winner(player.opponent()),
            Claim::Value(Value::Finite(value)) => {
                let negated = Fraction::new(-value.numerator(), value.denominator());
                Claim::Value(negated.map_or(Value::Infinite, Value::Finite))
            }
            same => same,
        };
        Expectation { claim, ..one }
    };
    let changes = [
        Some("the owners are swapped".to_owned()),
        kind.has_priorities().then(|| "each priority is 1 more".into()),
        kind.has_costs()
            .then(|| format!("each reward is a negated cost, and the threshold is {threshold}")),
    ];
    let changes: Vec<String> = changes.into_iter().flatten().collect();
    let note = format!("Con has Even's part: {}", changes.join(", "));
    Ok(GameFile {
        game: parts.build()?.with_threshold(threshold)?,
        expectations: file.expectations.iter().map(turned).collect(),
        notes: file.notes.iter().cloned().chain([note]).chain(renumbering).collect(),
        ..file.clone()
    })
}
