//! Testing breakpoints from inside the lifting loop, at next to no cost for the other steps.

use fixedbitset::FixedBitSet;

use super::trigger::{Test, Trigger};
use crate::lifting::{Change, Lifting, Step};

/// Some triggers, set on a run at some step. It has to see every step from there on.
pub(super) struct Detector {
    /// For each vertex, a bit for each kind of [`Change`] that some trigger may care about.
    concerns: Vec<u8>,
    armed: Vec<ArmedTrigger>,
    tests_mu: bool,
    /// The first trigger that the latest step that may fire has set off.
    fired: Option<usize>,
}

struct ArmedTrigger {
    trigger: Trigger,
    /// The vertices that pass the comparison now. It fires only when one comes to pass it.
    passing: FixedBitSet,
}

const fn bit(change: Change) -> u8 {
    1 << change as u8
}

impl Detector {
    pub(super) fn new(triggers: &[Trigger], lifting: &Lifting) -> Self {
        let game = lifting.game();
        let mut concerns = vec![0; game.vertex_count()];
        let arm = |&trigger: &Trigger| {
            let mut passing = FixedBitSet::with_capacity(game.vertex_count());
            let changes = match trigger.test {
                Test::Top => bit(Change::Top),
                Test::Node | Test::Mu(..) => bit(Change::Top) | bit(Change::Node),
                Test::Changes | Test::Phi(..) => u8::MAX,
            };
            let all = game.vertices().take(if trigger.vertex.is_some() { 0 } else { usize::MAX });
            for v in all.chain(trigger.vertex) {
                concerns[v.index()] |= changes;
                if matches!(trigger.test, Test::Mu(..) | Test::Phi(..)) {
                    passing.set(v.index(), trigger.test.passes(&lifting.measurement(v)));
                }
            }
            ArmedTrigger { trigger, passing }
        };
        let armed = triggers.iter().map(arm).collect();
        let tests_mu = triggers.iter().any(|trigger| matches!(trigger.test, Test::Mu(..)));
        Self { concerns, armed, tests_mu, fired: None }
    }

    /// Whether the loop has to stop for [`confirm`](Self::confirm).
    #[inline(always)]
    pub(super) fn may_fire(&mut self, step: Step) -> bool {
        self.concerns[step.vertex.index()] & bit(step.change) != 0 && self.examine(step)
    }

    /// Tests all that a step tells by itself, which is all but `μ`.
    #[inline]
    fn examine(&mut self, step: Step) -> bool {
        self.fired = self.first_to_fire(step, |armed| match armed.trigger.test {
            Test::Changes => true,
            Test::Top => step.change == Change::Top,
            Test::Node => step.change != Change::Energy,
            Test::Phi(relation, phi) => {
                armed.comes_to_pass(step, relation.holds(step.phi.cmp(&phi)))
            }
            Test::Mu(..) => false,
        });
        self.fired.is_some() || self.tests_mu && step.change != Change::Energy
    }

    /// The position of a trigger that such a step has set off, if any.
    pub(super) fn confirm(&mut self, step: Step, lifting: &Lifting) -> Option<usize> {
        let by_mu = self.first_to_fire(step, |armed| {
            let test = &armed.trigger.test;
            matches!(test, Test::Mu(..))
                && armed.comes_to_pass(step, test.passes(&lifting.measurement(step.vertex)))
        });
        self.fired.into_iter().chain(by_mu).min()
    }

    /// Every trigger on the vertex is asked, since each keeps its own state.
    #[inline(always)]
    fn first_to_fire(
        &mut self,
        step: Step,
        fires: impl Fn(&mut ArmedTrigger) -> bool,
    ) -> Option<usize> {
        let mut first = None;
        for (index, armed) in self.armed.iter_mut().enumerate() {
            if armed.trigger.vertex.is_none_or(|v| v == step.vertex) && fires(armed) {
                first = first.or(Some(index));
            }
        }
        first
    }
}

impl ArmedTrigger {
    #[inline(always)]
    fn comes_to_pass(&mut self, step: Step, passes: bool) -> bool {
        let flips = self.passing.contains(step.vertex.index()) != passes;
        if flips {
            self.passing.toggle(step.vertex.index());
        }
        flips && passes
    }
}
