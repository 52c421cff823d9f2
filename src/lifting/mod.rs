//! The lifting algorithm (Section 4 of the paper): the Lift operator, the reason for its result,
//! and the orders to apply it in.

mod algorithm;
mod checkpoint;
mod climb;
mod leap;
mod operator;
mod order;
mod reason;
#[cfg(test)]
mod tests;

pub use algorithm::Lifting;
pub(crate) use checkpoint::Checkpoint;
pub(crate) use climb::Climb;
pub use climb::{Change, Step};
pub(crate) use operator::{Board, Site};
pub use order::Order;
pub use reason::{Demand, Reason};
