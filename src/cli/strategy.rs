//! `mpplift strategy`: a player's strategy as a proved machine.

use std::path::PathBuf;

use anyhow::{bail, ensure};
use clap::ValueHint;

use super::input::GameArgs;
use super::play_args::{ObjectiveArgs, PlayerName, find_start, note_units};
use super::solver_args::SolverArgs;
use super::{Outcome, output, progress};
use crate::format::{StrategyFormat, write_strategy};
use crate::game::{Fraction, Game, Objective, Player, Vertex};
use crate::play::{Aim, StrategyError, Unfinished, controller};
use crate::report::machines;

const EXAMPLES: &str = "\
Exit status: 0 if a machine is printed, 1 if the player has none, 2 if the game cannot be read or the
machine would be too large.

Examples:
  mpplift strategy memory --player con
  mpplift strategy my.mppg --player con --from idle --format json -o controller.json
  mpplift strategy my.mppg --player con --within 1/10
  mpplift strategy battery --player con --format dot | dot -Tsvg > battery.svg";

/// Print a player's strategy as a finite machine, proved against every opponent
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whose strategy to print
    #[arg(long, value_enum, ignore_case = true, default_value = "con")]
    player: PlayerName,
    /// The only start [default: every vertex from which the player succeeds]
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true)]
    from: Option<String>,
    #[command(flatten)]
    objective: ObjectiveArgs,
    /// Secure the value, whatever the threshold. Con can where finite memory attains it
    #[arg(long, conflicts_with = "within")]
    optimal: bool,
    /// Secure a mean that is at most this much above the value
    #[arg(long, value_name = "A/B", allow_hyphen_values = true)]
    within: Option<Fraction>,
    #[command(flatten)]
    solver: SolverArgs,
    /// The form of the machine
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write to a file, which is replaced only once the new one is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    game: GameArgs,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// To read and edit
    #[default]
    Text,
    /// To run from a program
    Json,
    /// To draw with Graphviz
    Dot,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    ensure!(
        !args.output.as_deref().is_some_and(|output| args.game.is_in(output)),
        "-o names the game's own file, which the machine would replace; choose another name"
    );
    let file = &args.game.load()?;
    let (game, player) = (&file.game, args.player.into());
    let aim = args.aim(args.objective.of("strategy", file)?)?;
    let from = find_start(game, args.from.as_deref())?;
    let made = progress::with_bar("making the machine", |monitor| {
        controller(game, player, aim, from, args.solver.solver(), monitor)
    });
    let made = match made {
        Ok(made) => made,
        Err(error) => return refuse(game, player, aim, from, error),
    };
    if !made.unattained.is_empty() {
        output::note(format_args!("note: {}", machines::left_out(game, &made.unattained)));
    }
    let is_start = |v| made.machine.starts().iter().any(|start| start.0 == v);
    if let Some(start) = file.start.filter(|&v| from.is_none() && !is_start(v)) {
        output::note(format_args!(
            "warning: the game starts at {}, and the machine does not",
            game.name(start)
        ));
    }
    if aim == Aim::Win(Objective::EnergyParity) && player == Player::Con {
        note_units(game);
    }
    let format = match args.format {
        Format::Text => StrategyFormat::Text,
        Format::Json => StrategyFormat::Json,
        Format::Dot => StrategyFormat::Dot,
    };
    output::deliver(args.output.as_deref(), |out| write_strategy(out, game, &made, format))?;
    Ok(Outcome::Done)
}

impl Args {
    fn aim(&self, objective: Objective) -> anyhow::Result<Aim> {
        let (aim, flag) = match (self.optimal, self.within) {
            (_, Some(margin)) => (Aim::Within(margin), "--within"),
            (true, _) => (Aim::Optimal, "--optimal"),
            _ => return Ok(Aim::Win(objective)),
        };
        ensure!(
            objective == Objective::MeanPayoffParity,
            "{flag} is about the values, which belong to mean-payoff-parity, and the objective is \
             {objective}\nLeave it out for a machine that needs just the least credit, or give \
             --objective mean-payoff-parity"
        );
        Ok(aim)
    }
}

/// That there is no machine is an answer. That none could be made is an error.
fn refuse(
    game: &Game,
    player: Player,
    aim: Aim,
    from: Option<Vertex>,
    error: StrategyError,
) -> anyhow::Result<Outcome> {
    output::note(match error {
        StrategyError::Lost => machines::no_start(game, player, aim, from),
        StrategyError::Unattained(v, value) => machines::unattained(game, v, value, from.is_none()),
        StrategyError::Unproved(v) => format!("error: from {}, {error}", game.name(v)),
        StrategyError::NoMargin => {
            bail!(
                "--within takes a margin above 0, such as 1/10; --optimal asks for the value itself"
            )
        }
        StrategyError::Unfinished(Unfinished::TooLarge) => {
            bail!("{}", machines::too_large(game, aim, from))
        }
        StrategyError::Unfinished(_) | StrategyError::Unsupported(_) => return Err(error.into()),
    });
    Ok(Outcome::Failed)
}
