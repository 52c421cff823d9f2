//! Families with as many priorities as vertices, on which only what nests may cost memory.

use super::*;
use crate::game::{Parts, Priority, Vertex};
use crate::proof::{check_credits, check_values};

/// Con owns every vertex, whose priority is its position, and whose edges are these.
fn family<E: IntoIterator<Item = (usize, i64)>>(n: usize, edges: impl Fn(usize) -> E) -> Game {
    let mut parts = Parts::default();
    for v in 0..n {
        edges(v).into_iter().for_each(|(u, cost)| parts.push_edge(Vertex::at(u), cost));
        parts.end_vertex(Player::Con, Priority(v as u32));
    }
    parts.build().unwrap()
}

/// Enough for a few dozen bits a number, in a game of a few thousand vertices.
fn frugal() -> Monitor {
    Monitor::default().with_memory_limit(100_000)
}

#[test]
fn loops_and_rings_need_no_wide_numbers() {
    let n = 2000;
    let loops = family(n, |v| [(v, -i64::from(v == 0))]);
    let answer = solve_energy_parity(&loops, Solver::default(), &frugal()).unwrap();
    assert_eq!(check_credits(&loops, &answer), Ok(()));
    assert_eq!(answer.credits[..4], [None, Some(0), None, Some(0)]);

    let ring = family(n, |v| [((v + 1) % n, [-1, 1][v % 2])]);
    for &objective in &Objective::ALL[1..] {
        let winners = winners_monitored(&ring, objective, Solver::default(), &frugal());
        assert_eq!(winners, Ok(vec![Player::Con; n]));
    }
}

#[test]
fn deep_nesting_needs_no_wide_numbers_where_few_cycles_cost_0() {
    let n = 1000;
    let path = family(n, |v| {
        [(v.abs_diff(1), i64::from(v != 5)), ((v + 1).min(n - 2), i64::from(v != 4))]
    });
    let answer = solve_values(&path, Solver::default(), &frugal()).unwrap();
    assert!(check_values(&path, &answer).is_ok());
    assert_eq!(
        (answer.secured[0].value().to_string(), answer.secured[0].attained()),
        ("0".into(), Some(true))
    );
}

#[test]
fn each_objective_meets_the_limit_on_memory_unless_it_has_no_monitor() {
    // A path that can be walked both ways, on which every cycle costs 0.
    let n = 501;
    let path = family(n, |v| [v.abs_diff(1), (v + 1).min(n - 2)].map(|u| (u, u as i64 - v as i64)));
    let owners = (0..n).map(|v| Player::BOTH[usize::from(v % 4 != 0)]).collect();
    let path = Parts { owners, ..path.parts().clone() }.build().unwrap();
    for &objective in &Objective::ALL[1..] {
        let refused = winners_monitored(&path, objective, Solver::default(), &frugal());
        assert!(
            matches!(refused, Err(Stopped::TooLarge { limit: Some(100_000), .. })),
            "{objective}"
        );
        assert_eq!(winners(&path, objective, Solver::default()).len(), n);
    }
}
