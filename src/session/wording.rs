//! Sentences about Lifts. The facts behind them are found elsewhere.

use super::Moment;
use super::cause::{Cause, Chain, Cycle};
use super::message::Line;
use crate::game::{Edge, Fraction, Game, Player, Vertex};
use crate::lifting::{Order, Reason};
use crate::measure::{Budget, Condition, Energy, Measurement, longest, progressive};
use crate::play::{counted, describe_vertices};
pub use crate::report::signed;

pub(super) const ORDERS: [(&str, Order); 3] = [
    ("round-robin", Order::RoundRobin),
    ("worklist", Order::Worklist),
    ("random", Order::Random { seed: 0 }),
];

/// Of a longer cycle, only so many vertices are named.
const NAMED: usize = 12;

/// An order, as the `order` command takes it.
pub fn order_name(order: Order) -> String {
    match order {
        Order::RoundRobin => "round-robin".into(),
        Order::Worklist => "worklist".into(),
        Order::Random { seed } => format!("random {seed}"),
    }
}

pub(super) fn steps_between(first: u64, last: u64) -> String {
    if first == last { format!("step {first}") } else { format!("steps {first} to {last}") }
}

/// The cost of some edges, and what energies count it as if that differs.
fn cost(game: &Game, edges: &[Edge]) -> String {
    let written: i128 = edges.iter().map(|&edge| i128::from(game.cost(edge))).sum();
    let excess: i128 = edges.iter().map(|&edge| game.excess(edge)).sum();
    if game.threshold() == Fraction::ZERO {
        format!("cost {}", signed(written))
    } else {
        format!("cost {} (counted as {})", signed(written), signed(excess))
    }
}

/// `middle went from (⟨⟩, 1) to (⟨⟩, 2), forced by its edge to right, cost −1`.
pub(super) fn lift(game: &Game, reason: &Reason) -> String {
    let Reason { vertex, before, after, decided_by: edge, .. } = reason;
    let way = match game.target(*edge) {
        target if target == *vertex => "its self-loop".into(),
        target => format!("its edge to {}", game.name(target)),
    };
    // Dis needs only one progressive edge, and takes the one that asks least.
    let had_choice = game.owner(*vertex) == Player::Dis && reason.demands.len() > 1;
    let best = if had_choice { " (the best that Dis has)" } else { "" };
    let (name, cost) = (game.name(*vertex), cost(game, &[*edge]));
    format!("{name} went from {before} to {after}, forced by {way}{best}, {cost}")
}

/// Who wins where, at the end of a run.
pub(super) fn outcome(end: &Moment, budget: Budget) -> String {
    let game = end.lifting.game();
    let (top, below): (Vec<_>, Vec<_>) =
        game.vertices().partition(|&v| end.measurement(v).is_top());
    let places = |vertices: &[Vertex]| match vertices.len() == game.vertex_count() {
        true => "everywhere".into(),
        false => format!("from {}", describe_vertices(game, vertices)),
    };
    let con = (!top.is_empty()).then(|| match budget.suffices_for(game) {
        true => format!(" Con wins {} (at ⊤).", places(&top)),
        false => format!(
            " ⊤ is reached {}, but with less than the paper's bits or cap that proves no win for Con.",
            places(&top)
        ),
    });
    let dis = (!below.is_empty()).then(|| format!(" Dis wins {}.", places(&below)));
    format!("No vertex can be lifted.{}{}", con.unwrap_or_default(), dis.unwrap_or_default())
}

fn condition_of(game: &Game, v: Vertex, edge: Edge, moment: &Moment) -> Option<Condition> {
    progressive(game, edge, &moment.measurement(v), &moment.measurement(game.target(edge)))
}

/// Where an edge of `v` leads, and whether it is progressive.
pub(super) fn edge(game: &Game, v: Vertex, edge: Edge, moment: &Moment) -> String {
    let verdict = match condition_of(game, v, edge, moment) {
        Some(Condition::One) => "progressive by condition 1",
        Some(Condition::Two) => "progressive by condition 2",
        Some(Condition::Three) => "progressive by condition 3",
        Some(Condition::Top) => "progressive, like every edge from ⊤",
        None => "not progressive",
    };
    let u = game.target(edge);
    format!("→ {} at {}, {}: {verdict}", game.name(u), moment.measurement(u), cost(game, &[edge]))
}

/// Why Lift would leave a vertex where it is.
pub(super) fn why_not(game: &Game, v: Vertex, moment: &Moment) -> String {
    let good = game.edges(v).find(|&edge| condition_of(game, v, edge, moment).is_some());
    let why = match (game.owner(v), good) {
        _ if moment.measurement(v).is_top() => "it is at ⊤ already".into(),
        (Player::Dis, Some(edge)) => {
            let u = game.name(game.target(edge));
            format!("Dis owns it and needs one progressive edge, which that to {u} is")
        }
        _ => "Con owns it, and all of its edges are progressive".into(),
    };
    format!("{} cannot be lifted: {why}", game.name(v))
}

/// A line for each cause, the latest first, and one for where the chain ends.
pub(super) fn chain(game: &Game, budget: Budget, chain: &Chain) -> Vec<Line> {
    let line = |cause: &Cause| match cause {
        Cause::Lift { step, reason } => {
            let text =
                format!("step {step}: {}{}", lift(game, reason), force(game, budget, reason));
            Line::leading_to(*step, Some(reason.vertex), text)
        }
        Cause::Cycle(cycle) => {
            Line::leading_to(cycle.last, Some(game.source(cycle.edges[0])), rounds(game, cycle))
        }
        Cause::Omitted { step, vertex, lifts } => {
            let text =
                format!("step {step} and before: {lifts} more Lifts, each at another vertex");
            Line::leading_to(*step, Some(*vertex), text)
        }
    };
    let more = "The chain goes on. Go to one of these steps and ask again to follow it.";
    chain.causes.iter().map(line).chain((!chain.whole).then(|| more.to_owned().into())).collect()
}

/// Why the deciding edge asked for as much as it did, to follow the words of [`lift`].
fn force(game: &Game, budget: Budget, reason: &Reason) -> String {
    let (v, edge, target) = (reason.vertex, reason.decided_by, reason.deciding().target);
    let (u, priority) = (game.name(game.target(edge)), game.priority(v));
    match target {
        _ if game.target(edge) == v => ". No finite energy pays for a negative loop.".into(),
        Measurement::Top => format!(", with {u} at ⊤."),
        _ if target == Measurement::LEAST && -game.excess(edge) <= budget.cap() => {
            format!(". The chain starts here, as {u} had not been lifted.")
        }
        Measurement::At { mu, .. } if mu.len() > longest(game, v) => {
            let cut = mu.truncate(longest(game, v));
            format!(", with {u} at {target}, which priority {priority} truncates to {cut}.")
        }
        Measurement::At { phi: Energy::Infinite, .. } => {
            format!(", with {u} at {target}, which no finite energy matches.")
        }
        Measurement::At { phi: Energy::Finite(phi), .. } => match phi - game.excess(edge) {
            needed if needed > budget.cap() => format!(
                ", with {u} at {target}. An energy of {needed} would pass the cap {}.",
                budget.cap()
            ),
            _ => format!(", with {u} at {target}."),
        },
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
