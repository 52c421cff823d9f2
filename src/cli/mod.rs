//! The command line: one file for each command, and what they share.

mod check;
mod completions;
mod convert;
mod debug;
mod generate;
mod input;
mod lifting_args;
mod measure;
mod output;
mod play_args;
mod progress;
mod repair;
mod simulate;
mod slips;
mod solve;
mod solver_args;
mod strategy;
mod table;
mod trace;
mod two_files;
mod values;
mod verify;

use std::process::ExitCode;
use std::{env, io};

use crate::game::escape;
use anyhow::bail;
use clap::{Parser, Subcommand};

const ABOUT: &str = "A step debugger for the lifting algorithm on mean-payoff parity games";

const EXAMPLES: &str = "\
Examples:
  mpplift                     Pick a game, and step through its lifting
  mpplift memory              Open the paper's example
  mpplift my.mppg             Debug your own game; it reloads when you save
  mpplift solve my.mppg       Who wins where, and how
  mpplift strategy my.mppg    Con's strategy as a machine, proved
  mpplift simulate my.mppg    Try the strategies against opponents
  mpplift help solve          The flags of a command

Exit status: 0 done, 1 a check or a validation failed, 2 bad usage or an unreadable input.";

#[derive(Debug, Parser)]
#[command(name = "mpplift", version, about = ABOUT, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    debug: debug::Args,
}

#[derive(Debug, Subcommand)]
enum Command {
    Debug(debug::Args),
    Trace(trace::Args),
    Measure(measure::Args),
    Solve(solve::Args),
    Values(values::Args),
    Verify(verify::Args),
    Strategy(strategy::Args),
    Simulate(simulate::Args),
    Check(check::Args),
    Repair(repair::Args),
    Convert(convert::Args),
    Generate(generate::Args),
    Completions(completions::Args),
    Man(completions::ManArgs),
}

/// How a command that could read its input ended. Any error is exit status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Exit status 0.
    Done,
    /// Exit status 1: a check or a validation failed.
    Failed,
}

/// Runs the `mpplift` program on the arguments of this process.
pub fn run_program() -> ExitCode {
    match parse().and_then(run) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::complain(&error);
            ExitCode::from(2)
        }
    }
}

fn parse() -> anyhow::Result<Command> {
    let cli = Cli::try_parse().or_else(|error| {
        let words: Vec<_> = env::args_os().skip(1).map(|it| it.to_string_lossy().into()).collect();
        match slips::explain(&error, &words) {
            Some(slip) => bail!(slip),
            None => safe_to_print(error, &words).exit(),
        }
    })?;
    if let Some(slip) = cli.debug.game.as_deref().and_then(slips::taken_for_game) {
        bail!(slip);
    }
    Ok(cli.command.unwrap_or(Command::Debug(cli.debug)))
}

/// The parser quotes a word as it is, and a shell's `*` can bring in any file's name.
fn safe_to_print(error: clap::Error, words: &[String]) -> clap::Error {
    if !error.use_stderr() || words.iter().all(|word| escape(word) == *word) {
        return error;
    }
    let escaped = words.iter().map(|word| escape(word).into_owned());
    Cli::try_parse_from(["mpplift".to_owned()].into_iter().chain(escaped)).err().unwrap_or(error)
}

fn run(command: Command) -> anyhow::Result<Outcome> {
    match command {
        Command::Debug(args) => debug::run(args),
        Command::Trace(args) => trace::run(args),
        Command::Measure(args) => measure::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Values(args) => values::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Strategy(args) => strategy::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Check(args) => check::run(args),
        Command::Repair(args) => repair::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Man(_) => completions::man(),
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
