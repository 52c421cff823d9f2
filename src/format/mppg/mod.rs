//! `.mppg`, the format that is made to be typed.

mod read;

pub(super) use read::{has_arrow, read};
