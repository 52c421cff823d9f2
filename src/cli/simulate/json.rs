//! The report for a program.

use std::io::{self, Write};

use crate::format::write_json;
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::play::{Leg, Opponent, Prospect, Tally};
use serde_json::{Value, json};

use super::Args;
use super::trial::{Counterexample, Evidence, Trial};

pub fn write(out: &mut dyn Write, game: &Game, args: &Args, trials: &[Trial]) -> io::Result<()> {
    let strategies: Vec<Value> =
        trials.iter().map(|trial| self::trial(game, args, trial)).collect();
    let body = json!({
        "objective": Objective::MeanPayoffParity.keyword(),
        "threshold": game.threshold().to_string(),
        "strategies": strategies,
    });
    write_json(out, "mpplift-simulation", &body)
}

fn trial(game: &Game, args: &Args, trial: &Trial) -> Value {
    let names =
        |vertices: &[Vertex]| vertices.iter().map(|&v| game.name(v).raw()).collect::<Value>();
    let verdict = match (trial.is_beaten(), trial.is_proved()) {
        _ if trial.starts.is_empty() => "untried",
        (true, _) => "loses",
        (false, true) => "wins",
        (false, false) => "unbeaten",
    };
    let found = trial.counterexample.as_ref();
    let mut value = json!({
        "player": trial.player.keyword(),
        "starts": names(&trial.starts),
        "verdict": verdict,
        "counterexample": found.map(|found| counterexample(game, args, trial.player, found)),
    });
    match &trial.evidence {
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
        "positional_strategy_exists": match found.prospect {
            Prospect::Positional => Some(true),
            Prospect::Lost | Prospect::NeedsMemory => Some(false),
            Prospect::Won => None,
        },
        "command": args.reopening(game, player, from),
    })
}
