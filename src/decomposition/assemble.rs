//! Putting a decomposition together from the flat list of nodes that a file holds.

use std::sync::OnceLock;

use super::tree::Record;
use super::{Decomposition, Fault, Flaw, Kind, NodeId, NodeParts};
use crate::game::{Edge, Game, Player, Vertex};

impl Decomposition {
    /// The decomposition with these nodes, in pre-order, and these positional moves.
    ///
    /// Only the checker can tell whether it proves anything.
    ///
    /// # Errors
    /// If the nodes make no tree of the right form, or a vertex is in two sets.
    #[doc(hidden)]
    pub fn from_parts(
        game: &Game,
        player: Player,
        nodes: Vec<NodeParts>,
        moves: Vec<(Vertex, Edge)>,
    ) -> Result<Self, Fault> {
        let mut omega = Self {
            player,
            ranked: Vec::new(),
            moves: Vec::new(),
            nodes: Vec::with_capacity(nodes.len()),
            ranks: OnceLock::new(),
            shortcuts: Default::default(),
        };
        // The nodes whose `R` is still being listed, each with the `T` that is to follow it.
        let mut path: Vec<(NodeId, Vec<Vertex>)> = Vec::new();
        for (id, mut parts) in (0..).map(NodeId).zip(nodes) {
            let fault = |rule| Fault { player, node: Some(id), flaw: Flaw::Shape(rule) };
            let mut previous = None;
            while let Some((node, transient)) =
                path.pop_if(|(node, _)| Some(node.index()) != parts.parent)
            {
                omega.close(node, transient);
                previous = Some(node);
            }
            let parent = path.last().map(|&(node, _)| node);
            if parent.map(NodeId::index) != parts.parent {
                return Err(fault("the nodes must be listed in pre-order"));
            }
            if (parts.kind == Kind::Layer) != parts.core.is_empty() {
                return Err(fault("a peak needs a B, a mean-payoff set an R, and a layer neither"));
            }
            if parts.kind == Kind::MeanPayoff && !parts.transient.is_empty() {
                return Err(fault("a mean-payoff set has no T"));
            }
            if let Some(previous) = previous {
                omega.nodes[previous.index()].next_sibling = Some(id);
            }
            let start = omega.ranked.len() as u32;
            omega.ranked.append(&mut parts.core);
            let second = omega.ranked.len() as u32;
            if parts.kind == Kind::Peak {
                omega.ranked.append(&mut parts.transient);
            }
            let cuts = [start, second, omega.ranked.len() as u32, 0];
            parts.lambda.sort_unstable();
            let NodeParts { kind, b, lambda, transient, .. } = parts;
            omega.nodes.push(Record { kind, b, parent, next_sibling: None, cuts, lambda });
            path.push((id, transient));
        }
        for (node, transient) in path.into_iter().rev() {
            omega.close(node, transient);
        }
        omega.extend_layers_over_their_siblings();
        omega.with_moves(game, moves)
    }

    fn close(&mut self, node: NodeId, mut transient: Vec<Vertex>) {
        let record = &mut self.nodes[node.index()];
        if record.kind == Kind::Layer {
            record.cuts[1] = self.ranked.len() as u32;
            self.ranked.append(&mut transient);
            record.cuts[2] = self.ranked.len() as u32;
        }
        record.cuts[3] = self.ranked.len() as u32;
    }

    fn extend_layers_over_their_siblings(&mut self) {
        for node in (0..self.nodes.len()).rev() {
            if let (Kind::Layer, Some(next)) =
                (self.nodes[node].kind, self.nodes[node].next_sibling)
            {
                self.nodes[node].cuts[3] = self.nodes[next.index()].cuts[3];
            }
        }
    }

    fn with_moves(mut self, game: &Game, moves: Vec<(Vertex, Edge)>) -> Result<Self, Fault> {
        let player = self.player;
        let fault = |flaw| Fault { player, node: None, flaw };
        if self.ranked.iter().any(|v| v.index() >= game.vertex_count()) {
            return Err(fault(Flaw::OtherGame));
        }
        if let Some((_, &v)) = (0..).zip(&self.ranked).find(|&(r, &v)| self.rank(v) != Some(r)) {
            return Err(fault(Flaw::Repeated(v)));
        }
        self.moves = vec![None; self.ranked.len()];
        for (v, edge) in moves {
            let rank = self.rank(v).ok_or_else(|| fault(Flaw::ForeignMove(v)))?;
            if self.moves[rank as usize].replace(edge).is_some_and(|other| other != edge) {
                return Err(fault(Flaw::ForeignMove(v)));
            }
        }
        Ok(self)
    }
}
