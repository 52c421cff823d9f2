//! The answer to an energy parity game, with what proves that each credit is enough and is needed.

use std::cmp::Ordering;

use super::energy_cycles::TightEdges;
use super::{CreditFault, check_energy_solution};
use crate::decomposition::Solution;
use crate::game::{Edge, Game, Player, Vertex};

/// The winners of an energy parity game and Con's least initial credits, with their proof.
#[derive(Clone, Debug)]
pub(crate) struct EnergySolution {
    /// The winners, and both decompositions. A cycle that a mean-payoff strategy of theirs allows
    /// has its player's sign, or costs 0 and has a top priority that suits its player.
    pub(crate) solution: Solution,
    /// By vertex, in the units of [`Game::excess`]. There is none where Dis wins.
    pub(crate) credits: Vec<Option<i128>>,
    /// By vertex, the owner's move in the energy game on Con's winning set.
    ///
    /// Con's *saving* moves keep his reserve at or above the credit of each vertex, and allow only
    /// cycles that are negative, or cost 0 and have an odd top priority.
    ///
    /// Dis has a *draining* move wherever the credit is above 0. If his reserve is below the credit
    /// these keep it so, and allow only cycles that are positive, or cost 0 and have an even top.
    pub(crate) moves: Vec<Option<Edge>>,
}

/// Checks the winners, and that each credit is the least with which Con wins.
pub(crate) fn check_credits(game: &Game, claimed: &EnergySolution) -> Result<(), CreditFault> {
    check_energy_solution(game, &claimed.solution).map_err(CreditFault::Winners)?;
    for v in game.vertices() {
        let credit = claimed.credits[v.index()];
        if credit.is_some() != (claimed.solution.winner(v) == Player::Con) {
            return Err(CreditFault::NotTheWinners(v));
        }
        if credit.is_some_and(|credit| credit < 0) {
            return Err(CreditFault::Negative(v));
        }
    }
    Player::BOTH.into_iter().rev().try_for_each(|player| check_moves(game, claimed, player))
}

/// Con's moves show that the credits are enough, and Dis's that nothing less is.
fn check_moves(game: &Game, claimed: &EnergySolution, player: Player) -> Result<(), CreditFault> {
    let credit = |v: Vertex| claimed.credits[v.index()];
    let mut tight = TightEdges::default();
    for v in game.vertices() {
        // No credit is below 0, so Dis has nothing to show there.
        if let Some(here) = credit(v).filter(|&here| player == Player::Con || here > 0) {
            let mut allowed = game.graph().edges(v.0);
            if game.owner(v) == player {
                let stays = |edge: &Edge| credit(game.target(*edge)).is_some();
                let own = claimed.moves[v.index()].filter(|edge| allowed.contains(&edge.0));
                let Edge(chosen) = own.filter(stays).ok_or(CreditFault::NoMove(v))?;
                allowed = chosen..chosen + 1;
            }
            for edge in allowed.map(Edge) {
                // Only Con can leave his winning set, and no credit saves him then.
                let Some(there) = credit(game.target(edge)) else { continue };
                match (player, game.excess(edge).cmp(&(here - there))) {
                    (_, Ordering::Equal) => tight.push(game.target(edge).0, edge),
                    (Player::Con, Ordering::Greater) => {
                        return Err(CreditFault::TooLittle(edge));
                    }
                    (Player::Dis, Ordering::Less) => {
                        return Err(CreditFault::TooMuch(edge));
                    }
                    _ => {}
                }
            }
        }
        tight.graph.end_node();
    }
    let lost = tight.cycle_won_by(game, player.opponent());
    lost.map_or(Ok(()), |cycle| Err(CreditFault::ZeroCycle(player, cycle)))
}
