//! Playing a game: strategies with their memory, opponents, plays, and the validation of a
//! strategy against every opponent.

mod claims;
mod credit;
mod cycles;
mod lasso;
mod memory;
mod playout;
mod positional;
mod product;
mod routes;
mod simulation;
mod strategy;
#[cfg(test)]
mod tests;
mod toughest;

pub use crate::report::{counted, describe_vertices};
pub use claims::{ClaimFault, ClaimStatus, check_claims};
pub use lasso::{Lasso, Leg, Mean, Verdict};
pub use memory::{Level, Memory, RoundLength, Rounds};
pub use playout::{LONGEST_PLAYOUT, Mover, Playout, Rules, Sequel};
pub use positional::{PositionalWin, positional_strategy, positional_win};
#[cfg(test)]
pub use positional::{PositionalWin as Prospect, positional_win as prospect};
pub use product::{PRODUCT_LIMIT, Unfinished};
pub use simulation::{Opponent, Sampling, Tally, simulate};
pub use strategy::{Choice, Origin, Position, Positional, Strategy};
pub use toughest::{BestTry, Proof, best_try, prove};
