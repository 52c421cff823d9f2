//! What a user meant by a command line that is not understood.
//!
//! Since `mpplift GAME` needs no command, the parser takes any mistyped command for a game.

use std::path::Path;

use crate::format::nearest;
use crate::game::escape;
use crate::session::is_command;
use clap::CommandFactory;
use clap::error::{ContextKind, ErrorKind};

use super::Cli;
use super::input::{built_in, is_unknown_word};

/// A better message than the parser's, if there is one. `words` follow the program's name.
pub fn explain(error: &clap::Error, words: &[String]) -> Option<String> {
    let first = words.first().filter(|_| error.use_stderr())?;
    let commands = commands();
    if commands.contains(first) {
        let extra = error.get(ContextKind::InvalidArg)?.to_string();
        let is_file = error.kind() == ErrorKind::UnknownArgument && !extra.starts_with('-');
        let extra = escape(&extra);
        return (first == "simulate" && is_file).then(|| {
            format!("`simulate` takes one game; for a strategy, write `--strategy {extra}`")
        });
    }
    let is_late = |pair: &&[String]| {
        commands.contains(&pair[1]) && !["-x", "--execute"].contains(&pair[0].as_str())
    };
    let late = words.windows(2).find(is_late).map(|pair| misplaced(&pair[1]));
    taken_for_game(Path::new(first)).or(late).or_else(|| {
        let extra = error.get(ContextKind::InvalidSubcommand)?.to_string();
        Some(format!(
            "`{}` is no command, and the debugger opens only one game, so `{}` is one word too \
             many; `mpplift --help` lists the commands",
            escape(first),
            escape(&extra)
        ))
    })
}

/// What was meant by a word that names no game, if it is a command or close to one.
pub fn taken_for_game(game: &Path) -> Option<String> {
    let word = game.to_str().filter(|_| is_unknown_word(game) && built_in(game).is_none())?;
    let commands = commands();
    if commands.iter().any(|command| command == word) {
        Some(misplaced(word))
    } else if is_command(word) {
        Some(format!(
            "`{word}` is a command inside the debugger; run `mpplift debug GAME --batch -x {word}`"
        ))
    } else {
        let meant = nearest(word, commands)?;
        Some(format!("there is no command or game `{}`; did you mean `{meant}`?", escape(word)))
    }
}

fn misplaced(command: &str) -> String {
    format!("the command comes first; put the game and the flags after `{command}`")
}

fn commands() -> Vec<String> {
    let mut program = Cli::command();
    // Building it adds `help`.
    program.build();
    program.get_subcommands().map(|command| command.get_name().to_owned()).collect()
}
