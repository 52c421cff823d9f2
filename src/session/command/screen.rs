//! The commands that only a screen can carry out.

use super::{Args, Binding, Command, Key, Spec};
use crate::session::{Refusal, View};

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

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "pane",
        usage: "next|previous",
        summary: "Move the focus to another pane.",
        keys: &[Binding::new(Key::Tab, "pane next"), Binding::new(Key::BackTab, "pane previous")],
        parse: |args| screen(ScreenCommand::Pane(args.choice(&[("next", 1), ("previous", -1)])?)),
    },
    Spec {
        name: "cursor",
        usage: "left|down|up|right [N]",
        summary: "Move within the pane.",
        keys: &[
            Binding::char('h', "cursor left"),
            Binding::char('j', "cursor down").counted(),
            Binding::char('k', "cursor up").counted(),
            Binding::char('l', "cursor right"),
            Binding::new(Key::Left, "cursor left"),
            Binding::new(Key::Down, "cursor down").counted(),
            Binding::new(Key::Up, "cursor up").counted(),
            Binding::new(Key::Right, "cursor right"),
        ],
        parse: |args| {
            let ways = [("left", (-1, 0)), ("down", (0, 1)), ("up", (0, -1)), ("right", (1, 0))];
            screen(match args.choice(&ways)? {
                (0, sign) => ScreenCommand::Down(sign * rows(args)?),
                (..0, _) => ScreenCommand::Left,
                _ => ScreenCommand::Right,
            })
        },
    },
    Spec {
        name: "page",
        usage: "down|up",
        summary: "Move by a page.",
        keys: &[Binding::new(Key::PageDown, "page down"), Binding::new(Key::PageUp, "page up")],
        parse: |args| screen(ScreenCommand::Page(args.choice(&[("down", 1), ("up", -1)])?)),
    },
    Spec {
        name: "zoom",
        usage: "",
        summary: "Give the pane the whole screen, or take it back.",
        keys: &[Binding::char('z', "zoom")],
        parse: |_| screen(ScreenCommand::Zoom),
    },
    Spec {
        name: "find",
        usage: "[TEXT]",
        summary: "Select a vertex by a part of its name or label.",
        keys: &[Binding::char('/', "find")],
        parse: |args| screen(ScreenCommand::Find(text(args))),
    },
    Spec {
        name: "sort",
        usage: "[file|name|owner|priority|measure|end|value]",
        summary: "Sort the table of vertices. The same column again reverses it.",
        keys: &[Binding::char('o', "sort").only(View::Lift)],
        parse: |args| lift(LiftSetting::Sort(args.optional_choice(SortKey::ALL)?)),
    },
    Spec {
        name: "filter",
        usage: "[con|dis|top|below|liftable|differ|TEXT]",
        summary: "Show only some vertices in the table, or all of them again.",
        keys: &[Binding::char('f', "prompt filter").only(View::Lift)],
        parse: |args| lift(LiftSetting::Filter(text(args))),
    },
    Spec {
        name: "unused",
        usage: "",
        summary: "Show the unused nodes of the universal tree, and the bits left at each.",
        keys: &[Binding::char('u', "unused").only(View::Lift)],
        parse: |_| lift(LiftSetting::Unused),
    },
    Spec {
        name: "objectives",
        usage: "",
        summary: "Show the winners of the three objectives side by side.",
        keys: &[Binding::char('O', "objectives").only(View::Lift)],
        parse: |_| lift(LiftSetting::Objectives),
    },
    Spec {
        name: "prompt",
        usage: "[TEXT]",
        summary: "Type a command. Tab completes it, and Up recalls an earlier one.",
        keys: &[Binding::char(':', "prompt")],
        parse: |args| {
            screen(ScreenCommand::Prompt(text(args).map_or_else(String::new, |t| t + " ")))
        },
    },
    Spec {
        name: "escape",
        usage: "",
        summary: "Interrupt a long command, or put away what is in the way.",
        keys: &[Binding::new(Key::Esc, "escape")],
        parse: |_| screen(ScreenCommand::Escape),
    },
];

fn screen(command: ScreenCommand) -> Result<Command, Refusal> {
    Ok(Command::Screen(command))
}

fn lift(setting: LiftSetting) -> Result<Command, Refusal> {
    screen(ScreenCommand::Lift(setting))
}

fn text(args: &mut Args) -> Option<String> {
    Some(args.rest()).filter(|text| !text.is_empty())
}

fn rows(args: &mut Args) -> Result<isize, Refusal> {
    Ok(args.count()?.try_into().unwrap_or(isize::MAX))
}
