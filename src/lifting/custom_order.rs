//! Lifting in an order that the library's user supplies.

use super::Lifting;
use crate::game::Vertex;

/// An order of your own, for [`Lifting::run_in_order`]. It keeps the vertices that are *pending*,
/// which means that Lift might change them, and says which to try next.
///
/// Every order ends at the same measure (Theorem 1 of the paper), after more steps or fewer.
///
/// ```
/// use mpplift::{Budget, LiftOrder, Lifting, Vertex};
///
/// /// Tries first the vertex that became pending last.
/// struct Stack(Vec<Vertex>);
///
/// impl LiftOrder for Stack {
///     fn add(&mut self, v: Vertex, _: &Lifting) {
///         self.0.push(v);
///     }
///
///     fn take(&mut self, _: &Lifting) -> Option<Vertex> {
///         self.0.pop()
///     }
/// }
///
/// let game = mpplift::generate::ladder(6)?;
/// let budget = Budget::paper(&game);
/// let mut lifting = Lifting::new(&game, budget, Default::default());
/// assert!(lifting.run_in_order(Stack(Vec::new()), u64::MAX));
/// assert_eq!(lifting.labelling(), mpplift::least_measure(&game, budget));
/// # Ok::<(), mpplift::GameError>(())
/// ```
pub trait LiftOrder {
    /// The vertex is now pending. It is not added again, and its measurement does not change, until
    /// it has been taken.
    fn add(&mut self, v: Vertex, lifting: &Lifting);

    /// Removes the pending vertex to try next, or gives `None` if there is none.
    fn take(&mut self, lifting: &Lifting) -> Option<Vertex>;
}

impl Lifting {
    /// Makes up to `limit` steps in an order of your own, and says whether the labelling is then a
    /// progress measure. [`steps`](Self::steps) counts them with any others.
    ///
    /// Every vertex is pending at first. After a step, so are the predecessors of its vertex.
    pub fn run_in_order(&mut self, mut order: impl LiftOrder, limit: u64) -> bool {
        let (game, last) = (self.game().clone(), self.steps().saturating_add(limit));
        let mut is_pending = vec![true; game.vertex_count()];
        game.vertices().for_each(|v| order.add(v, self));
        while self.steps() < last
            && let Some(v) = order.take(self)
        {
            is_pending[v.index()] = false;
            if self.lift_without_reason(v) {
                for u in game.predecessors(v) {
                    if !std::mem::replace(&mut is_pending[u.index()], true) {
                        order.add(u, self);
                    }
                }
            }
        }
        !game.vertices().any(|v| self.can_lift(v))
    }
}
