//! The commands that only a screen can carry out.

use super::args::Args;
use super::spec::{Binding, Spec};
use crate::session::key::Key;
use crate::session::message::{Message, Refusal};
use crate::session::screen::{Event, LiftSetting, ScreenCommand, SortKey};
use crate::session::state::{Action, Command, Session, Timing};
use crate::session::view::View;

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "pane",
        usage: "next|previous",
        summary: "Move the focus to another pane.",
        keys: &[
            Binding::new(Key::Tab).gives(|_| ScreenCommand::Pane(1).into()),
            Binding::new(Key::BackTab).gives(|_| ScreenCommand::Pane(-1).into()),
        ],
        parse: |args| screen(ScreenCommand::Pane(args.choice(&[("next", 1), ("previous", -1)])?)),
    },
    Spec {
        name: "cursor",
        usage: "left|down|up|right [N]",
        summary: "Move within the pane.",
        keys: &[
            Binding::char('h').gives(|_| ScreenCommand::Left.into()),
            Binding::char('j').gives(|args| down(1, args.key_count.unwrap_or(1)).into()),
            Binding::char('k').gives(|args| down(-1, args.key_count.unwrap_or(1)).into()),
            Binding::char('l').gives(|_| ScreenCommand::Right.into()),
            Binding::new(Key::Left).gives(|_| ScreenCommand::Left.into()),
            Binding::new(Key::Down).gives(|args| down(1, args.key_count.unwrap_or(1)).into()),
            Binding::new(Key::Up).gives(|args| down(-1, args.key_count.unwrap_or(1)).into()),
            Binding::new(Key::Right).gives(|_| ScreenCommand::Right.into()),
        ],
        parse: |args| {
            let ways = [("left", (-1, 0)), ("down", (0, 1)), ("up", (0, -1)), ("right", (1, 0))];
            screen(match args.choice(&ways)? {
                (0, sign) => down(sign, args.count()?),
                (..0, _) => ScreenCommand::Left,
                _ => ScreenCommand::Right,
            })
        },
    },
    Spec {
        name: "page",
        usage: "down|up",
        summary: "Move by a page.",
        keys: &[
            Binding::new(Key::PageDown).gives(|_| ScreenCommand::Page(1).into()),
            Binding::new(Key::PageUp).gives(|_| ScreenCommand::Page(-1).into()),
        ],
        parse: |args| screen(ScreenCommand::Page(args.choice(&[("down", 1), ("up", -1)])?)),
    },
    Spec {
        name: "zoom",
        usage: "",
        summary: "Give the pane the whole screen, or take it back.",
        keys: &[Binding::char('z')],
        parse: |_| screen(ScreenCommand::Zoom),
    },
    Spec {
        name: "find",
        usage: "[TEXT]",
        summary: "Select a vertex by a part of its name or label.",
        keys: &[Binding::char('/')],
        parse: |args| screen(ScreenCommand::Find(text(args))),
    },
    Spec {
        name: "sort",
        usage: "[file|name|owner|priority|measure|end|value]",
        summary: "Sort the table of vertices. The same column again reverses it.",
        keys: &[Binding::char('o').only(View::Lift)],
        parse: |args| lift(LiftSetting::Sort(args.optional_choice(SortKey::ALL)?)),
    },
    Spec {
        name: "filter",
        usage: "[con|dis|top|below|liftable|differ|TEXT]",
        summary: "Show only some vertices in the table, or all of them again.",
        keys: &[Binding::char('f')
            .gives(|_| ScreenCommand::Prompt("filter ".into()).into())
            .only(View::Lift)],
        parse: |args| lift(LiftSetting::Filter(text(args))),
    },
    Spec {
        name: "unused",
        usage: "",
        summary: "Show the unused nodes of the universal tree, and the bits left at each.",
        keys: &[Binding::char('u').only(View::Lift)],
        parse: |_| lift(LiftSetting::Unused),
    },
    Spec {
        name: "answers",
        usage: "",
        summary: "Show or hide what gives the end away: last measurements, values and winners.",
        keys: &[Binding::char('a').only(View::Lift)],
        parse: |_| lift(LiftSetting::Answers),
    },
    Spec {
        name: "objectives",
        usage: "",
        summary: "Show the winners of the three objectives side by side.",
        keys: &[Binding::char('O').only(View::Lift)],
        parse: |_| lift(LiftSetting::Objectives),
    },
    Spec {
        name: "prompt",
        usage: "[TEXT]",
        summary: "Type a command. Tab completes it, and Up recalls an earlier one.",
        keys: &[Binding::char(':')],
        parse: |args| {
            screen(ScreenCommand::Prompt(text(args).map_or_else(String::new, |t| t + " ")))
        },
    },
    Spec {
        name: "escape",
        usage: "",
        summary: "Interrupt a long command, or put away what is in the way.",
        keys: &[Binding::new(Key::Esc)],
        parse: |_| screen(ScreenCommand::Escape),
    },
];

impl Action for ScreenCommand {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        if *self == Self::Quit {
            session.queue.clear();
        }
        session.events.push(Event::Screen(*self));
        Ok(())
    }
}

/// A command that only says something.
impl Action for Message {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        session.say(*self);
        Ok(())
    }
}

fn screen(command: ScreenCommand) -> Result<Command, Refusal> {
    Ok(command.into())
}

fn lift(setting: LiftSetting) -> Result<Command, Refusal> {
    screen(ScreenCommand::Lift(setting))
}

fn text(args: &mut Args) -> Option<String> {
    Some(args.rest()).filter(|text| !text.is_empty())
}

fn down(sign: isize, rows: u64) -> ScreenCommand {
    ScreenCommand::Down(sign * rows.try_into().unwrap_or(isize::MAX))
}
