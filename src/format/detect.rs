//! Telling the format of a game from its first lines, and finding the title above them.

use super::Format;
use super::cursor::{Cursor, Word};
use super::diagnostic::{Problem, Span};
use super::mppg::{KEYWORDS, has_arrow};
use super::pgsolver::COMMENTS;
use super::suggest::nearest;
use super::table::Evidence;

/// The most lines that may stand above a game, without counting empty ones and comments.
const MAX_TITLE_LINES: usize = 20;

#[derive(Debug)]
pub(super) struct Detected {
    pub(super) format: Format,
    pub(super) has_header: bool,
    /// The lines above the game that are no part of it.
    pub(super) title: Option<Span>,
}

/// Finds the first line that some format recognises, or that the `given` one does.
pub(super) fn detect(text: &str, given: Option<Format>) -> Detected {
    let (mut above, mut is_prose, mut line): (Option<Span>, _, _) =
        (None, true, Cursor::new(text, 0));
    for _ in 0..=MAX_TITLE_LINES {
        let rest = &text[above.as_ref().map_or(0, |above| above.end)..];
        let recognised = |&format: &Format| Some((format, (format.syntax().recognise)(rest)?));
        let found = given.iter().find_map(recognised);
        if let Some((format, evidence)) = found.or_else(|| Format::ALL.iter().find_map(recognised))
        {
            let has_header = evidence == Evidence::Header;
            let title = above.filter(|_| is_prose || has_header);
            return Detected { format: given.unwrap_or(format), has_header, title };
        }
        if !line.skip_blank(COMMENTS) || fence(line.rest()).is_some() {
            break;
        }
        is_prose &= !may_be_statement(line);
        let start = above.map_or(line.at, |above| above.start);
        line.take_line();
        above = Some(start..line.at);
    }
    Detected { format: given.unwrap_or_else(|| likeliest(text)), has_header: false, title: None }
}

/// Whether a line looks like a statement with a mistake in it. To pass that over as a title would
/// change the game in silence.
fn may_be_statement(mut line: Cursor) -> bool {
    let whole = { line }.take_line().trim_end();
    let words: Vec<Word> = std::iter::from_fn(|| line.name().ok()).take(4).collect();
    let is_number = |after: &str| after.starts_with(|c: char| c.is_numeric() || "+-".contains(c));
    let has_cost = whole.split(':').skip(1).any(is_number);
    let is_vertex = match &words[..] {
        [id, priority, ..] if id.is_integer() && priority.is_integer() => true,
        [_, owner] => owner.as_player().is_some() && !owner.is_integer(),
        [_, owner, next, ..] if owner.as_player().is_some() => {
            next.is_integer() || whole.contains('>') || (has_cost && !owner.is_integer())
        }
        [only] => only.is_integer(),
        _ => false,
    };
    let is_keyword_line = words.first().is_some_and(|first| match nearest(&first.text, KEYWORDS) {
        Some("threshold") => words.len() == 1 || whole.contains(char::is_numeric),
        Some("objective") => words.len() == 1 || whole.contains("parity"),
        Some(_) => words.len() == 1 || !first.text.starts_with(char::is_uppercase),
        None => false,
    });
    is_vertex
        || is_keyword_line
        || has_arrow(Cursor::new(whole, 0))
        || whole.ends_with(';')
        || ["//", "/*", "{"].iter().any(|mark| whole.starts_with(mark))
}

/// The format whose errors will help most, for a text that none recognises.
fn likeliest(text: &str) -> Format {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(COMMENTS);
    let has_arrow = has_arrow(line);
    let Some(first) = line.any_word() else { return Format::Mppg };
    let number_follows = line.any_word().is_none_or(|second| second.is_integer());
    if ["digraph", "graph", "strict"].iter().any(|keyword| first.is(keyword)) {
        Format::Dot
    } else if has_arrow {
        Format::Mppg
    } else if first.is("parity") || ((first.is("start") || first.is_integer()) && number_follows) {
        Format::Pg
    } else {
        Format::Mppg
    }
}

/// The problem of a text that was copied out of Markdown with its fence.
pub(super) fn fence(text: &str) -> Option<Problem> {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(COMMENTS);
    line.rest().starts_with("```").then(|| {
        Problem::at(line.next_span(), "this is a Markdown code fence")
            .help("remove the lines of backticks around the text")
    })
}

/// Whether a text opens as a JSON object does, and not as a name such as `{a}`.
pub(super) fn is_json(text: &str) -> bool {
    // JSON has no comments, but it is for its reader to say so.
    let mut start = Cursor::new(text, 0);
    start.skip_blank(b"#/");
    let inside = start.rest().strip_prefix('{').map(str::trim_start);
    inside.is_some_and(|inside| inside.starts_with('"') || matches!(inside.trim_end(), "" | "}"))
}
