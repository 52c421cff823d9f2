//! The real application on a screen in memory, for tests and the frame benchmark.

use crate::session::{Session, Setup, Source};
use crossterm::event::{KeyCode, KeyEvent};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::appearance::{Appearance, Characters};
use super::console::Input;

pub struct Screen {
    app: App,
    terminal: Terminal<TestBackend>,
    appearance: Appearance,
}

impl Screen {
    pub fn new(mut session: Session, width: u16, height: u16) -> Self {
        session.attach(|| ());
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let appearance = Appearance { colour: true, characters: Characters::Unicode };
        let mut screen = Self { app: App::new(session), terminal, appearance };
        screen.settle();
        screen
    }

    pub fn example(name: &str, width: u16, height: u16) -> Self {
        Self::new(Session::of_example(name), width, height)
    }

    /// A screen on the text of a game.
    pub fn of(text: &str, width: u16, height: u16) -> Self {
        let file = tempfile::NamedTempFile::new().expect("there is a temporary folder");
        std::fs::write(&file, text).expect("the file can be written");
        let game = Source::File(file.path().into()).read(&Setup::default().reading);
        let session = Session::new(Source::Stdin, game.expect("it is a game"), Setup::default());
        Self::new(session.expect("the paper's budget fits"), width, height)
    }

    pub fn session(&self) -> &Session {
        &self.app.session
    }

    /// Types keys, and lets all that each of them starts finish. `\n` is Enter, and `\x1b` is Esc.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.key(match key {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '\x1b' => KeyCode::Esc,
                key => KeyCode::Char(key),
            });
        }
        self
    }

    pub fn key(&mut self, code: KeyCode) -> &mut Self {
        self.input(&Input::Key(KeyEvent::from(code))).settle()
    }

    /// Enters a line at the prompt.
    pub fn command(&mut self, line: &str) -> &mut Self {
        self.press(":").input(&Input::Paste(line.into())).press("\n")
    }

    /// Clicks on the first place that shows a text.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.text();
        let mut rows = (0..).zip(screen.lines());
        let found =
            rows.find_map(|(y, row)| Some(Position::new(row[..row.find(text)?].width() as u16, y)));
        let position = found.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        self.input(&Input::Click(position)).settle()
    }

    /// Types one key and draws one frame.
    pub fn strike(&mut self, key: char) -> &mut Self {
        self.input(&Input::Key(KeyCode::Char(key).into()))
    }

    /// Takes an input and draws the next frame, without waiting for anything.
    pub fn input(&mut self, input: &Input) -> &mut Self {
        self.app.input(input);
        self.frame()
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.terminal.backend_mut().resize(width, height);
        self.frame()
    }

    pub fn ascii(&mut self) -> &mut Self {
        self.appearance.characters = Characters::AsciiSymbols;
        self.frame()
    }

    pub fn frame(&mut self) -> &mut Self {
        self.app.update();
        let Ok(_) = self.terminal.draw(|frame| {
            self.app.draw(frame);
            self.appearance.finish(frame.buffer_mut());
        });
        self
    }

    /// A frame starts work, whose result may let the next frame start more.
    pub fn settle(&mut self) -> &mut Self {
        for _ in 0..2 {
            self.frame().app.session.settle();
        }
        self.frame()
    }

    pub fn buffer(&self) -> &Buffer {
        self.terminal.backend().buffer()
    }

    pub fn text(&self) -> String {
        let buffer = self.buffer();
        let rows = buffer.content.chunks(usize::from(buffer.area.width).max(1)).map(|cells| {
            let mut row = String::new();
            let mut covered = 0;
            for (x, cell) in cells.iter().enumerate() {
                // A wide character covers the next cell.
                if x >= covered {
                    row.push_str(cell.symbol());
                    covered = x + cell.symbol().width();
                }
            }
            row.trim_end().to_owned()
        });
        rows.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "no {text:?} in\n{}", self.text());
        self
    }

    #[track_caller]
    pub fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.text().contains(text), "{text:?} is in\n{}", self.text());
        self
    }
}
