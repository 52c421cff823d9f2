//! The names of a game that is being read, which may be used before they are defined.

use super::cursor::{Cursor, Word};
use super::diagnostic::{Problem, Problems, Span, clip};
use super::parsed::ParsedGame;
use super::suggest::unknown_vertex;
use super::symbols::{Symbols, compact};
use crate::game::{Texts, Vertex};

/// Numbers each name when it is first met, and knows which vertex it came to name.
#[derive(Debug)]
pub(super) struct NameTable<'a> {
    text: &'a str,
    symbols: Symbols,
    /// For each symbol, its vertex once it is defined.
    vertices: Vec<Option<Vertex>>,
    /// For each symbol, the offset of its definition, or until then of its first use.
    places: Vec<u32>,
    /// For each vertex, its name.
    names: Texts,
    /// Given the text and the place of an unknown name, the cure if it was not meant as a name.
    pub(super) cure_for_unknown: fn(&str, Span) -> Option<&'static str>,
}

impl<'a> NameTable<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let symbols = Symbols::for_text(text);
        Self {
            text,
            symbols,
            vertices: Vec::new(),
            places: Vec::new(),
            names: Texts::default(),
            cure_for_unknown: |_, _| None,
        }
    }

    /// The number that stands for a name until [`resolve`](Self::resolve).
    #[inline]
    pub(super) fn symbol(&mut self, name: &Word) -> u32 {
        let (symbol, is_new) = self.symbols.number(&name.text);
        if is_new {
            self.vertices.push(None);
            self.places.push(name.span.start as u32);
        }
        symbol
    }

    fn span(&self, symbol: usize) -> Span {
        Cursor::new(self.text, self.places[symbol] as usize).next_span()
    }

    /// Names the next vertex, even if that is a problem.
    pub(super) fn define(&mut self, name: &Word) -> Result<(), Problem> {
        let (v, symbol) = (Vertex::at(self.names.len()), self.symbol(name) as usize);
        self.names.push(&name.text);
        if self.vertices[symbol].is_some() {
            return Err(defined_twice(&name.text, name.span.clone(), self.span(symbol)));
        }
        (self.vertices[symbol], self.places[symbol]) = (Some(v), name.span.start as u32);
        Ok(())
    }

    /// The vertex of a name, which becomes the next one if it has none yet.
    pub(super) fn vertex(&mut self, name: &Word) -> Vertex {
        let (next, symbol) = (Vertex::at(self.names.len()), self.symbol(name) as usize);
        *self.vertices[symbol].get_or_insert_with(|| {
            self.names.push(&name.text);
            next
        })
    }

    /// Replaces the symbols in a game by their vertices, and gives it its names. `cure` says
    /// what to do about a name that is close to none.
    pub(super) fn resolve(self, parsed: &mut ParsedGame, cure: &str, problems: &mut Problems) {
        for symbol in (0..self.vertices.len()).filter(|&symbol| self.vertices[symbol].is_none()) {
            problems.push_with(|| {
                let name = self.symbols.names.get(symbol).unwrap_or_default();
                let names = (0..self.names.len()).filter_map(|index| self.names.get(index));
                let problem = unknown_vertex(name, self.span(symbol), names, cure);
                match (self.cure_for_unknown)(self.text, self.span(symbol)) {
                    Some(cure) => problem.help(cure),
                    None => problem,
                }
            });
        }
        let vertex = |symbol: u32| self.vertices[symbol as usize].unwrap_or(Vertex(0));
        for target in &mut parsed.parts.graph.targets {
            *target = vertex(*target).0;
        }
        for v in parsed.expectations.iter_mut().map(|(v, ..)| v).chain(&mut parsed.start) {
            *v = vertex(v.0);
        }
        parsed.parts.names = compact(self.names);
    }
}

pub(super) fn defined_twice(name: &str, again: Span, first: Span) -> Problem {
    Problem::at(again, format!("the vertex `{}` is defined twice", clip(name)))
        .also(first, "first defined here")
        .help("rename one, or list all its edges in one place")
}
