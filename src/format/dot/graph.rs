//! The nodes and edges that a DOT file declares, each with its attributes.

use std::borrow::Cow;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::attributes::{Attribute, Attributes, Key, Store};
use super::text::{drawn, unescaped};
use crate::format::cursor::Word;
use crate::format::diagnostic::Span;
use crate::format::symbols::Symbols;

#[derive(Debug)]
pub(super) struct Graph<'a> {
    text: &'a str,
    /// Whether an edge that is given again is the same edge.
    pub(super) strict: bool,
    pub(super) store: Store<'a>,
    pub(super) symbols: Symbols,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The edges that can be given again, by their ends and the number of their `key`.
    known: HashMap<(u32, u32, usize), usize>,
    keys: HashMap<Cow<'a, str>, usize>,
}

#[derive(Debug)]
pub(super) struct Node {
    /// Its first statement that has attributes, or else its first mention.
    pub(super) span: Span,
    pub(super) described: bool,
    pub(super) attributes: Attributes,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) attributes: Attributes,
}

impl<'a> Graph<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            strict: false,
            store: Store::new(text),
            symbols: Symbols::for_text(text),
            nodes: Vec::new(),
            edges: Vec::new(),
            known: HashMap::new(),
            keys: HashMap::new(),
        }
    }

    /// The node with a name. A new one takes the defaults.
    pub(super) fn node(&mut self, name: &Word<'a>, defaults: Attributes) -> u32 {
        let (node, is_new) = self.symbols.number(&name.text);
        if is_new {
            self.nodes.push(Node {
                span: name.span.clone(),
                described: false,
                attributes: defaults,
            });
        }
        node
    }

    pub(super) fn describe(&mut self, node: u32, span: &Span, attributes: Attributes) {
        let node = &mut self.nodes[node as usize];
        node.attributes = self.store.over(attributes, node.attributes);
        if !std::mem::replace(&mut node.described, true) {
            node.span = span.clone();
        }
    }

    /// The number of an edge's `key`, under which the edge can be given again.
    pub(super) fn key(&mut self, list: &[Attribute<'a>]) -> Option<usize> {
        if self.strict {
            return Some(0);
        }
        let (_, key) = list.iter().rfind(|(key, _)| key.is("key"))?;
        let next = self.keys.len();
        Some(*self.keys.entry(key.text.clone()).or_insert(next))
    }

    /// Adds an edge. One that is given again takes only the statement's `own` attributes.
    pub(super) fn edge(&mut self, edge: Edge, key: Option<usize>, own: Attributes) {
        match key.map(|key| self.known.entry((edge.from, edge.to, key))) {
            Some(Entry::Occupied(known)) => {
                let attributes = &mut self.edges[*known.get()].attributes;
                *attributes = self.store.over(own, *attributes);
                return;
            }
            Some(Entry::Vacant(new)) => drop(new.insert(self.edges.len())),
            None => {}
        }
        self.edges.push(edge);
    }

    pub(super) fn name(&self, node: usize) -> &str {
        self.symbols.names.get(node).unwrap_or_default()
    }

    /// The text that a label draws.
    pub(super) fn drawn(&self, attributes: Attributes, key: Key) -> Option<Word<'_>> {
        let label = self.store.get(attributes, key)?;
        let text = drawn(label.text, self.text[label.span.clone()].starts_with('<'));
        Some(Word { text, span: label.span })
    }

    /// The free text of a node or an edge, if it is given apart from its drawing.
    pub(super) fn tooltip(&self, attributes: Attributes) -> Option<Cow<'_, str>> {
        let given = |key| self.store.given(attributes, key);
        given(Key::Verbatim).or(given(Key::Tooltip)).map(|value| unescaped(value.text))
    }

    pub(super) fn is_invisible(&self, attributes: Attributes) -> bool {
        self.store.get(attributes, Key::Style).is_some_and(|style| style.text.contains("invis"))
    }
}
