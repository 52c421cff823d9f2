//! Lifting exactly as Section 4 of the paper defines it, to be read beside that section.
//!
//! It tries one measurement after another, so it is only for small games. [`Lifting`](super::Lifting)
//! works out the same results at once, and the tests hold it to these functions step for step.

use crate::game::{Edge, Game, Player, Vertex};
use crate::measure::{Budget, Energy, Labelling, Measurement, longest, progressive};

/// The succinct measurement that comes next among those that `v` may have. `⊤` is the last.
///
/// They are ordered by `μ`, which walks the universal tree in pre-order, and then by `φ`.
pub fn next_measurement(game: &Game, budget: Budget, v: Vertex, after: Measurement) -> Measurement {
    let Measurement::At { mu, phi } = after else { return Measurement::Top };
    let is_full_length = mu.len() == longest(game, v);
    let start_of = |mu| Measurement::At { mu, phi: Energy::Finite(0) };
    match phi {
        Energy::Finite(e) if e < budget.cap() => Measurement::At { mu, phi: Energy::Finite(e + 1) },
        Energy::Finite(_) if is_full_length => Measurement::At { mu, phi: Energy::Infinite },
        _ if is_full_length => mu.after_subtree(budget.bits()).map_or(Measurement::Top, start_of),
        _ => start_of(mu.first_child(budget.bits())),
    }
}

/// `lift(μ, φ, v, u)`: the least succinct measurement that is at least that of `v`, and that makes
/// the edge `(v, u)` [progressive](fn@progressive) once `v` has it.
pub fn lift_edge(game: &Game, budget: Budget, labelling: &Labelling, edge: Edge) -> Measurement {
    let (v, u) = (game.source(edge), game.target(edge));
    let mut candidate = labelling[v];
    loop {
        // On a self-loop, updating `v` updates the target too.
        let target = if u == v { candidate } else { labelling[u] };
        if progressive(game, edge, &candidate, &target).is_some() {
            return candidate;
        }
        candidate = next_measurement(game, budget, v, candidate);
    }
}

/// `Lift_v(μ, φ)(v)`: the least lift of an edge if Dis owns `v`, and the greatest if Con does.
pub fn lift_vertex(game: &Game, budget: Budget, labelling: &Labelling, v: Vertex) -> Measurement {
    let lifts = game.edges(v).map(|edge| lift_edge(game, budget, labelling, edge));
    match game.owner(v) {
        Player::Dis => lifts.fold(Measurement::Top, Ord::min),
        Player::Con => lifts.fold(Measurement::LEAST, Ord::max),
    }
}

/// The lifting algorithm of Table 1. It ends at the least succinct progress measure.
pub fn lifting_algorithm(game: &Game, budget: Budget) -> Labelling {
    let mut labelling = Labelling::uniform(game, Measurement::LEAST);
    while let Some(v) =
        game.vertices().find(|&v| lift_vertex(game, budget, &labelling, v) != labelling[v])
    {
        labelling[v] = lift_vertex(game, budget, &labelling, v);
    }
    labelling
}
