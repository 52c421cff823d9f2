//! Walking the universal tree without building it.

use std::fmt::Debug;

use super::Sequence;

/// A node of the universal tree, or `⊤`, in some order-preserving form.
///
/// The methods are those of [`Sequence`], and none is called on `⊤`.
pub(crate) trait TreeAddress: Copy + Ord + Debug {
    const ROOT: Self;
    const TOP: Self;

    fn depth(&self) -> u32;
    fn ancestor(&self, depth: u32) -> Self;
    /// The least descendant at a depth, within `k` bits.
    fn first_descendant(&self, depth: u32, k: u32) -> Self;
    /// The node after the subtree, or `⊤`.
    fn skip(&self, k: u32) -> Self;
    fn sequence(&self) -> Sequence;
}

impl TreeAddress for Sequence {
    const ROOT: Self = Self::EMPTY;
    const TOP: Self = Self::BEYOND;

    #[inline]
    fn depth(&self) -> u32 {
        self.len()
    }

    #[inline]
    fn ancestor(&self, depth: u32) -> Self {
        self.truncate(depth)
    }

    #[inline]
    fn first_descendant(&self, depth: u32, k: u32) -> Self {
        if depth > self.len() { self.first_child(k).padded(depth) } else { *self }
    }

    #[inline]
    fn skip(&self, k: u32) -> Self {
        self.after_subtree(k).unwrap_or(Self::TOP)
    }

    fn sequence(&self) -> Sequence {
        *self
    }
}
