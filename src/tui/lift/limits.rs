//! Why the step on show met a limit of the budget, which takes longer to find than a frame may.

use std::sync::Arc;

use crate::diagnose::{Overflow, Shortfall};
use crate::session::{Session, limits};
use crate::tui::recent::{Recent, is_small};

/// In a small game, so many steps are replayed in less time than a frame takes.
const FEW_STEPS: u64 = 2_000;

#[derive(Default)]
pub struct Limits {
    overflows: Recent<Overflow>,
    shortfalls: Recent<Shortfall>,
    overflow: Option<Arc<Overflow>>,
    shortfall: Option<Arc<Shortfall>>,
}

impl Limits {
    /// Call it before each frame.
    pub fn update(&mut self, session: &Session) {
        let is_quick = is_small(session) && session.run().step() <= FEW_STEPS;
        self.overflow =
            limits::overflow(session).and_then(|it| self.overflows.current(session, is_quick, it));
        self.shortfall =
            limits::shortfall(session).and_then(|it| self.shortfalls.current(session, false, it));
    }

    pub fn overflow(&self) -> Option<&Overflow> {
        self.overflow.as_deref()
    }

    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_deref()
    }
}
