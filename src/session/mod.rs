//! session

mod examples;

pub use examples::{EXAMPLES, Example};
