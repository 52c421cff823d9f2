//! A strategy against every opponent at once: the proof that it wins, and the toughest reply.

use super::cycles::{Preference, Search};
use super::product::{Product, State, shortest_path};
use super::routes::Routes;
use super::{Lasso, Position, Strategy, Unfinished};
use crate::game::{Game, Player, Vertex};
use crate::runtime::Monitor;

/// What the cycles of the product of a game and a strategy's memory show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    /// The number of positions in the product.
    pub positions: usize,
    /// The number of its moves.
    pub moves: usize,
    /// The starts from which some opponent beats the strategy. From the others, none does.
    pub lost: Vec<Vertex>,
}

/// Decides from which of some distinct vertices a strategy wins against every opponent.
///
/// Where a positional strategy leaves a choice open, it has to win however that is made.
pub fn prove(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Proof, Unfinished> {
    let product = &Product::of(game, strategy, starts.iter().map(|&v| strategy.start(v)), monitor)?;
    let wins = Search { game, product, player: strategy.player().opponent(), monitor }.wins()?;
    let routes = Routes::new(product, &wins);
    let lost = starts.iter().zip(0..).filter(|&(_, state)| routes.target(state).is_some());
    let (positions, moves) = (product.vertices.len(), product.edges.len());
    Ok(Proof { positions, moves, lost: lost.map(|(&v, _)| v).collect() })
}

/// The most that an opponent can do against a strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BestTry {
    /// A short play that beats the strategy, if any play does. Otherwise Dis's try has the highest
    /// mean that she can get. Con's has an odd top priority if he can get one, and then a mean as
    /// low as he can get, or near one that he can only approach.
    pub lasso: Lasso,
    /// Where Con's try is odd but dear, a play that is cheap but even, if there is one. Then he can
    /// have either half of his objective, and never both.
    pub cheap_instead: Option<Lasso>,
}

/// The play of the toughest opponent against a strategy, from a position.
pub fn best_try(
    game: &Game,
    strategy: &Strategy,
    from: Position,
    monitor: &Monitor,
) -> Result<BestTry, Unfinished> {
    const START: State = 0;
    let product = &Product::of(game, strategy, [from].into_iter(), monitor)?;
    let search = Search { game, product, player: strategy.player().opponent(), monitor };
    let wins = search.wins()?;
    if let Some(lasso) = Routes::new(product, &wins).lasso(START) {
        return Ok(BestTry { lasso: shortened(search, lasso), cheap_instead: None });
    }
    let mut tries = search.tries()?;
    tries.sort_by_key(|target| target.preference);
    let best_of = |targets| Routes::new(product, targets).lasso(START);
    let lasso = best_of(&tries).expect("every play of a finite graph ends in a cycle");
    let odd = tries.partition_point(|target| matches!(target.preference, Preference::Odd(_)));
    let cheapest =
        if search.player == Player::Con && odd > 0 { best_of(&tries[odd..]) } else { None };
    Ok(BestTry { lasso, cheap_instead: cheapest.filter(|lasso| lasso.verdict(game).cheap) })
}

/// Looks near the start for a win in fewer moves, for a bounded time.
fn shortened(search: Search, mut best: Lasso) -> Lasso {
    const WORK: usize = 1 << 20;
    let Search { game, product, player, .. } = search;
    let graph = &product.graph;
    let arcs = graph.nodes().flat_map(|state| graph.edges(state).map(move |arc| (state, arc)));
    for (state, arc) in arcs.take(WORK / product.edges.len()) {
        let path = |from, to, open: &dyn Fn(State) -> bool| match from == to {
            true => Some(Vec::new()),
            false => shortest_path(graph, from, to, open),
        };
        let Some(stem) = path(0, state, &|_| true) else { continue };
        if stem.len() as u128 + 1 >= best.moves() {
            break;
        }
        let topped = |other| search.priority(other) <= search.priority(state);
        let ways_back = [&topped as &dyn Fn(State) -> bool, &|_| true];
        for back in ways_back.into_iter().filter_map(|open| path(product.target(arc), state, open))
        {
            let cycle = [&[arc], &back[..]].concat();
            let found = entered_early(product, stem.clone(), cycle);
            if found.moves() < best.moves() && found.verdict(game).winner() == player {
                best = found;
            }
        }
    }
    best
}

/// The lasso of a stem and a cycle, where the stem stops as soon as it meets the cycle.
fn entered_early(product: &Product, mut stem: Vec<u32>, mut cycle: Vec<u32>) -> Lasso {
    while stem.last() == cycle.last() {
        stem.pop();
        cycle.rotate_right(1);
    }
    Lasso::simple(product.walk(&stem), product.walk(&cycle))
}
