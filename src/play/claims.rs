//! Checking claimed winners and positional moves, as other solvers write them, without solving.

use super::goals::{Routes, Search};
use super::product::Product;
use super::{Lasso, Leg};
use crate::game::{Edge, Game, Player, Vertex, Watch};

/// What a solution says about one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    /// Who wins from it.
    pub winner: Player,
    /// Where its owner moves. Of parallel edges, that is the owner's best.
    pub successor: Option<Vertex>,
}

/// What a check that found no fault leaves of the claim about one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// The moves win from here against every opponent.
    Proved(Player),
    /// The claim rests on moves that are not given.
    Unproved(Player),
    /// There was no claim.
    Unclaimed,
}

/// Why claims are wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClaimFault {
    /// A move follows no edge.
    NoSuchEdge {
        /// Where the move is made.
        from: Vertex,
        /// Where it claims to go.
        to: Vertex,
    },
    /// The opponent can leave a player's region by this edge, so it is no trap.
    Escape(Player, Edge),
    /// A player's own move leaves their region.
    Departure(Player, Edge),
    /// Every edge of this vertex of a player's leads to the opponent's region.
    Cornered(Player, Vertex),
    /// Inside a player's region, the opponent wins by this cycle against the moves.
    LosingCycle(Player, Lasso),
}

/// Checks a claim, or none, for each vertex, and says for each what is proved.
///
/// A player's region must be a trap for the opponent, in which no cycle that the moves allow is
/// the opponent's. A vertex with no move given is proved only if every way to stay in the region
/// wins, and is at fault only if it has no way that could.
pub fn check_claims(game: &Game, claims: &[Option<Claim>]) -> Result<Vec<Standing>, ClaimFault> {
    let region = |v: Vertex| claims[v.index()].map(|claim| claim.winner);
    let mut moves = Vec::with_capacity(claims.len());
    for (v, claim) in game.vertices().zip(claims) {
        moves.push(claim.map_or(Ok(Moves::Open), |claim| moves_at(game, v, claim, region))?);
    }
    let mut standings = vec![Standing::Unclaimed; claims.len()];
    for player in Player::BOTH {
        let claimed = || game.vertices().filter(move |&v| region(v) == Some(player));
        let plays = |open_too: bool| {
            Product::restricted(game, claimed(), |v| {
                let moves = moves[v.index()];
                game.edges(v).filter(move |&edge| match moves {
                    Moves::All => true,
                    Moves::One(chosen) => edge == chosen,
                    Moves::Open => open_too && region(game.target(edge)) == Some(player),
                })
            })
        };
        let wins = |product: &Product| {
            let player = player.opponent();
            Watch::unwatched(|watch| Search { game, product, player, watch }.wins())
        };
        let given = plays(false);
        let cycles = wins(&given).into_iter().map(|goal| goal.cycle(&given));
        if let Some(cycle) = cycles.min_by_key(Lasso::moves) {
            return Err(ClaimFault::LosingCycle(player, from_first_vertex(cycle)));
        }
        claimed().for_each(|v| standings[v.index()] = Standing::Proved(player));
        if claimed().any(|v| moves[v.index()] == Moves::Open) {
            let any = plays(true);
            let goals = wins(&any);
            let routes = Routes::new(&any, &goals);
            let doubted = any
                .graph
                .nodes()
                .filter(|&state| any.graph.edges(state).is_empty() || routes.goal(state).is_some());
            for v in reaching(&any, doubted.collect()) {
                standings[v.index()] = Standing::Unproved(player);
            }
        }
    }
    Ok(standings)
}

/// The edges that a play in a region can take from a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Moves {
    All,
    One(Edge),
    /// The winner has a choice, and the claim does not make it.
    Open,
}

fn moves_at(
    game: &Game,
    v: Vertex,
    Claim { winner, successor }: Claim,
    region: impl Fn(Vertex) -> Option<Player>,
) -> Result<Moves, ClaimFault> {
    let edge_to = |to| game.best_edge(v, to).ok_or(ClaimFault::NoSuchEdge { from: v, to });
    let leaves = |edge: &Edge| region(game.target(*edge)) != Some(winner);
    let given = successor.map(edge_to).transpose()?;
    if game.owner(v) != winner {
        let escape = game.edges(v).find(leaves);
        return escape.map_or(Ok(Moves::All), |edge| Err(ClaimFault::Escape(winner, edge)));
    }
    let edge = match given {
        Some(edge) => edge,
        None => {
            let mut hopeful = game.successors(v).filter(|&u| region(u) != Some(winner.opponent()));
            let first = hopeful.next().ok_or(ClaimFault::Cornered(winner, v))?;
            if hopeful.any(|u| u != first) || region(first).is_none() {
                return Ok(Moves::Open);
            }
            edge_to(first)?
        }
    };
    if leaves(&edge) { Err(ClaimFault::Departure(winner, edge)) } else { Ok(Moves::One(edge)) }
}

/// The vertices of the states that can reach some distinct states.
fn reaching(product: &Product, mut pending: Vec<u32>) -> impl Iterator<Item = Vertex> {
    let (reversed, mut reached) = (product.graph.reversed(), vec![false; product.vertices.len()]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state as usize], true) {
            pending.extend(reversed.successors(state));
        }
    }
    product.vertices.iter().zip(reached).filter_map(|(&v, reached)| reached.then_some(v))
}

/// The same cycle, told from its first vertex in the game's order.
fn from_first_vertex(mut lasso: Lasso) -> Lasso {
    if let [Leg { edges, .. }] = &mut lasso.cycle[..] {
        let first = (0..edges.len()).min_by_key(|&at| edges[at]).unwrap_or_default();
        edges.rotate_left(first);
    }
    lasso
}
