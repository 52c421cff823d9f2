//! Words for the user.

use crate::game::Vertex;

/// Words for the user. Every name in them is already escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub tone: Tone,
    /// A message with a title fills a panel. One without fits the status line.
    pub title: Option<String>,
    pub lines: Vec<Line>,
}

/// How much a message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// It repeats what a screen shows anyway.
    Echo,
    Plain,
    Warning,
    /// A check failed, which is exit status 1 in a batch.
    Failed,
    /// A command was refused, which ends a script, and is exit status 2 in a batch.
    Error,
}

/// A line of a message, and the moment that it speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub text: String,
    pub jump: Option<Jump>,
}

/// A step of the run, and the vertex to select there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump {
    pub step: u64,
    pub vertex: Option<Vertex>,
}

/// Why a command cannot be carried out, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(String);

impl Refusal {
    pub fn new(reason: impl ToString) -> Self {
        Self(reason.to_string())
    }

    /// The same refusal, of a command that stands at some place in a script.
    pub(super) fn at(self, place: &str) -> Self {
        Self(format!("{place}: {self}"))
    }
}

impl Message {
    /// A message for the status line.
    pub fn plain(text: impl Into<String>) -> Self {
        let lines = text.into().lines().map(|line| line.to_owned().into()).collect();
        Self { tone: Tone::Plain, title: None, lines }
    }

    /// A message that fills a panel.
    pub fn panel<L: Into<Line>>(
        title: impl Into<String>,
        lines: impl IntoIterator<Item = L>,
    ) -> Self {
        let lines = lines.into_iter().map(Into::into).collect();
        Self { tone: Tone::Plain, title: Some(title.into()), lines }
    }

    #[must_use]
    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// The lines, joined by line ends.
    pub fn text(&self) -> String {
        self.lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n")
    }
}

impl Line {
    /// A line from which the user can go to a step.
    pub fn leading_to(step: u64, vertex: Option<Vertex>, text: String) -> Self {
        Self { text, jump: Some(Jump { step, vertex }) }
    }
}

impl From<Refusal> for Message {
    fn from(Refusal(reason): Refusal) -> Self {
        Self::plain(reason).toned(Tone::Error)
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        Self { text, jump: None }
    }
}
