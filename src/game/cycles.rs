//! Finding a cycle of a given sign in a weighted graph, for the checkers. No solver uses this.

use std::collections::VecDeque;

use super::Digraph;

/// The cycles to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CycleSign {
    /// Those whose weight is below 0.
    Negative,
    /// Those whose weight is at most 0.
    NotPositive,
}

/// A node's place in the tree of shortest paths, which is kept as a list in pre-order.
#[derive(Clone, Copy)]
struct Label {
    distance: i128,
    /// The number of edges on the path, plus 1. It is 0 while the node is out of the tree.
    depth: u32,
    /// The same, but kept while the node is out of the tree, to break ties.
    length: u32,
    previous: u32,
    next: u32,
    parent_edge: u32,
    queued: bool,
}

/// A potential `p ≤ 0` with `p[u] ≤ p[v] + weight` along every edge `(v, u)`, or else the edges of
/// a simple cycle of the sought kind, in order.
///
/// This is Bellman–Ford with Tarjan's subtree disassembly, which meets a cycle as soon as the tree
/// closes it. Among paths of equal weight, a search for cycles of weight 0 prefers the longer.
pub(crate) fn potential(
    graph: &Digraph,
    weight: impl Fn(u32) -> i128,
    sought: CycleSign,
) -> Result<Vec<i128>, Vec<u32>> {
    let root = graph.nodes().end;
    let mut labels: Vec<Label> = (0..=root)
        .map(|v| Label {
            distance: 0,
            depth: u32::from(v != root),
            length: 1,
            previous: v.checked_sub(1).unwrap_or(root),
            next: if v == root { 0 } else { v + 1 },
            parent_edge: 0,
            queued: true,
        })
        .collect();
    let mut queue: VecDeque<u32> = graph.nodes().collect();
    for turn in 0.. {
        graph.read_ahead(turn, queue.iter().copied(), |_, u| labels[u].queued);
        let Some(v) = queue.pop_front() else { break };
        labels[v as usize].queued = false;
        let Label { distance, depth, .. } = labels[v as usize];
        if depth == 0 {
            continue;
        }
        for edge in graph.edges(v) {
            let u = graph.targets[edge as usize];
            let (offer, held) = (distance + weight(edge), labels[u as usize]);
            // A node out of the tree has to come back in, even by a path that is only as good.
            let wins_tie = match sought {
                CycleSign::Negative => held.depth == 0,
                CycleSign::NotPositive => depth + 1 + u32::from(held.depth == 0) > held.length,
            };
            if offer > held.distance || (offer == held.distance && !wins_tie) {
                continue;
            }
            if u == v || (held.depth != 0 && detach(&mut labels, u, v)) {
                return Err(cycle_closed_by(graph, &labels, edge));
            }
            let next = std::mem::replace(&mut labels[v as usize].next, u);
            labels[next as usize].previous = u;
            labels[u as usize] = Label {
                distance: offer,
                depth: depth + 1,
                length: depth + 1,
                previous: v,
                next,
                parent_edge: edge,
                queued: true,
            };
            if !held.queued {
                queue.push_back(u);
            }
        }
    }
    Ok(labels[..root as usize].iter().map(|label| label.distance).collect())
}

/// Takes the subtree of `top` out of the tree, unless it holds `watched`, and says whether it does.
fn detach(labels: &mut [Label], top: u32, watched: u32) -> bool {
    let Label { depth, previous, mut next, .. } = labels[top as usize];
    while labels[next as usize].depth > depth {
        if next == watched {
            return true;
        }
        labels[next as usize].depth = 0;
        next = labels[next as usize].next;
    }
    labels[previous as usize].next = next;
    labels[next as usize].previous = previous;
    false
}

fn cycle_closed_by(graph: &Digraph, labels: &[Label], edge: u32) -> Vec<u32> {
    let mut cycle = vec![edge];
    let mut v = graph.source(edge);
    while v != graph.targets[edge as usize] {
        cycle.push(labels[v as usize].parent_edge);
        v = graph.source(labels[v as usize].parent_edge);
    }
    cycle.reverse();
    cycle
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::digraph::tests::random_digraph;
    use crate::runtime::Random;

    fn lightest_closed_walk(
        graph: &Digraph,
        weights: &[i128],
        start: u32,
        at: u32,
        left: u32,
    ) -> Option<i128> {
        let ends = graph.edges(at).filter(|_| left > 0).filter_map(|edge| {
            let u = graph.targets[edge as usize];
            let rest = if u == start {
                0
            } else {
                lightest_closed_walk(graph, weights, start, u, left - 1)?
            };
            Some(weights[edge as usize] + rest)
        });
        ends.min()
    }

    #[test]
    fn a_cycle_is_found_exactly_when_there_is_one() {
        for seed in 0..5000 {
            let random = &mut Random::new(seed);
            let graph = random_digraph(random);
            let weights: Vec<i128> =
                graph.targets.iter().map(|_| random.between(-2, 3).into()).collect();
            let lightest =
                graph.nodes().filter_map(|v| lightest_closed_walk(&graph, &weights, v, v, 7)).min();
            for (sought, bound) in [(CycleSign::Negative, -1), (CycleSign::NotPositive, 0)] {
                match potential(&graph, |edge| weights[edge as usize], sought) {
                    Ok(p) => {
                        assert!(lightest.is_none_or(|weight| weight > bound), "seed {seed}");
                        for (edge, &u) in graph.targets.iter().enumerate() {
                            assert!(
                                p[u as usize]
                                    <= p[graph.source(edge as u32) as usize] + weights[edge]
                            );
                        }
                    }
                    Err(cycle) => {
                        assert!(
                            cycle.iter().map(|&edge| weights[edge as usize]).sum::<i128>() <= bound
                        );
                        for (index, &edge) in cycle.iter().enumerate() {
                            assert_eq!(
                                graph.targets[edge as usize],
                                graph.source(cycle[(index + 1) % cycle.len()])
                            );
                        }
                    }
                }
            }
        }
    }
}
