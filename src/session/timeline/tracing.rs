//! Following the causes of a measurement back through a run.
//!
//! A Lift is forced by one edge, whose target got its measurement from an earlier Lift, and so on.
//! So the chain walks along edges while it goes back in time. Like any walk it is a simple path with
//! simple cycles hung on it, and each cycle is kept once, with a count.

use std::collections::HashMap;

use super::replay::{BATCH, Timeline};
use crate::diagnose::{Cause, Chain, Cycle, Overflow};
use crate::game::{Edge, Game, Vertex};
use crate::lifting::{Change, Lifting, Step};
use crate::measure::{Budget, Energy, Measurement, longest};
use crate::runtime::{Monitor, Stopped};

/// A chain is cut short once it has this many cycles, or has taken this many steps to replay.
const MOST_CYCLES: usize = 8;
const MOST_REPLAYED: u64 = 1 << 24;

/// Of a longer path, only so many Lifts at each end are spelled out.
const SPELLED_OUT: usize = 8;

/// Follows the measurement that a vertex has `now` back.
pub fn trace(
    v: Vertex,
    timeline: &Timeline,
    now: &Lifting,
    budget: Budget,
    monitor: &Monitor,
) -> Result<Chain, Stopped> {
    let mut walk = Walk::new(now.game(), budget);
    let whole = walk.trace(v, timeline, now, monitor, |_, _| false)?;
    let Walk { head, path, cycles, .. } = walk;
    let spell_out = |step| {
        let reason = timeline.seek(now, step, &monitor.inner())?.last;
        Ok(reason.map(|reason| Cause::Lift { step, reason: Box::new(reason) }))
    };
    let mut steps: Vec<_> = path.iter().map(|link| (link.step.number, link.step.vertex)).collect();
    let omitted = (steps.len() > 2 * SPELLED_OUT + 1).then(|| {
        let ((step, vertex), lifts) = (steps[SPELLED_OUT], steps.len() - 2 * SPELLED_OUT);
        steps.drain(SPELLED_OUT..SPELLED_OUT + lifts);
        Cause::Omitted { step, vertex, lifts }
    });
    // The latest Lift is spelled out even if it is part of a cycle.
    let mut steps: Vec<_> = head.into_iter().chain(steps.iter().map(|&(at, _)| at)).collect();
    steps.dedup();
    let lifts = steps.into_iter().map(spell_out).collect::<Result<Vec<_>, _>>()?;
    let folded = cycles.into_iter().map(Cause::Cycle).chain(omitted);
    let mut causes: Vec<_> = lifts.into_iter().flatten().chain(folded).collect();
    causes.sort_by_key(|cause| std::cmp::Reverse(cause.step()));
    Ok(Chain { causes, whole })
}

/// What drove the energy of `v` past the cap, in the step that led to `now`.
///
/// A Lift to a positive energy leaves `φ(v) = φ(u) − c` for its edge, at the node of `u`. So while
/// the chain has only such Lifts, a vertex that it meets twice has gained just what the cycle in
/// between has cost, and that cost is negative.
pub fn trace_overflow(
    v: Vertex,
    timeline: &Timeline,
    now: &Lifting,
    budget: Budget,
    monitor: &Monitor,
) -> Result<Overflow, Stopped> {
    let mut walk = Walk::new(now.game(), budget);
    let is_far_enough = |walk: &Walk, step: Step| {
        let has_energy = matches!(step.phi, Energy::Finite(1..));
        !walk.cycles.is_empty() || step.number < now.steps() && !has_energy
    };
    let is_whole = walk.trace(v, timeline, now, monitor, is_far_enough)?;
    Ok(match walk.cycles.pop() {
        Some(cycle) => Overflow::Cycle(cycle.edges),
        None if is_whole => Overflow::Path,
        None => Overflow::Untraced,
    })
}

#[derive(Clone, Copy)]
struct Link {
    step: Step,
    edge: Edge,
    overflowed: bool,
}

/// A walk whose cycles are taken out as they close.
struct Walk<'a> {
    game: &'a Game,
    budget: Budget,
    head: Option<u64>,
    path: Vec<Link>,
    /// Where on the path each vertex is.
    places: Vec<Option<u32>>,
    cycles: Vec<Cycle>,
    /// The position of each cycle, by its edges in increasing order.
    known: HashMap<Vec<Edge>, usize>,
}

impl<'a> Walk<'a> {
    fn new(game: &'a Game, budget: Budget) -> Self {
        let (head, path, cycles, known) = Default::default();
        Self { game, budget, head, path, places: vec![None; game.vertex_count()], cycles, known }
    }

    /// Walks back through one stretch of the run after another, and says if it came to the origin
    /// or far enough.
    fn trace(
        &mut self,
        mut sought: Vertex,
        timeline: &Timeline,
        now: &Lifting,
        monitor: &Monitor,
        is_far_enough: impl Fn(&Self, Step) -> bool,
    ) -> Result<bool, Stopped> {
        let (mut until, mut held, mut replayed) = (now.steps(), now.measurement(sought), 0);
        while held != Measurement::LEAST {
            monitor.report(replayed, MOST_REPLAYED.min(now.steps()))?;
            let checkpoint = timeline.checkpoint(until - 1).resume();
            // Measurements only rise, so a vertex that is where it was has not been lifted since.
            if checkpoint.measurement(sought) == held {
                until = checkpoint.steps();
                continue;
            }
            let from = checkpoint.steps().max(until.saturating_sub(BATCH));
            let start = timeline.replay(now, from, &monitor.inner())?;
            let mut lifting = start.clone();
            let make_step = |_| {
                let (step, edge) = timeline.step_with_cause(&mut lifting)?;
                Some(Link { step, edge, overflowed: self.overflowed(step, edge, &lifting) })
            };
            let stretch: Vec<_> = (from..until).map_while(make_step).collect();
            for &link @ Link { step, edge, .. } in stretch.iter().rev() {
                if step.vertex != sought {
                    continue;
                }
                self.push(link);
                sought = self.game.target(edge);
                // A self-loop forces its Lift whatever the vertex held before.
                if sought == step.vertex || is_far_enough(self, step) {
                    return Ok(true);
                }
                if self.cycles.len() == MOST_CYCLES || replayed >= MOST_REPLAYED {
                    return self.is_origin(step, timeline, now, monitor);
                }
            }
            (replayed, until, held) = (replayed + until - from, from, start.measurement(sought));
        }
        Ok(true)
    }

    /// Whether the edge that forced a step led to a vertex that had never been lifted.
    fn is_origin(
        &self,
        step: Step,
        timeline: &Timeline,
        now: &Lifting,
        monitor: &Monitor,
    ) -> Result<bool, Stopped> {
        let reason = timeline.seek(now, step.number, &monitor.inner())?.last;
        Ok(reason.is_some_and(|reason| reason.deciding().target == Measurement::LEAST))
    }

    /// Whether the step just made came of an energy that would have passed the cap.
    fn overflowed(&self, step: Step, edge: Edge, after: &Lifting) -> bool {
        if step.change == Change::Energy && step.phi != Energy::Infinite {
            return false;
        }
        let Measurement::At { mu, phi: Energy::Finite(phi) } =
            after.measurement(self.game.target(edge))
        else {
            return false;
        };
        mu.len() <= longest(self.game, step.vertex)
            && phi - self.game.excess(edge) > self.budget.cap()
    }

    fn push(&mut self, link: Link) {
        let step = link.step;
        self.head.get_or_insert(step.number);
        if let Some(place) = self.places[step.vertex.index()] {
            self.close_cycle(place as usize);
        }
        self.places[step.vertex.index()] = Some(self.path.len() as u32);
        self.path.push(link);
    }

    fn close_cycle(&mut self, place: usize) {
        let round = &self.path[place..];
        let edges = || round.iter().map(|link| link.edge).collect::<Vec<_>>();
        let mut key = edges();
        key.sort_unstable();
        let index = *self.known.entry(key).or_insert_with(|| {
            let (first, last) = (0, round[0].step.number);
            self.cycles.push(Cycle {
                edges: edges(),
                rounds: 0,
                first,
                last,
                overflows: 0,
                moves: 0,
            });
            self.cycles.len() - 1
        });
        let cycle = &mut self.cycles[index];
        cycle.rounds += 1;
        for Link { step, overflowed, .. } in self.path.drain(place..) {
            self.places[step.vertex.index()] = None;
            (cycle.first, cycle.last) = (step.number, cycle.last.max(step.number));
            cycle.overflows += u64::from(overflowed);
            cycle.moves += u64::from(!overflowed && step.change == Change::Node);
        }
    }
}
