//! What a session tells its front end, and asks of it.

use super::message::Message;

/// Something for the front end to show or do.
#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Said(Message),
    Screen(ScreenCommand),
    /// The game or its threshold is another, so a vertex or an edge from before means nothing.
    GameChanged,
}

/// A command that the session passes on to its front end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ScreenCommand {
    Help,
    Quit,
    /// Opens the prompt with this text in it.
    Prompt(String),
    Find(Option<String>),
    Edit,
    Zoom,
    /// Moves the focus by so many panes.
    Pane(isize),
    /// Moves the cursor down by so many rows, or up if negative.
    Down(isize),
    Page(isize),
    Left,
    Right,
    /// Esc, with nothing to interrupt.
    Escape,
    Lift(LiftSetting),
}

/// How the Lift view shows the vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LiftSetting {
    /// With no key, by the next one.
    Sort(Option<SortKey>),
    /// With no word, all the vertices.
    Filter(Option<String>),
    /// Shows or hides the unused nodes of the universal tree.
    Unused,
    /// Shows or hides how the run ends.
    Answers,
    /// Shows or hides the winners of the three objectives.
    Objectives,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SortKey {
    #[default]
    File,
    Name,
    Owner,
    Priority,
    Measure,
    End,
    Value,
}

impl SortKey {
    pub const ALL: &[(&str, Self)] = &[
        ("file", Self::File),
        ("name", Self::Name),
        ("owner", Self::Owner),
        ("priority", Self::Priority),
        ("measure", Self::Measure),
        ("end", Self::End),
        ("value", Self::Value),
    ];
}
