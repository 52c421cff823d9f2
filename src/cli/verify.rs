//! `mpplift verify`: checks a solution without solving.

use std::path::PathBuf;

use crate::decomposition::{Solution, check_solution};
use crate::format::{Certificate, GameFile, Numbers, Refusal, Regions, Source, read_certificate};
use crate::game::{Game, Objective, Player, Vertex};
use crate::measure::{Labelling, check_measure};
use crate::play::{ClaimStatus, check_claims};
use crate::proof::{EnergySolution, ValueClass, ValueSolution, check_credits, check_values};
use crate::report::{counted, describe_vertices};
use anyhow::bail;

use super::input::{GameArgs, objective_parser};
use super::two_files::one_standard_input;
use super::{Outcome, output};

const EXAMPLES: &str = "\
Exit status: 0 if no claim is wrong, 1 if one is, 2 if the solution cannot be read or is for
another game.

Examples:
  mpplift solve game.mppg --format json | mpplift verify game.mppg -
  mpplift values game.mppg --format json | mpplift verify game.mppg -
  mpplift verify game.pg other-solver.sol --complete
  mpplift verify game.mppg my-measure.txt";

/// Check a JSON or paritysol solution, values, credits or a progress measure, without solving
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also fail unless the answer for every vertex is proved
    #[arg(long)]
    complete: bool,
    /// Insist on this objective [default: the game's, or else the solution's]
    #[arg(long, value_parser = objective_parser())]
    objective: Option<Objective>,
    #[command(flatten)]
    game: GameArgs,
    /// The solution, values or measure, or - for standard input
    #[arg(help_heading = None::<&str>)]
    solution: PathBuf,
}

/// What is said of a file with no fault.
struct Report {
    text: String,
    /// Whether it proves what it is about for every vertex.
    is_complete: bool,
}

/// What a file with no fault shows of the winners.
struct Findings {
    /// What was checked, as a sentence.
    checked: &'static str,
    statuses: Vec<ClaimStatus>,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    one_standard_input(&args.game.game, Some(&args.solution))?;
    let file = args.game.load()?;
    let game = &file.game;
    let checked = match read_certificate(&Source::open(&args.solution)?, game) {
        Ok(certificate) => {
            admit(&certificate, args.objective, &file)?;
            check(game, &certificate)
        }
        Err(Refusal::Wrong(diagnostic)) => {
            Err(format!("A claim does not fit the game.\n{diagnostic}"))
        }
        Err(Refusal::Unreadable(diagnostic)) => return Err(diagnostic.into()),
    };
    let (report, passed) = match checked {
        Ok(Report { text, is_complete }) => (text, is_complete || !args.complete),
        Err(fault) => (format!("Wrong. {}", fault.trim_end()), false),
    };
    output::print_verdict(if passed { Outcome::Done } else { Outcome::Failed }, |out| {
        writeln!(out, "{report}")
    })
}

/// Refuses to check for one objective what was meant for another. A game that asks for no other
/// objective than the usual one leaves the choice to the solution.
fn admit(
    certificate: &Certificate,
    flag: Option<Objective>,
    file: &GameFile,
) -> anyhow::Result<()> {
    let (meant, asked) = match certificate {
        // Values are those of mean-payoff parity whatever the game's file says.
        Certificate::Values(_) | Certificate::Unproved(Numbers::Values, _) => {
            (Objective::MeanPayoffParity, flag)
        }
        _ => {
            let named = Some(file.objective).filter(|&named| named != Objective::default());
            (objective_of(certificate), flag.or(named))
        }
    };
    if let Some(unproved) = asked.into_iter().chain([meant]).find(|it| !it.has_strategies()) {
        bail!(
            "`verify` cannot check {unproved}, whose solver gives no proof. To compare two \
             solvers, run `mpplift solve --objective {unproved}` with and without `--solver \
             lifting`; to check a solution for another objective, give --objective"
        );
    }
    if let Some(asked) = asked.filter(|&asked| asked != meant) {
        let asker = if flag.is_some() { "--objective" } else { &file.origin };
        bail!(
            "{asker} asks for {asked}, and this solution is for {meant}\n\
             To check it as it was meant, give --objective {meant}. For a solution to check, run \
             `mpplift solve --objective {asked} --format json`"
        );
    }
    Ok(())
}

fn objective_of(certificate: &Certificate) -> Objective {
    match certificate {
        Certificate::Regions(regions) => regions.objective.unwrap_or_default(),
        Certificate::Credits(_) | Certificate::Unproved(Numbers::Credits, _) => {
            Objective::EnergyParity
        }
        Certificate::Solution(_)
        | Certificate::Measure(_)
        | Certificate::Values(_)
        | Certificate::Unproved(Numbers::Values, _) => Objective::MeanPayoffParity,
    }
}

fn check(game: &Game, certificate: &Certificate) -> Result<Report, String> {
    let winners = match certificate {
        Certificate::Solution(solution) => of_solution(game, solution),
        Certificate::Measure(labelling) => of_measure(game, labelling),
        Certificate::Regions(regions) => of_regions(game, regions),
        Certificate::Credits(credits) => of_credits(game, credits),
        Certificate::Values(values) => return of_values(game, values),
        Certificate::Unproved(numbers, listed) => return Ok(of_unproved(game, *numbers, listed)),
    }?;
    Ok(Report {
        text: winners.report(game, objective_of(certificate)),
        is_complete: winners.is_complete(),
    })
}

fn of_credits(game: &Game, credits: &EnergySolution) -> Result<Findings, String> {
    check_credits(game, credits).map_err(|fault| {
        sentence(&format!("The proof fails: {}", fault.describe(game, credits)))
    })?;
    Ok(Findings {
        checked: "Both decompositions hold, each credit is enough, and no smaller one is.",
        statuses: credits.solution.winners().iter().copied().map(ClaimStatus::Proved).collect(),
    })
}

fn of_values(game: &Game, values: &ValueSolution) -> Result<Report, String> {
    /// Of more classes, only so many are named.
    const SHOWN: usize = 12;
    check_values(game, values)
        .map_err(|fault| sentence(&format!("The proof fails: {}", fault.describe(game, values))))?;
    let mut text = "Verified the values of mean-payoff-parity.\n\
                    The decompositions of each class hold, and no player gains by leaving one."
        .to_owned();
    for ValueClass { secured, subgame, .. } in values.classes.iter().take(SHOWN) {
        let (count, names) =
            (counted(subgame.vertices.len(), "vertex"), describe_vertices(game, &subgame.vertices));
        text += &format!("\n  proved      {secured} at {count}: {names}");
    }
    if let more @ 1.. = values.classes.len().saturating_sub(SHOWN) {
        text += &format!("\n  proved      and {more} more");
    }
    Ok(Report { text, is_complete: true })
}

fn of_unproved(game: &Game, numbers: Numbers, listed: &[Vertex]) -> Report {
    let (what, command) = match numbers {
        Numbers::Values => ("value", "values"),
        Numbers::Credits => ("winner and the credit", "solve --objective energy-parity"),
    };
    let (count, names) = (counted(listed.len(), "vertex"), describe_vertices(game, listed));
    let text = format!(
        "This document holds no proof, so nothing in it was checked.\n\
         `mpplift {command} --format json` writes one that does.\n  \
         not proved  the {what} of {count}: {names}"
    );
    Report { text, is_complete: false }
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

    fn report(&self, game: &Game, objective: Objective) -> String {
        let objective = format!("{objective} at the threshold {}", game.threshold());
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
