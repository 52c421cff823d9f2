//! The commands, and the one table that keys, the prompt, scripts and the help all come from.

mod args;
mod complete;
mod help;
mod keys;
mod screen;
mod table;

use std::collections::VecDeque;
use std::path::PathBuf;

pub use args::quote;
pub(super) use args::{Args, quote_vertex, unknown};
pub use complete::Completion;
pub use help::{NOTATION, help, help_text};
pub(super) use keys::{Binding, Keyboard, Stroke};
pub use keys::{Key, footer};
pub use screen::{LiftSetting, ScreenCommand, SortKey};

use super::autoplay::AutoplayCommand;
use super::breakpoints::BreakCommand;
use super::diagnosis::DiagnosisCommand;
use super::forks::ForkCommand;
use super::inspect::Question;
use super::marks::MarkCommand;
use super::parameters::Parameter;
use super::playback::PlayCommand;
use super::{Direction, Jump, Message, Motion, Refusal, Session, View};
use crate::game::{Edge, Vertex};

/// Something for a session to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Move(Motion),
    /// The same motion, typed while the Play view was up.
    MoveInPlay(Motion),
    /// So many steps of playing by itself.
    Beat(Direction, u64),
    Jump(Jump),
    Mark(MarkCommand),
    Autoplay(AutoplayCommand),
    Break(BreakCommand),
    Fork(ForkCommand),
    Set(Parameter),
    Ask(Question),
    Play(PlayCommand),
    Diagnose(DiagnosisCommand),
    Save(PathBuf),
    Source(PathBuf),
    Reload,
    Reset,
    Select(Vertex),
    SelectEdge(Edge),
    Follow,
    Show(View),
    Say(Message),
    Screen(ScreenCommand),
}

impl Command {
    /// Whether it need not wait for the commands before it.
    pub(super) fn is_immediate(&self) -> bool {
        matches!(
            self,
            Self::Autoplay(_)
                | Self::Break(_)
                | Self::Select(_)
                | Self::SelectEdge(_)
                | Self::Follow
                | Self::Show(_)
                | Self::Say(_)
                | Self::Screen(_)
        )
    }

    /// Whether it leads to the same step from anywhere, so that motions before it are moot.
    pub(super) fn is_jump(&self) -> bool {
        matches!(self, Self::Move(Motion::Goto(_) | Motion::Start | Motion::End) | Self::Jump(_))
    }

    /// Whether it has to know the number of the present step, which a preview of the end does not.
    pub(super) fn needs_step(&self) -> bool {
        match self {
            Self::Move(_) => !self.is_jump(),
            Self::Beat(..)
            | Self::Fork(ForkCommand::Order(_))
            | Self::Mark(MarkCommand::Set(_))
            | Self::Ask(Question::Why(_) | Question::History(_)) => true,
            _ => false,
        }
    }
}

/// Whether a word is the whole name of a command.
pub fn is_command(word: &str) -> bool {
    commands().any(|spec| spec.name == word)
}

/// A row of the table.
pub(super) struct Spec {
    pub(super) name: &'static str,
    /// Its arguments. Completion knows `VERTEX`, `FILE`, `MARK`, `COMMAND` and `one|of|these`.
    pub(super) usage: &'static str,
    pub(super) summary: &'static str,
    pub(super) keys: &'static [Binding],
    pub(super) parse: fn(&mut Args) -> Result<Command, Refusal>,
}

impl Spec {
    fn synopsis(&self) -> String {
        format!("{} {}", self.name, self.usage).trim_end().to_owned()
    }

    /// The command with this name, or else the only one that starts so.
    fn named(word: &str) -> Result<&'static Self, Refusal> {
        let word = word.to_lowercase();
        let name = SHORT.iter().find(|(short, _)| *short == word).map_or(&*word, |(_, name)| name);
        let begun: Vec<_> = commands().filter(|spec| spec.name.starts_with(name)).collect();
        match (begun.iter().find(|spec| spec.name == name), &begun[..]) {
            (Some(spec), _) | (None, [spec]) => Ok(spec),
            (None, [_, _, ..]) if !name.is_empty() => {
                let names: Vec<_> = begun.iter().map(|spec| format!("`{}`", spec.name)).collect();
                Err(Refusal::new(format!(
                    "`{word}` is too short; did you mean {}?",
                    names.join(" or ")
                )))
            }
            _ => {
                let names = commands().map(|spec| spec.name);
                Err(unknown("command", &word, names, "`help` lists them"))
            }
        }
    }
}

/// The abbreviations that a user of gdb has in the fingers.
const SHORT: [(&str, &str); 8] = [
    ("s", "step"),
    ("n", "next"),
    ("c", "continue"),
    ("b", "break"),
    ("p", "print"),
    ("q", "quit"),
    ("h", "help"),
    ("?", "help"),
];

pub(super) fn commands() -> impl Iterator<Item = &'static Spec> {
    table::SECTIONS.iter().flat_map(|(_, specs)| *specs)
}

impl Session {
    /// The command that a line stands for just now. A blank line or a comment has none.
    pub(super) fn parse(&self, line: &str) -> Result<Option<Command>, Refusal> {
        let mut words = VecDeque::from(args::split(line));
        if words.back().is_some_and(|word| word.open) {
            return Err(Refusal::new("a quote is not closed; end it with `\"`"));
        }
        let Some(name) = words.pop_front() else { return Ok(None) };
        let spec = Spec::named(&name.text)?;
        let mut args = Args::new(self.game(), self.selected, words, spec.synopsis());
        let command = (spec.parse)(&mut args)?;
        args.finish()?;
        Ok(Some(match command {
            Command::Move(motion) if self.is_in_play() => Command::MoveInPlay(motion),
            command => command,
        }))
    }
}
