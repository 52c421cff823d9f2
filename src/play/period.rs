//! What a play by hand is repeating.

use std::cmp::Reverse;

use super::{Lasso, Playout};

/// How many of the latest moves are looked at.
const RECENT: usize = 2000;

impl Playout {
    /// The play that would repeat for ever what the first `after` moves end by repeating.
    ///
    /// That is the period which has held for the longest, if any has come round twice. Otherwise it
    /// is the one that the moves have gone furthest into again, or else the last cycle to close.
    pub fn period(&self, after: usize) -> Option<Lasso> {
        let recent = &self.moves()[after.saturating_sub(RECENT)..after];
        let backwards: Vec<_> =
            recent.iter().rev().map(|it| (it.choice.edge, &it.arrival)).collect();
        let repeated = matches_with_start(&backwards);
        let closes = |&period: &usize| self.position(after - period) == self.position(after);
        let evidence = |&period: &usize| {
            let again = repeated.get(period).copied().unwrap_or(0);
            (if again >= period { period + again } else { 0 }, again, Reverse(period))
        };
        let period = (1..=recent.len()).filter(closes).max_by_key(evidence)?;
        Some(Lasso::simple(Vec::new(), self.edges(after - period..after)))
    }
}

/// For each offset but 0, how many items from there on equal those from the start: the Z-function.
fn matches_with_start<T: PartialEq>(items: &[T]) -> Vec<usize> {
    let mut lengths = vec![0; items.len()];
    let mut furthest = 0..0;
    for at in 1..items.len() {
        let known =
            if at < furthest.end { lengths[at - furthest.start].min(furthest.end - at) } else { 0 };
        let more = items[at + known..].iter().zip(&items[known..]).take_while(|(a, b)| a == b);
        lengths[at] = known + more.count();
        if at + lengths[at] > furthest.end {
            furthest = at..at + lengths[at];
        }
    }
    lengths
}
