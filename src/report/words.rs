//! Numbers and lists, as a sentence has them.

use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use crate::format::GameFile;
pub use crate::format::describe_vertices;
use crate::game::{Game, Vertex};

/// Of a longer list, only so many items are named.
const SHOWN: usize = 6;

/// A count with its noun: `1 vertex`, `2 vertices`, `3 moves`.
pub fn counted(count: impl Display, noun: &str) -> String {
    match (count.to_string().as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (count, "vertex") => format!("{count} vertices"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// The columns that a terminal gives to a text. It joins no Arabic lam to the next letter.
pub fn columns(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    text.split_inclusive('\u{644}').map(UnicodeWidthStr::width).sum()
}

/// A number with a true minus sign.
pub fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', "−")
}

/// How lifting counts a cost `c`, as in `2c − 3`, if that is not as it is written.
pub fn counted_cost(game: &Game) -> Option<String> {
    let (a, b) = (game.threshold().numerator(), game.threshold().denominator());
    let scaled = if b == 1 { "c".into() } else { format!("{b}c") };
    (a != 0).then(|| format!("{scaled} {} {}", if a < 0 { '+' } else { '−' }, a.unsigned_abs()))
}

/// A list as a sentence has it: `a`, `a and b`, `a, b and c`, and past a few `… and 7 more`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(SHOWN).map(|item| item.to_string()).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}

/// A name with the line that defines it: `busy (line 5)`.
pub fn placed(file: &GameFile, v: Vertex) -> String {
    let line = file.line(v).map(|line| format!(" (line {line})"));
    format!("{}{}", file.game.name(v), line.unwrap_or_default())
}
