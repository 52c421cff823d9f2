//! Giving a way on to the vertices that a file leaves without one.

use super::DeadEnds;
use crate::game::{Cost, Digraph, Fraction, Parts, Player, Priority, Vertex};

/// Gives each dead end a self-loop. They come in order, each with its weight.
pub(super) fn close(
    parts: &mut Parts,
    dead_ends: &[(Vertex, Option<Cost>)],
    has_costs: bool,
    rule: DeadEnds,
    threshold: Fraction,
) -> Result<(), &'static str> {
    if dead_ends.is_empty() {
        return Ok(());
    }
    let missing = if has_costs { 0 } else { -1 };
    let below_threshold = (threshold.numerator() - 1).div_euclid(threshold.denominator());
    let cheapest = parts.costs.iter().copied().min().unwrap_or(-1);
    let winning = Cost::try_from(below_threshold.min(cheapest.min(-1).into()));
    // Dis wins her loops on the mean too, so that they hold in a game without priorities.
    let losing = (below_threshold + 1).clamp(0, Cost::MAX.into()) as Cost;
    let (mut graph, mut costs) = (Digraph::default(), Vec::new());
    let mut loops = Vec::with_capacity(dead_ends.len());
    let mut dead_ends = dead_ends.iter().peekable();
    for node in parts.graph.nodes() {
        graph.targets.extend(parts.graph.successors(node));
        costs.extend(parts.graph.row(node).map(|e| parts.costs.get(e).unwrap_or(&missing)));
        if let Some(&(v, weight)) = dead_ends.next_if(|(v, _)| v.0 == node) {
            let winner = parts.owners[v.index()].opponent();
            let priority = &mut parts.priorities[v.index()];
            // A play that gets here sees no other priority again, so any of the right parity does.
            if rule == DeadEnds::Lose && priority.favours() != winner {
                *priority = Priority(winner.index() as u32);
            }
            loops.push(graph.targets.len());
            graph.targets.push(node);
            costs.push(match (rule, winner) {
                (DeadEnds::Lose, Player::Con) => winning.map_err(
                    |_| "no 64-bit cost is below the threshold, so Dis cannot be made to lose",
                )?,
                (DeadEnds::Lose, Player::Dis) if has_costs => losing,
                _ => weight.unwrap_or(missing),
            });
        }
        graph.end_node();
    }
    if !has_costs && costs.iter().all(|&cost| cost == missing) {
        costs = Vec::new();
    }
    (parts.graph, parts.costs) = (graph, costs);
    parts.edge_labels = parts.edge_labels.with_unlabelled(loops);
    Ok(())
}
