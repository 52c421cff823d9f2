//! Finding the steps that set off a trigger, in either direction.

use std::ops::ControlFlow;

use super::detector::Detector;
use super::replay::{BATCH, MOST_UNASKED_STEPS, Timeline};
use super::trigger::Trigger;
use crate::game::Vertex;
use crate::lifting::Lifting;
use crate::runtime::{Monitor, Stopped};

/// A step that set off a trigger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub step: u64,
    pub vertex: Vertex,
    /// The position of the trigger among those that were searched for.
    pub trigger: usize,
}

/// What a search found: the hit that it was after, or else the farthest one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Found {
    pub hit: Option<Hit>,
    pub count: u64,
}

impl Timeline {
    /// Runs on to the `count`th hit, or else to step `until`.
    pub fn search_forward(
        &self,
        lifting: &mut Lifting,
        until: u64,
        triggers: &[Trigger],
        count: u64,
        monitor: &Monitor,
    ) -> Result<Found, Stopped> {
        let mut found = Found::default();
        self.scan(lifting, until, &mut Detector::new(triggers, lifting), monitor, |hit| {
            found = Found { hit: Some(hit), count: found.count + 1 };
            if found.count < count { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(found)
    }

    /// Finds the `count`th hit before the step of `now`, and not before step `since`.
    ///
    /// Lifts cannot be undone, so it searches forward, through one earlier stretch after another.
    pub fn search_back(
        &self,
        now: &Lifting,
        since: u64,
        triggers: &[Trigger],
        count: u64,
        monitor: &Monitor,
    ) -> Result<Found, Stopped> {
        let (mut found, quiet) = (Found::default(), monitor.inner());
        let (floor, mut until) = (since.saturating_sub(1), now.steps().saturating_sub(1));
        while until > floor && found.count < count {
            monitor.report(now.steps() - until, now.steps() - floor)?;
            let from = self.checkpoint(until - 1).steps().max(floor);
            let start = self.replay(now, from, &quiet)?;
            let nth = |n| self.search_forward(&mut start.clone(), until, triggers, n, &quiet);
            let all = nth(u64::MAX)?;
            let passed = all.count.min(count - found.count);
            let farthest = if passed > 1 { nth(all.count - passed + 1)? } else { all };
            found = Found { hit: farthest.hit.or(found.hit), count: found.count + passed };
            until = from;
        }
        Ok(found)
    }

    fn scan(
        &self,
        lifting: &mut Lifting,
        until: u64,
        detector: &mut Detector,
        monitor: &Monitor,
        mut on_hit: impl FnMut(Hit) -> ControlFlow<()>,
    ) -> Result<(), Stopped> {
        while let Some(step) =
            self.advance(lifting, until, monitor, |step| detector.may_fire(step))?
        {
            let hit = |trigger| Hit { step: step.number, vertex: step.vertex, trigger };
            if detector
                .confirm(step, lifting)
                .is_some_and(|trigger| on_hit(hit(trigger)).is_break())
            {
                break;
            }
        }
        Ok(())
    }
}

/// The hits of a whole run, thinned to more than any timeline bar can tell apart.
#[derive(Clone, Debug, Default)]
pub struct Hits {
    /// The first hit in each stretch of `2^coarseness` steps.
    pub steps: Vec<u64>,
    coarseness: u32,
}

impl Hits {
    const MOST: usize = 2048;

    /// What makes the hits grow by one more batch of steps, and says whether there is another.
    pub fn gatherer(
        timeline: Timeline,
        triggers: Vec<Trigger>,
    ) -> impl FnMut(&mut Self, &Monitor) -> Result<bool, Stopped> {
        let mut state = None;
        move |hits, monitor| {
            let (lifting, detector) = state.get_or_insert_with(|| {
                let lifting = timeline.start();
                let detector = Detector::new(&triggers, &lifting);
                (lifting, detector)
            });
            let until = lifting.steps() + BATCH;
            timeline.scan(lifting, until, detector, monitor, |hit| {
                hits.add(hit.step);
                ControlFlow::Continue(())
            })?;
            Ok(lifting.steps() == until && until < MOST_UNASKED_STEPS)
        }
    }

    fn add(&mut self, step: u64) {
        if self.steps.last().is_none_or(|last| last >> self.coarseness != step >> self.coarseness) {
            self.steps.push(step);
        }
        while self.steps.len() > Self::MOST {
            self.coarseness += 1;
            self.steps.dedup_by_key(|step| *step >> self.coarseness);
        }
    }
}
