//! What is wrong with an input: the place, the cause and the cure.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::Source;
use crate::game::escape;

/// A range of bytes in the text of a [`Source`].
pub(super) type Span = Range<usize>;

/// The most problems that one reading reports.
const MAX_PROBLEMS: usize = 20;
/// How many characters of a line are shown on each side of a span, and of the span itself.
const CONTEXT: usize = 60;

/// One thing that is wrong. It is boxed, so that a reader's `Result` stays in registers.
#[derive(Debug)]
pub(super) struct Problem(Box<Details>);

#[derive(Debug)]
struct Details {
    span: Option<Span>,
    cause: String,
    cure: String,
    related: Option<(Span, &'static str)>,
}

impl Problem {
    /// A problem with a piece of the text.
    #[cold]
    pub(super) fn at(span: Span, cause: impl Into<String>) -> Self {
        let mut problem = Self::general(cause);
        problem.0.span = Some(span);
        problem
    }

    /// A problem with the input as a whole.
    #[cold]
    pub(super) fn general(cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            span: None,
            cause: cause.into(),
            cure: String::new(),
            related: None,
        }))
    }

    /// The problem of an error whose message is a cause, a semicolon and a cure.
    pub(super) fn of(error: impl fmt::Display) -> Self {
        let text = error.to_string();
        let (cause, cure) = text.split_once("; ").unwrap_or((&text, "make the game smaller"));
        Self::general(cause).help(cure)
    }

    /// Moves it to a place, if there is one.
    pub(super) fn placed(mut self, span: Option<Span>) -> Self {
        self.0.span = span;
        self
    }

    /// Says how to mend it.
    pub(super) fn help(mut self, cure: impl Into<String>) -> Self {
        self.0.cure = cure.into();
        self
    }

    /// Says how to mend it, unless something better is known.
    pub(super) fn or_help(self, cure: &str) -> Self {
        if self.0.cure.is_empty() { self.help(cure) } else { self }
    }

    /// Points at a second place.
    pub(super) fn also(mut self, span: Span, label: &'static str) -> Self {
        self.0.related = Some((span, label));
        self
    }
}

/// The problems of one reading, up to a limit.
#[derive(Debug, Default)]
pub(super) struct Problems(Vec<Problem>);

impl Problems {
    pub(super) fn push(&mut self, problem: Problem) {
        self.push_with(|| problem);
    }

    /// Adds a problem that is costly to word, if it will be shown.
    pub(super) fn push_with(&mut self, problem: impl FnOnce() -> Problem) {
        if !self.is_full() {
            let problem = problem();
            // A default or an alias has one problem, however often it is used.
            let is_same =
                |Problem(it): &Problem| it.span == problem.0.span && it.cause == problem.0.cause;
            if !self.0.iter().any(is_same) {
                self.0.push(problem);
            }
        }
    }

    /// The value, or `None` once its problem is recorded.
    pub(super) fn keep<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.push(problem)).ok()
    }

    pub(super) fn append(&mut self, others: Self) {
        others.0.into_iter().for_each(|problem| self.push(problem));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether reading on would add nothing to the report.
    pub(super) fn is_full(&self) -> bool {
        self.0.len() > MAX_PROBLEMS
    }

    /// Ends a reading, which has failed if there is any problem.
    pub(super) fn finish(self, source: &Source) -> Result<(), Diagnostic> {
        if self.is_empty() { Ok(()) } else { Err(Diagnostic::new(source, self.0)) }
    }
}

/// Why an input was refused. It displays as a compiler's errors do, and is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    plain: String,
    coloured: String,
    summary: String,
    line: Option<usize>,
    error_count: usize,
}

impl Diagnostic {
    fn new(source: &Source, mut problems: Vec<Problem>) -> Self {
        let origin = source.origin();
        let tally = match problems.len() {
            1 => None,
            count @ ..=MAX_PROBLEMS => Some(format!("{origin} has {count} errors")),
            _ => Some(format!("{origin} has more errors than these {MAX_PROBLEMS}")),
        };
        problems.truncate(MAX_PROBLEMS);
        problems.sort_by_key(|problem| problem.0.span.as_ref().map(|span| span.start));
        let first = &problems[0].0;
        let line = first.span.clone().map(|span| Excerpt::new(source.text(), span).line);
        let place = line.map_or(origin.to_owned(), |line| format!("{origin}:{line}"));
        let errors = problems.iter().map(|one| Report::of(source, &one.0));
        let guess = source.guess.map(|guess| Level::NOTE.primary_title(guess));
        let closing = guess.into_iter().chain(tally.map(|tally| Level::ERROR.primary_title(tally)));
        let reports: Vec<_> =
            errors.chain(closing.map(|title| Group::with_title(title).into())).collect();
        let summary = format!("{place}: {}", escape(&first.cause));
        Self { error_count: problems.len(), ..Self::render(&reports, "\n\n", summary, line) }
    }

    /// The diagnostic of a single problem.
    pub(super) fn of(source: &Source, problem: Problem) -> Self {
        Self::new(source, vec![problem])
    }

    /// The diagnostic of an input that gave no text.
    pub(super) fn of_input(origin: &str, problem: Problem) -> Self {
        let summary = format!("cannot read {origin}: {}", escape(&problem.0.cause));
        let titles = [
            Level::ERROR.primary_title(summary.clone()),
            Level::HELP.primary_title(problem.0.cure),
        ];
        Self::render(&titles.map(|title| Group::with_title(title).into()), "\n", summary, None)
    }

    fn render(reports: &[Report], gap: &str, summary: String, line: Option<usize>) -> Self {
        let with = |renderer: Renderer| {
            let renderer = renderer.term_width(CONTEXT * 40);
            let each = reports.iter().map(|report| report.render(&renderer));
            each.collect::<Vec<_>>().join(gap)
        };
        let (plain, coloured) = (with(Renderer::plain()), with(Renderer::styled()));
        Self { plain, coloured, summary, line, error_count: 1 }
    }

    pub(super) fn error_count(&self) -> usize {
        self.error_count
    }

    /// The line of the first error, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The first error, on one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// The whole text with ANSI colours.
    #[doc(hidden)]
    pub fn coloured(&self) -> &str {
        &self.coloured
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

impl std::error::Error for Diagnostic {}

/// One error or note, ready to be drawn.
struct Report<'a> {
    group: Group<'a>,
    /// The renderer counts columns in the excerpt. These turn its places into the file's.
    places: Vec<(String, String)>,
}

impl<'a> From<Group<'a>> for Report<'a> {
    fn from(group: Group<'a>) -> Self {
        Self { group, places: Vec::new() }
    }
}

impl<'a> Report<'a> {
    fn of(source: &'a Source, problem: &'a Details) -> Self {
        let (origin, mut places) = (source.origin(), Vec::new());
        let mut snippet = |span, kind: AnnotationKind, label: Option<&'a str>| {
            let Excerpt { line, column, shown, span } = Excerpt::new(source.text(), span);
            let place = |column| format!("{origin}:{line}:{column}\n");
            places.push((place(shown[..span.start].chars().count() + 1), place(column)));
            Snippet::source(shown)
                .path(origin)
                .line_start(line)
                .annotation(kind.span(span).label(label))
        };
        let mut group = Group::with_title(Level::ERROR.primary_title(escape(&problem.cause)));
        group = match problem.span.clone() {
            Some(span) => group.element(snippet(span, AnnotationKind::Primary, None)),
            None => group.element(Origin::path(origin)),
        };
        if let Some((span, label)) = problem.related.clone() {
            group = group.element(snippet(span, AnnotationKind::Context, Some(label)));
        }
        Self { group: group.element(Level::HELP.message(escape(&problem.cure))), places }
    }

    fn render(&self, renderer: &Renderer) -> String {
        let text = renderer.render(std::slice::from_ref(&self.group));
        self.places.iter().fold(text, |text, (counted, real)| text.replacen(counted, real, 1))
    }
}

/// The part of a line around a span, made safe to print.
struct Excerpt {
    line: usize,
    column: usize,
    shown: String,
    span: Span,
}

impl Excerpt {
    fn new(text: &str, span: Span) -> Self {
        let start = text.floor_char_boundary(span.start);
        let (before, rest) = text.split_at(start);
        let line = memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (marked, after) =
            rest.split_at(rest.ceil_char_boundary(span.end.saturating_sub(start)));
        let safe = |text: &str| escape(&text.replace('\t', "    ")).into_owned();
        let mut shown = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", safe(&before[cut..])),
            None => safe(before),
        };
        let start = shown.len();
        shown += &safe(&clip(marked));
        let span = start..shown.len();
        shown += &safe(&clip(after));
        Self { line, column: before.chars().count() + 1, shown, span }
    }
}

/// A user's text, cut to a length that suits a message.
pub(super) fn clip(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}
