//! Reading the game's file again as it is edited.

use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::time::{Duration, Instant};

use super::background::{Lazy, Worker, Workers};
use super::open_game::OpenGame;
use super::run::Run;
use super::source::Setup;
use crate::format::{Diagnostic, GameFile};
use crate::game::{Fraction, Game, Vertex};

/// An editor saves in several moves, and the file is read once it has been still for this long.
pub(super) const STILLNESS: Duration = Duration::from_millis(60);

pub struct Rereading {
    /// The threshold as it was read. One that the user has set stands until the file's changes.
    pub(super) threshold: Fraction,
    due: Option<Instant>,
    reading: Option<(Worker, Receiver<Reread>)>,
    /// What is wrong with the file, and the line of the first such thing.
    pub(super) broken: Option<(String, Option<usize>)>,
    /// What the latest change has done to the answers.
    pub(super) changes: Option<Lazy<String>>,
}

pub(super) type Reread = Result<NewVersion, Diagnostic>;

/// A file that was read again.
pub(super) struct NewVersion {
    pub(super) file: GameFile,
    pub(super) threshold_as_read: Fraction,
    /// There is none if the game is the same, and only its text has changed.
    pub(super) run: Option<(Run, Setup)>,
}

impl Rereading {
    pub(super) fn new(game: &Game) -> Self {
        Self { threshold: game.threshold(), due: None, reading: None, broken: None, changes: None }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.due
    }

    /// What is wrong with the file as it was last saved. The game is then the last good one.
    pub fn broken(&self) -> Option<&str> {
        self.broken.as_ref().map(|(text, _)| text.as_str())
    }

    /// The line of the first thing that is wrong.
    pub fn broken_line(&self) -> Option<usize> {
        self.broken.as_ref()?.1
    }

    /// Has the file read once it is still, and forgets a reading that is under way.
    pub(super) fn schedule(&mut self) {
        (self.reading, self.due) = (None, Some(Instant::now() + STILLNESS));
    }

    /// A reading that is under way compares the file with a game and a setup that are gone.
    pub(super) fn start_over(&mut self) {
        if self.reading.is_some() {
            self.schedule();
        }
    }

    /// Starts a reading that is due, and gives the result of one that has ended.
    pub(super) fn poll(&mut self, game: &OpenGame, run: &Run, workers: &Workers) -> Option<Reread> {
        if self.due.take_if(|due| *due <= Instant::now()).is_some() {
            let ((sender, receiver), teller) = (mpsc::channel(), workers.clone());
            let read = self.reader(game, run, workers);
            let deliver = move |result| match result {
                Ok(reread) => drop(sender.send(reread)),
                Err(failure) => teller.note(&failure),
            };
            self.reading = Some((workers.spawn(|_| Ok(read()), deliver), receiver));
        }
        let received = self.reading.as_ref()?.1.try_recv();
        self.reading.take_if(|_| !matches!(received, Err(TryRecvError::Empty)));
        received.ok()
    }

    /// What reads the file and compares it with the game, on any thread.
    pub(super) fn reader(
        &self,
        game: &OpenGame,
        run: &Run,
        workers: &Workers,
    ) -> impl FnOnce() -> Reread + Send + use<> {
        let (source, workers) = (game.source.clone(), workers.clone());
        let (old, as_read_before) = (game.analysis.game().clone(), self.threshold);
        let setup = Setup { order: run.order(), ..game.setup };
        move || {
            let mut file = source.read(&setup.reading)?;
            let threshold_as_read = file.game.threshold();
            if threshold_as_read == as_read_before {
                file.game = file.game.with_threshold(old.threshold()).unwrap_or(file.game);
            }
            let run = (!is_same(&old, &file.game)).then(|| {
                let budget = setup.budget(&file.game).expect("it fitted another game");
                (Run::new(&file.game, budget, &setup, &workers), setup)
            });
            Ok(NewVersion { file, threshold_as_read, run })
        }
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
