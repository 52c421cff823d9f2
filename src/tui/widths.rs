//! Names whose width ratatui measures in one way and draws in another.
//!
//! It measures a text as a whole, where a ligature such as Arabic lam-alef counts one cell, and
//! draws it letter by letter, as terminals do. It also draws the sound marks of half-width katakana
//! one cell too wide. Such a text is [`disguised`] while the frame is laid out, and [`restore`]
//! brings it back.

use std::borrow::Cow;
use std::num::NonZeroU16;

use ratatui::buffer::{Buffer, CellDiffOption};
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

/// Each sound mark, and a code point that Unicode keeps for a program's own use.
const STAND_INS: [(&str, &str); 2] = [("\u{ff9e}", "\u{fdd0}"), ("\u{ff9f}", "\u{fdd1}")];

/// Takes no room, and keeps two letters from counting as a ligature.
const SEPARATOR: &str = "\u{200c}\u{34f}";

/// The text in a form that is as wide as it will be drawn.
pub fn disguised(text: Cow<'_, str>) -> Cow<'_, str> {
    // Latin, Greek and Cyrillic, and our own symbols, are never in doubt.
    if !text.contains(|c: char| c >= '\u{590}' && c.is_alphabetic()) {
        return text;
    }
    let text = STAND_INS.iter().fold(text.into_owned(), |text, (mark, it)| text.replace(mark, it));
    let (span, mut spelled, mut last) = (Span::raw(text), String::new(), "");
    for letter in span.styled_graphemes(Style::new()).map(|grapheme| grapheme.symbol) {
        if [last, letter].concat().width() != last.width() + letter.width() {
            spelled += SEPARATOR;
        }
        spelled += letter;
        last = letter;
    }
    spelled.into()
}

pub fn restore(buffer: &mut Buffer) {
    for cell in buffer.content.iter_mut().filter(|cell| cell.symbol().len() > 1) {
        if let Some((mark, _)) = STAND_INS.iter().find(|&&(_, it)| it == cell.symbol()) {
            cell.set_symbol(mark).set_diff_option(CellDiffOption::ForcedWidth(NonZeroU16::MIN));
        } else if let Some(letter) = cell.symbol().strip_suffix(SEPARATOR).map(str::to_owned) {
            cell.set_symbol(&letter);
        }
    }
}
