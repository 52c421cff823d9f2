//! Work on other threads. Each piece has a thread of its own that ends with it, so an idle session
//! has none, and dropping a piece's handle interrupts it.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Once, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::game::escape;
use crate::runtime::{Monitor, Stopped};

/// How often unfinished work shows its progress.
pub(super) const REFRESH: Duration = Duration::from_millis(100);

/// The name of every thread whose panic is caught.
const THREAD_NAME: &str = "background";

thread_local! {
    /// The place in the source of this thread's latest panic.
    static PANICKED_AT: Cell<Option<String>> = const { Cell::new(None) };
}

/// Nothing that a session guards with a lock is left half changed by a panic.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a panic in background work from the hook that is set now, which may write over the screen
/// or end the program. The session tells of such a panic itself.
pub fn quieten_background_panics() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match thread::current().name() {
            Some(THREAD_NAME) => PANICKED_AT.set(panic.location().map(ToString::to_string)),
            _ => earlier(panic),
        }));
    });
}

/// Why background work ended without its result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error(
        "internal error: {0}. This is a bug in mpplift {version}. Please report it to the \
         maintainers, with this message, the game, and the commands that led here",
        version = env!("CARGO_PKG_VERSION")
    )]
    Panic(String),
}

impl Failure {
    pub(super) fn is_interruption(&self) -> bool {
        *self == Self::Stopped(Stopped::Interrupted)
    }

    fn catch<T>(work: impl FnOnce() -> Result<T, Stopped>) -> Result<T, Self> {
        let payload = match panic::catch_unwind(AssertUnwindSafe(work)) {
            Ok(result) => return Ok(result?),
            Err(payload) => payload,
        };
        if let Some(passed_on) = payload.downcast_ref::<Self>() {
            return Err(passed_on.clone());
        }
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let text = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let place = PANICKED_AT.take().map(|place| format!(", at {place}")).unwrap_or_default();
        Err(Self::Panic(format!("{}{place}", escape(&text.replace('\n', " ")))))
    }
}

/// How far some work has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub done: u64,
    /// It is 0 where it is not known.
    pub total: u64,
    pub elapsed: Duration,
}

/// Starts threads, and wakes the front end when they have news.
#[derive(Clone, Default)]
pub(super) struct Workers(Arc<Shared>);

#[derive(Default)]
struct Shared {
    waker: OnceLock<Box<dyn Fn() + Send + Sync>>,
    running: Mutex<usize>,
    one_ended: Condvar,
    /// Those of work that no command waits for, until they are told.
    failures: Mutex<Vec<Failure>>,
    /// Whether the screen shows the progress of such work.
    shows_progress: AtomicBool,
}

impl Workers {
    pub(super) fn attach(&self, waker: impl Fn() + Send + Sync + 'static) {
        self.0.waker.get_or_init(|| Box::new(waker));
    }

    /// Whether there is a screen, which results that no command asked for can be shown on.
    pub(super) fn attached(&self) -> bool {
        self.0.waker.get().is_some()
    }

    pub(super) fn wake(&self) {
        if let Some(wake) = self.0.waker.get() {
            wake();
        }
    }

    /// Does the `work` on a new thread, where `deliver` then takes whatever came of it.
    pub(super) fn spawn<T>(
        &self,
        work: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
        deliver: impl FnOnce(Result<T, Failure>) + Send + 'static,
    ) -> Worker {
        *lock(&self.0.running) += 1;
        let worker = Worker { monitor: Monitor::default(), began: Instant::now() };
        let (workers, monitor) = (self.clone(), worker.monitor.clone());
        let run = move || {
            deliver(Failure::catch(|| work(&monitor)));
            *lock(&workers.0.running) -= 1;
            workers.0.one_ended.notify_all();
            workers.wake();
        };
        thread::Builder::new().name(THREAD_NAME.into()).spawn(run).expect("a thread can be had");
        worker
    }

    /// Keeps a failure for the session to tell, unless the user caused it or it is known.
    pub(super) fn note(&self, failure: &Failure) {
        let mut failures = lock(&self.0.failures);
        if !failure.is_interruption() && !failures.contains(failure) {
            failures.push(failure.clone());
        }
    }

    pub(super) fn take_failures(&self) -> Vec<Failure> {
        std::mem::take(&mut lock(&self.0.failures))
    }

    /// Whether any progress was looked at since the last call, so that the screen grows stale.
    pub(super) fn take_shows_progress(&self) -> bool {
        self.0.shows_progress.swap(false, Relaxed)
    }

    #[cfg(test)]
    pub(super) fn are_idle(&self) -> bool {
        *lock(&self.0.running) == 0
    }

    #[cfg(test)]
    pub(super) fn wait_for_all(&self) {
        drop(self.0.one_ended.wait_while(lock(&self.0.running), |running| *running > 0));
    }
}

/// A running thread, which is interrupted when this is dropped.
pub(super) struct Worker {
    pub(super) monitor: Monitor,
    began: Instant,
}

impl Worker {
    pub(super) fn progress(&self) -> Progress {
        let (done, total) = self.monitor.progress();
        Progress { done, total, elapsed: self.began.elapsed() }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.monitor.interrupt();
    }
}

type Recipe<T> = Box<dyn FnOnce(&Monitor) -> Result<T, Stopped> + Send>;

/// A value that is computed in the background, from the first time it is asked for.
pub struct Lazy<T> {
    result: Arc<OnceLock<Result<T, Failure>>>,
    recipe: Mutex<Option<Recipe<T>>>,
    worker: OnceLock<Worker>,
    workers: Workers,
}

impl<T: Send + Sync + 'static> Lazy<T> {
    pub(super) fn new(
        workers: &Workers,
        recipe: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
    ) -> Self {
        Self {
            result: Arc::default(),
            recipe: Mutex::new(Some(Box::new(recipe))),
            worker: OnceLock::new(),
            workers: workers.clone(),
        }
    }

    /// The value if it is ready. If not, the front end is woken once it is.
    pub fn get(&self) -> Option<&T> {
        self.start();
        self.peek()
    }

    /// The value if it is ready, without asking for it.
    pub fn peek(&self) -> Option<&T> {
        self.result.get()?.as_ref().ok()
    }

    /// Why there will be no value, if that is so.
    pub fn failure(&self) -> Option<&Failure> {
        self.result.get()?.as_ref().err()
    }

    /// How far the computation has come, while it runs. The screen that asks is drawn again soon.
    pub fn progress(&self) -> Option<Progress> {
        let worker = self.worker.get().filter(|_| self.result.get().is_none())?;
        self.workers.0.shows_progress.store(true, Relaxed);
        Some(worker.progress())
    }

    /// Waits for the value. The computation goes on if the wait is interrupted.
    ///
    /// # Panics
    /// If the computation did.
    pub fn wait(&self, monitor: &Monitor) -> Result<&T, Stopped> {
        let worker = self.start();
        loop {
            match self.result.get() {
                Some(Ok(value)) => return Ok(value),
                Some(Err(Failure::Stopped(stopped))) => return Err(stopped.clone()),
                Some(Err(failure)) => panic::resume_unwind(Box::new(failure.clone())),
                None => {
                    let (done, total) = worker.monitor.progress();
                    monitor.report(done, total)?;
                    let Shared { running, one_ended, .. } = &*self.workers.0;
                    drop(one_ended.wait_timeout(lock(running), Duration::from_millis(5)));
                }
            }
        }
    }

    fn start(&self) -> &Worker {
        self.worker.get_or_init(|| {
            let recipe = lock(&self.recipe).take().expect("it is started once");
            let (slot, workers) = (Arc::clone(&self.result), self.workers.clone());
            self.workers.spawn(recipe, move |result| {
                result.as_ref().err().into_iter().for_each(|failure| workers.note(failure));
                slot.get_or_init(|| result);
            })
        })
    }
}

/// A value that grows in the background, and can be shown before it is whole.
pub(super) struct PartialResult<T> {
    latest: Arc<Mutex<Arc<T>>>,
    _worker: Worker,
}

impl<T: Clone + Send + Sync + 'static> PartialResult<T> {
    /// Calls `grow` for as long as it says that there is more to do.
    pub(super) fn new(
        workers: &Workers,
        mut value: T,
        mut grow: impl FnMut(&mut T, &Monitor) -> Result<bool, Stopped> + Send + 'static,
    ) -> Self {
        let latest = Arc::new(Mutex::new(Arc::new(value.clone())));
        let (shown, waker) = (Arc::clone(&latest), workers.clone());
        let work = move |monitor: &Monitor| {
            let mut last_shown = Instant::now();
            while grow(&mut value, monitor)? {
                if last_shown.elapsed() >= REFRESH {
                    *lock(&shown) = Arc::new(value.clone());
                    waker.wake();
                    last_shown = Instant::now();
                }
            }
            *lock(&shown) = Arc::new(value);
            Ok(())
        };
        let teller = workers.clone();
        let worker = workers.spawn(work, move |end| end.unwrap_or_else(|why| teller.note(&why)));
        Self { latest, _worker: worker }
    }

    pub(super) fn latest(&self) -> Arc<T> {
        Arc::clone(&lock(&self.latest))
    }
}
