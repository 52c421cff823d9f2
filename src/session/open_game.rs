//! The game under the debugger: where it came from, how it is lifted, and what is known of it.

use std::sync::Arc;

use super::analysis::Analysis;
use super::source::{Setup, Source};

pub(super) struct OpenGame {
    pub(super) source: Source,
    pub(super) setup: Setup,
    pub(super) analysis: Arc<Analysis>,
}

impl OpenGame {
    /// Takes another analysis, and gives the one before.
    pub(super) fn replace(&mut self, analysis: Analysis) -> Arc<Analysis> {
        std::mem::replace(&mut self.analysis, Arc::new(analysis))
    }
}
