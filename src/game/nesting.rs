//! How the cycles of a graph nest by their top priorities, found without listing the cycles.
//!
//! A *component* here is a strongly connected one, with a cycle, of the subgraph whose priorities
//! are at most some bound. A cycle with top priority `p` lies in a component with top priority `p`,
//! and such a component has such a cycle. Any two components are disjoint, or one holds the other.
//!
//! Peeling off one priority at a time would take `O(m·d)`. Halving the range of the priorities, and
//! sending each arc to the half in which its ends become strongly connected, takes `O(m·log d)`.
//! This is Tarjan's hierarchical decomposition into strong components.

use super::{Digraph, Player, Priority};
use crate::runtime::{Monitor, Stopped};

/// The nodes of each largest component whose top priority suits a player.
pub(crate) fn with_top_priority_for(
    graph: &Digraph,
    priority: impl Fn(u32) -> Priority,
    player: Player,
    monitor: &Monitor,
) -> Result<Vec<Vec<u32>>, Stopped> {
    let suited = graph.nodes().map(&priority).filter(|p| p.favours() == player);
    let mut bounds: Vec<Priority> = suited.collect();
    bounds.sort_unstable();
    bounds.dedup();
    // The odd stages suit the player. Between two of them, all the other priorities act alike.
    let stage = |node| {
        bounds.binary_search(&priority(node)).map_or_else(|above| 2 * above, |at| 2 * at + 1) as u32
    };
    let Some(last) = (2 * bounds.len() as u32).checked_sub(1) else { return Ok(Vec::new()) };
    Ok(Forest::of(graph, stage, last, monitor)?.largest_of_odd_stage(graph.nodes().len()))
}

/// The least priorities that leave the parity of every cycle's top as it is, after Carton and
/// Maceiras. A node that is the top of no cycle needs none.
pub(crate) fn least_priorities(
    graph: &Digraph,
    priority: impl Fn(u32) -> Priority,
    monitor: &Monitor,
) -> Result<Vec<Option<Priority>>, Stopped> {
    // A loop makes a component only above stage 0.
    let stage = |node| priority(node).0 + 2;
    let last = graph.nodes().map(stage).fold(0, u32::max);
    let Forest(trees) = Forest::of(graph, stage, last, monitor)?;
    let components = graph.nodes().len()..trees.len();
    let parent = |tree: usize| trees[tree].parent.map(|parent| parent as usize);
    let mut least = vec![0; trees.len()];
    for tree in components.clone() {
        least[tree] += (least[tree] ^ trees[tree].stage) % 2;
        if let Some(parent) = parent(tree) {
            least[parent] = least[parent].max(least[tree]);
        }
    }
    // A component is put together two parts at a time, and it is the whole that counts.
    let at_stage = |tree, stage| parent(tree).filter(|&parent| trees[parent].stage == stage);
    for tree in components.rev() {
        least[tree] = least[at_stage(tree, trees[tree].stage).unwrap_or(tree)];
    }
    let of = |node| at_stage(node as usize, stage(node)).map(|own| Priority(least[own]));
    Ok(graph.nodes().map(of).collect())
}

/// An arc, which is there from the stage of its source on.
struct StagedArc {
    from: u32,
    to: u32,
    stage: u32,
}

/// The components so far. The leaves are the nodes, and a parent comes after its children.
struct Forest(Vec<Tree>);

#[derive(Clone, Copy, Default)]
struct Tree {
    stage: u32,
    parent: Option<u32>,
    /// Some ancestor, for finding the root quickly.
    shortcut: Option<u32>,
    /// The number of a root in the graph that `split` is building.
    number: Option<u32>,
}

impl Forest {
    /// The components up to the `last` stage, where each node is there from its own `stage` on.
    fn of(
        graph: &Digraph,
        stage: impl Fn(u32) -> u32,
        last: u32,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let arcs = graph.nodes().flat_map(|from| {
            let stage = stage(from);
            graph.successors(from).iter().map(move |&to| StagedArc { from, to, stage })
        });
        let mut forest = Self(vec![Tree::default(); graph.nodes().len()]);
        let (cyclic, _) = forest.split(arcs.filter(|arc| arc.stage <= last).collect(), last);
        let mut pending = vec![(0, last, cyclic)];
        while let Some((low, high, arcs)) = pending.pop() {
            monitor.proceed()?;
            if low == high {
                arcs.iter().for_each(|arc| forest.join(arc, low));
            } else if !arcs.is_empty() {
                let middle = low.midpoint(high);
                let (early, late) = forest.split(arcs, middle);
                pending.extend([(middle + 1, high, late), (low, middle, early)]);
            }
        }
        Ok(forest)
    }

    fn root(&mut self, mut tree: u32) -> u32 {
        while let Some(above) = self.0[tree as usize].shortcut {
            let further = self.0[above as usize].shortcut.unwrap_or(above);
            self.0[tree as usize].shortcut = Some(further);
            tree = further;
        }
        tree
    }

    /// Records that the ends of an arc are strongly connected from a stage on.
    fn join(&mut self, arc: &StagedArc, stage: u32) {
        let ends = [self.root(arc.from), self.root(arc.to)];
        if ends[0] != ends[1] || self.0[ends[0] as usize].stage < stage {
            let parent = Some(self.0.len() as u32);
            self.0.push(Tree { stage, ..Tree::default() });
            for end in ends {
                (self.0[end as usize].parent, self.0[end as usize].shortcut) = (parent, parent);
            }
        }
    }

    /// The arcs that lie on a cycle at a stage, with the components so far contracted, and the others.
    fn split(&mut self, mut arcs: Vec<StagedArc>, stage: u32) -> (Vec<StagedArc>, Vec<StagedArc>) {
        let (mut roots, mut pairs) = (Vec::new(), Vec::new());
        for arc in arcs.iter_mut().filter(|arc| arc.stage <= stage) {
            (arc.from, arc.to) = (self.root(arc.from), self.root(arc.to));
            pairs.push([arc.from, arc.to].map(|root| {
                *self.0[root as usize].number.get_or_insert_with(|| {
                    roots.push(root);
                    roots.len() as u32 - 1
                })
            }));
        }
        roots.iter().for_each(|&root| self.0[root as usize].number = None);
        let mut component = vec![0; roots.len()];
        for (members, index) in graph_of(roots.len(), &pairs).components().iter().zip(0_u32..) {
            members.iter().for_each(|&member| component[member as usize] = index);
        }
        let mut inside = pairs.iter().map(|&[a, b]| component[a as usize] == component[b as usize]);
        arcs.into_iter().partition(|arc| arc.stage <= stage && inside.next() == Some(true))
    }

    fn largest_of_odd_stage(&self, nodes: usize) -> Vec<Vec<u32>> {
        let (mut components, mut component_of) = (Vec::new(), vec![None; self.0.len()]);
        for (index, tree) in self.0.iter().enumerate().rev() {
            component_of[index] = tree.parent.and_then(|parent| component_of[parent as usize]);
            if component_of[index].is_none() && tree.stage % 2 == 1 {
                component_of[index] = Some(components.len() as u32);
                components.push(Vec::new());
            }
        }
        for (component, node) in component_of[..nodes].iter().zip(0..) {
            if let Some(component) = *component {
                components[component as usize].push(node);
            }
        }
        components
    }
}

fn graph_of(nodes: usize, pairs: &[[u32; 2]]) -> Digraph {
    let mut graph = Digraph { starts: vec![0; nodes + 1], targets: vec![0; pairs.len()] };
    pairs.iter().for_each(|&[from, _]| graph.starts[from as usize] += 1);
    (1..=nodes).for_each(|node| graph.starts[node] += graph.starts[node - 1]);
    for &[from, to] in pairs {
        graph.starts[from as usize] -= 1;
        graph.targets[graph.starts[from as usize] as usize] = to;
    }
    graph
}
