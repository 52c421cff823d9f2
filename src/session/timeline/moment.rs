//! The labelling at one step of a run.

use std::sync::{Arc, OnceLock};

use crate::diagnose::Outcome;
use crate::game::Vertex;
use crate::lifting::{Lifting, Reason};
use crate::measure::{Budget, Labelling, Measurement};

/// A run just after one of its steps, and before any fork there.
#[derive(Debug)]
pub struct Moment {
    pub(in crate::session) lifting: Lifting,
    /// The Lift that led here. There is none at step 0.
    pub(in crate::session) last: Option<Reason>,
    pub(in crate::session) is_end: bool,
    /// In a preview of the end, the least measure. `lifting` is then where the preview was asked for.
    least: Option<Arc<Labelling>>,
    liftable: OnceLock<Vec<Vertex>>,
    outcome: OnceLock<Outcome>,
}

impl Moment {
    pub(super) fn new(lifting: Lifting, last: Option<Reason>, is_end: bool) -> Self {
        let (liftable, outcome) = Default::default();
        Self { lifting, last, is_end, least: None, liftable, outcome }
    }

    /// The end of the run, without the steps that lead there from here.
    pub(in crate::session) fn preview(&self, least: Arc<Labelling>) -> Self {
        Self { least: Some(least), ..Self::new(self.lifting.clone(), None, true) }
    }

    pub(in crate::session) fn is_preview(&self) -> bool {
        self.least.is_some()
    }

    pub(in crate::session) fn step(&self) -> u64 {
        self.lifting.steps()
    }

    pub fn measurement(&self, v: Vertex) -> Measurement {
        self.least.as_ref().map_or_else(|| self.lifting.measurement(v), |least| least[v])
    }

    #[cfg(test)]
    pub fn labelling(&self) -> Labelling {
        self.lifting.game().vertices().map(|v| self.measurement(v)).collect()
    }

    pub fn can_lift(&self, v: Vertex) -> bool {
        !self.is_end && self.lifting.can_lift(v)
    }

    /// Who wins where, if this is the end of a run with this budget.
    pub(in crate::session) fn outcome(&self, budget: Budget) -> Option<&Outcome> {
        let find = || Outcome::of(self.lifting.game(), budget, |v| self.measurement(v));
        self.is_end.then(|| self.outcome.get_or_init(find))
    }

    /// The vertices that can be lifted. The first call takes a pass over the game.
    pub fn liftable(&self) -> &[Vertex] {
        let vertices = self.lifting.game().vertices();
        self.liftable.get_or_init(|| vertices.filter(|&v| self.can_lift(v)).collect())
    }
}
