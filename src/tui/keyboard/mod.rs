//! Waiting for the terminal's next event, in a way that other threads can cut short.
//!
//! The keyboard is read only inside a wait, so an editor that runs between two waits has it alone.

#[cfg(unix)]
mod decoder;
#[cfg(any(test, not(unix)))]
#[cfg_attr(unix, allow(dead_code, reason = "compiled here so that it is checked"))]
mod portable;
#[cfg(unix)]
mod unix;

#[cfg(not(unix))]
pub use portable::Keyboard;
#[cfg(unix)]
pub use unix::Keyboard;
