//! Checking claimed winners and positional moves, as other solvers write them, without solving.

use fixedbitset::FixedBitSet;

use super::cycles::wins;
use super::product::{Product, State};
use super::{Lasso, Leg};
use crate::game::{Edge, Game, Objective, Player, Vertex};

const OBJECTIVE: Objective = Objective::MeanPayoffParity;

/// What a check that found no fault leaves of the claim about one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClaimStatus {
    /// The moves win from here against every opponent.
    Proved(Player),
    /// The claim rests on moves that are not given.
    Unproved(Player),
    /// There was no claim.
    Unclaimed,
}

/// Why claims are wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClaimFault {
    /// The opponent can leave a player's region by this edge, so it is no trap.
    Escape(Player, Edge),
    /// A player's own move leaves their region.
    Departure(Player, Edge),
    /// Every edge of this vertex of a player's leads to the opponent's region.
    Cornered(Player, Vertex),
    /// Inside a player's region, the opponent wins by this cycle against the moves.
    LosingCycle(Player, Lasso),
    /// However the missing moves are made, every play from this vertex is the opponent's.
    Hopeless(Player, Vertex),
}

/// Checks a claimed winner and a move, or none, for each vertex, and says for each what is proved.
///
/// A player's region must be a trap for the opponent, in which no cycle that the moves allow is
/// the opponent's. A vertex with no move given is proved only if every way to stay in the region
/// wins, and is at fault only if it has no way that could. A loser's moves are ignored.
///
/// # Errors
/// The first fault that is found.
///
/// # Panics
/// If either list is shorter than the game.
pub fn check_claims(
    game: &Game,
    winners: &[Option<Player>],
    moves: &[Option<Edge>],
) -> Result<Vec<ClaimStatus>, ClaimFault> {
    let moves = game.vertices().map(|v| moves_at(game, winners, v, moves[v.index()]));
    let moves = &moves.collect::<Result<Vec<_>, _>>()?;
    let mut statuses = vec![ClaimStatus::Unclaimed; game.vertex_count()];
    for player in Player::BOTH {
        let region = Region { game, winners, moves, player };
        region.check_cycles()?;
        region.vertices().for_each(|v| statuses[v.index()] = ClaimStatus::Proved(player));
        for v in region.unproved()? {
            statuses[v.index()] = ClaimStatus::Unproved(player);
        }
    }
    Ok(statuses)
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
    winners: &[Option<Player>],
    v: Vertex,
    given: Option<Edge>,
) -> Result<Moves, ClaimFault> {
    let Some(winner) = winners[v.index()] else { return Ok(Moves::Open) };
    let leaves = |edge: &Edge| winners[game.target(*edge).index()] != Some(winner);
    if game.owner(v) != winner {
        let escape = game.edges(v).find(leaves);
        return escape.map_or(Ok(Moves::All), |edge| Err(ClaimFault::Escape(winner, edge)));
    }
    if let Some(edge) = given {
        return match leaves(&edge) {
            true => Err(ClaimFault::Departure(winner, edge)),
            false => Ok(Moves::One(edge)),
        };
    }
    let mut hopeful = game.successors(v).filter(|u| winners[u.index()] != Some(winner.opponent()));
    let first = hopeful.next().ok_or(ClaimFault::Cornered(winner, v))?;
    let forced =
        game.best_edge(v, first).filter(|edge| !leaves(edge) && hopeful.all(|u| u == first));
    Ok(forced.map_or(Moves::Open, Moves::One))
}

/// What is claimed for one player.
#[derive(Clone, Copy)]
struct Region<'a> {
    game: &'a Game,
    winners: &'a [Option<Player>],
    moves: &'a [Moves],
    player: Player,
}

impl Region<'_> {
    fn contains(self, v: Vertex) -> bool {
        self.winners[v.index()] == Some(self.player)
    }

    fn vertices(self) -> impl Iterator<Item = Vertex> {
        self.game.vertices().filter(move |&v| self.contains(v))
    }

    fn is_open(self, v: Vertex) -> bool {
        self.moves[v.index()] == Moves::Open
    }

    /// The plays that follow the moves, and where there is none stop, or go on inside the region.
    fn plays(self, going_on: bool) -> Product {
        Product::restricted(self.game, self.vertices(), |v| {
            self.game.edges(v).filter(move |&edge| match self.moves[v.index()] {
                Moves::All => true,
                Moves::One(chosen) => edge == chosen,
                Moves::Open => going_on && self.contains(self.game.target(edge)),
            })
        })
    }

    fn check_cycles(self) -> Result<(), ClaimFault> {
        let plays = self.plays(false);
        let targets = wins(self.game, &plays, self.player.opponent(), OBJECTIVE);
        let shortest = targets.iter().map(|target| target.cycle(&plays)).min_by_key(Lasso::moves);
        shortest.map_or(Ok(()), |cycle| {
            Err(ClaimFault::LosingCycle(self.player, from_first_vertex(cycle)))
        })
    }

    /// The vertices from which it matters how the missing moves are made.
    fn unproved(self) -> Result<Vec<Vertex>, ClaimFault> {
        if !self.vertices().any(|v| self.is_open(v)) {
            return Ok(Vec::new());
        }
        let (game, plays) = (self.game, &self.plays(true));
        let vertex = |state: State| plays.vertices[state as usize];
        let can_reach = |player, also: &dyn Fn(State) -> bool| {
            let won =
                wins(game, plays, player, OBJECTIVE).into_iter().map(|target| target.state(plays));
            reaching(plays, won.chain(plays.graph.nodes().filter(|&state| also(state))).collect())
        };
        let has_unclaimed_exit = |state| {
            let unclaimed = |u: Vertex| self.winners[u.index()].is_none();
            self.is_open(vertex(state)) && game.successors(vertex(state)).any(unclaimed)
        };
        let hopeful = can_reach(self.player, &has_unclaimed_exit);
        if let Some(state) = hopeful.zeroes().next() {
            return Err(ClaimFault::Hopeless(self.player, plays.vertices[state]));
        }
        let doubted =
            can_reach(self.player.opponent(), &|state| plays.graph.edges(state).is_empty());
        Ok(doubted.ones().map(|state| plays.vertices[state]).collect())
    }
}

/// The states that can reach one of some states.
fn reaching(product: &Product, mut pending: Vec<State>) -> FixedBitSet {
    let reversed = product.graph.reversed();
    let mut reached = FixedBitSet::with_capacity(product.vertices.len());
    while let Some(state) = pending.pop() {
        if !reached.put(state as usize) {
            pending.extend(reversed.successors(state));
        }
    }
    reached
}

/// The same cycle, told from its first vertex in the game's order.
fn from_first_vertex(mut lasso: Lasso) -> Lasso {
    if let [Leg { edges, .. }] = &mut lasso.cycle[..] {
        let first = (0..edges.len()).min_by_key(|&at| edges[at]).unwrap_or_default();
        edges.rotate_left(first);
    }
    lasso
}
