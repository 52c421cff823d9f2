//! Reading PGSolver's games, in the dialects that public files have.

use std::collections::HashMap;

use super::COMMENTS;
use super::label::label;
use super::vertex::definition;
use crate::format::cursor::{Cursor, is_space};
use crate::format::diagnostic::{Problem, Problems, Span};
use crate::format::field::{note_on_thousands, thousands};
use crate::format::name_table::defined_twice;
use crate::format::parsed::{ParsedGame, opening_comment};
use crate::format::table::Evidence;
use crate::game::{Names, Vertex};

const VERTEX: &str =
    "a vertex is ID PRIORITY OWNER SUCCESSORS \"LABEL\"; as in `0 2 1 3,4 \"idle\";`";
/// Stands among the targets for the next of the ids that do not fit there.
const LARGE: u32 = u32::MAX;

pub(super) fn recognise(text: &str) -> Option<Evidence> {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(COMMENTS);
    let first = line.any_word()?;
    let mut number_follows = || line.any_word().map(|word| word.is_integer());
    let (second, third) = (number_follows(), number_follows());
    let is_whole = second != Some(false) && third.is_none() && line.at_statement_end();
    if first.is("parity") && is_whole && (second.is_some() || first.text == "parity") {
        Some(Evidence::Header)
    } else {
        let is_vertex = first.is_integer() && third != Some(false);
        (second == Some(true) && (is_vertex || (first.is("start") && is_whole)))
            .then_some(Evidence::Statement)
    }
}

/// With `weighted`, a vertex has a weight in the place of its priority.
pub(super) fn read(text: &str, weighted: bool, problems: &mut Problems) -> ParsedGame {
    let mut reader = Reader {
        text,
        weighted,
        parsed: ParsedGame::default(),
        ids: None,
        large: Vec::new(),
        start: None,
        thousands: Vec::new(),
    };
    let mut cursor = Cursor::new(text, 0);
    while cursor.next_statement() {
        let start = cursor;
        if let Err(problem) = reader.statement(&mut cursor) {
            if let Some(problem) = weight_for_priority(start).filter(|_| !weighted) {
                problems.push(problem);
                return ParsedGame::default();
            }
            problems.push(problem.or_help(VERTEX));
            cursor.take_line();
            if problems.is_full() {
                break;
            }
        }
    }
    if let Some(problem) = cut_after_comma(text) {
        // The vertices that are missing are no further problem.
        problems.push(problem);
        return ParsedGame::default();
    }
    if lacks_last_semicolon(text) {
        reader.parsed.note("only the last statement has no `;`, so the file may be cut short");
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
    /// The successors that could be the last digits of a cost, each with the place of both.
    thousands: Vec<(u64, Span)>,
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
        let definition = definition(cursor, place, self.weighted, |target, cost, at| {
            if cost.is_none() && self.parsed.has_costs() {
                self.thousands.extend(thousands(self.text, at).map(|span| (target, span)));
            }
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
        if cursor.peek() == Some(b';') {
            return Ok(());
        }
        let mut ahead = *cursor;
        if ahead.skip_blank(COMMENTS) && ahead.peek() == Some(b'"') {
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
            cursor.continue_statement();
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
        let ParsedGame { parts, places, start, notes, .. } = &mut self.parsed;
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
        for (id, span) in &self.thousands {
            let is_padded = |place: &u32| text[*place as usize..].starts_with("00");
            let has_zero = *id < 100 && !places.first().is_some_and(is_padded);
            if has_zero || index.get(*id).is_none() {
                let cause = format!("the cost `{}` has a comma", &text[span.clone()]);
                let cure = "write it with digits alone; a comma comes only between successors";
                return problems.push(Problem::at(span.clone(), cause).help(cure));
            }
        }
        notes
            .extend(self.thousands.first().map(|(_, span)| note_on_thousands(&text[span.clone()])));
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

/// The problem of a statement with a negative priority. The rest of the file will have more.
fn weight_for_priority(mut statement: Cursor) -> Option<Problem> {
    statement.id().ok()?;
    let problem = statement.any_word().filter(|word| word.is_negative())?.priority().err()?;
    let line = statement.take_line();
    let has_costs = line.split(['"', '#', '%']).next().is_some_and(|edges| edges.contains(':'));
    Some(match has_costs {
        true => problem,
        false => problem.help(
            "if this column holds the weights of a mean-payoff game, give `--input-format \
             pg-weights`; if it holds priorities, add the same even number to all",
        ),
    })
}

/// The problem of a text that ends with a comma, unless that is how each of its lines may end.
fn cut_after_comma(text: &str) -> Option<Problem> {
    let content = text.trim_end_matches(|c| c == '\n' || is_space(c)).strip_suffix(',')?;
    let last_line = content.rsplit('\n').next().unwrap_or_default();
    let is_habit = text[content.len()..].contains('\n') && !text.contains(';');
    (!is_habit && !last_line.contains(['#', '%'])).then(|| {
        Problem::at(content.len()..content.len() + 1, "the file ends after a comma")
            .help("it may be cut short; copy it again, or end the last vertex with `;`")
    })
}

/// Whether the text stops at a digit, although the line before it ends with a semicolon.
fn lacks_last_semicolon(text: &str) -> bool {
    let mut lines = text.rsplit('\n');
    let is_open = |last: &str| last.ends_with(char::is_numeric) && !last.contains(['#', '%']);
    lines.next().is_some_and(is_open)
        && lines.next().is_some_and(|it| it.starts_with(char::is_numeric) && it.ends_with(';'))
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
