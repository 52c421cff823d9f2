//! `mpplift convert`: writes a game in another format.

use std::path::PathBuf;

use crate::format::{Format, from_rewards, losses, write_game};

use super::input::{GameArgs, keyword_parser};
use super::{Outcome, output};

const EXAMPLES: &str = "\
What the format cannot hold is named on standard error.

Examples:
  mpplift convert benchmark.pg.gz --to mppg
  mpplift convert game.mppg --to dot | dot -Tsvg > game.svg
  mpplift convert theirs.pg --from-rewards --to mppg -o ours.mppg";

/// Write a game in another format
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The format to write
    #[arg(long, value_name = "FORMAT", value_parser = keyword_parser(Format::WRITTEN, Format::keyword))]
    to: Format,
    /// Write to this file, which is replaced only once the new one is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// In the input, Even needs an even top priority and a mean reward of at least 0. Give that
    /// part to Con: swap the owners, add 1 to the priorities, negate, and set the threshold to 1/n
    #[arg(long)]
    from_rewards: bool,
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let mut file = args.game.load()?;
    if args.from_rewards {
        file = from_rewards(&file)?;
    }
    for loss in losses(&file, args.to)? {
        output::note(format_args!("warning: {} cannot hold {loss}", args.to.keyword()));
    }
    output::deliver(args.output.as_deref(), |out| write_game(out, &file, args.to))?;
    Ok(Outcome::Done)
}
