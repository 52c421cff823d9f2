//! The debugger without a screen.
//!
//! Keys, the prompt and scripts all become [`Command`]s, by one table. A [`Session`] carries them
//! out, on other threads where they may be long, and tells its front end by [`Event`]s.

mod analysis;
mod autoplay;
mod background;
mod breakpoints;
mod cause;
mod command;
mod diagnosis;
mod dispatch;
mod examples;
mod forks;
mod history;
mod inspect;
mod marks;
mod message;
mod motion;
mod parameters;
mod playback;
mod reload;
mod run;
mod script;
mod source;
#[cfg(test)]
mod tests;
mod timeline;
mod trigger;
mod wording;

use std::sync::Arc;

pub use analysis::Analysis;
pub use background::Lazy;
pub use command::{
    Command, Completion, Key, LiftSetting, NOTATION, ScreenCommand, SortKey, footer, help,
    help_text, is_command, quote,
};
pub use diagnosis::{Checkup, Tested};
pub use examples::{EXAMPLES, Example};
pub use history::{History, NodeStay, Point};
pub use message::{Event, Jump, Line, Message, Refusal, Tone};
pub use motion::{Direction, Motion};
pub use playback::{Play, Playback, Side};
pub use script::Script;
pub use source::{Setup, Source};
pub use timeline::{Choice, Fork, Length, Moment};
pub use wording::{order_name, signed};

use self::autoplay::Autoplay;
use self::background::Workers;
use self::breakpoints::Breakpoints;
use self::dispatch::Agenda;
use self::reload::Reloading;
use self::run::Run;
use crate::format::GameFile;
use crate::game::{Edge, Game, Vertex};
use crate::runtime::{Monitor, Stopped};

/// One of the three ways to look at a game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Lift,
    Decomposition,
    Play,
}

impl View {
    const NAMED: [(&str, Self); 3] =
        [("lift", Self::Lift), ("decomposition", Self::Decomposition), ("play", Self::Play)];
}

/// A game under the debugger. No method waits for a computation, but
/// [`wait_or_tell`](Self::wait_or_tell).
pub struct Session {
    source: Source,
    setup: Setup,
    analysis: Arc<Analysis>,
    run: Run,
    /// Counts the changes of the labelling that is shown.
    revision: u64,
    view: View,
    selected: Vertex,
    selected_edge: Option<Edge>,
    /// Whether the selection goes to each vertex as it is lifted.
    following: bool,
    breakpoints: Breakpoints,
    autoplay: Autoplay,
    reloading: Reloading,
    agenda: Agenda,
    workers: Workers,
    playback: Playback,
}

impl Session {
    /// A session at step 0.
    ///
    /// # Errors
    /// If the bits or the cap of the setup are out of range.
    pub fn new(source: Source, file: GameFile, setup: Setup) -> Result<Self, Refusal> {
        let workers = Workers::default();
        Ok(Self {
            run: Run::new(&file.game, setup.budget(&file.game)?, setup.order, &workers),
            selected: first_vertex(&file),
            reloading: Reloading::new(&file.game),
            analysis: Arc::new(Analysis::on(file, &workers)),
            source,
            setup,
            revision: 0,
            view: View::default(),
            selected_edge: None,
            following: true,
            breakpoints: Breakpoints::default(),
            autoplay: Autoplay::default(),
            agenda: Agenda::default(),
            playback: Playback::default(),
            workers,
        })
    }

    /// A session on a game that has no file.
    #[cfg(test)]
    pub fn of_game(game: Game) -> Self {
        let file = GameFile::from_game("stdin", game);
        Self::new(Source::Stdin, file, Setup::default()).expect("the paper's budget fits")
    }

    /// A session on a built-in game.
    ///
    /// # Panics
    /// If there is none of that name.
    #[cfg(test)]
    pub fn of_example(name: &str) -> Self {
        let source = Source::Example(Example::find(name).expect("the example exists"));
        let file = source.read(&Setup::default().reading).expect("every example can be read");
        Self::new(source, file, Setup::default()).expect("the paper's budget fits")
    }

    /// Puts the session on a screen. From now on it works ahead of the user, and calls `waker`, on
    /// any thread, when it is worth a [`poll`](Self::poll).
    pub fn attach(&mut self, waker: impl Fn() + Send + Sync + 'static) {
        self.workers.attach(waker);
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn file(&self) -> &GameFile {
        self.analysis.file()
    }

    pub fn game(&self) -> &Game {
        self.analysis.game()
    }

    pub fn analysis(&self) -> &Arc<Analysis> {
        &self.analysis
    }

    /// A value of the front end's own, to be computed in the background.
    pub fn lazy<T: Send + Sync + 'static>(
        &self,
        recipe: impl FnOnce(&Monitor) -> Result<T, Stopped> + Send + 'static,
    ) -> Lazy<T> {
        Lazy::new(&self.workers, recipe)
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn selected(&self) -> Vertex {
        self.selected
    }

    /// An edge of the selected vertex, if the user has picked one.
    pub fn selected_edge(&self) -> Option<Edge> {
        self.selected_edge
    }

    fn show(&mut self, view: View) {
        self.autoplay.stop();
        if std::mem::replace(&mut self.view, view) != view && view == View::Play {
            self.playback.shown();
        }
    }

    fn select(&mut self, v: Vertex) {
        (self.selected, self.selected_edge, self.following) = (v, None, false);
    }

    fn select_edge(&mut self, edge: Edge) {
        self.select(self.game().source(edge));
        self.selected_edge = Some(edge);
    }

    fn follow(&mut self) {
        let lifted = self.last().map(|reason| reason.vertex);
        self.select(lifted.unwrap_or_else(|| first_vertex(self.file())));
        self.following = true;
    }
}

fn first_vertex(file: &GameFile) -> Vertex {
    file.start.unwrap_or(Vertex(0))
}
