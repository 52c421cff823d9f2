//! The one way in which the program writes a file.
//!
//! The new content goes into a file that has no name yet, so a signal or an error leaves nothing
//! behind. Once it is whole and on the disk, it takes the old file's place in one step.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Seek, Write};
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// What to do about a regular file that is there already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Existing {
    Replace,
    Keep,
    /// Replace only a file that begins with this heading, as the ones that we wrote do.
    ReplaceIfHeaded(&'static str),
}

/// Writes a file whole or not at all. A pipe, a device or an open descriptor is written through.
///
/// An error's message gives the cause and the cure, and leaves it to the caller to name the file.
pub(crate) fn write_file(
    path: &Path,
    existing: Existing,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let path = follow_links(path)?;
    match descriptor(&path) {
        // Opened anew these would have a position of their own, and later output would land on it.
        Some(1) => return write_buffered(io::stdout(), write),
        Some(2) => return write_buffered(io::stderr(), write),
        Some(_) => return write_buffered(File::options().append(true).open(path)?, write),
        None => {}
    }
    match fs::metadata(&path) {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder; name a file inside it")),
        Ok(old) if !old.is_file() => write_buffered(File::options().write(true).open(path)?, write),
        Ok(old) => {
            check_replaceable(&path, &old, existing)?;
            replace(&path, Some(old.permissions()), write)
        }
        Err(error) if error.kind() == ErrorKind::NotFound => replace(&path, None, write),
        Err(error) => Err(error),
    }
}

/// Writes through a buffer, and reports a failure to empty it.
pub(crate) fn write_buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    write(&mut out)?;
    out.flush()
}

/// Waits until no file has a temporary name, and keeps it so. Hold this while ending the process.
pub(crate) fn pause_renaming() -> MutexGuard<'static, ()> {
    static RENAMING: Mutex<()> = Mutex::new(());
    RENAMING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Where a chain of links ends, whether or not a file is there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() || descriptor(&path).is_some() {
            return Ok(path);
        }
        let target = fs::read_link(&path)?;
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("it is a link that leads round in a circle; choose another name"))
}

/// The number of the open descriptor that a path names, as `/dev/fd/1` does.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    let is_folder = |name| fs::canonicalize(name).is_ok_and(|it| it == folder);
    (is_folder("/dev/fd") || is_folder("/proc/self/fd")).then_some(number)
}

fn check_replaceable(path: &Path, old: &fs::Metadata, existing: Existing) -> io::Result<()> {
    let exists = |why| Err(io::Error::new(ErrorKind::AlreadyExists, why));
    match existing {
        Existing::Replace => {}
        Existing::Keep => return exists("it exists already; choose another name"),
        Existing::ReplaceIfHeaded(heading) => {
            let mut start = Vec::new();
            File::open(path)?.take(heading.len() as u64).read_to_end(&mut start)?;
            if !heading.as_bytes().starts_with(&start) {
                return exists("it exists, and this command did not write it; choose another name");
            }
        }
    }
    // Renaming asks only the folder for permission, so the file is asked here.
    let is_denied = |error: io::Error| error.kind() == ErrorKind::PermissionDenied;
    if old.permissions().readonly() || File::options().write(true).open(path).is_err_and(is_denied)
    {
        return Err(io::Error::other("it is read-only; make it writable, or choose another name"));
    }
    Ok(())
}

fn replace(
    path: &Path,
    permissions: Option<fs::Permissions>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let folder = path.parent().filter(|folder| folder.is_dir());
    let folder =
        folder.ok_or_else(|| io::Error::other("its folder does not exist; make that first"))?;
    let mut new = unnamed_file(folder)?;
    write_buffered(&mut new, write)?;
    let finish = |file: &File| {
        permissions.clone().map_or(Ok(()), |old| file.set_permissions(old))?;
        file.sync_all()
    };
    finish(&new)?;
    let (_signals, _renaming) = (defer_signals(), pause_renaming());
    let named = link(&new, folder).or_else(|_| {
        let mut copy = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        new.rewind()?;
        io::copy(&mut new, copy.as_file_mut())?;
        finish(copy.as_file()).map(|()| copy.into_temp_path())
    })?;
    named.persist(path).map_err(|failure| failure.error)
}

fn unnamed_file(folder: &Path) -> io::Result<File> {
    // Unlike tempfile's, this one has the permissions of any new file, which a link would keep.
    #[cfg(target_os = "linux")]
    {
        use std::os::unix::fs::OpenOptionsExt;
        let unnamed = nix::fcntl::OFlag::O_TMPFILE.bits();
        if let Ok(file) = File::options().read(true).write(true).custom_flags(unnamed).open(folder)
        {
            return Ok(file);
        }
    }
    tempfile::tempfile_in(folder)
}

/// Gives an unnamed file a temporary name, which only some file systems can do without a copy.
#[cfg(target_os = "linux")]
fn link(file: &File, folder: &Path) -> io::Result<TempPath> {
    use nix::fcntl::{AT_FDCWD, AtFlags};
    use std::os::fd::AsRawFd;

    let open = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| {
        Ok(nix::unistd::linkat(AT_FDCWD, &*open, AT_FDCWD, name, AtFlags::AT_SYMLINK_FOLLOW)?)
    };
    Ok(tempfile::Builder::new().make_in(folder, link)?.into_temp_path())
}

#[cfg(not(target_os = "linux"))]
fn link(_file: &File, _folder: &Path) -> io::Result<TempPath> {
    Err(ErrorKind::Unsupported.into())
}

/// Keeps signals from this thread until the result is dropped.
#[cfg(unix)]
fn defer_signals() -> impl Sized {
    use nix::sys::signal::{SigSet, SigmaskHow};

    struct Restore(SigSet);
    impl Drop for Restore {
        fn drop(&mut self) {
            let _ = self.0.thread_set_mask();
        }
    }
    SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK).map(Restore)
}

#[cfg(not(unix))]
fn defer_signals() -> impl Sized {}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    use super::*;

    fn write(path: &Path, existing: Existing, text: &str) -> io::Result<()> {
        write_file(path, existing, |out| out.write_all(text.as_bytes()))
    }

    fn read(path: &Path) -> String {
        fs::read_to_string(path).unwrap()
    }

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    #[test]
    fn nothing_has_a_name_while_it_is_written_and_a_failure_keeps_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        fs::write(&file, "old").unwrap();
        let failed = write_file(&file, Existing::Replace, |out| {
            out.write_all(&[b'x'; 1 << 17])?;
            assert_eq!(fs::read_dir(&folder)?.count(), 1);
            Err(io::Error::other("the disk is full"))
        });
        assert!(failed.is_err());
        assert_eq!((read(&file).as_str(), fs::read_dir(&folder).unwrap().count()), ("old", 1));
    }

    #[test]
    fn a_new_file_has_the_usual_permissions_and_an_old_one_keeps_its_own() {
        let folder = tempfile::tempdir().unwrap();
        let (file, usual) = (folder.path().join("file"), folder.path().join("usual"));
        fs::write(&usual, "").unwrap();
        write(&file, Existing::Keep, "first").unwrap();
        assert_eq!(mode(&file), mode(&usual));
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        write(&file, Existing::Replace, "second").unwrap();
        assert_eq!((read(&file).as_str(), mode(&file)), ("second", 0o640));
    }

    #[test]
    fn a_link_stays_a_link_even_if_it_dangles() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        symlink("second", path("first")).unwrap();
        symlink("file", path("second")).unwrap();
        for text in ["new", "newer"] {
            write(&path("first"), Existing::Replace, text).unwrap();
            assert!(path("first").is_symlink() && path("second").is_symlink());
            assert_eq!(read(&path("file")), text);
        }
        symlink("circle", path("circle")).unwrap();
        assert!(write(&path("circle"), Existing::Replace, "").is_err());
    }

    #[test]
    fn a_file_that_may_not_be_replaced_is_left_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        let refusal = |existing| write(&file, existing, "new").unwrap_err().to_string();
        fs::write(&file, "# ours").unwrap();
        write(&file, Existing::ReplaceIfHeaded("# ours"), "theirs").unwrap();
        assert!(refusal(Existing::ReplaceIfHeaded("# ours")).contains("did not write it"));
        assert!(refusal(Existing::Keep).contains("exists already"));
        fs::set_permissions(&file, fs::Permissions::from_mode(0o444)).unwrap();
        assert!(refusal(Existing::Replace).contains("read-only"));
        assert_eq!(read(&file), "theirs");
    }

    #[test]
    fn a_pipe_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let pipe = folder.path().join("pipe");
        nix::unistd::mkfifo(&pipe, nix::sys::stat::Mode::S_IRWXU).unwrap();
        std::thread::scope(|scope| {
            let reader = scope.spawn(|| read(&pipe));
            write(&pipe, Existing::Keep, "through").unwrap();
            assert_eq!(reader.join().unwrap(), "through");
        });
        assert!(fs::metadata(&pipe).unwrap().file_type().is_fifo());
    }

    #[test]
    fn an_open_descriptor_is_added_to_under_any_name() {
        use std::os::fd::AsRawFd;

        let folder = tempfile::tempdir().unwrap();
        let (log, alias) = (folder.path().join("log"), folder.path().join("alias"));
        fs::write(&log, "kept, ").unwrap();
        let open = File::options().append(true).open(&log).unwrap();
        symlink(format!("/dev/fd/{}", open.as_raw_fd()), &alias).unwrap();
        write(&alias, Existing::Replace, "added").unwrap();
        assert_eq!(read(&log), "kept, added");
    }
}
