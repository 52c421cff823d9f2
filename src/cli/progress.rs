//! A progress bar on standard error, for work that turns out to be long.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::runtime::Monitor;
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends within this time shows no bar.
const QUICK: Duration = Duration::from_secs(1);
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
    showing("{percent}%", label, work)
}

/// [`with_bar`], for work that reports how many vertices it has decided.
pub fn with_vertex_bar<T>(label: &str, work: impl FnOnce(&Monitor) -> T) -> T {
    showing("{human_pos} of {human_len} vertices decided,", label, work)
}

fn showing<T>(figures: &str, label: &str, work: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = &Monitor::default();
    if !io::stderr().is_terminal() {
        return work(monitor);
    }
    thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            let lasts = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !lasts(QUICK) {
                return;
            }
            let style = |figures| {
                let template = format!("{{spinner}} {{msg}} {{wide_bar}} {figures} {{elapsed}}");
                ProgressStyle::with_template(&template).expect("the template is well formed")
            };
            let bar = ProgressBar::new(1).with_message(label.to_owned()).with_elapsed(QUICK);
            BAR.lock().into_iter().for_each(|mut latest| *latest = Some(bar.clone()));
            while lasts(TICK) {
                let (done, total) = monitor.progress();
                bar.set_style(style(if total > 0 { figures } else { "" }));
                bar.set_length(total.max(1));
                bar.set_position(done);
                bar.tick();
            }
            bar.finish_and_clear();
        });
        work(monitor)
    })
}
