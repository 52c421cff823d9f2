//! Compressed priorities: neighbours of one parity are merged, which changes no winner.

use crate::game::{Game, Priority, Vertex};

/// The runs of one parity among the priorities that some vertices have.
#[derive(Debug)]
pub(super) struct Levels {
    /// The least priority of each run, in rising order.
    starts: Vec<Priority>,
}

impl Levels {
    /// There must be a vertex.
    pub(super) fn of(game: &Game, vertices: impl Iterator<Item = Vertex>) -> Self {
        let mut starts: Vec<_> = vertices.map(|v| game.priority(v)).collect();
        starts.sort_unstable();
        starts.dedup_by_key(|priority| priority.favours());
        Self { starts }
    }

    /// The compressed form of one of the priorities. The least is 0 or 1.
    pub(super) fn at(&self, priority: Priority) -> Priority {
        let run = self.starts.partition_point(|&start| start <= priority) - 1;
        Priority(run as u32 + self.starts[0].0 % 2)
    }

    /// The highest compressed priority.
    pub(super) fn top(&self) -> Priority {
        self.at(Priority::MAX)
    }

    /// The paper's `d` for the compressed priorities.
    pub(super) fn d(&self) -> u32 {
        self.top().d()
    }
}
