mod damage;
mod machines;
mod oracle;
mod plays;
mod unfolded;

use std::sync::Arc;

use self::oracle::Moves;
use crate::decomposition::Solution;
use crate::game::Game;
use crate::runtime::Random;
use crate::solve::{Solver, solve};

/// A seeded game, its solution, and the rest of the seed's draws.
struct Case {
    seed: u64,
    game: Game,
    solution: Arc<Solution>,
    random: Random,
}

fn cases(count: u64, most_vertices: usize) -> impl Iterator<Item = Case> {
    (0..count).map(move |seed| {
        let mut random = Random::new(seed);
        let game = oracle::game(&mut random, most_vertices);
        Case { seed, solution: Arc::new(solve(&game, Solver::default())), game, random }
    })
}

fn moves_of(game: &Game, positional: &super::Positional) -> Moves {
    game.vertices().map(|v| positional.get(v)).collect()
}
