//! What a move of a play does to the least measure.

use crate::game::{Edge, Game};
use crate::measure::{Condition, Labelling, progressive};

/// Why the measurement does not rise along an edge, or by how much it may.
pub fn along(game: &Game, least: &Labelling, edge: Edge) -> String {
    let (v, cost) = (game.source(edge), game.excess(edge));
    let (source, target) = (least[v], least[game.target(edge)]);
    match progressive(game, edge, &source, &target) {
        Some(Condition::One) => "it falls to an earlier node".into(),
        Some(Condition::Two) => {
            format!("it stays in the subtree of an ∞ of the even priority {}", game.priority(v))
        }
        Some(Condition::Three) => {
            let (phi, next, sign) = (source.phi(), target.phi(), if cost < 0 { '−' } else { '+' });
            format!("φ + cost covers the next φ: {phi} {sign} {} ≥ {next}", cost.abs())
        }
        Some(Condition::Top) => "at ⊤ it promises nothing".into(),
        None => "this edge is not progressive".into(),
    }
}
