//! Doing two independent jobs at once, where they are large enough to pay for a thread.

use std::sync::Mutex;
use std::{panic, thread};

const WORTH_A_THREAD: usize = 20_000;

/// Both results of two jobs that each take about a pass over `size` edges. Where no thread can be had,
/// the jobs run in turn.
pub(crate) fn in_parallel<A: Send, B>(
    size: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B,
) -> (A, B) {
    // A thread that cannot be started drops its closure, so that only borrows the job.
    let job = Mutex::new(Some(first));
    let first = || job.lock().ok().and_then(|mut job| job.take()).expect("it is run once")();
    thread::scope(|scope| {
        // A panic hook knows by a thread's name whose work it does.
        let name = || thread::current().name().unwrap_or_default().to_owned();
        let spawn = || thread::Builder::new().name(name()).spawn_scoped(scope, first).ok();
        let running = (size >= WORTH_A_THREAD).then(spawn).flatten();
        let second = second();
        match running.map(thread::ScopedJoinHandle::join) {
            None => (first(), second),
            Some(ended) => (ended.unwrap_or_else(|cause| panic::resume_unwind(cause)), second),
        }
    })
}
