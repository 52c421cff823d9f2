//! Noticing that a strategy file of the Play view was saved.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::session::Session;
use crate::tui::console::Console;
use crate::tui::watcher::FileWatcher;

#[derive(Default)]
pub struct StrategyWatcher {
    /// Indexed by player.
    watchers: [FileWatcher; 2],
    was_saved: Arc<AtomicBool>,
}

impl StrategyWatcher {
    /// Tells the session of a save since the last call, and turns to the files that it plays by now.
    pub fn follow(&mut self, session: &mut Session, console: &Console) -> anyhow::Result<()> {
        if self.was_saved.swap(false, Relaxed) {
            session.strategy_changed();
        }
        let sides = &session.playback().settings().sides;
        for (watcher, side) in self.watchers.iter_mut().zip(sides) {
            let (was_saved, wake) = (Arc::clone(&self.was_saved), Arc::new(console.waker()));
            watcher.follow(side.file(), move || {
                was_saved.store(true, Relaxed);
                wake();
            })?;
        }
        Ok(())
    }
}
