//! The names and labels of vertices and edges, and how a user's text is made safe to print.

use std::borrow::Cow;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Many short texts in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    /// Adds a text at an index that is past the end, and empty ones up to there.
    pub(crate) fn push_at(&mut self, index: usize, text: &str) {
        self.ends.resize(index, self.joined.len());
        self.push(text);
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Some(&self.joined[start..end])
    }
}

/// The labels of a game's edges, as a function of an edge's position.
///
/// The label of an automaton's edge is a formula that costs more to write out than the game does to
/// solve, so it is made only when someone asks for it.
#[derive(Clone, Default)]
pub(crate) struct EdgeLabels(Option<Arc<LabelOfEdge>>);

type LabelOfEdge = dyn Fn(usize) -> Option<String> + Send + Sync + RefUnwindSafe;

impl EdgeLabels {
    pub(crate) fn computed(
        label: impl Fn(usize) -> Option<String> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self(Some(Arc::new(label)))
    }

    pub(crate) fn listed(labels: Texts) -> Self {
        Self::computed(move |edge| labels.get(edge).map(str::to_owned))
    }

    pub(crate) fn exist(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn get(&self, edge: usize) -> Option<String> {
        self.0.as_ref()?(edge).filter(|label| !label.is_empty())
    }

    /// The same labels, once edges with none have been put in at these rising positions.
    pub(crate) fn with_unlabelled(&self, inserted: Vec<usize>) -> Self {
        let Some(label) = self.0.clone() else { return Self(None) };
        Self::computed(move |edge| label(edge - inserted.binary_search(&edge).err()?))
    }
}

impl fmt::Debug for EdgeLabels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("EdgeLabels").finish_non_exhaustive()
    }
}

/// How a game names its vertices.
#[derive(Clone, Debug, Default)]
pub(crate) enum Names {
    /// By position: 0, 1, 2, …
    #[default]
    Positions,
    /// By numbers, with gaps or in any order.
    Numbers(Vec<u64>),
    /// By words.
    Words(Texts),
}

impl Names {
    pub(crate) fn get(&self, index: usize) -> Name<'_> {
        Name(match self {
            Self::Positions => Spelling::Number(index as u64),
            Self::Numbers(numbers) => Spelling::Number(numbers[index]),
            Self::Words(words) => Spelling::Word(words.get(index).unwrap_or_default()),
        })
    }
}

/// The name of a vertex.
///
/// It displays with its control characters escaped, so it is safe to print to a terminal.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a>(Spelling<'a>);

#[derive(Clone, Copy, Debug)]
enum Spelling<'a> {
    Number(u64),
    Word(&'a str),
}

impl<'a> Name<'a> {
    /// The name exactly as it was given.
    pub fn raw(self) -> Cow<'a, str> {
        match self.0 {
            Spelling::Number(number) => number.to_string().into(),
            Spelling::Word(word) => word.into(),
        }
    }

    /// Lends the name as it displays, which is quicker than formatting it.
    #[doc(hidden)]
    #[inline]
    pub fn with_text<T>(self, take: impl FnOnce(&str) -> T) -> T {
        match self.0 {
            Spelling::Number(number) => take(itoa::Buffer::new().format(number)),
            Spelling::Word(word) => take(&escape(word)),
        }
    }

    /// The number that the name spells, if it is one in plain decimal form.
    pub(crate) fn number(self) -> Option<u64> {
        match self.0 {
            Spelling::Number(number) => Some(number),
            Spelling::Word(word) => plain_number(word),
        }
    }
}

/// The number that prints as exactly this text.
#[inline]
pub(crate) fn plain_number(text: &str) -> Option<u64> {
    let plain = text == "0" || text.starts_with(|c: char| ('1'..='9').contains(&c));
    text.parse().ok().filter(|_| plain)
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| f.pad(text))
    }
}

/// A user's text with every character that a terminal would obey written out, as in `\u{1b}`.
pub fn escape(text: &str) -> Cow<'_, str> {
    let obeyed = |c: char| {
        let reorders_or_breaks = matches!(
            c,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        );
        c.is_control() || reorders_or_breaks
    };
    if !text.contains(obeyed) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if obeyed(c) {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_terminal_obeys_is_escaped() {
        assert_eq!(escape("café 状態"), "café 状態");
        assert_eq!(escape("a\u{1b}[2J\n\u{202e}"), r"a\u{1b}[2J\n\u{202e}");
    }
}
