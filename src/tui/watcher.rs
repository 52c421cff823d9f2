//! Noticing that the game's file was saved.

use std::path::{Path, PathBuf};
use std::time::Duration;

use notify::{Config, Event, PollWatcher, RecommendedWatcher, RecursiveMode, Watcher};

/// Calls back on every change to a file, until it is dropped.
#[derive(Default)]
pub struct FileWatcher {
    file: Option<PathBuf>,
    alive: Option<Box<dyn Watcher>>,
}

impl FileWatcher {
    /// Turns to this file, unless it is the one from the last call.
    pub fn follow(
        &mut self,
        file: Option<&Path>,
        changed: impl Fn() + Clone + Send + 'static,
    ) -> notify::Result<()> {
        if file == self.file.as_deref() {
            return Ok(());
        }
        *self = Self { file: file.map(Path::to_owned), alive: None };
        let Some(file) = file.filter(|file| file.is_file()) else { return Ok(()) };
        // Editors replace a link or write through it, so both of its ends count.
        let link = std::path::absolute(file)?;
        let files = [link.canonicalize()?, link];
        // The system runs out of watches, or has none for some file systems.
        let watcher = watch::<RecommendedWatcher>(&files, changed.clone())
            .or_else(|_| watch::<PollWatcher>(&files, changed))?;
        self.alive = Some(watcher);
        Ok(())
    }
}

/// Watches the folders of the files, since a save by renaming ends a watch on the file itself.
fn watch<W: Watcher + 'static>(
    files: &[PathBuf; 2],
    changed: impl Fn() + Send + 'static,
) -> notify::Result<Box<dyn Watcher>> {
    let names = files.clone().map(|file| file.file_name().map(ToOwned::to_owned));
    let handler = move |event: notify::Result<Event>| {
        let is_ours = |path: &PathBuf| names.iter().any(|name| name.as_deref() == path.file_name());
        // Our own reading of the file is an access.
        let saved = |event: Event| !event.kind.is_access() && event.paths.iter().any(is_ours);
        if event.is_ok_and(saved) {
            changed();
        }
    };
    let mut watcher =
        W::new(handler, Config::default().with_poll_interval(Duration::from_secs(1)))?;
    for folder in files.iter().filter_map(|file| file.parent()) {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    Ok(Box::new(watcher))
}
