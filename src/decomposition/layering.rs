//! From the cores of a finished partition to a decomposition in the paper's form.
//!
//! The cores are the peaks and the mean-payoff sets. Between them are the vertices that were
//! attracted to whatever came earlier. Here each of those joins the `T` of the layer that it leads
//! to, and the player's moves are chosen.

use std::ops::Range;
use std::sync::OnceLock;

use super::cores::Core;
use super::tree::Record;
use super::{Decomposition, Kind, NodeId};
use crate::game::{Edge, Game, Player, Priority, Vertex};

/// Where a core goes in the decomposition.
#[derive(Clone, Copy, Default)]
struct Position {
    start: u32,
    /// The peak around it.
    parent: Option<NodeId>,
    /// The core before it in its chain.
    previous: Option<usize>,
    /// The `b` and the cuts of the layer whose `R` it is. The last peak of a chain may need none.
    layer: Option<(Priority, [u32; 4])>,
    /// Its outermost node, once it has one.
    node: usize,
}

struct Layering<'a, R> {
    game: &'a Game,
    ranked: &'a [Vertex],
    rank: R,
    cores: &'a [Core],
    positions: Vec<Position>,
    omega: Decomposition,
    /// By rank in the partition: the layer, in its chain, of an attracted vertex.
    layer_of: Vec<u32>,
}

/// The decomposition of a ranked set whose cores are in pre-order.
pub(super) fn layered(
    game: &Game,
    player: Player,
    ranked: &[Vertex],
    cores: &[Core],
    rank: impl Fn(Vertex) -> u32,
) -> Decomposition {
    let omega = Decomposition {
        player,
        ranked: ranked.to_vec(),
        moves: vec![None; ranked.len()],
        nodes: Vec::with_capacity(2 * cores.len()),
        ranks: OnceLock::new(),
        shortcuts: Default::default(),
    };
    let (positions, layer_of) = (vec![Position::default(); cores.len()], vec![0; ranked.len()]);
    let mut layering = Layering { game, ranked, rank, cores, positions, omega, layer_of };
    layering.lay_chain(0, 0..ranked.len() as u32, 0, None);
    (0..layering.cores.len()).for_each(|core| layering.lay_core(core));
    layering.keep_only_changes_of_lambda();
    layering.omega
}

impl<R: Fn(Vertex) -> u32> Layering<'_, R> {
    /// Makes the nodes of a core whose slot is known, and finds the slots of its children.
    fn lay_core(&mut self, index: usize) {
        let Position { start: at, mut parent, previous, layer, .. } = self.positions[index];
        let nodes = &mut self.omega.nodes;
        self.positions[index].node = nodes.len();
        if let Some(previous) = previous {
            nodes[self.positions[previous].node].next_sibling = Some(NodeId(nodes.len() as u32));
        }
        let mut push = |kind, b, cuts, parent, lambda| {
            nodes.push(Record { kind, b, parent, next_sibling: None, cuts, lambda });
            Some(NodeId(nodes.len() as u32 - 1))
        };
        if let Some((b, cuts)) = layer {
            parent = push(Kind::Layer, b, cuts, parent, Vec::new());
        }
        let Core { kind, b, start, top_end, end, ref moves } = self.cores[index];
        let r_start = self.cores.get(index + 1).map_or(end, |next| next.start.min(end));
        let r_start = if kind == Kind::Peak { r_start } else { end };
        let cuts = [start, top_end, r_start, end].map(|rank| rank - start + at);
        let (lambda, moves) =
            if kind == Kind::Peak { (&moves[..], &[][..]) } else { (&[][..], &moves[..]) };
        let node = push(kind, b, cuts, parent, lambda.to_vec());
        for rank in start..r_start {
            self.read_ahead(rank);
            let v = self.ranked[rank as usize];
            let allowed = start..if rank < top_end { end } else { rank };
            let chosen = (kind == Kind::Peak).then(|| self.best_move(v, allowed, |_| 0)).flatten();
            self.put(rank - start + at, v, chosen);
        }
        for &(v, edge) in moves {
            self.put((self.rank)(v) - start + at, v, Some(edge));
        }
        self.lay_chain(index + 1, r_start..end, cuts[2], node);
    }

    /// Lays out, from the rank `at`, the chain that has these ranks and this first core.
    fn lay_chain(&mut self, first: usize, ranks: Range<u32>, at: u32, parent: Option<NodeId>) {
        if ranks.is_empty() {
            return;
        }
        let after = |&index: &usize| {
            let end = self.cores[index].end;
            let next = index + self.cores[index..].partition_point(|inner| inner.start < end);
            self.cores.get(next).is_some_and(|next| next.start < ranks.end).then_some(next)
        };
        let chain: Vec<usize> = std::iter::successors(Some(first), after).collect();
        let spans: Vec<_> = chain.iter().map(|&s| self.cores[s].start..self.cores[s].end).collect();
        let transient = self.sort_into_layers(&spans, ranks.end);

        let end = at + ranks.len() as u32;
        let (mut next, mut b, mut transient) = (end, 0, &transient[..]);
        for (layer, &index) in chain.iter().enumerate().rev() {
            let own;
            (transient, own) =
                transient.split_at(transient.partition_point(|t| (t.0 as usize) < layer));
            let t_start = next - own.len() as u32;
            let start = t_start - spans[layer].len() as u32;
            b = b.max(self.cores[index].b.0);
            for (rank, &(_, v, chosen)) in (t_start..).zip(own) {
                self.put(rank, v, chosen);
                b = b.max(self.game.priority(v).0);
            }
            b += u32::from(Priority(b).favours() == self.omega.player);
            let bare = t_start == end && self.cores[index].kind == Kind::Peak;
            let previous = layer.checked_sub(1).map(|earlier| chain[earlier]);
            let layer = (!bare).then_some((Priority(b), [start, t_start, next, end]));
            self.positions[index] = Position { start, parent, previous, layer, node: 0 };
            next = start;
        }
    }

    /// The attracted vertices of a chain, each with its layer and its move, in their final order.
    ///
    /// The player's vertex joins the first layer that it has an edge to, and the opponent's the last.
    fn sort_into_layers(
        &mut self,
        spans: &[Range<u32>],
        end: u32,
    ) -> Vec<(u32, Vertex, Option<Edge>)> {
        let inside: usize = spans.iter().map(Range::len).sum();
        let mut transient = Vec::with_capacity((end - spans[0].start) as usize - inside);
        for (index, span) in spans.iter().enumerate() {
            for rank in span.end..spans.get(index + 1).map_or(end, |next| next.start) {
                self.read_ahead(rank);
                let layer_at = |rank: u32| match spans[..=index].partition_point(|s| s.end <= rank)
                {
                    layer if layer <= index && spans[layer].start <= rank => layer as u32,
                    _ if index == 0 => 0,
                    _ => self.layer_of[rank as usize],
                };
                let (v, earlier) = (self.ranked[rank as usize], spans[0].start..rank);
                let chosen = self.best_move(v, earlier.clone(), layer_at);
                let layer = match chosen {
                    _ if index == 0 => 0,
                    Some(edge) => layer_at((self.rank)(self.game.target(edge))),
                    None => {
                        let ranks = self.game.successors(v).map(&self.rank);
                        ranks.filter(|rank| earlier.contains(rank)).map(layer_at).fold(0, u32::max)
                    }
                };
                self.layer_of[rank as usize] = layer;
                transient.push((layer, v, chosen));
            }
        }
        transient.sort_by_key(|&(layer, ..)| layer);
        transient
    }

    /// At a vertex of the player's, the edge to the first layer and the least of the allowed ranks.
    #[inline]
    fn best_move(
        &self,
        v: Vertex,
        allowed: Range<u32>,
        layer: impl Fn(u32) -> u32,
    ) -> Option<Edge> {
        if self.game.owner(v) != self.omega.player {
            return None;
        }
        let ranked = self.game.edges(v).map(|edge| ((self.rank)(self.game.target(edge)), edge));
        let best = ranked.filter(|(rank, _)| allowed.contains(rank));
        let (_, edge) = best.min_by_key(|&(rank, _)| (layer(rank), rank))?;
        self.game.best_edge(v, self.game.target(edge))
    }

    #[inline]
    fn read_ahead(&self, rank: u32) {
        let coming = self.ranked[rank as usize..].iter().map(|v| v.0);
        self.game.graph().read_ahead(rank as usize, coming, |_, u| (self.rank)(Vertex::at(u)) == 0);
    }

    #[inline]
    fn put(&mut self, rank: u32, v: Vertex, chosen: Option<Edge>) {
        self.omega.ranked[rank as usize] = v;
        self.omega.moves[rank as usize] = chosen;
    }

    fn keep_only_changes_of_lambda(&mut self) {
        // By rank in the partition: the latest `λ`, or else the positional move.
        let mut latest = Vec::new();
        for record in self.omega.nodes.iter_mut().filter(|record| !record.lambda.is_empty()) {
            if latest.is_empty() {
                latest = vec![None; self.ranked.len()];
                for (&v, &chosen) in self.omega.ranked.iter().zip(&self.omega.moves) {
                    latest[(self.rank)(v) as usize] = chosen;
                }
            }
            // Peaks that are not nested share no vertex, so none sees another's changes.
            record.lambda.retain(|&(v, e)| latest[(self.rank)(v) as usize].replace(e) != Some(e));
            record.lambda.sort_unstable();
        }
    }
}
