//! Walking through the formats that are made of lines: spaces, words, names and arrows.

use std::borrow::Cow;

use super::diagnostic::{Problem, Span, clip};
use crate::game::escape;

/// The hyphens and dashes that typesetting puts where a minus sign was meant.
pub(super) const MINUS_SIGNS: [char; 9] = ['-', '−', '‐', '‑', '‒', '–', '—', '﹣', '－'];
const ARROWS: [char; 5] = ['→', '⟶', '↦', '➔', '➝'];
const NO_WIDTH: [char; 3] = ['\u{200b}', '\u{2060}', '\u{feff}'];
const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// Any Unicode space, those of no width included, but not a line's end.
pub(super) fn is_space(c: char) -> bool {
    c != '\n' && (c.is_whitespace() || NO_WIDTH.contains(&c))
}

/// The length in bytes of the arrow that a text starts with.
#[inline]
pub(super) fn arrow_length(text: &str) -> Option<usize> {
    let rest =
        text.strip_prefix(ARROWS).or_else(|| text.strip_prefix(MINUS_SIGNS)?.strip_prefix('>'));
    rest.map(|rest| text.len() - rest.len())
}

/// The length in bytes of the bare word that a text starts with.
#[inline]
fn word_length(text: &str) -> usize {
    let plain = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let start = text.bytes().take_while(plain).count();
    // Nobody can see a space of no width between two letters, so it does not part them.
    let letter_follows = |at: usize| {
        let mut rest = text[start + at..].chars().take(4).skip_while(|c| NO_WIDTH.contains(c));
        rest.next().is_some_and(|c| c.is_alphanumeric() || c == '_')
    };
    let ends_word = |&(at, c): &(usize, char)| {
        matches!(c, ' ' | '\n' | ',' | ':' | ';' | '#')
            || (is_space(c) && !letter_follows(at))
            || QUOTES.contains(&c)
            || arrow_length(&text[start + at..]).is_some()
    };
    text[start..].char_indices().find(ends_word).map_or(text.len(), |(at, _)| start + at)
}

/// How many digits eight bytes start with, and their number. All are worked on at once, as the
/// lanes of one integer.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> (usize, u64) {
    const LANES: u64 = 0x0101_0101_0101_0101;
    let lanes = u64::from_le_bytes(*bytes) ^ (LANES * u64::from(b'0'));
    // A lane above 9 gets its top bit set. A carry out of it spoils only later lanes.
    let others = (lanes | lanes.wrapping_add(LANES * 0x76)) & (LANES * 0x80);
    let length = others.trailing_zeros() / 8;
    let ones = lanes.unbounded_shl(64 - 8 * length);
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (length as usize, (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff)
}

/// A piece of the text, and where it is.
#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) span: Span,
}

impl Word<'_> {
    pub(super) fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    /// The problem that this word is not what belongs here.
    pub(super) fn is_not(&self, what: &str) -> Problem {
        Problem::at(self.span.clone(), format!("`{}` is not {what}", clip(&self.text)))
    }
}

/// A position in a text. Whatever takes something skips the spaces after it, but no line's end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        let mut cursor = Self { text, at };
        cursor.advance(0);
        cursor
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Moves over so many bytes, and the spaces after them.
    #[inline(always)]
    pub(super) fn advance(&mut self, length: usize) {
        self.at += length;
        if self.peek() == Some(b' ') {
            self.at += 1;
        }
        if !matches!(self.peek(), Some(b'!'..=b'~' | b'\n')) {
            self.skip_spaces();
        }
    }

    #[cold]
    fn skip_spaces(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches(is_space).len();
    }

    /// Takes an ASCII character, if it is next.
    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.advance(1);
        }
        found
    }

    pub(super) fn eat_arrow(&mut self) -> bool {
        arrow_length(self.rest()).map(|length| self.advance(length)).is_some()
    }

    /// Whether at most a comment is left of the line.
    #[inline]
    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'#'))
    }

    /// Takes the rest of the line, without its end.
    pub(super) fn take_line(&mut self) -> &'a str {
        let rest = self.rest();
        let length = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips empty lines, and comments that start with one of `marks`. False at the text's end.
    #[inline]
    pub(super) fn skip_blank(&mut self, marks: &[u8]) -> bool {
        loop {
            match self.peek() {
                None => return false,
                Some(b'\n') => self.advance(1),
                Some(byte) if marks.contains(&byte) => drop(self.take_line()),
                Some(_) => return true,
            }
        }
    }

    /// Takes a number of at most 18 plain digits, if an ASCII separator follows it. This is the
    /// quick way through a large file; whatever it leaves is for [`word`](Self::word).
    #[inline(always)]
    pub(super) fn digits(&mut self) -> Option<u64> {
        let bytes = self.text.as_bytes();
        let (length, mut number) = bytes[self.at..].first_chunk().map_or((0, 0), leading_digits);
        let mut end = self.at + length;
        while let Some(digit @ 0..=9) = bytes.get(end).map(|byte| byte.wrapping_sub(b'0')) {
            number = number.wrapping_mul(10).wrapping_add(digit.into());
            end += 1;
        }
        let separated = matches!(bytes.get(end), Some(b' ' | b',' | b';' | b':' | b'\n'));
        (separated && (1..=18).contains(&(end - self.at))).then(|| {
            self.advance(end - self.at);
            number
        })
    }

    /// Takes a bare word, if one is next.
    #[inline]
    pub(super) fn any_word(&mut self) -> Option<Word<'a>> {
        let (rest, start) = (self.rest(), self.at);
        let length = word_length(rest);
        self.advance(length);
        (length > 0).then(|| Word { text: rest[..length].into(), span: start..start + length })
    }

    /// Takes a bare word. `what` says what belongs here, for the problem if there is none.
    #[inline]
    pub(super) fn word(&mut self, what: &str) -> Result<Word<'a>, Problem> {
        self.any_word().ok_or_else(|| self.expected(what))
    }

    /// Takes a bare word, if it is this keyword in any case.
    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        let found = self.rest()[..word_length(self.rest())].eq_ignore_ascii_case(keyword);
        if found {
            self.advance(keyword.len());
        }
        found
    }

    /// Takes the name of a vertex, bare or in quotes.
    #[inline]
    pub(super) fn name(&mut self) -> Result<Word<'a>, Problem> {
        match self.rest().chars().next() {
            Some(quote) if QUOTES.contains(&quote) => self.quoted(quote),
            _ => self.word("the name of a vertex"),
        }
    }

    fn quoted(&mut self, quote: char) -> Result<Word<'a>, Problem> {
        let (start, mut name) = (self.at, String::new());
        let mut rest = &self.rest()[quote.len_utf8()..];
        loop {
            let (at, mut chars) = (self.text.len() - rest.len(), rest.chars());
            let next = chars.next();
            rest = chars.as_str();
            match next {
                None | Some('\n') => {
                    return Err(Problem::at(start..at, "this name has no closing quote")
                        .help("end it with `\"` on the same line"));
                }
                Some(c) if c == '"' || (quote != '"' && QUOTES.contains(&c)) => break,
                Some('\\') => {
                    let (c, after) = unescape(rest).ok_or_else(|| {
                        Problem::at(at..at + 2, "this backslash starts no escape").help(
                            r#"write `\\` for a backslash; the others are \" \n \r \t and \u{1b}"#,
                        )
                    })?;
                    name.push(c);
                    rest = after;
                }
                Some(c) => name.push(c),
            }
        }
        let end = self.text.len() - rest.len();
        self.advance(end - start);
        Ok(Word { text: name.into(), span: start..end })
    }

    /// The span of whatever is next on this line. It is empty at the line's end.
    pub(super) fn next_span(&self) -> Span {
        let (rest, mut ahead) = (self.rest(), *self);
        let length = match rest.chars().next().filter(|_| !self.at_line_end()) {
            None => 0,
            Some(quote) if QUOTES.contains(&quote) => {
                ahead.quoted(quote).map_or(quote.len_utf8(), |name| name.span.len())
            }
            Some(c) => arrow_length(rest).unwrap_or(word_length(rest).max(c.len_utf8())),
        };
        self.at..self.at + length
    }

    /// Passes over whatever is next. A bad name in quotes takes the line with it, or else each
    /// quote inside it would start another search for its end.
    pub(super) fn skip_next(&mut self) {
        if !self.rest().starts_with(QUOTES) {
            self.advance(self.next_span().len());
        } else if self.name().is_err() {
            self.take_line();
        }
    }

    /// The problem that what is next is not `what`.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Problem {
        let span = self.next_span();
        let found = match &self.text[span.clone()] {
            "" => "the end of the line".into(),
            found => format!("`{}`", clip(found)),
        };
        Problem::at(span, format!("expected {what}, found {found}"))
    }

    /// Insists that the line ends here.
    pub(super) fn end_line(&self) -> Result<(), Problem> {
        match self.at_line_end() {
            true => Ok(()),
            false => {
                Err(self.expected("the end of the line").help("remove it, or put `#` before it"))
            }
        }
    }
}

/// The character that an escape stands for, given the text after its backslash, and what is left.
pub(super) fn unescape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let length = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
        let code = u32::from_str_radix(&rest[..length], 16).ok()?;
        return Some((char::from_u32(code)?, rest[length..].strip_prefix('}')?));
    }
    let escapes = [('"', '"'), ('\\', '\\'), ('n', '\n'), ('r', '\r'), ('t', '\t')];
    escapes.iter().find_map(|&(letter, c)| Some((c, text.strip_prefix(letter)?)))
}

/// A name as a game, strategy or measure file spells it: bare, or in quotes with escapes.
pub fn quote_name(name: &str) -> Cow<'_, str> {
    let bare = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '\'' | '-');
    if name.starts_with(|c: char| c.is_alphanumeric() || c == '_') && name.chars().all(bare) {
        return name.into();
    }
    format!("\"{}\"", backslashed(name)).into()
}

/// A text with the escapes that [`unescape`] reads, fit to stand between quotes.
fn backslashed(text: &str) -> String {
    escape(&text.replace('\\', r"\\").replace('"', "\\\"")).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn the_quick_way_reads_the_numbers_that_the_plain_one_does() {
        let mut random = Random::new(1);
        for round in 0..5000 {
            let digit =
                |_| if round % 7 == 0 { '9' } else { char::from(b'0' + random.below(10) as u8) };
            let digits: String = (0..round % 22).map(digit).collect();
            for (after, separates) in [
                (";", true),
                (":99999999", true),
                (",é", true),
                ("/1234567", false),
                ("é1234567", false),
            ] {
                let expected = digits.parse().ok().filter(|_| separates && digits.len() <= 18);
                assert_eq!(Cursor::new(&format!("{digits}{after}"), 0).digits(), expected);
            }
        }
    }
}
