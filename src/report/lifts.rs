//! Lifts and labellings in words.

use super::words::{counted, describe_vertices, signed};
use crate::diagnose::{EdgeState, NodeStay, Outcome, Stable};
use crate::game::{Edge, Fraction, Game, Player, Vertex};
use crate::lifting::{Order, Reason};
use crate::measure::{Budget, Condition};

/// An order, as the `order` command takes it.
pub fn order_name(order: Order) -> String {
    match order {
        Order::Random { seed } => format!("{} {seed}", order.keyword()),
        _ => order.keyword().into(),
    }
}

/// `n = 3, d = 2, C = 1, threshold 0, bits 2, cap 3, order worklist`.
pub fn parameters(game: &Game, budget: Budget, order: Order) -> String {
    let (n, d, c) = (game.vertex_count(), game.d(), game.cost_bound());
    let (threshold, bits, cap) = (signed(game.threshold()), budget.bits(), budget.cap());
    let order = order_name(order);
    format!(
        "n = {n}, d = {d}, C = {c}, threshold {threshold}, bits {bits}, cap {cap}, order {order}"
    )
}

pub(super) fn steps_between(first: u64, last: u64) -> String {
    if first == last { format!("step {first}") } else { format!("steps {first} to {last}") }
}

/// The cost of some edges, and what energies count it as if that differs.
pub(super) fn cost(game: &Game, edges: &[Edge]) -> String {
    let written: i128 = edges.iter().map(|&edge| i128::from(game.cost(edge))).sum();
    let excess: i128 = edges.iter().map(|&edge| game.excess(edge)).sum();
    if game.threshold() == Fraction::ZERO {
        format!("cost {}", signed(written))
    } else {
        format!("cost {} (counted as {})", signed(written), signed(excess))
    }
}

/// `middle went from (⟨⟩, 1) to (⟨⟩, 2), forced by its edge to right, cost −1`.
pub fn lift(game: &Game, reason: &Reason) -> String {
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
pub fn outcome(game: &Game, outcome: &Outcome) -> String {
    let Outcome { at_top: top, below_top: below, is_conclusive } = outcome;
    let places = |vertices: &[Vertex]| match vertices.len() == game.vertex_count() {
        true => "everywhere".into(),
        false => format!("from {}", describe_vertices(game, vertices)),
    };
    let con = (!top.is_empty()).then(|| match is_conclusive {
        true => format!(" Con wins {} (at ⊤).", places(top)),
        false => format!(
            " ⊤ is reached {}, but with less than the paper's bits or cap that proves no win for Con.",
            places(top)
        ),
    });
    let dis = (!below.is_empty()).then(|| format!(" Dis wins {}.", places(below)));
    format!("No vertex can be lifted.{}{}", con.unwrap_or_default(), dis.unwrap_or_default())
}

/// What makes an edge progressive, with the paper's number: in full, and briefly.
pub fn condition(condition: Condition) -> [&'static str; 2] {
    match condition {
        Condition::One => ["μ is higher (condition 1)", "higher μ (cond. 1)"],
        Condition::Two => ["π is even, φ is ∞ (condition 2)", "even, ∞ (cond. 2)"],
        Condition::Three => ["φ covers the cost (condition 3)", "paid (cond. 3)"],
        Condition::Top => ["at ⊤"; 2],
    }
}

/// The rule of a vertex's owner.
pub fn rule(owner: Player) -> &'static str {
    match owner {
        Player::Con => "Con owns it: every edge must be progressive.",
        Player::Dis => "Dis owns it: one progressive edge will do.",
    }
}

/// Where an edge leads, and whether it is progressive.
pub fn edge(game: &Game, &EdgeState { edge, target, holding }: &EdgeState) -> String {
    let verdict = match holding {
        Some(Condition::One) => "progressive, as μ is higher than the target's (condition 1)",
        Some(Condition::Two) => "progressive, as π is even and φ is ∞ (condition 2)",
        Some(Condition::Three) => "progressive, as φ covers the cost (condition 3)",
        Some(Condition::Top) => "progressive, like every edge from ⊤",
        None => "not progressive",
    };
    format!("→ {} at {target}, {}: {verdict}", game.name(game.target(edge)), cost(game, &[edge]))
}

/// Why Lift would leave a vertex where it is.
pub fn stable(game: &Game, v: Vertex, stable: Stable) -> String {
    let why = match stable {
        Stable::AtTop => "it is at ⊤ already".into(),
        Stable::OneProgressive(edge) => {
            let u = game.name(game.target(edge));
            format!("Dis owns it and needs one progressive edge, which that to {u} is")
        }
        Stable::AllProgressive => "Con owns it, and all of its edges are progressive".into(),
    };
    format!("{} cannot be lifted: {why}", game.name(v))
}

/// `steps 4 to 13: at ⟨⟩, φ from 1 to 3 in 3 Lifts`.
pub fn stay(stay: &NodeStay) -> String {
    let NodeStay { from, to, nodes, .. } = stay;
    let (steps, lifts) = (steps_between(stay.first, stay.last), counted(stay.lifts, "Lift"));
    match from.mu() {
        _ if stay.lifts == 1 => format!("{steps}: {to}"),
        Some(mu) if *nodes == 1 => {
            format!("{steps}: at {mu}, φ from {} to {} in {lifts}", from.phi(), to.phi())
        }
        _ => format!("{steps}: {from} to {to}, over {nodes} nodes in {lifts}"),
    }
}
