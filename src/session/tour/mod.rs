//! The guided tour: one idea at each stop, over the built-in games.

mod stops;

pub use stops::STOPS;

/// A tour that is under way.
pub(super) struct Tour<S> {
    /// A position in [`STOPS`].
    pub(super) stop: usize,
    /// The session that the user left for the tour, and comes back to.
    pub(super) before: Box<S>,
}
