//! A row of the table of commands.

use super::args::Args;
use crate::session::key::Key;
use crate::session::message::{Message, Refusal};
use crate::session::state::Command;
use crate::session::view::View;

/// A command's name, help and keys, and how to read its arguments.
pub struct Spec {
    pub name: &'static str,
    /// Its arguments. Completion knows `VERTEX`, `FILE`, `MARK`, `COMMAND` and `one|of|these`.
    pub usage: &'static str,
    pub summary: &'static str,
    pub keys: &'static [Binding],
    pub parse: fn(&mut Args) -> Result<Command, Refusal>,
}

impl Spec {
    pub fn synopsis(&self) -> String {
        format!("{} {}", self.name, self.usage).trim_end().to_owned()
    }

    /// Its keys, with a space between each two.
    pub fn key_names(&self) -> String {
        let mut keys: Vec<_> = self.keys.iter().map(|binding| binding.key.to_string()).collect();
        keys.dedup();
        keys.join(" ")
    }

    /// What `help NAME` says.
    pub fn about(&self) -> Message {
        let keys = (!self.keys.is_empty()).then(|| format!("Keys: {}", self.key_names()));
        Message::panel(self.synopsis(), std::iter::once(self.summary.to_owned()).chain(keys))
    }
}

/// A key of a command. Unless it [`gives`](Self::gives) another, it is the command without
/// arguments, and a count before it is that of [`Args::count`].
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub key: Key,
    /// The one view that it works in. There it comes before a binding for all views.
    pub view: Option<View>,
    /// The word that the footer shows for it.
    pub hint: Option<&'static str>,
    pub(super) gives: Option<fn(&Args) -> Command>,
    /// Whether it waits for a letter.
    pub(super) lettered: bool,
}

impl Binding {
    pub const fn new(key: Key) -> Self {
        Self { key, view: None, hint: None, gives: None, lettered: false }
    }

    pub const fn char(key: char) -> Self {
        Self::new(Key::Char(key))
    }

    pub const fn gives(self, command: fn(&Args) -> Command) -> Self {
        Self { gives: Some(command), ..self }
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
}
