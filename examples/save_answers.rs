//! Reads a game, and prints its solution, its values and its least measure as JSON.
//!
//! `cargo run --example save_answers -- games/memory.mppg`

use std::error::Error;
use std::path::PathBuf;
use std::{env, io};

use mpplift::{Answer, Budget, GameFile, ReadOptions, Solver, write_answer};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).map_or("games/memory.mppg".into(), PathBuf::from);
    let game = GameFile::open(&path, &ReadOptions::default())?.game;
    let out = &mut io::stdout().lock();

    // `mpplift verify` checks this document without solving the game again.
    let solution = mpplift::solve(&game, Solver::default());
    write_answer(out, &game, Answer::Solution(&solution))?;

    let values = mpplift::values(&game, Solver::default());
    write_answer(out, &game, Answer::Values(&values))?;

    let budget = Budget::paper(&game);
    let measure = mpplift::least_measure(&game, budget);
    write_answer(out, &game, Answer::Measure(budget, &measure))?;
    Ok(())
}
