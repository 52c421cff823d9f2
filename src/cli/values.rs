//! `mpplift values`: the threshold at which each vertex changes hands.

use std::io::{self, Write};

use crate::format::write_value_solution_json;
use crate::game::Game;
use crate::proof::{ValueSolution, check_values};
use crate::solve::solve_values;

use super::input::GameArgs;
use super::output::{self, TextOrJson};
use super::solver_args::SolverArgs;
use super::table::NameColumn;
use super::{Outcome, progress};

const EXAMPLES: &str = "\
Con wins exactly where the value is below the threshold. It is `inf` where he loses on parity alone.
The last column says whether finite memory attains the value, or only comes ever closer to it.

Examples:
  mpplift values games/server.mppg
  mpplift values my.mppg --format json | mpplift verify my.mppg -";

/// Print each vertex's exact value, whatever the threshold
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    solver: SolverArgs,
    /// A table, or a JSON document with the proof that `verify` checks
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    /// Leave the proof out of the JSON. The values are still checked before they are printed
    #[arg(long)]
    no_proof: bool,
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(mut args: Args) -> anyhow::Result<Outcome> {
    args.game.read.threshold = Some(0.into());
    let (game, solver) = (&args.game.load()?.game, args.solver.solver());
    let (answer, checked) = progress::with_vertex_bar("finding values", |monitor| {
        let answer = solve_values(game, solver, monitor)?;
        let checked = check_values(game, &answer);
        anyhow::Ok((answer, checked))
    })?;
    if let Err(fault) = checked {
        let fault = fault.describe(game, &answer);
        output::note(format_args!("error: the answer failed its check, which is a bug: {fault}"));
        return Ok(Outcome::Failed);
    }
    output::print(|out| match args.format {
        TextOrJson::Json => write_value_solution_json(out, game, &answer, !args.no_proof),
        TextOrJson::Text => write_table(out, game, &answer),
    })?;
    Ok(Outcome::Done)
}

fn write_table(out: &mut dyn Write, game: &Game, answer: &ValueSolution) -> io::Result<()> {
    const VALUE: &str = "value";
    let widths = answer.classes.iter().map(|class| class.secured.value().to_string().len());
    let (names, width) = (NameColumn::new(game), widths.fold(VALUE.len(), usize::max));
    names.heading(out, format_args!("{VALUE:width$}  attained with"))?;
    for v in game.vertices() {
        let (value, attained) =
            (answer.secured[v.index()].value(), answer.secured[v.index()].attained());
        names.cell(out, v)?;
        match attained {
            Some(true) => writeln!(out, "{value:width$}  finite memory")?,
            Some(false) => writeln!(out, "{value:width$}  unbounded memory only")?,
            None => writeln!(out, "{value}")?,
        }
    }
    Ok(())
}
