//! The ways from one step of a run to another.

use super::moment::Moment;
use super::replay::Timeline;
use super::search::Hit;
use super::trigger::Trigger;
use crate::game::Vertex;
use crate::runtime::{Monitor, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

/// A way to another step. One that finds less than its count ends at the end or at the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Step(Direction, u64),
    /// To a Lift that moves a vertex to another node of the tree.
    Node(Direction, u64),
    /// To a Lift of this vertex.
    Change(Direction, u64, Vertex),
    /// To a breakpoint.
    Continue(Direction, u64),
    Goto(u64),
    Start,
    End,
}

/// A motion, in the terms of a timeline: to the `count`th hit, but no further than `limit`.
pub struct Destination {
    pub limit: u64,
    pub triggers: Vec<Trigger>,
    pub count: u64,
}

pub enum Arrival {
    AtLimit,
    AtHit(Hit),
    Interrupted,
}

impl Direction {
    /// The step that is so many steps away.
    pub fn from(self, step: u64, steps: u64) -> u64 {
        match self {
            Self::Forward => step.saturating_add(steps),
            Self::Back => step.saturating_sub(steps),
        }
    }
}

impl Destination {
    pub fn step(limit: u64) -> Self {
        Self { limit, triggers: Vec::new(), count: 0 }
    }

    /// An interrupted motion forward keeps the way that it has made.
    pub fn reach(
        &self,
        timeline: &Timeline,
        from: &Moment,
        monitor: &Monitor,
    ) -> Result<(Moment, Arrival), Stopped> {
        let (Self { limit, triggers, count }, near) = (self, &from.lifting);
        let mut reached = from.step();
        let found = if triggers.is_empty() {
            Ok(None)
        } else if *limit < from.step() {
            timeline.search_back(near, *limit, triggers, *count, monitor).map(Some)
        } else {
            let mut lifting = near.clone();
            let found = timeline.search_forward(&mut lifting, *limit, triggers, *count, monitor);
            reached = lifting.steps();
            found.map(Some)
        };
        let arrived = found.and_then(|found| {
            let hit = found.filter(|found| found.count == *count).and_then(|found| found.hit);
            let moment = timeline.seek(near, hit.map_or(*limit, |hit| hit.step), monitor)?;
            Ok((moment, hit.map_or(Arrival::AtLimit, Arrival::AtHit)))
        });
        if arrived.is_ok() || *limit <= from.step() {
            return arrived;
        }
        if triggers.is_empty() {
            reached = reached.max(timeline.checkpoint(*limit).steps());
        }
        Ok((timeline.seek(near, reached, &Monitor::default())?, Arrival::Interrupted))
    }
}
