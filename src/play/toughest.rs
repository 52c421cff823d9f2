//! A strategy against every opponent at once: the proof that it wins, and the toughest reply.

use super::cycles::{Preference, Search};
use super::guarantee::{credits_needed, steepest_rise};
use super::product::{Product, State};
use super::routes::Routes;
use super::shortest::shortest_win;
use super::{Counterexample, Lasso, Position, Strategy, Unfinished};
use crate::game::{Game, Objective, Player, Vertex};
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
/// Where a strategy leaves a choice open, it has to win however that is made.
pub fn prove(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Proof, Unfinished> {
    let product = &Product::from_vertices(game, strategy, starts, monitor)?;
    let wins = Search::against(game, product, strategy, monitor).wins()?;
    let mut lost = Vec::new();
    if !wins.is_empty() {
        let routes = Routes::new(product, &wins);
        let beaten = starts.iter().zip(0..).filter(|&(_, state)| routes.target(state).is_some());
        lost.extend(beaten.map(|(&v, _)| v));
    }
    Ok(Proof { positions: product.vertices.len(), moves: product.edges.len(), lost })
}

/// A shortest play that beats a strategy from one of some distinct vertices, if any play does.
pub fn counterexample(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Option<Counterexample>, Unfinished> {
    let product = &Product::from_vertices(game, strategy, starts, monitor)?;
    let search = Search::against(game, product, strategy, monitor);
    Ok(shortest_win(search, starts.len(), &search.wins()?))
}

/// The most that an opponent can do against a strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BestTry {
    /// A short play that beats the strategy, if any play does. Otherwise Dis's try has the highest
    /// mean that she can get; on energy parity she first drives the sum as high as it can go. Con's
    /// has an odd top priority if he can get one, and then a mean as low as he can get, or near one
    /// that he can only approach.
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
    let search = Search::against(game, product, strategy, monitor);
    if let Some(Counterexample { lasso, .. }) = shortest_win(search, 1, &search.wins()?) {
        return Ok(BestTry { lasso, cheap_instead: None });
    }
    let rise = match (search.objective, search.player) {
        (Objective::EnergyParity, Player::Dis) => {
            steepest_rise(search, &credits_needed(search, &[]), START)
        }
        _ => Vec::new(),
    };
    let mut tries = search.tries()?;
    tries.sort_by_key(|cycle| cycle.preference);
    let summit = rise.last().map_or(START, |&arc| product.target(arc));
    let best_of = |cycles| Routes::new(product, cycles).lasso(summit);
    let mut lasso = best_of(&tries).expect("every play of a finite graph ends in a cycle");
    lasso.stem.splice(..0, product.walk(&rise));
    let odd = tries.partition_point(|cycle| matches!(cycle.preference, Preference::Odd(_)));
    let cheapest =
        if search.player == Player::Con && odd > 0 { best_of(&tries[odd..]) } else { None };
    let is_cheap = |lasso: &Lasso| lasso.verdict_on(game, search.objective).cheap;
    Ok(BestTry { lasso, cheap_instead: cheapest.filter(is_cheap) })
}
