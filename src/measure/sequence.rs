//! Sequences of binary strings: the nodes of the universal tree `S(n, d)`.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::str::FromStr;

/// A binary string of at most [`Sequence::MAX_BITS`] bits.
///
/// It displays as its bits, so the empty string is empty. With `{:#}` that one is `ε`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitString {
    len: u32,
    value: u32,
}

impl BitString {
    /// The bits, from the first.
    pub fn bits(self) -> impl ExactSizeIterator<Item = bool> {
        (0..self.len).rev().map(move |place| self.value >> place & 1 == 1)
    }

    /// Whether this is `ε`.
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    pub(super) fn then(self, bit: bool) -> Self {
        Self { len: self.len + 1, value: self.value << 1 | u32::from(bit) }
    }
}

impl fmt::Display for BitString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() && f.alternate() {
            return f.write_char('ε');
        }
        self.bits().try_for_each(|bit| f.write_char(if bit { '1' } else { '0' }))
    }
}

impl FromStr for BitString {
    type Err = ParseSequenceError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let digits = match text.trim() {
            "ε" | "ϵ" | "e" | "\"\"" => "",
            digits => digits,
        };
        digits.chars().try_fold(Self::default(), |string, digit| match digit {
            '0' | '1' if string.len < Sequence::MAX_BITS => Ok(string.then(digit == '1')),
            '0' | '1' => Err(ParseSequenceError::TooLong),
            _ => Err(ParseSequenceError::Malformed),
        })
    }
}

/// The `μ` of a measurement: a sequence `⟨m(d−1), m(d−3), …⟩` of binary strings.
///
/// Strings are ordered `0s < ε < 1s`, and a sequence comes before its extensions. That is the
/// pre-order of the universal tree.
///
/// Only the bits are stored, so its size does not depend on `d`. With `{}`, a run of more than
/// four empty strings displays as `ε×5`, which also parses.
#[derive(Clone, Copy)]
pub struct Sequence {
    /// A token for each bit, then one for the length. Tokens compare as the sequences do:
    /// `end(0) < zero(0) < end(1) < zero(1) < … < one(1) < one(0)`, by the index of the string.
    tokens: [u32; Self::MAX_BITS as usize + 1],
    bits: u32,
}

const fn end(len: u32) -> u32 {
    2 * len
}

const fn token(index: u32, bit: bool) -> u32 {
    if bit { u32::MAX - 1 - index } else { 2 * index + 1 }
}

/// The index of the string that a bit's token belongs to, and the bit.
const fn decode(token: u32) -> (u32, bool) {
    if token > u32::MAX / 2 { (u32::MAX - 1 - token, true) } else { (token / 2, false) }
}

impl Sequence {
    /// The most bits that a sequence can have in all.
    pub const MAX_BITS: u32 = 31;
    const MAX_LEN: u32 = 1 << 30;

    /// `⟨⟩`, the root and the least sequence.
    pub const EMPTY: Self = Self { tokens: [end(0); Self::MAX_BITS as usize + 1], bits: 0 };

    /// Above every sequence, and itself none. Only the lifting loop sees it.
    pub(super) const BEYOND: Self =
        Self { tokens: [u32::MAX; Self::MAX_BITS as usize + 1], bits: 0 };

    /// The number of strings, which is the depth of the node.
    #[inline]
    pub fn len(&self) -> u32 {
        self.tokens[self.bits as usize] / 2
    }

    /// Whether this is `⟨⟩`.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of bits in all the strings.
    #[inline]
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The strings, from the one for priority `d − 1`.
    pub fn strings(&self) -> impl DoubleEndedIterator<Item = BitString> + ExactSizeIterator + '_ {
        (0..self.len()).map(|index| self.string(index))
    }

    /// The string at an index, or `ε` past the end.
    pub fn string(&self, index: u32) -> BitString {
        let own = self.placed_bits().filter(|&(of, _)| of == index);
        own.fold(BitString::default(), |string, (_, bit)| string.then(bit))
    }

    /// The sequence with one more string, or `None` if that passes [`MAX_BITS`](Self::MAX_BITS).
    #[must_use]
    pub fn child(&self, string: BitString) -> Option<Self> {
        let len = self.len();
        (self.bits + string.len <= Self::MAX_BITS && len < Self::MAX_LEN).then(|| {
            let mut child = *self;
            string.bits().for_each(|bit| child.push_bit(len, bit));
            child.with_len(len + 1)
        })
    }

    /// The first `len` strings. The paper's `μ|p` is the truncation to `L(v)` where `π(v) = p`.
    #[inline]
    #[must_use]
    pub fn truncate(&self, len: u32) -> Self {
        if len >= self.len() {
            return *self;
        }
        let bits = self.placed_bits().take_while(|&(index, _)| index < len).count() as u32;
        Self { bits, ..*self }.with_len(len)
    }

    /// The sequence without its last string.
    pub fn parent(&self) -> Option<Self> {
        Some(self.truncate(self.len().checked_sub(1)?))
    }

    /// The least child within `k` bits. It spends all the bits that are left on zeros.
    #[inline]
    #[must_use]
    pub fn first_child(&self, k: u32) -> Self {
        let mut child = *self;
        child.spend_on_zeros(self.len(), k);
        child.with_len(self.len() + 1)
    }

    /// The next child of the same parent, within `k` bits.
    pub fn next_sibling(&self, k: u32) -> Option<Self> {
        self.after_subtree(k).filter(|next| next.len() == self.len())
    }

    /// The least sequence within `k` bits that is above this one and all of its extensions: the
    /// next sibling at the deepest level that has one.
    #[inline]
    pub fn after_subtree(&self, k: u32) -> Option<Self> {
        let (mut next, mut index) = (*self, self.len().checked_sub(1)?);
        if self.bits >= k.min(Self::MAX_BITS) {
            // No string can grow, so the last one that has bits must give some back.
            index = self.placed_bits().next_back()?.0;
            while next.placed_bits().next_back() == Some((index, true)) {
                next.bits -= 1;
            }
            if next.placed_bits().next_back() == Some((index, false)) {
                next.bits -= 1;
                return Some(next.with_len(index + 1));
            }
            index = index.checked_sub(1)?;
        }
        next.push_bit(index, true);
        next.spend_on_zeros(index, k);
        Some(next.with_len(index + 1))
    }

    /// The number of strings that two sequences start with alike.
    pub fn common_len(&self, other: &Self) -> u32 {
        let parting = self.used().iter().zip(other.used()).find(|(a, b)| a != b);
        parting.map_or(self.len(), |(&a, &b)| decode(a).0.min(decode(b).0))
    }

    /// The sequence with empty strings added until there are `len`.
    pub(crate) fn padded(&self, len: u32) -> Self {
        self.with_len(len.max(self.len()))
    }

    fn used(&self) -> &[u32] {
        &self.tokens[..=self.bits as usize]
    }

    #[inline]
    pub(crate) fn placed_bits(&self) -> impl DoubleEndedIterator<Item = (u32, bool)> + '_ {
        self.tokens[..self.bits as usize].iter().map(|&token| decode(token))
    }

    /// Overwrites the length, which `with_len` has to put back.
    #[inline]
    fn push_bit(&mut self, index: u32, bit: bool) {
        self.tokens[self.bits as usize] = token(index, bit);
        self.bits += 1;
    }

    #[inline]
    fn spend_on_zeros(&mut self, index: u32, k: u32) {
        while self.bits < k.min(Self::MAX_BITS) {
            self.push_bit(index, false);
        }
    }

    #[inline]
    fn with_len(mut self, len: u32) -> Self {
        self.tokens[self.bits as usize] = end(len);
        self
    }
}

impl Ord for Sequence {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.used().cmp(other.used())
    }
}

impl PartialOrd for Sequence {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Sequence {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Sequence {}

impl std::hash::Hash for Sequence {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.used().hash(state);
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut parts, mut index) = (Vec::new(), 0);
        while index < self.len() {
            let next_bit = self.placed_bits().map(|(of, _)| of).find(|&of| of >= index);
            let empties = next_bit.unwrap_or(self.len()) - index;
            if empties > 4 {
                parts.push(format!("ε×{empties}"));
                index += empties;
            } else {
                parts.push(format!("{:#}", self.string(index)));
                index += 1;
            }
        }
        f.pad(&format!("⟨{}⟩", parts.join(", ")))
    }
}

impl fmt::Debug for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::BEYOND { f.write_str("⊤") } else { fmt::Display::fmt(self, f) }
    }
}

/// Why a text is not a [`Sequence`] or a [`BitString`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseSequenceError {
    /// It is not a list of binary strings.
    #[error("write binary strings in angle brackets, with ε or e for the empty one: <01, e>")]
    Malformed,
    /// It has too many bits or strings.
    #[error("a sequence has at most {} bits in all, and d/2 strings", Sequence::MAX_BITS)]
    TooLong,
}

impl FromStr for Sequence {
    type Err = ParseSequenceError;

    /// Reads `⟨01, ε⟩`, also as `<01, e>` or `[01 e]`, or with no brackets.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let brackets = [('⟨', '⟩'), ('<', '>'), ('[', ']'), ('\u{2329}', '\u{232a}'), ('〈', '〉')];
        let bare =
            brackets.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        let parts = bare.unwrap_or(text).split(|c: char| c == ',' || c.is_whitespace());
        parts.filter(|part| !part.is_empty()).try_fold(Self::EMPTY, |sequence, part| {
            let Some((string, count)) = part.split_once(['×', 'x', '*']) else {
                return sequence.child(part.parse()?).ok_or(Self::Err::TooLong);
            };
            let count = count.parse().map_err(|_| Self::Err::Malformed)?;
            if !string.parse::<BitString>()?.is_empty() {
                return Err(Self::Err::Malformed);
            }
            let len = sequence.len().checked_add(count).filter(|&len| len <= Self::MAX_LEN);
            Ok(sequence.padded(len.ok_or(Self::Err::TooLong)?))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Sequence {
        text.parse().unwrap()
    }

    #[test]
    fn a_sequence_reads_back_from_how_it_prints() {
        for text in ["⟨⟩", "⟨ε⟩", "⟨01, ε, 1⟩", "⟨0, ε×1000000000, 11⟩", "⟨ε×5⟩"]
        {
            assert_eq!(read(text).to_string(), text);
        }
        assert_eq!(read("<01,e>"), read("⟨01, ε⟩"));
        assert_eq!("<2>".parse::<Sequence>(), Err(ParseSequenceError::Malformed));
        assert_eq!("0".repeat(32).parse::<Sequence>(), Err(ParseSequenceError::TooLong));
        assert_eq!("e*4000000000".parse::<Sequence>(), Err(ParseSequenceError::TooLong));
    }

    #[test]
    fn the_node_after_a_subtree_may_be_shorter() {
        assert_eq!(read("<0, 1, e>").after_subtree(2), Some(read("<01>")));
        assert_eq!(read("<0, 1, e>").next_sibling(2), None);
        assert_eq!(read("<11, e>").after_subtree(2), None);
    }

    #[test]
    fn the_common_length_counts_whole_strings() {
        assert_eq!(read("<0, e, 1>").common_len(&read("<0, e, 10>")), 2);
        assert_eq!(read("<0, e>").common_len(&read("<0, e, e, 1>")), 2);
        assert_eq!(read("<e, 1>").common_len(&read("<1, e>")), 0);
        assert_eq!(read("<e, 1>").common_len(&read("<e, 1>")), 2);
    }
}
