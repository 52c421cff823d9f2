//! The lifting algorithm (Section 4 of the paper): the Lift operator, the reason for its result,
//! and the orders to apply it in.
//!
//! Start at [`definition`]. `operator.rs` is the same Lift in closed form, `iteration.rs` is the
//! loop around it, and `algorithm.rs` picks the fastest form of both for a game.

mod acceleration;
mod algorithm;
mod checkpoint;
mod custom_order;
pub mod definition;
mod iteration;
mod operator;
mod order;
mod reason;
#[cfg(test)]
mod tests;

pub use algorithm::Lifting;
pub(crate) use checkpoint::Checkpoint;
pub use custom_order::LiftOrder;
pub(crate) use iteration::Iteration;
pub use iteration::{Change, Step};
pub(crate) use operator::{Operator, VertexData, lift_until_stable};
pub use order::Order;
pub use reason::{Demand, Reason};
