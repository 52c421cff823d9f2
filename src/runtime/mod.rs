//! What a computation needs that is no part of a game: threads, cancellation, random numbers and
//! the writing of files.

mod monitor;
mod parallel;
mod random;
#[cfg(feature = "cli")]
mod write_file;

pub use monitor::{Monitor, Stopped};
pub(crate) use parallel::in_parallel;
pub(crate) use random::Random;
#[cfg(feature = "cli")]
pub(crate) use write_file::{Existing, pause_renaming, write_buffered, write_file};
