//! A sequence in one machine word, for trees that are shallow enough.

use super::{BitString, Sequence, TreeAddress};

/// Two bits a symbol, from the left. The codes are chosen so that the order of sequences is that of
/// the integers, and truncation is a mask.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Packed(u64);

const ZERO: u64 = 0b01;
const END: u64 = 0b10;
const ONE: u64 = 0b11;
const SYMBOLS: u32 = 31;
const EVERY_SYMBOL: u64 = 0x5555_5555_5555_5555;

/// The bits of the first `count` symbols.
#[inline]
fn first(count: u32) -> u64 {
    !(u64::MAX >> (2 * count))
}

impl Packed {
    /// Whether every sequence of `k` bits and `depth` strings fits.
    pub(crate) fn holds(k: u32, depth: u32) -> bool {
        k + depth <= SYMBOLS
    }

    /// A number for the sequence, or for `⊤`, that is small where the sequence is short.
    #[inline]
    pub(crate) fn number(self) -> u64 {
        self.0.swap_bytes().wrapping_add(1)
    }

    #[inline]
    pub(crate) fn numbered(number: u64) -> Self {
        Self(number.wrapping_sub(1).swap_bytes())
    }

    /// The number of symbols before the padding.
    #[inline]
    fn used(self) -> u32 {
        (65 - self.0.trailing_zeros()) / 2
    }

    /// The high bit of each end of a string.
    #[inline]
    fn ends(self) -> u64 {
        self.0 & !(self.0 << 1) & (EVERY_SYMBOL * END)
    }

    #[inline]
    fn symbol(self, at: u32) -> u64 {
        self.0 >> (62 - 2 * at) & 0b11
    }

    /// The symbols before `from`, and then `symbol` up to `to`.
    #[inline]
    fn fill(self, from: u32, to: u32, symbol: u64) -> Self {
        Self(self.0 & first(from) | (EVERY_SYMBOL * symbol) & first(to) & !first(from))
    }
}

impl TreeAddress for Packed {
    const ROOT: Self = Self(0);
    const TOP: Self = Self(u64::MAX);

    #[inline]
    fn depth(&self) -> u32 {
        self.ends().count_ones()
    }

    #[inline]
    fn ancestor(&self, depth: u32) -> Self {
        let kept = (depth..self.depth()).fold(self.ends(), |ends, _| ends & (ends - 1));
        Self(self.0 & first(Self(kept).used()))
    }

    #[inline]
    fn first_descendant(&self, depth: u32, k: u32) -> Self {
        if depth <= self.depth() {
            return *self;
        }
        let spent = self.depth() + k;
        self.fill(self.used(), spent, ZERO).fill(spent, k + depth, END)
    }

    #[inline]
    fn skip(&self, k: u32) -> Self {
        let (mut at, mut depth) = (self.used(), self.depth());
        // Back up over the symbols until one can give way to a greater one.
        while at > 0 {
            at -= 1;
            match self.symbol(at) {
                ZERO => return self.fill(at, at + 1, END),
                END if at + 1 < k + depth => {
                    let last = k + depth - 1;
                    return self.fill(at, at + 1, ONE).fill(at + 1, last, ZERO).fill(
                        last,
                        last + 1,
                        END,
                    );
                }
                END => depth -= 1,
                _ => {}
            }
        }
        Self::TOP
    }

    fn sequence(&self) -> Sequence {
        let (mut sequence, mut string) = (Sequence::EMPTY, BitString::default());
        for symbol in (0..self.used()).map(|at| self.symbol(at)) {
            if symbol == END {
                let child = sequence.child(std::mem::take(&mut string));
                sequence = child.expect("a word holds fewer bits than a sequence");
            } else {
                string = string.then(symbol == ONE);
            }
        }
        sequence
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn next<A: TreeAddress>(node: A, depth: u32, k: u32) -> A {
        if node.depth() < depth { node.first_descendant(node.depth() + 1, k) } else { node.skip(k) }
    }

    #[test]
    fn packed_and_sparse_sequences_walk_the_same_tree() {
        for (k, depth) in [(0, 31), (1, 30), (3, 4), (5, 2), (12, 1)] {
            let (mut packed, mut sparse) = (Packed::ROOT, Sequence::ROOT);
            while sparse != Sequence::TOP {
                assert_eq!(packed.sequence(), sparse);
                assert_eq!(
                    packed.first_descendant(depth, k).sequence(),
                    sparse.first_descendant(depth, k)
                );
                for len in 0..=depth {
                    assert_eq!(packed.ancestor(len).sequence(), sparse.truncate(len));
                }
                assert!(next(packed, depth, k) > packed && next(sparse, depth, k) > sparse);
                (packed, sparse) = (next(packed, depth, k), next(sparse, depth, k));
            }
            assert_eq!(packed, Packed::TOP);
        }
    }
}
