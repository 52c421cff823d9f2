//! `mpplift simulate`: plays strategies against opponents, or proves them against all.

mod json;
mod tester;
mod text;

use std::ffi::OsString;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use crate::format::{Regions, Source, nearest_vertex, read_strategy};
use crate::game::{Game, Player, Vertex, escape};
use crate::play::{Choice, PRODUCT_LIMIT, Positional, Rounds, Strategy};
use crate::session::{Side, quote};
use anyhow::anyhow;

use self::tester::{Method, TestResult, Tester};
use super::Outcome;
use super::input::GameArgs;
use super::mean_payoff::{ObjectiveArgs, one_standard_input};
use super::output::{self, TextOrJson};

/// Con comes first, since it is his proof that may be refused.
const PLAYERS: [Player; 2] = [Player::Con, Player::Dis];

const EXAMPLES: &str = "\
Exit status: 0 if no strategy was beaten, 1 if one was, 2 if a file cannot be read or the proof is
too large.

Examples:
  mpplift simulate game.mppg
  mpplift simulate game.mppg --exhaustive
  mpplift simulate game.mppg --player con --strategy mine.txt --from idle";

/// Play the extracted strategies, or yours, against opponents
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whose strategy to test [default: each player that there is one for]
    #[arg(long, value_enum, ignore_case = true)]
    player: Option<PlayerName>,
    /// A positional strategy: lines such as `middle -> left`, or a paritysol file
    #[arg(long, value_name = "FILE")]
    strategy: Option<PathBuf>,
    /// Where the plays start [default: every vertex that the player wins]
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
    game: GameArgs,
}

fn plays(word: &str) -> Result<NonZeroU64, &'static str> {
    word.parse().map_err(|_| "write a whole number from 1 up, or play none with --exhaustive")
}

fn exhaustive_help() -> String {
    format!(
        "Prove the strategy against every opponent. Refuses if Con's memory adds more than \
         {PRODUCT_LIMIT} positions, moves and debts to the game"
    )
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum PlayerName {
    #[value(aliases = ["odd", "1"])]
    Con,
    #[value(aliases = ["even", "0"])]
    Dis,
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
    args.objective.admit("simulate", &file)?;
    let game = &file.game;
    let from = args.from.as_deref().map(|name| find(game, name)).transpose()?;
    let given = args
        .strategy
        .as_deref()
        .map(|path| read_strategy(&Source::open(path)?, game))
        .transpose()?;
    let tester = Tester::new(game, args.method());
    let mut results = Vec::new();
    for player in args.players(&tester, from, given.as_ref())? {
        let strategy = match &given {
            Some(given) => {
                Positional::new(game, player, given.moves.iter().flatten().copied()).into()
            }
            None => Strategy::extracted(game, tester.solution(), player, args.rounds()),
        };
        let starts = from.map_or_else(|| starts(&tester, player, given.as_ref()), |v| vec![v]);
        results.push(tester.test(&strategy, starts)?);
    }
    let outcome =
        if results.iter().any(TestResult::is_beaten) { Outcome::Failed } else { Outcome::Done };
    output::print_verdict(outcome, |out| match args.format {
        TextOrJson::Text => text::write(out, game, &args, &results),
        TextOrJson::Json => json::write(out, game, &args, &results),
    })
}

fn find(game: &Game, name: &str) -> anyhow::Result<Vertex> {
    game.find(name).ok_or_else(|| {
        let cure = match nearest_vertex(game, name) {
            Some(v) => format!("did you mean `{}`?", game.name(v)),
            None => "`mpplift solve` lists them".to_owned(),
        };
        anyhow!("--from: the game has no vertex `{}`; {cure}", escape(name))
    })
}

/// What a file claims for a player, or else what the player wins. A file's strategy that can win
/// nowhere is tried everywhere, so that it is seen to lose.
fn starts(tester: &Tester, player: Player, given: Option<&Regions>) -> Vec<Vertex> {
    let game = tester.game;
    let won = |v: &Vertex| tester.solution().winner(*v) == player;
    match given {
        Some(given) if claims_winners(given) => {
            game.vertices().filter(|v| given.winners[v.index()] == Some(player)).collect()
        }
        Some(_) if !tester.solution().winners().contains(&player) => game.vertices().collect(),
        _ => game.vertices().filter(won).collect(),
    }
}

fn claims_winners(given: &Regions) -> bool {
    given.winners.iter().any(Option::is_some)
}

/// Whether a file claims a region for a player who has no choice in it.
fn needs_no_move(game: &Game, given: &Regions, player: Player) -> bool {
    let mut region = game.vertices().filter(|v| given.winners[v.index()] == Some(player));
    given.winners.contains(&Some(player))
        && region.all(|v| game.owner(v) != player || Choice::forced(game, v).is_some())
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

    /// The players whose strategies are to be tested.
    fn players(
        &self,
        tester: &Tester,
        from: Option<Vertex>,
        given: Option<&Regions>,
    ) -> anyhow::Result<Vec<Player>> {
        let game = tester.game;
        let named = self.player.map(|name| match name {
            PlayerName::Con => Player::Con,
            PlayerName::Dis => Player::Dis,
        });
        let Some(given) = given else {
            let player = named.or(from.map(|v| tester.solution().winner(v)));
            return Ok(player.map_or(PLAYERS.to_vec(), |player| vec![player]));
        };
        let has_moves = |player: &Player| {
            game.vertices().any(|v| game.owner(v) == *player && given.moves[v.index()].is_some())
        };
        if let Some(player) = named {
            if !has_moves(&player) && has_moves(&player.opponent()) {
                output::note(format_args!(
                    "warning: the file has moves only for {}, and it is {player} who is tested",
                    player.opponent()
                ));
            }
            return Ok(vec![player]);
        }
        let has_strategy =
            |player: &Player| has_moves(player) || needs_no_move(game, given, *player);
        let mut movers: Vec<Player> = PLAYERS.into_iter().filter(has_strategy).collect();
        if movers.is_empty() {
            movers.extend(PLAYERS.into_iter().filter(|&p| given.winners.contains(&Some(p))));
        }
        let claimed = from.and_then(|v| given.winners[v.index()]);
        match (claimed, from, &movers[..]) {
            (Some(player), ..) => Ok(vec![player]),
            (_, Some(v), [_, _]) => Ok(vec![tester.solution().winner(v)]),
            (_, _, [_, ..]) => Ok(movers),
            (_, _, []) => Err(anyhow!(
                "the strategy file has no moves, so it is unclear whose it is; give --player con \
                 or --player dis"
            )),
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
    fn reopening(&self, game: &Game, player: Player, from: Vertex) -> Vec<OsString> {
        let path = self.game.game.as_os_str();
        let is_like_a_flag = path.as_encoded_bytes().starts_with(b"-") && path != "-";
        let path = Path::new(if is_like_a_flag { "." } else { "" }).join(path);
        let mut words = self.game.read.options().flags();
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
