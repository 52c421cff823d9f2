//! A single edit of a game: one change to the definition of one vertex.

use super::{Cost, Edge, EdgeLabels, Game, Player, Priority, Vertex};

/// One change to one vertex. Its edges are those of the game before the change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub vertex: Vertex,
    pub change: Change,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    Owner(Player),
    Priority(Priority),
    Target(Edge, Vertex),
    Cost(Edge, Cost),
    /// The vertex must have another edge.
    Remove(Edge),
    /// The new edge comes after the others.
    Add(Vertex, Cost),
}

impl Change {
    /// The word for this kind of change in JSON.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Owner(_) => "owner",
            Self::Priority(_) => "priority",
            Self::Target(..) => "target",
            Self::Cost(..) => "cost",
            Self::Remove(_) => "remove",
            Self::Add(..) => "add",
        }
    }
}

impl Edit {
    /// The edited game, unless a new cost is out of range at the threshold.
    pub fn applied_to(self, game: &Game) -> Option<Game> {
        let (mut parts, v) = (game.parts().clone(), self.vertex.index());
        // A plain parity game leaves its costs out.
        parts.costs.resize(game.edge_count(), -1);
        match self.change {
            Change::Owner(owner) => parts.owners[v] = owner,
            Change::Priority(priority) => parts.priorities[v] = priority,
            Change::Target(edge, target) => parts.graph.targets[edge.index()] = target.0,
            Change::Cost(edge, cost) => parts.costs[edge.index()] = cost,
            Change::Remove(edge) => {
                parts.graph.targets.remove(edge.index());
                parts.costs.remove(edge.index());
                parts.graph.starts[v + 1..].iter_mut().for_each(|start| *start -= 1);
                parts.edge_labels = EdgeLabels::default();
            }
            Change::Add(target, cost) => {
                let end = parts.graph.starts[v + 1] as usize;
                parts.graph.targets.insert(end, target.0);
                parts.costs.insert(end, cost);
                parts.graph.starts[v + 1..].iter_mut().for_each(|start| *start += 1);
                parts.edge_labels = EdgeLabels::default();
            }
        }
        parts.into_game().with_threshold(game.threshold()).ok()
    }

    /// The edge of the edited game that is new or changed, if one is.
    pub fn new_edge(self, before: &Game) -> Option<Edge> {
        match self.change {
            Change::Target(edge, _) | Change::Cost(edge, _) => Some(edge),
            Change::Add(..) => Some(Edge(before.graph().edges(self.vertex.0).end)),
            Change::Owner(_) | Change::Priority(_) | Change::Remove(_) => None,
        }
    }
}
