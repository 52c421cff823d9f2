//! Noticing that the game's file was saved.
//!
//! What counts is a look at the file itself, twice a second. The system's file events only make
//! that look come at once, since they end with a folder that is removed, do not follow a link that
//! is pointed elsewhere, and never come on some file systems.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{self, Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, SystemTime};
use std::{env, thread};

use notify::{Event, RecursiveMode, Watcher};

const POLLING_INTERVAL: Duration = Duration::from_millis(500);

/// How much of the content is compared, for file systems whose times are too coarse.
const COMPARED_BYTES: u64 = 1 << 16;

/// Calls back on every change to a file, until it is dropped.
#[derive(Default)]
pub struct FileWatcher {
    file: Option<PathBuf>,
    thread: Option<Sender<Notice>>,
}

enum Notice {
    FileEvent,
    Stop,
}

impl FileWatcher {
    /// Turns to this file, unless it is the one from the last call.
    pub fn follow(
        &mut self,
        file: Option<&Path>,
        changed: impl Fn() + Send + 'static,
    ) -> io::Result<()> {
        if file == self.file.as_deref() {
            return Ok(());
        }
        *self = Self { file: file.map(Path::to_owned), thread: None };
        let Some(file) = file.filter(|file| file.is_file()) else { return Ok(()) };
        let (file, working_folder) = (path::absolute(file)?, env::current_dir());
        let changed = move || {
            // If this folder was replaced, relative paths still lead into the old one.
            if let Ok(folder) = &working_folder {
                let _ = env::set_current_dir(folder);
            }
            changed();
        };
        let ((sender, notices), seen) = (mpsc::channel(), Version::of(&file));
        self.thread = Some(sender.clone());
        let subscribe = move |file: &Path| subscribe(file, sender.clone());
        thread::Builder::new().spawn(move || watch(&file, seen, &notices, subscribe, changed))?;
        Ok(())
    }
}

impl Drop for FileWatcher {
    fn drop(&mut self) {
        self.thread.iter().for_each(|thread| drop(thread.send(Notice::Stop)));
    }
}

/// What tells one saved state of a file from another.
#[derive(PartialEq, Eq)]
struct Version {
    target: PathBuf,
    length: u64,
    times: [Option<SystemTime>; 2],
    start: Vec<u8>,
}

impl Version {
    fn of(file: &Path) -> Option<Self> {
        let target = fs::canonicalize(file).ok().filter(|target| target.is_file())?;
        // NFS answers from its cache unless the file is opened.
        let open = File::open(&target).ok()?;
        let (facts, mut start) = (open.metadata().ok()?, Vec::new());
        open.take(COMPARED_BYTES).read_to_end(&mut start).ok()?;
        let times = [facts.modified().ok(), facts.created().ok()];
        Some(Self { target, length: facts.len(), times, start })
    }
}

fn watch<S>(
    file: &Path,
    mut seen: Option<Version>,
    notices: &Receiver<Notice>,
    subscribe: impl Fn(&Path) -> S,
    changed: impl Fn(),
) {
    let mut _subscription = subscribe(file);
    loop {
        let now = Version::of(file);
        if now != seen {
            // No event told of this, so the folders that are watched may be the wrong ones.
            _subscription = subscribe(file);
            changed();
        }
        seen = now;
        match notices.recv_timeout(POLLING_INTERVAL) {
            Ok(Notice::FileEvent) => {
                seen = Version::of(file);
                changed();
            }
            Err(RecvTimeoutError::Timeout) => {}
            Ok(Notice::Stop) | Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

/// Asks for the events of the file's folders, since a save by renaming ends those of the file.
fn subscribe(file: &Path, sender: Sender<Notice>) -> notify::Result<impl Watcher + use<>> {
    // Editors replace a link or write through it, so both of its ends count.
    let ends = [file.to_owned(), file.canonicalize().unwrap_or_else(|_| file.to_owned())];
    let names = ends.clone().map(|end| end.file_name().map(ToOwned::to_owned));
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        let is_ours = |path: &PathBuf| names.iter().any(|name| name.as_deref() == path.file_name());
        // Our own reading of the file is an access.
        let is_save = |event: &Event| !event.kind.is_access() && event.paths.iter().any(is_ours);
        if event.is_ok_and(|event| event.need_rescan() || is_save(&event)) {
            let _ = sender.send(Notice::FileEvent);
        }
    })?;
    for folder in ends.iter().filter_map(|end| end.parent()) {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_file_events_a_save_is_noticed_even_if_it_keeps_the_length_and_the_time() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, "a con 1 -> a:0").unwrap();
        let (path, seen) = (file.path().to_owned(), Version::of(file.path()));
        let ((stop, notices), (changed, changes)) = (mpsc::channel(), mpsc::channel());
        let time = file.as_file().metadata().unwrap().modified().unwrap();
        io::Write::write_all(&mut file.as_file(), b"b").unwrap();
        file.as_file().set_modified(time).unwrap();
        let watching =
            thread::spawn(move || watch(&path, seen, &notices, |_| (), || _ = changed.send(())));
        changes.recv_timeout(Duration::from_secs(30)).unwrap();
        fs::remove_file(&file).unwrap();
        changes.recv_timeout(Duration::from_secs(30)).unwrap();
        stop.send(Notice::Stop).unwrap();
        watching.join().unwrap();
    }
}
