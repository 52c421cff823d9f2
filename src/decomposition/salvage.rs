//! Undoing a peak without undoing what does not depend on it.
//!
//! Lemma 3 starts again whenever a peak fails. On a game that is long and thin, nearly all that was
//! won below the peak is won without it, and solving that again at each level takes quadratic time
//! or worse. So only the vertices that can lead into the peak are opened. They leave *holes* among
//! the ranks, which are closed at the end.

use super::Kind;
use super::draft::{HOLE, Mark, PartialSolution, Place};
use crate::game::{Player, Vertex};

/// Salvage is given up once it has opened one part in this many.
const SHARE: usize = if cfg!(test) { 2 } else { 8 };

impl PartialSolution<'_> {
    /// Opens a peak's `B` and `T` and what depends on them, and returns these vertices. If they are
    /// too many it returns `None`, and the whole peak has to be undone.
    ///
    /// What is left is a trap with a decomposition of its own, unless it needs the peak's `λ`.
    pub(crate) fn salvage(&mut self, peak: Mark) -> Option<Vec<Vertex>> {
        let (game, player, most) = (self.game, peak.player, self.count_since(peak) / SHARE);
        let (won, sketches) = (&self.won[player.index()], &self.sketches[player.index()]);
        let attractor = &won[peak.vertices..sketches.get(peak.sketches + 1)?.start as usize];
        if attractor.len() > most || won.len() > 4 * game.vertex_count() {
            return None;
        }
        let mut opened = attractor.to_vec();
        opened.iter().for_each(|&v| self.leave_hole(player, v));
        let mut next = 0;
        while let Some(&u) = opened.get(next).filter(|_| opened.len() <= most) {
            next += 1;
            for v in game.predecessors(u) {
                if self.is_since(v, peak) && !(game.owner(v) == player && self.has_move(v, peak)) {
                    self.leave_hole(player, v);
                    opened.push(v);
                }
            }
        }
        (next == opened.len() && self.count_since(peak) > 0).then_some(opened)
    }

    fn leave_hole(&mut self, player: Player, v: Vertex) {
        let place = std::mem::replace(&mut self.places[v.index()], Place::OPEN);
        self.won[player.index()][place.rank(player) as usize] = HOLE;
        self.holes[player.index()] += 1;
        self.open += 1;
    }

    /// Whether a vertex of the player's still has a move that does what its set asks of it.
    fn has_move(&self, v: Vertex, peak: Mark) -> bool {
        let rank_of = |v: Vertex| self.places[v.index()].rank(peak.player);
        let (rank, sketches) = (rank_of(v), &self.sketches[peak.player.index()]);
        let last = &sketches[sketches.partition_point(|sketch| sketch.start <= rank) - 1];
        let allowed = match last.kind {
            _ if rank >= last.core_end => peak.vertices as u32..rank,
            Kind::Peak => last.start..last.end,
            _ => return false,
        };
        self.game.successors(v).any(|u| allowed.contains(&rank_of(u)))
    }

    /// Ranks a player's vertices afresh, and drops the sketches that have nothing left.
    pub(super) fn close_holes(&mut self, player: Player) {
        if std::mem::take(&mut self.holes[player.index()]) == 0 {
            return;
        }
        let (won, mut kept) = (&mut self.won[player.index()], 0);
        let mut renumbered = vec![0];
        renumbered.extend(won.iter().map(|&v| {
            kept += u32::from(v != HOLE);
            kept
        }));
        won.retain(|&v| v != HOLE);
        for (rank, v) in won.iter().enumerate() {
            self.places[v.index()] = Place::won(player, rank);
        }
        self.sketches[player.index()].retain_mut(|sketch| {
            for rank in [&mut sketch.start, &mut sketch.core_end, &mut sketch.end] {
                *rank = renumbered[*rank as usize];
            }
            let ranks = sketch.start..sketch.end;
            sketch.moves.retain(|(v, _)| ranks.contains(&self.places[v.index()].rank(player)));
            sketch.start < sketch.core_end
        });
    }
}
