//! Findings about a game, as data: explanations, warnings, `expect` lines and repairs.
//!
//! Nothing here makes a sentence. `report` words each finding, and the tests check each against
//! the game.

mod cause;
mod ending;
mod lifts;

pub use cause::{Cause, Chain, Cycle, Force};
pub use ending::{CreditUse, Ending};
pub use lifts::{EdgeState, NodeStay, Outcome, Stable, Winners};
