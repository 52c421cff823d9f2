//! Keys, and how a run of them becomes a command line.

use std::fmt;

use super::commands;
use crate::session::View;

/// A key, as any terminal library can report it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Char(' ') => "Space".to_owned(),
            Self::Char(c) => c.to_string(),
            Self::Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Self::BackTab => "Shift-Tab".to_owned(),
            named => format!("{named:?}"),
        })
    }
}

/// A key, and the command line that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub key: Key,
    pub line: &'static str,
    /// The one view that it works in. There it comes before a binding for all views.
    pub view: Option<View>,
    /// The word that the footer shows for it.
    pub hint: Option<&'static str>,
    /// The line that it stands for after a count, which is then added as the last argument.
    with_count: Option<&'static str>,
    /// Whether the next key is a letter, which is added as the last argument.
    lettered: bool,
}

impl Binding {
    pub const fn new(key: Key, line: &'static str) -> Self {
        Self { key, line, view: None, hint: None, with_count: None, lettered: false }
    }

    pub const fn char(key: char, line: &'static str) -> Self {
        Self::new(Key::Char(key), line)
    }

    pub const fn counted(self) -> Self {
        self.counted_as(self.line)
    }

    pub const fn counted_as(self, line: &'static str) -> Self {
        Self { with_count: Some(line), ..self }
    }

    pub const fn lettered(self) -> Self {
        Self { lettered: true, ..self }
    }

    pub const fn hint(self, hint: &'static str) -> Self {
        Self { hint: Some(hint), ..self }
    }

    pub const fn only(self, view: View) -> Self {
        Self { view: Some(view), ..self }
    }

    /// The binding that a key has in a view.
    fn of(key: Key, view: View) -> Option<&'static Self> {
        let within = |view| bindings().find(|binding| binding.key == key && binding.view == view);
        within(Some(view)).or_else(|| within(None))
    }
}

fn bindings() -> impl Iterator<Item = &'static Binding> {
    commands().flat_map(|spec| spec.keys)
}

/// The keys for a view's footer, each with its word, the most important first.
pub fn footer(view: View) -> Vec<(Key, &'static str)> {
    let works = |binding: &&Binding| {
        Binding::of(binding.key, view).is_some_and(|found| found.view == binding.view)
    };
    bindings().filter(works).filter_map(|binding| Some((binding.key, binding.hint?))).collect()
}

/// What a key amounts to.
pub(in crate::session) enum Stroke {
    /// It began a command or withdrew one, and there is nothing to do.
    Absorbed,
    Unbound,
    Line(String),
}

/// The keys of a command that is not whole yet: a count, or a key that waits for its letter.
#[derive(Default)]
pub(in crate::session) struct Keyboard {
    typed: String,
    waiting: Option<&'static str>,
}

impl Keyboard {
    /// Any count of this many digits fits in 64 bits.
    const MAX_DIGITS: usize = 19;

    pub(in crate::session) fn typed(&self) -> &str {
        &self.typed
    }

    pub(in crate::session) fn press(&mut self, key: Key, view: View) -> Stroke {
        let Self { mut typed, waiting } = std::mem::take(self);
        match (key, waiting) {
            (Key::Char(letter), Some(line)) if letter.is_alphanumeric() || letter == '\'' => {
                return Stroke::Line(format!("{line} {letter}"));
            }
            (Key::Ctrl(_), _) => {}
            (_, Some(_)) => return Stroke::Absorbed,
            (Key::Esc | Key::Backspace, _) if !typed.is_empty() => return Stroke::Absorbed,
            (Key::Char(digit @ '0'..='9'), _)
                if !typed.is_empty() || Binding::of(key, view).is_none() =>
            {
                typed.push(digit);
                typed.truncate(Self::MAX_DIGITS);
                self.typed = typed;
                return Stroke::Absorbed;
            }
            _ => {}
        }
        match Binding::of(key, view) {
            None => Stroke::Unbound,
            Some(binding) if binding.lettered => {
                *self = Self { typed: key.to_string(), waiting: Some(binding.line) };
                Stroke::Absorbed
            }
            Some(Binding { with_count: Some(line), .. }) if typed.parse::<u64>().is_ok() => {
                Stroke::Line(format!("{line} {typed}"))
            }
            Some(binding) => Stroke::Line(binding.line.to_owned()),
        }
    }
}
