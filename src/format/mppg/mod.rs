//! `.mppg`, the format that is made to be typed.

mod read;
mod write;

pub(super) use read::{has_arrow, read};
pub(super) use write::{name_column, write};
