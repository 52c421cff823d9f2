//! The tokens of HOA. A line's end is a space like any other, and comments nest.

use std::borrow::Cow;

use crate::format::cursor::{Cursor, Word, is_space};
use crate::format::diagnostic::{Problem, clip};
use crate::format::pgsolver::COMMENTS;

/// A position in a text. Whatever takes a token skips the spaces and comments after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut start = Cursor::new(text, 0);
        start.skip_blank(COMMENTS);
        let mut lexer = Self { text, at: start.at };
        lexer.advance(0);
        lexer
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub(super) fn advance(&mut self, length: usize) {
        self.at += length;
        while matches!(self.peek(), Some(b' ' | b'\n')) {
            self.at += 1;
        }
        if !matches!(self.peek(), Some(b'!'..=b'.' | b'0'..=b'~')) {
            self.skip_comments();
        }
    }

    /// Stops at a comment that never ends, for [`expected`](Self::expected) to report.
    #[cold]
    fn skip_comments(&mut self) {
        loop {
            let rest = self.rest().trim_start_matches(|c| c == '\n' || is_space(c));
            self.at = self.text.len() - rest.len();
            let Some(length) = comment_length(rest.as_bytes()) else { return };
            self.at += length;
        }
    }

    #[inline]
    pub(super) fn eat(&mut self, mark: u8) -> bool {
        let found = self.peek() == Some(mark);
        if found {
            self.advance(1);
        }
        found
    }

    pub(super) fn require(&mut self, mark: u8) -> Result<(), Problem> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(mark)))) }
    }

    /// Takes a token such as `State:` or `--END--`, in any case.
    pub(super) fn eat_token(&mut self, token: &str) -> bool {
        let found = self.rest().get(..token.len()).is_some_and(|it| it.eq_ignore_ascii_case(token));
        if found {
            self.advance(token.len());
        }
        found
    }

    #[inline]
    pub(super) fn at_number(&self) -> bool {
        matches!(self.peek(), Some(b'0'..=b'9'))
    }

    /// Takes a number below 2³¹. `what` has its article.
    #[inline]
    pub(super) fn number(&mut self, what: &str) -> Result<u32, Problem> {
        let (mut end, mut number) = (self.at, 0_u64);
        while let Some(digit @ b'0'..=b'9') = self.text.as_bytes().get(end) {
            number = (number * 10 + u64::from(digit - b'0')).min(1 << 31);
            end += 1;
        }
        if end == self.at || number == 1 << 31 {
            return Err(self.expected(what));
        }
        self.advance(end - self.at);
        Ok(number as u32)
    }

    /// The identifier, alias or number that is next, and whether a colon makes it a header's name.
    fn word_ahead(&self) -> (Word<'a>, bool) {
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.@".contains(byte);
        let rest = self.rest();
        let length =
            if rest.starts_with('-') { 0 } else { rest.bytes().take_while(is_part).count() };
        let word = Word { text: rest[..length].into(), span: self.at..self.at + length };
        (word, length > 0 && rest[length..].starts_with(':'))
    }

    /// Takes an identifier, an alias or a number, if one is next.
    pub(super) fn word(&mut self) -> Option<Word<'a>> {
        let (word, is_name) = self.word_ahead();
        (!is_name && !word.text.is_empty()).then(|| {
            self.advance(word.text.len());
            word
        })
    }

    /// Takes the name of a header and its colon, if they are next.
    pub(super) fn header_name(&mut self) -> Option<Word<'a>> {
        let (word, is_name) = self.word_ahead();
        is_name.then(|| {
            self.advance(word.text.len() + 1);
            word
        })
    }

    /// Takes a string in quotes, if one is next.
    pub(super) fn string(&mut self) -> Result<Option<Cow<'a, str>>, Problem> {
        let quoted = |(open, close)| Some((self.rest().strip_prefix(open)?, close));
        let Some((mut rest, close)) = [('"', '"'), ('“', '”')].into_iter().find_map(quoted)
        else {
            return Ok(None);
        };
        let mut string = Cow::Borrowed("");
        while let Some(stop) = rest.find([close, '\\']) {
            string += &rest[..stop];
            let mut after = rest[stop..].chars();
            if after.next() == Some(close) {
                self.advance(self.rest().len() - after.as_str().len());
                return Ok(Some(string));
            }
            string.to_mut().extend(after.next());
            rest = after.as_str();
        }
        Err(Problem::at(self.at..self.at + 1, "this string never ends").help("close it with `\"`"))
    }

    /// The problem that what is next is not `what`.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Problem {
        let (rest, end) = (self.rest(), self.text.trim_end().len());
        let found = rest.split(|c: char| c.is_whitespace()).next().unwrap_or_default();
        let span = self.at..self.at + found.len();
        if rest.is_empty() {
            Problem::at(end..end, format!("expected {what}, found the end of the file"))
                .help("an automaton ends with `--END--`; the file may be cut short")
        } else if rest.starts_with("/*") {
            Problem::at(span, "this comment never ends")
                .help("close it, and each inside it, with `*/`")
        } else if rest.starts_with("--ABORT--") {
            Problem::at(span, "the tool that wrote this automaton gave up on it")
                .help("see what went wrong there, and write it again")
        } else {
            Problem::at(span, format!("expected {what}, found `{}`", clip(found)))
        }
    }
}

/// The length of the comment that a text starts with, with those inside it.
fn comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        match text.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            _ if depth == 0 => return None,
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
