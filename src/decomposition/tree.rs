//! The shape of a strategy decomposition (Sections 2.2 and 2.3 of the paper).

use std::num::NonZeroU32;
use std::ops::Range;
use std::sync::OnceLock;

use crate::game::{Digraph, Edge, Game, Player, Priority, Vertex};

/// The form that a node of a decomposition has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `((R, ω′), (T, τ), B)`, and for Con also `λ`. The top priority `b` suits the player, and `B`
    /// holds its vertices.
    Peak,
    /// `((U, ω″), (T, τ), (R, ω′))`. The bound `b` suits the opponent, and `R` is a trap for him.
    /// The node's next sibling is `ω″`.
    Layer,
    /// A set `R` on which Dis has a positional strategy that wins the mean-payoff game.
    MeanPayoff,
}

/// One of the sets that a node names, by the paper's letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    /// The vertices of the top priority.
    B,
    /// The transient vertices, from which τ leads to `B`, or in a layer to `R`.
    T,
    /// The recurrent vertices, which the node's children decompose.
    R,
    /// What a layer leaves to its later siblings.
    U,
}

/// The position of a node in its decomposition's pre-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The position, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A strategy decomposition of one player's winning set.
///
/// It is stored flat. The chain through `U` is a list of siblings, and a node's children are the
/// chain that decomposes its `R`. The vertices are ranked so that every set is a run of them: `B`,
/// `T`, `R` at a peak, and `R`, `T`, `U` at a layer, with each `T` in the order of attraction.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(super) player: Player,
    pub(super) ranked: Vec<Vertex>,
    /// For each rank, the move of the player, if the vertex is the player's.
    pub(super) moves: Vec<Option<Edge>>,
    pub(super) nodes: Vec<Record>,
    /// For each vertex, its rank plus 1.
    pub(super) ranks: OnceLock<Vec<Option<NonZeroU32>>>,
    pub(super) shortcuts: Shortcuts,
}

/// What would otherwise take a walk through the nodes around a vertex, of which there can be many.
#[derive(Clone, Debug, Default)]
pub(super) struct Shortcuts {
    /// For each rank, the innermost node that holds it.
    homes: OnceLock<Vec<NodeId>>,
    /// Every change of `λ`, in order. Those of one vertex are then from the outermost peak inwards.
    lambda: OnceLock<Vec<(Vertex, NodeId, Edge)>>,
}

/// A node as it is stored. Its three sets start at `cuts[0]`, `cuts[1]` and `cuts[2]`.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub(super) kind: Kind,
    pub(super) b: Priority,
    pub(super) parent: Option<NodeId>,
    pub(super) next_sibling: Option<NodeId>,
    pub(super) cuts: [u32; 4],
    /// Sorted by vertex.
    pub(super) lambda: Vec<(Vertex, Edge)>,
}

/// A node as a file gives it, before anything is known to be right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeParts {
    /// The form of the node.
    pub kind: Kind,
    /// The top priority of a peak, or the bound of a layer or a mean-payoff set.
    pub b: Priority,
    /// The position of the node whose `R` holds this one.
    pub parent: Option<usize>,
    /// `B` at a peak, `R` at a mean-payoff set, and empty at a layer.
    pub core: Vec<Vertex>,
    /// `T`, in the order of attraction.
    pub transient: Vec<Vertex>,
    /// See [`Node::lambda_changes`].
    pub lambda: Vec<(Vertex, Edge)>,
}

impl Decomposition {
    /// The player whose winning set this decomposes.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The set that is decomposed. It may be empty, and then there are no nodes.
    pub fn vertices(&self) -> &[Vertex] {
        &self.ranked
    }

    /// Whether a vertex is in the set that is decomposed.
    pub fn contains(&self, v: Vertex) -> bool {
        self.rank(v).is_some()
    }

    /// Every node, in pre-order.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.nodes.len() as u32).map(|id| self.node(NodeId(id)))
    }

    /// The node with an id.
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { of: self, id }
    }

    /// The outermost chain: a node, the one that decomposes its `U`, and so on.
    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        std::iter::successors(self.nodes().next(), Node::next_sibling)
    }

    /// The innermost node that holds a vertex, and the set that it is in there: `B` or `T`, or
    /// the `R` of a mean-payoff set.
    pub fn home(&self, v: Vertex) -> Option<(Node<'_>, Set)> {
        let rank = self.rank(v)?;
        let homes = self.shortcuts.homes.get_or_init(|| {
            let mut homes = vec![NodeId(0); self.ranked.len()];
            for node in self.nodes() {
                let own =
                    node.core().into_iter().chain([Set::T]).flat_map(|set| node.ranks_of(set));
                own.for_each(|rank| homes[rank as usize] = node.id);
            }
            homes
        });
        let node = self.node(homes[rank as usize]);
        Some((node, node.set_of(v)?))
    }

    /// The positional move at one of the player's vertices: τ on `T`, the mean-payoff strategy on
    /// its set, and on `B` an edge that stays in the node's `W`. For Dis this is σ(ω).
    pub fn positional_move(&self, v: Vertex) -> Option<Edge> {
        self.moves[self.rank(v)? as usize]
    }

    /// For a loop over the ranks that will read the ranks of their successors.
    #[inline]
    pub(super) fn read_ahead(&self, game: &Game, rank: u32) {
        let coming = self.ranked[rank as usize..].iter().map(|v| v.0);
        game.graph().read_ahead(rank as usize, coming, |_, u| self.contains(Vertex::at(u)));
    }

    #[inline]
    pub(super) fn rank(&self, v: Vertex) -> Option<u32> {
        let ranks = self.ranks.get_or_init(|| {
            let mut ranks = vec![None; self.ranked.iter().max().map_or(0, |v| v.index() + 1)];
            for (rank, v) in self.ranked.iter().enumerate() {
                ranks[v.index()] = NonZeroU32::new(rank as u32 + 1);
            }
            ranks
        });
        Some((*ranks.get(v.index())?)?.get() - 1)
    }
}

/// A node of a [`Decomposition`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    of: &'a Decomposition,
    id: NodeId,
}

impl<'a> Node<'a> {
    pub(super) fn record(&self) -> &'a Record {
        &self.of.nodes[self.id.index()]
    }

    /// The node's id.
    pub fn id(&self) -> NodeId {
        self.id
    }

    /// The node's form.
    pub fn kind(&self) -> Kind {
        self.record().kind
    }

    /// The top priority of a peak. Elsewhere, an upper bound on the priorities of `W`.
    pub fn b(&self) -> Priority {
        self.record().b
    }

    /// The node whose `R` holds this one.
    pub fn parent(&self) -> Option<Self> {
        self.record().parent.map(|id| self.of.node(id))
    }

    /// The node that decomposes `U`.
    pub fn next_sibling(&self) -> Option<Self> {
        self.record().next_sibling.map(|id| self.of.node(id))
    }

    /// The chain that decomposes `R`.
    pub fn children(&self) -> impl Iterator<Item = Node<'a>> + use<'a> {
        let next = self.of.nodes.get(self.id.index() + 1);
        let first = next.filter(|next| next.parent == Some(self.id));
        std::iter::successors(
            first.map(|_| self.of.node(NodeId(self.id.0 + 1))),
            Node::next_sibling,
        )
    }

    /// `W`, the subgame that the node decomposes.
    pub fn subgame(&self) -> &'a [Vertex] {
        self.slice(self.ranks())
    }

    /// The vertices of one of the node's sets. It is empty if this form has no such set.
    pub fn set(&self, set: Set) -> &'a [Vertex] {
        self.slice(self.ranks_of(set))
    }

    /// The set of this node that holds a vertex, or `None` if it is outside `W`.
    pub fn set_of(&self, v: Vertex) -> Option<Set> {
        let rank = self.of.rank(v)?;
        [Set::B, Set::T, Set::R, Set::U].into_iter().find(|&set| self.ranks_of(set).contains(&rank))
    }

    /// The move of `λ` at a vertex of Con's in the `W` of one of his peaks.
    pub fn lambda(&self, v: Vertex) -> Option<Edge> {
        let changes = self.of.shortcuts.lambda.get_or_init(|| {
            let of =
                |node: Node<'a>| node.lambda_changes().iter().map(move |&(u, e)| (u, node.id, e));
            let mut changes: Vec<_> = self.of.nodes().flat_map(of).collect();
            changes.sort_unstable();
            changes
        });
        let so_far = &changes[..changes.partition_point(|&(u, peak, _)| (u, peak) <= (v, self.id))];
        let changed = so_far.last().filter(|&&(u, ..)| u == v).map(|&(.., edge)| edge);
        changed.or_else(|| self.of.positional_move(v))
    }

    /// Where this peak's `λ` differs from that of the peak around it, or, if there is none, from
    /// the positional moves. Whole strategies at every level could take quadratic space.
    pub fn lambda_changes(&self) -> &'a [(Vertex, Edge)] {
        &self.record().lambda
    }

    /// The graph on `W` that is left when the player keeps to a strategy, and the game's edge for
    /// each of its edges. Its nodes are numbered as [`subgame`](Self::subgame) lists them.
    pub(super) fn restricted_to(
        &self,
        game: &Game,
        strategy: impl Fn(Vertex) -> Option<Edge>,
    ) -> (Digraph, Vec<Edge>) {
        let (mut graph, mut edges, ranks) = (Digraph::default(), Vec::new(), self.ranks());
        for (rank, &v) in self.ranks().zip(self.subgame()) {
            self.of.read_ahead(game, rank);
            let chosen = strategy(v);
            for edge in game.edges(v).filter(|&edge| chosen.is_none_or(|chosen| chosen == edge)) {
                if let Some(rank) = self.of.rank(game.target(edge)).filter(|r| ranks.contains(r)) {
                    graph.targets.push(rank - ranks.start);
                    edges.push(edge);
                }
            }
            graph.end_node();
        }
        (graph, edges)
    }

    pub(super) fn ranks(&self) -> Range<u32> {
        self.record().cuts[0]..self.record().cuts[3]
    }

    /// The set of the node, besides `T`, whose vertices no other node is the home of.
    pub(super) fn core(&self) -> Option<Set> {
        match self.kind() {
            Kind::Peak => Some(Set::B),
            Kind::Layer => None,
            Kind::MeanPayoff => Some(Set::R),
        }
    }

    pub(super) fn ranks_of(&self, set: Set) -> Range<u32> {
        let [start, second, third, end] = self.record().cuts;
        match (self.kind(), set) {
            (Kind::Peak, Set::B) | (Kind::Layer | Kind::MeanPayoff, Set::R) => start..second,
            (_, Set::T) => second..third,
            (Kind::Peak, Set::R) | (Kind::Layer, Set::U) => third..end,
            _ => end..end,
        }
    }

    fn slice(&self, ranks: Range<u32>) -> &'a [Vertex] {
        &self.of.ranked[ranks.start as usize..ranks.end as usize]
    }
}
