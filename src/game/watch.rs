//! Following a long computation from another thread, and stopping it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// A computation stopped because its [`Watch`] was interrupted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Interrupted;

/// A handle that a computation and its observers share. Clones are the same handle.
#[derive(Clone, Debug, Default)]
pub struct Watch {
    interrupted: Arc<AtomicBool>,
    progress: Arc<[AtomicU64; 2]>,
}

impl Watch {
    /// Runs a computation that nothing can interrupt.
    pub fn unwatched<T>(compute: impl FnOnce(&Self) -> Result<T, Interrupted>) -> T {
        compute(&Self::default()).expect("no one else holds the watch")
    }

    /// Asks the computation to stop.
    pub fn interrupt(&self) {
        self.interrupted.store(true, Relaxed);
    }

    /// Lets the computation go on, unless it has been asked to stop.
    #[inline]
    pub fn proceed(&self) -> Result<(), Interrupted> {
        if self.interrupted.load(Relaxed) { Err(Interrupted) } else { Ok(()) }
    }

    /// Records how far the computation has come, and then acts as [`proceed`](Self::proceed).
    #[inline]
    pub fn report(&self, done: u64, total: u64) -> Result<(), Interrupted> {
        self.progress[0].store(done, Relaxed);
        self.progress[1].store(total, Relaxed);
        self.proceed()
    }

    /// What was last reported: `(done, total)`.
    pub fn progress(&self) -> (u64, u64) {
        (self.progress[0].load(Relaxed), self.progress[1].load(Relaxed))
    }

    /// A watch for a part of the computation. It stops with this one, and reports to no one.
    pub fn inner(&self) -> Self {
        Self { interrupted: Arc::clone(&self.interrupted), progress: Arc::default() }
    }
}
