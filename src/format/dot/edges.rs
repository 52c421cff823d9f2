//! The edges of the game that a graph gives: where each leads as it is drawn, and what it costs.

use std::borrow::Cow;

use super::attributes::{Attributes, Key};
use super::graph::{Edge, Graph};
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Problems, clip};
use crate::format::parsed::ParsedGame;
use crate::game::Cost;

/// The edges as their arrows point, in the order of their sources.
pub(super) fn as_drawn(
    graph: &Graph,
    parsed: &mut ParsedGame,
    problems: &mut Problems,
) -> Vec<Edge> {
    let mut edges = Vec::with_capacity(graph.edges.len());
    for &edge in &graph.edges {
        let get = |key| graph.store.get(edge.attributes, key);
        if graph.is_invisible(edge.attributes) && get(Key::Cost).is_none() {
            parsed.note_once("an edge with `style=invis` and no `cost` is only for the layout");
            continue;
        }
        if get(Key::Probability).is_some() {
            parsed.note_once("`probability` and `discount` are not read: no move is left to chance or discounted");
        }
        let back = Edge { from: edge.to, to: edge.from, ..edge };
        match get(Key::Dir).filter(|dir| !dir.is("forward")) {
            None => edges.push(edge),
            Some(dir) if dir.is("back") => {
                parsed.note_once(
                    "an edge with `dir=back` is read as it is drawn, from right to left",
                );
                edges.push(back);
            }
            Some(dir) if dir.is("both") => {
                parsed
                    .note_once("an edge with `dir=both` is read as one each way, at the same cost");
                edges.extend([edge, back].into_iter().take(1 + usize::from(edge.from != edge.to)));
            }
            Some(dir) => {
                let cause = format!("with `dir={}` this edge has no direction", clip(&dir.text));
                let cure = "write `dir=both` for an edge each way, or leave `dir` out";
                problems.push(Problem::at(dir.span.clone(), cause).help(cure));
                edges.extend([edge, back]);
            }
        }
    }
    edges.sort_by_key(|edge| edge.from);
    edges
}

/// An edge's own cost. Beside a `cost`, a `weight` has Graphviz's meaning and only guides the layout.
pub(super) fn cost(graph: &Graph, attributes: Attributes) -> Result<Option<Cost>, Problem> {
    let get = |key| graph.store.get(attributes, key);
    let mut given = get(Key::Cost).or_else(|| get(Key::Weight));
    for label in
        [Key::Label, Key::OuterLabel].into_iter().filter_map(|key| graph.drawn(attributes, key))
    {
        if given.as_ref().is_some_and(|given| given.text == label.text) {
            continue;
        }
        let Some(number) = number_in(&label.text) else { continue };
        let number = Word { text: number.to_owned().into(), span: label.span };
        match &given {
            None => given = Some(number),
            Some(given) if number.cost().ok() == Some(given.cost()?) => {}
            Some(given) => {
                let cause = format!(
                    "it is unclear if this edge costs `{}`, as its label says",
                    clip(&number.text)
                );
                return Err(Problem::at(number.span, cause)
                    .also(given.span.clone(), "or this")
                    .help("give it a `cost`, and the same number or a word as its label"));
            }
        }
    }
    given.map(|given| given.cost()).transpose()
}

/// The number that a label is, as in `-3`, `(-3)` or `cost: -3`.
pub(super) fn number_in(label: &str) -> Option<&str> {
    let named = label.split_once([':', '=']).or(label.split_once(' ')).filter(|(name, _)| {
        ["c", "w", "cost", "weight"].iter().any(|known| name.trim().eq_ignore_ascii_case(known))
    });
    let number = named.map_or(label, |(_, number)| number).trim_matches([' ', '(', ')', '[', ']']);
    let has_no_word = !number.contains(|c: char| c == '\n' || (c.is_alphabetic() && c != 'e'));
    let starts_well = !number.starts_with(char::is_alphabetic);
    (number.contains(char::is_numeric) && has_no_word && starts_well).then_some(number)
}

/// Whether a label has a number that is no part of a word, as `a (2)` has and `a2` has not.
pub(super) fn has_number_apart(label: &str) -> bool {
    label.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word.parse::<u64>().is_ok())
}

/// An edge's free text. Where it has no cost, a note tells of a number inside that text.
pub(super) fn label<'g>(
    graph: &'g Graph,
    attributes: Attributes,
    has_cost: bool,
    parsed: &mut ParsedGame,
) -> Option<Cow<'g, str>> {
    graph.tooltip(attributes).or_else(|| {
        let text = graph.drawn(attributes, Key::Label)?.text;
        if number_in(&text).is_some() {
            return None;
        } else if !has_cost && has_number_apart(&text) {
            parsed.note_once("a number among the words of an edge's label is not read as its cost; give a `cost`");
        }
        Some(text)
    })
}
