//! A solver that can be paused, so that several can take turns on one game.

use super::partial_solution::PartialSolution;
use crate::runtime::{Monitor, Stopped};

/// What a step counts for, besides the vertices and edges that it looks at.
pub(super) const STEP: usize = 40;

pub(super) trait Method<'g> {
    /// Does a little of the work: at most a few passes over the game, and its energy games.
    fn step(&mut self) -> Result<(), Stopped>;

    fn is_done(&self) -> bool;

    /// About how many vertices and edges it has looked at. This never depends on time.
    fn work(&self) -> usize;

    /// How many vertices have their final winner, and how many there are.
    fn decided(&self) -> (usize, usize);

    /// The solution, once it is done.
    fn finish(self) -> PartialSolution<'g>;

    /// Goes on until its work passes a limit, and says whether it is done.
    fn run_until(&mut self, limit: usize, monitor: &Monitor) -> Result<bool, Stopped> {
        while !self.is_done() && self.work() <= limit {
            let (decided, total) = self.decided();
            monitor.report(decided as u64, total as u64)?;
            self.step()?;
        }
        Ok(self.is_done())
    }

    fn run(mut self, monitor: &Monitor) -> Result<PartialSolution<'g>, Stopped>
    where
        Self: Sized,
    {
        self.run_until(usize::MAX, monitor)?;
        Ok(self.finish())
    }
}
