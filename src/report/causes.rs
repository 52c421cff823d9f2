//! The chain of causes behind a measurement, in words.

use super::lifts::{cost, lift, steps_between};
use super::words::counted;
use crate::diagnose::{Cause, Cycle, LiftCause, most_energy_on_a_path};
use crate::game::{Edge, Game};
use crate::lifting::Reason;
use crate::measure::{Budget, Condition, Measurement};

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
    match LiftCause::of(game, budget, reason) {
        LiftCause::NegativeLoop => format!(". {}.", negative_loop(game, reason.decided_by)),
        LiftCause::TargetAtTop => format!(", with {u} at ⊤."),
        LiftCause::Truncated(cut) => {
            let priority = game.priority(reason.vertex);
            format!(", with {u} at {target}, which priority {priority} truncates to {cut}.")
        }
        LiftCause::TargetAtInfinity => {
            format!(", with {u} at {target}, which no finite energy matches.")
        }
        LiftCause::PastCap(needed) => {
            let cap = budget.cap();
            let most = most_energy_on_a_path(game);
            let path = format!(", and no path without a cycle needs over {most}");
            let path = if needed > most { &path } else { "" };
            format!(", with {u} at {target}. An energy of {needed} would pass the cap {cap}{path}.")
        }
        LiftCause::Energy if target == Measurement::LEAST => {
            format!(". The chain starts here, as {u} had not been lifted.")
        }
        LiftCause::Energy => format!(", with {u} at {target}."),
    }
}

/// Why no energy will do for a self-loop of negative cost.
pub(super) fn negative_loop(game: &Game, edge: Edge) -> String {
    let cost = game.excess(edge).abs();
    format!(
        "The loop's target rises with it, so it asks for φ − {cost} ≥ φ, which no finite φ meets"
    )
}

/// `14 times round middle → left → middle, cost −1 a round, until the energy passed the cap`.
fn rounds(game: &Game, cycle: &Cycle) -> String {
    let Cycle { edges, rounds, first, last, overflows, moves } = cycle;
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
    format!("{steps}: {} round {}, {cost} a round{effect}", times(*rounds), way_round(game, edges))
}

/// `middle → left → middle`.
pub(super) fn way_round(game: &Game, edges: &[Edge]) -> String {
    let name = |edge: &Edge| game.name(game.source(*edge)).to_string();
    let skipped = (edges.len() > NAMED).then(|| format!("… {} more", edges.len() - NAMED));
    let way: Vec<_> =
        edges.iter().take(NAMED).map(name).chain(skipped).chain([name(&edges[0])]).collect();
    way.join(" → ")
}

fn times(count: u64) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

/// Why a Lift could not stop at a finite energy where its target is, and what it did instead: in
/// full, and briefly. There is nothing to say of one that could.
pub fn obstacle(game: &Game, budget: Budget, reason: &Reason) -> Option<[String; 2]> {
    let (edge, priority, cap) = (reason.decided_by, game.priority(reason.vertex), budget.cap());
    let (u, condition) = (game.name(game.target(edge)), reason.deciding().condition);
    let [obstacle, briefly] = match LiftCause::of(game, budget, reason) {
        LiftCause::Energy => return None,
        LiftCause::TargetAtTop => {
            let whole = format!("{u} is at ⊤ already, and only ⊤ makes an edge to ⊤ progressive.");
            return Some([whole, format!("{u} is at ⊤ already.")]);
        }
        LiftCause::NegativeLoop => {
            let (whole, cost) = (negative_loop(game, edge), game.excess(edge).abs());
            let briefly = format!("No finite φ has φ − {cost} ≥ φ, at any node");
            return Some(match condition {
                Condition::Top => [
                    format!("{whole}, at any node. Only an even π may take ∞, so it jumps to ⊤."),
                    format!("{briefly}, and ∞ needs an even π: straight to ⊤."),
                ],
                _ => [
                    format!("{whole}, at any node. Its π is even, so it jumps to φ = ∞."),
                    format!("{briefly}. Its π is even: straight to ∞."),
                ],
            });
        }
        LiftCause::Truncated(_) => [
            format!("At π = {priority} it cannot go as deep in the tree as {u}"),
            format!("μ({u}) is too long for π = {priority}"),
        ],
        LiftCause::TargetAtInfinity => {
            [format!("No finite φ can match φ({u}) = ∞"), format!("φ({u}) is ∞")]
        }
        LiftCause::PastCap(needed) => [
            format!("It would need φ = {needed}, past the cap of {cap}"),
            format!("φ = {needed} passes the cap of {cap}"),
        ],
    };
    let [way_out, shortly] = match condition {
        Condition::Top => [", and no later node is left, so it goes to ⊤", ", and no node is left"],
        Condition::Two => [", but its π is even, so it may take φ = ∞", "; even π allows ∞"],
        Condition::One | Condition::Three => {
            [", so it moves on to a later node of the tree", ": next node"]
        }
    };
    Some([format!("{obstacle}{way_out}."), format!("{briefly}{shortly}.")])
}
