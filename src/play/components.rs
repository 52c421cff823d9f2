//! Finding every cycle whose top priority suits a player, without listing the cycles.
//!
//! A *component* here is a strongly connected one, with a cycle, of the subgraph whose priorities are
//! at most some bound. A cycle with top priority `p` lies in a component with top priority `p`, and such
//! a component has such a cycle. Any two components are disjoint, or one holds the other.
//!
//! Peeling off one priority at a time would take `O(m·d)`. Halving the range of the priorities, and
//! sending each arc to the half in which its ends become strongly connected, takes `O(m·log d)`.

use super::product::State;
use crate::game::{Digraph, Player, Priority};
use crate::runtime::{Monitor, Stopped};

/// The states of each largest component whose top priority suits a player.
pub(super) fn with_top_priority_for(
    graph: &Digraph,
    priority: impl Fn(State) -> Priority,
    player: Player,
    monitor: &Monitor,
) -> Result<Vec<Vec<State>>, Stopped> {
    let suited = graph.nodes().map(&priority).filter(|p| p.favours() == player);
    let mut bounds: Vec<Priority> = suited.collect();
    bounds.sort_unstable();
    bounds.dedup();
    // Between two priorities that suit the player, all the others act alike.
    let stage = |p| bounds.binary_search(&p).map_or_else(|above| 2 * above, |at| 2 * at + 1) as u32;
    let arcs = graph.nodes().flat_map(|from| {
        let stage = stage(priority(from));
        graph.successors(from).iter().map(move |&to| StagedArc { from, to, stage })
    });
    let mut forest = Forest::new(graph.nodes().len());
    let Some(last) = (2 * bounds.len() as u32).checked_sub(1) else { return Ok(Vec::new()) };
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
    Ok(forest.largest_of_odd_stage(graph.nodes().len()))
}

/// An arc, which is there from the stage of its source on. The odd stages suit the player.
struct StagedArc {
    from: u32,
    to: u32,
    stage: u32,
}

/// The components so far. The leaves are the states, and a parent comes after its children.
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
    fn new(states: usize) -> Self {
        Self(vec![Tree::default(); states])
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

    fn largest_of_odd_stage(&self, states: usize) -> Vec<Vec<State>> {
        let (mut components, mut component_of) = (Vec::new(), vec![None; self.0.len()]);
        for (index, tree) in self.0.iter().enumerate().rev() {
            component_of[index] = tree.parent.and_then(|parent| component_of[parent as usize]);
            if component_of[index].is_none() && tree.stage % 2 == 1 {
                component_of[index] = Some(components.len() as u32);
                components.push(Vec::new());
            }
        }
        for (component, state) in component_of[..states].iter().zip(0..) {
            if let Some(component) = *component {
                components[component as usize].push(state);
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
