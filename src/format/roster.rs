//! The names of a game that is being read, which may be used before they are defined.

use std::borrow::Cow;
use std::collections::HashMap;

use super::cursor::{Cursor, Word};
use super::diagnostic::{Problem, Problems, Span, clip};
use super::draft::Draft;
use super::suggest::unknown_vertex;
use crate::game::{Names, Texts, Vertex};

/// Numbers each name when it is first met, and knows which vertex it came to name.
#[derive(Debug, Default)]
pub(super) struct Roster<'a> {
    symbols: HashMap<Cow<'a, str>, u32>,
    entries: Vec<Entry>,
    names: Texts,
}

#[derive(Debug)]
struct Entry {
    vertex: Option<Vertex>,
    /// The offset of the definition, or until then of the first use.
    place: u32,
}

impl<'a> Roster<'a> {
    /// The number that stands for a name until [`resolve`](Self::resolve).
    pub(super) fn symbol(&mut self, name: Word<'a>) -> u32 {
        *self.symbols.entry(name.text).or_insert_with(|| {
            self.entries.push(Entry { vertex: None, place: name.span.start as u32 });
            self.entries.len() as u32 - 1
        })
    }

    /// Names the next vertex, even if that is a problem.
    pub(super) fn define(&mut self, text: &str, name: Word<'a>) -> Result<(), Problem> {
        let (v, span) = (Vertex::at(self.names.len()), name.span.clone());
        self.names.push(&name.text);
        let symbol = self.symbol(name);
        let entry = &mut self.entries[symbol as usize];
        if entry.vertex.is_some() {
            let name = self.names.get(v.index()).unwrap_or_default();
            let first = Cursor::new(text, entry.place as usize).next_span();
            return Err(defined_twice(name, span, first));
        }
        *entry = Entry { vertex: Some(v), place: span.start as u32 };
        Ok(())
    }

    /// Replaces the symbols in a draft by their vertices, and gives it its names. `cure` says
    /// what to do about a name that is close to none.
    pub(super) fn resolve(
        self,
        text: &str,
        draft: &mut Draft,
        cure: &str,
        problems: &mut Problems,
    ) {
        let place = |symbol: u32| self.entries[symbol as usize].place as usize;
        let undefined = |(_, symbol): &(_, &u32)| self.entries[**symbol as usize].vertex.is_none();
        let mut unknown: Vec<_> = self.symbols.iter().filter(undefined).collect();
        unknown.sort_unstable_by_key(|&(_, symbol)| symbol);
        for (name, &symbol) in unknown {
            problems.push_with(|| {
                let names = (0..self.names.len()).filter_map(|index| self.names.get(index));
                unknown_vertex(name, Cursor::new(text, place(symbol)).next_span(), names, cure)
            });
        }
        let vertex = |symbol: u32| self.entries[symbol as usize].vertex.unwrap_or(Vertex(0));
        for target in &mut draft.parts.graph.targets {
            *target = vertex(*target).0;
        }
        for v in draft.expectations.iter_mut().map(|(v, ..)| v).chain(&mut draft.start) {
            *v = vertex(v.0);
        }
        draft.parts.names = Names::Words(self.names);
    }
}

pub(super) fn defined_twice(name: &str, again: Span, first: Span) -> Problem {
    Problem::at(again, format!("the vertex `{}` is defined twice", clip(name)))
        .also(first, "first defined here")
        .help("rename one, or list all its edges in one place")
}
