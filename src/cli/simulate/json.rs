//! The report for a program.

use std::io::{self, Write};

use crate::format::write_json;
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::play::{Leg, Opponent, PositionalWin, Tally};
use serde_json::{Value, json};

use super::Args;
use super::tester::{Counterexample, Evidence, TestResult};

pub fn write(
    out: &mut dyn Write,
    game: &Game,
    args: &Args,
    results: &[TestResult],
) -> io::Result<()> {
    let strategies: Vec<Value> =
        results.iter().map(|result| self::result(game, args, result)).collect();
    let body = json!({
        "objective": Objective::MeanPayoffParity.keyword(),
        "threshold": game.threshold().to_string(),
        "strategies": strategies,
    });
    write_json(out, "mpplift-simulation", &body)
}

fn result(game: &Game, args: &Args, result: &TestResult) -> Value {
    let names =
        |vertices: &[Vertex]| vertices.iter().map(|&v| game.name(v).raw()).collect::<Value>();
    let verdict = match (result.is_beaten(), result.is_proved()) {
        _ if result.starts.is_empty() => "untried",
        (true, _) => "loses",
        (false, true) => "wins",
        (false, false) => "unbeaten",
    };
    let found = result.counterexample.as_ref();
    let mut value = json!({
        "player": result.player.keyword(),
        "starts": names(&result.starts),
        "verdict": verdict,
        "counterexample": found.map(|found| counterexample(game, args, result.player, found)),
    });
    match &result.evidence {
        Evidence::Plays(sampling, tallies) => {
            value["seed"] = sampling.seed.into();
            value["opponents"] =
                tallies.iter().map(|(opponent, tally)| row(*opponent, tally)).collect();
        }
        Evidence::Proof(proof) => {
            value["product"] = json!({"positions": proof.positions, "moves": proof.moves});
            value["lost"] = names(&proof.lost);
        }
    }
    value
}

fn row(opponent: Opponent, tally: &Tally) -> Value {
    json!({
        "opponent": opponent.keyword(),
        "plays": tally.plays(),
        "won": tally.won,
        "lost": tally.lost,
        "undecided": tally.undecided,
        "worst_mean": tally.worst_mean.as_ref().map(ToString::to_string),
    })
}

fn counterexample(game: &Game, args: &Args, player: Player, found: &Counterexample) -> Value {
    let step =
        |&edge: &Edge| json!({"to": game.name(game.target(edge)).raw(), "cost": game.cost(edge)});
    let walk = |edges: &[Edge]| edges.iter().map(step).collect::<Value>();
    let leg = |leg: &Leg| json!({"moves": walk(&leg.edges), "times": leg.times.to_string()});
    let (from, verdict) = (found.lasso.start(game), found.lasso.verdict(game));
    json!({
        "from": game.name(from).raw(),
        "stem": walk(&found.lasso.stem),
        "cycle": found.lasso.cycle.iter().map(leg).collect::<Value>(),
        "top_priority": verdict.top.0,
        "mean": verdict.mean.to_string(),
        "reason": verdict.grounds(),
        "positional_strategy_exists": match found.positional_win {
            PositionalWin::Positional => Some(true),
            PositionalWin::Lost | PositionalWin::NeedsMemory => Some(false),
            PositionalWin::Won => None,
        },
        "command": args.reopening(game, player, from),
    })
}
