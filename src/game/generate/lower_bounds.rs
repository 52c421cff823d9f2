//! Parity games from the literature on lower bounds. The recursion is exponential on each.

use super::family;
use crate::game::{Game, GameError, Player};

/// A game made of `rungs` triples of vertices. `describe` gives the owner, the priority and the
/// successors of a vertex from its rung and its place there, with the successors named likewise.
fn ladder_of_triples(
    rungs: usize,
    describe: impl Fn(usize, usize) -> (usize, usize, Vec<(usize, usize)>),
) -> Result<Game, GameError> {
    family(rungs.saturating_mul(3), |v| {
        let (owner, priority, successors) = describe(v / 3, v % 3);
        let present = successors.into_iter().filter(|&(rung, _)| rung < rungs);
        (Player::BOTH[owner % 2], priority, present.map(|(rung, at)| (3 * rung + at, -1)).collect())
    })
}

/// The family of Gazda and Willemse, *Zielonka's recursive algorithm: dull, weak and solitaire games
/// and tighter bounds* (2013), with about so many vertices. Splitting into components does not help.
pub fn gazda(vertices: usize) -> Result<Game, GameError> {
    let (v, u, w) = (0, 1, 2);
    ladder_of_triples((vertices / 3).max(1), |i, place| match place {
        0 => (i, i + 2, vec![(i, u), (i + 1, v)]),
        1 => (i, (i + 1) % 2, vec![(i, w), (i + 1, v)]),
        _ => (i + 1, (i + 1) % 2, vec![(i, u), (i.wrapping_sub(1), w)]),
    })
}

/// The core family of Benerecetti, Dell'Erba and Mogavero, *Robust exponential worst cases for
/// divide-et-impera algorithms for parity games* (2017), with about so many vertices. Remembering
/// the subgames that have been solved does not help, and it is hard for progress measures too.
pub fn robust_core(vertices: usize) -> Result<Game, GameError> {
    let (rungs, alpha, beta, gamma) = ((vertices / 3) | 1, 0, 1, 2);
    ladder_of_triples(rungs, |i, place| match place {
        0 => (i, rungs + i, vec![(i, beta)]),
        1 => (i, i, vec![(i, gamma), (i.wrapping_sub(1), alpha)]),
        _ => (i + 1, i, vec![(i, beta), (i, gamma), (i + 1, alpha)]),
    })
}

/// The game of van Dijk, *A parity game tale of two counters* (2019), with about so many vertices.
///
/// Each player has a binary counter, and a solver that takes attractors from the top priority down
/// sets and resets their bits in turn. With `k` bits there are `3k² + 5k` vertices.
pub fn two_counters(vertices: usize) -> Result<Game, GameError> {
    let bits =
        (vertices.saturating_mul(12).saturating_add(25).isqrt().saturating_sub(5) / 6).max(1);
    // Bit 0 is the highest. A bit has a high vertex, a tangle vertex and an input, then a selector
    // with two exits for each higher bit, and last a vertex that the lower inputs distract.
    let start = |player: usize, bit: usize| bit * (3 * bit + 5) + player * (3 * bit + 4);
    let input = |player: usize, bit: usize| start(player, bit) + 2;
    family(start(0, bits), |v| {
        let bit = ((12 * v + 25).isqrt() - 5) / 6;
        let player = usize::from(v >= start(1, bit));
        let (other, first, above) = (1 - player, start(player, bit), 2 * (bits - bit) + player);
        let (owner, priority, successors) = match v - first {
            0 => (player, above + 2 * bits + 2, vec![input(player, (bit + bits - 1) % bits)]),
            1 => (other, 1 + other, vec![first, first + 3]),
            2 => (other, above + 1, vec![first + 1]),
            at if at == 3 * bit + 3 => {
                let distractions = (bit + other..bits).map(|lower| input(other, lower));
                (player, other, [first + 1].into_iter().chain(distractions).collect())
            }
            at if at % 3 == 0 => (player, other, vec![v + 1, v + 2]),
            at => {
                let counter = if at % 3 == 1 { player } else { other };
                (other, other, vec![v + 3 - at % 3, input(counter, at / 3 - 1)])
            }
        };
        (Player::BOTH[owner], priority, successors.into_iter().map(|u| (u, -1)).collect())
    })
}
