//! Following a long computation from another thread, and stopping it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// Why a computation ended without its result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// Its [`Monitor`] was interrupted.
    #[error("interrupted")]
    Interrupted,
}

/// A handle that a computation and its observers share. Clones are the same handle.
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    interrupted: Arc<AtomicBool>,
    progress: Arc<[AtomicU64; 2]>,
}

impl Monitor {
    /// Runs a computation that nothing can interrupt.
    pub(crate) fn unmonitored<T>(compute: impl FnOnce(&Self) -> Result<T, Stopped>) -> T {
        compute(&Self::default()).expect("no one else holds the monitor")
    }

    /// Asks the computation to stop. It then returns [`Stopped::Interrupted`].
    pub fn interrupt(&self) {
        self.interrupted.store(true, Relaxed);
    }

    /// What the computation last reported: `(done, total)`. A total of 0 is not known.
    pub fn progress(&self) -> (u64, u64) {
        (self.progress[0].load(Relaxed), self.progress[1].load(Relaxed))
    }

    /// Lets the computation go on, unless it has been asked to stop.
    #[inline]
    pub(crate) fn proceed(&self) -> Result<(), Stopped> {
        if self.interrupted.load(Relaxed) { Err(Stopped::Interrupted) } else { Ok(()) }
    }

    /// Records how far the computation has come, and then acts as [`proceed`](Self::proceed).
    #[inline]
    pub(crate) fn report(&self, done: u64, total: u64) -> Result<(), Stopped> {
        self.progress[0].store(done, Relaxed);
        self.progress[1].store(total, Relaxed);
        self.proceed()
    }

    /// A monitor for a part of the computation. It stops with this one, and reports to no one.
    pub(crate) fn inner(&self) -> Self {
        Self { interrupted: Arc::clone(&self.interrupted), progress: Arc::default() }
    }
}
