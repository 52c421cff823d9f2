//! One run of the lifting algorithm, any step of which can be reached again.

mod checkpoints;
mod detector;
mod history;
mod moment;
mod motion;
mod replay;
mod search;
mod tracing;
mod trigger;

pub(super) use history::Histories;
pub use history::{History, Point};
pub use moment::Moment;
pub(super) use motion::{Arrival, Destination};
pub use motion::{Direction, Motion};
pub use replay::{Choice, Fork, Length};
pub(super) use replay::{MOST_UNASKED_STEPS, Timeline};
pub(super) use search::{Hit, Hits};
pub(super) use tracing::{trace, trace_overflow};
pub(super) use trigger::{Relation, Test, Trigger};
