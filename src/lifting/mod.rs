//! The lifting algorithm (Section 4 of the paper): the Lift operator, the reason for its result,
//! and the orders to apply it in.

mod acceleration;
mod algorithm;
mod checkpoint;
mod iteration;
mod operator;
mod order;
mod reason;
#[cfg(test)]
mod tests;

pub use algorithm::Lifting;
pub(crate) use checkpoint::Checkpoint;
pub(crate) use iteration::Iteration;
pub use iteration::{Change, Step};
pub(crate) use operator::{Operator, VertexData};
pub use order::Order;
pub use reason::{Demand, Reason};
