//! Whether a player can win without memory. Dis always can, and Con only sometimes.

use super::Positional;
use super::cycles::wins;
use super::product::{Product, only};
use super::strategy::{has_nothing_to_repay, sigma};
use crate::decomposition::{Decomposition, Kind, NodeId, Solution};
use crate::game::{Edge, Game, Player, Vertex};

/// A positional strategy that wins on all of a player's winning set, if one can be read off their
/// decomposition. For Dis it always can, and for Con where only parity or only the mean matters.
pub fn positional_strategy(game: &Game, solution: &Solution, player: Player) -> Option<Positional> {
    let omega = solution.decomposition(player);
    let reading = |repaying: &dyn Fn(Vertex) -> Option<NodeId>| {
        Positional::from_fn(game, player, |v| Some(sigma(game, omega, v, repaying(v))?.edge))
    };
    let never_repaying = reading(&|_| None);
    if player == Player::Dis || has_nothing_to_repay(game, omega) {
        return Some(never_repaying);
    }
    let is_winning = |strategy: &Positional| {
        let starts = omega.vertices().iter().copied();
        !dis_wins(game, &Product::restricted(game, starts, |v| only(game, v, strategy.get(v))))
    };
    Some(never_repaying).filter(is_winning).or_else(|| {
        let outermost = outermost_peaks(game, omega);
        Some(reading(&|v| outermost[v.index()])).filter(is_winning)
    })
}

/// For each vertex, the outermost peak that holds it.
fn outermost_peaks(game: &Game, omega: &Decomposition) -> Vec<Option<NodeId>> {
    let mut outermost = vec![None; game.vertex_count()];
    for peak in omega.nodes().filter(|node| node.kind() == Kind::Peak) {
        if outermost[peak.subgame()[0].index()].is_none() {
            peak.subgame().iter().for_each(|v| outermost[v.index()] = Some(peak.id()));
        }
    }
    outermost
}

fn dis_wins(game: &Game, product: &Product) -> bool {
    !wins(game, product, Player::Dis).is_empty()
}

/// What a player could do from a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PositionalWin {
    /// The opponent wins.
    Lost,
    /// Some positional strategy wins.
    Positional,
    /// Con wins, but no positional strategy does.
    NeedsMemory,
    /// Con wins, and there are too many positional strategies to tell whether one does.
    Won,
}

/// Whether some positional strategy of a player wins from a vertex.
///
/// For Con this is a search, which gives up after a bounded time.
pub fn positional_win(
    game: &Game,
    solution: &Solution,
    player: Player,
    from: Vertex,
) -> PositionalWin {
    const WORK: usize = 1 << 22;
    if solution.winner(from) != player {
        return PositionalWin::Lost;
    }
    if positional_strategy(game, solution, player).is_some() {
        return PositionalWin::Positional;
    }
    let stays = |edge: &Edge| solution.winner(game.target(*edge)) == player;
    let options = |v| game.edges(v).filter(stays);
    let has_choice = |v| game.owner(v) == player && options(v).nth(1).is_some();
    let mut chosen: Vec<Option<Edge>> = vec![None; game.vertex_count()];
    let mut trail: Vec<Vertex> = Vec::new();
    for _ in 0..WORK / (game.vertex_count() + game.edge_count()) {
        // A vertex with no move yet is a dead end, so a loss here is a loss however it is filled.
        let product = Product::restricted(game, [from].into_iter(), |v| {
            let (free, edge) = (!has_choice(v), chosen[v.index()]);
            options(v).filter(move |&option| free || edge == Some(option))
        });
        if !dis_wins(game, &product) {
            let is_open = |v: &&Vertex| has_choice(**v) && chosen[v.index()].is_none();
            let Some(&open) = product.vertices.iter().find(is_open) else {
                return PositionalWin::Positional;
            };
            trail.push(open);
        }
        // Takes the next option of the last vertex that has one left.
        loop {
            let Some(&v) = trail.last() else { return PositionalWin::NeedsMemory };
            chosen[v.index()] = options(v).find(|&edge| Some(edge) > chosen[v.index()]);
            if chosen[v.index()].is_some() {
                break;
            }
            trail.pop();
        }
    }
    PositionalWin::Won
}
