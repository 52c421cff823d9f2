//! Finding the tangles in a region that the opponent cannot leave for a lower one.

use super::region::{Entry, Region, Side};
use super::store::{Reason, Tangle, TangleId, Tangles};
use crate::game::{Digraph, Edge, Game, Player, Priority, Vertex};

/// Moves, in the order of their vertices.
pub(super) type Moves = [(Vertex, Edge)];

/// What a player wins the plays in a region by.
#[derive(Clone, Copy)]
pub(super) enum Win<'a> {
    /// By the region's top priority and its tangles, and if he is Con by `λ` too.
    Parity { top: Priority, lambda: &'a Moves },
    /// Dis wins a part of Con's region on the mean, by these moves.
    MeanPayoff(&'a Moves),
}

/// Finds bottom components, each time in time proportional to what can be reached.
pub(super) struct Learner<'g> {
    game: &'g Game,
    /// For each vertex that has been reached, its node in the graph that is being built.
    nodes: Vec<u32>,
}

const UNREACHED: u32 = u32::MAX;

fn move_at(moves: &Moves, v: Vertex) -> Option<Edge> {
    moves.binary_search_by_key(&v, |&(v, _)| v).ok().map(|at| moves[at].1)
}

impl<'g> Learner<'g> {
    pub(super) fn new(game: &'g Game) -> Self {
        Self { game, nodes: vec![UNREACHED; game.vertex_count()] }
    }

    /// Learns the bottom components of the player's moves and all of the opponent's in the region,
    /// among the vertices that can be reached from some `starts`. It returns the new ones.
    pub(super) fn learn(
        &mut self,
        region: &mut Region,
        starts: &[Vertex],
        win: Win,
        known: &mut Tangles,
    ) -> Vec<TangleId> {
        let player = match win {
            Win::Parity { top, .. } => top.favours(),
            Win::MeanPayoff(_) => Player::Dis,
        };
        let (reached, graph) = self.explore(region, starts, (player, win), known);
        region.work += 4 * (reached.len() + graph.targets.len());
        let (components, mut component_of) = (graph.components(), vec![0; reached.len()]);
        let mut learnt = Vec::new();
        for (index, nodes) in components.iter().enumerate() {
            nodes.iter().for_each(|&node| component_of[node as usize] = index);
            let stays = |&next: &u32| component_of[next as usize] == index;
            if !nodes.iter().all(|&node| graph.successors(node).iter().all(stays)) {
                continue;
            }
            let mut vertices: Vec<_> = nodes.iter().map(|&node| reached[node as usize]).collect();
            vertices.sort_unstable();
            if known.has(player, &vertices) {
                continue;
            }
            let is_inside = |v: Vertex| {
                component_of.get(self.nodes[v.index()] as usize).is_some_and(|&of| of == index)
            };
            let (mut moves, mut escapes) = (Digraph::default(), Vec::new());
            for &v in &vertices {
                if self.game.owner(v) == player {
                    let next = graph.successors(self.nodes[v.index()]);
                    moves.targets.extend(next.iter().map(|&node| reached[node as usize].0));
                } else {
                    escapes.extend(self.game.successors(v).filter(|&u| !is_inside(u)));
                }
                moves.end_node();
            }
            escapes.sort_unstable();
            escapes.dedup();
            let reason = reason(region, &vertices, win);
            learnt.push(known.add(Tangle { player, vertices, moves, escapes, reason }));
        }
        reached.iter().for_each(|v| self.nodes[v.index()] = UNREACHED);
        learnt
    }

    /// The vertices that plays can reach, and the graph of those plays.
    fn explore(
        &mut self,
        region: &Region,
        starts: &[Vertex],
        (player, win): (Player, Win),
        known: &Tangles,
    ) -> (Vec<Vertex>, Digraph) {
        let (game, mut reached, mut graph) = (self.game, starts.to_vec(), Digraph::default());
        (0..).zip(starts).for_each(|(node, v)| self.nodes[v.index()] = node);
        let mut next = Vec::new();
        while let Some(&v) = reached.get(graph.nodes().len()) {
            let mut within = game.successors(v).filter(|&u| region.side(u) == Side::Region);
            match win {
                _ if game.owner(v) != player => next.extend(within),
                Win::MeanPayoff(sigma) => next.extend(move_at(sigma, v).map(|e| game.target(e))),
                Win::Parity { lambda, .. } => {
                    match region.entries[v.index()] {
                        Entry::Target => next.extend(within.next()),
                        Entry::Attracted(u) => next.push(u),
                        Entry::InTangle(id, position) => {
                            next.extend(
                                known[id].moves.successors(position).iter().map(|&u| Vertex(u)),
                            );
                        }
                    }
                    let more = move_at(lambda, v).map(|edge| game.target(edge));
                    next.extend(more.filter(|u| !next.contains(u)));
                }
            }
            for u in next.drain(..) {
                if self.nodes[u.index()] == UNREACHED {
                    self.nodes[u.index()] = reached.len() as u32;
                    reached.push(u);
                }
                graph.targets.push(self.nodes[u.index()]);
            }
            graph.end_node();
        }
        (reached, graph)
    }
}

/// The part of what a region is won by that concerns one of its tangles.
fn reason(region: &Region, vertices: &[Vertex], win: Win) -> Reason {
    let within = |moves| vertices.iter().filter_map(|&v| Some((v, move_at(moves, v)?))).collect();
    match win {
        Win::MeanPayoff(sigma) => Reason::MeanPayoff(within(sigma)),
        Win::Parity { top, lambda } => {
            let mut taken: Vec<_> = vertices
                .iter()
                .filter_map(|v| match region.entries[v.index()] {
                    Entry::InTangle(id, _) => Some((region.turn_of(id), id)),
                    _ => None,
                })
                .collect();
            taken.sort_unstable_by_key(|&(turn, _)| turn);
            taken.dedup();
            let inner = taken.into_iter().map(|(_, id)| id).collect();
            Reason::Parity { top, lambda: within(lambda), inner }
        }
    }
}
