//! From a finished draft to a decomposition in the paper's form.
//!
//! A draft has only the peaks and the mean-payoff sets, and between them the vertices that were
//! attracted to whatever came earlier. Here each of those joins the `T` of the layer that it leads
//! to, and the player's moves are chosen.

use std::ops::Range;
use std::sync::OnceLock;

use super::tree::Record;
use super::{Decomposition, Kind, NodeId};
use crate::game::{Edge, Game, Player, Priority, Vertex};

/// A peak or a mean-payoff set of a draft, by the ranks that it has there.
#[derive(Clone, Debug)]
pub(super) struct Sketch {
    pub(super) kind: Kind,
    pub(super) b: Priority,
    pub(super) start: u32,
    /// The end of `B`, or of the mean-payoff set.
    pub(super) core_end: u32,
    pub(super) end: u32,
    /// `λ`, or the mean-payoff strategy.
    pub(super) moves: Vec<(Vertex, Edge)>,
}

/// Where a sketch goes in the decomposition.
#[derive(Clone, Copy, Default)]
struct Slot {
    start: u32,
    /// The peak around it.
    parent: Option<NodeId>,
    /// The sketch before it in its chain.
    previous: Option<usize>,
    /// The `b` and the cuts of the layer whose `R` it is. The last peak of a chain may need none.
    layer: Option<(Priority, [u32; 4])>,
    /// Its outermost node, once it has one.
    node: usize,
}

struct Layering<'a, R> {
    game: &'a Game,
    won: &'a [Vertex],
    rank: R,
    sketches: &'a [Sketch],
    slots: Vec<Slot>,
    omega: Decomposition,
    /// By rank in the draft: the layer, in its chain, of an attracted vertex.
    layer_of: Vec<u32>,
}

/// The decomposition of a draft whose sketches are in pre-order.
pub(super) fn layered(
    game: &Game,
    player: Player,
    won: &[Vertex],
    sketches: &[Sketch],
    rank: impl Fn(Vertex) -> u32,
) -> Decomposition {
    let omega = Decomposition {
        player,
        ranked: won.to_vec(),
        moves: vec![None; won.len()],
        nodes: Vec::with_capacity(2 * sketches.len()),
        ranks: OnceLock::new(),
        shortcuts: Default::default(),
    };
    let (slots, layer_of) = (vec![Slot::default(); sketches.len()], vec![0; won.len()]);
    let mut layering = Layering { game, won, rank, sketches, slots, omega, layer_of };
    layering.lay_chain(0, 0..won.len() as u32, 0, None);
    (0..layering.sketches.len()).for_each(|sketch| layering.lay_sketch(sketch));
    layering.keep_only_changes_of_lambda();
    layering.omega
}

impl<R: Fn(Vertex) -> u32> Layering<'_, R> {
    /// Makes the nodes of a sketch whose slot is known, and finds the slots of its children.
    fn lay_sketch(&mut self, index: usize) {
        let Slot { start: at, mut parent, previous, layer, .. } = self.slots[index];
        let nodes = &mut self.omega.nodes;
        self.slots[index].node = nodes.len();
        if let Some(previous) = previous {
            nodes[self.slots[previous].node].next_sibling = Some(NodeId(nodes.len() as u32));
        }
        let mut push = |kind, b, cuts, parent, lambda| {
            nodes.push(Record { kind, b, parent, next_sibling: None, cuts, lambda });
            Some(NodeId(nodes.len() as u32 - 1))
        };
        if let Some((b, cuts)) = layer {
            parent = push(Kind::Layer, b, cuts, parent, Vec::new());
        }
        let Sketch { kind, b, start, core_end, end, ref moves } = self.sketches[index];
        let r_start = self.sketches.get(index + 1).map_or(end, |next| next.start.min(end));
        let r_start = if kind == Kind::Peak { r_start } else { end };
        let cuts = [start, core_end, r_start, end].map(|rank| rank - start + at);
        let (lambda, moves) =
            if kind == Kind::Peak { (&moves[..], &[][..]) } else { (&[][..], &moves[..]) };
        let node = push(kind, b, cuts, parent, lambda.to_vec());
        for rank in start..r_start {
            self.read_ahead(rank);
            let v = self.won[rank as usize];
            let allowed = start..if rank < core_end { end } else { rank };
            let chosen = (kind == Kind::Peak).then(|| self.best_move(v, allowed, |_| 0)).flatten();
            self.put(rank - start + at, v, chosen);
        }
        for &(v, edge) in moves {
            self.put((self.rank)(v) - start + at, v, Some(edge));
        }
        self.lay_chain(index + 1, r_start..end, cuts[2], node);
    }

    /// Lays out, from the rank `at`, the chain that has these ranks and this first sketch.
    fn lay_chain(&mut self, first: usize, ranks: Range<u32>, at: u32, parent: Option<NodeId>) {
        if ranks.is_empty() {
            return;
        }
        let after = |&index: &usize| {
            let end = self.sketches[index].end;
            let next = index + self.sketches[index..].partition_point(|inner| inner.start < end);
            self.sketches.get(next).is_some_and(|next| next.start < ranks.end).then_some(next)
        };
        let chain: Vec<usize> = std::iter::successors(Some(first), after).collect();
        let spans: Vec<_> =
            chain.iter().map(|&s| self.sketches[s].start..self.sketches[s].end).collect();
        let transient = self.sort_into_layers(&spans, ranks.end);

        let end = at + ranks.len() as u32;
        let (mut next, mut b, mut transient) = (end, 0, &transient[..]);
        for (layer, &index) in chain.iter().enumerate().rev() {
            let own;
            (transient, own) =
                transient.split_at(transient.partition_point(|t| (t.0 as usize) < layer));
            let t_start = next - own.len() as u32;
            let start = t_start - spans[layer].len() as u32;
            b = b.max(self.sketches[index].b.0);
            for (rank, &(_, v, chosen)) in (t_start..).zip(own) {
                self.put(rank, v, chosen);
                b = b.max(self.game.priority(v).0);
            }
            b += u32::from(Priority(b).favours() == self.omega.player);
            let bare = t_start == end && self.sketches[index].kind == Kind::Peak;
            let previous = layer.checked_sub(1).map(|earlier| chain[earlier]);
            let layer = (!bare).then_some((Priority(b), [start, t_start, next, end]));
            self.slots[index] = Slot { start, parent, previous, layer, node: 0 };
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
                let (v, earlier) = (self.won[rank as usize], spans[0].start..rank);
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
        let coming = self.won[rank as usize..].iter().map(|v| v.0);
        self.game.graph().read_ahead(rank as usize, coming, |_, u| (self.rank)(Vertex::at(u)) == 0);
    }

    #[inline]
    fn put(&mut self, rank: u32, v: Vertex, chosen: Option<Edge>) {
        self.omega.ranked[rank as usize] = v;
        self.omega.moves[rank as usize] = chosen;
    }

    fn keep_only_changes_of_lambda(&mut self) {
        // By rank in the draft: the latest `λ`, or else the positional move.
        let mut latest = Vec::new();
        for record in self.omega.nodes.iter_mut().filter(|record| !record.lambda.is_empty()) {
            if latest.is_empty() {
                latest = vec![None; self.won.len()];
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
