//! The chain of causes behind a measurement, in words.

use super::lifts::{cost, lift, steps_between};
use super::words::counted;
use crate::diagnose::{Cause, Cycle, Force};
use crate::game::{Edge, Game};
use crate::lifting::Reason;
use crate::measure::{Budget, Measurement};

/// Of a longer cycle, only so many vertices are named.
const NAMED: usize = 12;

/// A link of the chain, in one line.
pub fn cause(game: &Game, budget: Budget, cause: &Cause) -> String {
    match cause {
        Cause::Lift { step, reason } => {
            format!("step {step}: {}{}", lift(game, reason), force(game, budget, reason))
        }
        Cause::Cycle(cycle) => rounds(game, cycle),
        Cause::Omitted { step, lifts, .. } => {
            format!("step {step} and before: {lifts} more Lifts, each at another vertex")
        }
    }
}

/// Why the deciding edge asked for as much as it did, to follow the words of [`lift`].
fn force(game: &Game, budget: Budget, reason: &Reason) -> String {
    let (u, target) = (game.name(game.target(reason.decided_by)), reason.deciding().target);
    match Force::of(game, budget, reason) {
        Force::NegativeLoop => ". No finite energy pays for a negative loop.".into(),
        Force::TargetAtTop => format!(", with {u} at ⊤."),
        Force::Truncated(cut) => {
            let priority = game.priority(reason.vertex);
            format!(", with {u} at {target}, which priority {priority} truncates to {cut}.")
        }
        Force::TargetAtInfinity => {
            format!(", with {u} at {target}, which no finite energy matches.")
        }
        Force::PastCap(needed) => {
            let cap = budget.cap();
            format!(", with {u} at {target}. An energy of {needed} would pass the cap {cap}.")
        }
        Force::Energy if target == Measurement::LEAST => {
            format!(". The chain starts here, as {u} had not been lifted.")
        }
        Force::Energy => format!(", with {u} at {target}."),
    }
}

/// `14 times round middle → left → middle, cost −1 a round, until the energy passed the cap`.
fn rounds(game: &Game, cycle: &Cycle) -> String {
    let Cycle { edges, rounds, first, last, overflows, moves } = cycle;
    let name = |edge: &Edge| game.name(game.source(*edge)).to_string();
    let skipped = (edges.len() > NAMED).then(|| format!("… {} more", edges.len() - NAMED));
    let way: Vec<_> =
        edges.iter().take(NAMED).map(name).chain(skipped).chain([name(&edges[0])]).collect();

    let top = edges.iter().map(|&edge| game.priority(game.source(edge))).max();
    let effect = match (overflows, top) {
        (1, _) => ", until the energy passed the cap".into(),
        (2.., _) => format!(", and the energy passed the cap {}", times(*overflows)),
        (0, Some(top)) if *moves > 0 => {
            format!(", with {} in the tree and {top} as the top priority", counted(moves, "move"))
        }
        (0, _) => String::new(),
    };
    let (steps, cost) = (steps_between(*first, *last), cost(game, edges));
    format!("{steps}: {} round {}, {cost} a round{effect}", times(*rounds), way.join(" → "))
}

fn times(count: u64) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}
