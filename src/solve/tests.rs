//! Holds the solvers to the oracles, to the checker, to lifting and to each other.

use super::*;
use crate::decomposition::{check_decomposition, check_solution, from_measure, to_measure};
use crate::game::generate::{self, Ranges};
use crate::game::{Fraction, Parts, Priority, Value, Vertex};
use crate::lifting::{Lifting, Order};
use crate::measure::{Budget, check_measure};
use crate::runtime::Random;

const SOLVERS: [Solver; 4] = [Solver::Recursive, Solver::Lifting, Solver::Auto, Solver::Tangles];

/// `MPPLIFT_SEEDS=100` runs a hundred times as many games.
pub(super) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("MPPLIFT_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

fn checked(game: &Game, solver: Solver) -> Vec<Player> {
    let solution = solve(game, solver);
    if let Err(fault) = check_solution(game, &solution) {
        panic!("{solver:?}: {}\n{game:?}", fault.describe(game));
    }
    solution.winners().to_vec()
}

fn rescaled(game: &Game, factor: i64) -> Game {
    let costs = game.parts().costs.iter().map(|cost| cost * factor).collect();
    Parts { costs, ..game.parts().clone() }.build().unwrap()
}

/// A game with many components, deep nesting and many layers, as random games never have.
pub(super) fn banded(seed: u64) -> Game {
    let random = &mut Random::new(seed);
    let (n, back, drift) = (20 + random.below(100), 1 + random.below(12), random.between(0, 3));
    let (mut parts, priorities) = (Parts::default(), 2 + random.below(40));
    for v in 0..n {
        for _ in 0..=random.below(3) {
            let u = if random.below(back) == 0 {
                v + random.below(4)
            } else {
                v.saturating_sub(random.below(4))
            };
            parts.push_edge(Vertex::at(u.min(n - 1)), random.between(-2, 2) - drift);
        }
        parts.end_vertex(Player::BOTH[random.below(2)], Priority(random.below(priorities) as u32));
    }
    parts.build().unwrap()
}

#[test]
fn values_and_winners_equal_brute_force_over_the_positional_strategies_of_dis() {
    for seed in seeds(400) {
        let game = generate::small(seed, 6);
        let expected = oracles::values(&game);
        let threshold = Fraction::new(seed as i128 % 5 - 2, 2).unwrap();
        let winner = |&value| Player::BOTH[usize::from(value < Value::Finite(threshold))];
        let winners: Vec<_> = expected.iter().map(winner).collect();
        for solver in SOLVERS {
            assert_eq!(values(&game, solver), expected, "seed {seed}");
            assert_eq!(checked(&game.with_threshold(threshold).unwrap(), solver), winners);
        }
    }
}

#[test]
fn both_solvers_prove_the_same_winners_on_larger_games() {
    for seed in seeds(150) {
        let ranges = Ranges { priorities: seed as u32 % 12, max_cost: seed as i64 % 7 * 30 };
        let games = [
            banded(seed),
            banded(seed).with_threshold(3.into()).unwrap(),
            generate::small(seed, 40),
            generate::random(80, 3, ranges, seed).unwrap(),
            generate::grid(64, ranges, seed).unwrap(),
        ];
        for game in games {
            assert_eq!(checked(&game, Solver::Recursive), checked(&game, Solver::Lifting));
        }
    }
}

#[test]
fn costs_at_the_ends_of_the_range_change_no_winner() {
    for seed in seeds(100) {
        let game = generate::small(seed, 12);
        let (factor, huge) = (i64::MAX / 4, rescaled(&game, i64::MAX / 4));
        let scaled = |value| match value {
            Value::Finite(mean) => Value::Finite(
                Fraction::new(mean.numerator() * i128::from(factor), mean.denominator()).unwrap(),
            ),
            Value::Infinite => value,
        };
        let expected: Vec<_> = values(&game, Solver::Recursive).into_iter().map(scaled).collect();
        assert_eq!(values(&huge, Solver::Recursive), expected, "seed {seed}");
        for (solver, &objective) in
            SOLVERS.iter().flat_map(|&s| Objective::ALL.iter().map(move |o| (s, o)))
        {
            assert_eq!(winners(&huge, objective, solver), winners(&game, objective, solver));
        }
        assert_eq!(checked(&huge, Solver::Recursive), checked(&game, Solver::Recursive));
        assert_eq!(check_measure(&huge, &least_measure(&huge, Budget::paper(&huge))), Ok(()));
    }
}

#[test]
fn the_least_measure_is_where_lifting_ends_under_any_budget() {
    for seed in seeds(500) {
        let random = &mut Random::new(!seed);
        let game = if seed % 25 == 0 { banded(seed) } else { generate::small(seed, 10) };
        let lowered = Budget::paper(&game).with_bits(random.below(3) as u32).unwrap();
        let mut budgets = vec![lowered.with_cap(random.below(6) as i128).unwrap()];
        budgets.extend([lowered, Budget::paper(&game)].iter().filter(|_| game.vertex_count() < 9));
        for budget in budgets {
            let mut lifting = Lifting::new(&game, budget, Order::Worklist);
            lifting.run(u64::MAX, |_| false);
            assert_eq!(least_measure(&game, budget), lifting.labelling(), "seed {seed} {budget:?}");
        }
    }
}

#[test]
fn the_least_measure_is_where_lifting_ends_in_a_chain_of_components() {
    for seed in seeds(400) {
        let (random, mut parts) = (&mut Random::new(seed), Parts::default());
        let (size, priorities) = (2 + random.below(3), 2 + random.below(7));
        for v in 0..size * (2 + random.below(4)) {
            let first = v - v % size;
            parts.push_edge(Vertex::at(first + (v + 1) % size), random.between(-2, 1));
            for _ in 0..random.below(3) {
                parts.push_edge(Vertex::at(random.below(first + size)), random.between(-2, 1));
            }
            let owner = Player::BOTH[usize::from(random.below(3) == 0)];
            parts.end_vertex(owner, Priority(random.below(priorities) as u32));
        }
        let game = parts.build().unwrap();
        let budget = Budget::paper(&game).with_bits(random.below(4) as u32).unwrap();
        let budget =
            if seed % 4 == 0 { budget } else { budget.with_cap(random.below(5) as i128).unwrap() };
        let mut lifting = Lifting::new(&game, budget, Order::Worklist);
        lifting.run(u64::MAX, |_| false);
        let solver = SOLVERS[seed as usize % SOLVERS.len()];
        let filled = least_measure_by(&game, budget, solver, &Monitor::default());
        assert_eq!(filled, Ok(lifting.labelling()), "seed {seed} {budget:?}");
    }
}

#[test]
fn measures_and_decompositions_translate_into_each_other() {
    for seed in seeds(300) {
        let game = if seed % 5 == 0 { banded(seed) } else { generate::small(seed, 14) };
        let (budget, solution) = (Budget::paper(&game), solve(&game, Solver::Recursive));
        let from_least = from_measure(&game, &least_measure(&game, budget));
        for omega in [&from_least, solution.decomposition(Player::Dis)] {
            assert_eq!(check_decomposition(&game, omega), Ok(()), "seed {seed}");
            let measure = to_measure(&game, omega).labelling(&game);
            assert_eq!(check_measure(&game, &measure), Ok(()), "seed {seed}");
            assert_eq!(check_decomposition(&game, &from_measure(&game, &measure)), Ok(()));
            for (v, measurement) in measure.iter() {
                assert_eq!(measurement.is_top(), solution.winner(v) == Player::Con, "seed {seed}");
                assert!(measurement.mu().is_none_or(|mu| mu.bits() <= budget.bits()));
            }
        }
    }
}

#[test]
fn credits_equal_those_of_the_game_with_the_energy_in_its_states() {
    for seed in seeds(300) {
        let game = generate::small(seed, 6);
        let expected = oracles::credits(&game);
        for solver in SOLVERS {
            assert_eq!(energy_parity(&game, solver), expected, "seed {seed}");
        }
    }
}

#[test]
fn winners_with_weights_equal_those_of_the_game_with_the_requests_in_its_states() {
    let mut unlike_parity = 0;
    for seed in seeds(300) {
        // A ring from a request to its answer, with detours that can put the answer off.
        let (random, mut parts) = (&mut Random::new(seed), Parts::default());
        let n = 3 + random.below(3);
        for v in 0..n {
            parts.push_edge(Vertex::at((v + 1) % n), random.between(-1, 1));
            for _ in 0..random.below(2) + usize::from(v == 1) {
                parts.push_edge(Vertex::at(1 + random.below(n - 1)), random.between(-1, 1));
            }
            let priority = if v == 0 { 2 } else { [0, 1, 1, 1, 2, 3, 3][random.below(7)] };
            let priority = Priority(if v + 1 == n { 3 } else { priority });
            parts.end_vertex(Player::BOTH[usize::from(random.below(3) == 0)], priority);
        }
        let game = parts.build().unwrap();
        let expected = oracles::weighted_winners(&game, 7);
        for solver in SOLVERS {
            assert_eq!(weighted_parity(&game, solver), expected, "seed {seed}");
        }
        let parity = game.with_threshold(2.into()).unwrap();
        unlike_parity += usize::from(solve(&parity, Solver::Recursive).winners() != expected);
    }
    assert!(unlike_parity >= 10, "{unlike_parity}");
}

#[test]
fn energy_parity_is_exact_where_the_nudges_need_big_integers() {
    // Two cycles of cost 0, on which the top priorities are 399 and 398.
    let mut parts = Parts::default();
    for (first, length) in [(0, 400), (400, 399)] {
        for at in 0..length {
            let cost = [7, 0, -7].get(at).copied().unwrap_or(0);
            parts.push_edge(Vertex::at(first + (at + 1) % length), cost);
            parts.end_vertex(Player::Dis, Priority(at as u32));
        }
    }
    let credits = energy_parity(&parts.build().unwrap(), Solver::Recursive);
    assert_eq!(credits[..4], [Some(7), Some(0), Some(0), Some(7)]);
    assert!(credits[400..].iter().all(Option::is_none));
}

#[test]
fn a_deep_chain_needs_no_deep_stack() {
    let game = generate::chain(30_000).unwrap();
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let winners = small_stack.spawn(move || checked(&game, Solver::Recursive)).unwrap();
    assert_eq!(winners.join().unwrap(), vec![Player::Con; 30_000]);
}

#[test]
fn a_path_of_rising_priorities_is_not_solved_again_at_each_level() {
    let (n, random, mut parts) = (4000_usize, &mut Random::new(1), Parts::default());
    for v in 0..n {
        parts.push_edge(Vertex::at(v.abs_diff(1)), -1);
        parts.push_edge(Vertex::at(if v + 1 < n { v + 1 } else { v - 1 }), -1);
        parts.end_vertex(Player::BOTH[random.below(2)], Priority(v as u32));
    }
    let game = parts.build().unwrap();
    let partial =
        Solver::Recursive.decompose(&game, &CostFunction::of(&game), &Monitor::default()).unwrap();
    assert!(partial.work() < 20 * n, "{}", partial.work());
    assert_eq!(check_solution(&game, &partial.into_solution()), Ok(()));
}

#[test]
fn the_hard_families_have_the_winners_that_they_claim() {
    for solver in SOLVERS {
        assert_eq!(checked(&generate::ladder(40).unwrap(), solver), Player::BOTH.repeat(20));
        assert_eq!(checked(&generate::zero_cycle(301, 1000).unwrap(), solver), [Player::Dis; 301]);
        assert_eq!(checked(&generate::huge_costs(40, 1 << 60).unwrap(), solver), [Player::Con; 40]);
    }
}

#[test]
fn an_interrupted_monitor_stops_every_solver() {
    let (game, monitor) = (banded(1), Monitor::default());
    monitor.interrupt();
    assert_eq!(
        least_measure_monitored(&game, Budget::paper(&game), &monitor),
        Err(Stopped::Interrupted)
    );
    for solver in SOLVERS {
        assert_eq!(values_monitored(&game, solver, &monitor), Err(Stopped::Interrupted));
        for &objective in Objective::ALL {
            assert_eq!(
                winners_monitored(&game, objective, solver, &monitor),
                Err(Stopped::Interrupted)
            );
        }
    }
}
