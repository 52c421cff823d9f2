//! The session as a front end sees it.

mod commands;
mod failures;
mod files;
mod learning;
mod motions;
mod proof;
mod questions;
mod released;
mod repairs;
mod waiting;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Event, Example, Key, Message, Session, Setup, Source};
use crate::format::{GameFile, read_game};
use crate::game::Game;
use crate::game::generate::{self, Ranges};
use crate::report::lifts;

impl Session {
    /// A session on a game that has no file.
    pub fn of_game(game: Game) -> Self {
        let file = GameFile::from_game("stdin", game);
        Self::new(Source::Stdin, file, Setup::default()).expect("the paper's budget fits")
    }

    /// A session on a built-in game.
    ///
    /// # Panics
    /// If there is none of that name.
    pub fn of_example(name: &str) -> Self {
        let source = Source::Example(Example::find(name).expect("the example exists"));
        let file = source.read(&Setup::default().reading).expect("every example can be read");
        Self::new(source, file, Setup::default()).expect("the paper's budget fits")
    }

    pub fn of_text(text: &str) -> Self {
        let file = read_game("test", text.as_bytes(), &Default::default()).unwrap();
        Self::new(Source::Stdin, file, Setup::default()).unwrap()
    }

    fn outcome(&self) -> Option<String> {
        self.run().outcome().map(|outcome| lifts::outcome(self.game(), outcome))
    }

    fn on_screen(mut self) -> Self {
        self.attach(|| {});
        self
    }

    /// Enters the lines one by one, and gives all that is said of the last.
    fn ask(&mut self, lines: &str) -> String {
        let mut said = String::new();
        for line in lines.split(';') {
            self.enter(line);
            said = self.said();
        }
        said
    }

    fn type_keys(&mut self, keys: &str) -> String {
        let mut said = String::new();
        for key in keys.chars() {
            self.press(if key == '\n' { Key::Enter } else { Key::Char(key) });
            said = self.said();
        }
        said
    }

    fn said(&mut self) -> String {
        let text = |message: &Message| match &message.title {
            Some(title) => format!("{title}\n{}", message.text()),
            None => message.text(),
        };
        self.messages().iter().map(text).collect::<Vec<_>>().join("\n")
    }

    /// All that is said until the session is idle, none of which may be of a panic.
    fn messages(&mut self) -> Vec<Message> {
        let messages = self.all_messages();
        assert!(messages.iter().all(|it| !it.text().contains("internal error")), "{messages:?}");
        messages
    }

    fn all_messages(&mut self) -> Vec<Message> {
        self.settle();
        let message = |event| if let Event::Said(message) = event { Some(message) } else { None };
        self.poll().into_iter().filter_map(message).collect()
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2018),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Games whose runs take from no step to several thousand, and so pass some checkpoints.
fn games() -> impl Strategy<Value = Game> {
    (2..9_usize, 2..6_u32, 1..12_i64, any::<u64>()).prop_map(|(n, priorities, max_cost, seed)| {
        generate::random(n, 2, Ranges { priorities, max_cost }, seed).unwrap()
    })
}
