//! A line of a figure or a table: words, names and mathematics, and how wide they are in print.

use std::fmt::{self, Display};

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, point};
use crate::game::{Game, Vertex};
use crate::report::signed;

/// The size of a figure's letters, and the distance of its lines.
pub const FONT_SIZE: f64 = 9.0;
pub const LINE_HEIGHT: f64 = 11.0;
/// The room between a label's letters and its box.
pub const PADDING: f64 = 3.0;

/// A figure cuts a longer name short.
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    Words,
    Name,
    /// Our own formulas, spelled in Unicode. Nothing that a user wrote is set in this font.
    Math,
}

/// Pieces of text, none with a control character in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<(Font, String)>);

impl Text {
    pub fn words(text: impl Display) -> Self {
        Self::default().then(Font::Words, text)
    }

    pub fn math(text: impl Display) -> Self {
        Self::default().then(Font::Math, text)
    }

    pub fn name(text: impl Display) -> Self {
        Self::default().then(Font::Name, text)
    }

    /// A vertex's name, cut to a length that a figure has room for.
    pub fn short_name(game: &Game, v: Vertex) -> Self {
        Self::name(shortened(&game.name(v).to_string()))
    }

    /// A cost with its sign, so that it is never taken for a priority.
    pub fn cost(cost: i64) -> Self {
        Self::math(if cost > 0 { format!("+{cost}") } else { signed(cost) })
    }

    #[must_use]
    pub fn then(mut self, font: Font, text: impl Display) -> Self {
        self.0.push((font, text.to_string()));
        self
    }

    /// An estimate that errs on the wide side, for Computer Modern and for narrower fonts.
    pub fn width(&self) -> f64 {
        let ems: f64 = self.0.iter().flat_map(|(_, text)| text.chars()).map(ems).sum();
        ems * FONT_SIZE * 1.04
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(_, text)| f.write_str(text))
    }
}

/// Keeps both ends of a long name, since generated names often differ only in the last letters.
pub fn shortened(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= LONGEST_NAME {
        return name.into();
    }
    let (start, end) = (&letters[..LONGEST_NAME - 9], &letters[letters.len() - 8..]);
    start.iter().chain(&['…']).chain(end).collect()
}

/// The size of the box around some lines.
pub fn size(lines: &[Text]) -> Point {
    let width = lines.iter().map(Text::width).fold(0.0, f64::max);
    point(width + 2.0 * PADDING, lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING)
}

/// A sentence in lines of about a width.
pub fn wrapped(sentence: &str, width: f64) -> Vec<Text> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        match lines.last_mut().filter(|line| Text::words(format!("{line} {word}")).width() <= width)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.into_iter().map(Text::words).collect()
}

fn ems(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | ' ' => 0.31,
        'f' | 'r' | 's' | 't' | 'I' | '(' | ')' | '[' | ']' | '-' | '⟨' | '⟩' => 0.41,
        '0'..='9' | 'ε' => 0.5,
        'm' | 'w' | '%' | '#' => 0.84,
        'M' | 'W' | '∞' | '→' | '…' => 1.05,
        'a'..='z' | 'φ' | 'π' | 'τ' | 'λ' | 'σ' | 'μ' => 0.56,
        ' '..='~' | '−' | '⊤' | '×' => 0.78,
        // LaTeX gets these in Latin letters, and SVG as they are.
        _ => {
            let latin = super::latex::transliterated(letter).unwrap_or_default();
            f64::max(latin.chars().map(ems).sum(), 0.7 * letter.width().unwrap_or(1) as f64)
        }
    }
}

/// A text as the content of an XML element or attribute.
pub fn xml(text: &str) -> String {
    let spell = |letter: char| match letter {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        // XML has no way to write these.
        '\u{fffe}' | '\u{ffff}' => letter.escape_unicode().to_string(),
        _ => letter.to_string(),
    };
    text.chars().map(spell).collect()
}
