//! A bare directed graph in compressed rows, and its strongly connected components.

use std::hint::black_box;
use std::ops::Range;

/// A graph of so many nodes gains nothing by being read ahead.
pub(crate) const FITS_IN_CACHE: usize = 1 << 14;

/// A directed graph whose nodes and edges are numbered from 0, with edges grouped by source.
///
/// Make one by pushing a node's targets and then calling [`end_node`](Self::end_node).
#[derive(Clone, Debug)]
pub(crate) struct Digraph {
    /// Node `v` has the edges `starts[v]..starts[v + 1]`.
    pub(crate) starts: Vec<u32>,
    pub(crate) targets: Vec<u32>,
}

impl Default for Digraph {
    fn default() -> Self {
        Self { starts: vec![0], targets: Vec::new() }
    }
}

impl Digraph {
    /// Adds a node whose edges are the targets pushed since the last one.
    #[inline]
    pub(crate) fn end_node(&mut self) {
        self.starts.push(self.targets.len() as u32);
    }

    #[inline]
    pub(crate) fn nodes(&self) -> Range<u32> {
        0..self.starts.len() as u32 - 1
    }

    #[inline]
    pub(crate) fn edges(&self, node: u32) -> Range<u32> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    /// [`edges`](Self::edges), for indexing a column that has an entry for each edge.
    #[inline]
    pub(crate) fn row(&self, node: u32) -> Range<usize> {
        let edges = self.edges(node);
        edges.start as usize..edges.end as usize
    }

    #[inline]
    pub(crate) fn successors(&self, node: u32) -> &[u32] {
        &self.targets[self.row(node)]
    }

    pub(crate) fn source(&self, edge: u32) -> u32 {
        self.starts.partition_point(|&start| start <= edge) as u32 - 1
    }

    /// Brings into the cache what a loop is about to read for its next few nodes. Call it in each
    /// turn, with the nodes that are left and a way to `read` for an edge and its target.
    ///
    /// A loop that branches on what it reads waits for one miss at a time. Here they overlap.
    #[inline]
    pub(crate) fn read_ahead(
        &self,
        turn: usize,
        coming: impl Iterator<Item = u32> + Clone,
        read: impl Fn(usize, usize) -> bool,
    ) {
        self.read_ahead_past(FITS_IN_CACHE, turn, coming, read);
    }

    /// [`read_ahead`](Self::read_ahead), in a graph of more than so many nodes.
    #[inline]
    pub(crate) fn read_ahead_past(
        &self,
        nodes: usize,
        turn: usize,
        coming: impl Iterator<Item = u32> + Clone,
        read: impl Fn(usize, usize) -> bool,
    ) {
        const BATCH: usize = 64;
        if turn.is_multiple_of(BATCH) && self.starts.len() > nodes {
            let rows = coming.take(BATCH).map(|node| self.row(node));
            black_box(
                rows.clone().fold(0, |any, row| any | self.targets.get(row.start).unwrap_or(&0)),
            );
            black_box(
                rows.flatten()
                    .fold(false, |any, edge| any | read(edge, self.targets[edge] as usize)),
            );
        }
    }

    /// The graph with every edge turned round.
    pub(crate) fn reversed(&self) -> Self {
        let (starts, targets) = self.by_target(0, |source, _| source);
        Self { starts, targets }
    }

    /// The graph with every edge turned round, and the `datum` of each edge in its new order.
    pub(crate) fn reversed_with<T: Clone>(
        &self,
        blank: T,
        datum: impl Fn(u32) -> T,
    ) -> (Self, Vec<T>) {
        let (starts, entries) = self.by_target((0, blank), |source, edge| (source, datum(edge)));
        let (targets, data) = entries.into_iter().unzip();
        (Self { starts, targets }, data)
    }

    /// An `entry(source, edge)` for each edge, grouped by target, after the start of each group.
    pub(crate) fn by_target<T: Clone>(
        &self,
        blank: T,
        entry: impl Fn(u32, u32) -> T,
    ) -> (Vec<u32>, Vec<T>) {
        let mut starts = vec![0; self.starts.len()];
        for &target in &self.targets {
            starts[target as usize] += 1;
        }
        for node in 1..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut entries = vec![blank; self.targets.len()];
        for source in self.nodes().rev() {
            for edge in self.edges(source).rev() {
                let start = &mut starts[self.targets[edge as usize] as usize];
                *start -= 1;
                entries[*start as usize] = entry(source, edge);
            }
        }
        (starts, entries)
    }

    /// The strongly connected components, each after all those that it has an edge to.
    ///
    /// This is Tarjan's algorithm, with a stack of its own.
    pub(crate) fn components(&self) -> Components {
        const UNSEEN: u32 = 0;
        const FINISHED: u32 = u32::MAX;
        let mut found = Components::default();
        // A node on `pending` holds the least height there, from 1, that it is known to reach.
        let mut low = vec![UNSEEN; self.nodes().len()];
        let mut pending = Vec::new();
        let mut path: Vec<(u32, u32, Range<u32>)> = Vec::new();
        for root in self.nodes() {
            let mut entering = (low[root as usize] == UNSEEN).then_some(root);
            loop {
                if let Some(v) = entering.take() {
                    pending.push(v);
                    low[v as usize] = pending.len() as u32;
                    path.push((v, pending.len() as u32, self.edges(v)));
                }
                let Some((v, height, edges)) = path.last_mut() else { break };
                if edges.start < edges.end {
                    let u = self.targets[edges.start as usize];
                    if low[u as usize] == UNSEEN {
                        entering = Some(u);
                    } else {
                        low[*v as usize] = low[*v as usize].min(low[u as usize]);
                        edges.start += 1;
                    }
                    continue;
                }
                if low[*v as usize] == *height {
                    for member in pending.drain(*height as usize - 1..) {
                        low[member as usize] = FINISHED;
                        found.members.push(member);
                    }
                    found.ends.push(found.members.len() as u32);
                }
                path.pop();
            }
        }
        found
    }
}

/// A partition of a graph's nodes into strongly connected components.
#[derive(Clone, Debug, Default)]
pub(crate) struct Components {
    members: Vec<u32>,
    ends: Vec<u32>,
}

impl Components {
    /// The nodes of each component.
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        (0..self.ends.len()).map(|index| {
            let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
            &self.members[start as usize..self.ends[index] as usize]
        })
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::runtime::Random;

    pub(in crate::game) fn random_digraph(random: &mut Random) -> Digraph {
        let (n, mut graph) = (1 + random.below(7), Digraph::default());
        for _ in 0..n {
            for _ in 0..random.below(3) {
                graph.targets.push(random.below(n) as u32);
            }
            graph.end_node();
        }
        graph
    }

    fn reaches(graph: &Digraph, from: u32, to: u32) -> bool {
        let mut seen = std::collections::BTreeSet::from([from]);
        for _ in graph.nodes() {
            seen.extend(seen.clone().iter().flat_map(|&v| graph.successors(v)));
        }
        seen.contains(&to)
    }

    #[test]
    fn components_are_the_classes_of_mutual_reachability_with_sinks_first() {
        for seed in 0..500 {
            let graph = random_digraph(&mut Random::new(seed));
            let components = graph.components();
            let of = |v| components.iter().position(|members| members.contains(&v)).unwrap();
            for (v, u) in graph.nodes().flat_map(|v| graph.nodes().map(move |u| (v, u))) {
                assert_eq!(of(v) == of(u), reaches(&graph, v, u) && reaches(&graph, u, v));
                assert!(!reaches(&graph, v, u) || of(u) <= of(v));
            }
        }
    }
}
