//! Making a game, and the reasons why some graphs are not one.

use std::collections::HashSet;

use super::{
    Cost, Digraph, EdgeLabels, Fraction, Game, Names, Player, Priority, Texts, Vertex, escape,
};

/// The most vertices that a game may have.
pub const MAX_VERTICES: usize = 100_000_000;
/// The most edges that a game may have.
pub const MAX_EDGES: usize = 1_000_000_000;

/// Why a game could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GameError {
    /// There is no vertex.
    #[error("the game has no vertices; add at least one")]
    Empty,
    /// The vertex of this name has no edge out.
    #[error("`{}` is a dead end; give it an edge", escape(.0))]
    DeadEnd(String),
    /// Two vertices have this name.
    #[error("two vertices are named `{}`; rename one", escape(.0))]
    DuplicateName(String),
    /// An edge has an end that this builder did not make.
    #[error("an edge has an end that is no vertex of this game")]
    ForeignVertex,
    /// A priority is above [`Priority::MAX`].
    #[error("the priority {0} is above the limit of {max}; renumber the priorities", max = Priority::MAX)]
    PriorityTooLarge(Priority),
    /// There are too many vertices or edges.
    #[error("the game is above the limit of {MAX_VERTICES} vertices and {MAX_EDGES} edges")]
    TooLarge,
    /// The threshold would scale some cost past 2⁹⁴.
    #[error(
        "the threshold {0} scales a cost past the limit of 2^94; use a smaller numerator and \
         denominator (values are within the range of the costs, with denominators of at most n)"
    )]
    ThresholdTooLarge(Fraction),
}

/// A game as columns, for code that has its vertices in order with their edges grouped.
///
/// The maker answers for distinct names and for columns of matching lengths.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    pub(crate) names: Names,
    /// Empty, or cut short, where the last vertices have none.
    pub(crate) labels: Texts,
    pub(crate) edge_labels: EdgeLabels,
    pub(crate) owners: Vec<Player>,
    pub(crate) priorities: Vec<Priority>,
    pub(crate) graph: Digraph,
    /// One for each edge, or empty in a plain parity game, whose costs are all −1.
    pub(crate) costs: Vec<Cost>,
}

impl Parts {
    /// Adds a vertex whose edges are those pushed since the last one.
    #[inline]
    pub(crate) fn end_vertex(&mut self, owner: Player, priority: Priority) {
        self.owners.push(owner);
        self.priorities.push(priority);
        self.graph.end_node();
    }

    /// Adds an edge out of the next vertex.
    pub(crate) fn push_edge(&mut self, target: Vertex, cost: Cost) {
        self.graph.targets.push(target.0);
        self.costs.push(cost);
    }

    /// The game of parts that a solver has derived from another game, and that need no check.
    pub(crate) fn into_game(self) -> Game {
        Game::new(self)
    }

    pub(crate) fn build(self) -> Result<Game, GameError> {
        let n = self.owners.len();
        if n == 0 {
            return Err(GameError::Empty);
        }
        if n > MAX_VERTICES || self.graph.targets.len() > MAX_EDGES {
            return Err(GameError::TooLarge);
        }
        if let Some(&priority) = self.priorities.iter().find(|&&priority| priority > Priority::MAX)
        {
            return Err(GameError::PriorityTooLarge(priority));
        }
        if self.graph.targets.iter().any(|&target| target as usize >= n) {
            return Err(GameError::ForeignVertex);
        }
        if let Some(stuck) = self.graph.nodes().find(|&v| self.graph.edges(v).is_empty()) {
            return Err(GameError::DeadEnd(self.names.get(stuck as usize).raw().into()));
        }
        Ok(Game::new(self))
    }
}

/// Makes a [`Game`] a vertex and an edge at a time, in any order.
#[derive(Clone, Debug, Default)]
pub struct GameBuilder {
    vertices: Vec<(String, Player, Priority)>,
    edges: Vec<(Vertex, Vertex, Cost)>,
}

impl GameBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex.
    pub fn vertex(&mut self, name: impl Into<String>, owner: Player, priority: Priority) -> Vertex {
        self.vertices.push((name.into(), owner, priority));
        Vertex::at(self.vertices.len() - 1)
    }

    /// Adds an edge. Self-loops and parallel edges are allowed.
    pub fn edge(&mut self, from: Vertex, to: Vertex, cost: Cost) -> &mut Self {
        self.edges.push((from, to, cost));
        self
    }

    /// The game, with threshold 0.
    ///
    /// # Errors
    /// If there is no vertex, a dead end, or a name used twice, or if a limit is passed.
    pub fn build(mut self) -> Result<Game, GameError> {
        let mut seen = HashSet::new();
        if let Some((name, ..)) = self.vertices.iter().find(|(name, ..)| !seen.insert(name)) {
            return Err(GameError::DuplicateName(name.clone()));
        }
        self.edges.sort_by_key(|&(from, ..)| from);
        let mut edges = self.edges.into_iter().peekable();
        let (mut parts, mut words) = (Parts::default(), Texts::default());
        for (index, (name, owner, priority)) in self.vertices.iter().enumerate() {
            while let Some((_, to, cost)) = edges.next_if(|(from, ..)| from.index() == index) {
                parts.push_edge(to, cost);
            }
            parts.end_vertex(*owner, *priority);
            words.push(name);
        }
        if edges.next().is_some() {
            return Err(GameError::ForeignVertex);
        }
        Parts { names: Names::Words(words), ..parts }.build()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn two_vertices(second: &str) -> (GameBuilder, Vertex, Vertex) {
        let mut builder = GameBuilder::new();
        let a = builder.vertex("a", Player::Con, Priority(1));
        let b = builder.vertex(second, Player::Dis, Priority(3));
        (builder, a, b)
    }

    #[test]
    fn edges_are_grouped_by_source_and_keep_their_order() {
        let (mut builder, a, b) = two_vertices("b");
        builder.edge(b, a, 5).edge(a, b, -7).edge(b, a, 6);
        let game = builder.build().unwrap();
        assert_eq!(game.edges(b).map(|e| game.cost(e)).collect::<Vec<_>>(), [5, 6]);
        assert_eq!(game.best_edge(b, a).map(|e| (game.source(e), game.cost(e))), Some((b, 6)));
        assert_eq!(game.predecessors(a).collect::<Vec<_>>(), [b, b]);
        assert_eq!((game.d(), game.cost_bound(), game.find("b")), (4, 7, Some(b)));
    }

    #[test]
    fn what_is_no_game_is_refused() {
        assert_eq!(GameBuilder::new().build().unwrap_err(), GameError::Empty);
        assert_eq!(two_vertices("a").0.build().unwrap_err(), GameError::DuplicateName("a".into()));
        let (mut builder, a, b) = two_vertices("b");
        builder.edge(a, b, 0);
        assert_eq!(builder.build().unwrap_err(), GameError::DeadEnd("b".into()));
    }

    #[test]
    fn a_threshold_that_would_overflow_is_refused() {
        let (mut builder, a, b) = two_vertices("b");
        builder.edge(a, b, i64::MIN).edge(b, a, i64::MAX);
        let game = builder.build().unwrap();
        assert!(game.with_threshold(Fraction::new(1, 1 << 30).unwrap()).is_ok());
        assert!(game.with_threshold(Fraction::new(1, i128::MAX).unwrap()).is_err());
    }
}
