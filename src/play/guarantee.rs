//! How well a strategy does at worst: the mean that it allows, or the credit that it needs.

use super::cycles::{Preference, Search, TargetCycle};
use super::product::{Arc, Product, State, shortest_path_to};
use super::routes::Routes;
use super::{Strategy, Unfinished};
use crate::game::{CycleSign, Fraction, Game, Objective, Player, Value, Vertex, potential};
use crate::runtime::{Monitor, Stopped};

/// What a strategy secures from one start, against every opponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Guarantee {
    /// The worst mean for the strategy's player, where a play that Con loses on parity counts as
    /// infinite. Con's strategy allows no higher mean, and Dis's no lower.
    Mean(Value),
    /// The least initial credit with which Con's strategy wins on energy parity, if any does. It is
    /// in the units of [`Game::excess`].
    Credit(Option<i128>),
}

/// What a strategy secures from each of some distinct vertices. On energy parity Dis only wins or
/// loses, so her list is empty.
pub fn guarantees(
    game: &Game,
    strategy: &Strategy,
    starts: &[Vertex],
    monitor: &Monitor,
) -> Result<Vec<Guarantee>, Unfinished> {
    let product = &Product::from_vertices(game, strategy, starts, monitor)?;
    let search = Search::against(game, product, strategy, monitor);
    Ok(match (strategy.objective(), strategy.player()) {
        (Objective::EnergyParity, Player::Dis) => Vec::new(),
        (Objective::EnergyParity, Player::Con) => {
            let credits = credits_needed(search, &search.wins()?);
            credits[..starts.len()].iter().copied().map(Guarantee::Credit).collect()
        }
        _ => worst_means(search, starts.len())?.into_iter().map(Guarantee::Mean).collect(),
    })
}

fn worst_means(search: Search, starts: usize) -> Result<Vec<Value>, Stopped> {
    let mut cycles = search.extremes()?;
    cycles.sort_by_key(|cycle| cycle.preference);
    let routes = Routes::new(search.product, &cycles);
    let worst = |start| match routes.target(start).map(|cycle| cycles[cycle].preference) {
        // Con can reach no odd cycle, or Dis can reach an even one.
        None | Some(Preference::Wins) => Value::Infinite,
        Some(Preference::Odd(mean) | Preference::Mean(mean)) => {
            let mean = Fraction::new(search.sign() * mean.numer(), *mean.denom());
            Value::Finite(mean.expect("a mean is within the range of the costs"))
        }
    };
    Ok((0..starts as State).map(worst).collect())
}

/// For each state, the highest that Dis can drive the running sum, unless she can reach one of her
/// `wins` on energy parity.
pub(super) fn credits_needed(search: Search, wins: &[TargetCycle]) -> Vec<Option<i128>> {
    let Search { game, product, .. } = search;
    let routes = Routes::new(product, wins);
    let is_won = |state: State| routes.target(state).is_none();
    let (reversed, arcs) = product.graph.reversed_with(0, |arc| arc);
    // The states that Con wins lead only to such states, so the others can be given any weights.
    let gain = |arc: u32| match is_won(reversed.targets[arc as usize]) {
        true => -game.excess(product.edges[arcs[arc as usize] as usize]),
        false => 0,
    };
    let lowest = potential(&reversed, gain, CycleSign::Negative).expect("a dear cycle is a win");
    lowest.into_iter().zip(0..).map(|(gain, state)| is_won(state).then_some(-gain)).collect()
}

/// A shortest walk from a state along which the sum rises to the credit that is needed there.
pub(super) fn steepest_rise(search: Search, credits: &[Option<i128>], from: State) -> Vec<Arc> {
    let Search { game, product, .. } = search;
    let credit = |state: State| credits[state as usize];
    let is_tight = |source, arc: Arc| {
        let excess = game.excess(product.edges[arc as usize]);
        credit(product.target(arc)).map(|later| later + excess) == credit(source)
    };
    let is_spent = |state| credit(state) == Some(0);
    match is_spent(from) {
        true => Vec::new(),
        false => shortest_path_to(&product.graph, from, is_tight, is_spent).unwrap_or_default(),
    }
}
