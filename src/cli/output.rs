//! Where results and remarks go.

use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::{env, fs};

use crate::format::Diagnostic;
use crate::game::escape;
use anyhow::Context;

use super::{Outcome, is_closed_pipe};

const BUFFER: usize = 1 << 16;
/// Names for what the shell has opened. That may be a file that it is adding to, as with `>> log`.
const OPEN_STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// The two forms that most commands can print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum TextOrJson {
    #[default]
    Text,
    Json,
}

/// Writes a line to standard error. If that is closed there is no one to tell.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Writes an error to standard error, with its causes.
pub fn complain(error: &anyhow::Error) {
    let plain = format!("{error:#}");
    // A diagnostic brings its own heading.
    let heading = if plain.starts_with("error") { "" } else { "error: " };
    let coloured =
        error.downcast_ref::<Diagnostic>().filter(|_| heading.is_empty() && may_colour_notes());
    let message = coloured.map_or(plain, |diagnostic| diagnostic.coloured().to_string());
    note(format_args!("{heading}{}", message.trim_end()));
}

/// Whether standard error is a terminal whose user has not turned colour off.
fn may_colour_notes() -> bool {
    let is = |name, test: fn(&OsStr) -> bool| env::var_os(name).is_some_and(|value| test(&value));
    io::stderr().is_terminal() && !is("NO_COLOR", |v| !v.is_empty()) && !is("TERM", |v| v == "dumb")
}

/// Writes a result to standard output.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    buffered(io::stdout().lock(), write).context("cannot write to standard output")
}

/// Writes a report to standard output. Its outcome stands even if no one reads it to the end.
pub fn print_verdict(
    outcome: Outcome,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<Outcome> {
    match print(write) {
        Err(error) if !is_closed_pipe(&error) => Err(error),
        _ => Ok(outcome),
    }
}

/// Writes a result to a file, which it replaces only once the new one is whole. With no file, or
/// with `-`, it writes to standard output.
pub fn deliver(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    match file.filter(|path| *path != Path::new("-")) {
        None => print(write),
        Some(path) => replace(path, write)
            .with_context(|| format!("cannot write {}", escape(&path.to_string_lossy()))),
    }
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if path.is_dir() {
        return Err(io::Error::other("it is a folder; name a file inside it"));
    }
    if OPEN_STREAMS.iter().any(|stream| path.starts_with(stream)) {
        return buffered(fs::File::options().append(true).open(path)?, write);
    }
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is written to, and never replaced.
        return buffered(fs::File::create(path)?, write);
    }
    // Renaming asks only the folder for permission.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only; make it writable, or choose another name"));
    }
    // A link keeps pointing at the file that it names.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let create = |path: &Path| fs::File::create_new(path);
    let folder = path.parent().unwrap_or(&path);
    if !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist; make that first"));
    }
    let mut new = tempfile::Builder::new().make_in(folder, create)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    buffered(new.as_file_mut(), write)?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

fn buffered(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER, sink);
    write(&mut out)?;
    out.flush()
}
