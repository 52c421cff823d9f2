//! Reading PGSolver's games, in the dialects that public files have.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::format::Format;
use crate::format::cursor::Cursor;
use crate::format::diagnostic::{Problem, Problems, Span};
use crate::format::name_table::defined_twice;
use crate::format::parsed::{Definition, ParsedGame, opening_comment};
use crate::game::{Cost, Names, Priority, Vertex};

const VERTEX: &str =
    "a vertex is ID PRIORITY OWNER SUCCESSORS \"LABEL\"; as in `0 2 1 3,4 \"idle\";`";
/// Stands among the targets for the next of the ids that do not fit there.
const LARGE: u32 = u32::MAX;

pub(in crate::format) fn read(text: &str, format: Format, problems: &mut Problems) -> ParsedGame {
    let mut reader = Reader {
        text,
        weighted: format == Format::PgWeights,
        parsed: ParsedGame::default(),
        ids: None,
        large: Vec::new(),
        start: None,
    };
    let mut cursor = Cursor::new(text, 0);
    while cursor.next_statement() {
        if let Err(problem) = reader.statement(&mut cursor) {
            problems.push(problem.or_help(VERTEX));
            cursor.take_line();
            if problems.is_full() {
                break;
            }
        }
    }
    reader.resolve(problems);
    reader.parsed.comment = opening_comment(text, &["#", "%"]);
    reader.parsed
}

struct Reader<'a> {
    text: &'a str,
    weighted: bool,
    /// Its targets are ids until they are resolved.
    parsed: ParsedGame,
    /// The id of each vertex, unless every id so far is its vertex's position.
    ids: Option<Vec<u64>>,
    large: Vec<u64>,
    start: Option<(u64, Span)>,
}

impl Reader<'_> {
    #[inline]
    fn statement(&mut self, cursor: &mut Cursor) -> Result<(), Problem> {
        if !matches!(cursor.peek(), Some(b'0'..=b'9')) {
            return self.keyword_statement(cursor);
        }
        let (place, position) = (cursor.at, self.parsed.vertex_count() as u64);
        let id = cursor.id()?;
        if id != position || self.ids.is_some() {
            self.ids.get_or_insert_with(|| (0..position).collect()).push(id);
        }
        let definition = definition(cursor, place, self.weighted, |target, cost, _| {
            let target = u32::try_from(target).ok().filter(|&t| t != LARGE).unwrap_or_else(|| {
                self.large.push(target);
                LARGE
            });
            self.parsed.push_edge(target, cost);
        });
        match definition.and_then(|definition| self.end(cursor).map(|()| definition)) {
            Ok(definition) => self.parsed.end_vertex(definition),
            Err(problem) => {
                self.parsed.end_broken_vertex(place);
                return Err(problem);
            }
        }
        Ok(())
    }

    /// Reads what follows the successors.
    #[inline]
    fn end(&mut self, cursor: &mut Cursor) -> Result<(), Problem> {
        let mut ahead = *cursor;
        if ahead.skip_blank(b"") && ahead.peek() == Some(b'"') {
            *cursor = ahead;
            self.parsed.label(&label(cursor)?);
        }
        if cursor.at_statement_end() {
            return Ok(());
        }
        Err(cursor
            .expected("`,` or `;`")
            .help("put commas between successors, and a label in quotes"))
    }

    fn keyword_statement(&mut self, cursor: &mut Cursor) -> Result<(), Problem> {
        let span = cursor.next_span();
        if cursor.eat_keyword("parity") {
            if self.parsed.vertex_count() > 0 {
                return Err(Problem::at(span, "a header comes after a vertex")
                    .help("a file holds one game; put the second in a file of its own"));
            }
            cursor.header_hint()
        } else if cursor.eat_keyword("start") {
            let span = cursor.next_span();
            self.start = Some((cursor.id()?, span));
            cursor.end_statement()
        } else {
            Err(cursor.expected("a vertex id, `parity` or `start`"))
        }
    }

    /// Turns ids into vertices.
    fn resolve(&mut self, problems: &mut Problems) {
        let (text, weighted, n) = (self.text, self.weighted, self.parsed.vertex_count());
        let ParsedGame { parts, places, start, .. } = &mut self.parsed;
        let span = |v: u32| Cursor::new(text, places[v as usize] as usize).next_span();
        let mut index = Index::for_ids(self.ids.as_deref(), n);
        for (v, &id) in (0..).zip(self.ids.iter().flatten()) {
            if let Some(first) = index.insert(id, v) {
                problems.push_with(|| defined_twice(&id.to_string(), span(v), span(first)));
            }
        }
        if let Some((id, span)) = self.start.take() {
            *start = problems.keep(index.get(id).map(Vertex).ok_or_else(|| unknown(id, span)));
        }
        let in_place = |target: &u32| (*target as usize) < n;
        if self.ids.is_none() && parts.graph.targets.iter().all(in_place) {
            return;
        }
        let mut large = self.large.iter().copied();
        for v in parts.graph.nodes() {
            let row = parts.graph.row(v);
            for (nth, target) in parts.graph.targets[row].iter_mut().enumerate() {
                let id = if *target == LARGE { large.next() } else { None };
                let id = id.unwrap_or(u64::from(*target));
                *target = index.get(id).unwrap_or_else(|| {
                    let place = places[v as usize] as usize;
                    problems.push_with(|| unknown(id, successor_span(text, place, weighted, nth)));
                    0
                });
            }
        }
        if let Some(ids) = self.ids.take() {
            parts.names = Names::Numbers(ids);
        }
    }
}

/// Reads from after a vertex's id up to its label, and hands over each successor with its cost
/// and its offset.
#[inline]
fn definition(
    cursor: &mut Cursor,
    place: usize,
    weighted: bool,
    mut edge: impl FnMut(u64, Option<Cost>, usize),
) -> Result<Definition, Problem> {
    let (priority, weight) = match weighted {
        true => (None, Some(cost(cursor, "a weight")?)),
        false => (Some(priority(cursor)?), None),
    };
    let owner = cursor.player_number()?;
    let ended = |cursor: &Cursor| cursor.at_statement_end() || cursor.peek() == Some(b'"');
    let mut more = !ended(cursor) || list_goes_on(cursor);
    while more {
        let at = cursor.at;
        let target = cursor.id()?;
        let cost = match cursor.peek() {
            Some(b':') if weighted => {
                return Err(Problem::at(cursor.next_span(), "an edge has a cost of its own").help(
                    "vertex weights leave no room for it; drop `--input-format pg-weights`",
                ));
            }
            Some(b':') => {
                cursor.advance(1);
                Some(cost(cursor, "a cost")?)
            }
            _ => weight,
        };
        edge(target, cost, at);
        more = cursor.eat(b',') && (!ended(cursor) || list_goes_on(cursor));
    }
    Ok(Definition { place, owner, priority, weight })
}

/// Where a successor could come, moves on to the next line if that starts with one. A vertex never
/// starts so, because a priority follows its id.
#[cold]
fn list_goes_on(cursor: &mut Cursor) -> bool {
    let mut next = *cursor;
    let goes_on = next.skip_blank(super::statement::COMMENTS) && {
        let mut after_id = next;
        after_id.id().is_ok()
            && (after_id.at_statement_end() || matches!(after_id.peek(), Some(b',' | b':' | b'"')))
    };
    if goes_on {
        *cursor = next;
    }
    goes_on
}

#[inline(always)]
fn priority(cursor: &mut Cursor) -> Result<Priority, Problem> {
    let mut ahead = *cursor;
    match ahead.digits().filter(|&priority| priority <= Priority::MAX.0.into()) {
        Some(priority) => {
            *cursor = ahead;
            Ok(Priority(priority as u32))
        }
        None => cursor.word("a priority")?.priority(),
    }
}

#[inline(always)]
fn cost(cursor: &mut Cursor, what: &str) -> Result<Cost, Problem> {
    let mut ahead = *cursor;
    let negative = ahead.peek() == Some(b'-');
    ahead.at += usize::from(negative);
    match ahead.digits() {
        Some(size) => {
            *cursor = ahead;
            Ok(if negative { -(size as Cost) } else { size as Cost })
        }
        None => cursor.word(what)?.cost(),
    }
}

/// Takes a label. Writers put quotes inside labels, with a backslash or without, so it ends at the
/// first plain quote that ends the statement too.
fn label<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>, Problem> {
    let rest = &cursor.rest()[1..];
    let ends_statement = |quote: usize| {
        let mut after = Cursor::new(rest, quote + 1);
        let closed = after.eat(b';');
        while after.eat(b';') {}
        let next_statement = |mut at: Cursor| {
            (at.digits().is_some() || at.any_word().is_some_and(|word| word.text == "start"))
                && at.any_word().is_some_and(|word| word.is_integer())
        };
        after.at_statement_end() || (closed && next_statement(after))
    };
    let (mut last, mut escapes) = (None, false);
    for at in memchr::memchr2_iter(b'"', b'\n', rest.as_bytes()) {
        if rest.as_bytes()[at] == b'\n' {
            break;
        }
        last = Some(at);
        if rest[..at].ends_with('\\') {
            escapes = true;
        } else if ends_statement(at) {
            break;
        }
    }
    let Some(length) = last else {
        let start = cursor.at;
        return Err(Problem::at(
            start..start + cursor.take_line().len(),
            "this label has no closing quote",
        )
        .help("end it with `\"` on the same line"));
    };
    cursor.advance(length + 2);
    Ok(if escapes { rest[..length].replace("\\\"", "\"").into() } else { rest[..length].into() })
}

/// Finds a successor again, because keeping the place of each would double the memory.
fn successor_span(text: &str, place: usize, weighted: bool, nth: usize) -> Span {
    let (mut cursor, mut places) = (Cursor::new(text, place), Vec::new());
    if cursor.id().is_ok() {
        drop(definition(&mut cursor, place, weighted, |_, _, at| places.push(at)));
    }
    Cursor::new(text, places.get(nth).copied().unwrap_or(place)).next_span()
}

fn unknown(id: u64, span: Span) -> Problem {
    Problem::at(span, format!("the game has no vertex `{id}`"))
        .help("define it, or mend the id; if many are missing, the file may be cut short")
}

/// From ids to positions, in memory that depends on their number and not on their size.
enum Index {
    /// Each id below this is its own position.
    Positions(usize),
    Table(Vec<Option<u32>>),
    Map(HashMap<u64, u32>),
}

impl Index {
    fn for_ids(ids: Option<&[u64]>, n: usize) -> Self {
        match ids.and_then(|ids| ids.iter().max()) {
            None => Self::Positions(n),
            Some(&top) if top < 2 * n as u64 => Self::Table(vec![None; top as usize + 1]),
            Some(_) => Self::Map(HashMap::with_capacity(n)),
        }
    }

    /// Gives the position that the id had before.
    fn insert(&mut self, id: u64, position: u32) -> Option<u32> {
        match self {
            Self::Positions(_) => None,
            Self::Table(table) => table[id as usize].replace(position),
            Self::Map(map) => map.insert(id, position),
        }
    }

    #[inline]
    fn get(&self, id: u64) -> Option<u32> {
        match self {
            Self::Positions(n) => (id < *n as u64).then_some(id as u32),
            Self::Table(table) => *table.get(usize::try_from(id).ok()?)?,
            Self::Map(map) => map.get(&id).copied(),
        }
    }
}
