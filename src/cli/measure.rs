//! `mpplift measure`: where lifting ends.

use crate::format::{check_fits_json, write_measure_json, write_measure_text};
use crate::solve::least_measure_by;

use super::input::GameArgs;
use super::lifting_args::BudgetArgs;
use super::output::{self, TextOrJson};
use super::solver_args::SolverArgs;
use super::{Outcome, progress};

const EXAMPLES: &str = "\
Examples:
  mpplift measure games/layers.mppg
  mpplift measure my.mppg --bits 1 --cap 10 --format json";

/// Print the least succinct progress measure, without making the Lifts one by one
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    solver: SolverArgs,
    /// `verify` reads either form
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    game: GameArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let game = &args.game.load()?.game;
    let budget = args.budget.budget(game)?;
    let measure = progress::with_vertex_bar("measuring", |monitor| {
        least_measure_by(game, budget, args.solver.solver(), monitor)
    })?;
    if !budget.suffices_for(game) && measure.iter().any(|(_, measurement)| measurement.is_top()) {
        output::note("note: the budget is below the paper's, so ⊤ does not prove that Con wins");
    }
    if args.format == TextOrJson::Json {
        measure.iter().try_for_each(|(_, measurement)| check_fits_json(measurement))?;
    }
    output::print(|out| match args.format {
        TextOrJson::Text => write_measure_text(out, game, &measure),
        TextOrJson::Json => write_measure_json(out, game, budget, &measure),
    })?;
    Ok(Outcome::Done)
}
