//! Names as a shape with numbers in it: `night3` is `night#` with a 3.
//!
//! In a name with no digit, words can count as numbers do. Among `north_wait`, `north_go`,
//! `south_wait` and `south_go`, the second word tells best what a vertex is like. So the shapes are
//! `#_wait` and `#_go`, and `north` and `south` are 0 and 1.

use std::collections::HashMap;
use std::hash::Hash;

use crate::game::{Game, Vertex};

/// What stands for a number in a shape. No reader lets it into a name's text.
pub const BLANK: &str = "\0";

/// A name, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Indexed {
    /// The index of its shape.
    pub shape: usize,
    pub numbers: Vec<i64>,
    /// The digits of the numbers one by one, as in a grid's `at23` or a set's `ask_101`.
    pub digits: Vec<i64>,
}

/// Each vertex's name, and the text of each shape.
pub fn take_apart(game: &Game) -> (Vec<Indexed>, Vec<String>) {
    let names: Vec<_> = game.vertices().map(|v| game.name(v).raw()).collect();
    let tokens: Vec<Vec<&str>> = names.iter().map(|name| tokens(name)).collect();
    let roles = roles(game, &tokens);
    let (mut shapes, mut texts) = (HashMap::new(), Vec::new());
    let (mut ordinals, mut next_ordinal) = (HashMap::new(), HashMap::new());
    let mut indexed = Vec::new();
    for tokens in &tokens {
        let (mut name, mut shape) = (Indexed::default(), String::new());
        let role = roles.get(&tokens.len()).filter(|_| is_wordy(tokens));
        for (place, &token) in tokens.iter().enumerate() {
            if is_number(token) {
                name.numbers.push(token.parse().unwrap_or(i64::MAX));
                name.digits.extend(token.bytes().map(|digit| i64::from(digit - b'0')));
            } else if is_word(token) && role.is_some_and(|&role| role != place) {
                let ordinal = *ordinals.entry(token).or_insert_with(|| {
                    *next_ordinal
                        .entry((tokens.len(), place))
                        .and_modify(|next| *next += 1)
                        .or_insert(0)
                });
                name.numbers.push(ordinal);
                name.digits.push(ordinal);
            } else {
                shape += token;
                continue;
            }
            shape += BLANK;
        }
        name.shape = *shapes.entry(shape).or_insert_with_key(|shape| {
            texts.push(shape.clone());
            texts.len() - 1
        });
        indexed.push(name);
    }
    (indexed, texts)
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphabetic)
}

/// Whether a name has several words and no number.
fn is_wordy(tokens: &[&str]) -> bool {
    !tokens.iter().any(|token| is_number(token))
        && tokens.iter().filter(|it| is_word(it)).count() > 1
}

/// The runs of digits, the words, and what is between them. A capital may start a word.
fn tokens(name: &str) -> Vec<&str> {
    let kind = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
    let (mut tokens, mut start) = (Vec::new(), 0);
    for (before, (at, c)) in name.chars().zip(name.char_indices().skip(1)) {
        if kind(before) != kind(c) || (before.is_lowercase() && c.is_uppercase()) {
            tokens.push(&name[start..at]);
            start = at;
        }
    }
    tokens.push(&name[start..]);
    tokens
}

/// For the wordy names of each length, the place of the word that says what a vertex is for:
/// that at which two names with the same word most often have lines that are alike.
fn roles(game: &Game, tokens: &[Vec<&str>]) -> HashMap<usize, usize> {
    let mut by_length: HashMap<usize, Vec<Vertex>> = HashMap::new();
    for v in game.vertices().filter(|v| is_wordy(&tokens[v.index()])) {
        by_length.entry(tokens[v.index()].len()).or_default().push(v);
    }
    let role = |(length, vertices): (usize, Vec<Vertex>)| {
        let likeness = |place: usize| {
            let words = vertices.iter().map(|&v| (v, tokens[v.index()][place]));
            let words = words.filter(|&(_, word)| is_word(word));
            let first_cost = |v| game.edges(v).next().map(|edge| game.cost(edge));
            let alike = 2 * pairs(words.clone().map(|(v, word)| (word, game.owner(v))))
                + pairs(words.clone().map(|(v, word)| (word, game.priority(v))))
                + pairs(words.clone().map(|(v, word)| (word, game.edges(v).len())))
                + pairs(words.clone().map(|(v, word)| (word, first_cost(v))));
            alike as f64 / (pairs(words.map(|(_, word)| word)) + 1) as f64
        };
        let scored = (0..length).map(|place| (likeness(place), place));
        let (likeness, place) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (likeness > 0.0).then_some((length, place))
    };
    by_length.into_iter().filter_map(role).collect()
}

/// How many pairs of some items are equal.
fn pairs<T: Hash + Eq>(items: impl Iterator<Item = T>) -> usize {
    let mut counts = HashMap::new();
    items.map(|item| *counts.entry(item).and_modify(|seen| *seen += 1).or_insert(0)).sum()
}
