//! Fitting text to cells. Widths are the terminal's, so wide and combining characters line up.

use crate::game::{Player, escape};
pub use crate::report::signed;
use ratatui::text::{Line, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::widths::disguised;
use super::{ascii, theme};

/// The line as it has to be given to ratatui, if there may be a name in it.
pub fn measurable(mut line: Line<'_>) -> Line<'_> {
    for span in &mut line.spans {
        span.content = disguised(std::mem::take(&mut span.content));
    }
    line
}

/// The cells that a text takes on the screen, if there may be a name in it.
pub fn cells(text: impl ToString) -> usize {
    disguised(text.to_string().into()).width()
}

/// The text in at most `width` cells, ending in `…` if it was cut.
pub fn shorten(text: impl ToString, width: usize) -> String {
    clip(Line::from(text.to_string()), width).to_string()
}

/// A name in at most `width` cells. It keeps both its ends, since like names often differ in the last.
pub fn shorten_name(name: impl ToString, width: usize) -> String {
    let name = name.to_string();
    let letters: Vec<char> = name.chars().collect();
    if width < 5 || letters.len() <= width || letters.iter().any(|it| it.width() != Some(1)) {
        return shorten(name, width);
    }
    let (start, end) = (&letters[..width / 2], &letters[letters.len() - (width - 1) / 2..]);
    start.iter().chain(&['…']).chain(end).collect()
}

/// The text in exactly `width` cells, on the left.
pub fn pad(text: impl ToString, width: usize) -> String {
    let text = shorten(text, width);
    let gap = " ".repeat(width.saturating_sub(text.width()));
    text + &gap
}

/// The line in at most `width` cells, ending in `…` if it was cut.
pub fn clip(line: Line<'_>, width: usize) -> Line<'_> {
    let line = measurable(line);
    if line.width() <= width {
        return line;
    }
    let mut clipped = Line::default().style(line.style);
    let mut room = width.saturating_sub(1);
    for span in &line.spans {
        let kept = head(span, room);
        let whole = kept.len() == span.content.len();
        room -= kept.width().min(room);
        clipped.push_span(Span::styled(kept, span.style));
        if !whole {
            break;
        }
    }
    if width > 0 {
        clipped.push_span("…");
    }
    clipped
}

/// The longest start of a span that fits in `width` cells.
fn head(span: &Span, mut width: usize) -> String {
    let graphemes = span.styled_graphemes(theme::PLAIN).map(|grapheme| grapheme.symbol);
    let mut fits = |symbol: &&str| width.checked_sub(symbol.width()).map(|w| width = w).is_some();
    graphemes.take_while(|symbol| fits(symbol)).collect()
}

pub fn indented(mut line: Line<'_>, cells: usize) -> Line<'_> {
    line.spans.insert(0, " ".repeat(cells).into());
    line
}

/// The cells that a text takes once `--ascii` has spelled its symbols.
pub fn spelled_width(text: &str) -> usize {
    text.width() + ascii::growth(text)
}

/// The text with spaces at which [`wrap`] does not break.
pub fn unbroken(text: impl ToString) -> String {
    text.to_string().replace(' ', "\u{a0}")
}

/// Breaks a line at spaces into rows of at most `width` cells, which keep its indentation.
///
/// Each row leaves the room that `--ascii` needs to spell its symbols.
pub fn wrap(line: &Line, width: usize) -> Vec<Line<'static>> {
    let indent = line.to_string().chars().take_while(|&c| c == ' ').count().min(width / 2);
    let mut rows = vec![Line::default().style(line.style)];
    let mut used = 0;
    for word in words(&measurable(line.clone()), width - indent) {
        let needed: usize = word.iter().map(|part| spelled_width(part.content.trim_end())).sum();
        if used > indent && needed > 0 && used + needed > width {
            rows.push(Line::from(" ".repeat(indent)).style(line.style));
            used = indent;
        }
        used += word.iter().map(|part| spelled_width(&part.content)).sum::<usize>();
        rows.last_mut().expect("there is a first row").spans.extend(word);
    }
    for row in &mut rows {
        while let Some(last) = row.spans.pop() {
            if !last.content.trim_end().is_empty() {
                row.push_span(Span::styled(last.content.trim_end().to_owned(), last.style));
                break;
            }
        }
    }
    rows
}

/// The words of a line, each with the space after it. One wider than `widest` comes in pieces.
fn words(line: &Line, widest: usize) -> Vec<Vec<Span<'static>>> {
    let mut words = Vec::new();
    let (mut word, mut width) = (Vec::<Span>::new(), 0);
    for span in &line.spans {
        for grapheme in span.styled_graphemes(theme::PLAIN) {
            let is_space = grapheme.symbol == " ";
            width += grapheme.symbol.width();
            if width > widest && !is_space {
                words.push(std::mem::take(&mut word));
                width = grapheme.symbol.width();
            }
            match word.last_mut().filter(|part| part.style == span.style) {
                Some(part) => part.content.to_mut().push_str(grapheme.symbol),
                None => word.push(Span::styled(grapheme.symbol.to_owned(), span.style)),
            }
            if is_space {
                words.push(std::mem::take(&mut word));
                width = 0;
            }
        }
    }
    words.push(word);
    words
}

/// A sentence with the players' names in their colours.
pub fn with_players(sentence: &str) -> Line<'static> {
    let pieces = sentence.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
    let spans = pieces.flat_map(|piece| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '_');
        let player = Player::BOTH.into_iter().find(|player| word == player.to_string());
        let style = player.map_or(theme::PLAIN, theme::player);
        [Span::styled(word.to_owned(), style), piece[word.len()..].to_owned().into()]
    });
    spans.collect()
}

/// The same, with what stands between backticks set as a key to press.
pub fn with_keys(sentence: &str) -> Line<'static> {
    let parts = sentence.split('`').enumerate().flat_map(|(index, part)| match index % 2 {
        0 => with_players(part).spans,
        _ => vec![Span::styled(part.to_owned(), theme::KEY)],
    });
    if sentence.matches('`').count().is_multiple_of(2) {
        parts.collect()
    } else {
        with_players(sentence)
    }
}

/// A tick or a cross.
pub fn verdict(holds: bool) -> Span<'static> {
    if holds { Span::styled("✓", theme::GOOD) } else { Span::styled("✗", theme::BAD) }
}

/// A cost with its sign, so that it is never taken for a priority.
pub fn cost(cost: impl Into<i128>) -> String {
    match cost.into() {
        0 => "0".into(),
        cost => signed(format!("{cost:+}")),
    }
}

/// A count with its thousands set apart.
pub fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// The lines of a reader's diagnostic, coloured as rustc colours its own.
pub fn diagnostic(text: &str) -> Vec<Line<'static>> {
    let paint = |line: &str| {
        let line = escape(line).into_owned();
        let is_gutter = |gutter: &str| gutter.chars().all(|c| c == ' ' || c.is_ascii_digit());
        match line.split_once('|').filter(|(gutter, _)| is_gutter(gutter)) {
            Some((gutter, rest)) => {
                let style = if gutter.trim().is_empty() { theme::BAD } else { theme::PLAIN };
                let gutter = Span::styled(format!("{gutter}|"), theme::MUTED);
                Line::from(vec![gutter, Span::styled(rest.to_owned(), style)])
            }
            None if line.starts_with("error") => Line::styled(line, theme::BAD.bold()),
            None => Line::from(line),
        }
    };
    text.lines().map(paint).collect()
}

/// Keys with what they do, as in `s step  ? help`.
pub fn hints<'a>(hints: impl IntoIterator<Item = (&'a str, &'a str)>) -> Line<'static> {
    let mut line = Line::default();
    for (key, action) in hints {
        let gap = if line.spans.is_empty() { "" } else { "  " };
        line.push_span(Span::styled(format!("{gap}{key}"), theme::KEY));
        line.push_span(Span::styled(format!(" {action}"), theme::MUTED));
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_and_combining_characters_are_measured_in_cells() {
        assert_eq!(pad("状態機械", 6), "状態… ");
        assert_eq!(pad("e\u{301}te\u{301}", 4), "e\u{301}te\u{301} ");
        assert_eq!(shorten("abc", 0), "");
    }

    #[test]
    fn wrapping_keeps_the_indentation_and_splits_only_a_word_too_long_for_a_row() {
        let line = Line::from(vec!["  one t".into(), Span::styled("wo abcdefghij", theme::BAD)]);
        let rows: Vec<String> = wrap(&line, 8).iter().map(Line::to_string).collect();
        assert_eq!(rows, ["  one", "  two", "  abcdef", "  ghij"]);
    }
}
