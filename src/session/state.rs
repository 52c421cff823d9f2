//! A session's parts, and what a command can do with them.

use std::fmt::Debug;
use std::sync::Arc;

use super::analysis::Analysis;
use super::autoplay::Autoplay;
use super::background::{Lazy, Workers};
use super::breakpoints::Breakpoints;
use super::job::Job;
use super::key::PendingKeys;
use super::message::{Message, Refusal, Tone};
use super::open_game::OpenGame;
use super::playback::state::Playback;
use super::practice::Practice;
use super::queue::Queue;
use super::repairing::{RepairList, Repairing};
use super::rereading::Rereading;
use super::run::Run;
use super::screen::Event;
use super::selection::Selection;
use super::source::{Setup, Source};
use super::timeline::Moment;
use super::tour::Tour;
use super::view::View;
use crate::format::GameFile;
use crate::game::{Edge, Game, Vertex};
use crate::runtime::{Monitor, Stopped};

/// Something for a session to do. A value of any [`Action`] becomes one by `into()`.
pub type Command = Box<dyn Action>;

/// What the commands of one group do.
pub trait Action: Debug + Send + 'static {
    fn timing(&self) -> Timing {
        Timing::InTurn
    }

    /// It must not take long. What may is handed to [`Session::start_job`].
    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal>;
}

impl<A: Action> From<A> for Command {
    fn from(action: A) -> Self {
        Box::new(action)
    }
}

/// When a command is carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// Without waiting for the commands before it.
    AtOnce,
    InTurn,
    /// In turn, and once the number of the present step is known, as in a preview of the end it is
    /// not.
    AtKnownStep,
    /// The same, for a motion from the present step.
    RelativeMotion,
    /// A motion that leads to the same step from anywhere, and so replaces the motions before it.
    AbsoluteMotion,
}

impl Timing {
    pub(super) fn is_motion(self) -> bool {
        matches!(self, Self::RelativeMotion | Self::AbsoluteMotion)
    }
}

/// A game under the debugger. No method waits for a computation, but
/// [`wait_or_tell`](Self::wait_or_tell).
pub struct Session {
    pub(super) open: OpenGame,
    pub(super) rereading: Rereading,
    pub(super) run: Run,
    pub(super) breakpoints: Breakpoints,
    pub(super) autoplay: Autoplay,
    pub(super) playback: Playback,
    pub(super) practice: Practice,
    pub(super) tour: Option<Tour<Self>>,
    pub(super) repairing: Repairing,
    pub(super) selection: Selection,
    pub(super) magnification: u8,
    view: View,
    pub(super) keys: PendingKeys,
    pub(super) queue: Queue<Command>,
    pub(super) job: Option<Job<Self>>,
    pub(super) events: Vec<Event>,
    pub(super) workers: Workers,
}

/// What a front end reads.
impl Session {
    /// A session at step 0.
    ///
    /// # Errors
    /// If the bits or the cap of the setup are out of range.
    pub fn new(source: Source, file: GameFile, setup: Setup) -> Result<Self, Refusal> {
        Self::on(source, file, setup, Workers::default())
    }

    pub(super) fn on(
        source: Source,
        file: GameFile,
        setup: Setup,
        workers: Workers,
    ) -> Result<Self, Refusal> {
        Ok(Self {
            run: Run::new(&file.game, setup.budget(&file.game)?, &setup, &workers),
            selection: Selection::following(&file, None),
            rereading: Rereading::new(&file.game),
            open: OpenGame {
                source,
                setup,
                analysis: Arc::new(Analysis::on(file, setup.solver, &workers)),
            },
            breakpoints: Breakpoints::default(),
            autoplay: Autoplay::default(),
            playback: Playback::default(),
            practice: Practice::default(),
            tour: None,
            repairing: Repairing::default(),
            magnification: 0,
            view: View::default(),
            keys: PendingKeys::None,
            queue: Queue::default(),
            job: None,
            events: Vec::new(),
            workers,
        })
    }

    pub fn source(&self) -> &Source {
        &self.open.source
    }

    pub fn file(&self) -> &GameFile {
        self.open.analysis.file()
    }

    pub fn game(&self) -> &Game {
        self.open.analysis.game()
    }

    pub fn analysis(&self) -> &Arc<Analysis> {
        &self.open.analysis
    }

    pub fn rereading(&self) -> &Rereading {
        &self.rereading
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    pub fn autoplay(&self) -> &Autoplay {
        &self.autoplay
    }

    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub fn practice(&self) -> &Practice {
        &self.practice
    }

    /// The position of the present stop of the tour, if one is under way.
    pub fn tour_stop(&self) -> Option<usize> {
        self.tour.as_ref().map(|tour| tour.stop)
    }

    /// The repairs that are on offer for the game as it is now.
    pub fn repairs(&self) -> Option<&RepairList> {
        self.repairing.list(&self.open.analysis)
    }

    /// How many steps the overview of the model is magnified by.
    pub fn magnification(&self) -> u8 {
        self.magnification
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn selected(&self) -> Vertex {
        self.selection.vertex
    }

    /// An edge of the selected vertex, if the user has picked one.
    pub fn selected_edge(&self) -> Option<Edge> {
        self.selection.edge
    }

    /// The keys of a command that is not whole yet.
    pub fn typed(&self) -> String {
        self.keys.to_string()
    }

    /// A value of the front end's own, to be computed in the background.
    pub fn lazy<T: Send + Sync + 'static>(
        &self,
        recipe: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
    ) -> Lazy<T> {
        Lazy::new(&self.workers, recipe)
    }
}

/// What commands are made of.
impl Session {
    /// Whether there is a screen, and not a batch.
    pub(super) fn has_screen(&self) -> bool {
        self.workers.attached()
    }

    pub(super) fn say(&mut self, message: Message) {
        self.events.push(Event::Said(message));
    }

    /// Says what a screen shows anyway.
    pub(super) fn echo(&mut self, text: impl Into<String>) {
        self.say(Message::plain(text).toned(Tone::Echo));
    }

    /// Does the `work` on another thread, and `then` goes on with its result. The commands that
    /// come meanwhile wait for it.
    pub(super) fn start_job<T: Send + 'static>(
        &mut self,
        doing: &'static str,
        work: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
        then: impl FnOnce(&mut Self, T) -> Result<(), Refusal> + Send + 'static,
    ) -> Result<(), Refusal> {
        self.job = Some(Job::start(&self.workers, doing, work, then));
        Ok(())
    }

    /// Says the answer that another thread works out.
    pub(super) fn tell(
        &mut self,
        doing: &'static str,
        answer: impl FnOnce(&Monitor) -> Result<Message, Stopped> + Send + 'static,
    ) {
        self.job = Some(Job::start(&self.workers, doing, answer, |session: &mut Self, message| {
            session.say(message);
            Ok(())
        }));
    }

    /// Says how long the job that has just been started may last.
    pub(super) fn set_why_slow(&mut self, why_slow: &'static str) {
        self.job.iter_mut().for_each(|job| job.why_slow = why_slow);
    }

    /// Has a command carried out next, once the present one is done.
    pub(super) fn follow_with(&mut self, command: impl Into<Command>) {
        self.queue.push_front(command.into());
    }

    pub(super) fn show(&mut self, view: View) {
        self.autoplay.stop();
        if std::mem::replace(&mut self.view, view) != view && view == View::Play {
            self.playback.shown();
        }
    }

    pub(super) fn select(&mut self, v: Vertex) {
        self.selection = Selection::of_vertex(v);
    }

    /// Has the selection go to each vertex as it is lifted.
    pub(super) fn follow_lifts(&mut self) {
        self.selection = Selection::following(self.file(), self.run.last().map(|last| last.vertex));
    }

    pub(super) fn stand_at(&mut self, moment: Moment) {
        self.run.stand_at(moment);
        if self.selection.follows_lifts {
            self.follow_lifts();
        }
    }
}
