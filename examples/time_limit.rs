//! Generates ever larger games, and gives a solver one second for each, until it runs out of time.
//!
//! `cargo run --release --example time_limit`

use std::error::Error;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use mpplift::generate::{self, Ranges};
use mpplift::{Game, Monitor, Player, Solution, Solver, Stopped};

/// Solves on this thread, while another waits to interrupt it.
fn solve_within(limit: Duration, game: &Game, solver: Solver) -> Result<Solution, Stopped> {
    let monitor = Monitor::default();
    let (solving, ended) = mpsc::channel::<()>();
    let timer = monitor.clone();
    thread::spawn(move || {
        // This returns at the limit, or as soon as `solving` is dropped.
        let _ = ended.recv_timeout(limit);
        timer.interrupt();
    });
    let solution = mpplift::solve_monitored(game, solver, &monitor);
    drop(solving);
    solution
}

fn main() -> Result<(), Box<dyn Error>> {
    let (ranges, degree, seed) = (Ranges { priorities: 6, max_cost: 100 }, 3, 1);
    for n in [10, 100, 1_000, 10_000, 100_000, 1_000_000] {
        let game = generate::random(n, degree, ranges, seed)?;
        match solve_within(Duration::from_secs(1), &game, Solver::Lifting) {
            Ok(solution) => {
                let won = solution.winners().iter().filter(|&&winner| winner == Player::Con);
                println!("{n} vertices: Con wins from {}", won.count());
            }
            Err(stopped) => {
                println!("{n} vertices: {stopped}");
                break;
            }
        }
    }
    Ok(())
}
