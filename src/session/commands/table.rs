//! Every command, and the reading of a line.

use std::collections::VecDeque;

use super::args::{Args, unknown};
use super::spec::{Binding, Spec};
use super::{
    asking, autoplay, breakpoints, diagnosis, export, forks, marks, moving, orders, parameters,
    practice, proof, reloading, repairs, screen, scripts, selecting, tour,
};
use crate::session::message::Refusal;
use crate::session::playback;
use crate::session::screen::ScreenCommand;
use crate::session::script::split;
use crate::session::state::{Command, Session};

/// The groups of commands under each heading of the help. The footer's keys are in this order too.
pub(super) const SECTIONS: &[(&str, &[&[Spec]])] = &[
    ("Moving", &[moving::COMMANDS, autoplay::COMMANDS]),
    ("Playing", &[playback::commands::COMMANDS]),
    ("Asking", &[asking::COMMANDS]),
    ("Learning", &[tour::COMMANDS, proof::COMMANDS, practice::COMMANDS, orders::COMMANDS]),
    ("Debugging the game", &[diagnosis::COMMANDS, repairs::COMMANDS]),
    ("Breakpoints and marks", &[breakpoints::COMMANDS, marks::COMMANDS]),
    ("Changing the run", &[forks::COMMANDS, parameters::COMMANDS]),
    ("Selecting", &[selecting::COMMANDS]),
    ("The screen", &[screen::COMMANDS]),
    ("Files and help", &[reloading::COMMANDS, scripts::COMMANDS, export::COMMANDS, HELP_AND_QUIT]),
];

const HELP_AND_QUIT: &[Spec] = &[
    Spec {
        name: "help",
        usage: "[COMMAND]",
        summary: "The keys, the commands and the notation.",
        keys: &[Binding::char('?').hint("help")],
        parse: |args| match args.word() {
            None => Ok(ScreenCommand::Help.into()),
            Some(name) => Ok(named(&name)?.about().into()),
        },
    },
    Spec {
        name: "quit",
        usage: "",
        summary: "Leave the debugger. So does Ctrl-C.",
        keys: &[Binding::char('q').hint("quit")],
        parse: |_| Ok(ScreenCommand::Quit.into()),
    },
];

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

/// The commands that each release brought, the oldest first. An abbreviation means the oldest
/// command that it fits, so a new command takes none away. Add a line with each release.
const RELEASES: &[&str] = &["step back next next-back change change-back continue continue-back \
    start end goto autoplay speed play side move undo rounds dice credit moves why print history \
    vertices winners status explain replay check break breakpoints disable enable delete mark \
    jump marks unmark lift order unfork threshold bits cap reset view select follow pane cursor \
    page zoom find sort filter unused objectives prompt escape edit reload save source help quit"];

pub fn commands() -> impl Iterator<Item = &'static Spec> {
    SECTIONS.iter().flat_map(|(_, groups)| groups.iter().copied().flatten())
}

/// Whether a word is the whole name of a command.
pub fn is_command(word: &str) -> bool {
    commands().any(|spec| spec.name == word)
}

/// The command with this name, or else the oldest that starts so, if no other is as old.
pub fn named(word: &str) -> Result<&'static Spec, Refusal> {
    let word = word.to_lowercase();
    let name = SHORT.iter().find(|(short, _)| *short == word).map_or(&*word, |(_, name)| name);
    let begun: Vec<_> = commands().filter(|spec| spec.name.starts_with(name)).collect();
    let release = |spec: &Spec| {
        let has_it = |names: &&str| names.split(' ').any(|name| name == spec.name);
        RELEASES.iter().position(has_it).unwrap_or(RELEASES.len())
    };
    let first = begun.iter().map(|spec| release(spec)).min();
    let oldest: Vec<_> = begun.iter().filter(|spec| Some(release(spec)) == first).collect();
    match (begun.iter().find(|spec| spec.name == name), &oldest[..]) {
        (Some(spec), _) | (None, &[spec]) => Ok(spec),
        (None, [_, _, ..]) if !name.is_empty() => {
            let names: Vec<_> = begun.iter().map(|spec| format!("`{}`", spec.name)).collect();
            Err(Refusal::new(format!(
                "`{word}` is too short; did you mean {}?",
                names.join(" or ")
            )))
        }
        _ => Err(unknown("command", &word, commands().map(|it| it.name), "`help` lists them")),
    }
}

/// The command that a line stands for just now. A blank line or a comment has none.
pub fn parse(session: &Session, line: &str) -> Result<Option<Command>, Refusal> {
    let mut words = VecDeque::from(split(line));
    if words.back().is_some_and(|word| word.open) {
        return Err(Refusal::new("a quote is not closed; end it with `\"`"));
    }
    let Some(name) = words.pop_front() else { return Ok(None) };
    let spec = named(&name.text)?;
    let mut args = Args::new(session, words, spec.synopsis());
    let command = (spec.parse)(&mut args)?;
    args.finish()?;
    Ok(Some(command))
}
