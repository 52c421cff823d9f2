//! Playing a game: strategies with their memory, opponents, plays, and the validation of a
//! strategy against every opponent.

mod claims;
mod goals;
mod lasso;
mod memory;
mod nests;
mod overdraft;
mod playout;
mod positional;
mod product;
mod report;
mod routes;
mod simulation;
mod strategy;
#[cfg(test)]
mod tests;
mod toughest;

pub use claims::{ClaimFault, Standing, check_claims};
pub use lasso::{Lasso, Leg, Mean, Verdict};
pub use memory::{Level, Memory, RoundLength, Rounds};
pub use playout::{LONGEST_PLAYOUT, Mover, Playout, Rules, Sequel};
pub use positional::{Prospect, positional_strategy, prospect};
pub use product::{PRODUCT_LIMIT, Unfinished};
pub use report::{counted, describe_vertices};
pub use simulation::{Opponent, Sampling, Tally, simulate};
pub use strategy::{Choice, Origin, Position, Positional, Strategy};
pub use toughest::{BestTry, Proof, best_try, prove};
