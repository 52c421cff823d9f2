//! What each row of a decomposition means, in a sentence or two.

use crate::decomposition::{Kind, Node, Set, Solution};
use crate::game::{Game, Player};
use crate::report::counted;

use super::part::{Part, Piece, letter, symbol};

/// A heading, and the sentences under it.
pub fn of(part: Part, game: &Game, solution: &Solution) -> (String, String) {
    let (player, size) = (part.player, part.vertices(solution).len());
    let Some((node, piece)) = part.node(solution) else {
        return (format!("{player}'s winning set"), winning_set(player, size, game));
    };
    let size = counted(size, "vertex");
    match piece {
        Piece::Omega => (formula(player, node), omega(player, node, game)),
        Piece::Set(which) => (format!("{}: {size}", letter(which).0), set(player, node, which)),
        Piece::Lambda => (
            format!("λ on {size}"),
            format!(
                "With λ, every cycle in this set has a mean below {}. After each visit to B, Con \
                 follows λ until the way there is paid for.",
                game.threshold()
            ),
        ),
    }
}

fn winning_set(player: Player, size: usize, game: &Game) -> String {
    let wins = format!("{player} wins from {size} of {}.", counted(game.vertex_count(), "vertex"));
    match (size, player) {
        (0, _) => format!("{player} wins nowhere, so there is nothing to decompose."),
        (_, Player::Dis) => format!(
            "{wins} Her decomposition ω proves it, and its moves make up her strategy σ(ω), which \
             needs no memory."
        ),
        (_, Player::Con) => format!(
            "{wins} His decomposition ω proves it. He takes turns between τ, for parity, and λ, \
             for the mean, so he may need memory."
        ),
    }
}

fn formula(player: Player, node: Node) -> String {
    let form = match (node.kind(), player) {
        (Kind::Peak, Player::Dis) => "= ((R,ω′), (T,τ), B)",
        (Kind::Peak, Player::Con) => "= ((R,ω′), (T,τ), B, λ)",
        (Kind::Layer, _) => "= ((U,ω″), (T,τ), (R,ω′))",
        (Kind::MeanPayoff, _) => "is a mean-payoff strategy",
    };
    format!("{} {form}", symbol(node))
}

fn omega(player: Player, node: Node, game: &Game) -> String {
    let (b, opponent) = (node.b(), player.opponent());
    match node.kind() {
        Kind::Peak => {
            let (parity, outcome) = match player {
                Player::Dis => ("even", "Dis wins on parity"),
                Player::Con => ("odd", "λ keeps the mean low between the visits"),
            };
            let ends = match node.set(Set::R) {
                [] => format!("The play visits B again and again, and {outcome}."),
                _ => format!(
                    "Either the play visits B again and again, and {outcome}, or it settles in R, \
                     where ω′ wins."
                ),
            };
            format!("The top priority here, {b}, is {parity}. {ends}")
        }
        Kind::Layer => {
            let rest = match node.set(Set::U) {
                [] => "",
                _ => " What is left, U, is for the next node, ω″.",
            };
            format!(
                "The bound {b} on the priorities suits {opponent}. So {player} wins in R, which \
                 {opponent} cannot leave, and wherever τ can force the play there.{rest}"
            )
        }
        Kind::MeanPayoff => format!(
            "With these moves, every cycle in this set has a mean of at least {}. So Dis wins on \
             the mean, whatever the priorities.",
            game.threshold()
        ),
    }
}

fn set(player: Player, node: Node, set: Set) -> String {
    let (b, opponent) = (node.b(), player.opponent());
    match (set, node.kind(), player) {
        (Set::B, _, Player::Dis) => format!(
            "The vertices of the top priority {b}, which is even. A play that keeps coming back to \
             B is won by Dis, whatever it costs."
        ),
        (Set::B, _, Player::Con) => format!(
            "The vertices of the top priority {b}, which is odd. A play that keeps coming back to B \
             meets Con's parity condition. From here he follows λ, to pay for the way."
        ),
        (Set::T, kind, _) => format!(
            "The transient vertices. From them {player} forces the play into {} by the moves of τ, \
             whatever {opponent} does in this subgame.",
            if kind == Kind::Peak { 'B' } else { 'R' }
        ),
        (Set::R, Kind::Peak, _) => format!(
            "The recurrent vertices, where {opponent} can keep away from B. Their priorities are \
             below {b}, and {player} wins a play that stays here by ω′."
        ),
        (Set::R, ..) => format!(
            "The recurrent vertices: a trap that {opponent} cannot leave in this subgame. \
             {player} wins inside it by ω′."
        ),
        (Set::U, ..) => format!(
            "What is left of this subgame, which the next node, ω″, decomposes. If {opponent} \
             leaves it for T or R, the play never comes back."
        ),
    }
}
