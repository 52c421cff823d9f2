//! `mpplift solve`: winners, strategies and decompositions.

#[cfg(test)]
mod tests;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use crate::decomposition::{Solution, check_solution};
use crate::format::{
    GameFile, write_credits_json, write_paritysol, write_proved_credits_json, write_solution_dot,
    write_solution_json, write_winners_json,
};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::play::{Positional, positional_strategy};
use crate::proof::{EnergySolution, check_credits};
use crate::runtime::{Monitor, Stopped};
use crate::solve::{Solver, solve_energy_parity, solve_monitored, winners_monitored};
use anyhow::ensure;
use clap::ValueHint;

use super::input::{GameArgs, objective_parser};
use super::play_args::note_units;
use super::solver_args::SolverArgs;
use super::{Outcome, output, progress};

const EXAMPLES: &str = "\
Examples:
  mpplift solve games/server.mppg
  mpplift solve games/server.mppg --threshold 3/2 --format json -o solution.json
  mpplift solve games/battery.mppg --objective energy-parity
  mpplift solve game.pg.bz2 --format paritysol
  mpplift solve my.mppg --format dot | dot -Tsvg > my.svg";

/// Print who wins where, with the strategies and decompositions that prove it
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    solver: SolverArgs,
    /// What Con has to achieve [default: the file's, or mean-payoff-parity]
    #[arg(long, value_parser = objective_parser())]
    objective: Option<Objective>,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Leave the proof out of the JSON. The answer is still checked before it is printed
    #[arg(long)]
    no_proof: bool,
    /// Write to a file, which is replaced only once the new one is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    game: GameArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A table, and both decompositions
    #[default]
    Text,
    /// The same as a document that `verify` checks
    Json,
    /// PGSolver's solution format
    Paritysol,
    /// The game for Graphviz, with the regions coloured and the strategies bold
    Dot,
}

/// What is known of a game under an objective.
enum Answer {
    Proved(Box<Solution>),
    Credits(Box<EnergySolution>),
    Winners(Vec<Player>),
}

impl Answer {
    fn find(
        game: &Game,
        objective: Objective,
        solver: Solver,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        Ok(match objective {
            Objective::MeanPayoffParity => {
                Self::Proved(solve_monitored(game, solver, monitor)?.into())
            }
            Objective::EnergyParity => {
                Self::Credits(solve_energy_parity(game, solver, monitor)?.into())
            }
            _ => Self::Winners(winners_monitored(game, objective, solver, monitor)?),
        })
    }

    fn winners(&self) -> Vec<Player> {
        match self {
            Self::Proved(solution) => solution.winners().to_vec(),
            Self::Credits(credits) => credits.solution.winners().to_vec(),
            Self::Winners(winners) => winners.clone(),
        }
    }
}

/// An answer that is ready to be written.
struct Report<'f> {
    file: &'f GameFile,
    objective: Objective,
    winners: Vec<Player>,
    answer: Answer,
    with_proof: bool,
    /// Each player's positional strategy, where there is one.
    strategies: [Option<Positional>; 2],
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    ensure!(
        !args.output.as_deref().is_some_and(|output| args.game.is_in(output)),
        "-o names the game's own file, which the answer would replace; choose another name"
    );
    let file = &args.game.load()?;
    let (game, objective) = (&file.game, args.objective.unwrap_or(file.objective));
    ensure!(
        args.format != Format::Paritysol || objective == Objective::MeanPayoffParity,
        "a paritysol file cannot say that it is for {objective}, so it would be checked for another \
         objective; use --format json or text"
    );
    let (answer, fault) = progress::with_vertex_bar("solving", |monitor| {
        let answer = Answer::find(game, objective, args.solver.solver(), monitor)?;
        let fault = match &answer {
            Answer::Proved(solution) => {
                check_solution(game, solution).err().map(|fault| fault.describe(game))
            }
            Answer::Credits(credits) => {
                check_credits(game, credits).err().map(|fault| fault.describe(game, credits))
            }
            Answer::Winners(_) => None,
        };
        anyhow::Ok((answer, fault))
    })?;
    if let Some(fault) = fault {
        output::note(format_args!("error: the answer failed its check, which is a bug: {fault}"));
        return Ok(Outcome::Failed);
    }
    let strategies = Player::BOTH.map(|player| match &answer {
        Answer::Proved(solution) if args.format != Format::Json => {
            positional_strategy(game, solution, player)
        }
        _ => None,
    });
    let report = Report {
        file,
        objective,
        winners: answer.winners(),
        answer,
        with_proof: !args.no_proof,
        strategies,
    };
    report.remark(args.format);
    output::deliver(args.output.as_deref(), |out| report.write(out, args.format))?;
    Ok(Outcome::Done)
}

impl Report<'_> {
    /// Says on standard error what the output cannot.
    fn remark(&self, format: Format) {
        if self.objective != Objective::MeanPayoffParity {
            note_units(&self.file.game);
        }
        if self.con_uses_memory() && matches!(format, Format::Paritysol | Format::Dot) {
            output::note(
                "note: Con's strategy uses memory, so his moves are left out; `mpplift strategy` prints them",
            );
        }
    }

    fn con_uses_memory(&self) -> bool {
        self.strategies[Player::Dis.index()].is_some()
            && self.strategies[Player::Con.index()].is_none()
    }

    fn chosen(&self, v: Vertex) -> Option<Edge> {
        self.strategies[self.file.game.owner(v).index()].as_ref()?.get(v)
    }

    fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        let game = &self.file.game;
        let (objective, winners, chosen) = (self.objective, &self.winners, |v| self.chosen(v));
        match (format, &self.answer) {
            (Format::Text, _) => text::write(out, self),
            (Format::Paritysol, _) => write_paritysol(out, game, winners, chosen),
            (Format::Dot, _) => write_solution_dot(out, self.file, objective, winners, chosen),
            (Format::Json, Answer::Proved(solution)) if self.with_proof => {
                write_solution_json(out, game, solution)
            }
            (Format::Json, Answer::Credits(answer)) if self.with_proof => {
                write_proved_credits_json(out, game, answer)
            }
            (Format::Json, Answer::Credits(answer)) => {
                write_credits_json(out, game, &answer.credits)
            }
            (Format::Json, _) => write_winners_json(out, game, objective, winners),
        }
    }
}
