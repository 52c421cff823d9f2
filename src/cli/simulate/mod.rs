//! `mpplift simulate`: plays strategies against opponents, or proves them against all.

mod given;
mod json;
mod tables;
mod tester;
mod text;

use std::ffi::OsString;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use crate::format::{GameFile, Source, read_strategy};
use crate::game::{Game, Objective, Player, Vertex, escape};
use crate::play::{PRODUCT_LIMIT, Rounds, Strategy};
use crate::session::{Side, quote};
use anyhow::ensure;

use self::tester::{Method, TestResult, Tester};
use super::Outcome;
use super::input::GameArgs;
use super::output::{self, TextOrJson};
use super::play_args::{ObjectiveArgs, PlayerName, find_start, note_units};
use super::solver_args::SolverArgs;
use super::two_files::one_standard_input;

const EXAMPLES: &str = "\
Exit status: 0 if no strategy was beaten, 1 if one was, 2 if a file cannot be read or the proof is
too large.

Examples:
  mpplift simulate game.mppg
  mpplift simulate game.mppg --exhaustive
  mpplift simulate game.mppg --player con --strategy mine.txt --from idle
  mpplift strategy game.mppg | mpplift simulate game.mppg --strategy - --exhaustive";

/// Play the extracted strategies, or yours, against opponents
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whose strategy to test [default: each player that there is one for]
    #[arg(long, value_enum, ignore_case = true)]
    player: Option<PlayerName>,
    /// A machine as text or JSON, lines such as `middle -> left`, or a paritysol file
    #[arg(long, value_name = "FILE")]
    strategy: Option<PathBuf>,
    /// Where the plays start [default: the file's starts, or every vertex that the player wins]
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true)]
    from: Option<String>,
    /// Plays from each start against each random opponent [default: 100, fewer in a large game]
    #[arg(long, value_name = "N", conflicts_with = "exhaustive", value_parser = plays)]
    plays: Option<NonZeroU64>,
    /// The seed of the random opponents
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[arg(long, help = exhaustive_help())]
    exhaustive: bool,
    /// How long Con's extracted strategy follows λ after a visit to B
    #[arg(long, value_enum, default_value_t, conflicts_with = "strategy")]
    rounds: RoundsName,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
    #[command(flatten)]
    objective: ObjectiveArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    game: GameArgs,
}

fn plays(word: &str) -> Result<NonZeroU64, &'static str> {
    word.parse().map_err(|_| "write a whole number from 1 up, or play none with --exhaustive")
}

fn exhaustive_help() -> String {
    format!(
        "Prove the strategy against every opponent. Refuses if its memory adds more than \
         {PRODUCT_LIMIT} positions, moves and debts to the game"
    )
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum RoundsName {
    /// Until the round has cost less than nothing
    #[default]
    Debt,
    /// For the paper's n + (2n + 3^n + 2)·n·C moves
    Paper,
}

pub fn run(args: Args) -> anyhow::Result<Outcome> {
    one_standard_input(&args.game.game, args.strategy.as_deref())?;
    let file = args.game.load()?;
    let (game, objective) = (&file.game, args.objective.of("simulate", &file)?);
    ensure!(
        objective == Objective::MeanPayoffParity || args.rounds() == Rounds::Debt,
        "the paper's rounds are for mean-payoff-parity; leave out --rounds for {objective}"
    );
    let from = find_start(game, args.from.as_deref())?;
    let tester = &Tester::new(game, objective, args.solver.solver(), args.method());
    let (named, mut results) = (args.player.map(Player::from), Vec::new());
    if let Some(path) = &args.strategy {
        let given = &read_strategy(&Source::open(path)?, game)?;
        given::warn(tester, given);
        for machine in given::machines(tester, given, named, from)? {
            let starts = given::starts(tester, given, machine, from)?;
            results
                .push(tester.test(Strategy::from(machine.clone()).judged_on(objective), starts)?);
        }
    } else {
        let solution = tester.solution()?;
        let only = named.or(from.map(|v| solution.winner(v)));
        for player in given::PLAYERS.into_iter().filter(|&it| only.is_none_or(|only| only == it)) {
            let starts =
                from.map_or_else(|| given::winning_set(tester, player), |v| Ok(vec![v]))?;
            results.push(tester.test(tester.extracted(player, args.rounds())?, starts)?);
        }
    }
    if objective == Objective::EnergyParity {
        note_units(game);
    }
    let is_beaten = results.iter().any(TestResult::is_beaten);
    let report = Report { file: &file, args: &args, objective, results };
    output::print_verdict(if is_beaten { Outcome::Failed } else { Outcome::Done }, |out| match args
        .format
    {
        TextOrJson::Text => text::write(out, &report),
        TextOrJson::Json => json::write(out, &report),
    })
}

/// What was tested, and what became of it.
struct Report<'a> {
    file: &'a GameFile,
    args: &'a Args,
    objective: Objective,
    results: Vec<TestResult>,
}

impl Report<'_> {
    /// The objective, unless the debugger would take it from the game's file.
    fn other_objective(&self) -> Option<Objective> {
        let in_the_debugger = match self.file.objective {
            Objective::WeightedParity => Objective::MeanPayoffParity,
            objective => objective,
        };
        Some(self.objective).filter(|&objective| objective != in_the_debugger)
    }
}

impl Args {
    fn method(&self) -> Method {
        match self.exhaustive {
            true => Method::Prove,
            false => Method::Sample { plays: self.plays.map(NonZeroU64::get), seed: self.seed },
        }
    }

    fn rounds(&self) -> Rounds {
        match self.rounds {
            RoundsName::Debt => Rounds::Debt,
            RoundsName::Paper => Rounds::Paper,
        }
    }

    /// The strategy's name in a report.
    fn title(&self, player: Player) -> String {
        match (&self.strategy, self.rounds()) {
            (Some(path), _) if path.as_os_str() == "-" => {
                format!("{player}'s strategy on standard input")
            }
            (Some(path), _) => {
                format!("{player}'s strategy in {}", escape(&path.to_string_lossy()))
            }
            (None, Rounds::Paper) if player == Player::Con => {
                "Con's extracted strategy with the paper's rounds".to_owned()
            }
            (None, _) => format!("{player}'s extracted strategy"),
        }
    }

    /// The words of a command that shows the toughest opponent's play in the debugger.
    fn reopening(
        &self,
        game: &Game,
        player: Player,
        objective: Option<Objective>,
        from: Vertex,
    ) -> Vec<OsString> {
        let path = self.game.game.as_os_str();
        let is_like_a_flag = path.as_encoded_bytes().starts_with(b"-") && path != "-";
        let path = Path::new(if is_like_a_flag { "." } else { "" }).join(path);
        let mut words = self.game.read.options().flags();
        if let Some(objective) = objective {
            words.extend(["-x".to_owned(), format!("judge {objective}")]);
        }
        if self.rounds() == Rounds::Paper {
            words.extend(["-x".to_owned(), "rounds paper".to_owned()]);
        }
        let mover = self.strategy.clone().map_or(Side::Extracted, Side::File);
        let (own, other) = (player.keyword(), player.opponent().keyword());
        let play = format!("play {} {own} {mover} {other} toughest", quote(&game.name(from).raw()));
        words.extend(["-x".to_owned(), play, "-x".to_owned(), "end".to_owned()]);
        let start = ["mpplift".into(), "debug".into(), path.into()];
        start.into_iter().chain(words.into_iter().map(OsString::from)).collect()
    }
}
