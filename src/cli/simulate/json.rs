//! The report for a program.

use std::io::{self, Write};

use crate::format::write_json;
use crate::game::{Edge, Game, Vertex};
use crate::play::{Guarantee, Leg, Opponent, PositionalWin, Strategy, Tally};
use serde_json::{Value, json};

use super::Report;
use super::tester::{Defeat, Evidence, TestResult};

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let strategies: Vec<Value> = report.results.iter().map(|it| result(report, it)).collect();
    let body = json!({
        "objective": report.objective.keyword(),
        "threshold": report.file.game.threshold().to_string(),
        "strategies": strategies,
    });
    write_json(out, "mpplift-simulation", &body)
}

fn result(report: &Report, result: &TestResult) -> Value {
    let game = &report.file.game;
    let names =
        |vertices: &[Vertex]| vertices.iter().map(|&v| game.name(v).raw()).collect::<Value>();
    let verdict = match (result.is_beaten(), result.is_proved()) {
        _ if result.starts.is_empty() => "untried",
        (true, _) => "loses",
        (false, true) => "wins",
        (false, false) => "unbeaten",
    };
    let guarantees = result.starts.iter().zip(&result.guarantees);
    let mut value = json!({
        "player": result.strategy.player().keyword(),
        "starts": names(&result.starts),
        "verdict": verdict,
        "counterexample": result.defeat.as_ref().map(|it| counterexample(report, &result.strategy, it)),
    "guarantees": guarantees.map(|(&v, &both)| guarantee(game, v, both)).collect::<Value>(),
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

/// Means are strings, as everywhere, and so are credits, which may not fit in 64 bits.
fn guarantee(game: &Game, v: Vertex, (own, best): (Guarantee, Guarantee)) -> Value {
    let shown = |guarantee| match guarantee {
        Guarantee::Mean(mean) => Some(mean.to_string()),
        Guarantee::Credit(credit) => credit.map(|credit| credit.to_string()),
    };
    let [own_key, best_key] = match own {
        Guarantee::Mean(_) => ["worst_mean", "value"],
        Guarantee::Credit(_) => ["credit", "least_credit"],
    };
    json!({"from": game.name(v).raw(), own_key: shown(own), best_key: shown(best)})
}

fn counterexample(report: &Report, strategy: &Strategy, defeat: &Defeat) -> Value {
    let (game, lasso) = (&report.file.game, &defeat.play.lasso);
    // Each leg ends with the memory that it starts with, so to follow it once is enough.
    let edges = lasso.stem.iter().copied().chain(lasso.cycle_edges());
    let mut followed = strategy.machine().map(|machine| (machine, machine.follow(game, edges)));
    let mut step = |&edge: &Edge| {
        let mut step = json!({"to": game.name(game.target(edge)).raw(), "cost": game.cost(edge)});
        if let Some((machine, made)) =
            followed.as_mut().and_then(|(it, all)| Some((*it, all.next()?)))
        {
            step["memory"] = (machine.states() > 1).then(|| machine.name(made.memory)).into();
            step["line"] = made.rule.and_then(|rule| rule.line).into();
        }
        if let Some(label) = game.edge_label(edge) {
            step["label"] = label.into();
        }
        step
    };
    let mut walk = |edges: &[Edge]| edges.iter().map(&mut step).collect::<Value>();
    let stem = walk(&lasso.stem);
    let leg = |leg: &Leg| json!({"moves": walk(&leg.edges), "times": leg.times.to_string()});
    let cycle: Value = lasso.cycle.iter().map(leg).collect();
    let (from, verdict) = (lasso.start(game), lasso.verdict_on(game, report.objective));
    let command = report.args.reopening(game, strategy.player(), report.other_objective(), from);
    json!({
        "from": game.name(from).raw(),
        "stem": stem,
        "cycle": cycle,
        "shortest": defeat.play.is_shortest,
        "top_priority": verdict.top.0,
        "mean": verdict.mean.to_string(),
        "reason": verdict.grounds(),
        "positional_strategy_exists": match defeat.positional_win {
            PositionalWin::Positional => Some(true),
            PositionalWin::Lost | PositionalWin::NeedsMemory => Some(false),
            PositionalWin::Won => None,
        },
        "command": command.iter().map(|word| word.to_string_lossy()).collect::<Value>(),
    })
}
