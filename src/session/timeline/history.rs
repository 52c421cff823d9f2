//! All that happens to one vertex in a run, in bounded memory.

use std::collections::VecDeque;
use std::sync::Arc;

use super::replay::{BATCH, MOST_UNASKED_STEPS, Timeline};
use crate::diagnose::NodeStay;
use crate::game::Vertex;
use crate::lifting::{Change, Lifting, Step};
use crate::measure::{Energy, Measurement};
use crate::runtime::{Monitor, Stopped};
use crate::session::background::{PartialResult, Workers};

/// The Lifts of a vertex, from step 0 on.
#[derive(Clone, Debug)]
pub struct History {
    pub vertex: Vertex,
    pub stays: Vec<NodeStay>,
    /// Step 0, and then an even selection of the Lifts that ends with the latest.
    pub points: Vec<Point>,
    /// The step up to which it is known.
    pub until: u64,
    /// Whether the vertex changes no more after that.
    pub whole: bool,
    /// How many Lifts there have been, and how many of them moved the vertex in the tree.
    lifts: u64,
    moves: u64,
    nodes_per_stay: u64,
    lifts_per_point: u64,
}

/// Where a vertex stood after a step, in numbers that can be plotted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub step: u64,
    /// How many times it has moved in the tree.
    pub node: u64,
    pub phi: Energy,
    pub top: bool,
}

/// The histories that were looked at last. Only the latest is still growing.
#[derive(Default)]
pub(in crate::session) struct Histories {
    growing: Option<PartialResult<History>>,
    earlier: VecDeque<Arc<History>>,
}

impl Histories {
    const KEPT: usize = 64;

    pub(in crate::session) fn of(
        &mut self,
        v: Vertex,
        timeline: &Timeline,
        workers: &Workers,
    ) -> Arc<History> {
        if let Some(other) = self.growing.take_if(|growing| growing.latest().vertex != v) {
            self.earlier.push_front(other.latest());
            self.earlier.truncate(Self::KEPT);
        }
        let growing = self.growing.get_or_insert_with(|| {
            let place = self.earlier.iter().position(|history| history.vertex == v);
            let known = place.and_then(|place| self.earlier.remove(place));
            let known = known.map_or_else(|| History::new(v), Arc::unwrap_or_clone);
            PartialResult::new(workers, known, History::gatherer(timeline.clone()))
        });
        growing.latest()
    }
}

impl History {
    const MOST_STAYS: usize = 1024;
    const MOST_POINTS: usize = 2048;

    pub(in crate::session) fn new(vertex: Vertex) -> Self {
        Self {
            vertex,
            stays: Vec::new(),
            points: vec![Point { step: 0, node: 0, phi: Energy::Finite(0), top: false }],
            until: 0,
            whole: false,
            lifts: 0,
            moves: 0,
            nodes_per_stay: 1,
            lifts_per_point: 1,
        }
    }

    /// What makes a history grow by one more batch of steps, and says whether there is another.
    fn gatherer(timeline: Timeline) -> impl FnMut(&mut Self, &Monitor) -> Result<bool, Stopped> {
        let mut lifting = None;
        move |history, monitor| {
            let lifting = match &mut lifting {
                _ if history.whole => return Ok(false),
                Some(lifting) => lifting,
                none => none.insert(timeline.replay(&timeline.start(), history.until, monitor)?),
            };
            history.extend(&timeline, lifting, history.until + BATCH, monitor)?;
            Ok(!history.whole && history.until < MOST_UNASKED_STEPS)
        }
    }

    /// Follows the run from where the history ends, which is where `lifting` is, up to a step.
    pub(in crate::session) fn extend(
        &mut self,
        timeline: &Timeline,
        lifting: &mut Lifting,
        until: u64,
        monitor: &Monitor,
    ) -> Result<(), Stopped> {
        while !self.whole
            && let Some(step) = timeline.advance(lifting, until, monitor, |step| {
                step.vertex == self.vertex && !self.add_to_stay(step)
            })?
        {
            self.open_stay(step, lifting.measurement(self.vertex));
        }
        self.until = lifting.steps();
        self.whole |= self.until < until;
        Ok(())
    }

    /// Takes a step that only adds to the energy, and says whether it was one.
    fn add_to_stay(&mut self, step: Step) -> bool {
        let (Change::Energy, Some(stay)) = (step.change, self.stays.last_mut()) else {
            return false;
        };
        (stay.last, stay.lifts) = (step.number, stay.lifts + 1);
        if let Measurement::At { phi, .. } = &mut stay.to {
            *phi = step.phi;
        }
        self.plot(step);
        true
    }

    fn open_stay(&mut self, step: Step, at: Measurement) {
        let (first, last) = (step.number, step.number);
        let new = NodeStay { first, last, lifts: 1, nodes: 1, from: at, to: at };
        if self.stays.len() == Self::MOST_STAYS {
            self.stays = self.stays.chunks_exact(2).map(|two| two[0].then(&two[1])).collect();
            self.nodes_per_stay *= 2;
        }
        self.whole = at.is_top();
        match self.stays.last_mut() {
            Some(open) if open.nodes < self.nodes_per_stay && !self.whole => {
                *open = open.then(&new)
            }
            _ => self.stays.push(new),
        }
        self.moves += u64::from(step.change != Change::Energy);
        self.plot(step);
    }

    /// Each point stands for a number of Lifts, and shows the latest of them.
    fn plot(&mut self, Step { number, change, phi, .. }: Step) {
        self.lifts += 1;
        if self.lifts.div_ceil(self.lifts_per_point) == Self::MOST_POINTS as u64 {
            self.points = self.points.iter().step_by(2).copied().collect();
            self.lifts_per_point *= 2;
        }
        self.points.truncate(self.lifts.div_ceil(self.lifts_per_point) as usize);
        self.points.push(Point { step: number, node: self.moves, phi, top: change == Change::Top });
    }
}
