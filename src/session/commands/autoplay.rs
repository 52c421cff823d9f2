//! Stepping by itself.

use std::num::NonZeroU64;

use super::moving::tick;
use super::spec::{Binding, Spec};
use crate::report::counted;
use crate::session::key::Key;
use crate::session::message::{Message, Refusal, Tone};
use crate::session::state::{Action, Session, Timing};
use crate::session::timeline::Direction::{self, Back, Forward};

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "autoplay",
        usage: "[forward|back]",
        summary: "Step by itself up to a breakpoint, or stop doing so.",
        keys: &[
            Binding::char('p'),
            Binding::new(Key::Ctrl('p')).gives(|_| AutoplayCommand::Toggle(Back).into()),
        ],
        parse: |args| {
            let direction = args.optional_choice(&[("forward", Forward), ("back", Back)])?;
            Ok(AutoplayCommand::Toggle(direction.unwrap_or(Forward)).into())
        },
    },
    Spec {
        name: "speed",
        usage: "faster|slower|N",
        summary: "How many steps a second it makes by itself.",
        keys: &[
            Binding::char('+').gives(|_| AutoplayCommand::Faster.into()),
            Binding::char('-').gives(|_| AutoplayCommand::Slower.into()),
        ],
        parse: |args| {
            Ok(match () {
                () if args.keyword("faster") => AutoplayCommand::Faster,
                () if args.keyword("slower") => AutoplayCommand::Slower,
                () => AutoplayCommand::Speed(args.number("a number from 1 up")?),
            }
            .into())
        },
    },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum AutoplayCommand {
    Toggle(Direction),
    Speed(NonZeroU64),
    Faster,
    Slower,
}

impl Action for AutoplayCommand {
    fn timing(&self) -> Timing {
        Timing::AtOnce
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let autoplay = &mut session.autoplay;
        match *self {
            Self::Toggle(direction) => return toggle(session, direction),
            Self::Speed(speed) => autoplay.speed = speed.get(),
            Self::Faster => autoplay.faster(),
            Self::Slower => autoplay.slower(),
        }
        let tone = if autoplay.direction().is_some() { Tone::Echo } else { Tone::Plain };
        let said = format!("`p` plays {} a second.", counted(autoplay.speed(), "step"));
        session.say(Message::plain(said).toned(tone));
        Ok(())
    }
}

fn toggle(session: &mut Session, direction: Direction) -> Result<(), Refusal> {
    if session.autoplay.direction() == Some(direction) {
        session.autoplay.stop();
    } else if !session.has_screen() {
        return Err(Refusal::new("`autoplay` needs a screen; `continue` goes the same way"));
    } else if tick(session, direction, 1).is_some() {
        session.autoplay.start(direction);
    } else {
        session.say(Message::plain(match direction {
            Forward => "This is the end. `g` goes to the start.",
            Back => "This is the start. `G` goes to the end.",
        }));
    }
    Ok(())
}

/// Makes the steps that are due.
pub fn play_on(session: &mut Session) {
    if session.autoplay.direction().is_some_and(|direction| tick(session, direction, 1).is_none()) {
        session.autoplay.stop();
    }
    let due = session.autoplay.tick();
    if let Some(command) = due.and_then(|(direction, steps)| tick(session, direction, steps)) {
        session.follow_with(command);
    }
}
