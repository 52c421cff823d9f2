//! A progress bar on standard error, for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::runtime::Monitor;
use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// The latest bar. Once it is finished, it draws nothing.
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Prints something during the work, with the bar out of its way.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match BAR.lock().as_deref() {
        Ok(Some(bar)) => bar.suspend(print),
        _ => print(),
    }
}

/// Does the work, and shows what it reports if it lasts and standard error is a terminal.
pub fn with_bar<T>(label: &str, work: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = &Monitor::default();
    if !io::stderr().is_terminal() {
        return work(monitor);
    }
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            let lasts = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !lasts(PATIENCE) {
                return;
            }
            let style =
                ProgressStyle::with_template("{spinner} {msg} {wide_bar} {percent}% {elapsed}");
            let bar = ProgressBar::new(1).with_message(label.to_owned());
            bar.set_style(style.expect("the template is well formed"));
            BAR.lock().into_iter().for_each(|mut latest| *latest = Some(bar.clone()));
            while lasts(TICK) {
                let (done, total) = monitor.progress();
                bar.set_length(total.max(1));
                bar.set_position(done);
                bar.tick();
            }
            bar.finish_and_clear();
        });
        work(monitor)
    })
}
