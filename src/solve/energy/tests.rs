//! Holds the energy solver, under every tuning and in every width, to plain value iteration.

use num_bigint::BigInt;

use super::*;
use crate::game::{CycleSign, potential};
use crate::runtime::Random;

const TUNINGS: [Tuning; 4] = [
    TUNING,
    Tuning { sweeps: 0, ..TUNING },
    Tuning { sweeps: 1, fits_in_cache: 0, ..TUNING },
    Tuning { thread_factor: 1 << 20, fits_in_cache: 0, ..TUNING },
];

struct Case {
    graph: Digraph,
    gains: Vec<i32>,
    keeps: Vec<bool>,
    cap: Option<i32>,
}

fn case(seed: u64) -> Case {
    let (random, mut graph) = (&mut Random::new(seed), Digraph::default());
    // The larger ones span several batches of the read-ahead.
    let (n, degree) =
        (1 + random.below(if seed.is_multiple_of(8) { 200 } else { 12 }), 1 + random.below(4));
    for _ in 0..n {
        (0..=random.below(degree)).for_each(|_| graph.targets.push(random.below(n) as u32));
        graph.end_node();
    }
    let gains = graph.targets.iter().map(|_| random.between(-4, 4) as i32).collect();
    let keeps = (0..n).map(|_| random.below(2) == 0).collect();
    Case { graph, gains, keeps, cap: (seed.is_multiple_of(3)).then(|| random.below(8) as i32) }
}

/// Raises each node to what its edges ask until nothing changes. Past the cap a node is lost.
fn by_value_iteration(Case { graph, gains, keeps, cap }: &Case) -> Vec<Option<i64>> {
    let (cap, lost) = (cap.map_or(4 * keeps.len() as i64, i64::from), i64::MAX / 2);
    let mut energies = vec![0; keeps.len()];
    loop {
        let before = energies.clone();
        for v in graph.nodes() {
            let asks =
                graph.row(v).map(|e| energies[graph.targets[e] as usize] - i64::from(gains[e]));
            let asked = if keeps[v as usize] { asks.min() } else { asks.max() }.unwrap();
            energies[v as usize] = if asked > cap { lost } else { asked.max(0) };
        }
        if energies == before {
            return energies.into_iter().map(|energy| (energy < lost).then_some(energy)).collect();
        }
    }
}

fn solved<W: Weight>(case: &Case, tuning: Tuning) -> (Vec<Option<i64>>, Vec<Option<u32>>) {
    let gains: Vec<_> = case.gains.iter().map(|&gain| W::from(gain)).collect();
    let game = EnergyGame { graph: &case.graph, gains: &gains, cap: case.cap.map(W::from) };
    let credits = game.solve_with(|v| case.keeps[v as usize], tuning, &Monitor::default()).unwrap();
    let least = case.graph.nodes().map(|v| credits.at(v).map(|credit| credit.to_i64().unwrap()));
    (least.collect(), credits.successors().collect())
}

#[test]
fn the_credits_are_those_of_plain_value_iteration() {
    for seed in 0..300 {
        let case = &case(seed);
        let expected = by_value_iteration(case);
        for tuning in TUNINGS {
            assert_eq!(solved::<i32>(case, tuning).0, expected, "seed {seed}, {tuning:?}");
        }
        assert_eq!(solved::<i64>(case, TUNING).0, expected, "seed {seed}");
        assert_eq!(solved::<BigInt>(case, TUNINGS[1]).0, expected, "seed {seed}");
    }
}

#[test]
fn the_moves_of_the_adversary_leave_only_cycles_that_lose_energy() {
    for (seed, tuning) in (0..400).filter(|seed| seed % 3 > 0).zip(TUNINGS.iter().cycle()) {
        let case = &case(seed);
        let (credits, successors) = solved::<i64>(case, *tuning);
        let (mut left, mut losses) = (Digraph::default(), Vec::new());
        for v in case.graph.nodes() {
            let mut edges: Vec<_> = case.graph.row(v).collect();
            if credits[v as usize].is_some() {
                edges.clear();
            } else if !case.keeps[v as usize] {
                edges.retain(|&edge| Some(case.graph.targets[edge]) == successors[v as usize]);
                edges = vec![edges.into_iter().min_by_key(|&edge| case.gains[edge]).unwrap()];
            }
            for edge in edges {
                assert_eq!(credits[case.graph.targets[edge] as usize], None, "seed {seed}");
                left.targets.push(case.graph.targets[edge]);
                losses.push(-i128::from(case.gains[edge]));
            }
            left.end_node();
        }
        assert!(
            potential(&left, |e| losses[e as usize], CycleSign::NotPositive).is_ok(),
            "seed {seed}"
        );
    }
}

#[test]
fn a_credit_that_outgrows_its_width_asks_for_a_wider_one() {
    let (n, mut graph) = (100, Digraph::default());
    for v in 0..n {
        graph.targets.push((v + 1).min(n - 1));
        graph.end_node();
    }
    let mut gains = vec![-(1_i32 << 25); n as usize];
    gains[n as usize - 1] = 0;
    let game = EnergyGame { graph: &graph, gains: &gains, cap: None };
    assert!(matches!(game.solve(|_| true, &Monitor::default()), Err(Halt::TooNarrow)));
}
