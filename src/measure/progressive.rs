//! Progressive edges and progress measures, to the letter of Section 3.1 of the paper.

use super::{Energy, Labelling, Measurement, longest};
use crate::game::{Edge, Game, Player, Vertex};

/// The reason why an edge `(v, u)` is progressive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// Condition 1: `μ(v) > μ(u)|π(v)`.
    One,
    /// Condition 2: `μ(v) = μ(u)|π(v)`, `π(v)` is even, and `φ(v) = ∞`.
    Two,
    /// Condition 3: `μ(v) = μ(u)`, `φ(v)` is finite, and `φ(v) + c(v, u) ≥ φ(u)`.
    Three,
    /// `v` is at `⊤`, from which every edge is progressive.
    Top,
}

/// The condition that makes an edge progressive when its ends have these measurements, if any.
pub fn progressive(
    game: &Game,
    edge: Edge,
    source: &Measurement,
    target: &Measurement,
) -> Option<Condition> {
    progressive_from(game, game.source(edge), edge, source, target)
}

fn progressive_from(
    game: &Game,
    v: Vertex,
    edge: Edge,
    source: &Measurement,
    target: &Measurement,
) -> Option<Condition> {
    let Some(mu_v) = source.mu() else { return Some(Condition::Top) };
    let mu_u = target.mu()?;
    let truncated = mu_u.truncate(longest(game, v));
    let even = game.priority(v).favours() == Player::Dis;
    match (source.phi(), target.phi()) {
        _ if mu_v > truncated => Some(Condition::One),
        (Energy::Infinite, _) if mu_v == truncated && even => Some(Condition::Two),
        (Energy::Finite(phi_v), Energy::Finite(phi_u))
            if mu_v == mu_u && phi_v.saturating_sub(phi_u) >= -game.excess(edge) =>
        {
            Some(Condition::Three)
        }
        _ => None,
    }
}

/// Why a labelling is not a progress measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeasureFault {
    /// The labelling is of a game with another number of vertices.
    OtherGame,
    /// `μ(v)` has more than `L(v)` strings.
    TooLong(Vertex),
    /// `φ(v)` is `∞`, but `μ(v)` has fewer than `L(v)` strings.
    InfiniteTooEarly(Vertex),
    /// `φ(v)` is below 0.
    NegativeEnergy(Vertex),
    /// Dis owns the vertex, and none of its edges is progressive.
    NoProgressiveEdge(Vertex),
    /// Con owns the source of this edge, and it is not progressive.
    NotProgressive(Edge),
}

impl MeasureFault {
    /// The fault in a sentence.
    pub fn describe(&self, game: &Game, labelling: &Labelling) -> String {
        let at = |v: Vertex| format!("{} at {}", game.name(v), labelling[v]);
        let allowed =
            |v: Vertex| format!("priority {} allows {}", game.priority(v), longest(game, v));
        match *self {
            Self::OtherGame => "the labelling has another number of vertices than the game".into(),
            Self::TooLong(v) => format!("{} has too many strings: {}", at(v), allowed(v)),
            Self::InfiniteTooEarly(v) => {
                format!("{} has φ = ∞ without all of its strings: {}", at(v), allowed(v))
            }
            Self::NegativeEnergy(v) => format!("{} has a negative energy", at(v)),
            Self::NoProgressiveEdge(v) => {
                format!("Dis owns {}, and none of its edges is progressive", at(v))
            }
            Self::NotProgressive(edge) => format!(
                "Con owns {}, and its edge of cost {} to {} is not progressive",
                at(game.source(edge)),
                game.cost(edge),
                at(game.target(edge)),
            ),
        }
    }
}

/// Checks that a labelling is a progress measure. If so, Dis wins wherever it is below `⊤`.
///
/// It need not be the least one, nor keep to any [`Budget`](super::Budget).
///
/// # Errors
/// The first fault, in the order of the vertices.
pub fn check_measure(game: &Game, labelling: &Labelling) -> Result<(), MeasureFault> {
    if labelling.iter().len() != game.vertex_count() {
        return Err(MeasureFault::OtherGame);
    }
    for (v, measurement) in labelling.iter() {
        let Measurement::At { mu, phi } = *measurement else { continue };
        match phi {
            _ if mu.len() > longest(game, v) => return Err(MeasureFault::TooLong(v)),
            Energy::Infinite if mu.len() < longest(game, v) => {
                return Err(MeasureFault::InfiniteTooEarly(v));
            }
            Energy::Finite(..0) => return Err(MeasureFault::NegativeEnergy(v)),
            _ => {}
        }
    }
    for (v, source) in labelling.iter() {
        let fails = |&edge: &Edge| {
            progressive_from(game, v, edge, source, &labelling[game.target(edge)]).is_none()
        };
        let fault = match game.owner(v) {
            Player::Dis => {
                game.edges(v).all(|edge| fails(&edge)).then_some(MeasureFault::NoProgressiveEdge(v))
            }
            Player::Con => game.edges(v).find(fails).map(MeasureFault::NotProgressive),
        };
        fault.map_or(Ok(()), Err)?;
    }
    Ok(())
}
