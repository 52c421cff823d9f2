//! A command that may be long, and so works on another thread.

use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use super::background::{Failure, Progress, Worker, Workers};
use super::message::Refusal;
use crate::runtime::{Monitor, Stopped};

/// What is left to do with the result of a job, to the state `S` that started it.
pub(super) type Continuation<S> = Box<dyn FnOnce(&mut S) -> Result<(), Refusal> + Send>;

pub(super) struct Job<S> {
    doing: &'static str,
    worker: Worker,
    result: Receiver<Result<Continuation<S>, Failure>>,
    /// Whether a motion to a given step may take its place.
    pub(super) is_motion: bool,
    /// How long it may last, for a user who has no screen to follow it on.
    pub(super) why_slow: &'static str,
}

/// A long command that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Busy {
    /// A verb, such as `seeking`.
    pub doing: &'static str,
    pub progress: Progress,
}

impl Busy {
    /// Whether its progress is a number of vertices that are decided.
    pub fn counts_vertices(&self) -> bool {
        ["solving", "checking", "finding the end"].contains(&self.doing)
    }
}

impl<S: 'static> Job<S> {
    pub(super) fn start<T: Send + 'static>(
        workers: &Workers,
        doing: &'static str,
        work: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
        then: impl FnOnce(&mut S, T) -> Result<(), Refusal> + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let worker = workers.spawn(work, move |result| {
            let continuation = |value| -> Continuation<S> { Box::new(|state| then(state, value)) };
            // No one listens to a job that was abandoned.
            let _ = sender.send(result.map(continuation));
        });
        Self { doing, worker, result, is_motion: false, why_slow: "Ctrl-C stops it" }
    }

    pub(super) fn busy(&self) -> Busy {
        Busy { doing: self.doing, progress: self.worker.progress() }
    }

    /// What came of it, if it ends within so long.
    pub(super) fn result(&self, patience: Duration) -> Option<Result<Continuation<S>, Failure>> {
        self.result.recv_timeout(patience).ok()
    }

    /// Asks it to stop, and says whether it had been asked before.
    pub(super) fn interrupt(&self) -> bool {
        let was_asked = self.worker.monitor.proceed().is_err();
        self.worker.monitor.interrupt();
        was_asked
    }
}
