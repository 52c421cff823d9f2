//! Doing two independent jobs at once, where a graph is large enough to pay for a thread.

use std::{panic, thread};

use super::Digraph;

const WORTH_A_THREAD: usize = 20_000;

/// Both results. Where no thread can be had, the jobs run in turn.
pub(crate) fn side_by_side<A: Send, B>(
    graph: &Digraph,
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    thread::scope(|scope| {
        let spawn = || thread::Builder::new().spawn_scoped(scope, &first).ok();
        let running = (graph.targets.len() >= WORTH_A_THREAD).then(spawn).flatten();
        let second = second();
        match running.map(thread::ScopedJoinHandle::join) {
            None => (first(), second),
            Some(ended) => (ended.unwrap_or_else(|cause| panic::resume_unwind(cause)), second),
        }
    })
}
