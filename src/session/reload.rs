//! Following the game's file as it is edited.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use super::background::{Lazy, Worker};
use super::diagnosis::edit_summary;
use super::run::Run;
use super::source::{never_stdin, printable};
use super::wording::signed;
use super::{Analysis, Message, Refusal, Session, Setup, Source, Tone, first_vertex};
use crate::format::{Diagnostic, Format, GameFile, ReadOptions, write_game};
use crate::game::{Fraction, Game, Vertex};
use crate::play::counted;
use crate::runtime::Monitor;

/// An editor saves in several moves, and the file is read once it has been still for this long.
const STILLNESS: Duration = Duration::from_millis(60);

pub(super) struct Reloading {
    /// The threshold as it was read. One that the user has set stands until the file's changes.
    pub(super) threshold: Fraction,
    due: Option<Instant>,
    reading: Option<(Worker, Receiver<Reread>)>,
    broken: Option<(String, Option<usize>)>,
    /// What the latest change has done to the answers.
    changes: Option<Lazy<String>>,
}

type Reread = Result<Edition, Diagnostic>;

/// A file that was read again.
struct Edition {
    file: GameFile,
    threshold_as_read: Fraction,
    /// There is none if the game is the same, and only its text has changed.
    run: Option<(Run, Setup)>,
}

impl Reloading {
    pub(super) fn new(game: &Game) -> Self {
        Self { threshold: game.threshold(), due: None, reading: None, broken: None, changes: None }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.due
    }

    #[cfg(test)]
    pub(super) fn hurry(&mut self) {
        self.due = self.due.map(|_| Instant::now());
    }

    #[cfg(test)]
    pub(super) fn is_under_way(&self) -> bool {
        self.due.is_some() || self.reading.is_some()
    }
}

impl Session {
    /// Has the game read again soon, since its file may have changed.
    pub fn file_changed(&mut self) {
        self.reloading.reading = None;
        self.reloading.due = self.source.path().map(|_| Instant::now() + STILLNESS);
    }

    /// A reading that is under way compares the file with a game and a setup that are gone.
    pub(super) fn reread_if_reading(&mut self) {
        if self.reloading.reading.is_some() {
            self.file_changed();
        }
    }

    /// What is wrong with the file as it was last saved. The game is then the last good one.
    pub fn broken(&self) -> Option<&str> {
        self.reloading.broken.as_ref().map(|(text, _)| text.as_str())
    }

    /// The line of the first thing that is wrong.
    pub fn broken_line(&self) -> Option<usize> {
        self.reloading.broken.as_ref()?.1
    }

    /// Gives a game that has no file a new one, which it is read from henceforth.
    ///
    /// # Errors
    /// If the file exists, or cannot be written.
    pub fn save_copy(&mut self, path: &Path) -> Result<(), Refusal> {
        let mut text = Vec::new();
        let spelled = match self.source {
            Source::Example(example) => text.write_all(example.text.as_bytes()),
            _ => write_game(&mut text, self.file(), Format::Mppg),
        };
        let written = spelled.and_then(|()| File::create_new(path)?.write_all(&text));
        written.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => {
                Refusal::new(format!("{} exists already; choose another name", printable(path)))
            }
            _ => Refusal::new(format!("cannot write {}: {error}", printable(path))),
        })?;
        if self.source == Source::Stdin {
            // The copy is of the game as it was understood, so nothing is to be applied twice.
            self.setup.reading = ReadOptions::default();
        }
        self.source = Source::File(never_stdin(path));
        // The editor is about to ask for the lines of the copy.
        let reread = self.rereader()();
        self.take_edition(reread, false);
        Ok(())
    }

    pub(super) fn reload(&mut self) -> Result<(), Refusal> {
        if self.source.path().is_none() {
            return Err(Refusal::new("this game has no file to read again; `edit` saves one"));
        }
        let reread = self.rereader();
        self.job(
            "reading",
            move |_| Ok(reread()),
            |session, reread| match reread {
                Err(diagnostic) if !session.workers.attached() => Err(Refusal::new(diagnostic)),
                reread => {
                    session.take_edition(reread, true);
                    Ok(())
                }
            },
        )
    }

    /// Takes the next step in the wake of a save, if one is ready.
    pub(super) fn follow_file(&mut self) {
        if self.reloading.due.take_if(|due| *due <= Instant::now()).is_some() {
            let ((sender, receiver), reread) = (mpsc::channel(), self.rereader());
            let worker = self.workers.spawn(move |_| drop(sender.send(reread())));
            self.reloading.reading = Some((worker, receiver));
        }
        match self.reloading.reading.as_ref().map(|(_, receiver)| receiver.try_recv()) {
            None | Some(Err(TryRecvError::Empty)) => {}
            Some(reread) => {
                self.reloading.reading = None;
                reread.into_iter().for_each(|reread| self.take_edition(reread, false));
            }
        }
        let changes = self.reloading.changes.take_if(|changes| changes.get().is_some());
        if let Some(changes) = changes.as_ref().and_then(Lazy::peek) {
            self.say(Message::plain(changes));
        }
    }

    /// Says `opening`, and once the solvers know it, what the new game has changed.
    pub(super) fn tell_changes(&mut self, opening: String, before: Arc<Analysis>) {
        if before.has_costly_questions() || self.analysis.has_costly_questions() {
            self.reloading.changes = None;
            return self.say(Message::plain(opening));
        }
        if self.workers.attached() {
            self.say(Message::plain(&opening));
        }
        let after = Arc::clone(&self.analysis);
        let word = move |monitor: &Monitor| {
            Ok(format!("{opening} {}.", edit_summary(&before, &after, monitor)?))
        };
        if self.workers.attached() {
            self.reloading.changes = Some(self.lazy(word));
        } else {
            self.tell("solving", move |monitor| word(monitor).map(Message::plain));
        }
    }

    fn rereader(&self) -> impl FnOnce() -> Reread + Send + use<> {
        let (source, workers) = (self.source.clone(), self.workers.clone());
        let (old, setup) = (self.game().clone(), self.setup_from_here());
        let as_read_before = self.reloading.threshold;
        move || {
            let mut file = source.read(&setup.reading)?;
            let threshold_as_read = file.game.threshold();
            if threshold_as_read == as_read_before {
                file.game = file.game.with_threshold(old.threshold()).unwrap_or(file.game);
            }
            let run = (!is_same(&old, &file.game)).then(|| {
                let budget = setup.budget(&file.game).expect("it fitted another game");
                (Run::new(&file.game, budget, setup.order, &workers), setup)
            });
            Ok(Edition { file, threshold_as_read, run })
        }
    }

    fn take_edition(&mut self, reread: Reread, was_asked: bool) {
        let was_broken = self.reloading.broken.take().is_some();
        let Edition { file, threshold_as_read, run } = match reread {
            Ok(edition) => edition,
            Err(diagnostic) => {
                self.reloading.changes = None;
                self.reloading.broken = Some((diagnostic.to_string(), diagnostic.line()));
                return self.say(Message::plain(diagnostic.summary()).toned(Tone::Echo));
            }
        };
        self.reloading.threshold = threshold_as_read;
        let Some((run, setup)) = run else {
            let claims = |file: &GameFile| {
                let claims = file.expectations.iter().map(|it| (it.vertex, it.claim));
                (file.objective, claims.collect::<Vec<_>>())
            };
            let is_news = was_asked || was_broken || claims(&file) != claims(self.file());
            let reworded = Arc::new(self.analysis.reworded(file));
            let before = std::mem::replace(&mut self.analysis, reworded);
            if is_news {
                self.tell_changes("Reloaded.".into(), before);
            }
            return;
        };
        self.abandon_commands();
        self.setup = setup;
        let before = self.change_game(Analysis::on(file, &self.workers));
        let mut said = String::from("Reloaded.");
        if self.game().threshold() != threshold_as_read {
            said += &format!(" The threshold stays {}.", signed(self.game().threshold()));
        }
        if let lost @ 1.. = self.carry_over(before.game()) {
            said += &format!(" Dropped {} whose vertex is gone.", counted(lost, "breakpoint"));
        }
        self.restart(run);
        self.tell_changes(said, before);
    }

    /// Finds the selection and the breakpoints again by name, and says how many breakpoints are lost.
    fn carry_over(&mut self, old: &Game) -> usize {
        let new = self.game().clone();
        let namesake = |v: Vertex| new.find(&old.name(v).raw());
        let kept = namesake(self.selected);
        self.selected = kept.unwrap_or_else(|| first_vertex(self.file()));
        self.selected_edge = self.selected_edge.and_then(|edge| {
            let target = namesake(old.target(edge))?;
            new.edges(kept?).find(|&edge| new.target(edge) == target)
        });
        self.breakpoints.carry_over(namesake)
    }
}

fn is_same(old: &Game, new: &Game) -> bool {
    fn vertex(game: &Game, v: Vertex) -> impl PartialEq {
        (game.name(v).raw(), game.label(v), game.owner(v), game.priority(v))
    }
    fn edges(game: &Game, v: Vertex) -> impl Iterator<Item: PartialEq> {
        game.edges(v).map(|edge| (game.target(edge), game.cost(edge)))
    }
    (old.vertex_count(), old.threshold()) == (new.vertex_count(), new.threshold())
        && old
            .vertices()
            .all(|v| vertex(old, v) == vertex(new, v) && edges(old, v).eq(edges(new, v)))
}
