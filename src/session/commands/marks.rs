//! Steps with a name, to come back to.

use super::args::{Args, unknown};
use super::spec::{Binding, Spec};
use super::stepping::jump;
use crate::game::escape;
use crate::session::message::{Jump, Line, Message, Refusal};
use crate::session::state::{Action, Session, Timing};

pub(super) const COMMANDS: &[Spec] = &[
    Spec {
        name: "mark",
        usage: "MARK",
        summary: "Give this step a name. The key takes a letter.",
        keys: &[Binding::char('m').lettered().gives(|args| MarkCommand::Set(letter(args)).into())],
        parse: |args| Ok(MarkCommand::Set(args.required("a name")?).into()),
    },
    Spec {
        name: "jump",
        usage: "MARK",
        summary: "Go to a mark. The mark `'` is where the last jump came from.",
        keys: &[Binding::char('\'')
            .lettered()
            .gives(|args| MarkCommand::Jump(letter(args)).into())],
        parse: |args| Ok(MarkCommand::Jump(args.required("a mark")?).into()),
    },
    Spec {
        name: "marks",
        usage: "",
        summary: "List the marks.",
        keys: &[Binding::char('M')],
        parse: |_| Ok(MarkCommand::List.into()),
    },
    Spec {
        name: "unmark",
        usage: "MARK",
        summary: "Delete a mark.",
        keys: &[],
        parse: |args| Ok(MarkCommand::Delete(args.required("a mark")?).into()),
    },
];

/// The mark that every jump sets by itself.
const PREVIOUS: &str = "'";

#[derive(Clone, Debug, PartialEq, Eq)]
enum MarkCommand {
    Set(String),
    Jump(String),
    Delete(String),
    List,
}

impl Action for MarkCommand {
    fn timing(&self) -> Timing {
        if matches!(self, Self::Set(_)) { Timing::AtKnownStep } else { Timing::InTurn }
    }

    fn carry_out(self: Box<Self>, session: &mut Session) -> Result<(), Refusal> {
        let step = session.run.step();
        match *self {
            Self::Set(name) if name == PREVIOUS => session.run.previous = step,
            Self::Set(name) => {
                session.say(Message::plain(format!("Mark {} is at step {step}.", escape(&name))));
                session.run.marks.insert(name, step);
            }
            Self::Jump(name) => {
                let step =
                    if name == PREVIOUS { session.run.previous } else { mark(session, &name)? };
                return jump(session, Jump { step, vertex: None });
            }
            Self::Delete(name) => {
                mark(session, &name)?;
                session.run.marks.remove(&name);
                session.say(Message::plain(format!("Deleted mark {}.", escape(&name))));
            }
            Self::List if session.run.marks.is_empty() => {
                session.say(Message::plain("There are no marks. `mark` sets one."));
            }
            Self::List => {
                let line = |(name, step): (&str, u64)| {
                    Line::leading_to(step, None, format!("{}: step {step}", escape(name)))
                };
                session.say(Message::panel("Marks", session.run.marks().map(line)));
            }
        }
        Ok(())
    }
}

fn mark(session: &Session, name: &str) -> Result<u64, Refusal> {
    let marks = &session.run.marks;
    let missing = || unknown("mark", name, marks.keys(), "`marks` lists them");
    marks.get(name).copied().ok_or_else(missing)
}

fn letter(args: &Args) -> String {
    args.key_letter.into_iter().collect()
}
