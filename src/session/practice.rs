//! A student guesses each Lift before seeing it.

use super::run::Run;
use crate::lifting::Reason;

#[derive(Debug, Default)]
pub struct Practice {
    pub(super) is_on: bool,
    /// The revision of the run that the student has been dealt with at, and the Lift that comes
    /// next there. It has none while the reason for the last answer is on show, or at the end.
    pub(super) at: Option<(u64, Option<Reason>)>,
    pub(super) right: u64,
    pub(super) asked: u64,
}

impl Practice {
    /// Whether all that would give the next Lift away is to be hidden.
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// The Lift that is to be guessed now. Its result is not for showing.
    pub fn question(&self, run: &Run) -> Option<&Reason> {
        let (revision, next) = self.at.as_ref()?;
        next.as_ref().filter(|_| *revision == run.revision())
    }

    /// How many guesses were right, and how many were made.
    pub fn score(&self) -> (u64, u64) {
        (self.right, self.asked)
    }

    /// Whether the run has moved on since the last question or answer.
    pub(super) fn is_behind(&self, run: &Run) -> bool {
        self.is_on && self.at.as_ref().is_none_or(|(revision, _)| *revision != run.revision())
    }
}
