//! Positional strategies, and whether a player can win by one. Dis always can, and Con only sometimes.

use super::Strategy;
use super::cycles::wins;
use super::extracted::{Extracted, has_nothing_to_repay, sigma};
use super::product::{Product, only};
use crate::decomposition::{Decomposition, Kind, NodeId, Solution};
use crate::game::{Edge, Game, Objective, Player, Vertex};
use crate::measure::{Labelling, progressive};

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

    /// Dis's strategy that keeps to the progressive edges of a progress measure. It wins wherever
    /// that is below `⊤`. At `⊤`, where every edge is progressive, she takes the first.
    pub(crate) fn by_measure(game: &Game, measure: &Labelling) -> Self {
        Self::from_fn(game, Player::Dis, |v| {
            let target = |edge| &measure[game.target(edge)];
            game.edges(v).find(|&edge| progressive(game, edge, &measure[v], target(edge)).is_some())
        })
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

    pub(super) fn player(&self) -> Player {
        self.player
    }

    /// The move at a vertex.
    pub fn get(&self, v: Vertex) -> Option<Edge> {
        self.moves[v.index()]
    }
}

/// A positional strategy that wins on all of a player's winning set, if one can be read off their
/// decomposition. For Dis it always can, and for Con where only parity or only the mean matters.
pub fn positional_strategy(game: &Game, solution: &Solution, player: Player) -> Option<Positional> {
    read_off(game, solution.decomposition(player), Objective::MeanPayoffParity)
}

/// A strategy that wins on all of a decomposition's set. It is positional if one can be read off,
/// or is found by a short search in a small game.
pub(super) fn least_memory(game: &Game, omega: Decomposition, objective: Objective) -> Strategy {
    const SMALL: usize = 64;
    const STEPS: usize = 256;
    let searched = || {
        let steps = if game.vertex_count() <= SMALL { STEPS } else { 0 };
        search(game, &omega, objective, omega.vertices(), steps).ok()
    };
    match read_off(game, &omega, objective).or_else(searched) {
        Some(positional) => positional.into(),
        None => Extracted::of(game, omega).into(),
    }
}

/// [`positional_strategy`], from a decomposition for mean-payoff parity or for energy parity.
fn read_off(game: &Game, omega: &Decomposition, objective: Objective) -> Option<Positional> {
    let player = omega.player();
    let reading = |repaying: &dyn Fn(Vertex) -> Option<NodeId>| {
        Positional::from_fn(game, player, |v| Some(sigma(game, omega, v, repaying(v))?.edge))
    };
    let never_repaying = reading(&|_| None);
    if player == Player::Dis || has_nothing_to_repay(game, omega) {
        return Some(never_repaying);
    }
    let is_winning = |strategy: &Positional| {
        let starts = omega.vertices().iter().copied();
        let product = Product::restricted(game, starts, |v| only(game, v, strategy.get(v)));
        wins(game, &product, Player::Dis, objective).is_empty()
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

/// Whether some positional strategy wins from a vertex, by a player's decomposition of their winning
/// set for an objective.
///
/// For Con this is a search, which gives up after a bounded time.
pub fn positional_win(
    game: &Game,
    omega: &Decomposition,
    objective: Objective,
    from: Vertex,
) -> PositionalWin {
    const WORK: usize = 1 << 22;
    if !omega.contains(from) {
        return PositionalWin::Lost;
    }
    if read_off(game, omega, objective).is_some() {
        return PositionalWin::Positional;
    }
    let steps = WORK / (game.vertex_count() + game.edge_count());
    let found = search(game, omega, objective, &[from], steps);
    found.err().unwrap_or(PositionalWin::Positional)
}

/// A positional strategy of Con's that wins from some distinct vertices of his winning set, by
/// backtracking. It gives up after so many `steps`.
fn search(
    game: &Game,
    con: &Decomposition,
    objective: Objective,
    starts: &[Vertex],
    steps: usize,
) -> Result<Positional, PositionalWin> {
    let stays = |edge: &Edge| con.contains(game.target(*edge));
    let options = |v| game.edges(v).filter(stays);
    let has_choice = |v| game.owner(v) == Player::Con && options(v).nth(1).is_some();
    let mut chosen: Vec<Option<Edge>> = vec![None; game.vertex_count()];
    let mut trail: Vec<Vertex> = Vec::new();
    for _ in 0..steps {
        // A vertex with no move yet is a dead end, so a loss here is a loss however it is filled.
        let product = Product::restricted(game, starts.iter().copied(), |v| {
            let (free, edge) = (!has_choice(v), chosen[v.index()]);
            options(v).filter(move |&option| free || edge == Some(option))
        });
        if wins(game, &product, Player::Dis, objective).is_empty() {
            let is_open = |v: &&Vertex| has_choice(**v) && chosen[v.index()].is_none();
            let Some(&open) = product.vertices.iter().find(is_open) else {
                let at = |v: Vertex| chosen[v.index()].or_else(|| options(v).next());
                return Ok(Positional::from_fn(game, Player::Con, at));
            };
            trail.push(open);
        }
        // Takes the next option of the last vertex that has one left.
        loop {
            let &v = trail.last().ok_or(PositionalWin::NeedsMemory)?;
            chosen[v.index()] = options(v).find(|&edge| Some(edge) > chosen[v.index()]);
            if chosen[v.index()].is_some() {
                break;
            }
            trail.pop();
        }
    }
    Err(PositionalWin::Won)
}
