//! `mpplift check`: a game's `expect` lines, and its likely slips.

use std::path::PathBuf;

use crate::diagnose::{Answers, CheckReport, OnDemand};
use crate::report::counted;
use anyhow::bail;
use clap::ValueHint;

use super::input::ReadArgs;
use super::solver_args::SolverArgs;
use super::{Outcome, output, progress};

const EXAMPLES: &str = "\
The exit status is 1 if an expect line fails, and 2 if a game cannot be read. Warnings do not
change it.

Examples:
  mpplift check my.mppg
  mpplift check games/*.mppg
  mpplift check my.mppg --threshold 1/2";

/// Test the expect lines of games, and warn of likely slips
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The games: files, built-in games, or - for standard input
    #[arg(required = true, value_name = "GAME", value_hint = ValueHint::FilePath)]
    games: Vec<PathBuf>,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    read: ReadArgs,
}

/// Every game is checked, whatever became of the ones before it.
pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let (mut outcome, mut unread) = (Outcome::Done, 0);
    for path in &args.games {
        let answers = match args.read.load(path) {
            Ok(file) => OnDemand::with(file, args.solver.solver()),
            Err(error) if args.games.len() == 1 => return Err(error),
            Err(error) => {
                output::complain(&error);
                unread += 1;
                continue;
            }
        };
        let check_report =
            progress::with_bar("checking", |monitor| CheckReport::of(&answers, monitor))?;
        if !check_report.passed() {
            outcome = Outcome::Failed;
        }
        outcome = output::print_verdict(outcome, |out| {
            let file = answers.file();
            let (failures, warnings) =
                (check_report.describe_failures(file), check_report.describe_warnings(file));
            for line in
                [failures, warnings, check_report.describe_suggestion(file, "mpplift repair")]
                    .concat()
            {
                writeln!(out, "{line}")?;
            }
            writeln!(out, "{}: {}", file.origin, check_report.summary())
        })?;
    }
    if unread > 0 {
        bail!("{unread} of {} could not be read", counted(args.games.len(), "game"));
    }
    Ok(outcome)
}
