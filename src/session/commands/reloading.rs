//! Following the game's file as it is edited.

use std::io::ErrorKind;
use std::path::Path;

use super::restart::{change_game, restart, tell_changes};
use super::spec::{Binding, Spec};
use crate::format::{Format, GameFile, ReadOptions, write_game};
use crate::report::{counted, signed};
use crate::runtime::{Existing, write_file};
use crate::session::analysis::Analysis;
use crate::session::background::Lazy;
use crate::session::message::{Message, Refusal, Tone};
use crate::session::rereading::{NewVersion, Reread};
use crate::session::screen::ScreenCommand;
use crate::session::source::{Source, never_stdin, printable};
use crate::session::state::{Action, Session};

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "edit",
        usage: "",
        summary: "Edit the game in $VISUAL or $EDITOR, at the selected vertex.",
        keys: &[Binding::char('e')],
        parse: |_| Ok(ScreenCommand::Edit.into()),
    },
    Spec {
        name: "reload",
        usage: "",
        summary: "Read the game again. Saving its file does the same.",
        keys: &[],
        parse: |_| Ok(Reload.into()),
    },
];

#[derive(Debug)]
struct Reload;

impl Action for Reload {
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        reload(session)
    }
}

/// Gives a game that has no file a new one, which it is read from henceforth.
///
/// # Errors
/// If the file exists, or cannot be written.
pub fn save_copy(session: &mut Session, path: &Path) -> Result<(), Refusal> {
    let written = write_file(path, Existing::Keep, |out| match session.open.source {
        Source::Example(example) => out.write_all(example.text.as_bytes()),
        _ => write_game(out, session.file(), Format::Mppg),
    });
    written.map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Refusal::new(format!("{} exists already; choose another name", printable(path)))
        }
        _ => Refusal::new(format!("cannot write {}: {error}", printable(path))),
    })?;
    if session.open.source == Source::Stdin {
        // The copy is of the game as it was understood, so nothing is to be applied twice.
        session.open.setup.reading = ReadOptions::default();
    }
    session.open.source = Source::File(never_stdin(path));
    // The editor is about to ask for the lines of the copy.
    let reread = session.rereading.reader(&session.open, &session.run, &session.workers)();
    take_version(session, reread, false);
    Ok(())
}

pub(super) fn reload(session: &mut Session) -> Result<(), Refusal> {
    if session.open.source.path().is_none() {
        return Err(Refusal::new("this game has no file to read again; `edit` saves one"));
    }
    let reread = session.rereading.reader(&session.open, &session.run, &session.workers);
    session.start_job(
        "reading",
        move |_| Ok(reread()),
        |session, reread| match reread {
            Err(diagnostic) if !session.has_screen() => Err(Refusal::new(diagnostic)),
            reread => {
                take_version(session, reread, true);
                Ok(())
            }
        },
    )
}

/// Takes the next step in the wake of a save, if one is ready.
pub fn follow_file(session: &mut Session) {
    if let Some(reread) = session.rereading.poll(&session.open, &session.run, &session.workers) {
        take_version(session, reread, false);
    }
    let changes = session.rereading.changes.take_if(|changes| changes.get().is_some());
    if let Some(changes) = changes.as_ref().and_then(Lazy::peek) {
        session.say(Message::plain(changes));
    }
}

fn take_version(session: &mut Session, reread: Reread, was_asked: bool) {
    let was_broken = session.rereading.broken.take().is_some();
    let NewVersion { file, threshold_as_read, run } = match reread {
        Ok(version) => version,
        Err(diagnostic) => {
            session.rereading.changes = None;
            session.rereading.broken = Some((diagnostic.to_string(), diagnostic.line()));
            return session.say(Message::plain(diagnostic.summary()).toned(Tone::Echo));
        }
    };
    session.rereading.threshold = threshold_as_read;
    let Some((run, setup)) = run else {
        let claims = |file: &GameFile| {
            let claims = file.expectations.iter().map(|it| (it.vertex, it.claim));
            (file.objective, claims.collect::<Vec<_>>())
        };
        let is_news = was_asked || was_broken || claims(&file) != claims(session.file());
        let before = session.open.replace(session.analysis().reworded(file));
        if is_news {
            tell_changes(session, "Reloaded.".into(), before);
        }
        return;
    };
    session.job = None;
    session.queue.drop_commands();
    session.open.setup = setup;
    let before = change_game(session, Analysis::on(file, setup.solver, &session.workers));
    let mut said = String::from("Reloaded.");
    if session.game().threshold() != threshold_as_read {
        said += &format!(" The threshold stays {}.", signed(session.game().threshold()));
    }
    let (old, file) = (before.game(), session.open.analysis.file());
    session.selection.carry_over(old, file);
    if let lost @ 1.. = session.breakpoints.carry_over(|v| file.game.find(&old.name(v).raw())) {
        said += &format!(" Dropped {} whose vertex is gone.", counted(lost, "breakpoint"));
    }
    restart(session, run);
    tell_changes(session, said, before);
}
