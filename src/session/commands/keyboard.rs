//! How a run of keys becomes a command.

use std::collections::VecDeque;

use super::args::Args;
use super::spec::{Binding, Spec};
use super::table::commands;
use crate::session::key::{Key, PendingKeys};
use crate::session::message::Refusal;
use crate::session::state::{Command, Session};
use crate::session::view::View;

/// Any count of this many digits fits in 64 bits.
const MOST_DIGITS: usize = 19;

/// What a key amounts to.
pub enum Keystroke {
    /// It began a command or withdrew one, and there is nothing to do.
    Absorbed,
    Unbound,
    Command(Result<Command, Refusal>),
}

fn bindings() -> impl Iterator<Item = (&'static Spec, &'static Binding)> {
    commands().flat_map(|spec| spec.keys.iter().map(move |binding| (spec, binding)))
}

/// The binding that a key has in a view.
fn bound(key: Key, view: View) -> Option<(&'static Spec, &'static Binding)> {
    let within = |view| bindings().find(|(_, binding)| binding.key == key && binding.view == view);
    within(Some(view)).or_else(|| within(None))
}

/// The keys for a view's footer, each with its word, the most important first.
pub fn footer(view: View) -> Vec<(Key, &'static str)> {
    let works = |binding: &&Binding| {
        bound(binding.key, view).is_some_and(|(_, found)| found.view == binding.view)
    };
    let hinted = bindings().map(|(_, binding)| binding).filter(|binding| binding.hint.is_some());
    hinted.filter(works).filter_map(|binding| Some((binding.key, binding.hint?))).collect()
}

pub fn press(session: &mut Session, key: Key) -> Keystroke {
    let view = session.view();
    let (key, count, letter) = match (std::mem::take(&mut session.keys), key) {
        (PendingKeys::Prefix(first), Key::Char(c)) if c.is_alphanumeric() || c == '\'' => {
            (first, None, Some(c))
        }
        (PendingKeys::Prefix(_), Key::Ctrl(_)) => (key, None, None),
        (PendingKeys::Prefix(_), _) | (PendingKeys::Count(_), Key::Esc | Key::Backspace) => {
            return Keystroke::Absorbed;
        }
        (PendingKeys::None, Key::Char(digit @ '0'..='9')) => {
            session.keys = PendingKeys::Count(digit.into());
            return Keystroke::Absorbed;
        }
        (PendingKeys::Count(mut digits), Key::Char(digit @ '0'..='9')) => {
            digits.push(digit);
            digits.truncate(MOST_DIGITS);
            session.keys = PendingKeys::Count(digits);
            return Keystroke::Absorbed;
        }
        (PendingKeys::Count(digits), _) => (key, digits.parse().ok(), None),
        (PendingKeys::None, _) => (key, None, None),
    };
    let Some((spec, binding)) = bound(key, view) else { return Keystroke::Unbound };
    if binding.lettered && letter.is_none() {
        session.keys = PendingKeys::Prefix(key);
        return Keystroke::Absorbed;
    }
    let mut args = Args::new(session, VecDeque::new(), spec.synopsis());
    args.key_count = count;
    args.key_letter = letter.or(if let Key::Char(c) = key { Some(c) } else { None });
    Keystroke::Command(match binding.gives {
        Some(command) => Ok(command(&args)),
        None => (spec.parse)(&mut args),
    })
}
