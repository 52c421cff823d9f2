//! Steps with a name, to come back to.

use super::command::unknown;
use super::{Jump, Line, Message, Refusal, Session};
use crate::game::escape;

/// The mark that every jump sets by itself.
const PREVIOUS: &str = "'";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MarkCommand {
    Set(String),
    Jump(String),
    Delete(String),
    List,
}

impl Session {
    /// The name and the step of each mark. A name is not escaped.
    pub fn marks(&self) -> impl Iterator<Item = (&str, u64)> {
        self.run.marks.iter().map(|(name, &step)| (name.as_str(), step))
    }

    pub(super) fn manage_marks(&mut self, command: MarkCommand) -> Result<(), Refusal> {
        let step = self.step();
        match command {
            MarkCommand::Set(name) if name == PREVIOUS => self.run.previous = step,
            MarkCommand::Set(name) => {
                self.say(Message::plain(format!("Mark {} is at step {step}.", escape(&name))));
                self.run.marks.insert(name, step);
            }
            MarkCommand::Jump(name) => {
                let step = if name == PREVIOUS { self.run.previous } else { self.mark(&name)? };
                return self.jump(Jump { step, vertex: None });
            }
            MarkCommand::Delete(name) => {
                self.mark(&name)?;
                self.run.marks.remove(&name);
                self.say(Message::plain(format!("Deleted mark {}.", escape(&name))));
            }
            MarkCommand::List if self.run.marks.is_empty() => {
                self.say(Message::plain("There are no marks. `mark` sets one."));
            }
            MarkCommand::List => {
                let line = |(name, step): (&str, u64)| {
                    Line::leading_to(step, None, format!("{}: step {step}", escape(name)))
                };
                self.say(Message::panel("Marks", self.marks().map(line)));
            }
        }
        Ok(())
    }

    fn mark(&self, name: &str) -> Result<u64, Refusal> {
        let marks = &self.run.marks;
        let missing = || unknown("mark", name, marks.keys(), "`marks` lists them");
        marks.get(name).copied().ok_or_else(missing)
    }
}
