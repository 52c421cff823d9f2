//! Where results and remarks go.

use std::env;
use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::format::Diagnostic;
use crate::game::escape;
use crate::runtime::{Existing, write_buffered, write_file};
use anyhow::Context;

use super::{Outcome, is_closed_pipe};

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
    write_buffered(io::stdout().lock(), write).context("cannot write to standard output")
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
        Some(path) => write_file(path, Existing::Replace, write)
            .with_context(|| format!("cannot write {}", escape(&path.to_string_lossy()))),
    }
}
