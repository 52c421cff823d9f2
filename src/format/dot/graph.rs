//! The nodes and edges that a DOT file has declared so far, and the game that they make.

use std::borrow::Cow;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::attributes::{Attribute, OfEdge, OfVertex};
use crate::format::cursor::Word;
use crate::format::diagnostic::{Problem, Problems, Span, clip};
use crate::format::parsed::{Definition, ParsedGame};
use crate::format::suggest::did_you_mean;
use crate::format::symbols::{Symbols, compact};

#[derive(Debug)]
pub(super) struct Graph<'a> {
    /// Whether an edge that is given again is the same edge.
    pub(super) strict: bool,
    symbols: Symbols,
    nodes: Vec<Node<'a>>,
    edges: Vec<(u32, u32, OfEdge)>,
    /// The edges that can be given again, by their ends and the number of their `key`.
    known: HashMap<(u32, u32, usize), usize>,
    keys: HashMap<Cow<'a, str>, usize>,
}

#[derive(Debug)]
struct Node<'a> {
    /// Its first statement that has attributes, or else its first mention.
    span: Span,
    described: bool,
    attributes: OfVertex,
    label: Cow<'a, str>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(text: &str) -> Self {
        Self {
            strict: false,
            symbols: Symbols::for_text(text),
            nodes: Vec::new(),
            edges: Vec::new(),
            known: HashMap::new(),
            keys: HashMap::new(),
        }
    }

    /// The node with a name. A new one takes the defaults.
    pub(super) fn node(&mut self, name: &Word<'a>, defaults: OfVertex) -> u32 {
        let (node, is_new) = self.symbols.number(&name.text);
        if is_new {
            let span = name.span.clone();

            self.nodes.push(Node {
                span,
                described: false,
                attributes: defaults,
                label: "".into(),
            });
        }
        node
    }

    pub(super) fn describe(&mut self, node: u32, span: &Span, attributes: OfVertex) {
        let node = &mut self.nodes[node as usize];
        node.attributes = attributes.over(node.attributes);
        if !std::mem::replace(&mut node.described, true) {
            node.span = span.clone();
        }
    }

    /// Keeps a node's free text. Beside a `name`, the `label` is only a drawing.
    pub(super) fn label(&mut self, node: u32, list: &[Attribute<'a>]) {
        let value =
            |key| list.iter().rfind(|(given, _)| given.is(key)).map(|(_, value)| &value.text);
        let says_more = |text: &&Cow<str>| {
            Some(&***text) != self.symbols.names.get(node as usize) && !text.contains(r"\N")
        };
        let label = value("tooltip").or(value("name").or(value("label")).filter(says_more));
        if let Some(label) = label {
            self.nodes[node as usize].label = label.clone();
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

    pub(super) fn edge(
        &mut self,
        ends: (u32, u32),
        key: Option<usize>,
        own: OfEdge,
        defaults: OfEdge,
    ) {
        match key.map(|key| self.known.entry((ends.0, ends.1, key))) {
            Some(Entry::Occupied(known)) => {
                let attributes = &mut self.edges[*known.get()].2;
                *attributes = own.over(*attributes);
                return;
            }
            Some(Entry::Vacant(new)) => drop(new.insert(self.edges.len())),
            None => {}
        }
        self.edges.push((ends.0, ends.1, own.over(defaults)));
    }

    pub(super) fn fill(mut self, parsed: &mut ParsedGame, problems: &mut Problems) {
        self.edges.sort_by_key(|&(from, ..)| from);
        let mut edges = self.edges.iter().peekable();
        let mut overridden = false;
        for (v, node) in (0..).zip(&self.nodes) {
            let (place, weight) = (node.span.start, node.attributes.weight.flatten());
            while let Some((_, to, attributes)) = edges.next_if(|&&(from, ..)| from == v) {
                overridden |= attributes.cost().is_some() && weight.is_some();
                parsed.push_edge(*to, attributes.cost().or(weight));
            }
            if !node.label.is_empty() {
                parsed.label(&node.label);
            }
            if let Some(owner) = node.attributes.player.flatten() {
                let priority = node.attributes.priority.flatten();
                parsed.end_vertex(Definition { place, owner, priority, weight });
            } else {
                problems.push_with(|| self.unowned(v as usize));
                parsed.end_broken_vertex(place);
            }
        }
        if overridden {
            let note = "where an edge has a cost of its own, the weight of its vertex is not added";
            parsed.notes.push(note.into());
        }
        parsed.parts.names = compact(self.symbols.names);
    }

    fn unowned(&self, v: usize) -> Problem {
        let name = |v| self.symbols.names.get(v).unwrap_or_default();
        let owned =
            |&u: &usize| !self.nodes[v].described && self.nodes[u].attributes.player.is_some();
        let cure = "give it `[player=0]` for Dis or `[player=1]` for Con";
        Problem::at(
            self.nodes[v].span.clone(),
            format!("the vertex `{}` has no `player`", clip(name(v))),
        )
        .help(did_you_mean(name(v), (0..self.nodes.len()).filter(owned).map(name), cure))
    }
}
