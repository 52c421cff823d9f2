//! Numbering the names in a file as they are met.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::game::{Names, Texts, plain_number};

/// The most bytes of a name that is its own key.
const SHORT: usize = 11;

/// Numbers distinct names from 0.
///
/// In a large file a look-up costs what its cache misses do, so a small number indexes a table
/// and a short name is compared in place. Only a long one is behind a pointer.
#[derive(Debug)]
pub(super) struct Symbols {
    pub(super) names: Texts,
    /// For each number, its symbol plus 1, or 0.
    numbers: Vec<u32>,
    /// The table takes the numbers below this, so it is never larger than the text.
    table_limit: u64,
    short: HashMap<[u8; SHORT + 1], u32, RandomState>,
    long: HashMap<Box<str>, u32, RandomState>,
}

impl Symbols {
    pub(super) fn for_text(text: &str) -> Self {
        Self {
            names: Texts::default(),
            numbers: Vec::new(),
            table_limit: (text.len() / size_of::<u32>()) as u64,
            short: HashMap::default(),
            long: HashMap::default(),
        }
    }

    /// The number of a name, and whether the name is new.
    #[inline]
    pub(super) fn number(&mut self, name: &str) -> (u32, bool) {
        let next = self.names.len() as u32;
        let symbol = if let Some(number) = plain_number(name).filter(|&n| n < self.table_limit) {
            let at = number as usize;
            self.numbers.resize(self.numbers.len().max(at + 1), 0);
            if self.numbers[at] == 0 {
                self.numbers[at] = next + 1;
            }
            self.numbers[at] - 1
        } else if name.len() <= SHORT {
            let mut key = [name.len() as u8; SHORT + 1];
            key[..name.len()].copy_from_slice(name.as_bytes());
            *self.short.entry(key).or_insert(next)
        } else {
            self.long
                .get(name)
                .copied()
                .unwrap_or_else(|| *self.long.entry(name.into()).or_insert(next))
        };
        if symbol == next {
            self.names.push(name);
        }
        (symbol, symbol == next)
    }
}

/// The names of a game's vertices, in the least room.
pub(super) fn compact(names: Texts) -> Names {
    let is_position = |index: usize| names.get(index).and_then(plain_number) == Some(index as u64);
    if (0..names.len()).all(is_position) { Names::Positions } else { Names::Words(names) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_at_all_get_different_numbers() {
        let names = [
            "7",
            "07",
            "+7",
            "4000000000000",
            "",
            "\0",
            "a",
            "a\u{1}",
            "a\u{2}",
            "elevenbytes",
            "elevenbytes\u{b}",
        ];
        let mut symbols = Symbols::for_text(&" ".repeat(100));
        for is_new in [true, false] {
            for (number, name) in (0..).zip(names) {
                assert_eq!(symbols.number(name), (number, is_new));
            }
        }
    }
}
