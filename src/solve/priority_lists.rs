//! Finding the open vertices of the highest priority, at each level of a recursion.

use super::partial_solution::PartialSolution;
use crate::game::{Game, Vertex};

/// A stack of lists of vertices, each by falling priority.
#[derive(Debug, Default)]
pub(super) struct PriorityLists {
    vertices: Vec<Vertex>,
}

/// The end of one of a [`PriorityLists`]'s lists. It holds a subgame, among vertices that have left it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    start: u32,
    end: u32,
}

impl PriorityLists {
    pub(super) fn push(&mut self, game: &Game, vertices: impl Iterator<Item = Vertex>) -> Span {
        let start = self.vertices.len() as u32;
        let key = |v: Vertex| u64::from(!game.priority(v).0) << 32 | u64::from(v.0);
        let mut keys: Vec<u64> = vertices.map(key).collect();
        keys.sort_unstable();
        self.vertices.extend(keys.into_iter().map(|key| Vertex(key as u32)));
        Span { start, end: self.vertices.len() as u32 }
    }

    /// Drops the lists that were made after a span's.
    pub(super) fn return_to(&mut self, span: Span) {
        self.vertices.truncate(span.end as usize);
    }

    pub(super) fn all(&self, span: Span) -> &[Vertex] {
        &self.vertices[span.start as usize..span.end as usize]
    }

    /// The open vertices, in the game's order.
    pub(super) fn open(&self, partial: &PartialSolution, span: Span) -> Vec<Vertex> {
        let mut open: Vec<_> =
            self.all(span).iter().copied().filter(|&v| partial.is_open(v)).collect();
        open.sort();
        open
    }

    /// Narrows a span to start at the open vertex of the highest priority, if any is open. Once
    /// most of the span has left the subgame it moves to a new list, so that no scan is wasted.
    pub(super) fn highest(&mut self, partial: &PartialSolution, span: &mut Span) -> Option<Vertex> {
        if partial.open_count() == 0 {
            return None;
        }
        if self.all(*span).len() > 2 * partial.open_count() + 16 {
            let start = self.vertices.len() as u32;
            for at in span.start..span.end {
                let v = self.vertices[at as usize];
                self.vertices.extend(partial.is_open(v).then_some(v));
            }
            *span = Span { start, end: self.vertices.len() as u32 };
        }
        span.start += self.all(*span).iter().position(|&v| partial.is_open(v))? as u32;
        self.all(*span).first().copied()
    }

    /// The paper's `B`, for a span that [`highest`](Self::highest) has narrowed.
    pub(super) fn top(&self, partial: &PartialSolution, span: Span) -> Vec<Vertex> {
        let (game, all) = (partial.game(), self.all(span));
        let same = all.iter().take_while(|&&v| game.priority(v) == game.priority(all[0]));
        same.copied().filter(|&v| partial.is_open(v)).collect()
    }
}
