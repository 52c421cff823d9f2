//! Telling the format of a game from its first words.

use super::cursor::Cursor;
use super::diagnostic::Problem;
use super::mppg::has_arrow;
use super::pgsolver::COMMENTS;
use super::{Format, dot};

pub(super) fn detect(text: &str) -> Result<Format, Problem> {
    let mut line = Cursor::new(text, 0);
    line.skip_blank(COMMENTS);
    if is_json(text) {
        return Ok(Format::Json);
    }
    if dot::has_header(text) {
        return Ok(Format::Dot);
    }
    // An arrow in a PGSolver file is in a label or a comment, after at least two words.
    let first_line = { line }.take_line();
    let is_statement = first_line.split_once(['"', '%', ';']).is_some_and(|(head, _)| {
        head.split_whitespace().nth(1).is_some() && !has_arrow(Cursor::new(head, 0))
    });
    if has_arrow(line) && !is_statement {
        return Ok(Format::Mppg);
    }
    let Some(first) = line.any_word() else { return Ok(Format::Mppg) };
    let number_follows = line.any_word().is_none_or(|second| second.is_integer());
    if first.is("paritysol") {
        Err(Problem::at(first.span, "this is a solution, and a game belongs here")
            .help("give the game first, as in `mpplift verify GAME SOLUTION`"))
    } else if let Some(problem) = fence(text) {
        Err(problem)
    } else if ["digraph", "graph", "strict"].iter().any(|keyword| first.is(keyword)) {
        Ok(Format::Dot)
    } else if first.is("parity") || ((first.is("start") || first.is_integer()) && number_follows) {
        Ok(Format::Pg)
    } else {
        Ok(Format::Mppg)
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
