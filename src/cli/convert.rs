//! `mpplift convert`: writes a game in another format.

use std::path::PathBuf;

use crate::format::{Format, has_gaps_in_ids, losses, write_game};

use super::input::{GameArgs, keyword_parser};
use super::{Outcome, output};

const EXAMPLES: &str = "\
What the format cannot hold is named on standard error.

Examples:
  mpplift convert benchmark.pg.gz --to mppg
  mpplift convert game.mppg --to dot | dot -Tsvg > game.svg
  mpplift convert game.mppg --to csv -o edges.csv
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
    /// Name the vertices 0, 1, 2, … in file order, as Oink needs. The old names become labels
    #[arg(long)]
    dense_ids: bool,
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let mut file = args.game.load()?;
    if args.dense_ids {
        file = file.with_dense_ids();
    } else if args.to == Format::Pg && has_gaps_in_ids(&file.game) {
        output::note("note: the ids have gaps, which Oink refuses; `--dense-ids` closes them");
    }
    for loss in losses(&file, args.to)? {
        output::note(format_args!("warning: {} cannot hold {loss}", args.to.keyword()));
    }
    output::deliver(args.output.as_deref(), |out| write_game(out, &file, args.to))?;
    Ok(Outcome::Done)
}
