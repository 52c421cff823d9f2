//! Findings about a game, as data: explanations, warnings, `expect` lines and repairs, and what
//! the teaching views show: the causes of a Lift, the universal tree and the lemmas' steps.
//!
//! Nothing here makes a sentence. `report` words each finding, and the tests check each against
//! the game.

mod answers;
mod cause;
mod check_report;
mod effect;
mod ending;
mod expectation;
mod explain;
mod guess;
pub mod lemmas;
mod lifts;
mod limits;
mod orders;
mod pattern;
mod repair;
mod search;
mod siblings;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod thresholds;
pub mod tree;
mod warning;

pub(crate) use answers::{Answers, OnDemand, winner_with};
pub use cause::{Cause, Chain, Cycle, LiftCause};
pub use check_report::{CheckReport, ExpectLine};
pub use effect::{Effect, Quantity, Shift};
pub use ending::{CreditUse, Ending};
pub use expectation::{Tested, test_expectations};
pub use explain::{
    Attractor, Conditions, EnergyReason, ExplainedTry, Explanation, ForcedChoice, GrowingWait,
    Obstacle, Reason, WeightedReason, top_vertex,
};
pub use guess::Judgement;
pub use lifts::{EdgeState, NodeStay, Outcome, Stable, Winners};
pub use limits::{ExhaustedLimit, Overflow, Shortfall, most_energy_on_a_path};
pub use orders::{OrderRun, compare_orders};
pub use repair::{Agreement, Aim, Coverage, Evidence, Extent, Repair, Repairs, Request};
pub use warning::Warning;
