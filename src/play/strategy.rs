//! Strategies: σ(ω) of a decomposition (Sections 2.2 and 2.3 of the paper), and a user's own.

use std::sync::Arc;

use super::{Memory, RoundLength, Rounds};
use crate::decomposition::{Decomposition, Kind, NodeId, Set, Solution};
use crate::game::{Edge, Game, Player, Vertex};
use crate::runtime::Random;

/// Where a move came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// τ of this node, towards the `B` of a peak or the `R` of a layer.
    Tau(NodeId),
    /// `λ` of this peak of Con's.
    Lambda(NodeId),
    /// From `B` of this peak, any edge that stays in its `W`: the paper's β.
    Beta(NodeId),
    /// Dis's strategy for the mean-payoff game on this node's `R`.
    MeanPayoff(NodeId),
    /// No move wins from here, so the player hopes for a slip.
    Hope,
    /// A line of a positional strategy.
    Listed,
    /// The vertex has one successor.
    Forced,
    /// A positional strategy gives no move here, so the choice went to its opponent.
    Unlisted,
    /// The toughest opponent's plan.
    Toughest,
    /// A play that is being replayed.
    Recorded,
    /// A draw.
    Random,
    /// The user.
    Hand,
}

impl Origin {
    /// The node of the mover's decomposition that gave the move.
    pub fn node(self) -> Option<NodeId> {
        match self {
            Self::Tau(node) | Self::Lambda(node) | Self::Beta(node) | Self::MeanPayoff(node) => {
                Some(node)
            }
            _ => None,
        }
    }
}

/// A move, and where it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// The edge to take.
    pub edge: Edge,
    /// Why.
    pub origin: Origin,
}

impl Choice {
    /// Any edge out of a vertex, each as likely.
    pub fn random(game: &Game, v: Vertex, random: &mut Random) -> Self {
        let edge = game.edges(v).nth(random.below(game.edges(v).len()));
        Self { edge: edge.expect("a game has no dead end"), origin: Origin::Random }
    }

    /// The owner's best edge, if they all have one target.
    pub fn forced(game: &Game, v: Vertex) -> Option<Self> {
        let first = game.successors(v).next()?;
        let edge = game.best_edge(v, first).filter(|_| game.successors(v).all(|u| u == first))?;
        Some(Self { edge, origin: Origin::Forced })
    }
}

/// The state of a play: a vertex, and what a strategy remembers on arriving there.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// Where the token is.
    pub vertex: Vertex,
    /// What the strategy remembers.
    pub memory: Memory,
}

impl Position {
    /// A vertex, with nothing remembered.
    pub(super) fn at(vertex: Vertex) -> Self {
        Self { vertex, memory: Memory::default() }
    }
}

/// A strategy with one edge for each vertex. It may leave vertices out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Positional {
    player: Player,
    moves: Vec<Option<Edge>>,
}

impl Positional {
    /// The strategy that takes these edges. Those of the other player are ignored.
    pub fn new(game: &Game, player: Player, edges: impl IntoIterator<Item = Edge>) -> Self {
        let mut moves = vec![None; game.vertex_count()];
        for edge in edges {
            let v = game.source(edge);
            moves[v.index()] = (game.owner(v) == player).then_some(edge);
        }
        Self { player, moves }
    }

    /// The strategy with a move, or none, for each of the player's vertices.
    pub(super) fn from_fn(
        game: &Game,
        player: Player,
        at: impl Fn(Vertex) -> Option<Edge>,
    ) -> Self {
        let moves = game.vertices().map(|v| if game.owner(v) == player { at(v) } else { None });
        Self { player, moves: moves.collect() }
    }

    /// The move at a vertex.
    pub fn get(&self, v: Vertex) -> Option<Edge> {
        self.moves[v.index()]
    }
}

/// One player's way to play. Cloning one copies nothing.
#[derive(Clone, Debug)]
pub struct Strategy {
    player: Player,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Extracted(Arc<Solution>, MemoryKind),
    Positional(Arc<Positional>),
}

/// What an extracted strategy has to remember.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum MemoryKind {
    Nothing,
    Debt,
    Count(RoundLength),
}

impl From<Positional> for Strategy {
    fn from(positional: Positional) -> Self {
        Self { player: positional.player, source: Source::Positional(Arc::new(positional)) }
    }
}

impl Strategy {
    /// The strategy of a player's decomposition, which wins from all of their winning set.
    pub fn extracted(
        game: &Game,
        solution: &Arc<Solution>,
        player: Player,
        rounds: Rounds,
    ) -> Self {
        let kind = match (player, rounds) {
            (Player::Dis, _) => MemoryKind::Nothing,
            (_, Rounds::Paper) => MemoryKind::Count(RoundLength::of(game)),
            _ if has_nothing_to_repay(game, solution.decomposition(player)) => MemoryKind::Nothing,
            _ => MemoryKind::Debt,
        };
        Self { player, source: Source::Extracted(Arc::clone(solution), kind) }
    }

    /// Whose strategy it is.
    pub fn player(&self) -> Player {
        self.player
    }

    /// Whether its moves depend on the vertex alone.
    pub fn is_positional(&self) -> bool {
        !matches!(self.source, Source::Extracted(_, MemoryKind::Debt | MemoryKind::Count(_)))
    }

    /// The position in which a play from a vertex starts.
    pub fn start(&self, vertex: Vertex) -> Position {
        let mut position = Position::at(vertex);
        if let Source::Extracted(solution, MemoryKind::Debt | MemoryKind::Count(_)) = &self.source {
            position.memory.arrive(solution.decomposition(self.player), vertex);
        }
        position
    }

    /// Moves along an edge, whoever chose it.
    pub fn advance(&self, game: &Game, position: &mut Position, edge: Edge) {
        position.vertex = game.target(edge);
        let Source::Extracted(solution, kind) = &self.source else { return };
        match *kind {
            MemoryKind::Nothing => return,
            MemoryKind::Debt => position.memory.pay(game.excess(edge)),
            MemoryKind::Count(length) => position.memory.count(length),
        }
        position.memory.arrive(solution.decomposition(self.player), position.vertex);
    }

    /// The move in a position. There is none at the opponent's vertices, nor where a positional
    /// strategy leaves a choice open.
    pub fn choose(&self, game: &Game, position: &Position) -> Option<Choice> {
        let v = position.vertex;
        if game.owner(v) != self.player {
            return None;
        }
        match &self.source {
            Source::Positional(positional) => match positional.get(v) {
                Some(edge) => Some(Choice { edge, origin: Origin::Listed }),
                None => Choice::forced(game, v),
            },
            Source::Extracted(solution, _) => {
                let omega = solution.decomposition(self.player);
                sigma(game, omega, v, position.memory.repaying()).or_else(|| hope(game, omega, v))
            }
        }
    }
}

/// Whether no round can run up a debt: every edge is cheap, or `λ` is all that Con ever plays.
pub(super) fn has_nothing_to_repay(game: &Game, con: &Decomposition) -> bool {
    let mut peaks = con.nodes().filter(|node| node.kind() == Kind::Peak);
    game.only_parity_matters() || peaks.all(|peak| peak.set(Set::B).len() == peak.subgame().len())
}

/// The move of σ(ω) at one of the player's vertices in the set that ω decomposes.
pub(super) fn sigma(
    game: &Game,
    omega: &Decomposition,
    v: Vertex,
    repaying: Option<NodeId>,
) -> Option<Choice> {
    let (home, set) = omega.home(v)?;
    let lambda = |peak| Some((omega.node(peak).lambda(v)?, Origin::Lambda(peak)));
    let positional = |origin| Some((omega.positional_move(v)?, origin));
    let costs_matter = omega.player() == Player::Con && !game.only_parity_matters();
    let (edge, origin) = match (repaying, set) {
        (Some(peak), _) => lambda(peak),
        (None, Set::B) if costs_matter => lambda(home.id()),
        (None, Set::B) => positional(Origin::Beta(home.id())),
        (None, Set::T) => positional(Origin::Tau(home.id())),
        (None, Set::R | Set::U) => positional(Origin::MeanPayoff(home.id())),
    }?;
    Some(Choice { edge, origin })
}

/// A move for a player who has lost: to where the opponent could slip, and then by cost.
fn hope(game: &Game, omega: &Decomposition, v: Vertex) -> Option<Choice> {
    const GLANCE: usize = 16;
    let edge = game.edges(v).rev().max_by_key(|&edge| {
        let could_slip = game.successors(game.target(edge)).take(GLANCE).any(|u| omega.contains(u));
        let excess = game.excess(edge);
        (could_slip, if omega.player() == Player::Dis { excess } else { -excess })
    })?;
    Some(Choice { edge, origin: Origin::Hope })
}
