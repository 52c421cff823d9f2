//! The runs of one game in several orders, side by side.

use crate::game::{Game, Vertex};
use crate::lifting::{Lifting, Order};
use crate::measure::{Budget, Measurement};
use crate::runtime::{Monitor, Stopped};

/// The progress of a larger game is that of an even selection of so many vertices.
const MOST_VERTICES: usize = 512;
/// The steps between two looks at the monitor.
const BATCH: u64 = 1 << 14;

/// One order's run, from step 0.
#[derive(Clone, Debug, PartialEq)]
pub struct OrderRun {
    pub order: Order,
    pub steps: u64,
    /// Whether it ended within the limit.
    pub is_whole: bool,
    /// From 0 to 1, at the end of each stretch of steps that it has a part of. All the runs have
    /// the same stretches, which divide the longest run evenly.
    ///
    /// A vertex's progress is the share that it has reached of the measurements at which any of
    /// the runs finds it. This is the mean over the vertices that move.
    pub progress: Vec<f64>,
}

/// Runs each order for at most `limit` steps, and divides the longest run into `stretches`.
pub fn compare_orders(
    game: &Game,
    budget: Budget,
    orders: &[Order],
    limit: u64,
    stretches: u64,
    monitor: &Monitor,
) -> Result<Vec<OrderRun>, Stopped> {
    let mut runs = Vec::new();
    for &order in orders {
        let mut lifting = Lifting::new(game, budget, order);
        run_to(&mut lifting, limit, monitor)?;
        let (steps, is_whole) = (lifting.steps(), lifting.step().is_none());
        runs.push(OrderRun { order, steps, is_whole, progress: Vec::new() });
    }
    let longest = runs.iter().map(|run| run.steps).max().unwrap_or(0);
    let ends: Vec<u64> =
        (1..=stretches).map(|index| (longest * index).div_ceil(stretches)).collect();
    let chosen: Vec<Vertex> =
        game.vertices().step_by(game.vertex_count().div_ceil(MOST_VERTICES)).collect();

    // For each run and stretch, the measurements of the chosen vertices.
    let mut found: Vec<Vec<Vec<Measurement>>> = Vec::new();
    for run in &runs {
        let (mut lifting, mut rows) = (Lifting::new(game, budget, run.order), Vec::new());
        for &end in ends.iter().filter(|_| run.steps > 0) {
            run_to(&mut lifting, end, monitor)?;
            rows.push(chosen.iter().map(|&v| lifting.measurement(v)).collect());
            if end >= run.steps && run.steps < longest {
                break;
            }
        }
        found.push(rows);
    }
    let seen_at = |index: usize| {
        let mut seen: Vec<_> = found.iter().flatten().map(|row| row[index]).collect();
        seen.retain(|&measurement| measurement != Measurement::LEAST);
        seen.sort_unstable();
        seen.dedup();
        (!seen.is_empty()).then_some((index, seen))
    };
    let moving: Vec<_> = (0..chosen.len()).filter_map(seen_at).collect();
    let progress = |row: &Vec<Measurement>| {
        let share = |(index, seen): &(usize, Vec<_>)| {
            seen.partition_point(|&other| other <= row[*index]) as f64 / seen.len() as f64
        };
        moving.iter().map(share).sum::<f64>() / moving.len().max(1) as f64
    };
    for (run, rows) in runs.iter_mut().zip(&found) {
        run.progress = rows.iter().map(progress).collect();
    }
    Ok(runs)
}

fn run_to(lifting: &mut Lifting, step: u64, monitor: &Monitor) -> Result<(), Stopped> {
    loop {
        monitor.proceed()?;
        let goal = step.min(lifting.steps() + BATCH);
        lifting.run(goal - lifting.steps(), |_| false);
        if goal == step || lifting.steps() < goal {
            return Ok(());
        }
    }
}
