//! Holds lifting to a literal reading of the paper, which lists every measurement and tries each.

use std::collections::VecDeque;

use super::*;
use crate::game::{Edge, Game, Player, Vertex, generate};
use crate::measure::{Budget, Energy, Labelling, Measurement, check_measure, progressive};
use crate::runtime::Random;

/// A string as its digits, with 0 as −1 and 1 as +1, and then a 0. Vectors of these compare as the
/// paper's strings do. An energy of `None` is ∞, and a measurement of `None` is ⊤.
type Literal = Option<(Vec<Vec<i8>>, Option<i128>)>;

fn sequences(strings: u32, bits: u32) -> Vec<Vec<Vec<i8>>> {
    let mut all = vec![vec![]];
    for (len, value) in
        (0..=bits).filter(|_| strings > 0).flat_map(|len| (0..1 << len).map(move |v| (len, v)))
    {
        let string: Vec<i8> =
            (0..len).map(|place| (value >> place & 1) as i8 * 2 - 1).chain([0]).collect();
        all.extend(
            sequences(strings - 1, bits - len)
                .into_iter()
                .map(|rest| [vec![string.clone()], rest].concat()),
        );
    }
    all.sort();
    all
}

fn strings_allowed(game: &Game, v: Vertex) -> usize {
    (game.priority(v).0..game.d()).filter(|i| i % 2 == 1).count()
}

/// Every measurement that a vertex may have, in order.
fn measurements(game: &Game, v: Vertex, budget: Budget) -> Vec<Literal> {
    let mut all = Vec::new();
    for mu in sequences(strings_allowed(game, v) as u32, budget.bits()) {
        all.extend((0..=budget.cap()).map(|phi| Some((mu.clone(), Some(phi)))));
        all.extend((mu.len() == strings_allowed(game, v)).then_some(Some((mu, None))));
    }
    all.push(None);
    all
}

fn is_progressive(game: &Game, v: Vertex, edge: Edge, source: &Literal, target: &Literal) -> bool {
    let (Some((mu_v, phi_v)), Some((mu_u, phi_u))) = (source, target) else {
        return source.is_none();
    };
    let truncated = &mu_u[..mu_u.len().min(strings_allowed(game, v))];
    mu_v[..] > *truncated
        || (mu_v == truncated && game.priority(v).0.is_multiple_of(2) && phi_v.is_none())
        || (mu_v == mu_u && phi_v.zip(*phi_u).is_some_and(|(v, u)| v + game.excess(edge) >= u))
}

fn measurement(literal: &Literal) -> Measurement {
    let Some((mu, phi)) = literal else { return Measurement::Top };
    let digit = |&digit: &i8| ["0", "", "1"][(digit + 1) as usize];
    let text = |string: &Vec<i8>| {
        if string.len() == 1 { "e".into() } else { string.iter().map(digit).collect() }
    };
    let mu = mu.iter().map(text).collect::<Vec<String>>().join(",").parse().unwrap();
    Measurement::At { mu, phi: phi.map_or(Energy::Infinite, Energy::Finite) }
}

/// `Lift_v` on a labelling that is given by positions in each vertex's list of measurements.
fn literal_lift(game: &Game, lists: &[Vec<Literal>], at: &[usize], v: Vertex) -> usize {
    let own = &lists[v.index()];
    let lifts = game.edges(v).map(|edge| {
        let u = game.target(edge);
        let target = |i: usize| if u == v { &own[i] } else { &lists[u.index()][at[u.index()]] };
        (at[v.index()]..).find(|&i| is_progressive(game, v, edge, &own[i], target(i))).unwrap()
    });
    if game.owner(v) == Player::Dis { lifts.min() } else { lifts.max() }.unwrap()
}

fn small_budget(game: &Game, random: &mut Random) -> Budget {
    Budget::paper(game)
        .with_bits(random.below(3) as u32)
        .unwrap()
        .with_cap(random.below(5) as i128)
        .unwrap()
}

#[test]
fn both_forms_of_lift_equal_the_literal_one_step_for_step() {
    for seed in 0..400 {
        let game = generate::small(seed, 5);
        let budget = small_budget(&game, &mut Random::new(!seed));
        let lists: Vec<_> = game.vertices().map(|v| measurements(&game, v, budget)).collect();
        let mut at = vec![0; game.vertex_count()];
        let mut runs =
            [Lifting::new, Lifting::general].map(|new| new(&game, budget, Order::RoundRobin));
        let mut idle = 0;
        for v in game.vertices().cycle() {
            let lifted = literal_lift(&game, &lists, &at, v);
            idle = if lifted == at[v.index()] { idle + 1 } else { 0 };
            at[v.index()] = lifted;
            for run in runs.iter_mut().filter(|_| idle == 0) {
                assert_eq!(run.step().map(|step| step.vertex), Some(v), "seed {seed}");
                assert_eq!(
                    run.measurement(v),
                    measurement(&lists[v.index()][lifted]),
                    "seed {seed}"
                );
            }
            if idle == game.vertex_count() {
                break;
            }
        }
        assert!(runs.iter_mut().all(|run| run.step().is_none()), "seed {seed}");
    }
}

#[test]
fn both_forms_of_lift_equal_the_definition_step_for_step_in_every_order() {
    for seed in 0..300 {
        let (game, order) =
            (generate::small(seed, 5), Order::ALL[seed as usize % Order::ALL.len()]);
        let budget = small_budget(&game, &mut Random::new(!seed));
        let mut runs = [Lifting::new, Lifting::general].map(|new| new(&game, budget, order));
        let mut labelling = Labelling::uniform(&game, Measurement::LEAST);
        while let [Some(packed), general] = runs.each_mut().map(Lifting::step_with_reason) {
            assert_eq!(Some(&packed), general.as_ref(), "seed {seed}");
            for demand in &packed.demands {
                let lift = definition::lift_edge(&game, budget, &labelling, demand.edge);
                assert_eq!(demand.needs.max(packed.before), lift, "seed {seed}");
            }
            labelling[packed.vertex] =
                definition::lift_vertex(&game, budget, &labelling, packed.vertex);
            assert!(runs.iter().all(|run| run.labelling() == labelling), "seed {seed}");
        }
        assert_eq!(definition::lifting_algorithm(&game, budget), labelling, "seed {seed}");
    }
}

#[test]
fn the_definition_walks_through_every_measurement_in_order() {
    for seed in 0..50 {
        let game = generate::small(seed, 3);
        let budget = small_budget(&game, &mut Random::new(!seed));
        for v in game.vertices() {
            let all: Vec<_> = measurements(&game, v, budget).iter().map(measurement).collect();
            for pair in all.windows(2) {
                assert_eq!(definition::next_measurement(&game, budget, v, pair[0]), pair[1]);
            }
        }
    }
}

impl LiftOrder for VecDeque<Vertex> {
    fn add(&mut self, v: Vertex, _: &Lifting) {
        assert!(!self.contains(&v));
        self.push_back(v);
    }

    fn take(&mut self, _: &Lifting) -> Option<Vertex> {
        self.pop_front()
    }
}

#[test]
fn a_queue_of_ones_own_makes_the_steps_of_the_worklist() {
    for seed in 0..200 {
        // More vertices than one word of bits has, now and then.
        let (game, limit) = (generate::small(seed, if seed % 10 == 0 { 200 } else { 6 }), 3 * seed);
        let mut built_in = Lifting::new(&game, Budget::paper(&game), Order::Worklist);
        let mut own = built_in.clone();
        built_in.run(limit, |_| false);
        let has_ended = own.run_in_order(VecDeque::new(), limit);
        assert_eq!((own.steps(), own.labelling()), (built_in.steps(), built_in.labelling()));
        assert_eq!(has_ended, built_in.step().is_none(), "seed {seed}");
        assert_eq!(has_ended, own.step().is_none(), "seed {seed}");
    }
}

#[test]
fn lift_is_inflationary_and_monotone() {
    for seed in 0..300 {
        let (game, random) = (generate::small(seed, 6), &mut Random::new(!seed));
        let mut low = Lifting::new(&game, small_budget(&game, random), Order::Random { seed });
        low.run(random.below(30) as u64, |_| false);
        let mut high = low.clone();
        high.set_order(Order::Worklist);
        high.run(random.below(30) as u64, |_| false);
        for v in game.vertices() {
            let (mut low_lifted, mut high_lifted) = (low.clone(), high.clone());
            low_lifted.lift(v);
            high_lifted.lift(v);
            assert!(low_lifted.measurement(v) >= low.measurement(v), "seed {seed}");
            assert!(high_lifted.measurement(v) >= low_lifted.measurement(v), "seed {seed}");
        }
    }
}

#[test]
fn every_order_reaches_the_same_progress_measure() {
    for seed in 0..200 {
        let game = generate::small(seed, 7);
        let ends =
            Vec::from_iter(Order::ALL.iter().chain([&Order::Random { seed }]).map(|&order| {
                let mut lifting = Lifting::new(&game, Budget::paper(&game), order);
                lifting.run(u64::MAX, |_| false);
                lifting.labelling()
            }));
        assert_eq!(check_measure(&game, &ends[0]), Ok(()), "seed {seed}");
        assert!(ends.iter().all(|end| *end == ends[0]), "seed {seed}");
    }
}

#[test]
fn a_reason_gives_the_step_and_the_condition_that_each_demand_meets() {
    for seed in 0..200 {
        let game = generate::small(seed, 6);
        let budget = small_budget(&game, &mut Random::new(!seed));
        let mut explained = Lifting::new(&game, budget, Order::Random { seed });
        let mut plain = explained.clone();
        while let Some(reason) = explained.step_with_reason() {
            let step = plain.step().unwrap();
            assert_eq!(
                (reason.vertex, reason.after),
                (step.vertex, plain.measurement(step.vertex))
            );
            assert_eq!((reason.deciding().needs, reason.after.phi()), (reason.after, step.phi));
            assert_eq!(step.change == Change::Energy, reason.before.mu() == reason.after.mu());
            for demand in &reason.demands {
                let target = if game.target(demand.edge) == step.vertex {
                    demand.needs
                } else {
                    demand.target
                };
                assert_eq!(
                    progressive(&game, demand.edge, &demand.needs, &target),
                    Some(demand.condition)
                );
            }
        }
        assert_eq!(plain.step(), None);
    }
}

#[test]
fn a_checkpoint_goes_on_as_the_run_would() {
    for seed in 0..100 {
        let game = if seed < 10 {
            generate::huge_costs(4, 1 << (5 * seed)).unwrap()
        } else {
            generate::small(seed, 7)
        };
        let budget = Budget::paper(&game).with_bits(seed as u32 % 28).unwrap();
        let mut lifting = Lifting::new(&game, budget, Order::Random { seed });
        for _ in 0..20 {
            let mut resumed = Checkpoint::of(&lifting).resume();
            assert_eq!(resumed.labelling(), lifting.labelling(), "seed {seed}");
            assert_eq!(resumed.step(), lifting.step(), "seed {seed}");
            lifting.run(seed, |_| false);
        }
    }
}
