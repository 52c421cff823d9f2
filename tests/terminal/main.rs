//! The real program, driven by keys in a pseudo-terminal.
#![cfg(all(unix, feature = "cli"))]
#![allow(clippy::unwrap_used)]

mod editing;
mod explaining;
mod harness;
mod lifting;
mod play;
mod portrait;
mod repairing;
mod terminals;
