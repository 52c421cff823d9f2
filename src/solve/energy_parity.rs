//! Energy parity games, as mean-payoff parity games under [nudged](super::nudges) costs.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Solver;
use super::cost_function::{Affine, in_narrowest};
use super::energy::{EnergyGame, Halt};
use super::nudges::{Nudged, with_few_nudges};
use crate::decomposition::{Fault, Flaw, Solution};
use crate::game::{Extractor, Game, Player, Subgame, Vertex, Weight};
use crate::proof::{CreditFault, EnergySolution, check_credits, check_energy_solution};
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
    Ok(solve_energy_parity(game, solver, monitor)?.credits)
}

/// The winners and the credits, with their proof, which is also both players' strategies.
pub(crate) fn solve_energy_parity(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<EnergySolution, Stopped> {
    let solve = |nudged: &Nudged| {
        let solution = solver.decompose(game, &nudged.cost_fn, monitor)?.into_solution();
        with_credits(game, solution, nudged, monitor)
    };
    with_few_nudges(game, monitor, solve, |answer| {
        check_credits(game, answer).map_err(|fault| match fault {
            CreditFault::Winners(fault) => top_of_zero_cycle(game, fault),
            CreditFault::ZeroCycle(_, cycle) => Some(game.source(cycle[0])),
            _ => None,
        })
    })
}

/// The winners and their decompositions, without the credits.
pub(super) fn decompose(
    game: &Game,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Solution, Stopped> {
    let solve =
        |nudged: &Nudged| Ok(solver.decompose(game, &nudged.cost_fn, monitor)?.into_solution());
    with_few_nudges(game, monitor, solve, |solution| {
        check_energy_solution(game, solution).map_err(|fault| top_of_zero_cycle(game, fault))
    })
}

fn top_of_zero_cycle(game: &Game, fault: Fault) -> Option<Vertex> {
    let Flaw::ZeroCycle(cycle) = fault.flaw else { return None };
    Some(game.source(cycle[0]))
}

/// Adds the least credits, which are those of the energy game on Con's winning set.
fn with_credits(
    game: &Game,
    solution: Solution,
    nudged: &Nudged,
    monitor: &Monitor,
) -> Result<EnergySolution, Stopped> {
    let con = solution.decomposition(Player::Con);
    let credits = game.vertices().map(|v| con.contains(v).then_some(0)).collect();
    let moves = game.vertices().map(|v| con.positional_move(v)).collect();
    let won = game.vertices().filter(|&v| con.contains(v)).collect();
    let mut answer = EnergySolution { solution, credits, moves };
    if !nudged.cost_fn.only_parity_matters {
        let won = Extractor::default().induced(game, won);
        in_narrowest!(nudged.cost_fn, maps => play_for_energy(game, &won, nudged, maps, &mut answer, monitor))?;
    }
    Ok(answer)
}

fn play_for_energy<W: Weight>(
    game: &Game,
    won: &Subgame,
    Nudged { cost_fn, scale }: &Nudged,
    maps: &[Affine<W>],
    answer: &mut EnergySolution,
    monitor: &Monitor,
) -> Result<(), Halt> {
    let mut gains = cost_fn.costs(maps, game, won);
    gains.iter_mut().for_each(|gain| *gain = gain.times(-1));
    let least = EnergyGame { graph: &won.graph, gains: &gains, cap: None }
        .solve(|node| game.owner(won.vertices[node as usize]) == Player::Con, monitor)?;
    let need = |node| least.at(node).expect("Con keeps the mean negative here");
    for (node, &v) in (0..).zip(&won.vertices) {
        // The nudges along a path come to less than a quarter of the scale.
        let nudged: BigInt = need(node).clone().into();
        let credit = ((nudged + scale / 2u8) / scale).to_i128();
        let asks = |&edge: &usize| need(won.graph.targets[edge]).minus(&gains[edge]);
        let chosen = match game.owner(v) {
            Player::Con => won.graph.row(node).min_by_key(asks),
            Player::Dis => won.graph.row(node).rev().max_by_key(asks).filter(|_| credit > Some(0)),
        };
        answer.credits[v.index()] = credit;
        answer.moves[v.index()] = chosen.map(|edge| won.edges[edge]);
    }
    Ok(())
}
