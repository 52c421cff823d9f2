//! From a tangle that is won to a layer of its player's decomposition.
//!
//! What is left of a tangle is a peak. Its `B` is the top priority, its `T` the plain attractor to
//! `B`, and the layers of its `R` are the inner tangles, each cut to what is still open. A cut takes
//! out only an attractor of the player's, so none of his moves leaves what stays.

use super::store::{Reason, TangleId, Tangles};
use crate::game::{Edge, Mark, Vertex};
use crate::solve::partial_solution::PartialSolution;

/// A tangle whose inner tangles are being given.
struct Frame<'t> {
    start: Mark,
    is_peak: bool,
    inner: std::slice::Iter<'t, TangleId>,
}

/// Gives a tangle's player its open vertices and his attractor to them. Every escape must be his.
///
/// `depths` is room for the number of frames that hold each open vertex, and is 0 between calls.
pub(super) fn give_tangle(
    partial: &mut PartialSolution,
    known: &Tangles,
    won: TangleId,
    depths: &mut [u32],
) {
    let (game, player) = (partial.game(), known[won].player);
    let mut stack: Vec<Frame> = Vec::new();
    let mut next = Some(won);
    loop {
        let depth = stack.len() as u32;
        let Some(id) = next else {
            let Some(Frame { start, is_peak, .. }) = stack.pop() else { return };
            if is_peak {
                partial.end_peak(start);
            }
            partial.partition.attract_if(start, |v| depths[v.index()] == depth - 1);
            next = stack.last_mut().and_then(|frame| frame.inner.next().copied());
            continue;
        };
        let is_left = |&v: &Vertex| partial.is_open(v) && depths[v.index()] == depth;
        let left: Vec<_> = known[id].vertices.iter().copied().filter(is_left).collect();
        let kept =
            |moves: &[(Vertex, Edge)]| moves.iter().copied().filter(|(v, _)| is_left(v)).collect();
        let mut frame = Frame { start: partial.mark(player), is_peak: false, inner: [].iter() };
        match &known[id].reason {
            _ if left.is_empty() => {}
            Reason::MeanPayoff(sigma) => _ = partial.add_mean_payoff(&left, kept(sigma)),
            Reason::Parity { top, lambda, inner } => {
                let b: Vec<_> =
                    left.iter().copied().filter(|&v| game.priority(v) == *top).collect();
                (frame.is_peak, frame.inner) = (!b.is_empty(), inner.iter());
                if frame.is_peak {
                    partial.begin_peak(&b, kept(lambda));
                }
                left.iter().for_each(|v| depths[v.index()] = depth + 1);
                partial.partition.attract_if(frame.start, |v| depths[v.index()] == depth + 1);
            }
        }
        next = frame.inner.next().copied();
        stack.push(frame);
    }
}
