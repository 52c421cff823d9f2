//! The screen and everything that may wake it, as one stream of inputs.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Instant;

use crate::session::Key;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::Position;

use super::appearance::Appearance;
use super::keyboard::Keyboard;
#[cfg(unix)]
use super::signals;
use super::terminal::Terminal;

/// What the user did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Key(KeyEvent),
    Paste(String),
    Click(Position),
    Drag(Position),
    /// The wheel turned a notch down, or up if negative.
    Wheel(Position, isize),
}

impl Input {
    pub fn key(&self) -> Option<Key> {
        match self {
            Self::Key(event) => key(*event),
            _ => None,
        }
    }
}

/// Why the wait for the next frame ended.
pub enum Wakening {
    Input(Input),
    /// Ctrl-C, which quits from anywhere.
    Quit,
    /// The game's file changed.
    Saved,
    /// A result came, the deadline passed, or the screen has to be drawn again.
    News,
}

pub struct Console {
    terminal: Terminal,
    keyboard: Keyboard,
    appearance: Appearance,
    /// Whether the game's file has changed since the last wait.
    is_saved: Arc<AtomicBool>,
    /// Whether the program was stopped and continued, so that others have used the terminal.
    is_continued: Arc<AtomicBool>,
}

impl Console {
    pub fn open(appearance: Appearance) -> io::Result<Self> {
        let (keyboard, is_continued) = (Keyboard::open()?, Arc::default());
        #[cfg(unix)]
        signals::follow(keyboard.waker(), setter(&is_continued, &keyboard))?;
        let terminal = Terminal::take()?;
        Ok(Self { terminal, keyboard, appearance, is_saved: Arc::default(), is_continued })
    }

    /// What another thread calls to have a new frame drawn.
    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        self.keyboard.waker()
    }

    /// What a file watcher calls.
    pub fn on_save(&self) -> impl Fn() + Send + use<> {
        setter(&self.is_saved, &self.keyboard)
    }

    pub fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.terminal.draw(|frame| {
            render(frame);
            self.appearance.finish(frame.buffer_mut());
        })
    }

    /// Sleeps until something happens, or until the deadline.
    pub fn wait(&mut self, deadline: Option<Instant>) -> io::Result<Wakening> {
        if self.is_continued.swap(false, SeqCst) {
            return self.lend(|| Wakening::News);
        }
        if self.is_saved.swap(false, SeqCst) {
            return Ok(Wakening::Saved);
        }
        while let Some(event) = self.keyboard.wait(deadline)? {
            if event.is_resize() {
                break;
            }
            // The mouse sends an event for every cell that it crosses, and none is worth a frame.
            let Some(input) = input(event) else { continue };
            match input.key() {
                Some(Key::Ctrl('c')) => return Ok(Wakening::Quit),
                #[cfg(unix)]
                Some(Key::Ctrl('z')) => signals::suspend(),
                Some(Key::Ctrl('l')) => self.lend(|| ())?,
                _ => return Ok(Wakening::Input(input)),
            }
            break;
        }
        Ok(Wakening::News)
    }

    /// Gives the terminal and its keyboard to something else for a while.
    pub fn lend<T>(&mut self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        self.terminal.lend(borrower)
    }
}

/// What another thread calls to set a flag and end the wait.
fn setter(flag: &Arc<AtomicBool>, keyboard: &Keyboard) -> impl Fn() + Send + use<> {
    let (flag, wake) = (Arc::clone(flag), keyboard.waker());
    move || {
        flag.store(true, SeqCst);
        wake();
    }
}

fn input(event: Event) -> Option<Input> {
    match event {
        // Windows reports the release of a key as well.
        Event::Key(key) => (key.kind != KeyEventKind::Release).then_some(Input::Key(key)),
        Event::Paste(text) => Some(Input::Paste(text)),
        Event::Mouse(mouse) => {
            let position = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Input::Click(position)),
                MouseEventKind::Drag(MouseButton::Left) => Some(Input::Drag(position)),
                MouseEventKind::ScrollDown => Some(Input::Wheel(position, 1)),
                MouseEventKind::ScrollUp => Some(Input::Wheel(position, -1)),
                _ => None,
            }
        }
        _ => None,
    }
}

/// A key as the table of commands names it.
pub fn key(event: KeyEvent) -> Option<Key> {
    // Windows reports AltGr, with which many keyboards type `[` and `]`, as Ctrl and Alt.
    let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    Some(match event.code {
        // Under Caps Lock, Windows reports Ctrl-C with a capital.
        KeyCode::Char(c) if held == KeyModifiers::CONTROL => Key::Ctrl(c.to_ascii_lowercase()),
        KeyCode::Char(c) => Key::Char(c),
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Esc,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_release_of_a_key_is_not_a_second_press() {
        let s = |kind| KeyEvent::new_with_kind(KeyCode::Char('s'), KeyModifiers::NONE, kind);
        assert!(input(Event::Key(s(KeyEventKind::Press))).is_some());
        assert!(input(Event::Key(s(KeyEventKind::Repeat))).is_some());
        assert_eq!(input(Event::Key(s(KeyEventKind::Release))), None);
    }

    #[test]
    fn ctrl_c_is_the_same_under_caps_lock() {
        let event = KeyEvent::new(KeyCode::Char('C'), KeyModifiers::CONTROL);
        assert_eq!(key(event), Some(Key::Ctrl('c')));
    }

    #[test]
    fn a_character_typed_with_alt_gr_is_no_control_key() {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        assert_eq!(key(KeyEvent::new(KeyCode::Char('['), alt_gr)), Some(Key::Char('[')));
    }
}
