//! The tokens of DOT.

use std::borrow::Cow;

use crate::format::cursor::{MINUS_SIGNS, Word, arrow_length, is_space};
use crate::format::diagnostic::{Problem, clip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier, a numeral or a keyword.
    Bare,
    /// A string in quotes or in angle brackets.
    Quoted,
    Arrow,
    /// `--`.
    Undirected,
    /// Any other single character.
    Mark(char),
    End,
}

/// Holds one token of lookahead.
#[derive(Debug)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// Whether `→` is a letter, as it is to Graphviz, and not an arrow that was pasted in.
    has_arrows_in_names: bool,
    pub(super) kind: Kind,
    pub(super) word: Word<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Problem> {
        Self::reading(text, false)
    }

    /// A lexer for which `→` is an arrow only if it stands alone, or if no edge is written `->`.
    pub(super) fn for_graph(text: &'a str) -> Result<Self, Problem> {
        if text.is_ascii() {
            return Self::new(text);
        }
        let mut ahead = Self::new(text)?;
        while ahead.kind != Kind::End && (ahead.kind, &*ahead.word.text) != (Kind::Arrow, "->") {
            if ahead.take().is_err() {
                break;
            }
        }
        Self::reading(text, ahead.kind == Kind::Arrow)
    }

    fn reading(text: &'a str, has_arrows_in_names: bool) -> Result<Self, Problem> {
        let word = Word { text: "".into(), span: 0..0 };
        let mut lexer = Self { text, has_arrows_in_names, kind: Kind::End, word };
        lexer.take()?;
        Ok(lexer)
    }

    /// Takes the present token, and reads the next.
    pub(super) fn take(&mut self) -> Result<Word<'a>, Problem> {
        let start = self.skip_blank(self.word.span.end)?;
        let rest = &self.text[start..];
        let plain = |kind, length: usize| (kind, Cow::Borrowed(&rest[..length]), start + length);
        let bare_length = |text| bare_length(text, self.has_arrows_in_names);
        let arrow = arrow_length(rest).filter(|&length| bare_length(rest) <= length);
        let (kind, text, end) = match (rest.chars().next(), arrow) {
            (None, _) => plain(Kind::End, 0),
            (_, Some(length)) => plain(Kind::Arrow, length),
            (Some('-'), _) if rest.starts_with("--") => plain(Kind::Undirected, 2),
            (Some('"' | '“'), _) => self.strings(start)?,
            (Some('<'), _) => self.html(start)?,
            (Some(c), _) => match bare_length(rest) {
                0 => plain(Kind::Mark(c), c.len_utf8()),
                length => plain(Kind::Bare, length),
            },
        };
        self.kind = kind;
        Ok(std::mem::replace(&mut self.word, Word { text, span: start..end }))
    }

    pub(super) fn eat(&mut self, mark: char) -> Result<bool, Problem> {
        let found = self.kind == Kind::Mark(mark);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub(super) fn require(&mut self, mark: char) -> Result<(), Problem> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    pub(super) fn at_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Bare && self.word.is(keyword)
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> Result<bool, Problem> {
        let found = self.at_keyword(keyword);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub(super) fn at_id(&self) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Quoted)
    }

    pub(super) fn id(&mut self, what: &str) -> Result<Word<'a>, Problem> {
        if self.at_id() { self.take() } else { Err(self.expected(what)) }
    }

    pub(super) fn expected(&self, what: &str) -> Problem {
        if self.kind == Kind::End {
            let end = self.text.trim_end().len();
            return Problem::at(end..end, format!("expected {what}, found the end of the file"))
                .help("close each `{` and `[`; the file may be cut short");
        }
        let found = clip(&self.text[self.word.span.clone()]);
        let problem =
            Problem::at(self.word.span.clone(), format!("expected {what}, found `{found}`"));
        match self.kind {
            Kind::Mark(mark) if !"{}[];,=".contains(mark) => {
                problem.help("put a name or a value that has punctuation in quotes, as in \"1/2\"")
            }
            _ => problem,
        }
    }

    /// The offset of the next token.
    fn skip_blank(&self, from: usize) -> Result<usize, Problem> {
        let mut rest = &self.text[from..];
        loop {
            rest = rest.trim_start_matches(|c| c == '\n' || is_space(c));
            let at = self.text.len() - rest.len();
            if rest.starts_with("//") || rest.starts_with('#') {
                rest = rest.split_once('\n').map_or("", |(_, after)| after);
            } else if let Some(comment) = rest.strip_prefix("/*") {
                rest = comment.split_once("*/").ok_or_else(|| unclosed(at, "comment", "*/"))?.1;
            } else {
                return Ok(at);
            }
        }
    }

    /// Reads quoted strings that are joined by `+`.
    fn strings(&self, start: usize) -> Result<(Kind, Cow<'a, str>, usize), Problem> {
        let (mut text, mut end) = self.string(start)?;
        loop {
            let plus = self.skip_blank(end)?;
            if !self.text[plus..].starts_with('+') {
                break;
            }
            let next = self.skip_blank(plus + 1)?;
            if !self.text[next..].starts_with('"') {
                break;
            }
            let (more, after) = self.string(next)?;
            text.to_mut().push_str(&more);
            end = after;
        }
        Ok((Kind::Quoted, text, end))
    }

    fn string(&self, start: usize) -> Result<(Cow<'a, str>, usize), Problem> {
        let (inside, closing) = match self.text[start..].strip_prefix('“') {
            Some(inside) => (inside, '”'),
            None => (&self.text[start + 1..], '"'),
        };
        // A backslash stays, unless a quote or a line's end follows it.
        let (mut text, mut copied, mut chars) = (Cow::Borrowed(""), 0, inside.char_indices());
        while let Some((at, c)) = chars.next() {
            if c == closing {
                text += &inside[copied..at];
                return Ok((text, self.text.len() - chars.as_str().len()));
            } else if c == '\\'
                && let Some((_, next @ ('"' | '\n'))) = chars.next()
            {
                text += &inside[copied..at];
                copied = at + if next == '"' { 1 } else { 2 };
            }
        }
        Err(unclosed(start, "string", "\""))
    }

    fn html(&self, start: usize) -> Result<(Kind, Cow<'a, str>, usize), Problem> {
        let mut depth = 0_usize;
        for (at, bracket) in self.text[start..].match_indices(['<', '>']) {
            depth = if bracket == "<" { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok((Kind::Quoted, self.text[start + 1..start + at].into(), start + at + 1));
            }
        }
        Err(unclosed(start, "HTML string", ">"))
    }
}

fn unclosed(at: usize, what: &str, closing: &str) -> Problem {
    Problem::at(at..at + 1, format!("this {what} never ends"))
        .help(format!("close it with `{closing}`"))
}

/// The length in bytes of the identifier or the numeral that a text starts with.
fn bare_length(text: &str, has_arrows_in_names: bool) -> usize {
    let plain = text.bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_').count();
    if matches!(text.as_bytes().get(plain), Some(b' ' | b'=' | b',' | b';' | b'[' | b']')) {
        return plain;
    }
    let unsigned = text.strip_prefix(MINUS_SIGNS).or_else(|| text.strip_prefix('+'));
    let is_numeral = |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let rest = unsigned.filter(is_numeral).unwrap_or(text);
    let ends = |&(at, c): &(usize, char)| match c.is_ascii() {
        true => !(c.is_ascii_alphanumeric() || matches!(c, '_' | '.')),
        false => {
            let is_arrow = |length| !has_arrows_in_names || length > c.len_utf8();
            is_space(c) || arrow_length(&rest[at..]).is_some_and(is_arrow)
        }
    };
    text.len() - rest.len() + rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)
}
