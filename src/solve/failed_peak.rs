//! Undoing a peak without undoing what does not depend on it. `docs/algorithms.md` has the argument.
//!
//! Lemma 3 starts again whenever a peak fails. On a game that is long and thin, nearly all that was
//! won below the peak is won without it, and solving that again at each level takes quadratic time
//! or worse. So only the vertices that can lead into the peak are opened.

use super::partial_solution::PartialSolution;
use crate::decomposition::Kind;
use crate::game::{Mark, Vertex};

/// The whole peak is undone once one part in this many depends on it.
const SHARE: usize = if cfg!(test) { 2 } else { 8 };

impl PartialSolution<'_> {
    /// Opens a peak's `B` and `T` and what depends on them, and returns these vertices. If they are
    /// too many it returns `None`, and the whole peak has to be undone.
    ///
    /// What is left is a trap with a decomposition of its own, unless it needs the peak's `λ`.
    pub(super) fn reopen_dependents(&mut self, peak: Mark) -> Option<Vec<Vertex>> {
        let (game, player, most) = (self.game(), peak.player(), self.count_since(peak) / SHARE);
        let (ranked, first_inner) = (self.ranked(player), self.cores.since(peak).get(1)?);
        let attractor = &ranked[peak.rank() as usize..first_inner.start as usize];
        if attractor.len() > most || ranked.len() > 4 * game.vertex_count() {
            return None;
        }
        let mut opened = attractor.to_vec();
        opened.iter().for_each(|&v| self.partition.reopen(player, v));
        let mut next = 0;
        while let Some(&u) = opened.get(next).filter(|_| opened.len() <= most) {
            next += 1;
            for v in game.predecessors(u) {
                if self.is_since(v, peak) && !(game.owner(v) == player && self.has_move(v, peak)) {
                    self.partition.reopen(player, v);
                    opened.push(v);
                }
            }
        }
        (next == opened.len() && self.count_since(peak) > 0).then_some(opened)
    }

    /// Whether a vertex of the player's still has a move that does what its set asks of it.
    fn has_move(&self, v: Vertex, peak: Mark) -> bool {
        let (rank, cores) = (self.rank(peak.player(), v), self.cores.since(peak));
        let last = &cores[cores.partition_point(|core| core.start <= rank) - 1];
        let allowed = match last.kind {
            _ if rank >= last.top_end => peak.rank()..rank,
            Kind::Peak => last.start..last.end,
            _ => return false,
        };
        self.game().successors(v).any(|u| allowed.contains(&self.rank(peak.player(), u)))
    }
}
