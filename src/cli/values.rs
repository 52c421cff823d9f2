//! `mpplift values`: the threshold at which each vertex changes hands.

use crate::format::write_values_json;
use crate::solve::values_monitored;

use super::input::GameArgs;
use super::output::{self, TextOrJson};
use super::solver_args::SolverArgs;
use super::table::NameColumn;
use super::{Outcome, progress};

const EXAMPLES: &str = "\
Con wins exactly where the value is below the threshold. It is `inf` where he loses on parity alone.

Examples:
  mpplift values games/server.mppg
  mpplift values my.mppg --format json";

/// Print each vertex's exact value, whatever the threshold
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    solver: SolverArgs,
    /// A table, or a JSON document
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(mut args: Args) -> anyhow::Result<Outcome> {
    args.game.read.threshold = Some(0.into());
    let (game, solver) = (&args.game.load()?.game, args.solver.solver());
    let values =
        progress::with_bar("finding values", |monitor| values_monitored(game, solver, monitor))?;
    output::print(|out| match args.format {
        TextOrJson::Json => write_values_json(out, game, &values),
        TextOrJson::Text => {
            let names = NameColumn::new(game);
            names.heading(out, "value")?;
            game.vertices().try_for_each(|v| {
                names.cell(out, v)?;
                writeln!(out, "{}", values[v.index()])
            })
        }
    })?;
    Ok(Outcome::Done)
}
