//! Reaching a step of a run.
//!
//! No step is stored. A run is deterministic, so a step is reached by replaying from a checkpoint.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock};

use super::checkpoints::{CHUNK, Checkpoints, SCALED_DOWN};
use super::moment::Moment;
use crate::game::{Edge, Game, Vertex};
use crate::lifting::{Change, Checkpoint, Lifting, Order, Reason, Step};
use crate::measure::Budget;
use crate::runtime::{Monitor, Stopped};
use crate::session::background::lock;

/// The steps that background work makes before it shows what it has.
pub const BATCH: u64 = CHUNK << if SCALED_DOWN { 3 } else { 8 };

/// A run can have 10¹³ steps and more. Work that no one asked for ends at this step.
pub const MOST_UNASKED_STEPS: u64 = 1 << 32;

/// A step after which the user, and not the order, said how to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork {
    pub at: u64,
    pub choice: Choice,
}

/// What the user said at a [`Fork`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Order(Order),
    Lift(Vertex),
}

/// How many steps a run has, as far as is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Exactly(u64),
    AtLeast(u64),
}

impl Length {
    /// The steps that are known.
    pub fn steps(self) -> u64 {
        let (Self::Exactly(steps) | Self::AtLeast(steps)) = self;
        steps
    }
}

/// A run and its forks. Clones share what any of them learns by replaying, on any thread.
#[derive(Clone)]
pub struct Timeline(Arc<Shared>);

struct Shared {
    first_order: Order,
    /// By step. At one step a change of order comes before a Lift.
    forks: Vec<Fork>,
    checkpoints: Mutex<Checkpoints>,
    reached: AtomicU64,
    length: OnceLock<u64>,
}

impl Timeline {
    pub fn new(game: &Game, budget: Budget, order: Order) -> Self {
        Self::of(order, Vec::new(), Checkpoints::new(Lifting::new(game, budget, order)), 0)
    }

    fn of(first_order: Order, forks: Vec<Fork>, checkpoints: Checkpoints, reached: u64) -> Self {
        let (checkpoints, length) = (Mutex::new(checkpoints), OnceLock::new());
        Self(Arc::new(Shared { first_order, forks, checkpoints, reached: reached.into(), length }))
    }

    /// The run that is this one up to the fork, and then goes its way. Later forks are gone. An
    /// order for step 0 leaves no fork, since nothing comes before it.
    pub fn forked(&self, fork: Fork) -> Self {
        if let Fork { at: 0, choice: Choice::Order(order) } = fork {
            let mut start = self.start();
            start.set_order(order);
            return Self::of(order, Vec::new(), Checkpoints::new(start), 0);
        }
        let comes_before = |earlier: &&Fork| match (earlier.choice, fork.choice) {
            (Choice::Order(_), Choice::Lift(_)) => earlier.at <= fork.at,
            _ => earlier.at < fork.at,
        };
        let kept = self.forks().iter().take_while(comes_before).copied();
        self.parting_at(fork.at, kept.chain([fork]).collect())
    }

    /// The run without its last fork, and that fork.
    pub fn unforked(&self) -> Option<(Self, Fork)> {
        let (&last, kept) = self.forks().split_last()?;
        Some((self.parting_at(last.at, kept.to_vec()), last))
    }

    pub fn without_forks(&self) -> Self {
        self.forks().first().map_or_else(|| self.clone(), |first| self.parting_at(first.at, vec![]))
    }

    fn parting_at(&self, step: u64, forks: Vec<Fork>) -> Self {
        Self::of(self.0.first_order, forks, lock(&self.0.checkpoints).up_to(step), step)
    }

    pub fn forks(&self) -> &[Fork] {
        &self.0.forks
    }

    /// The order that picks the step after this one.
    pub fn order_at(&self, step: u64) -> Order {
        let mut earlier = self.forks().iter().rev().filter(|fork| fork.at <= step);
        let chosen = earlier.find_map(|fork| match fork.choice {
            Choice::Order(order) => Some(order),
            Choice::Lift(_) => None,
        });
        chosen.unwrap_or(self.0.first_order)
    }

    pub fn length(&self) -> Length {
        match self.0.length.get() {
            Some(&length) => Length::Exactly(length),
            None => Length::AtLeast(self.0.reached.load(Relaxed)),
        }
    }

    /// The latest checkpoint that is not after a step.
    pub fn checkpoint(&self, step: u64) -> Arc<Checkpoint> {
        lock(&self.0.checkpoints).latest(step)
    }

    /// The run at step 0.
    pub fn start(&self) -> Lifting {
        self.checkpoint(0).resume()
    }

    /// The moment of a step, or the end if that comes first. `near` is any state of this run.
    pub fn seek(&self, near: &Lifting, step: u64, monitor: &Monitor) -> Result<Moment, Stopped> {
        let step = self.0.length.get().map_or(step, |&length| step.min(length));
        if step == 0 {
            return Ok(self.moment(self.start(), None));
        }
        match self.moment_after(self.replay(near, step - 1, monitor)?) {
            Some(moment) => Ok(moment),
            // The length is known now, so this happens once.
            None => self.seek(near, step, monitor),
        }
    }

    /// The moment of the next step, unless the run is over.
    fn moment_after(&self, mut lifting: Lifting) -> Option<Moment> {
        let last = self.step_with_reason(&mut lifting);
        let moment = self.moment(lifting, last);
        moment.last.is_some().then_some(moment)
    }

    pub fn moment(&self, lifting: Lifting, last: Option<Reason>) -> Moment {
        let is_end = match self.length() {
            Length::Exactly(length) => lifting.steps() == length,
            Length::AtLeast(reached) if reached > lifting.steps() => false,
            Length::AtLeast(_) => !lifting.game().vertices().any(|v| lifting.can_lift(v)),
        };
        self.note(&lifting, is_end);
        Moment::new(lifting, last, is_end)
    }

    /// The run at a step, or at its end if that comes first.
    pub fn replay(&self, near: &Lifting, step: u64, monitor: &Monitor) -> Result<Lifting, Stopped> {
        let checkpoint = self.checkpoint(step);
        let is_nearer = (checkpoint.steps()..=step).contains(&near.steps());
        let mut lifting = if is_nearer { near.clone() } else { checkpoint.resume() };
        // One who goes back tends to go back again, so leave checkpoints at halving distances.
        while near.steps() > step && step - lifting.steps() > 2 * Checkpoints::spacing(near) {
            let halfway = lifting.steps().midpoint(step);
            self.advance(&mut lifting, halfway, monitor, |_| false)?;
            lock(&self.0.checkpoints).add_recent(&lifting);
        }
        while self.skip_towards(&mut lifting, step, monitor)? {}
        Ok(lifting)
    }

    /// Goes some way towards a step, from a later checkpoint if another thread has left one. It says
    /// whether there is further to go.
    pub fn skip_towards(
        &self,
        lifting: &mut Lifting,
        step: u64,
        monitor: &Monitor,
    ) -> Result<bool, Stopped> {
        let checkpoint = self.checkpoint(step);
        if checkpoint.steps() > lifting.steps() {
            *lifting = checkpoint.resume();
        }
        let goal = step.min(lifting.steps().saturating_add(BATCH));
        self.advance(lifting, goal, monitor, |_| false)?;
        Ok(lifting.steps() == goal && goal < step)
    }

    /// Makes steps until `stop` accepts one, and returns that one. Otherwise it ends at step
    /// `until`, or at the end of the run.
    #[inline]
    pub fn advance(
        &self,
        lifting: &mut Lifting,
        until: u64,
        monitor: &Monitor,
        mut stop: impl FnMut(Step) -> bool,
    ) -> Result<Option<Step>, Stopped> {
        while lifting.steps() < until {
            let from = lifting.steps();
            monitor.report(from, self.0.length.get().copied().unwrap_or(0))?;
            let (goal, stopped) = match self.apply_forks(lifting) {
                Some(v) => (from + 1, Some(lift_by_hand(lifting, v).0).filter(|&step| stop(step))),
                None => {
                    let next_fork = self.forks_from(from + 1).first().map_or(until, |fork| fork.at);
                    let goal = (from + 1).next_multiple_of(CHUNK).min(until).min(next_fork);
                    (goal, lifting.run(goal - from, &mut stop))
                }
            };
            let is_end = stopped.is_none() && lifting.steps() < goal;
            if is_end || lifting.steps().is_multiple_of(CHUNK) {
                self.note(lifting, is_end);
            }
            if is_end || stopped.is_some() {
                return Ok(stopped);
            }
        }
        Ok(None)
    }

    /// Makes the next step, and gives all that went into it.
    pub fn step_with_reason(&self, lifting: &mut Lifting) -> Option<Reason> {
        match self.apply_forks(lifting) {
            Some(v) => Some(lifting.lift(v)),
            None => lifting.step_with_reason(),
        }
    }

    /// Makes the next step, and gives the edge that decided it.
    pub fn step_with_cause(&self, lifting: &mut Lifting) -> Option<(Step, Edge)> {
        match self.apply_forks(lifting) {
            Some(v) => Some(lift_by_hand(lifting, v)),
            None => lifting.step_with_cause(),
        }
    }

    /// Follows the forks at the present step, and gives the vertex that is to be lifted out of turn.
    fn apply_forks(&self, lifting: &mut Lifting) -> Option<Vertex> {
        let now = lifting.steps();
        for fork in self.forks_from(now).iter().take_while(|fork| fork.at == now) {
            match fork.choice {
                Choice::Order(order) => lifting.set_order(order),
                Choice::Lift(v) => return Some(v),
            }
        }
        None
    }

    fn forks_from(&self, step: u64) -> &[Fork] {
        &self.forks()[self.forks().partition_point(|fork| fork.at < step)..]
    }

    fn note(&self, lifting: &Lifting, is_end: bool) {
        self.0.reached.fetch_max(lifting.steps(), Relaxed);
        if is_end {
            self.0.length.get_or_init(|| lifting.steps());
        } else {
            lock(&self.0.checkpoints).offer(lifting);
        }
    }
}

/// A fork only ever names a vertex that can be lifted, so this is a step.
fn lift_by_hand(lifting: &mut Lifting, vertex: Vertex) -> (Step, Edge) {
    let Reason { before, after, decided_by, .. } = lifting.lift(vertex);
    let change = match after.mu() {
        None => Change::Top,
        mu if mu == before.mu() => Change::Energy,
        _ => Change::Node,
    };
    (Step { number: lifting.steps(), vertex, change, phi: after.phi() }, decided_by)
}
