//! The words, held to snapshots.

mod findings;
