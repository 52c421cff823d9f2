//! Our commands against each other.

use std::path::Path;

use crate::games::{Games, SHAPES, SIZES};
use crate::process::{Cost, Job, compare};

const PRIORITIES: u32 = 8;
const MAX_COST: i64 = 1000;

fn cost(command: &str, file: &Path) -> Cost {
    Job::ours(command).arg(file).best()
}

/// Costs and priorities together, against the same graph and costs without priorities.
pub fn mixed(games: &Games) -> Option<()> {
    for shape in SHAPES {
        let solve = |priorities| cost("solve", &games.game(shape, 1_000_000, priorities, MAX_COST));
        compare(format_args!("{shape:?} 1000000"), &solve(PRIORITIES), &solve(0));
    }
    Some(())
}

pub fn answers(games: &Games) -> Option<()> {
    for shape in SHAPES {
        let file = &games.game(shape, 10_000, PRIORITIES, MAX_COST);
        let solve = cost("solve", file);
        for command in ["measure", "values"] {
            compare(
                format_args!("{shape:?} 10000: {command}, solve"),
                &cost(command, file),
                &solve,
            );
        }
    }
    Some(())
}

pub fn scaling(games: &Games) -> Option<()> {
    for shape in SHAPES {
        let solve = |n, max_cost| cost("solve", &games.game(shape, n, PRIORITIES, max_cost));
        let costs = SIZES.map(|n| solve(n, MAX_COST));
        for (pair, n) in costs.windows(2).zip(SIZES) {
            compare(format_args!("{shape:?} {}, {n}", 10 * n), &pair[1], &pair[0]);
        }
        let (dear, cheap) = (solve(100_000, 1_000_000_000), solve(100_000, 10));
        compare(format_args!("{shape:?} 100000: costs to 10^9, 10"), &dear, &cheap);
    }
    Some(())
}

pub fn objectives(games: &Games) -> Option<()> {
    let pairs = [
        ("energy-parity", "mean-payoff-parity", 10_000),
        ("weighted-parity", "energy-parity", 1_000),
    ];
    for (shape, (objective, other, n)) in SHAPES.into_iter().flat_map(|s| pairs.map(|p| (s, p))) {
        let solve = |objective, n| {
            let file = games.game(shape, n, PRIORITIES, MAX_COST);
            cost(&format!("solve --objective {objective}"), &file)
        };
        let own = solve(objective, n);
        compare(format_args!("{shape:?} {n}: {objective}, {other}"), &own, &solve(other, n));
        compare(
            format_args!("{shape:?} {}, {n}: {objective}", 10 * n),
            &solve(objective, 10 * n),
            &own,
        );
    }
    Some(())
}
