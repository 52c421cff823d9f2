//! Following a long computation from another thread, and stopping it.

use std::hint::black_box;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// Why a computation ended without its result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// Its [`Monitor`] was interrupted.
    #[error("interrupted")]
    Interrupted,
    /// It was refused, because its big integers would not fit in memory. Only energy parity, parity
    /// with weights and the proof of values can need so many.
    #[error(
        "this game's priorities nest so deeply that deciding its cycles of cost 0 would take about \
         {} MiB of big integers, which is more than {}; use fewer distinct priorities",
        .bytes >> 20,
        .limit.map_or("the system will give".into(), |limit| format!("the limit of {} MiB", limit >> 20))
    )]
    #[non_exhaustive]
    TooLarge {
        /// The estimate.
        bytes: u64,
        /// The [monitor's limit](Monitor::with_memory_limit), or `None` if the system refused less.
        limit: Option<u64>,
    },
}

/// A handle that a computation and its observers share. Clones are the same handle.
#[derive(Clone, Debug)]
pub struct Monitor {
    interrupted: Arc<AtomicBool>,
    progress: Arc<[AtomicU64; 2]>,
    /// There is none for a caller who could not be told of a refusal.
    memory_limit: Option<u64>,
}

impl Default for Monitor {
    fn default() -> Self {
        Self { interrupted: Arc::default(), progress: Arc::default(), memory_limit: Some(8 << 30) }
    }
}

impl Monitor {
    /// The same handle, but a computation that is given this one is refused with
    /// [`Stopped::TooLarge`] if its big integers would take more than so many bytes. The default is
    /// 8 GiB. The functions that take no monitor have no limit.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Runs a computation that nothing can interrupt or refuse.
    pub(crate) fn unmonitored<T>(compute: impl FnOnce(&Self) -> Result<T, Stopped>) -> T {
        compute(&Self { memory_limit: None, ..Self::default() })
            .expect("no one else holds the monitor")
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

    /// Lets the computation go on, unless it cannot have the memory that it is about to use.
    pub(crate) fn afford(&self, bytes: u64) -> Result<(), Stopped> {
        // A block that is never written to costs nothing, and meets a limit such as `ulimit -v`.
        let is_granted = |bytes| {
            let mut block = Vec::<u8>::new();
            let granted = block.try_reserve_exact(bytes).is_ok();
            black_box(block);
            granted
        };
        match self.memory_limit {
            Some(limit) if bytes > limit => Err(Stopped::TooLarge { bytes, limit: Some(limit) }),
            Some(_) if !usize::try_from(bytes).is_ok_and(is_granted) => {
                Err(Stopped::TooLarge { bytes, limit: None })
            }
            _ => Ok(()),
        }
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
        Self { progress: Arc::default(), ..self.clone() }
    }
}
