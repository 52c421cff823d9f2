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

#[cfg(test)]
mod tests {
    use crate::tui::testing::Screen;

    /// Each name, and one of ASCII letters that a terminal gives as many cells.
    const NAMES: [(&str, &str); 2] = [("ｶﾞｷﾞｸﾟｹ", "QZQZQZQ"), ("الاسلامية", "ZQZQZQZQZ")];

    #[test]
    fn arabic_and_half_width_katakana_names_are_laid_out_like_any_others() {
        let game =
            |a, b| format!("{a} con 1 -> {b}:0\n{b} con 0 -> {a}:1, c:-1\nc dis 0 -> {b}:0\n");
        let [(katakana, first), (arabic, second)] = NAMES;
        for (width, height) in [(80, 24), (160, 48)] {
            let mut odd = Screen::of(&game(katakana, arabic), width, height);
            let mut plain = Screen::of(&game(first, second), width, height);
            for keys in ["20s", "jl", "y", "\x1b:vertices\n", "\x1bx", "\x1bR", "GD", "Fs", "P5s"] {
                let cells = |screen: &mut Screen| {
                    let cells = screen.press(keys).buffer().content.clone();
                    let is_of_a_name =
                        |it: &str| NAMES.iter().any(|(a, b)| a.contains(it) || b.contains(it));
                    let symbols = cells
                        .iter()
                        .map(|it| if is_of_a_name(it.symbol()) { "#" } else { it.symbol() });
                    let symbols = Vec::from_iter(symbols);
                    Vec::from_iter(symbols.chunks(width.into()).map(<[_]>::concat))
                };
                for (odd, plain) in cells(&mut odd).iter().zip(cells(&mut plain)) {
                    assert_eq!(*odd, plain, "after {keys:?}");
                }
            }
        }
    }
}
