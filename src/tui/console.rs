//! The screen and everything that may wake it, as one stream of inputs.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Instant;

use crate::session::Key;
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::Position;

use super::terminal::{self, Terminal};
use super::theme::Appearance;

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

enum Signal {
    Terminal(io::Result<Event>),
    Continued,
    Saved,
    News,
}

pub struct Console {
    terminal: Terminal,
    appearance: Appearance,
    sender: Sender<Signal>,
    signals: Receiver<Signal>,
    /// Whether news is on its way already, so that a burst of it costs one frame.
    has_news: Arc<AtomicBool>,
    /// The keyboard is read one event for each permit. Between an event and the next wait no one
    /// reads it, so an editor that a key starts gets every key after that one.
    permits: Sender<()>,
    is_reading: bool,
}

impl Console {
    pub fn open(appearance: Appearance) -> io::Result<Self> {
        let (sender, signals) = mpsc::channel();
        let (permits, permitted) = mpsc::channel();
        let (keyboard, job_control) = (sender.clone(), sender.clone());
        terminal::follow_signals(move || drop(job_control.send(Signal::Continued)))?;
        let terminal = Terminal::take()?;
        // This makes crossterm listen for resizes before the first frame measures the window.
        event::poll(std::time::Duration::ZERO)?;
        thread::spawn(move || {
            permitted.iter().try_for_each(|()| keyboard.send(Signal::Terminal(read())))
        });
        let has_news = Arc::default();
        Ok(Self { terminal, appearance, sender, signals, has_news, permits, is_reading: false })
    }

    /// What another thread calls to have a new frame drawn.
    pub fn waker(&self) -> impl Fn() + Send + Sync + use<> {
        let (sender, has_news) = (self.sender.clone(), Arc::clone(&self.has_news));
        move || {
            if !has_news.swap(true, SeqCst) {
                let _ = sender.send(Signal::News);
            }
        }
    }

    /// What a file watcher calls.
    pub fn on_save(&self) -> impl Fn() + Clone + Send + use<> {
        let sender = self.sender.clone();
        move || drop(sender.send(Signal::Saved))
    }

    pub fn draw(&mut self, render: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.terminal.draw(|frame| {
            render(frame);
            self.appearance.finish(frame.buffer_mut());
        })
    }

    /// Sleeps until something happens, or until the deadline.
    pub fn wait(&mut self, deadline: Option<Instant>) -> io::Result<Wakening> {
        if !std::mem::replace(&mut self.is_reading, true) {
            let _ = self.permits.send(());
        }
        let signal = match deadline {
            Some(end) => self.signals.recv_timeout(end.duration_since(Instant::now())).ok(),
            None => self.signals.recv().ok(),
        };
        match signal {
            Some(Signal::Terminal(event)) => {
                self.is_reading = false;
                return self.interpret(event?);
            }
            Some(Signal::Saved) => return Ok(Wakening::Saved),
            Some(Signal::Continued) => self.terminal.lend(|| ())?,
            Some(Signal::News) => self.has_news.store(false, SeqCst),
            None => {}
        }
        Ok(Wakening::News)
    }

    fn interpret(&mut self, event: Event) -> io::Result<Wakening> {
        match event.as_key_event().and_then(key) {
            Some(Key::Ctrl('c')) => return Ok(Wakening::Quit),
            Some(Key::Ctrl('z')) => self.terminal.lend(terminal::suspend)?,
            Some(Key::Ctrl('l')) => self.terminal.lend(|| ())?,
            _ => return Ok(input(event).map_or(Wakening::News, Wakening::Input)),
        }
        Ok(Wakening::News)
    }

    /// Gives the terminal and its keyboard to something else for a while.
    pub fn lend<T>(&mut self, borrower: impl FnOnce() -> T) -> io::Result<T> {
        // A script, unlike a key, may start the editor in the middle of a read.
        if self.is_reading && terminal::feign_resize() {
            let is_other = |signal: &Signal| !matches!(signal, Signal::Terminal(_));
            let others: Vec<Signal> = self.signals.iter().take_while(is_other).collect();
            others.into_iter().for_each(|signal| drop(self.sender.send(signal)));
            self.is_reading = false;
        }
        self.terminal.lend(borrower)
    }
}

/// The next event that is worth a frame. The mouse sends one for every cell that it crosses.
fn read() -> io::Result<Event> {
    loop {
        let event = event::read()?;
        if event.is_resize() || input(event.clone()).is_some() {
            return Ok(event);
        }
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
        KeyCode::Char(c) if held == KeyModifiers::CONTROL => Key::Ctrl(c),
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
    fn a_character_typed_with_alt_gr_is_no_control_key() {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        assert_eq!(key(KeyEvent::new(KeyCode::Char('['), alt_gr)), Some(Key::Char('[')));
    }
}
