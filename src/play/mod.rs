//! Playing a game: strategies with their memory, opponents, plays, and the validation of a
//! strategy against every opponent.
//!
//! | To find | Read |
//! |---|---|
//! | the paper's strategies | `extracted`, `debts` |
//! | those for energy parity and for the values | `saving`, `optimal` |
//! | how a strategy becomes a proved machine | `controller`, `minimise`, `machine` |
//! | how one is judged against every opponent | `product`, `cycles`, `toughest`, `guarantee` |
//! | single plays | `lasso`, `playout`, `simulation` |

mod choice;
mod claims;
mod component;
mod controller;
mod credit;
mod cycles;
mod debts;
mod extracted;
mod guarantee;
mod lasso;
mod machine;
mod memory;
mod minimise;
mod optimal;
mod period;
mod piecewise;
mod playout;
mod positional;
mod product;
mod routes;
mod saving;
mod shortest;
mod simulation;
mod strategy;
#[cfg(test)]
mod tests;
mod toughest;

pub use choice::{Choice, Origin};
pub use claims::{ClaimFault, ClaimStatus, check_claims};
pub use controller::{Aim, Controller, StrategyError, Validation, controller, validate};
pub use debts::{Level, RoundLength, Rounds};
pub use guarantee::{Guarantee, guarantees};
pub use lasso::{Lasso, Leg, Mean, Verdict, exact};
pub use machine::{ConflictingRules, Machine, MemoryState, Reached, Rule, Transition};
pub use memory::{Memory, Position};
pub use playout::{Continuation, LONGEST_PLAYOUT, Mover, Playout, Setup};
pub use positional::{Positional, PositionalWin, positional_strategy, positional_win};
pub use product::{PRODUCT_LIMIT, Unfinished};
pub use shortest::Counterexample;
pub use simulation::{Opponent, Sampling, Tally, simulate};
pub use strategy::Strategy;
pub use toughest::{BestTry, Proof, best_try, counterexample, prove};
