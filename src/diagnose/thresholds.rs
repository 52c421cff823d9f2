//! Thresholds at which a game answers another question than its own.

use crate::game::{Fraction, Game};

/// The game at a threshold above its own with no value in between, unless that is out of range.
/// There Con wins where he can keep the mean *at most* the old threshold.
pub fn just_above(game: &Game) -> Option<Game> {
    // The denominator of a value is at most `n`.
    let (threshold, n) = (game.threshold(), game.vertex_count() as i128);
    let numerator = threshold.numerator().checked_mul(n)?.checked_add(1)?;
    game.with_threshold(Fraction::new(numerator, threshold.denominator().checked_mul(n)?)?).ok()
}

/// The game at a threshold above every cost, where only parity matters.
pub fn for_parity_alone(game: &Game) -> Game {
    if game.only_parity_matters() {
        return game.clone();
    }
    let above = Fraction::new(i128::from(game.cost_range().1) + 1, 1);
    above.and_then(|above| game.with_threshold(above).ok()).expect("it is next to a cost")
}
