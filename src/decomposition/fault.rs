//! What can be wrong with a claimed solution, as data and in words.

use super::NodeId;
use crate::game::{Edge, Game, Player, Vertex};

/// Why a player's decomposition does not prove what it claims.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Whose decomposition it is.
    pub player: Player,
    /// The node at fault, where there is one.
    pub node: Option<NodeId>,
    /// What is wrong there.
    pub flaw: Flaw,
}

/// A condition of a decomposition that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// The solution is of another game.
    OtherGame,
    /// The nodes do not nest as the definition asks. The text is the rule that is broken.
    Shape(&'static str),
    /// The vertex is in two sets.
    Repeated(Vertex),
    /// The player is listed as the winner of the vertex, and the decomposition does not hold it.
    Unproved(Vertex),
    /// The decomposition holds the vertex, and the opponent is listed as its winner.
    Disowned(Vertex),
    /// The priority of the vertex does not fit the node's `b`.
    Priority(Vertex),
    /// The player has no move at the vertex.
    NoMove(Vertex),
    /// The move given for the vertex is not the player's to make there.
    ForeignMove(Vertex),
    /// The player's move leaves its set or, on `T`, comes no nearer to the goal.
    Move(Edge),
    /// By this edge the opponent leaves a trap or, on `T`, comes no nearer to the goal.
    Escape(Edge),
    /// No edge of the vertex stays in `W`, which is therefore no subgame.
    DeadEnd(Vertex),
    /// This move of `λ` leaves `W`.
    LambdaLeaves(Edge),
    /// The mean-payoff strategy allows this cycle, whose mean is the opponent's.
    Cycle(Vec<Edge>),
    /// For energy parity: the mean-payoff strategy allows this cycle of cost 0. Its first priority
    /// is its top, and suits the opponent.
    ZeroCycle(Vec<Edge>),
}

/// How many of a cycle's vertices a message names.
const SHOWN: usize = 12;

impl Fault {
    /// The fault in a sentence.
    pub fn describe(&self, game: &Game) -> String {
        let (player, opponent) = (self.player, self.player.opponent());
        let arrow = |edge| {
            let (from, to) = (game.name(game.source(edge)), game.name(game.target(edge)));
            format!("{from} → {to}")
        };
        let what = match self.flaw {
            Flaw::OtherGame => "it has vertices or edges that the game lacks".into(),
            Flaw::Shape(rule) => rule.into(),
            Flaw::Repeated(v) => format!("{} is in two of its sets", game.name(v)),
            Flaw::Unproved(v) => {
                format!("{} is listed as won by {player}, and is not in it", game.name(v))
            }
            Flaw::Disowned(v) => {
                format!("{} is in it, and is listed as won by {opponent}", game.name(v))
            }
            Flaw::Priority(v) => format!(
                "{} has priority {}, but none in W may be above b, and B holds exactly those at b",
                game.name(v),
                game.priority(v)
            ),
            Flaw::NoMove(v) => format!("{player} has no move at {}", game.name(v)),
            Flaw::ForeignMove(v) => {
                format!("the move at {} is not one that {player} can make there", game.name(v))
            }
            Flaw::Move(edge) => format!(
                "{player}'s move {} does not keep to the node, or comes no nearer to its goal",
                arrow(edge)
            ),
            Flaw::Escape(edge) => format!("{opponent} escapes by the edge {}", arrow(edge)),
            Flaw::DeadEnd(v) => format!("{} has no edge that stays in W", game.name(v)),
            Flaw::LambdaLeaves(edge) => format!("λ leaves W by the edge {}", arrow(edge)),
            Flaw::Cycle(ref edges) => {
                let sum: i128 = edges.iter().map(|&edge| i128::from(game.cost(edge))).sum();
                format!(
                    "{opponent} can keep to the cycle {}, whose mean {sum}/{} is {} the threshold {}",
                    describe_cycle(game, edges),
                    edges.len(),
                    if player == Player::Dis { "below" } else { "not below" },
                    game.threshold(),
                )
            }
            Flaw::ZeroCycle(ref edges) => format!(
                "{opponent} can keep to the cycle {}, whose mean is the threshold {} and whose top \
                 priority is {}",
                describe_cycle(game, edges),
                game.threshold(),
                game.priority(game.source(edges[0])),
            ),
        };
        match self.node {
            Some(node) => format!("{player}'s decomposition, node {}: {what}", node.index()),
            None => format!("{player}'s decomposition: {what}"),
        }
    }
}

/// `a → b → a`, cut short if it is long.
pub(crate) fn describe_cycle(game: &Game, edges: &[Edge]) -> String {
    let name = |&edge: &Edge| game.name(game.source(edge));
    let path: String = edges.iter().take(SHOWN).map(|edge| format!("{} → ", name(edge))).collect();
    format!("{path}{}{}", if edges.len() > SHOWN { "… → " } else { "" }, name(&edges[0]))
}
