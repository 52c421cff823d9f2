//! `mpplift debug`: the debugger, on a screen or in a batch.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::format::GameFile;
use crate::game::escape;
use crate::session::{
    Event, Message, Question, ScreenCommand, Script, Session, Setup, Source, Tone, help_text,
    quieten_background_panics,
};
use anyhow::{Context, bail, ensure};
use clap::{ArgMatches, ValueHint};

use super::input::{ReadArgs, source_of};
use super::lifting_args::{BudgetArgs, OrderArgs};
use super::solver_args::SolverArgs;
use super::{Outcome, output};
use crate::tui;

const EXAMPLES: &str = "\
Examples:
  mpplift                                    Pick a game
  mpplift debug memory                       Open the paper's example
  mpplift debug my.mppg -x 'break idle top' -x continue
  mpplift debug my.mppg --batch -x 'goto 40' -x 'why idle'
  mpplift debug my.mppg --batch -x help      List the commands";

/// How long a command of a batch may work before it says what it is at.
const SILENT_FOR: Duration = Duration::from_secs(2);

/// Step through the lifting of a game, or run debugger commands on it
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A game's file, the name of a built-in game, or - for standard input [default: pick one]
    #[arg(value_hint = ValueHint::FilePath)]
    pub game: Option<PathBuf>,
    #[command(flatten)]
    commands: Commands,
    /// Print what the commands say and exit, with no need for a terminal
    #[arg(long, requires = "game")]
    batch: bool,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    #[command(flatten)]
    solver: SolverArgs,
}

#[derive(Debug, clap::Args)]
struct CommandFlags {
    /// Run a debugger command first; may be repeated
    #[arg(short = 'x', long, value_name = "COMMAND")]
    execute: Vec<String>,
    /// Run the commands of a file first, such as one that `save` wrote
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    script: Vec<PathBuf>,
}

/// `-x` and `--script` in the order in which they were given, which a derived parser forgets.
#[derive(Debug)]
struct Commands(Vec<Given>);

#[derive(Debug)]
enum Given {
    Line(String),
    File(PathBuf),
}

impl clap::FromArgMatches for Commands {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let CommandFlags { execute, script } = CommandFlags::from_arg_matches(matches)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let lines = places("execute").zip(execute.into_iter().map(Given::Line));
        let files = places("script").zip(script.into_iter().map(Given::File));
        let mut given: Vec<_> = lines.chain(files).collect();
        given.sort_by_key(|&(place, _)| place);
        Ok(Self(given.into_iter().map(|(_, given)| given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|commands| *self = commands)
    }
}

impl clap::Args for Commands {
    fn augment_args(command: clap::Command) -> clap::Command {
        CommandFlags::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        CommandFlags::augment_args_for_update(command)
    }
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let scripts = args.scripts()?;
    let start = |source, file: GameFile| {
        args.budget.budget(&file.game)?;
        let BudgetArgs { bits, cap } = args.budget;
        let (order, solver) = (args.order.order(), args.solver.solver());
        let setup = Setup { reading: args.read.options(), bits, cap, order, solver };
        let mut session = Session::new(source, file, setup)?;
        scripts.iter().for_each(|script| session.run_script(script.clone()));
        anyhow::Ok(session)
    };
    let options = tui::Options { ascii: args.ascii };
    let Some(game) = &args.game else {
        tui::require_terminal()?;
        tui::pick(options, |source| start(source.clone(), source.read(&args.read.options())?))?;
        return Ok(Outcome::Done);
    };
    let source = source_of(game);
    let file = match source {
        Source::Example(_) => source.read(&args.read.options())?,
        _ => args.read.load(game)?,
    };
    let mut session = start(source, file)?;
    if args.batch {
        if scripts.is_empty() {
            session.execute(Question::Status);
        }
        return batch(session);
    }
    tui::require_terminal()?;
    tui::run(session, options)?;
    Ok(Outcome::Done)
}

impl Args {
    fn scripts(&self) -> anyhow::Result<Vec<Script>> {
        let script = |given: &Given| match given {
            Given::Line(line) => Ok(Script::of(line, |_| format!("-x `{}`", escape(line)))),
            Given::File(path) => {
                let is_shared = path == Path::new("-") && self.game.as_ref() == Some(path);
                ensure!(!is_shared, "standard input cannot hold both the game and the script");
                Script::open(path).context("--script")
            }
        };
        self.commands.0.iter().map(script).collect()
    }
}

fn batch(mut session: Session) -> anyhow::Result<Outcome> {
    quieten_background_panics();
    let mut outcome = Outcome::Done;
    loop {
        let has_more =
            session.wait_or_tell(SILENT_FOR, |delay| output::note(format!("note: {delay}")));
        for event in session.poll() {
            let text = match event {
                Event::Said(message) if message.tone == Tone::Error => bail!(message.text()),
                Event::Said(message) => {
                    if message.tone == Tone::Failed {
                        outcome = Outcome::Failed;
                    }
                    printed(&message)
                }
                Event::Screen(ScreenCommand::Quit) => return Ok(outcome),
                Event::Screen(ScreenCommand::Help) => help_text(),
                Event::Screen(_) => {
                    output::note("note: a command that needs a screen was passed over");
                    continue;
                }
                Event::GameChanged => continue,
            };
            output::print_verdict(outcome, |out| writeln!(out, "{text}"))?;
        }
        if !has_more {
            return Ok(outcome);
        }
    }
}

fn printed(message: &Message) -> String {
    let Some(title) = &message.title else { return message.text() };
    message.lines.iter().fold(title.clone(), |text, line| text + "\n  " + &line.text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_the_background_fails_a_batch() {
        let mut session = Session::of_example("memory");
        session.plant_panic();
        let error = batch(session).err().map(|error| error.to_string());
        assert!(error.is_some_and(|error| error.starts_with("internal error: on purpose")));
    }
}
