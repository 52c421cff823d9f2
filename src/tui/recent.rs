//! Values that take a pass over the whole game, which a frame has no time for.

use std::sync::Arc;

use crate::runtime::{Monitor, Stopped};
use crate::session::{Lazy, Session};

/// A pass over this many edges takes less time than a frame does.
const FEW_EDGES: usize = 2_000;

pub fn is_small(session: &Session) -> bool {
    session.game().edge_count() <= FEW_EDGES
}

/// The latest of a series of values. While the next is made on a thread, the last stays on show.
pub struct Recent<T> {
    shown: Option<(u64, Arc<T>)>,
    coming: Option<(u64, Lazy<Arc<T>>)>,
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self { shown: None, coming: None }
    }
}

impl<T: Send + Sync + 'static> Recent<T> {
    /// The value for a revision, or an earlier one. A quick recipe is followed on the spot.
    pub fn get<Recipe>(
        &mut self,
        session: &Session,
        revision: u64,
        is_quick: bool,
        recipe: impl FnOnce() -> Recipe,
    ) -> Option<Arc<T>>
    where
        Recipe: FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
    {
        if let Some((made_for, lazy)) = self.coming.take_if(|(_, lazy)| lazy.peek().is_some()) {
            self.shown = lazy.peek().map(|value| (made_for, Arc::clone(value)));
        }
        // One that is under way is left to finish, or a held key would never let any do so.
        if !self.is_for(revision) && self.coming.is_none() {
            let recipe = recipe();
            if is_quick {
                self.shown = Some((revision, Arc::new(Monitor::unmonitored(recipe))));
            } else {
                let lazy = session.lazy(|monitor| recipe(monitor).map(Arc::new));
                lazy.get();
                self.coming = Some((revision, lazy));
            }
        }
        self.last()
    }

    /// The value for the labelling on show, and never an earlier one.
    pub fn current(
        &mut self,
        session: &Session,
        is_quick: bool,
        recipe: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
    ) -> Option<Arc<T>> {
        let revision = session.run().revision();
        self.coming.take_if(|(made_for, _)| *made_for != revision);
        self.get(session, revision, is_quick, || recipe).filter(|_| self.is_for(revision))
    }

    pub fn last(&self) -> Option<Arc<T>> {
        self.shown.as_ref().map(|(_, value)| Arc::clone(value))
    }

    fn is_for(&self, revision: u64) -> bool {
        self.shown.as_ref().is_some_and(|&(made_for, _)| made_for == revision)
    }
}
