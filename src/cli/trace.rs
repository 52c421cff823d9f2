//! `mpplift trace`: the steps of the lifting algorithm, one a line.

use std::io::{self, Write};

use crate::format::{check_fits_json, write_step_json};
use crate::game::Game;
use crate::lifting::{Lifting, Reason};
use crate::measure::Condition;

use super::input::GameArgs;
use super::lifting_args::{BudgetArgs, OrderArgs};
use super::table::NameColumn;
use super::{Outcome, output};

const EXAMPLES: &str = "\
Examples:
  mpplift trace games/memory.mppg --limit 10
  mpplift trace my.mppg --order random --seed 7 --format jsonl";

/// Print each Lift that changes a vertex
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Stop after so many steps
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    /// Columns to read, or a JSON object for each step
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    game: GameArgs,
    #[command(flatten)]
    order: OrderArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Jsonl,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    let game = &args.game.load()?.game;
    let mut lifting = Lifting::new(game, args.budget.budget(game)?, args.order.order());
    let names = NameColumn::new(game);
    let mut fits = Ok(());
    output::print(|out| {
        for step in 1..=args.limit.unwrap_or(u64::MAX) {
            let Some(reason) = lifting.step_with_reason() else { break };
            match args.format {
                Format::Text => write_step(out, game, &names, step, &reason)?,
                Format::Jsonl => {
                    fits = check_fits_json(&reason.after);
                    if fits.is_err() {
                        break;
                    }
                    write_step_json(out, game, step, &reason)?;
                }
            }
        }
        Ok(())
    })?;
    fits?;
    Ok(Outcome::Done)
}

fn write_step(
    out: &mut dyn Write,
    game: &Game,
    names: &NameColumn,
    step: u64,
    reason: &Reason,
) -> io::Result<()> {
    let condition = match reason.deciding().condition {
        Condition::One => "condition 1",
        Condition::Two => "condition 2",
        Condition::Three => "condition 3",
        Condition::Top => "no room below ⊤",
    };
    let (edge, change) = (reason.decided_by, format!("{} → {}", reason.before, reason.after));
    write!(out, "{step:>6}  ")?;
    names.cell(out, reason.vertex)?;
    writeln!(out, "{change:24}  for the edge to {}: {condition}", game.name(game.target(edge)))
}
