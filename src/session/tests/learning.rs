//! Guessing, comparing orders, and the reasons for the limits, each held against the game.

use proptest::prelude::*;

use super::{games, seeded};
use crate::diagnose::{ExhaustedLimit, Judgement, Overflow, compare_orders, most_energy_on_a_path};
use crate::game::{Fraction, Game, Objective, Player};
use crate::lifting::{Lifting, Order};
use crate::measure::{Budget, Energy, Measurement, progressive};
use crate::runtime::Monitor;
use crate::session::{STOPS, Session, Tone, limits};
use crate::solve::{Solver, winners};

fn games_with_thresholds() -> impl Strategy<Value = Game> {
    (games(), -3..4_i128, 1..3_i128)
        .prop_map(|(game, a, b)| game.with_threshold(Fraction::new(a, b).unwrap()).unwrap())
}

fn lifted(game: &Game, budget: Budget, order: Order) -> Lifting {
    let mut lifting = Lifting::new(game, budget, order);
    while lifting.step().is_some() {}
    lifting
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_energy_passes_the_papers_cap_only_by_a_negative_cycle(game in games_with_thresholds(), cap in 0..30_i128) {
        for cap in ["paper".to_owned(), cap.to_string()] {
            let mut session = Session::of_game(game.clone());
            session.ask(&format!("cap {cap}"));
            for _ in 0..12 {
                session.ask("next");
                let Some(trace) = limits::overflow(&session) else { continue };
                match trace(&Monitor::default()).unwrap() {
                    Overflow::Cycle(cycle) => {
                        let next = cycle.iter().cycle().skip(1);
                        prop_assert!(cycle.iter().zip(next).all(|(&a, &b)| game.target(a) == game.source(b)));
                        prop_assert!(cycle.iter().map(|&edge| game.excess(edge)).sum::<i128>() < 0);
                    }
                    Overflow::Path => prop_assert!(session.run().budget().cap() < most_energy_on_a_path(&game)),
                    Overflow::Untraced => prop_assert!(false, "the run is short"),
                }
            }
        }
    }

    #[test]
    fn a_small_budget_is_told_just_whom_it_wronged_and_by_what(game in games_with_thresholds(), bits in 0..2_u32, cap in 0..6_i128) {
        let mut session = Session::of_game(game.clone());
        session.ask(&format!("bits {bits}; cap {cap}; continue"));
        let (paper, budget) = (Budget::paper(&game), session.run().budget());
        let won = winners(&game, Objective::MeanPayoffParity, Solver::Lifting);
        let is_wronged = |v: &crate::game::Vertex| won[v.index()] == Player::Dis && session.run().measurement(*v).is_top();
        let groups = limits::shortfall(&session).map(|find| find(&Monitor::default()).unwrap().0);
        let mut told: Vec<_> = groups.into_iter().flatten().flat_map(|(lack, all)| all.into_iter().map(move |v| (v, lack))).collect();
        told.sort_by_key(|&(v, _)| v);
        prop_assert!(told.iter().map(|&(v, _)| v).eq(game.vertices().filter(is_wronged)));
        let raised = [budget.with_bits(paper.bits().max(bits)), budget.with_cap(paper.cap().max(cap))];
        let raised = raised.map(|budget| lifted(&game, budget.unwrap(), Order::Worklist));
        for (v, lack) in told {
            let helps = raised.each_ref().map(|lifting| !lifting.measurement(v).is_top());
            prop_assert_eq!(helps, [matches!(lack, ExhaustedLimit::Bits | ExhaustedLimit::Either), matches!(lack, ExhaustedLimit::Cap | ExhaustedLimit::Either)]);
        }
    }

    #[test]
    fn what_is_said_against_a_guess_is_true(game in games_with_thresholds(), steps in 0..300_u64) {
        let budget = Budget::paper(&game);
        let mut lifting = Lifting::new(&game, budget, Order::RoundRobin);
        lifting.run(steps, |_| false);
        let before = lifting.labelling();
        let Some(lift) = lifting.step_with_reason() else { return Ok(()) };
        let nodes = [lift.before.mu(), lift.after.mu()].into_iter().flatten();
        let energies = || (0..=budget.cap()).map(Energy::Finite).chain([Energy::Infinite]);
        for guess in nodes.flat_map(|mu| energies().map(move |phi| Measurement::At { mu, phi })) {
            let holds = |edge| {
                let u = game.target(edge);
                progressive(&game, edge, &guess, if u == lift.vertex { &guess } else { &before[u] }).is_some()
            };
            let judgement = Judgement::of(&game, budget, &lift, guess);
            prop_assert_eq!(judgement == Judgement::Right, guess == lift.after);
            if let Judgement::TooLow(edge) = judgement {
                prop_assert!(!holds(edge));
                prop_assert!(game.owner(lift.vertex) == Player::Con || !game.edges(lift.vertex).any(holds));
            }
        }
    }

    #[test]
    fn each_order_is_counted_and_ends_at_the_same_height(game in games()) {
        let (budget, orders) = (Budget::paper(&game), Order::ALL.to_vec());
        let runs = compare_orders(&game, budget, &orders, u64::MAX >> 8, 20, &Monitor::default()).unwrap();
        for run in runs {
            prop_assert_eq!((run.steps, run.is_whole), (lifted(&game, budget, run.order).steps(), true));
            prop_assert!(run.progress.is_sorted());
            prop_assert_eq!(run.progress.last().copied(), (run.steps > 0).then_some(1.0));
        }
    }
}

#[test]
fn the_tutorial_has_the_stops_of_the_tour_and_every_stop_works_in_a_batch() {
    let (tutorial, mut session) =
        (include_str!("../../../docs/tutorial.md"), Session::of_example("layers"));
    for (number, stop) in (1..).zip(STOPS) {
        assert!(tutorial.contains(&format!("## {number}. {}", stop.title)), "{}", stop.title);
        session.enter("tour");
        let said = session.messages();
        assert_eq!(said[0].text(), stop.text);
        assert!(said.iter().all(|message| message.tone != Tone::Error), "{said:?}");
    }
}

#[test]
fn a_run_that_is_cut_short_is_not_called_whole() {
    let game = Session::of_example("memory").game().clone();
    let compare = |limit| {
        compare_orders(
            &game,
            Budget::paper(&game),
            &[Order::RoundRobin],
            limit,
            8,
            &Monitor::default(),
        )
    };
    assert_eq!([109, 110].map(|limit| compare(limit).unwrap()[0].is_whole), [false, true]);
}

#[test]
fn a_guess_is_read_in_every_way_that_it_can_be_written_and_the_score_is_kept() {
    let mut session = Session::of_example("memory");
    for (step, guess, verdict) in [
        (3, "2", "✓ Right: (⟨⟩, 2). That makes 1 of 1 right."),
        (3, "1", "is not above (⟨⟩, 1)"),
        (3, "inf", "∞ at a node that is not as deep"),
        (3, "(⟨⟩, 3)", "is too high"),
        (9, "4", "is past the cap of 3"),
        (9, "<000>", "has more than 2 bits"),
        (9, "<0, 0> 1", "is too deep"),
        (9, "<00>", "✓ Right"),
        (108, "top", "That makes 3 of 9 right."),
        (108, "much", "`much` is not a φ such as"),
        (110, "1", "no Lift is left"),
    ] {
        let said = session.ask(&format!("goto {step}; guess {guess}"));
        assert!(said.contains(verdict), "{said}");
    }
    assert!(!session.ask("goto 3; print middle").contains("would take"));
    assert_eq!(session.ask("practice"), "Practice is over: 3 of 9 right.");
}
