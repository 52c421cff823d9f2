//! Holds tangle learning, priority promotion and the hand-over between the methods to the checker
//! and to the recursion, and counts their work on the families that defeat the recursion.

use super::method::Method;
use super::partial_solution::PartialSolution;
use super::promotion::Promotion;
use super::recursive::Recursion;
use super::subgames::SubgameSolver;
use super::tangles::{TangleLearning, Tangles};
use super::tests::{banded, seeds};
use super::{CostFunction, Solver, auto, solve};
use crate::decomposition::check_solution;
use crate::game::{Fraction, Game, Parts, Player, Priority, Vertex, generate};
use crate::runtime::{Monitor, Random};

fn proved(partial: PartialSolution) -> Vec<Player> {
    let (game, solution) = (partial.game(), partial.into_solution());
    if let Err(fault) = check_solution(game, &solution) {
        panic!("{}\n{game:?}", fault.describe(game));
    }
    solution.winners().to_vec()
}

fn with_costs(game: &Game, seed: u64) -> Game {
    let random = &mut Random::new(seed);
    let costs = (0..game.edge_count()).map(|_| random.between(-9, 2)).collect();
    Parts { costs, ..game.parts().clone() }.build().unwrap()
}

fn hard(vertices: usize) -> [Game; 3] {
    [generate::gazda, generate::robust_core, generate::two_counters].map(|f| f(vertices).unwrap())
}

#[test]
fn every_method_and_every_hand_over_proves_the_winners_of_the_recursion() {
    let monitor = &Monitor::default();
    for seed in seeds(300) {
        let game = match seed % 5 {
            0 => banded(seed),
            1 => with_costs(&hard(30)[seed as usize % 3], seed),
            _ => generate::small(seed, 30),
        };
        let game = &game.with_threshold(Fraction::new(seed as i128 % 7 - 2, 3).unwrap()).unwrap();
        let (costs, fresh) = (&CostFunction::of(game), || PartialSolution::new(game));
        let expected = proved(
            Recursion::new(PartialSolution::new(game), costs, monitor).run(monitor).unwrap(),
        );
        let known = &mut Tangles::default();
        let mut found = vec![
            TangleLearning::new(fresh(), known, costs, monitor).run(monitor),
            Promotion::new(fresh(), costs, monitor).run(monitor),
        ];
        for budget in [0, 40, 300, 2000] {
            found.push(auto::complete(fresh(), costs, budget, &mut Tangles::default(), monitor));
        }
        for (index, partial) in found.into_iter().enumerate() {
            assert_eq!(proved(partial.unwrap()), expected, "seed {seed}, method {index}");
        }
    }
}

#[test]
fn another_method_can_go_on_from_any_step_of_the_recursion() {
    let monitor = &Monitor::default();
    for game in seeds(12).map(banded) {
        let costs = &CostFunction::of(&game);
        let expected = solve(&game, Solver::Recursive).winners().to_vec();
        let mut recursion = Recursion::new(PartialSolution::new(&game), costs, monitor);
        while !recursion.is_done() {
            (0..5).for_each(|_| recursion.step().unwrap());
            let (start, known) = (recursion.decided_part(), &mut Tangles::default());
            let tangles = TangleLearning::new(start.clone(), known, costs, monitor);
            assert_eq!(proved(tangles.run(monitor).unwrap()), expected);
            assert_eq!(
                proved(Promotion::new(start, costs, monitor).run(monitor).unwrap()),
                expected
            );
        }
    }
}

#[test]
fn the_families_that_defeat_the_recursion_take_tangles_little_work() {
    let monitor = &Monitor::default();
    for game in hard(400) {
        let limit = 400 * (game.vertex_count() + game.edge_count());
        let costs = &CostFunction::of(&game);
        assert!(
            !Recursion::new(PartialSolution::new(&game), costs, monitor)
                .run_until(limit, monitor)
                .unwrap()
        );
        for game in [&game, &with_costs(&game, 1)] {
            let (costs, known) = (&CostFunction::of(game), &mut Tangles::default());
            let mut tangles =
                TangleLearning::new(PartialSolution::new(game), known, costs, monitor);
            assert!(tangles.run_until(limit, monitor).unwrap());
            let by_default = Solver::default().decompose(game, costs, monitor).unwrap();
            assert_eq!(proved(by_default), proved(tangles.finish()));
        }
    }
}

#[test]
fn a_game_within_the_budget_keeps_the_decomposition_of_the_recursion() {
    for game in seeds(100).map(|seed| generate::small(seed, 30)) {
        let [auto, recursive] = [Solver::Auto, Solver::Recursive].map(|it| solve(&game, it));
        assert_eq!(format!("{auto:?}"), format!("{recursive:?}"));
    }
}

#[test]
fn turns_on_two_threads_give_the_same_decomposition_each_time() {
    let game = generate::two_counters(1000).unwrap();
    let [first, second] = [(); 2].map(|()| format!("{:?}", solve(&game, Solver::Auto)));
    assert!(first == second);
}

#[test]
fn tangles_need_no_deep_stack() {
    // Each vertex but the first can go back to the start, so that each tangle holds the one before.
    let (n, mut parts) = (300, Parts::default());
    for v in 0..n {
        for u in [0, (v + 1).min(n - 1)] {
            parts.push_edge(Vertex(u), -1);
        }
        parts.end_vertex(Player::Con, Priority(2 * v));
    }
    for game in [parts.build().unwrap(), generate::chain(5_000).unwrap()] {
        let solve = move || {
            let (costs, monitor) = (CostFunction::of(&game), Monitor::default());
            proved(Solver::Tangles.decompose(&game, &costs, &monitor).unwrap()).len()
        };
        let small_stack = std::thread::Builder::new().stack_size(96 << 10);
        assert!(small_stack.spawn(solve).unwrap().join().unwrap() >= 300);
    }
}

#[test]
fn tangles_from_one_subgame_mislead_no_later_one() {
    let monitor = &Monitor::default();
    for seed in seeds(40) {
        let game = &if seed % 2 == 0 {
            banded(seed)
        } else {
            with_costs(&hard(40)[seed as usize % 3], seed)
        };
        let (random, mut keeping) =
            (&mut Random::new(seed), SubgameSolver::new(game, Solver::Tangles));
        for _ in 0..10 {
            let (inside, outside): (Vec<_>, Vec<_>) =
                game.vertices().partition(|_| random.below(12) > 0);
            // The oracle's game has a loop, which is its winner's, at each vertex outside.
            let mut parts = Parts::default();
            let sinks: Vec<_> = game.vertices().map(|_| Player::BOTH[random.below(2)]).collect();
            for v in game.vertices() {
                if outside.contains(&v) {
                    parts.push_edge(v, -1);
                    parts.end_vertex(Player::Con, Priority(sinks[v.index()].index() as u32));
                } else {
                    game.edges(v).for_each(|e| parts.push_edge(game.target(e), game.cost(e)));
                    parts.end_vertex(game.owner(v), game.priority(v));
                }
            }
            let expected = solve(&parts.build().unwrap(), Solver::Recursive);
            let expected: Vec<_> = inside.iter().map(|&v| expected.winner(v)).collect();
            let found = keeping.winners(&inside, |u| sinks[u.index()], monitor);
            assert_eq!(found, Ok(expected), "seed {seed}");
        }
    }
}
