//! The Play view without a screen: who plays each side, and a cursor in their play.
//!
//! [`state`] is a part of the session. The other files are its commands.

pub(super) mod commands;
mod cursor;
mod hand;
pub(super) mod motion;
pub(super) mod opening;
pub(super) mod state;
mod strategies;
#[cfg(test)]
mod tests;
mod transcript;

pub use hand::offered_move;
pub(super) use opening::catch_up;
pub use state::{Play, Side};
pub use transcript::play_verdict;
