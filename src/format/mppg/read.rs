//! Reading `.mppg`: a line with an arrow is a vertex, and any other starts with a keyword.

use crate::format::Claim;
use crate::format::cursor::{Cursor, MINUS_SIGNS, Word};
use crate::format::diagnostic::{Problem, Problems, Span, clip};
use crate::format::field::{note_on_thousands, thousands};
use crate::format::name_table::NameTable;
use crate::format::parsed::{Definition, ParsedGame, opening_comment};
use crate::format::suggest::did_you_mean;
use crate::format::table::Evidence;
use crate::game::{Cost, Vertex};

const VERTEX: &str =
    "a vertex is NAME OWNER PRIORITY -> EDGES, as in `idle con 1 -> busy:+2, idle:0`";
const EXPECT: &str = "write `expect con NAMES`, `expect dis NAMES`, `expect value 1/2 NAMES` or \
                      `expect credit 3 NAMES`";

pub(in crate::format) const KEYWORDS: [&str; 3] = ["threshold", "objective", "expect"];

pub(super) fn recognise(text: &str) -> Option<Evidence> {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(b"#");
    let is_keyword_line = |mut line: Cursor| {
        let (keyword, next) = (line.any_word()?, line.any_word()?);
        let is_claim = next.as_player().is_some() || next.is("value") || next.is("credit");
        Some(
            (keyword.is("threshold") && next.text.contains(char::is_numeric))
                || (keyword.is("objective") && next.objective().is_ok())
                || (keyword.is("expect") && is_claim),
        )
    };
    (is_vertex(line) || is_keyword_line(line) == Some(true)).then_some(Evidence::Statement)
}

/// Whether a line starts with a name, an owner, perhaps a priority, and an arrow.
pub(in crate::format) fn is_vertex(mut line: Cursor) -> bool {
    let has_name = line.name().is_ok();
    line.eat(b',');
    let has_owner = line.any_word().is_some_and(|owner| owner.as_player().is_some());
    line.eat(b',');
    let has_no_other = line.any_word().is_none_or(|priority| priority.is_integer());
    line.eat(b',');
    has_name && has_owner && has_no_other && line.eat_arrow()
}

pub(super) fn read(text: &str, problems: &mut Problems) -> ParsedGame {
    let mut reader = Reader {
        text,
        cursor: Cursor::new(text, 0),
        parsed: ParsedGame::default(),
        names: NameTable::new(text),
        objective_span: None,
        problems,
    };
    reader.names.cure_for_unknown = misplaced_cost;
    while !reader.problems.is_full() && reader.cursor.skip_blank(b"#") {
        let line = if has_arrow(reader.cursor) { reader.vertex() } else { reader.keyword_line() };
        reader.problems.keep(line.map_err(|problem| problem.or_help(VERTEX)));
        reader.cursor.take_line();
    }
    let Reader { mut parsed, names, .. } = reader;
    names.resolve(&mut parsed, "give it a line of its own, or mend the name", problems);
    parsed.comment = opening_comment(text, &["#"]);
    parsed
}

/// Whether the line has an arrow outside its quotes and its comment.
pub(in crate::format) fn has_arrow(mut line: Cursor) -> bool {
    while !line.at_line_end() {
        if line.eat_arrow() {
            return true;
        }
        // A bad name in quotes is reported in the same way on any line.
        if !(line.eat(b',') || line.eat(b':') || line.eat(b';') || line.name().is_ok()) {
            return false;
        }
    }
    false
}

struct Reader<'a, 'p> {
    text: &'a str,
    cursor: Cursor<'a>,
    parsed: ParsedGame,
    names: NameTable<'a>,
    objective_span: Option<Span>,
    problems: &'p mut Problems,
}

impl<'a> Reader<'a, '_> {
    fn vertex(&mut self) -> Result<(), Problem> {
        let name = self.cursor.name()?;
        if let Some(problem) = foreign_comment(self.text, &name) {
            return Err(problem);
        }
        let place = name.span.start;
        self.problems.keep(self.names.define(&name));
        let definition = self.head(place).map_err(|problem| problem.or_help(VERTEX));
        let definition = self.problems.keep(definition);
        while !self.cursor.at_line_end() && !self.cursor.eat_arrow() {
            self.cursor.skip_next();
        }
        let edges = self.edges();
        match definition.filter(|_| edges.is_ok()) {
            Some(definition) => self.parsed.end_vertex(definition),
            None => self.parsed.end_broken_vertex(place),
        }
        edges
    }

    /// Reads from the name up to the arrow.
    fn head(&mut self, place: usize) -> Result<Definition, Problem> {
        let cursor = &mut self.cursor;
        let at_arrow = |cursor: &Cursor| { *cursor }.eat_arrow();
        cursor.eat(b',');
        let word = cursor.word("an owner, `con` or `dis`")?;
        cursor.eat(b',');
        let owner_follows = { *cursor }
            .any_word()
            .is_some_and(|next| next.as_player().is_some() && !next.is_integer());
        let owner = match word.player() {
            Ok(_) | Err(_) if owner_follows && word.is_integer() => {
                Err(word.is_not("in its place").help("the owner comes before the priority"))
            }
            Err(problem) if owner_follows => Err(problem.help("put a name with spaces in quotes")),
            Err(problem) if word.is_integer() => Err(problem.help(VERTEX)),
            owner => owner,
        }?;
        let priority = match at_arrow(cursor) {
            true => None,
            false => Some(cursor.word("a priority")?.priority()?),
        };
        cursor.eat(b',');
        if !at_arrow(cursor) {
            return Err(cursor.expected("`->`"));
        }
        Ok(Definition { place, owner, priority, weight: None })
    }

    fn edges(&mut self) -> Result<(), Problem> {
        while self.more_names() {
            if self.cursor.peek() == Some(b';') {
                return Err(self
                    .cursor
                    .expected("an edge")
                    .help("remove it; a line is one vertex"));
            }
            let target = self.cursor.name()?;
            if let Some(problem) = foreign_comment(self.text, &target) {
                return Err(problem);
            }
            let quoted = target.text.len() != target.span.len();
            let signed = target.text.starts_with('+') || target.text.starts_with(MINUS_SIGNS);
            if signed && !quoted && target.is_integer() {
                let cure = format!("a cost follows a colon, as in `idle:{}`", clip(&target.text));
                self.problems.push(target.is_not("the name of a vertex").help(cure));
                continue;
            }
            let cost = match self.cursor.eat(b':') {
                true => self.cost()?,
                false => None,
            };
            if cost.is_none() && self.parsed.notes.is_empty() {
                let digits = thousands(self.text, target.span.start);
                self.parsed.notes.extend(digits.map(|span| note_on_thousands(&self.text[span])));
            }
            self.parsed.push_edge(self.names.symbol(&target), cost);
        }
        Ok(())
    }

    /// After a bad cost, reading goes on at the next comma, so that its pieces are no problem too.
    fn cost(&mut self) -> Result<Option<Cost>, Problem> {
        let cost = self.problems.keep(self.cursor.word("a cost")?.cost());
        while cost.is_none() && !self.cursor.at_line_end() && !self.cursor.eat(b',') {
            self.cursor.skip_next();
        }
        Ok(cost)
    }

    fn more_names(&mut self) -> bool {
        while self.cursor.eat(b',') {}
        !self.cursor.at_line_end()
    }

    fn keyword_line(&mut self) -> Result<(), Problem> {
        let keyword = self.cursor.name()?;
        if keyword.is("threshold") {
            let word =
                self.fraction_word("a threshold").map_err(|p| p.help("write `threshold -3/4`"))?;
            if self
                .cursor
                .rest()
                .strip_prefix(',')
                .is_some_and(|it| it.starts_with(char::is_numeric))
            {
                return Err(self
                    .cursor
                    .expected("the end of the line")
                    .help("write a decimal with a point, as in `1.6`"));
            }
            let threshold = (word.fraction("a threshold")?, word.span.clone());
            let earlier = self.parsed.threshold.replace(threshold);
            once("threshold", word.span, earlier.map(|(_, span)| span))?;
        } else if keyword.is("objective") {
            let word = self.cursor.word("an objective");
            let word = word.map_err(|problem| problem.help("write `objective energy-parity`"))?;
            self.parsed.objective = Some(word.objective()?);
            once("objective", word.span.clone(), self.objective_span.replace(word.span))?;
        } else if keyword.is("expect") {
            self.expectation().map_err(|problem| problem.or_help(EXPECT))?;
        } else {
            return Err(self.unknown_line(keyword));
        }
        self.cursor.end_line()
    }

    /// Takes a fraction, which may have spaces around its slash.
    fn fraction_word(&mut self, what: &str) -> Result<Word<'a>, Problem> {
        let mut word = self.cursor.word(what)?;
        for _ in 0..2 {
            if word.text.ends_with('/') || self.cursor.peek() == Some(b'/') {
                word.span.end = self.cursor.word("a denominator")?.span.end;
                word.text = self.text[word.span.clone()].into();
            }
        }
        Ok(word)
    }

    fn expectation(&mut self) -> Result<(), Problem> {
        let word = self.cursor.word("a claim")?;
        let claim = if word.is("value") {
            Claim::Value(self.fraction_word("a value")?.value()?)
        } else if word.is("credit") {
            let credit = self.cursor.word("a credit")?;
            let is_none = credit.is("none") || credit.is_infinity();
            let amount = (!is_none).then(|| credit.natural("a credit")).transpose();
            Claim::Credit(amount.map_err(|problem| problem.help(EXPECT))?)
        } else {
            Claim::Winner(word.as_player().ok_or_else(|| {
                let claims = ["con", "dis", "value", "credit"];
                word.is_not("a claim").help(did_you_mean(&word.text, claims, EXPECT))
            })?)
        };
        self.more_names();
        loop {
            let name = self.cursor.name()?;
            let place = name.span.start as u32;
            self.parsed.expectations.push((Vertex(self.names.symbol(&name)), claim, place));
            if !self.more_names() {
                return Ok(());
            }
        }
    }

    /// The problem of a line with no arrow and no keyword.
    fn unknown_line(&mut self, first: Word<'a>) -> Problem {
        if let Some(problem) = foreign_comment(self.text, &first) {
            return problem;
        }
        let cure = did_you_mean(&first.text, KEYWORDS, "");
        if cure.is_empty() && self.cursor.any_word().is_some_and(|word| word.as_player().is_some())
        {
            let cause = format!("the vertex `{}` has no `->`", clip(&first.text));
            let mut after_priority = self.cursor;
            let has_priority = after_priority.any_word().is_some_and(|word| word.is_integer());
            let span = if has_priority { after_priority } else { self.cursor }.next_span();
            // The vertex exists all the same, so that its uses are no problem too.
            self.parsed.end_broken_vertex(first.span.start);
            self.problems.keep(self.names.define(&first));
            return Problem::at(span, cause);
        }
        let cause = format!("`{}` is no keyword, and its line has no `->`", clip(&first.text));
        Problem::at(first.span, cause).help(cure)
    }
}

fn once(what: &str, span: Span, earlier: Option<Span>) -> Result<(), Problem> {
    earlier.map_or(Ok(()), |earlier| {
        let problem = Problem::at(span, format!("the {what} is given twice"));
        Err(problem.also(earlier, "first given here").help("remove one of the two lines"))
    })
}

/// The problem of a word that starts as a comment does in another language.
fn foreign_comment(text: &str, first: &Word) -> Option<Problem> {
    let marked = ["//", "/*", "%"].iter().any(|mark| text[first.span.clone()].starts_with(mark));
    marked.then(|| first.is_not("a name or a keyword").help("a comment starts with `#`"))
}

/// The cure for an unknown target that is a cost out of place, as in `b 1`, `b(1)` or `b:1,000`.
fn misplaced_cost(text: &str, target: Span) -> Option<&'static str> {
    let ends_in_cost = |name: &str| {
        let inside = name.trim_end_matches([')', ']', '}']);
        let cost = inside.rsplit(['(', '[', '{', '=', '@']).next().unwrap_or_default();
        Word { text: cost.into(), span: 0..0 }.is_integer()
    };
    let (name, before) = (&text[target.clone()], text[..target.start].rsplit('\n').next()?);
    let mut line = Cursor::new(before, 0);
    // Where the source has such a name, the target is likely to be one too.
    if !has_arrow(line) || !ends_in_cost(name) || ends_in_cost(&line.name().ok()?.text) {
        return None;
    }
    let after_digits = before.strip_suffix(',').is_some_and(|it| it.ends_with(char::is_numeric));
    Some(match after_digits && name.len() == 3 && name.chars().all(char::is_numeric) {
        true => "a cost has no commas, as in `idle:1000`",
        false => "a cost follows a colon, as in `idle:-2`",
    })
}
