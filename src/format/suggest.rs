//! "Did you mean": the nearest of the names or keywords that exist.

use unicode_width::UnicodeWidthChar;

use super::diagnostic::{Problem, Span, clip};
use crate::game::{Game, Vertex};

/// Longer words, and later candidates, are not compared, so that an error comes at once.
const MAX_LENGTH: usize = 200;
const MAX_CANDIDATES: usize = 100_000;

/// The candidate that a word is most likely a slip for, if any is close.
pub fn nearest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    if length > MAX_LENGTH {
        return None;
    }
    let allowed = length.div_ceil(3).max(1);
    let scored = candidates.into_iter().take(MAX_CANDIDATES).filter_map(|candidate| {
        let text = candidate.as_ref();
        let distance = (text.chars().count().abs_diff(length) <= allowed)
            .then(|| strsim::osa_distance(&word, &text.to_lowercase()))?;
        (distance <= allowed).then_some((distance, candidate))
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// The vertex whose name a word is most likely a slip for.
pub fn nearest_vertex(game: &Game, word: &str) -> Option<Vertex> {
    game.find(&nearest(word, game.vertices().map(|v| game.name(v).raw()))?)
}

/// A cure that offers the nearest candidate, or else says `otherwise`.
pub(super) fn did_you_mean<S: AsRef<str>>(
    word: &str,
    candidates: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> String {
    let Some(meant) = nearest(word, candidates) else { return otherwise.into() };
    let meant = meant.as_ref();
    let unseen = |text: &str| text.chars().any(|c| c.width() == Some(0));
    if unseen(word) || unseen(meant) {
        let (spelt, meant_spelt) = (word.escape_default(), meant.escape_default());
        format!("did you mean `{meant}`? It is spelt {meant_spelt}, and this is {spelt}")
    } else {
        format!("did you mean `{meant}`?")
    }
}

/// The problem of a name that no vertex has.
pub(super) fn unknown_vertex<S: AsRef<str>>(
    name: &str,
    span: Span,
    names: impl IntoIterator<Item = S>,
    otherwise: &str,
) -> Problem {
    Problem::at(span, format!("the game has no vertex `{}`", clip(name)))
        .help(did_you_mean(name, names, otherwise))
}
