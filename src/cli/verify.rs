//! `mpplift verify`: checks a solution without solving.

use std::path::PathBuf;

use crate::decomposition::{Solution, check_solution};
use crate::format::{Certificate, Refusal, Regions, Source, read_certificate};
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::{Labelling, check_measure};
use crate::play::{ClaimStatus, check_claims, counted, describe_vertices};
use anyhow::ensure;

use super::input::GameArgs;
use super::mean_payoff::{ObjectiveArgs, one_standard_input};
use super::{Outcome, output};

const EXAMPLES: &str = "\
Exit status: 0 if no claim is wrong, 1 if one is, 2 if the solution cannot be read or is for
another game.

Examples:
  mpplift solve game.mppg --format json | mpplift verify game.mppg -
  mpplift verify game.pg other-solver.sol --complete
  mpplift verify game.mppg my-measure.txt";

/// Check a JSON or paritysol solution, or a progress measure, without solving
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also fail unless the winner of every vertex is proved
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    objective: ObjectiveArgs,
    #[command(flatten)]
    game: GameArgs,
    /// The solution or measure, or - for standard input
    #[arg(help_heading = None::<&str>)]
    solution: PathBuf,
}

/// What a solution with no fault comes to.
struct Findings {
    /// What was checked, as a sentence.
    checked: &'static str,
    statuses: Vec<ClaimStatus>,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    one_standard_input(&args.game.game, Some(&args.solution))?;
    let file = args.game.load()?;
    args.objective.admit("verify", &file)?;
    let game = &file.game;
    let findings = match read_certificate(&Source::open(&args.solution)?, game) {
        Ok(Certificate::Solution(solution)) => of_solution(game, &solution),
        Ok(Certificate::Measure(labelling)) => of_measure(game, &labelling),
        Ok(Certificate::Regions(regions)) => {
            let objective = regions.objective.unwrap_or_default();
            ensure!(
                objective == Objective::MeanPayoffParity,
                "this is a solution for {objective}, which `verify` cannot check: it holds no \
                 proof. Compare it with `mpplift solve --objective {objective} --solver lifting`"
            );
            of_regions(game, &regions)
        }
        Err(Refusal::Wrong(diagnostic)) => {
            Err(format!("A claim does not fit the game.\n{diagnostic}"))
        }
        Err(Refusal::Unreadable(diagnostic)) => return Err(diagnostic.into()),
    };
    let (report, passed) = match findings {
        Ok(findings) => (findings.report(game), findings.is_complete() || !args.complete),
        Err(fault) => (format!("Wrong. {}", fault.trim_end()), false),
    };
    output::print_verdict(if passed { Outcome::Done } else { Outcome::Failed }, |out| {
        writeln!(out, "{report}")
    })
}

fn of_solution(game: &Game, solution: &Solution) -> Result<Findings, String> {
    check_solution(game, solution).map_err(|fault| sentence(&fault.describe(game)))?;
    Ok(Findings {
        checked: "Both decompositions hold, and the listed winners are the ones they prove.",
        statuses: solution.winners().iter().copied().map(ClaimStatus::Proved).collect(),
    })
}

fn of_measure(game: &Game, labelling: &Labelling) -> Result<Findings, String> {
    check_measure(game, labelling).map_err(|fault| {
        format!("This is no progress measure: {}.", fault.describe(game, labelling))
    })?;
    let status = |v| match labelling[v].is_top() {
        true => ClaimStatus::Unclaimed,
        false => ClaimStatus::Proved(Player::Dis),
    };
    Ok(Findings {
        checked: "This is a progress measure. It speaks only of the vertices below ⊤.",
        statuses: game.vertices().map(status).collect(),
    })
}

fn of_regions(game: &Game, regions: &Regions) -> Result<Findings, String> {
    let statuses = check_claims(game, &regions.winners, &regions.moves);
    Ok(Findings {
        checked: "Each region is a trap for its loser, and the moves allow no losing cycle.",
        statuses: statuses.map_err(|fault| fault.describe(game))?,
    })
}

fn sentence(clause: &str) -> String {
    format!("{}.", clause.trim_end_matches('.'))
}

impl Findings {
    fn is_complete(&self) -> bool {
        self.statuses.iter().all(|status| matches!(status, ClaimStatus::Proved(_)))
    }

    fn report(&self, game: &Game) -> String {
        let objective =
            format!("{} at the threshold {}", Objective::MeanPayoffParity, game.threshold());
        let heading = match self.is_complete() {
            true => format!("Verified for {objective}."),
            false => format!("No fault for {objective}, but not all is proved."),
        };
        let mut lines = vec![heading, self.checked.to_owned()];
        let [proved, unproved] =
            [ClaimStatus::Proved, ClaimStatus::Unproved].map(|of| Player::BOTH.map(of));
        for status in proved.into_iter().chain(unproved).chain([ClaimStatus::Unclaimed]) {
            let stands = |v: &Vertex| self.statuses[v.index()] == status;
            let vertices: Vec<Vertex> = game.vertices().filter(stands).collect();
            if vertices.is_empty() {
                continue;
            }
            let (count, names) =
                (counted(vertices.len(), "vertex"), describe_vertices(game, &vertices));
            lines.push(match status {
                ClaimStatus::Proved(player) => format!("  proved      {player} wins from {count}: {names}"),
                ClaimStatus::Unproved(player) => format!(
                    "  not proved  {player} is said to win from {count}, but moves are missing: {names}"
                ),
                ClaimStatus::Unclaimed => format!("  not proved  no winner is claimed for {count}: {names}"),
            });
        }
        lines.join("\n")
    }
}
