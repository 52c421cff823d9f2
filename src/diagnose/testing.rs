//! Games to hold findings to.

use crate::game::{Game, generate};
use crate::measure::Budget;
use crate::runtime::Random;

/// A small game, often at a threshold other than 0, and a budget that is often below the paper's.
pub fn varied(seed: u64, most_vertices: usize) -> (Game, Budget) {
    let random = &mut Random::new(!seed);
    let threshold = ["0", "0", "1", "-1/2", "2/3"][random.below(5)].parse().unwrap();
    let game = generate::small(seed, most_vertices).with_threshold(threshold).unwrap();
    let paper = Budget::paper(&game);
    let budget = match random.below(4) {
        0 => paper.with_bits(random.below(paper.bits() as usize + 1) as u32),
        1 => paper.with_cap(random.below(3) as i128),
        _ => Ok(paper),
    };
    (game, budget.unwrap())
}
