//! The command line: one file for each command, and what they share.

mod check;
mod convert;
mod debug;
mod input;
mod lifting_args;
mod output;
mod progress;
mod simulate;
mod verify;

use std::io;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A step debugger for the lifting algorithm on mean-payoff parity games.
#[derive(Debug, Parser)]
#[command(name = "mpplift", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    debug: debug::Args,
}

#[derive(Debug, Subcommand)]
enum Command {
    Debug(debug::Args),
    Verify(verify::Args),
    Simulate(simulate::Args),
    Check(check::Args),
    Convert(convert::Args),
}

/// How a command that could read its input ended. Any error is exit status 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Exit status 0.
    Done,
    /// Exit status 1: a check or a validation failed.
    Failed,
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command.unwrap_or(Command::Debug(cli.debug)) {
        Command::Debug(args) => debug::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Simulate(args) => simulate::run(args),
        Command::Check(args) => check::run(args),
        Command::Convert(args) => convert::run(args),
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let message = format!("{error:#}");
            // A diagnostic with a source line brings its own heading.
            let heading = if message.starts_with("error") { "" } else { "error: " };
            output::note(format_args!("{heading}{}", message.trim_end()));
            ExitCode::from(2)
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
