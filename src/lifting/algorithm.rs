//! The lifting algorithm on a game, in the fastest form that holds its measurements.

use super::{Iteration, Operator, Order, Reason, Step};
use crate::game::{Edge, Game, Vertex};
use crate::measure::{Budget, Labelling, Measurement, Packed, Sequence};

/// A run of the lifting algorithm, from the least labelling up to the least progress measure.
///
/// A *step* is a Lift that changes its vertex. A run is deterministic, and a clone of it is a
/// checkpoint: it goes on exactly as the original would.
#[derive(Clone, Debug)]
pub struct Lifting {
    game: Game,
    pub(super) form: Form,
}

/// Machine words where the tree and the cap fit in them, and otherwise types that hold any.
#[derive(Clone, Debug)]
pub(super) enum Form {
    Packed(Iteration<Packed, i64>),
    General(Iteration<Sequence, i128>),
}

/// Evaluates the same expression for either form.
macro_rules! either {
    ($form:expr, $iteration:ident => $body:expr) => {
        match $form {
            Form::Packed($iteration) => $body,
            Form::General($iteration) => $body,
        }
    };
}

impl Lifting {
    /// A run at step 0, where every vertex is at `(⟨⟩, 0)`.
    pub fn new(game: &Game, budget: Budget, order: Order) -> Self {
        let shallow = Packed::holds(budget.bits(), game.d() / 2);
        match shallow.then(|| Operator::of(game, budget)).flatten() {
            Some(operator) => Self {
                game: game.clone(),
                form: Form::Packed(Iteration::new(operator.into(), order)),
            },
            None => Self::general(game, budget, order),
        }
    }

    pub(super) fn general(game: &Game, budget: Budget, order: Order) -> Self {
        let operator = Operator::of(game, budget).expect("every cap fits in 128 bits");
        Self { game: game.clone(), form: Form::General(Iteration::new(operator.into(), order)) }
    }

    /// The game that is being lifted.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The number of steps made so far.
    pub fn steps(&self) -> u64 {
        either!(&self.form, iteration => iteration.steps())
    }

    /// Makes the next step. There is none once the labelling is a progress measure.
    pub fn step(&mut self) -> Option<Step> {
        self.run(1, |_| true)
    }

    /// Makes the next step, and says why it went as it did.
    pub fn step_with_reason(&mut self) -> Option<Reason> {
        either!(&mut self.form, iteration => iteration.step_with_reason())
    }

    /// Makes the next step, and gives the edge that decided it. This allocates nothing.
    pub(crate) fn step_with_cause(&mut self) -> Option<(Step, Edge)> {
        either!(&mut self.form, iteration => iteration.step_with_cause())
    }

    /// Makes steps until `stop` accepts one, and returns that one.
    ///
    /// It returns `None` after `limit` steps, or after fewer at the end of the run. This is the
    /// fast way to lift: it allocates nothing per step.
    #[inline]
    pub fn run(&mut self, limit: u64, stop: impl FnMut(Step) -> bool) -> Option<Step> {
        either!(&mut self.form, iteration => iteration.run(limit, stop))
    }

    /// Applies `Lift_v` out of turn. It counts as a step if it changes the vertex.
    pub fn lift(&mut self, v: Vertex) -> Reason {
        either!(&mut self.form, iteration => iteration.lift(v))
    }

    /// [`lift`](Self::lift), which says only whether it changed the vertex, and allocates nothing.
    pub(super) fn lift_without_reason(&mut self, v: Vertex) -> bool {
        either!(&mut self.form, iteration => iteration.lift_without_reason(v))
    }

    /// What `Lift_v` would do now, and why.
    pub fn reason(&self, v: Vertex) -> Reason {
        either!(&self.form, iteration => iteration.reason(v))
    }

    /// Whether `Lift_v` would change the vertex.
    pub fn can_lift(&self, v: Vertex) -> bool {
        either!(&self.form, iteration => iteration.can_lift(v))
    }

    /// `(μ(v), φ(v))` at this step.
    pub fn measurement(&self, v: Vertex) -> Measurement {
        either!(&self.form, iteration => iteration.measurement(v))
    }

    /// `(μ, φ)` at this step.
    pub fn labelling(&self) -> Labelling {
        self.game.vertices().map(|v| self.measurement(v)).collect()
    }

    /// Goes on from this labelling in another order, which starts afresh.
    pub fn set_order(&mut self, order: Order) {
        either!(&mut self.form, iteration => iteration.set_order(order));
    }

    /// About how many bytes a clone takes.
    pub(super) fn footprint(&self) -> usize {
        either!(&self.form, iteration => iteration.footprint())
    }
}
