//! The states of a run that are kept, in bounded memory.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::lifting::{Checkpoint, Lifting};

/// Tests scale the strides down, so that a short run has all that a long one has. The debugger's
/// benchmarks are tests too, but of a release build, and must time the strides that users get.
pub(super) const SCALED_DOWN: bool = cfg!(all(test, debug_assertions));

/// The steps between two looks at the monitor. Every checkpoint of the grid is at a multiple of it.
pub(super) const CHUNK: u64 = if SCALED_DOWN { 1 << 3 } else { 1 << 10 };

/// How many checkpoints may be kept, and how many bytes they may take.
#[derive(Clone, Copy)]
struct Limit {
    count: usize,
    bytes: usize,
}

const GRID: Limit = Limit { count: if SCALED_DOWN { 8 } else { 4096 }, bytes: 80 << 20 };
const RECENT: Limit = Limit { count: 32, bytes: 16 << 20 };

/// In the least spacings.
const FIRST_STRIDE: u64 = 4;

impl Limit {
    fn is_filled_by<'a>(self, kept: impl ExactSizeIterator<Item = &'a Arc<Checkpoint>>) -> bool {
        kept.len() >= self.count || kept.map(|one| one.footprint()).sum::<usize>() >= self.bytes
    }
}

/// An even grid over the whole run, which bounds the cost of any seek, and some behind the latest
/// seeks, which make the next ones near them quick.
pub(super) struct Checkpoints {
    /// The run at steps 0, `stride`, 2·`stride`, and so on.
    grid: Vec<Arc<Checkpoint>>,
    stride: u64,
    /// The oldest first.
    recent: VecDeque<Arc<Checkpoint>>,
}

impl Checkpoints {
    pub(super) fn new(start: Lifting) -> Self {
        // The grid is laid while the user waits for a first run, so it starts wider than the recent ones.
        let stride = FIRST_STRIDE * Self::spacing(&start);
        Self { grid: vec![Checkpoint::of(&start).into()], stride, recent: VecDeque::new() }
    }

    /// Checkpoints any closer than this would take longer to copy than to replay.
    pub(super) fn spacing(lifting: &Lifting) -> u64 {
        (lifting.game().vertex_count() as u64).next_multiple_of(CHUNK).max(CHUNK)
    }

    /// Those that a run which parts from this one after a step can use.
    pub(super) fn up_to(&self, step: u64) -> Self {
        let shared = |checkpoint: &&Arc<Checkpoint>| checkpoint.steps() <= step;
        Self {
            grid: self.grid.iter().take_while(shared).cloned().collect(),
            stride: self.stride,
            recent: self.recent.iter().filter(shared).cloned().collect(),
        }
    }

    /// The latest that is not after a step.
    pub(super) fn latest(&self, step: u64) -> Arc<Checkpoint> {
        let on_grid = &self.grid[(step / self.stride).min(self.grid.len() as u64 - 1) as usize];
        let recent = self.recent.iter().filter(|checkpoint| checkpoint.steps() <= step);
        Arc::clone(recent.chain([on_grid]).max_by_key(|kept| kept.steps()).unwrap_or(on_grid))
    }

    /// Keeps a state if it is the next of the grid. A full grid first loses every other one.
    pub(super) fn offer(&mut self, lifting: &Lifting) {
        let is_next = |grid: &[_], stride| lifting.steps() == grid.len() as u64 * stride;
        if is_next(&self.grid, self.stride) && GRID.is_filled_by(self.grid.iter()) {
            self.stride *= 2;
            self.grid.retain(|checkpoint| checkpoint.steps().is_multiple_of(self.stride));
        }
        if is_next(&self.grid, self.stride) {
            self.grid.push(Checkpoint::of(lifting).into());
        }
    }

    pub(super) fn add_recent(&mut self, lifting: &Lifting) {
        self.recent.push_back(Checkpoint::of(lifting).into());
        while self.recent.len() > 1 && RECENT.is_filled_by(self.recent.iter()) {
            self.recent.pop_front();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::generate;
    use crate::lifting::Order;
    use crate::measure::Budget;

    #[test]
    #[cfg_attr(not(debug_assertions), ignore = "it needs the strides scaled down")]
    fn a_full_grid_thins_out_evenly() {
        let game = generate::huge_costs(3, 1 << 40).unwrap();
        let mut lifting = Lifting::new(&game, Budget::paper(&game), Order::RoundRobin);
        let mut checkpoints = Checkpoints::new(lifting.clone());
        let stride = FIRST_STRIDE * CHUNK;
        for _ in 0..GRID.count + 2 {
            lifting.run(stride, |_| false);
            checkpoints.offer(&lifting);
        }
        assert_eq!(lifting.steps(), (GRID.count as u64 + 2) * stride);
        assert_eq!(checkpoints.grid.len(), GRID.count / 2 + 2);
        for step in 0..lifting.steps() {
            assert_eq!(checkpoints.latest(step).steps(), step - step % (2 * stride));
        }
    }
}
