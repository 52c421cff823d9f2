//! Keys, and the start of a command that takes several.

use std::fmt;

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

/// The keys of a command that is not whole yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum PendingKeys {
    #[default]
    None,
    /// The digits of a count.
    Count(String),
    /// A key that waits for its letter.
    Prefix(Key),
}

impl fmt::Display for PendingKeys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::Count(digits) => digits.fmt(f),
            Self::Prefix(key) => key.fmt(f),
        }
    }
}
