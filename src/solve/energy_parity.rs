//! Energy parity games, by a reduction to mean-payoff parity games.
//!
//! Every cost is scaled up, and then nudged by the priority of its source: down if that is odd, and
//! up if it is even. The nudges are so graded that a cycle of cost 0 takes the sign of its top
//! priority, and no other cycle changes sign.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Solver;
use super::cost_function::{Affine, CostFunction, in_narrowest};
use super::energy::{EnergyGame, Halt};
use super::levels::Levels;
use crate::game::{Extractor, Game, Player, Subgame, Weight};
use crate::runtime::{Monitor, Stopped};

/// For each vertex, Con's least initial credit, or `None` where Dis wins.
///
/// Con needs an odd top priority, and the running sum of the costs must never exceed his credit.
/// With a threshold, the costs and the credits are in the units of [`Game::excess`].
pub fn energy_parity(game: &Game, solver: Solver) -> Vec<Option<i128>> {
    Monitor::unmonitored(|monitor| energy_parity_monitored(game, solver, monitor))
}

/// [`energy_parity`], under a monitor.
pub fn energy_parity_monitored(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<Option<i128>>, Stopped> {
    let (cost_fn, scale) = nudged(game, CostFunction::of(game));
    let winners = solver.winners(game, &cost_fn, monitor)?;
    let mut credits: Vec<_> = winners.iter().map(|&w| (w == Player::Con).then_some(0)).collect();
    if !cost_fn.only_parity_matters {
        let won = game.vertices().filter(|v| credits[v.index()].is_some()).collect();
        let won = Extractor::default().induced(game, won);
        let needed =
            in_narrowest!(cost_fn, maps => least_credits(game, &won, &cost_fn, maps, monitor))?;
        for (v, needed) in won.vertices.iter().zip(needed) {
            // The nudges along a path come to less than half of the scale.
            credits[v.index()] = ((needed + &scale / 2u8) / &scale).to_i128();
        }
    }
    Ok(credits)
}

/// The winners, where a tariff gives the costs.
pub(super) fn winners(
    game: &Game,
    costs: CostFunction,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Vec<Player>, Stopped> {
    solver.winners(game, &nudged(game, costs).0, monitor)
}

/// The reduction's tariff, and how much it scales the costs by.
fn nudged(game: &Game, costs: CostFunction) -> (CostFunction, BigInt) {
    if costs.only_parity_matters {
        return (costs, 1.into());
    }
    let levels = Levels::of(game, game.vertices());
    let level = |v| levels.at(game.priority(v)).0 as usize;
    let mut counts = vec![0u32; levels.top().0 as usize + 1];
    game.vertices().for_each(|v| counts[level(v)] += 1);
    // One nudge outweighs all those of lower levels, along a simple cycle, that go the other way.
    let (mut nudges, mut totals) = (Vec::new(), [BigInt::zero(), BigInt::zero()]);
    for (level, &count) in counts.iter().enumerate() {
        let size = &totals[1 - level % 2] + 1u8;
        totals[level % 2] += &size * count;
        nudges.push(if level % 2 == 0 { size } else { -size });
    }
    let scale = totals.into_iter().fold(BigInt::zero(), Ord::max) * 2u8 + 2u8;
    let (mut maps, mut known) = (Vec::new(), HashMap::new());
    let class = |v| {
        *known.entry((costs.class(v), level(v))).or_insert_with_key(|&(class, level)| {
            let old = &costs.exact[class];
            let shift = &old.shift * &scale + &nudges[level];
            maps.push(Affine { scale: &old.scale * &scale, shift });
            maps.len() as u32 - 1
        })
    };
    let classes = game.vertices().map(class).collect();
    (CostFunction::new(game, maps, classes), scale)
}

/// Con's least credits in the energy game on his winning set.
fn least_credits<W: Weight>(
    game: &Game,
    won: &Subgame,
    cost_fn: &CostFunction,
    maps: &[Affine<W>],
    monitor: &Monitor,
) -> Result<Vec<BigInt>, Halt> {
    let mut gains = cost_fn.costs(maps, game, won);
    gains.iter_mut().for_each(|gain| *gain = gain.times(-1));
    let credits = EnergyGame { graph: &won.graph, gains: &gains, cap: None }
        .solve(|node| game.owner(won.vertices[node as usize]) == Player::Con, monitor)?;
    let credit = |node| credits.at(node).expect("Con keeps the mean negative here").clone().into();
    Ok(won.graph.nodes().map(credit).collect())
}
