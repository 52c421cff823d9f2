//! The repairs that are on offer, and those that have been applied.

use std::path::PathBuf;
use std::sync::Arc;

use super::analysis::Analysis;
use super::background::Lazy;
use crate::diagnose::{Effect, Repair, Repairs};
use crate::format::GameText;
use crate::game::Game;

#[derive(Default)]
pub struct Repairing {
    pub(super) list: Option<RepairList>,
    /// How many lists there have been.
    pub(super) lists: u64,
    /// The latest is last.
    pub(super) applied: Vec<Applied>,
}

/// The answer to one `repair` command.
pub struct RepairList {
    /// What it was found for. It means nothing for any other.
    pub(super) analysis: Arc<Analysis>,
    /// What tells it from the lists before it.
    pub serial: u64,
    pub found: Repairs,
    /// The file as it was then. A stream has none.
    pub text: Option<GameText>,
    /// The index of the repair that is previewed.
    pub cursor: usize,
    pub(super) previews: Vec<Lazy<Preview>>,
}

/// The game as a repair would leave it.
pub struct Preview {
    pub game: Game,
    pub effect: Effect,
}

/// A file's bytes before a repair was applied, and after.
pub(super) struct Applied {
    pub(super) path: PathBuf,
    pub(super) before: Vec<u8>,
    pub(super) after: Vec<u8>,
}

impl Repairing {
    /// The list, unless the game or its file has changed since it was made.
    pub fn list(&self, analysis: &Arc<Analysis>) -> Option<&RepairList> {
        self.list.as_ref().filter(|list| Arc::ptr_eq(&list.analysis, analysis))
    }
}

impl RepairList {
    /// The repair under the cursor.
    pub fn current(&self) -> &Repair {
        self.found.offered().nth(self.cursor).expect("the cursor is on the list")
    }

    /// What that would change, once it is known.
    pub fn preview(&self) -> Option<&Preview> {
        self.previews[self.cursor].get()
    }
}
