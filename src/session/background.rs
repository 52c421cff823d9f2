//! Work on other threads. Each piece has a thread of its own that ends with it, so an idle session
//! has none, and dropping a piece's handle interrupts it.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::runtime::{Monitor, Stopped};

/// How often unfinished work shows its progress.
pub(super) const REFRESH: Duration = Duration::from_millis(100);

/// Nothing that a session guards with a lock is left half changed by a panic.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts threads, and wakes the front end when they have news.
#[derive(Clone, Default)]
pub(super) struct Workers(Arc<Shared>);

#[derive(Default)]
struct Shared {
    waker: OnceLock<Box<dyn Fn() + Send + Sync>>,
    running: Mutex<usize>,
    one_ended: Condvar,
}

/// Counts a thread as running until it ends, by a panic too.
struct Shift(Workers);

impl Drop for Shift {
    fn drop(&mut self) {
        *lock(&self.0.0.running) -= 1;
        self.0.0.one_ended.notify_all();
        self.0.wake();
    }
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

    pub(super) fn spawn(&self, work: impl FnOnce(&Monitor) + Send + 'static) -> Worker {
        *lock(&self.0.running) += 1;
        let (shift, monitor) = (Shift(self.clone()), Monitor::default());
        let theirs = monitor.clone();
        let thread = thread::spawn(move || {
            let _shift = shift;
            work(&theirs);
        });
        Worker { monitor, thread }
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
    thread: JoinHandle<()>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.monitor.interrupt();
    }
}

type Recipe<T> = Box<dyn FnOnce(&Monitor) -> Result<T, Stopped> + Send>;

/// A value that is computed in the background, from the first time it is asked for.
pub struct Lazy<T> {
    value: Arc<OnceLock<T>>,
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
            value: Arc::default(),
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
        self.value.get()
    }

    /// Waits for the value. The computation goes on if the wait is interrupted.
    pub fn wait(&self, monitor: &Monitor) -> Result<&T, Stopped> {
        let worker = self.start();
        loop {
            let gave_up = worker.thread.is_finished();
            match self.peek() {
                Some(value) => return Ok(value),
                None if gave_up => return Err(Stopped::Interrupted),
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
            let (recipe, value) = (lock(&self.recipe).take(), Arc::clone(&self.value));
            self.workers.spawn(move |monitor| {
                if let Some(Ok(computed)) = recipe.map(|recipe| recipe(monitor)) {
                    value.get_or_init(|| computed);
                }
            })
        })
    }
}

/// A value that grows in the background, and can be shown before it is whole.
pub(super) struct Growing<T> {
    latest: Arc<Mutex<Arc<T>>>,
    _worker: Worker,
}

impl<T: Clone + Send + Sync + 'static> Growing<T> {
    /// Calls `grow` for as long as it says that there is more to do.
    pub(super) fn new(
        workers: &Workers,
        mut value: T,
        mut grow: impl FnMut(&mut T, &Monitor) -> Result<bool, Stopped> + Send + 'static,
    ) -> Self {
        let latest = Arc::new(Mutex::new(Arc::new(value.clone())));
        let (shown, waker) = (Arc::clone(&latest), workers.clone());
        let worker = workers.spawn(move |monitor| {
            let mut last_shown = Instant::now();
            while let Ok(has_more) = grow(&mut value, monitor) {
                if !has_more {
                    *lock(&shown) = Arc::new(value);
                    return;
                }
                if last_shown.elapsed() >= REFRESH {
                    *lock(&shown) = Arc::new(value.clone());
                    waker.wake();
                    last_shown = Instant::now();
                }
            }
        });
        Self { latest, _worker: worker }
    }

    pub(super) fn latest(&self) -> Arc<T> {
        Arc::clone(&lock(&self.latest))
    }
}
