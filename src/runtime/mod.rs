//! What a computation needs that is no part of a game: threads, cancellation and random numbers.

mod monitor;
mod parallel;
mod random;

pub use monitor::{Monitor, Stopped};
pub(crate) use parallel::in_parallel;
pub(crate) use random::Random;
